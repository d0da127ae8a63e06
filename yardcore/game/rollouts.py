"""Checks a review's verdicts by rollouts: the expert plays a few more arrivals after each of the two choices.

The learned value overrates blockers, since the expert's own bays seldom have any.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from statistics import fmean

from yardcore.game.adviser import Adviser, Moves
from yardcore.game.decision import Judgement, Verdict
from yardcore.model.position import Position
from yardcore.rules.chance import ROLLOUTS, shuffle, stream

_WORK = 15_000  # the budget of one review: arrivals played, times the square of the number of stacks
_ORDERS, _MOST_DEPTH = 3, 5


def rechecked(adviser: Adviser, judgements: Sequence[Judgement]) -> Iterator[Judgement]:
    """The mistakes and finds judged again, largest first, within the budget. A loss or a gain can only shrink."""
    claims = [j for j in judgements if (j.is_mistake or j.verdict is Verdict.FIND) and j.decision.before.waiting[1:]]
    claims.sort(key=lambda judgement: -(judgement.loss if judgement.is_mistake else judgement.gain))
    rounds = _WORK // judgements[0].decision.before.shape.stacks ** 2 // (2 * _ORDERS)
    for judgement in claims[:rounds]:
        before, depth = judgement.decision.before, min(max(rounds // len(claims), 1), _MOST_DEPTH)
        own = _rollout_score(adviser, before, judgement.decision.moves, depth)
        if judgement.is_mistake:
            loss = own - _rollout_score(adviser, before, judgement.better, depth)
            # Its gain has not been checked, so a mistake that is cleared must not become a find.
            yield replace(judgement, loss=min(max(loss, 0), judgement.loss), gain=0)
        else:
            gain = _rollout_score(adviser, before, judgement.simple, depth) - own
            yield replace(judgement, gain=min(gain, judgement.gain))


def _rollout_score(adviser: Adviser, before: Position, moves: Moves, depth: int) -> float:
    """The expected final score after `moves` and `depth` more arrivals, averaged over a few arrival orders."""
    scores = []
    for order in _orders(sorted(before.waiting[1:])):
        position, turn = replace(before, waiting=(before.waiting[0], *order)), moves
        for _ in order[:depth]:
            position = reduce(Position.apply, turn, position)
            turn = adviser.best(position)
        scores.append(adviser.expected(position, turn))
    return fmean(scores)


def _orders(to_come: list[int]) -> Iterator[list[int]]:
    """Random arrival orders that begin with a light, a middling and a heavy container."""
    count = min(_ORDERS, len(to_come))
    for number in range(count):
        rest = list(to_come)
        first = rest.pop((2 * number + 1) * len(rest) // (2 * count))
        shuffle(rest, len(rest), stream(len(rest), number, ROLLOUTS))
        yield [first, *rest]
