"""How a beam ranks its bays. Lower is better, and a thousand is about one move."""

from yardcore.solver.remarshalling.greedy import tightest_fit
from yardcore.solver.remarshalling.state import State, cell, good, top

WIDE = 8  # a bay of more stacks has too many moves to finish them all
PER_MOVE_NEEDED = 350  # what the lower bound adds to `outlook`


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
