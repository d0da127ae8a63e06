"""The bay during a remarshalling search. Unlike `rules.bay.Bay`, it has spare slots and tracks what is in order."""

from typing import Any, TypeAlias

import numpy as np

from yardcore.kernel.state import new_record, plain_record
from yardcore.model.position import Position
from yardcore.rules.bay import MAX_SPARE, MAX_STACKS
from yardcore.rules.chance import draw
from yardcore.rules.hints import large

State: TypeAlias = Any  # a record of STATE, or the same fields as lists

LANES = 64
GROUND = 1000  # the priority under each stack, on which anything may lie
NO_PLAN = 10_000
MAX_PLAN = 1500
MOST_OPENINGS = 4  # the longest chain that `opening_bound` follows
assert MAX_STACKS + MAX_SPARE <= LANES

STATE = np.dtype(
    [
        ("cell", np.int16, LANES * 16),  # tier 0 of each stack is the ground
        ("height", np.int16, LANES),
        ("good", np.int16, LANES),  # how many, from the ground up, are in order
        ("limit", np.int16, LANES),
        ("accepts", np.int16, LANES),  # the top of an ordered stack with room; else 0
        ("loose", np.int16, LANES),  # the top of a stack that is out of order; else 0
        ("mark", np.int64, LANES * 16),  # a hash of each cell and those under it
        ("demand", np.int16, 1024),  # by priority: the containers that are out of order
        ("settled", np.int16, 1024),  # and those that are in order
        ("supply", np.int16, 1024),  # this and the rest are for the bounds: free slots, by the latest priority taken
        ("sorted_lifts", np.int16, LANES),  # what each stack costs to clear, cheapest first
        ("dug_to", np.int16, LANES),  # the heights after a chain of openings
        *((name, np.int64, MOST_OPENINGS) for name in ("opened", "level_before", "spent_before", "height_before")),
        *((name, np.int64) for name in ("stacks", "lanes", "tiers", "latest", "bad", "lifts")),
    ],
    align=True,
)


def packed(position: Position) -> Any:
    """Each stack's priorities and then a 0. As in the literature they run from 1, and a low one leaves first."""
    heaviest = max(max(stack) for stack in position.stacks if stack)
    priorities = ([heaviest + 1 - index for index in stack] for stack in position.stacks)
    return np.array([number for stack in priorities for number in (*stack, 0)], np.int16)


def new_state(position: Position, *, plain: bool = False) -> State:
    """For one thread's use, and for this bay's size. `restore` fills it."""
    record, shape = plain_record if plain else new_record, position.shape
    return record(
        STATE, stacks=shape.stacks, lanes=len(position.stacks), tiers=shape.tiers, latest=packed(position).max()
    )


# A mask such as `& 63` changes no value. It tells the compiler that the index is not negative.
# `+ 0` turns a 16-bit field into a full integer. Multiplying by a boolean saves a branch in the search's inner loop.
def cell(state: State, stack: int, tier: int) -> int:
    return state.cell[(stack * 16 + tier) & 1023] + 0  # type: ignore[no-any-return]


def good(state: State, stack: int) -> int:
    return state.good[stack & 63] + 0  # type: ignore[no-any-return]


def latest_out_of_order(state: State) -> int:
    priority: int = state.latest
    while priority and not state.demand[priority]:
        priority -= 1
    return priority


def top(state: State, stack: int) -> int:
    return cell(state, stack, state.height[stack & 63])


def has_room(state: State, stack: int) -> bool:
    return state.height[stack & 63] < state.limit[stack & 63]  # type: ignore[no-any-return]


def hash_of(state: State) -> int:
    """A sum over the stacks, so that bays that differ only in their order hash alike."""
    total = 0
    for stack in range(state.lanes):
        total += draw(state.mark[(stack * 16 + state.height[stack]) & 1023]) >> 6
    return total


def bad_after(state: State, source: int, target: int) -> int:
    """How many would be out of order after a move."""
    was_bad = state.height[source & 63] > state.good[source & 63]
    return state.bad - was_bad + (top(state, source) > state.accepts[target & 63])  # type: ignore[no-any-return]


def push(state: State, stack: int, priority: int) -> None:
    stack &= 63
    tier = state.height[stack] + 1
    state.cell[(stack * 16 + tier) & 1023] = priority
    state.mark[(stack * 16 + tier) & 1023] = state.mark[(stack * 16 + tier - 1) & 1023] * 1_000_003 + priority
    state.height[stack] = tier
    if priority <= state.accepts[stack]:
        state.good[stack] = tier
        state.settled[priority & 1023] += 1
        state.accepts[stack] = priority * (tier < state.limit[stack])
    else:
        state.accepts[stack], state.loose[stack] = 0, priority
        state.demand[priority & 1023] += 1
        state.bad += 1


def pop(state: State, stack: int) -> int:
    stack &= 63
    tier, priority = state.height[stack] + 0, top(state, stack)
    state.height[stack] = tier - 1
    if state.good[stack] == tier:
        state.good[stack] = tier - 1
        state.settled[priority & 1023] -= 1
    else:
        state.demand[priority & 1023] -= 1
        state.bad -= 1
    in_order = stack < state.stacks and state.good[stack] == tier - 1
    state.accepts[stack] = top(state, stack) * in_order
    state.loose[stack] = top(state, stack) * (state.good[stack] < tier - 1)
    return priority


def move(state: State, source: int, target: int) -> None:
    push(state, target, pop(state, source))


def empty(state: State) -> None:
    state.bad = 0
    for priority in range(state.latest + 1):
        state.demand[priority] = state.settled[priority] = 0
    for stack in range(state.lanes):
        state.cell[stack * 16] = GROUND
        state.height[stack] = state.good[stack] = state.loose[stack] = 0
        state.mark[stack * 16] = GROUND * (stack >= state.stacks)  # unlike any container, so a slot is unlike any stack
        state.limit[stack] = state.tiers if stack < state.stacks else 1
        state.accepts[stack] = GROUND * (stack < state.stacks)


def store(state: State, row: Any) -> None:
    """Write the bay as each stack's priorities and then a 0."""
    place = 0
    for stack in range(state.lanes):
        for tier in range(1, state.height[stack] + 2):
            row[place] = cell(state, stack, tier) * (tier <= state.height[stack])
            place += 1


@large
def restore(state: State, row: Any) -> None:
    empty(state)
    stack = 0
    for priority in row:
        if priority:
            push(state, stack, priority + 0)
        else:
            stack += 1


def is_twin(state: State, stack: int, source: int) -> bool:
    """Whether a stack further left, other than the source, is just the same, so that this one adds no choice."""
    if state.height[stack & 63] == 0:
        for other in range(0 if stack < state.stacks else state.stacks, stack):
            if state.height[other] == 0 and other != source:
                return True
    return False


def is_sensible(state: State, source: int, target: int) -> bool:
    """A legal move that changes more than the order of the stacks."""
    if source == target or state.height[source & 63] == 0 or not has_room(state, target):
        return False
    alone = state.height[source & 63] == 1 and state.height[target & 63] == 0
    if alone and (source < state.stacks) == (target < state.stacks):
        return False
    return not is_twin(state, target, source)
