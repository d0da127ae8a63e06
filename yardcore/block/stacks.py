"""What stands where in a block, and whether a move is physically possible. It knows no crane, gate or ship."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from yardcore.base.errors import IllegalMoveError, quoted
from yardcore.block.flow import Box
from yardcore.block.ground import Ground, slots_for
from yardcore.block.moves import BlockMove, Place

Stacks = tuple[tuple[Box, ...], ...]  # each from the ground up


class YardBay(NamedTuple):
    """A bay with containers in it. It holds one length until it is empty, and then it is free ground again."""

    length: int
    stacks: Stacks
    filled: int  # how many containers it holds
    next_turn: int  # of the container that leaves first

    @classmethod
    def of(cls, stacks: Stacks, length: int | None = None) -> "YardBay":
        """A real bay may mix 40 and 45 ft, so it keeps the `length` that it had. A new one takes its first box's."""
        lots = [box.lot for stack in stacks for box in stack]
        return cls(length or lots[0].length, stacks, len(lots), min(lots).turn)

    @property
    def boxes(self) -> list[Box]:
        return [box for stack in self.stacks for box in stack]


@dataclass(frozen=True, slots=True)
class Block:
    ground: Ground
    bays: Mapping[int, YardBay] = field(default_factory=dict)  # by number; never changed in place

    def stacks(self, bay: int) -> Stacks:
        return self.bays[bay].stacks if bay in self.bays else ((),) * self.ground.shape.stacks

    def stack(self, place: Place) -> tuple[Box, ...]:
        return self.stacks(place[0])[place[1] - 1]

    def top(self, place: Place) -> Box:
        self._check_exists(place)
        if not (stack := self.stack(place)):
            raise IllegalMoveError(f"Stack {place[1]} of bay {place[0]} is empty.")
        return stack[-1]

    def room(self, bay: int) -> int:
        """How many more containers a bay takes."""
        return self.ground.shape.capacity - (self.bays[bay].filled if bay in self.bays else 0)

    def is_free(self, slot: int) -> bool:
        covered = slot - 1 in self.bays and self.bays[slot - 1].length != 20
        return 1 <= slot <= self.ground.slots and slot not in self.bays and not covered

    def free_ground(self, length: int) -> list[int]:
        """The slots where a new bay of that length can begin."""
        if length == 20:
            return [slot for slot in range(1, self.ground.slots + 1) if self.is_free(slot)]
        return [slot for slot in range(1, self.ground.slots, 2) if slot + 1 not in self.bays and self.is_free(slot)]

    def bays_with_room(self, length: int) -> list[int]:
        """In the order in which they were opened."""
        capacity = self.ground.shape.capacity
        return [number for number, bay in self.bays.items() if bay.length == length and bay.filled < capacity]

    def stacks_with_room(self, bay: int) -> list[int]:
        return [number for number, stack in enumerate(self.stacks(bay), 1) if len(stack) < self.ground.shape.tiers]

    def has_place_for(self, length: int) -> bool:
        return bool(self.bays_with_room(length) or self.free_ground(length))

    def places(self, length: int) -> list[Place]:
        """Everywhere that a container of that length may be set."""
        bays = sorted([*self.bays_with_room(length), *self.free_ground(length)])
        return [(bay, stack) for bay in bays for stack in self.stacks_with_room(bay)]

    @property
    def fill(self) -> float:
        """The share of the block's capacity that is taken."""
        return sum(bay.filled * slots_for(bay.length) for bay in self.bays.values()) / self.ground.capacity

    def bays_after(self, move: BlockMove) -> dict[int, YardBay]:
        """Raises IllegalMoveError, which says why, if the move is not physically possible."""
        _, box, source, target, _ = move
        changed = {place[0]: list(self.stacks(place[0])) for place in (source, target) if place}
        if source:
            if self.top(source) != box:
                raise IllegalMoveError(f"{quoted(box.name)} is not on top of that stack.")
            changed[source[0]][source[1] - 1] = self.stack(source)[:-1]
        if target:
            self._check_target(box, source, target)
            changed[target[0]][target[1] - 1] += (box,)
        bays = dict(self.bays)
        for number, stacks in changed.items():
            if any(stacks):
                bays[number] = YardBay.of(tuple(stacks), bays[number].length if number in bays else None)
            else:
                del bays[number]
        return bays

    def _check_target(self, box: Box, source: Place | None, target: Place) -> None:
        self._check_exists(target)
        (bay, stack), length = target, box.lot.length
        within_the_bay = source is not None and source[0] == bay
        if target == source:
            raise IllegalMoveError(f"{quoted(box.name)} is on that stack already.")
        if bay not in self.bays:
            if not self.is_free(bay) or (length != 20 and not self.is_free(bay + 1)):
                raise IllegalMoveError(f"There is no free ground for {length} ft at slot {bay}.")
        elif self.bays[bay].length != length and not within_the_bay:
            raise IllegalMoveError(f"Bay {bay} holds {self.bays[bay].length} ft containers, not {length} ft.")
        if self.room(bay) <= 0 and not within_the_bay:
            raise IllegalMoveError(f"Bay {bay} is full: the rest of its room is for digging.")
        if len(self.stack(target)) >= self.ground.shape.tiers:
            raise IllegalMoveError(f"Stack {stack} of bay {bay} is full.")

    def _check_exists(self, place: Place) -> None:
        if not (1 <= place[0] <= self.ground.slots and 1 <= place[1] <= self.ground.shape.stacks):
            raise IllegalMoveError(f"There is no stack {place[1]} in a bay {place[0]}.")
