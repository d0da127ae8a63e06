"""The review of a match: how many moves each decision cost or saved, as the expert estimates it."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial

from yardcore.game.adviser import Adviser, Moves
from yardcore.game.board import Action
from yardcore.game.decision import Decision, Judgement, Verdict
from yardcore.game.game import Game
from yardcore.game.ideas import TurnOutcome
from yardcore.game.rollouts import rechecked
from yardcore.model.moves import Kind
from yardcore.model.position import Position
from yardcore.runs.runner import Cancelled

_TRUSTED_BLOCKERS = 2  # with more blockers in the bay, the expert overstates a loss, about in proportion
_MOST_TIDYING = 12  # moves after a drop that may count with it; any more count with the next arrival


@dataclass(frozen=True)
class Review:
    """The final score is `opening` + `choices` + `luck` + `loading`."""

    judgements: Sequence[Judgement]
    opening: float  # what the expert scores on an average order
    score: int
    loading: float  # what the player's own rehandles added, compared with automatic loading
    price: int  # of a rehandle

    @property
    def choices(self) -> float:
        return sum(judgement.loss for judgement in self.judgements)

    @property
    def luck(self) -> float:
        return self.score - self.opening - self.choices - self.loading

    @property
    def accuracy(self) -> float:
        """The share of the arrivals that were taken as well as the expert takes them."""
        return sum(j.verdict in (Verdict.BEST, Verdict.FIND) for j in self.judgements) / len(self.judgements)

    @property
    def mistakes(self) -> list[Judgement]:
        """The costliest first."""
        return sorted((j for j in self.judgements if j.is_mistake), key=lambda judgement: -judgement.loss)

    @property
    def finds(self) -> list[Judgement]:
        """The good moves that Kang's rule would have missed, the best first."""
        return sorted((j for j in self.judgements if j.verdict is Verdict.FIND), key=lambda judgement: -judgement.gain)


def review(
    game: Game, on_progress: Callable[[float], None] | None = None, cancelled: threading.Event | None = None
) -> Review:
    """It does not need numba. The same game always gets the same review."""

    def report(share: float) -> None:
        if cancelled and cancelled.is_set():
            raise Cancelled
        if on_progress:
            on_progress(share)

    adviser, timeline = Adviser(game.setup), game.board.timeline()
    moves = tuple(move for move in timeline.moves if move.kind not in (Kind.REHANDLE, Kind.LOAD))
    judgements: list[Judgement] = []
    start = 0
    while start < len(moves):
        report(start / len(moves) / 2)
        before = timeline.positions[start]
        best = adviser.best(before)
        own = _own_turn(adviser, before, moves[start:], best)
        judgements.append(_judge(adviser, Decision(len(judgements) + 1, start, before, own), best))
        start += len(own)
    for count, checked in enumerate(rechecked(adviser, judgements), 1):
        judgements[checked.decision.arrival - 1] = checked
        report(0.5 + count / len(judgements) / 2)
    loading = game.score - judgements[-1].expected
    return Review(judgements, adviser.opening(timeline.start), game.score, loading, game.setup.price)


def _own_turn(adviser: Adviser, before: Position, moves: Moves, best: Moves) -> Moves:
    """The leading moves of `moves` that belong to the arrival at the gate.

    A move between two drops may tidy up after the one or prepare for the other. It counts with the first if it
    brings a parked container back, or if it lowered the expected score before the next arrival was seen.
    """
    placed, *later = (count for count, move in enumerate(moves, 1) if move.kind is Kind.PLACE)
    if not later:
        return moves
    if list(map(Action.of, moves[: len(best)])) == list(map(Action.of, best)):
        return moves[: len(best)]
    turns = [moves[:end] for end in range(placed, later[0])][: _MOST_TIDYING + 1]
    digs = [turn for turn in turns if len(TurnOutcome.of(before, turn).returned) == len(turn) - placed]
    turns = turns[turns.index(digs[-1]) :]
    return min(turns, key=partial(adviser.expected, before)) if len(turns) > 1 else turns[0]


def _judge(adviser: Adviser, decision: Decision, best: Moves) -> Judgement:
    before, simple = decision.before, adviser.simple(decision.before)
    expected = cache(partial(adviser.expected, before))
    own, least, plain = map(expected, (decision.moves, best, simple))
    better = best if least < own else decision.moves
    blockers = len(before.blockers()) if before.waiting[1:] else 0  # the last arrival's figures are exact
    trust = _TRUSTED_BLOCKERS / max(blockers, _TRUSTED_BLOCKERS)
    loss, gain = trust * max(own - least, 0), plain - own if trust == 1 else 0  # an unsure gain is no find
    return Judgement(decision, own, better, loss, simple, gain, adviser.least_mistake)
