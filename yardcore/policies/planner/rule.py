"""The planner: chooses the option with the lowest sum of its own moves and the estimated cost ahead.

An option is a stack's number, to place there, or that plus DIG, to dig there first.
"""

from math import inf

from yardcore.policies.planner.outlook import Outlook, ScoreFactors, blocker_cost, trouble_ahead
from yardcore.rules.bay import CLOSED, MAX_STACKS, NONE, Bay, is_full, is_safe, may_take_from, place, undo
from yardcore.rules.choose import kang_stack
from yardcore.rules.dig import NO_DIG, dig, within_reach
from yardcore.rules.hints import large

DIG = MAX_STACKS


def take_option(bay: Bay, option: int, index: int, lmf: int) -> int:
    """Make an option's moves and return their cost, or NO_DIG with nothing moved."""
    if option >= DIG:
        return dig(bay, option - DIG, index, lmf)
    place(bay, option, index)
    return 0


@large
def try_option(bay: Bay, view: Outlook, w: ScoreFactors, option: int, index: int, lmf: int) -> None:
    """Score an option, and note it if it is the best so far."""
    stack, mark = option & (DIG - 1), bay.trail_length
    before = blocker_cost(bay, view, w, stack)
    moves = take_option(bay, option, index, lmf)
    if moves != NO_DIG:
        view.scores[option] = moves + (blocker_cost(bay, view, w, stack) - before) + trouble_ahead(bay, view, w)
        undo(bay, mark)
        if view.scores[option] < view.least:
            view.least, view.best = view.scores[option], option


def safe_stacks_worth_trying(bay: Bay, index: int) -> int:
    """A bit mask of Kang's choice, and of each safe stack with a lower peak that has less room than those before."""
    worth, least_room, stack = 0, bay.tiers + 1, kang_stack(bay, index)
    while stack != NONE:
        room = bay.tiers - bay.height[stack]
        if room < least_room:
            least_room = room if room > 1 else least_room
            worth |= 1 << stack
        bay.barred[stack] = CLOSED
        stack = kang_stack(bay, index)
    for stack in range(len(bay.barred)):
        bay.barred[stack] = 0
    return worth


@large
def best_option(bay: Bay, view: Outlook, w: ScoreFactors, index: int, lmf: int, efs: bool) -> int:
    """Score the options that can be the best; the others are left at infinity.

    Safe drops come first, then drops that block, then digs: a good cheap option rules out the dear ones untried.
    """
    for option in range(2 * DIG):
        view.scores[option] = inf
    view.least, view.best = inf, NONE
    now, worth_trying = trouble_ahead(bay, view, w), safe_stacks_worth_trying(bay, index)

    for stack in range(bay.stacks):
        if worth_trying >> stack & 1:
            try_option(bay, view, w, stack, index, lmf)

    for stack in range(bay.stacks):
        if now + w.blocker < view.least and not is_full(bay, stack) and not is_safe(bay, stack, index):
            try_option(bay, view, w, stack, index, lmf)

    for stack in range(bay.stacks):
        affordable = int(min(view.least - now + w.dig_hope, lmf))
        may_dig = affordable > 0 and may_take_from(bay, stack, efs) and not is_safe(bay, stack, index)
        if may_dig and within_reach(bay, stack, index, affordable):
            try_option(bay, view, w, stack + DIG, index, affordable)
    return view.best


def plan_arrival(bay: Bay, view: Outlook, w: ScoreFactors, index: int, lmf: int, efs: bool) -> int:
    """Put an arrival in the bay, and return the moves spent."""
    return take_option(bay, best_option(bay, view, w, index, lmf, efs), index, lmf)
