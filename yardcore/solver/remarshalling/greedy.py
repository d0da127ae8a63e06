"""A quick way to finish remarshalling, and how a beam ranks its bays, with such a finish or without.

The finish fills ordered stacks tightly, and clears a stack when stuck. A lower rank is better, and a thousand is about
one move.
"""

from typing import Any

from yardcore.rules.hints import large, narrow
from yardcore.solver.remarshalling.state import (
    GROUND,
    LANES,
    NO_PLAN,
    State,
    cell,
    good,
    has_room,
    latest_out_of_order,
    move,
    top,
)

WIDE = 8  # a bay of more stacks has too many moves to finish them all
PER_MOVE_NEEDED = 350  # what the lower bound adds to `outlook`


def tightest_fit(state: State, source: int) -> int:
    """The ordered stack that accepts the top of `source` with the least to spare, or -1."""
    priority, best, least = top(state, source), -1, GROUND + 1
    for stack in range(state.stacks):
        accepts = state.accepts[stack] + 0
        if priority <= accepts < least and stack != source:
            best, least = stack, accepts
    return best


def _tightest_move(state: State) -> tuple[int, int]:
    target, best, least = -1, 0, NO_PLAN
    for stack in range(state.stacks):
        accepts = state.accepts[stack & 63]
        if accepts:
            latest = narrow(0)
            for lane in range(LANES):  # all of them, so that the loop is vectorised
                latest = max(latest, state.loose[lane] if state.loose[lane] <= accepts else narrow(0))
            gap = min(accepts + 0, state.latest + 1) - latest
            if latest and gap < least:
                target, best, least = stack, latest + 0, gap
    source = 0
    while best and state.loose[source & 63] != best:
        source += 1
    return source if best else -1, target


def _dumping_place(state: State, source: int) -> int:
    """Where a container that cannot stay does least harm: best on one that must come off after it anyway."""
    priority, best, least = top(state, source), -1, NO_PLAN
    for stack in range(state.lanes):
        if stack != source and has_room(state, stack):
            if stack >= state.stacks:
                harm = GROUND
            elif state.accepts[stack]:
                harm = 3 * GROUND + state.accepts[stack]
            else:
                gap = priority - top(state, stack)
                harm = gap if gap >= 0 else GROUND - gap
            if harm < least:
                best, least = stack, harm
    return best


def _stack_to_clear(state: State, avoided: int) -> int:
    """Few containers to lift, and late leavers among them."""
    free = 0
    for stack in range(state.lanes):
        free += state.limit[stack] - state.height[stack]
    best, least = -1, 1 << 30
    for stack in range(state.stacks):
        height = state.height[stack] + 0
        if height and stack != avoided:
            effort = (height + 12 * (free < state.tiers)) << 14
            for tier in range(1, height + 1):
                effort -= cell(state, stack, tier)
            if effort < least:
                best, least = stack, effort
    return best


def _note(state: State, plan: Any, count: int, source: int, target: int) -> int:
    move(state, source, target)
    plan[count, 0], plan[count, 1] = source, target
    return count + 1


@large
def finish_greedily(state: State, plan: Any, most: int) -> int:
    """The length of a plan of at most `most` moves, written to `plan`, or NO_PLAN. The bay is left as it was."""
    count, cleared, most = 0, -1, min(most, len(plan) - 16)
    while state.bad and count + state.bad <= most:
        source, target = _tightest_move(state)
        if source >= 0:
            count = _note(state, plan, count, source, target)
            continue
        cleared, before, latest = _stack_to_clear(state, cleared), count, latest_out_of_order(state)
        while cleared >= 0 and state.height[cleared] and state.accepts[cleared] < latest:
            target = tightest_fit(state, cleared)
            if target < 0:
                target = _dumping_place(state, cleared)
            if target < 0:
                break
            count = _note(state, plan, count, cleared, target)
        if count == before:
            break
    length = NO_PLAN if state.bad else count
    for step in range(count - 1, -1, -1):
        move(state, plan[step, 1], plan[step, 0])
    return length


def outlook(state: State) -> int:
    """An estimate of the work that is left, apart from a constant and the lower bound's share.

    The weights come from a least-squares fit to the plans that narrow beams found, on random bays of 4 to 7 stacks.
    """
    inversions = hidden = lateness = goal = 0  # of those out of order
    level = second_level = 0  # the two latest priorities that stacks accept
    room = unevenness = 0
    for stack in range(state.stacks):
        height, latest_below = state.height[stack & 63] + 0, 0
        for tier in range(good(state, stack) + 1, height + 1):
            priority = cell(state, stack, tier)
            inversions += priority < cell(state, stack, tier - 1)  # it must come off before a later leaver can
            hidden += priority < latest_below
            latest_below, lateness = max(latest_below, priority), lateness + priority
        accepts = min(state.accepts[stack & 63] + 0, state.latest)
        goal, level, second_level = max(goal, latest_below), max(level, accepts), max(second_level, min(level, accepts))
        room += (latest_below > 0) * _base(state, stack) * (state.tiers - good(state, stack))
        unevenness += height * height
    placeable = 0
    for stack in range(state.lanes):
        loose = state.loose[stack & 63] + 0
        placeable, goal = placeable + (0 < loose <= level), max(goal, loose)
    counts = 450 * state.bad + 210 * inversions + 270 * hidden - 220 * placeable
    priorities = (300 * lateness - 1600 * second_level - 900 * room // state.tiers) // state.latest
    reach = 1100 * min(level, goal) // max(goal, 1)
    return counts + priorities - reach - 1200 * unevenness // (state.tiers * state.tiers)  # type: ignore[no-any-return]


def rank_by_finish(state: State, needed: int, finish: int, rival: bool) -> int:
    """With the length of a greedy finish. The weights were found by trial: on a wide bay that length says least.

    A `rival` beam weighs waste differently, so that it does not repeat the other's work.
    """
    per_waste, per_move = (3 if rival else 6, 60) if state.stacks > WIDE else (2, 1000)
    return 1000 * needed + 100 * _inversions(state) + per_waste * _waste(state) + per_move * finish


def _base(state: State, stack: int) -> int:
    """The latest priority that the ordered part of a stack could take."""
    return min(cell(state, stack, good(state, stack)), state.latest)


def _waste(state: State) -> int:
    """How little the ordered parts can still take of the late leavers."""
    waste = 0
    for stack in range(state.stacks):
        share = 3 if state.good[stack] == state.height[stack] else 2
        waste += (state.latest - _base(state, stack) * share // 3) * (state.tiers - state.good[stack])
    return waste * 100 // state.latest  # type: ignore[no-any-return]


def _inversions(state: State) -> int:
    """How many of those out of order lie on one that leaves later, and so must come off before it can be placed."""
    inversions = 0
    for stack in range(state.stacks):
        for tier in range(state.good[stack] + 2, state.height[stack] + 1):
            inversions += cell(state, stack, tier) < cell(state, stack, tier - 1)
    return inversions


def is_worth_a_finish(state: State, source: int, target: int) -> bool:
    """On a wide bay, only each stack's tightest fit, and a few places to dump it, are tried to the end."""
    fit = tightest_fit(state, source)
    if state.stacks <= WIDE or target == fit:
        return True
    if top(state, source) <= state.accepts[target] or fit >= 0:
        return False
    better = 0
    for stack in range(state.stacks):
        if stack != source and state.height[stack] < state.tiers and not state.accepts[stack]:
            better += (top(state, source) - top(state, stack)) % 1024 < (top(state, source) - top(state, target)) % 1024
    return better < 2 and not state.accepts[target]
