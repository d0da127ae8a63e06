"""Remarshalling within an allowance: rebuild one stack at a time, the most rehandles saved per move first.

A lane is a stack or a spare slot. Spare slots are numbered after the last stack, and are empty after every rebuild.
"""

from collections.abc import MutableSequence

from yardcore.rules.bay import (
    CLOSED,
    MAX_SPARE,
    MAX_STACKS,
    NONE,
    REMARSHAL,
    Bay,
    copy_bay,
    drop,
    is_full,
    lift,
    note,
    shift,
    undo,
)
from yardcore.rules.choose import kang_stack
from yardcore.rules.hints import large
from yardcore.rules.loading import count_rehandles

LANES = MAX_STACKS + MAX_SPARE
Aside = MutableSequence[int]  # by lane: how many containers wait on a stack, or which one in a spare slot


def resting_place(bay: Bay, aside: Aside, spare: int, source: int) -> int:
    """Where the top of `source` can wait so that the lightest is free first, if there is such a place."""
    index, best, least = bay.top[source], NONE, 3 * CLOSED
    for lane in range(bay.stacks + spare):
        if lane >= bay.stacks:
            harm = least if aside[lane] else CLOSED + 1
        elif lane == source or is_full(bay, lane):
            harm = least
        elif not aside[lane]:
            harm = CLOSED - bay.peak[lane]
        else:
            harm = bay.top[lane] - index if bay.top[lane] >= index else 2 * CLOSED
        if harm < least:
            best, least = lane, harm
    return best


def next_to_return(bay: Bay, aside: Aside, spare: int, stack: int, extras: bool) -> int:
    """The lane with the lightest container that waits or, with `extras`, that blocks and would be safe on `stack`."""
    best, lightest = NONE, CLOSED
    for lane in range(bay.stacks + spare):
        index = aside[lane] if lane >= bay.stacks else bay.top[lane]
        blocks = extras and lane < bay.stacks and bay.peak[stack] <= index < bay.peak[lane]
        if lane != stack and (aside[lane] > 0 or blocks) and index < lightest:
            best, lightest = lane, index
    return best


@large
def rebuild(bay: Bay, aside: Aside, spare: int, stack: int, lifts: int, extras: int) -> bool:
    """Lift some containers off a stack, then fill it lightest first: with those that found no safe
    stack, and with up to `extras` blockers from other stacks. False if there is no room to finish.
    """
    waiting = 0
    for lane in range(bay.stacks + spare):
        aside[lane] = 0
    for _ in range(lifts):
        for other in range(bay.stacks):
            bay.barred[other] = CLOSED if other == stack or aside[other] > 0 else 0
        target = kang_stack(bay, bay.top[stack])
        for other in range(bay.stacks):
            bay.barred[other] = 0
        if target == NONE:
            target = resting_place(bay, aside, spare, stack)
            if target == NONE:
                return False
            aside[target] += 1 if target < bay.stacks else bay.top[stack]
            waiting += 1
        if target < bay.stacks:
            shift(bay, REMARSHAL, stack, target)
        else:
            note(bay, REMARSHAL, lift(bay, stack), stack, target)

    while True:
        source = next_to_return(bay, aside, spare, stack, extras > 0 and bay.height[stack] + waiting < bay.tiers)
        if source == NONE:
            return True
        waiting -= aside[source] > 0
        extras -= aside[source] == 0
        if source < bay.stacks:
            aside[source] = max(aside[source] - 1, 0)
            shift(bay, REMARSHAL, source, stack)
        else:
            drop(bay, stack, aside[source])
            note(bay, REMARSHAL, aside[source], source, stack)
            aside[source] = 0


@large
def disorder(bay: Bay, scratch: Bay) -> int:
    """The rehandles that loading would cost now. For an overfull bay, which may not load at all, its blockers."""
    containers = 0
    for stack in range(bay.stacks):
        containers += bay.height[stack]
    if containers > (bay.stacks - 1) * bay.tiers + 1:
        return bay.blockers
    copy_bay(bay, scratch)
    return count_rehandles(scratch)


def rebuild_best(bay: Bay, scratch: Bay, aside: Aside, spare: int, allowance: int) -> int:
    """Make the best rebuild within the allowance, if any saves a rehandle, and return its moves."""
    before, blockers, mark = disorder(bay, scratch), bay.blockers, bay.trail_length
    best, best_saving, best_moves = (NONE, 0, 0), 0, 1
    if not blockers:
        return 0
    for stack in range(bay.stacks):
        for lifts in range(min(bay.height[stack], allowance) + 1):
            shorter = 0
            for extras in range(bay.tiers + 1):
                possible = rebuild(bay, aside, spare, stack, lifts, extras)
                moves = bay.trail_length - mark
                if possible and shorter < moves <= allowance and bay.blockers < blockers:
                    saving = before - disorder(bay, scratch)
                    if saving > 0 and (saving * best_moves, saving) > (best_saving * moves, best_saving):
                        best, best_saving, best_moves = (stack, lifts, extras), saving, moves
                undo(bay, mark)
                if not possible or moves > allowance or (extras > 0 and moves == shorter):
                    break
                shorter = moves
    if best_saving:
        rebuild(bay, aside, spare, best[0], best[1], best[2])
    return bay.trail_length - mark
