"""The `exact` policy: looks up the best move in the table of `table.Solution`, and says what it expects of it."""

from dataclasses import dataclass, replace
from itertools import permutations
from typing import Literal, Self

from yardcore.model.moves import OUTSIDE, Kind, Move, Reason
from yardcore.model.policy import Situation
from yardcore.model.position import Position
from yardcore.model.scenario import Scenario
from yardcore.model.shape import Shape
from yardcore.policies.exact.table import Solution, solution
from yardcore.rules.loading import count_rehandles
from yardcore.simulation.explanation import Explanation, action, put_in_words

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


@dataclass(frozen=True)
class ExactChoice(Reason):
    """The further cost to expect under perfect play: after this move, and after a drop on each stack instead."""

    rule: Literal["optimal"]
    index: int | None  # the arrival that waits
    expected: float
    drops: tuple[tuple[int, float], ...]


@put_in_words.register
def _exact_choice(reason: ExactChoice, move: Move, before: Position) -> Explanation:
    figures: dict[int, object] = {stack: f"{cost:.2f}"[:4].rstrip(".") for stack, cost in reason.drops}
    sentence = f"The crane takes {action(move)}. With perfect play, this and the rest cost {reason.expected:.2f}"
    if move.kind is Kind.PLACE:
        sentence += " on average, and nothing costs less."
    elif reason.drops:
        sentence += f" on average; placing {reason.index} at once, {min(cost for _, cost in reason.drops):.2f}."
    else:
        sentence += ", less than loading now."
    return Explanation("Exact", sentence, {"drop": figures} if figures else {}, move.target)
