"""The options that the advisor tries, and the paper's rules of thumb among them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from yardcore.base.errors import YardError
from yardcore.model.registry import GOAL_PRICES, policy_info
from yardcore.model.settings import Settings
from yardcore.runs.row import Row
from yardcore.studies.claims import BEST_LMF, LMLS


class Options:
    def __init__(self, base: Settings, policies: Sequence[str], budget: int | None) -> None:
        self._base, self._budget = base, budget
        self._most_lmf = self._capped(base.shape.dearest_dig)
        listed = [option for policy in policies for option in self._options(policy)]
        self.allowed = set(listed)
        for_paper = [
            self._park(lmf, lml) for lmf in range(self._most_lmf + 1) for lml in (0, 1) if self._fits(lmf, lml)
        ]
        self.points = tuple(dict.fromkeys((*listed, *for_paper, self.paper_for_rehandles())))

    def _capped(self, moves: int) -> int:
        return moves if self._budget is None else min(moves, self._budget)

    def _fits(self, lmf: int, lml: int) -> bool:
        return self._capped(lmf + lml) == lmf + lml

    def _park(self, lmf: int, lml: int, efs: bool = False) -> Settings:
        return replace(self._base, policy="park", lmf=lmf, lml=lml, efs=efs)

    def _options(self, policy: str) -> Iterator[Settings]:
        """The settings to try for one policy, simplest first."""
        if policy != "park":
            info, capped = policy_info(policy), self._budget is not None
            if capped and info.informed and not info.preprocesses:
                raise YardError(f"The {policy} policy has no limits, so it cannot keep to a budget.")
            limits: dict[str, Any] = {"lmf": self._budget, "lml": 0} if capped and info.preprocesses else {}
            for goal in GOAL_PRICES if "goal" in info.options else ["total"]:
                yield replace(self._base, policy=policy, goal=goal, **limits)
            return
        splits = [(lmf, lml) for lmf in range(self._most_lmf + 1) for lml in LMLS if self._fits(lmf, lml)]
        for efs in (False, True):
            yield from (self._park(*split, efs) for split in sorted(splits, key=sum) if any(split) or not efs)

    def paper_for_total(self, rows: Mapping[Settings, Row]) -> Settings:
        """The LMF that is best for the shape and, if a cap leaves a move, LML 1.

        The paper names that LMF for its two bays. For another it is measured.
        """
        first_only = range(self._most_lmf + 1)
        measured = min(first_only, key=lambda lmf: rows[self._park(lmf, 0)]["total"].mean)
        lmf = self._capped(BEST_LMF.get(self._base.bay, measured))
        return self._park(lmf, 1 if self._budget is not None and self._budget > lmf else 0)

    def paper_for_rehandles(self) -> Settings:
        """High limits and EFS; under a cap, LML 1 and the rest to LMF."""
        if self._budget is None:
            return self._park(self._most_lmf, max(LMLS), efs=True)
        lml = min(self._budget, 1)
        return self._park(min(self._budget - lml, self._most_lmf), lml)
