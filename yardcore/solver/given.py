"""Checks a caller's bay, and replaces its indices by ranks: they may be kilograms, but the rules' end at 999."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from yardcore.base.errors import YardError, check_number, check_type, quoted
from yardcore.model.moves import Move, StackChoice
from yardcore.model.position import Position
from yardcore.model.shape import Shape
from yardcore.rules.bay import MAX_SPARE
from yardcore.simulation.ship import loading_moves

MAX_GIVEN_INDEX = 10**12


def checked(position: Position) -> Position:
    """The same bay in plain tuples and integers, with no moves counted yet."""
    check_type("position", position, Position, "a Position, such as Position(Shape(2, 3), ((2, 1), ()))")
    shape, stacks = Shape(int(position.shape.stacks), int(position.shape.tiers)), []
    given = _listed("The stacks", position.stacks)
    check_number("The number of stacks", len(given), shape.stacks, shape.stacks + MAX_SPARE, "with any spare slots")
    for number, stack in enumerate(given, 1):
        indices = _listed(f"Stack {number}", stack)
        check_number(f"The height of stack {number}", len(indices), 0, shape.tiers)
        stacks.append(tuple(check_number(f"An index in stack {number}", n, 1, MAX_GIVEN_INDEX) for n in indices))
    bay = Position(shape, tuple(stacks))
    if _listed("The arrivals", position.waiting) or _listed("The loaded", position.loaded) or bay.spare_in_use:
        raise YardError("The solver takes a bay after its last arrival, before its ship, with any spare slots empty.")
    return bay


def _listed(name: str, values: Any) -> Sequence[Any]:
    values = values.tolist() if hasattr(values, "tolist") else values
    if not isinstance(values, Sequence) or isinstance(values, str | bytes):
        raise YardError(f"{name} must be a tuple or a list, not {quoted(values)}.")
    return values


def _indices(position: Position) -> list[int]:
    """The distinct indices, so that a rank is a place in this list. The ground is 0."""
    return sorted({0}.union(*position.stacks))


def ranked(position: Position) -> Position:
    rank = {index: place for place, index in enumerate(_indices(position))}
    return Position(position.shape, tuple(tuple(rank[index] for index in stack) for stack in position.stacks))


def loading(position: Position, *, free_only: bool = False) -> Iterator[Move]:
    """`loading_moves` for indices of any size."""
    indices = _indices(position)
    for move in loading_moves(ranked(position), free_only=free_only):
        reason = move.reason
        if isinstance(reason, StackChoice):
            reason = replace(reason, options=tuple(replace(o, peak=indices[o.peak]) for o in reason.options))
        yield replace(move, index=indices[move.index], reason=reason)


def free_loads(position: Position) -> Iterator[Move]:
    """The loads up to the first rehandle. Most often there is none, which is quick to see."""
    stacks = list(filter(None, position.stacks))
    if stacks and max(stack[-1] for stack in stacks) == max(map(max, stacks)):
        yield from loading(position, free_only=True)
