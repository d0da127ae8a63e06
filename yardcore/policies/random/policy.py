"""The `random` policy: placement on a random stack."""

from dataclasses import dataclass, replace
from typing import Self

from yardcore.model.moves import Move, StackChoice, take_trail
from yardcore.model.policy import Situation, stack_options
from yardcore.model.scenario import Scenario
from yardcore.rules.bay import NONE, Bay, is_full, place
from yardcore.rules.chance import PLACEMENTS, below, stream


def random_stack(bay: Bay, position: int) -> int:
    """Any stack with room, by the draw at `position`."""
    with_room = 0
    for stack in range(bay.stacks):
        with_room += not is_full(bay, stack)
    skip = below(position, with_room)
    for stack in range(bay.stacks):
        skip -= not is_full(bay, stack)
        if skip < 0:
            return stack
    return NONE


def place_randomly(bay: Bay, index: int, position: int) -> None:
    place(bay, random_stack(bay, position), index)


@dataclass(frozen=True)
class RandomPolicy:
    seed: int
    number: int

    @classmethod
    def for_bay(cls, scenario: Scenario, price: int) -> Self:
        return cls(scenario.seed, scenario.number)

    def take(self, situation: Situation) -> list[Move]:
        bay = situation.working_bay()
        reason = StackChoice("random", stack_options(bay, situation.index))
        place_randomly(bay, situation.index, stream(self.seed, self.number, PLACEMENTS) + situation.arrived)
        return [replace(move, reason=reason) for move in take_trail(bay)]
