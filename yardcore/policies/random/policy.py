"""The `random` policy."""

from dataclasses import dataclass, replace
from typing import Self

from yardcore.model.moves import Move, take_trail
from yardcore.model.policy import Situation, stack_options
from yardcore.model.reasons import StackChoice
from yardcore.model.scenario import Scenario
from yardcore.policies.random.rule import place_randomly
from yardcore.rules.chance import PLACEMENTS, stream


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
