"""The `exact` policy: looks up the best move in the table of `table.Solution`."""

from dataclasses import dataclass, replace
from itertools import permutations
from typing import Self

from yardcore.model.moves import OUTSIDE, Kind, Move
from yardcore.model.policy import Situation
from yardcore.model.position import Position
from yardcore.model.scenario import Scenario
from yardcore.model.shape import Shape
from yardcore.policies.exact.reasons import ExactChoice
from yardcore.policies.exact.table import Solution, solution
from yardcore.rules.loading import count_rehandles

_ROUNDING = 1e-4  # the table holds 32-bit numbers


@dataclass(frozen=True)
class ExactPolicy:
    price: int = 1

    @classmethod
    def for_bay(cls, scenario: Scenario, price: int) -> Self:
        return cls(price)

    def take(self, situation: Situation) -> list[Move]:
        shape = Shape(len(situation.stacks), situation.tiers)
        table = solution(shape, situation.bookings, self.price)
        position, moves = Position(shape, situation.stacks, (situation.index,)), []
        while position.waiting or (not situation.to_come and self._tidying_pays(table, position)):
            moves.append(_best_move(table, position))
            position = position.apply(moves[-1])
        return moves

    def _tidying_pays(self, table: Solution, position: Position) -> bool:
        return table.cost(position.stacks) < self.price * count_rehandles(position.working_bay())


def _best_move(table: Solution, position: Position) -> Move:
    numbers, at_gate = range(1, len(position.stacks) + 1), next(iter(position.waiting), None)
    drops = [Move(Kind.PLACE, index, OUTSIDE, n) for index in position.waiting for n in numbers if position.has_room(n)]
    costs = {move: table.cost(position.apply(move).stacks) for move in drops}
    best = table.cost(position.stacks, at_gate) + _ROUNDING
    if min(costs.values(), default=best + 1) > best:
        for source, target in permutations(numbers, 2):
            if position.stack(source) and position.has_room(target):
                move = Move(Kind.FIRST if at_gate else Kind.LATER, position.top(source), source, target)
                costs[move] = 1 + table.cost(position.apply(move).stacks, at_gate)
    chosen = next(move for move, cost in costs.items() if cost <= max(best, min(costs.values())))
    reason = ExactChoice("optimal", at_gate, costs[chosen], tuple((move.target, costs[move]) for move in drops))
    return replace(chosen, reason=reason)
