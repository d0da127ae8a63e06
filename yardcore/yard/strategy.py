"""What the yard asks of a strategy."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from yardcore.block.moves import BlockMove
from yardcore.yard.situation import BlockState, Stay, YardSituation


class BayChoice(NamedTuple):
    block: int
    bay: int
    reason: str = ""


class YardStrategy(Protocol):
    def choose_bay(self, known: YardSituation, stay: Stay) -> BayChoice:
        """For a container that has just appeared. Some block has a place for it."""

    def next_moves(self, known: YardSituation, block: BlockState) -> Iterable[BlockMove]:
        """For a crane that is free: the moves of one job, other moves, or none."""
