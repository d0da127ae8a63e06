"""Lower bounds on the rehandles that emptying a bay still needs. None may ever exceed the true number.

Every blocker must move once. The bounds count moves beyond those, and stop counting at `enough`.
"""

from typing import Any

from yardcore.rules.bay import CLOSED, NONE
from yardcore.solver.retrieval.state import State, cell, peak_at

_MOST_TRIED_TOGETHER = 6


def rehandles_needed(bay: State, enough: int, work_space: Any) -> int:
    """`work_space` is three rows to write in, each with a place for every stack."""
    heights = work_space[0]
    for stack in range(bay.stacks):
        heights[stack] = bay.height[stack]
    if bay.unrestricted:
        return _by_layers(bay, enough, heights)
    return _by_landings(bay, enough, heights, work_space[1], work_space[2])


def _by_layers(bay: State, enough: int, heights: Any) -> int:
    """Peel the bay from the top, and count the layers that block (after Jin and Tanaka, 2023).

    A layer is one container of each stack. It blocks if none of them can be loaded before the others move, and none is
    a blocker with a safe stack to go to. Whichever moves first then makes a move beyond the blockers' one each.
    """
    needed: int = bay.blockers + 0
    while needed < enough:
        heaviest, lowest = 0, CLOSED
        for stack in range(bay.stacks):
            peak = peak_at(bay, stack, heights[stack])
            if not peak:
                return needed
            heaviest, lowest = max(heaviest, peak), min(lowest, peak if heights[stack] < bay.tiers else CLOSED)
        peeled = 0
        for stack in range(bay.stacks):
            index = cell(bay, stack, heights[stack])
            goes = (index == heaviest) | ((lowest <= index) & (index < peak_at(bay, stack, heights[stack])))
            heights[stack] -= goes
            peeled += goes
        if not peeled:
            needed += 1
            for stack in range(bay.stacks):
                heights[stack] -= 1
    return needed


def _by_landings(bay: State, enough: int, heights: Any, before: Any, peaks: Any) -> int:
    """A blocker moves again if it lands badly even where all earlier blockers have vanished."""
    needed: int = bay.blockers + 0
    blockers = needed
    while blockers and needed < enough:
        heaviest = 0
        for stack in range(bay.stacks):
            heaviest = max(heaviest, peak_at(bay, stack, heights[stack]))
        for stack in range(bay.stacks):
            before[stack] = heights[stack]
            while peak_at(bay, stack, heights[stack]) == heaviest:
                heights[stack] -= 1
        for stack in range(bay.stacks):
            top = before[stack]
            for tier in range(before[stack], heights[stack], -1):
                if cell(bay, stack, tier) == heaviest:
                    if top > tier:
                        needed += _bad_landings(bay, stack, tier, top, heights, peaks)
                        blockers -= top - tier
                    top = tier - 1
    return needed


def _bad_landings(bay: State, stack: int, kept: int, top: int, heights: Any, peaks: Any) -> int:
    """The fewest of the blockers above tier `kept` that must land on a heavier container (Tanaka and Takii, 2016)."""
    lifted = top - kept
    least, forced = lifted, 0
    for passed_over in range(1 << lifted if lifted <= _MOST_TRIED_TOGETHER else 1):
        for other in range(bay.stacks):
            closed = other == stack or heights[other] == bay.tiers
            peaks[other] = CLOSED if closed else peak_at(bay, other, heights[other])
        bad = 0
        if not passed_over:
            lowest = CLOSED
            for other in range(bay.stacks):
                lowest = min(lowest, peaks[other])
            for tier in range(kept + 1, top + 1):
                forced += cell(bay, stack, tier) < lowest
        for place in range(lifted):
            index, best = cell(bay, stack, top - place), NONE
            for other in range(bay.stacks):
                if peaks[other] <= index and (best == NONE or peaks[other] > peaks[best]):
                    best = other
            if best == NONE or passed_over >> place & 1:
                bad += 1
            elif lifted <= _MOST_TRIED_TOGETHER:
                peaks[best] = index
        least = min(least, bad)
        if least == forced or lifted < 3:
            break
    return least
