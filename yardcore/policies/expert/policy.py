"""The `expert` policy for one bay. It runs on numpy, and never waits for the compiler."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from yardcore.model.moves import Move, take_trail
from yardcore.model.policy import Situation
from yardcore.model.settings import Settings
from yardcore.policies.expert.mind import contents, plain_mind
from yardcore.policies.expert.reasons import ExpertChoice, Way
from yardcore.policies.expert.search import Mind, best_way, still_to_pay, take_way
from yardcore.policies.planner.policy import InformedPolicy
from yardcore.rules.bay import Bay


@dataclass(frozen=True)
class ExpertPolicy(InformedPolicy):
    @staticmethod
    def work(settings: Settings) -> int:
        return settings.count * settings.shape.stacks * 16

    def take(self, situation: Situation) -> list[Move]:
        return self.play(situation, self.ways(situation))

    def ways(self, situation: Situation, margin: float = 0.0) -> list[Way]:
        """The ways that were scored, best first. A `margin` has more of the runners-up scored."""
        mind, bay = self._mind(situation, margin), situation.working_bay()
        best_way(bay, situation.working_bay(), self.outlook(situation), mind, situation.index)
        scored = sorted(zip(mind.ways[: mind.count], mind.scores, strict=False), key=lambda entry: entry[1])
        return [Way.of(code, score) for code, score in scored]

    def _mind(self, situation: Situation, margin: float = 0.0) -> Mind:
        return plain_mind(contents(len(situation.stacks), situation.bookings, self.price, self.limits), margin)

    def moves(self, situation: Situation, way: Way) -> list[Move]:
        bay = situation.working_bay()
        take_way(bay, way.code, situation.index, self.limits.lmf)
        return take_trail(bay)

    def play(self, situation: Situation, ways: Sequence[Way]) -> list[Move]:
        """The moves of the first way, with their reason."""
        moves = self.moves(situation, ways[0])
        lighter = sum(index < situation.index for index in self.believed(situation))
        rule = "rollouts" if ways[0].orders else "lowest expected"
        reason = ExpertChoice(
            rule, situation.index, len(moves) - 1, lighter, self.price, tuple(ways), partial(self.drops, situation)
        )
        return [replace(move, reason=reason) for move in moves]

    def cost_ahead(self, situation: Situation, stacks: Sequence[Sequence[int]]) -> float:
        """The expected further cost of these stacks, once the situation's `to_come` have arrived."""
        bay, scratch = (Bay(situation.tiers, stacks) for _ in range(2))
        return still_to_pay(bay, scratch, self.outlook(situation), self._mind(situation))

    def drops(self, situation: Situation) -> dict[int, float]:
        """What to expect after a plain drop on each stack with room."""
        stacks, index = situation.stacks, situation.index
        return {
            place + 1: self.cost_ahead(situation, [*stacks[:place], (*stack, index), *stacks[place + 1 :]])
            for place, stack in enumerate(stacks)
            if len(stack) < situation.tiers
        }
