"""The bay while it is emptied. Its indices are ranks, and whatever can be loaded leaves at once."""

from types import SimpleNamespace
from typing import Any, TypeAlias

import numpy as np

from yardcore.model.position import Position
from yardcore.rules.bay import COLUMN, MAX_STACKS, NONE
from yardcore.rules.chance import draw
from yardcore.rules.hints import large, narrow

State: TypeAlias = Any  # a record of STATE, or the same fields as lists

_BY_STACK = ("height", "top", "peak")
_BY_CELL = ("cell", "cell_peak", "stack_of")  # `stack_of` is by index, and valid only if no two are equal
STATE = np.dtype(
    [
        *((name, np.int16, MAX_STACKS) for name in _BY_STACK),
        *((name, np.int16, MAX_STACKS * COLUMN) for name in _BY_CELL),
        *((name, np.int64) for name in ("stacks", "tiers", "ranks", "tied", "unrestricted")),  # these never change
        *((name, np.int64) for name in ("count", "blockers")),
        ("next", np.int64),  # the stack to dig
        ("committed", np.int64),  # the digging has begun, so no equal in another stack may go first
    ],
    align=True,
)


def _constants(position: Position, unrestricted: bool) -> dict[str, int]:
    shape, ranks = position.shape, len(set[int]().union(*position.stacks))
    tied = ranks < position.in_bay
    return {"stacks": shape.stacks, "tiers": shape.tiers, "ranks": ranks, "tied": tied, "unrestricted": unrestricted}


def new_states(position: Position, unrestricted: bool, count: int) -> Any:
    """Blank bays for compiled code."""
    states = np.zeros(count, STATE)
    for name, value in _constants(position, unrestricted).items():
        states[name] = value
    states["height"] = position.shape.tiers  # so that a scan of all lanes finds the unused ones full
    return states


def plain_states(position: Position, unrestricted: bool, count: int) -> list[State]:
    """Blank bays for plain Python."""
    width, numbers = position.shape.stacks, dict.fromkeys(STATE.names or (), 0) | _constants(position, unrestricted)
    lengths = dict.fromkeys(_BY_STACK, width) | dict.fromkeys(_BY_CELL, width * COLUMN)
    return [SimpleNamespace(**numbers | {name: [0] * size for name, size in lengths.items()}) for _ in range(count)]


def packed(position: Position) -> list[int]:
    """What `store` writes: the stack that is being dug or NONE, then each stack's indices and a 0."""
    return [NONE, *(index for stack in position.stacks for index in (*stack, 0))]


def cell(bay: State, stack: int, tier: int) -> int:
    return bay.cell[(stack * COLUMN + tier) & 511] + 0  # type: ignore[no-any-return]


def peak_at(bay: State, stack: int, tier: int) -> int:
    """The stack's heaviest from the ground up to a tier."""
    return bay.cell_peak[(stack * COLUMN + tier) & 511] + 0  # type: ignore[no-any-return]


def _put(bay: State, stack: int, index: int) -> None:
    stack &= 31
    height, peak = bay.height[stack] + 1, max(bay.peak[stack] + 0, index)
    place = (stack * COLUMN + height) & 511
    bay.cell[place], bay.cell_peak[place], bay.stack_of[index & 511] = index, peak, stack
    bay.height[stack], bay.top[stack], bay.peak[stack] = height, index, peak
    bay.blockers += index < peak


def _lift(bay: State, stack: int) -> int:
    stack &= 31
    index: int = bay.top[stack] + 0
    height = bay.height[stack] - 1
    bay.blockers -= index < bay.peak[stack]
    bay.height[stack], bay.top[stack], bay.peak[stack] = height, cell(bay, stack, height), peak_at(bay, stack, height)
    return index


@large
def _easiest_of_equals(bay: State) -> int:
    """The stack whose heaviest lies under the fewest, of those that the other stacks have the room to dig out."""
    heaviest = narrow(0)
    for stack in range(len(bay.peak)):
        heaviest = max(heaviest, bay.peak[stack])
    best, least, free = 0, 2 * COLUMN, bay.stacks * bay.tiers - bay.count
    for stack in range(bay.stacks):
        if bay.peak[stack] == heaviest:
            tier = bay.height[stack] + 0
            while cell(bay, stack, tier) != heaviest:
                tier -= 1
            effort = bay.height[stack] - tier + COLUMN * (tier + free < bay.tiers)
            if effort < least:
                best, least = stack, effort
    return best


def _load_free(bay: State) -> None:
    """Load all that needs no rehandle. It stops once nothing blocks, since the rest would leave freely."""
    while bay.blockers:
        stack = _easiest_of_equals(bay) if bay.tied else bay.stack_of[bay.count & 511] & 31
        bay.next = stack
        if bay.top[stack] != bay.peak[stack]:
            break
        _lift(bay, stack)
        bay.count -= 1


def rehandle(bay: State, source: int, target: int) -> None:
    _put(bay, target, _lift(bay, source))
    bay.committed = bay.tied and not bay.unrestricted and bay.top[source] != bay.peak[source]
    if bay.committed:
        bay.next = source
    else:
        _load_free(bay)


def is_in_the_way(bay: State, stack: int) -> bool:
    """Whether the stack's top lies on a container that may leave next."""
    return stack == bay.next or (not bay.committed and bay.peak[stack] == bay.peak[bay.next])


def is_open(bay: State, stack: int) -> bool:
    """Whether a stack has room. Empty stacks are alike, so only the first of them counts."""
    if bay.height[stack]:
        return bay.height[stack] < bay.tiers  # type: ignore[no-any-return]
    first = 0
    while bay.height[first]:
        first += 1
    return first == stack


def copy(bay: State, to: State) -> None:
    for place in range(bay.stacks * COLUMN):
        to.cell[place], to.cell_peak[place] = bay.cell[place], bay.cell_peak[place]
        to.stack_of[place] = bay.stack_of[place]
    for stack in range(bay.stacks):
        to.height[stack], to.top[stack], to.peak[stack] = bay.height[stack], bay.top[stack], bay.peak[stack]
    to.count, to.blockers, to.next, to.committed = bay.count, bay.blockers, bay.next, bay.committed


def store(bay: State, row: Any) -> None:
    row[0], place = bay.next if bay.committed else NONE, 1
    for stack in range(bay.stacks):
        for tier in range(bay.height[stack]):
            row[place + tier] = cell(bay, stack, tier + 1)
        place += bay.height[stack] + 1
        row[place - 1] = 0


def restore(bay: State, row: Any) -> None:
    bay.blockers, place = 0, 1
    for stack in range(bay.stacks):
        bay.height[stack] = bay.top[stack] = bay.peak[stack] = 0
        while row[place]:
            _put(bay, stack, row[place] + 0)
            place += 1
        place += 1
    bay.count, bay.next, bay.committed = place - 1 - bay.stacks, max(row[0] + 0, 0), row[0] != NONE
    if not bay.committed:
        _load_free(bay)


def hash_of(bay: State) -> int:
    """A sum over the stacks, so that bays that differ only in their order hash alike."""
    total = 0
    for stack in range(bay.stacks):
        mark = bay.committed * (stack == bay.next)
        for tier in range(bay.height[stack]):
            mark = mark * 1_000_003 + cell(bay, stack, tier + 1)
        total += draw(mark) >> 6
    return total
