"""`random`: the baseline, which uses no rule at all."""

from collections.abc import Sequence

from yardcore.block.moves import BlockMove
from yardcore.block.stacking import landing
from yardcore.block.strategy import BlockSituation
from yardcore.model.moves import Kind
from yardcore.rules.chance import PLACEMENTS, below, stream


class RandomPlace:
    """Any bay with room, and new ground only when there is none, so that no length is shut out by chance."""

    def __init__(self) -> None:
        self._draws = 0

    def take(self, situation: BlockSituation) -> list[BlockMove]:
        yard, box = situation.yard, situation.box
        bays = yard.bays_with_room(box.lot.length) or yard.free_ground(box.lot.length)
        bay = self._any(bays, situation.seed)
        stack = self._any(yard.stacks_with_room(bay), situation.seed)
        reason = f"Bay {bay} is drawn from {len(bays)}. {landing(box, yard.stacks(bay)[stack - 1], stack)}"
        return [BlockMove(Kind.PLACE, box, None, (bay, stack), reason)]

    def _any(self, numbers: Sequence[int], seed: int) -> int:
        self._draws += 1
        return numbers[below(stream(seed, 0, PLACEMENTS) + self._draws, len(numbers))]
