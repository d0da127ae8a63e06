"""Lower bounds on the moves that remarshalling still needs. None may ever exceed the true number.

A low priority leaves first. Every container that is out of order must move once. The bounds count the moves
beyond those: lifting containers that are in order, and landing where a container cannot stay.
"""

from yardcore.rules.hints import large
from yardcore.solver.remarshalling.state import (
    MOST_OPENINGS,
    NO_PLAN,
    State,
    bad_after,
    cell,
    good,
    latest_out_of_order,
)

_MOST_TRIES = 3000  # a wide bay has millions of chains of openings


@large
def moves_needed(state: State, low: int, enough: int) -> int:
    """The bound. Whatever is `low` or less, or `enough` or more, is not worked out exactly.

    It leaves in `state.lifts` how many of the ordered containers must move.
    """
    state.lifts = 0
    bad: int = state.bad
    if bad >= enough or not bad:
        return bad
    low, enough = max(low - bad, 0), enough - bad
    extra = room_bound(state, enough)
    state.lifts = extra
    if extra < enough:  # lifts and bad landings are different moves, so they add up
        extra += opening_bound(state, 0, max(low - extra, 0), enough - extra)
    if extra < enough:
        extra = max(extra, opening_bound(state, 1, max(low, extra), enough))
    return bad + extra


def needed_after(state: State, lifts: int, source: int, target: int) -> int:
    """A weaker bound on the bay after a move, at no cost: from the `lifts` that it needs before."""
    is_lift = state.height[source & 63] == state.good[source & 63]
    return bad_after(state, source, target) + max(lifts - is_lift, 0)


def room_bound(state: State, enough: int) -> int:
    """The ordered containers that must be lifted to make room (after Bortfeldt and Forster, 2012).

    Those out of order (the demand) need slots with no earlier leaver beneath them (the supply).
    """
    for stack in range(state.stacks):
        latest_taken = min(cell(state, stack, good(state, stack)), state.latest)
        state.supply[latest_taken] += state.tiers - good(state, stack)
    short = most = pending = pending_short = 0
    for priority in range(state.latest, 0, -1):
        # Until an ordered container comes between them, only the lowest of a run of priorities needs a check.
        if pending and state.settled[priority] and most < enough:
            most, pending = max(most, _lifts_for_room(state, pending, pending_short)), 0
        short += state.demand[priority] - state.supply[priority]
        state.supply[priority] = 0
        if short > 0 and state.demand[priority]:
            pending, pending_short = priority, short
    return max(most, _lifts_for_room(state, pending, pending_short)) if pending and most < enough else most


def _lifts_for_room(state: State, priority: int, short: int) -> int:
    """The fewest lifts that free `short` more slots for this priority, from one stack or from several."""
    from_one, clearable, most_room = NO_PLAN, 0, 1
    for stack in range(state.stacks):
        kept = _tier_that_takes(state, stack, good(state, stack), priority)
        lifts, room = good(state, stack) - kept, state.tiers - kept
        if lifts:
            _insert_in_order(state, clearable, lifts)
            clearable, most_room = clearable + 1, max(most_room, room)
            if room >= short:
                from_one = min(from_one, lifts)
    several = max((short + most_room - 1) // most_room, 2)
    from_several = 0 if several <= clearable else NO_PLAN
    for place in range(min(several, clearable)):
        from_several += state.sorted_lifts[place]
    return min(from_one, from_several)


def _tier_that_takes(state: State, stack: int, tier: int, priority: int) -> int:
    """The highest tier, from `tier` down, on which this priority may lie. The ground, tier 0, takes any."""
    while cell(state, stack, tier) < priority:
        tier -= 1
    return tier


def _insert_in_order(state: State, place: int, lifts: int) -> None:
    while place and state.sorted_lifts[place - 1] > lifts:
        state.sorted_lifts[place] = state.sorted_lifts[place - 1]
        place -= 1
    state.sorted_lifts[place] = lifts


@large
def opening_bound(state: State, lift_cost: int, low: int, enough: int) -> int:
    """The cheapest way to open a stack for the latest leaver that is out of order; at most `enough`.

    The level is the highest priority that any stack has accepted so far. It rises only when a stack is
    opened: dug down to a higher one. This tries the chains of openings, depth first, until one costs `low` or less.
    A chain that is too long, or that comes up after too many tries, counts as complete.
    """
    goal, level = latest_out_of_order(state), 0
    for stack in range(state.stacks):
        level, state.dug_to[stack] = max(level, state.accepts[stack]), state.height[stack]
    if level >= goal:
        return 0
    best, depth, spent, stack, under = enough, 0, 0, 0, NO_PLAN
    tries = 0
    while depth or stack < state.stacks:
        tries += 1
        if stack == state.stacks:  # go back, and dig the stack that was opened last to under where it stopped
            depth -= 1
            stack, level, spent, under = _undo_opening(state, depth)
        kept, cost = min(under - 1, state.dug_to[stack] - 1, good(state, stack)), best
        if kept >= 0:
            kept = _tier_that_takes(state, stack, kept, level + 1)
            cost = spent + _opening_cost(state, stack, kept, level, lift_cost)
        if cost < best and cell(state, stack, kept) < goal and depth < MOST_OPENINGS and tries < _MOST_TRIES:
            _open(state, depth, stack, kept, level, spent)
            depth, stack, level, spent = depth + 1, 0, cell(state, stack, kept), cost
        elif cost < best and cost <= low:
            return cost
        else:
            best, stack = min(best, cost), stack + 1
        under = NO_PLAN
    return best


def _opening_cost(state: State, stack: int, kept: int, level: int, lift_cost: int) -> int:
    """Each container lifted that is above the level lands badly, and each that was in order costs `lift_cost`."""
    cost: int = lift_cost * (min(state.dug_to[stack], good(state, stack)) - kept)
    for tier in range(kept + 1, state.dug_to[stack] + 1):
        cost += cell(state, stack, tier) > level
    return cost


def _open(state: State, depth: int, stack: int, kept: int, level: int, spent: int) -> None:
    state.opened[depth], state.level_before[depth], state.spent_before[depth] = stack, level, spent
    state.height_before[depth], state.dug_to[stack] = state.dug_to[stack], kept


def _undo_opening(state: State, depth: int) -> tuple[int, int, int, int]:
    """Returns the stack, the level and the cost before it was opened, and the tier that it was dug to."""
    stack = state.opened[depth]
    kept, state.dug_to[stack] = state.dug_to[stack], state.height_before[depth]
    return stack, state.level_before[depth], state.spent_before[depth], kept
