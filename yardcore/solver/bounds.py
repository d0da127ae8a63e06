"""Admissible lower bounds on the moves that remarshalling still needs.

Every container that is out of order must move once. The bounds count the moves beyond those:
lifting containers that are in order, and landing where a container cannot stay.
"""

from yardcore.solver.state import GROUND, LANES, NO_PLAN, State, cell

_SIZES, _OPENED, _TRAIL = 0, LANES, 2 * LANES  # parts of the work space
_MOST_OPENINGS = 4


def _base(state: State, stack: int) -> int:
    return cell(state, stack, state.good[stack & 63] + 0)


def room_bound(state: State, enough: int) -> int:
    """The ordered containers that must be lifted to make room (after Bortfeldt and Forster, 2012).

    The late leavers that are out of order need slots with nothing earlier beneath them. Each
    missing stack's worth of slots means clearing the earlier ones off one more stack.
    """
    for stack in range(state.stacks):
        state.supply[min(_base(state, stack) + 0, state.latest) & 1023] += state.tiers - state.good[stack & 63]
    short = most = pending = pending_short = 0
    for priority in range(state.latest, 0, -1):
        priority &= 1023
        # Until an ordered container comes between them, the lowest of a run of priorities speaks for all.
        if pending and state.settled[priority] and most < enough:
            most, pending = max(most, _lifts_for_room(state, pending, pending_short)), 0
        short += state.demand[priority] - state.supply[priority]
        state.supply[priority] = 0
        if short > 0 and state.demand[priority]:
            pending, pending_short = priority, short
    return max(most, _lifts_for_room(state, pending, pending_short)) if pending and most < enough else most


def _lifts_for_room(state: State, priority: int, short: int) -> int:
    count = largest = 0
    cheapest = NO_PLAN
    for stack in range(state.stacks):
        kept = state.good[stack] + 0
        while cell(state, stack, kept) < priority:
            kept -= 1
        lifts, room = state.good[stack] - kept, state.tiers - kept
        if lifts:
            largest = max(largest, room)
            if room >= short:
                cheapest = min(cheapest, lifts)
            place = count
            while place and state.work[_SIZES + place - 1] > lifts:
                state.work[_SIZES + place] = state.work[_SIZES + place - 1]
                place -= 1
            state.work[_SIZES + place] = lifts
            count += 1
    # Either one stack gives enough room, or at least two must be cleared.
    needed = max((short + largest - 1) // max(largest, 1), 2)
    several = 0 if needed <= count else NO_PLAN
    for place in range(min(needed, count)):
        several += state.work[_SIZES + place]
    return min(cheapest, several)


def opening_bound(state: State, lift_cost: int, low: int, enough: int) -> int:
    """The cheapest way to open a stack for the latest leaver that is out of order; at most `enough`.

    Call the highest priority that any stack has accepted so far the level. It rises only when
    some stack is dug down to a higher one, and each container lifted on the way that is above the
    level lands badly. This tries the chains of such openings, depth first. With a `lift_cost` of
    1, lifting an ordered container counts as well. It stops at the first way that costs `low` or less.
    """
    goal, level = state.latest, 0
    while goal and not state.demand[goal]:
        goal -= 1
    for stack in range(state.stacks):
        level = max(level, state.accepts[stack] + 0)
        state.work[_OPENED + stack] = state.height[stack]
    if level >= goal:
        return 0

    best, depth, cost, stack, kept = enough, 0, 0, 0, GROUND
    while True:
        if stack == state.stacks:
            if not depth:
                return best
            depth -= 1
            entry = _TRAIL + 4 * depth
            stack, level, cost = state.work[entry] + 0, state.work[entry + 1] + 0, state.work[entry + 2] + 0
            kept = state.work[_OPENED + stack] - 1
            state.work[_OPENED + stack] = state.work[entry + 3]
            continue
        height = state.work[_OPENED + stack] + 0
        kept = min(kept, height - 1, state.good[stack] + 0)
        while kept >= 0 and cell(state, stack, kept) <= level:
            kept -= 1
        extra = best
        if kept >= 0:
            extra = cost + lift_cost * (min(height, state.good[stack] + 0) - kept)
            for tier in range(kept + 1, height + 1):
                extra += cell(state, stack, tier) > level
        if extra >= best:
            stack, kept = stack + 1, GROUND
        elif cell(state, stack, kept) >= goal or depth == _MOST_OPENINGS:
            if extra <= low:
                return extra
            best, stack, kept = extra, stack + 1, GROUND
        else:
            entry = _TRAIL + 4 * depth
            state.work[entry], state.work[entry + 1], state.work[entry + 2], state.work[entry + 3] = (
                stack,
                level,
                cost,
                height,
            )
            state.work[_OPENED + stack] = kept
            level, cost, depth = cell(state, stack, kept) + 0, extra, depth + 1
            stack, kept = 0, GROUND


def moves_needed(state: State, low: int, enough: int) -> int:
    """The bound. Whatever is `low` or less, or `enough` or more, is not worked out exactly."""
    slack = enough - state.bad
    if slack <= 0 or not state.bad:
        return state.bad + 0  # type: ignore[no-any-return]
    extra, low = room_bound(state, slack), max(low - state.bad, 0)
    if extra < slack:
        extra += opening_bound(state, 0, max(low - extra, 0), slack - extra)
    if extra < slack:
        extra = max(extra, opening_bound(state, 1, max(low, extra), slack))
    return state.bad + extra  # type: ignore[no-any-return]
