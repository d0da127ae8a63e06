"""A column of times as text, with its row numbers and the notes on what was assumed in reading it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option


@dataclass
class TimeColumn:
    texts: Sequence[str]
    rows: Sequence[int]
    notes: list[str] = field(default_factory=list)

    def cite(self, place: int) -> str:
        return f"{quoted(self.texts[place])} in row {self.rows[place]:,}"

    def bad_arrival(self, place: int, fault: str) -> YardError:
        return YardError(f"The arrival {self.cite(place)} {fault}. Mend it, or set {option('time_column')}.")


def keep_order_hint() -> str:
    return f"{option('time_column', 'none')} keeps the file's order"


def in_order(values: Sequence[float]) -> list[int]:
    return sorted(range(len(values)), key=values.__getitem__)


def steps_back(values: Sequence[float]) -> list[int]:
    """The indices of the values that are lower than the one before."""
    return [place for place in range(1, len(values)) if values[place] < values[place - 1]]
