"""Explains in sentences why one way to place an arrival is better than another."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from yardcore.base.words import capitalised, listing
from yardcore.game.facts import Fact, strongest_fact
from yardcore.game.ideas import Idea, TurnOutcome, idea_of
from yardcore.model.moves import Move
from yardcore.model.position import Position

NO_SIMPLE_REASON = "No simple count shows why; the expert judges the bay as a whole."
_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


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
        effects = f"{names.worse} {_effect(position, worse)}; {names.better} {_effect(position, better)}."
        effects = capitalised(effects)
    reason = _reason(position, better, worse, price, names)
    return Contrast(idea_of(position, better_moves, worse_moves), effects, reason)


def _counted(count: int, noun: str) -> str:
    """In words, so that a count is not taken for a container's number."""
    return f"{_spelled(count)} {noun}{'s' if count > 1 else ''}" if count else f"no {noun}"


def _spelled(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def _reason(position: Position, better: TurnOutcome, worse: TurnOutcome, price: int, names: ChoiceNames) -> str:
    extra, blockers_avoided = better.cost - worse.cost, worse.new_blockers - better.new_blockers
    pays, fact = extra < blockers_avoided * price, strongest_fact(position, better, worse)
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
