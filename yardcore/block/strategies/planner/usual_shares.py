"""How common practice would have shared out the ground. The planner departs from that only for a clear gain."""

from collections import Counter

from yardcore.block.flow import Box
from yardcore.block.ground import Ground
from yardcore.block.moves import BlockMove
from yardcore.block.strategies.segregate import choose_bay
from yardcore.block.yard import Yard, YardBay
from yardcore.model.moves import Kind


class UsualShares:
    """Runs `segregate` on a second block with the same containers. Only its bays matter, so any stack will do."""

    def __init__(self, ground: Ground) -> None:
        self._yard = Yard(ground)

    def note_arrival(self, box: Box) -> None:
        if self._yard.has_place_for(box.lot.length):
            bay = choose_bay(self._yard, box.lot)[0]
            move = BlockMove(Kind.PLACE, box, None, (bay, self._yard.stacks_with_room(bay)[0]))
            self._yard = self._yard._replace(at_gate=box).apply(move)

    def note_call(self, call: int) -> None:
        left = {
            number: tuple(tuple(box for box in stack if box.lot.call != call) for stack in bay.stacks)
            for number, bay in self._yard.bays.items()
        }
        self._yard = self._yard._replace(bays={n: YardBay.of(stacks) for n, stacks in left.items() if any(stacks)})

    @property
    def bays(self) -> Counter[int]:
        """By length."""
        return Counter(bay.length for bay in self._yard.bays.values())
