"""Taking one arrival: Kang placement, First-Preprocessing and the fallback."""

from yardcore.rules.bay import (
    CLOSED,
    FIRST,
    NONE,
    PARK,
    RETURN,
    Bay,
    cell_at,
    is_safe,
    may_take_from,
    noted,
    place,
    shift,
    undo,
)
from yardcore.rules.choose import highest_peak_stack, kang_stack, lowest_peak_stack, sum_of_tops

NO_DIG = -1


def dig(bay: Bay, stack: int, index: int, limit: int) -> int:
    """Dig until `stack` is safe, place the arrival there, and return the cost m1 + 2*m2.

    If the dig finds no room or costs more than `limit`, nothing moves and the cost is NO_DIG.
    """
    mark = bay.trail_length
    cost = parked = 0
    bay.barred[stack] = CLOSED
    while not is_safe(bay, stack, index):
        kind, target = FIRST, kang_stack(bay, bay.top[stack])
        cost += 1
        if target == NONE:
            kind, target = PARK, highest_peak_stack(bay, stack)
            cost += 1
            parked += 1
        if target == NONE or cost > limit:
            cost = NO_DIG
            break
        if kind == PARK:
            bay.barred[target] = CLOSED
        shift(bay, kind, stack, target)
    for other in range(len(bay.barred)):
        bay.barred[other] = 0
    if cost == NO_DIG or bay.height[stack] + 1 + parked > bay.tiers:
        undo(bay, mark)
        return NO_DIG

    last_lift = bay.trail_length - 1
    place(bay, stack, index)
    for entry in range(last_lift, mark - 1, -1):
        kind, _, _, target = noted(bay, entry)
        if kind == PARK:
            shift(bay, RETURN, target, stack)
    return cost


def within_reach(bay: Bay, stack: int, index: int, lifts: int) -> bool:
    """Whether lifting that many containers uncovers a peak of at most `index`."""
    return bay.cell_peak[cell_at(stack, max(bay.height[stack] - lifts, 0))] <= index


def best_dig(bay: Bay, index: int, lmf: int, efs: bool) -> int:
    """The stack to dig: the cheapest (criterion A), then the smallest sum of tops (B)."""
    best, best_cost, best_tops = NONE, lmf, CLOSED
    mark = bay.trail_length
    # Shallow digs first: a cheap one found early rules out the deep ones untried.
    tried = 0
    for lifts in range(1, bay.tiers + 1):
        if lifts > best_cost:
            break
        for stack in range(bay.stacks):
            if tried >> stack & 1 or not within_reach(bay, stack, index, lifts):
                continue
            tried |= 1 << stack
            if not may_take_from(bay, stack, efs):
                continue
            cost = dig(bay, stack, index, best_cost)
            if cost == NO_DIG:
                continue
            tops = sum_of_tops(bay)
            undo(bay, mark)
            if best == NONE or (cost, tops, stack) < (best_cost, best_tops, best):
                best, best_cost, best_tops = stack, cost, tops
    return best


def take_arrival(bay: Bay, index: int, lmf: int, efs: bool) -> int:
    """Put an arrival in the bay, and return the First-Preprocessing moves spent."""
    stack = kang_stack(bay, index)
    if stack == NONE:
        if lmf:
            stack = best_dig(bay, index, lmf, efs)
            if stack != NONE:
                return dig(bay, stack, index, lmf)
        stack = lowest_peak_stack(bay)
    place(bay, stack, index)
    return 0
