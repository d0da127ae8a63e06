"""A greedy rule that empties the bay and gives it a score, the trouble. The beam search ranks bays by that."""

from typing import Any

from yardcore.rules.bay import CLOSED, MAX_STACKS, NONE
from yardcore.rules.hints import narrow
from yardcore.solver.retrieval.state import State, peak_at, rehandle

STUCK = 1 << 14  # more moves than the rule ever makes
MOVE = 1 << 10  # the trouble of one move that is certain to be needed
_UNSAFE, _LAST_SLOT = 400, 200  # above any gap between ranks, yet small enough for a key of 16 bits


def best_target(bay: State, source: int, barred: int) -> int:
    """The tightest safe stack. Failing that the lowest peak, but a stack that is full can take nothing safely later."""
    index, last, best = narrow(bay.top[source & 31]), narrow(bay.tiers - 1), narrow(CLOSED)
    for stack in range(len(bay.peak)):  # all lanes, and no branches, so that the loop is vectorised
        peak, height = bay.peak[stack], bay.height[stack]
        gap, unsafe = narrow(index - peak), narrow(_UNSAFE + peak + _LAST_SLOT * (height == last))
        cost = gap if peak <= index else unsafe
        closed = (height > last) | (narrow(stack) == narrow(source)) | (narrow(stack) == narrow(barred))
        best = min(best, narrow(cost * MAX_STACKS + stack | CLOSED * closed))
    return NONE if best == CLOSED else best & 31


def _filler(bay: State, source: int, target: int) -> int:
    """The stack with the lightest blocker that fits between the target's peak and the top of `source`, or `source`."""
    low, high, best = narrow(bay.peak[target & 31]), narrow(bay.top[source & 31]), narrow(CLOSED)
    for stack in range(len(bay.top)):
        top = bay.top[stack]
        fits = (top < bay.peak[stack]) & (low <= top) & (top <= high)
        best = min(best, narrow(top * MAX_STACKS + stack) if fits else narrow(CLOSED))
    return best & 31


def is_safe_under_top(bay: State, stack: int, index: int) -> bool:
    """Whether an index could lie safely on a stack once its top was gone."""
    return peak_at(bay, stack, bay.height[stack] - 1) <= index


def _clearing(bay: State, source: int, target: int) -> tuple[int, int]:
    """A safe move that clears the tightest safe place for the top of `source`; if there is none, the move given."""
    dug, highest = source, -1
    for stack in range(bay.stacks):
        under = peak_at(bay, stack, max(bay.height[stack] - 1, 0))
        if highest < under <= bay.top[dug] and bay.top[stack] == bay.peak[stack] and stack != dug:
            place = best_target(bay, stack, dug)
            if place != NONE and bay.peak[place] <= bay.top[stack]:
                source, target, highest = stack, place, under
    return source, target


def _low_peaks(bay: State) -> int:
    """Low peaks take more containers safely. An empty stack is worth as much as four moves."""
    heaviest, total = bay.peak[bay.next & 31] + 1, 0
    for stack in range(bay.stacks):
        total += heaviest - bay.peak[stack]
    return 4 * MOVE * total // heaviest  # type: ignore[no-any-return]


def finish(bay: State, discount: int, trail: Any) -> tuple[int, int]:
    """Returns how many moves it packed into `trail`, and their trouble. Blockers stay only if no plan exists.

    The trouble counts each blocker, and each move beyond those. The later such a move comes, the less it counts, since
    a search will more likely avoid it: each move takes `discount` parts in 1024 off the weight of those that follow.
    """
    moves, trouble, weight = 0, bay.blockers * MOVE, MOVE * MOVE
    per_rank = MOVE // 2 * MOVE // max(bay.ranks, 1)  # half a move for a gap of all ranks, times MOVE
    if not bay.unrestricted:
        trouble += 4 * MOVE * MAX_STACKS - _low_peaks(bay)
    while bay.blockers:
        source = bay.next & 31
        target = best_target(bay, source, NONE)
        if target == NONE:
            break
        gap = bay.peak[target & 31] - bay.top[source]
        if gap > 0:  # it must move again, and the lighter it is than what it covers, the likelier a third time
            trouble += weight * (MOVE * MOVE + 3 * gap * per_rank) >> 30
            if bay.unrestricted:
                source, target = _clearing(bay, source, target)
        elif not bay.unrestricted:  # a loose fit wastes the stack for the ranks between
            trouble += weight * -gap * per_rank >> 30
        elif bay.height[target & 31] < bay.tiers - 1:
            source = _filler(bay, source, target)
        rehandle(bay, source, target)
        trail[moves & (STUCK - 1)] = source * MAX_STACKS + target
        moves, weight = moves + 1, weight - (weight * discount >> 10)
    return moves, trouble
