"""Programs that play a shift, by the same rules as a person and knowing no more."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from yardcore.block.moves import Place
from yardcore.game.board import Action
from yardcore.game.shift.planner import plan
from yardcore.game.shift.rota import Rota, lane_of
from yardcore.game.shift.shift import Shift, Sight

Player = Callable[[Sight], Action]


def careless(seed: int) -> Player:
    """Any stack that will take it."""
    chance = Random(seed)
    return lambda sight: Action(0, lane_of(chance.choice(sight.yard.places(sight.trucks[0].lot.length) or [None])))


def simple(sight: Sight) -> Action:
    """The nearest stack where it buries nothing; or else the nearest."""
    yard, lot = sight.yard, sight.trucks[0].lot

    def cost(place: Place) -> tuple[bool, float]:
        buries = any(box.lot.turn < lot.turn for box in yard.stack(place))
        return buries, sight.crane.travel(yard.crane, place)

    return Action(0, lane_of(min(yard.places(lot.length), key=cost, default=None)))


def play_out(rota: Rota, player: Player) -> Shift:
    shift = Shift(rota)
    while not shift.over:
        shift.act(player(shift.sight))
    return shift


class Par(NamedTuple):
    """The planner's run on a shift."""

    score: int
    clocks: tuple[int, ...]  # as each ship left

    @classmethod
    def of(cls, rota: Rota) -> "Par":
        shift = play_out(rota, plan)
        calls = (turn for turn in shift.turns if turn.ship is not None)
        return cls(shift.score, tuple(turn.clock - round(sum(s.seconds for s in turn.loading)) for turn in calls))
