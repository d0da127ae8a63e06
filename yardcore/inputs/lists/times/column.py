"""What the steps that read a column of times share."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from yardcore.base.errors import quoted

KEEP_ORDER = "--time-column none keeps the file's order"


@dataclass
class TimeColumn:
    texts: Sequence[str]
    rows: Sequence[int]
    notes: list[str] = field(default_factory=list)

    def cite(self, place: int) -> str:
        return f"{quoted(self.texts[place])} in row {self.rows[place]:,}"


def in_order(values: Sequence[float]) -> list[int]:
    return sorted(range(len(values)), key=values.__getitem__)


def steps_back(values: Sequence[float]) -> list[int]:
    """The places of the values that are lower than the one before."""
    return [place for place in range(1, len(values)) if values[place] < values[place - 1]]
