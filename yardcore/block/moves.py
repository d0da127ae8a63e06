"""A move in a block, and the crane's time for it."""

from dataclasses import astuple, dataclass
from numbers import Real
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.block.flow import Box
from yardcore.model.moves import Kind

Place = tuple[int, int]  # bay and stack, both from 1
Spot = tuple[int, int]  # where the crane stands: bay and row. Trucks stand in row 0, and stack k is row k.

SHIP_KINDS = (Kind.LOAD, Kind.REHANDLE)
CRANE_START = (1, 0)


class BlockMove(NamedTuple):
    """The kinds are those of a bay. A place of None is a truck."""

    kind: Kind
    box: Box
    source: Place | None
    target: Place | None
    reason: str = ""

    @property
    def spots(self) -> tuple[Spot, Spot]:
        """Where the crane picks and where it sets. A truck stands beside the bay."""
        beside = ((self.source or self.target or CRANE_START)[0], 0)
        return self.source or beside, self.target or beside


@dataclass(frozen=True)
class Crane:
    """Seconds. The defaults are those of Lee and Lee (2010)."""

    pick: float = 30  # to pick a container up and set it down
    row: float = 1.2
    gantry: float = 40  # to start and stop, where the bay changes
    slot: float = 3.5

    def __post_init__(self) -> None:
        if not all(isinstance(seconds, Real) and 0 <= float(seconds) <= 3600 for seconds in astuple(self)):
            raise YardError("Each of the crane's times must be from 0 to 3,600 seconds.")

    def between(self, bay: int, other: int) -> float:
        return self.gantry + self.slot * abs(bay - other) if bay != other else 0

    def travel(self, start: Spot, end: Spot) -> float:
        return self.between(start[0], end[0]) + self.row * abs(start[1] - end[1])

    def seconds(self, start: Spot, move: BlockMove) -> float:
        source, target = move.spots
        return self.travel(start, source) + self.travel(source, target) + self.pick
