"""The planner: of the ways to take an arrival, the one whose moves and outlook sum to the least.

An option is a stack's number, to place there, or that plus DIG, to dig there first.
"""

from math import inf

from yardcore.rules.bay import CLOSED, MAX_STACKS, NONE, Bay, is_full, is_safe, may_take_from, place, undo
from yardcore.rules.choose import kang_stack
from yardcore.rules.first import NO_DIG, dig, within_reach
from yardcore.rules.outlook import Outlook, Weights, blocker_cost, trouble_ahead

DIG = MAX_STACKS


def take_option(bay: Bay, option: int, index: int, lmf: int) -> int:
    """Make an option's moves and return their cost, or NO_DIG with nothing moved."""
    if option >= DIG:
        return dig(bay, option - DIG, index, lmf)
    place(bay, option, index)
    return 0


def score_option(bay: Bay, view: Outlook, w: Weights, option: int, index: int, lmf: int) -> None:
    stack, mark = option & (DIG - 1), bay.trail_length
    before = blocker_cost(bay, view, w, stack)
    moves = take_option(bay, option, index, lmf)
    if moves != NO_DIG:
        view.scores[option] = moves + (blocker_cost(bay, view, w, stack) - before) + trouble_ahead(bay, view, w)
        undo(bay, mark)


def best_option(bay: Bay, view: Outlook, w: Weights, index: int, lmf: int, efs: bool, margin: float) -> int:
    """Score the options that can come within `margin` of the best; the others are left at infinity."""
    for option in range(2 * DIG):
        view.scores[option] = inf
    now, least, best = trouble_ahead(bay, view, w), inf, NONE

    # Down from Kang's choice, a lower peak is worth spending only if its stack has less room.
    least_room, stack = bay.tiers + 1, kang_stack(bay, index)
    passed = 0
    while stack != NONE:
        room = bay.tiers - bay.height[stack]
        if room < least_room:
            least_room = room if room > 1 else least_room
            passed |= 1 << stack
        bay.barred[stack] = CLOSED
        stack = kang_stack(bay, index)
    for stack in range(len(bay.barred)):
        bay.barred[stack] = 0

    for kind in range(3):
        for stack in range(bay.stacks):
            option, limit = stack, lmf
            if kind == 0:
                wanted = passed >> stack & 1 == 1
            elif kind == 1:
                wanted = now + w.blocker < least + margin and not is_full(bay, stack) and not is_safe(bay, stack, index)
            else:
                option, limit = stack + DIG, int(min(least + margin - now + w.dig_hope, lmf))
                wanted = limit > 0 and may_take_from(bay, stack, efs) and not is_safe(bay, stack, index)
                wanted = wanted and within_reach(bay, stack, index, limit)
            if wanted:
                score_option(bay, view, w, option, index, limit)
                if view.scores[option] < least:
                    least, best = view.scores[option], option
    return best


def plan_arrival(bay: Bay, view: Outlook, w: Weights, index: int, lmf: int, efs: bool) -> int:
    """Put an arrival in the bay, and return the moves spent."""
    return take_option(bay, best_option(bay, view, w, index, lmf, efs, 0.0), index, lmf)
