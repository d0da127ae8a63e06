"""Counts that show why one way to place an arrival beats another. They do not use the order of later arrivals."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from math import sqrt
from typing import Literal

from yardcore.game.ideas import TurnOutcome
from yardcore.model.position import Position
from yardcore.simulation.ship import rehandles_left

Measure = Literal["last place", "stacks", "slots", "lifts", "rehandles", "covered", "depth"]


@dataclass(frozen=True)
class Fact:
    """The value of one measure after the better way and after the worse way."""

    measure: Measure
    better: int
    worse: int
    group: tuple[int, ...] = ()  # the containers to come that it is about, lightest first
    stack: int = 0  # for "last place", the only stack that is safe for them


def strongest_fact(position: Position, better: TurnOutcome, worse: TurnOutcome) -> Fact | None:
    """The fact that most favours the better way, apart from its numbers of moves and blockers."""
    to_come = sorted(position.waiting[1:])
    shortages = [*_fewer_stacks(position, better, worse, to_come), *_less_room(better, worse, to_come)]
    if shortages:
        return max(shortages, key=_tightness)
    return next(_deeper_digs(better, worse, to_come), None) or next(_costlier_blockers(position, better, worse), None)


def _tightness(fact: Fact) -> float:
    """How short of safe stacks or slots the worse way leaves the fact's group."""
    if fact.measure == "slots":
        return (len(fact.group) / (fact.worse + 1)) ** 2
    return sqrt(len(fact.group)) / (fact.worse + 0.25)


def _groups(
    to_come: list[int], better: Callable[[int], int], worse: Callable[[int], int]
) -> Iterator[tuple[int, int, tuple[int, ...]]]:
    """Groups neighbouring containers that have the same two values. Yields both values and the group."""
    for figures, group in groupby(to_come, key=lambda index: (better(index), worse(index))):
        yield *figures, tuple(group)


def _fewer_stacks(position: Position, better: TurnOutcome, worse: TurnOutcome, to_come: list[int]) -> Iterator[Fact]:
    for more, fewer, group in _groups(to_come, better.places, worse.places):
        if more > fewer:
            safe = position.safe_stacks(group[-1])
            last = not fewer and len(safe) == 1 and safe == position.safe_stacks(group[0])
            if last and safe == better.after.safe_stacks(group[0]):
                yield Fact("last place", more, fewer, group, safe[0])
            else:
                yield Fact("stacks", more, fewer, group)


def _less_room(better: TurnOutcome, worse: TurnOutcome, to_come: list[int]) -> Iterator[Fact]:
    """Lighter containers compete for the same slots, so each fact's group includes them."""
    for more, less, group in _groups(to_come, better.room, worse.room):
        if more > less > 0:
            yield Fact("slots", more, less, tuple(index for index in to_come if index <= group[-1]))


def _deeper_digs(better: TurnOutcome, worse: TurnOutcome, to_come: list[int]) -> Iterator[Fact]:
    for fewer, more, group in _groups(to_come, better.lifts, worse.lifts):
        if fewer < more:
            yield Fact("lifts", fewer, more, group)


def _costlier_blockers(position: Position, better: TurnOutcome, worse: TurnOutcome) -> Iterator[Fact]:
    if (fewer := rehandles_left(better.after)) < (more := rehandles_left(worse.after)):
        yield Fact("rehandles", fewer, more)
    if not (better.cost or worse.cost) and better.new_blockers and worse.new_blockers:
        index = position.waiting[0]
        one, other = ([i for i in position.stack(way.placement.target) if i > index] for way in (better, worse))
        if max(one) < max(other):
            yield Fact("covered", max(one), max(other))
        if len(one) < len(other):
            yield Fact("depth", len(one), len(other))
