"""`random`: the baseline, which draws every place. Its cranes take their jobs in the usual order."""

from collections.abc import Sequence
from typing import TypeVar

from yardcore.block.flow import Box
from yardcore.rules.chance import PLACEMENTS, below, stream
from yardcore.yard.situation import BlockState, Stay, YardSituation
from yardcore.yard.strategies.segregate import CommonPractice, Stacks
from yardcore.yard.strategy import BayChoice

OptionT = TypeVar("OptionT")


class AnyPlace(CommonPractice):
    """Any bay with room, and new ground only when there is none, so that no length is shut out by chance."""

    def __init__(self) -> None:
        super().__init__()
        self._draws = 0

    def choose_bay(self, known: YardSituation, stay: Stay) -> BayChoice:
        length, blocks = stay.box.lot.length, known.blocks
        if bays := [(block.number, bay) for block in blocks for bay in block.bays_with_room(length, stay.cargo)]:
            return BayChoice(*self._any(bays, known.seed), "The bay is drawn from those with room.")
        bays = [(block.number, bay) for block in blocks for bay in block.free_ground(length, stay.cargo)]
        return BayChoice(*self._any(bays, known.seed), "No bay has room, so it opens one on any free ground.")

    def choose_stack(
        self, known: YardSituation, block: BlockState, stacks: Stacks, box: Box, source: int | None = None
    ) -> int:
        usable = known.site.usable_stacks(list(map(len, stacks)), block.plan.ground.shape.tiers, source)
        return self._any(usable, known.seed)

    def _any(self, options: Sequence[OptionT], seed: int) -> OptionT:
        self._draws += 1
        return options[below(stream(seed, 0, PLACEMENTS) + self._draws, len(options))]
