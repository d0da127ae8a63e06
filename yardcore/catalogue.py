"""The policies on offer, and what settings need to know about each."""

from dataclasses import dataclass

MAX_MOVE_LIMIT = 999


@dataclass(frozen=True)
class PolicyInfo:
    summary: str
    preprocesses: bool = False
    lmf: int | None = 0  # the defaults; None is no limit
    lml: int | None = 0


POLICIES = {
    "park": PolicyInfo("the paper's: Kang placement with preprocessing", preprocesses=True, lmf=10, lml=1),
    "kang": PolicyInfo("Kang placement alone"),
    "random": PolicyInfo("any stack with room"),
}
