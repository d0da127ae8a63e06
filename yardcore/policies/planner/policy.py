"""The `planner` policy. The rules decide; this module gathers the figures behind each decision."""

from dataclasses import dataclass, replace
from math import inf
from typing import Self

from yardcore.model.moves import Move, take_trail
from yardcore.model.policy import Situation
from yardcore.model.registry import KNOWLEDGE
from yardcore.model.scenario import Scenario
from yardcore.model.settings import Limits, Settings
from yardcore.policies.planner.outlook import Outlook, book, expect, trouble_ahead
from yardcore.policies.planner.reasons import PlanChoice, PlanOption
from yardcore.policies.planner.rule import DIG, best_option, take_option
from yardcore.policies.planner.weights import regime, weights_for
from yardcore.rules.bay import undo
from yardcore.rules.beliefs import believe
from yardcore.rules.chance import DECLARATIONS, stream


@dataclass(frozen=True)
class InformedPolicy:
    """The base of the policies that know or estimate which containers are to come."""

    limits: Limits
    price: int = 1
    knows: str = "bookings"
    declarations: int = 0  # the random stream that decides which weights are misdeclared

    @classmethod
    def for_bay(cls, scenario: Scenario, price: int) -> Self:
        settings = scenario.settings
        return cls(settings.limits, price, settings.knows, stream(scenario.seed, scenario.number, DECLARATIONS))

    def believed(self, situation: Situation) -> list[int]:
        believed = list(situation.to_come)
        knows = KNOWLEDGE.index(self.knows)
        believe(knows, situation.bookings, situation.to_come, len(believed), self.declarations, believed)
        return believed

    def outlook(self, situation: Situation) -> Outlook:
        view = Outlook(situation.bookings[-1])
        book(view, situation.bookings)
        expect(view, self.believed(situation), len(situation.to_come))
        return view


@dataclass(frozen=True)
class PlannerPolicy(InformedPolicy):
    @staticmethod
    def work(settings: Settings) -> int:
        return settings.count * settings.shape.stacks * 3 // 4

    def take(self, situation: Situation) -> list[Move]:
        choice, bay = PlanChoice("lowest score", situation.index, self.options(situation)), situation.working_bay()
        best = choice.options[0]
        take_option(bay, best.stack - 1 + (DIG if best.dig else 0), situation.index, self.limits.lmf)
        return [replace(move, reason=choice) for move in take_trail(bay)]

    def options(self, situation: Situation) -> tuple[PlanOption, ...]:
        """The scored options, best first."""
        bay, view, index = situation.working_bay(), self.outlook(situation), situation.index
        weights = weights_for(regime(len(situation.stacks), situation.bookings), self.price)
        best = best_option(bay, view, weights, index, self.limits.lmf, self.limits.efs)
        options = []
        for option in sorted(range(2 * DIG), key=lambda option: (option != best, view.scores[option])):
            if (score := view.scores[option]) < inf:
                moves = take_option(bay, option, index, self.limits.lmf)
                ahead = trouble_ahead(bay, view, weights)
                undo(bay, 0)
                options.append(PlanOption(option % DIG + 1, option >= DIG, moves, score - moves - ahead, ahead, score))
        return tuple(options)
