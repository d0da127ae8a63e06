"""The dig of First-Preprocessing: making one stack safe for an arrival."""

from yardcore.rules.bay import CLOSED, FIRST, NONE, PARK, RETURN, Bay, cell_at, is_safe, noted, place, shift, undo
from yardcore.rules.choose import highest_peak_stack, kang_stack
from yardcore.rules.hints import large

NO_DIG = -1


@large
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
