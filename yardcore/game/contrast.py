"""Explains why one way to place an arrival is better than another: finds a count that shows it, and words it.

The counts do not use the order of later arrivals.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import sqrt
from typing import Literal, NamedTuple

from yardcore.base.words import capitalised, listing
from yardcore.game.ideas import Idea, TurnOutcome, idea_of
from yardcore.model.moves import Move
from yardcore.model.position import Position
from yardcore.simulation.ship import rehandles_left

Measure = Literal["last place", "stacks", "slots", "lifts", "rehandles", "covered", "depth"]
NO_SIMPLE_REASON = "No simple count shows why; the expert judges the bay as a whole."
_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


@dataclass(frozen=True)
class Fact:
    """The value of one measure after the better way and after the worse way."""

    measure: Measure
    better: int
    worse: int
    group: tuple[int, ...] = ()  # the containers to come that it is about, lightest first
    stack: int = 0  # for "last place", the only stack that is safe for them


def _strongest_fact(position: Position, better: TurnOutcome, worse: TurnOutcome) -> Fact | None:
    """The fact that most favours the better way, apart from its numbers of moves and blockers."""
    to_come = sorted(position.waiting[1:])
    shortages = [*_fewer_stacks(position, better, worse, to_come), *_less_room(better, worse, to_come)]
    if shortages:
        return max(shortages, key=_tightness)
    for fewer, more, group in _groups(to_come, better.lifts, worse.lifts):
        if fewer < more:
            return Fact("lifts", fewer, more, group)
    return next(_costlier_blockers(position, better, worse), None)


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


class ChoiceNames(NamedTuple):
    """What the sentences call the two ways."""

    better: str = "the better one"
    worse: str = "your choice"


@dataclass(frozen=True)
class Contrast:
    idea: Idea
    effects: str  # what each way does now; empty if both are safe drops
    reason: str  # why the better way wins; empty if the effects are reason enough

    @property
    def sentence(self) -> str:
        return f"{self.effects} {self.reason}".strip()


def contrast(
    position: Position, better_moves: Sequence[Move], worse_moves: Sequence[Move], price: int, names: ChoiceNames
) -> Contrast:
    """`price` is that of a rehandle."""
    better, worse = TurnOutcome.of(position, better_moves), TurnOutcome.of(position, worse_moves)
    effects = ""
    if any(way.cost or way.new_blockers for way in (better, worse)):
        effects = capitalised(f"{names.worse} {_effect(position, worse)}; {names.better} {_effect(position, better)}.")
    reason = _reason(position, better, worse, price, names)
    return Contrast(idea_of(position, better_moves, worse_moves), effects, reason)


def _counted(count: int, noun: str) -> str:
    """In words, so that a count is not taken for a container's number."""
    return f"{_spelled(count)} {noun}{'s' if count > 1 else ''}" if count else f"no {noun}"


def _spelled(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def _reason(position: Position, better: TurnOutcome, worse: TurnOutcome, price: int, names: ChoiceNames) -> str:
    extra, blockers_avoided = better.cost - worse.cost, worse.new_blockers - better.new_blockers
    pays, fact = extra < blockers_avoided * price, _strongest_fact(position, better, worse)
    if fact and (not pays or fact.measure == "last place"):
        return _in_words(fact, position, names)
    if not pays:
        return NO_SIMPLE_REASON
    if extra > 0:
        return f"A blocker that stays costs at least {price} when the ship loads."
    return f"A rehandle costs only {price}." if blockers_avoided < 0 else ""


def _effect(position: Position, way: TurnOutcome) -> str:
    index, stack, added = way.placement.index, way.placement.target, way.new_blockers
    if not way.cost:
        return f"covers {max(position.stack(stack))} with the lighter {index}" if added else "is a safe drop"
    words = f"spends {_counted(way.cost, 'move')}"
    if way.cost == 1:
        moved = next(move for move in way.moves if move.source)
        words = f"pays to move {moved.index} to stack {moved.target}"
    if way.returned:
        words += f" to slip {index} under {listing(way.returned)}"
    if added:
        words += f" and {'clears' if added < 0 else 'adds'} {_counted(abs(added), 'blocker')}"
    return words


def _name_group(group: tuple[int, ...], position: Position) -> str:
    """A phrase for a group of containers that are still to come and are neighbours in weight."""
    index, *to_come = position.waiting
    if len(group) <= 3 and len(set(group)) == len(group):
        return f"the coming container{'s' if len(group) > 1 else ''} {listing(group)}"
    containers = f"the {_counted(len(group), 'coming container')}"
    if group[0] == group[-1]:
        return f"{containers} of weight {group[0]}"
    if list(group) == sorted(other for other in to_come if other < index):
        return f"{containers} lighter than {index}"
    return f"{containers} from {group[0]} to {group[-1]}"


def _in_words(fact: Fact, position: Position, names: ChoiceNames) -> str:
    better, worse = names
    who, index = fact.group and _name_group(fact.group, position), position.waiting[0]
    match fact.measure:
        case "last place":
            return f"Stack {fact.stack} is the last safe place for {who}, and {worse} takes it away."
        case "stacks" | "slots":
            noun = f"safe {fact.measure[:-1]}"
            return f"For {who}, {worse} leaves {_counted(fact.worse, noun)}; {better} leaves {_spelled(fact.better)}."
        case "lifts":
            dig, shallower = _counted(fact.worse, "container"), _spelled(fact.better)
            return f"To dig a safe place for {who}, you must lift {dig} after {worse}, but {shallower} after {better}."
        case "rehandles":
            more, fewer = _counted(fact.worse, "rehandle"), _spelled(fact.better)
            return f"Loaded as it stands, the bay needs {more} after {worse}, but {fewer} after {better}."
        case "covered":
            return f"The ship takes {fact.worse} before {fact.better}, so {index} must move sooner, in a fuller bay."
        case "depth":
            more, fewer = _counted(fact.worse, "heavier container"), _spelled(fact.better)
            return f"{index} lies above {more} after {worse}, but {fewer} after {better}."
