"""Early moves, which shorten a finished plan where any top container may move.

Between one container's leaving and the next one's turn, the crane may make one move on its way. That pays most where
it is changing bay anyway, and takes along a container whose own turn then needs no journey.
"""

from typing import Any

import numpy as np

from yardcore.block.emptying.stays import (
    ARRIVES,
    LEAVES,
    TIER,
    TURN,
    FixedFacts,
    Stays,
    add_stop,
    departure,
    drop_stop,
    fit,
)
from yardcore.kernel.jit import Kernel
from yardcore.solver.outcome import SearchBudget

_NONE = -1
_AT_ONCE = 16  # containers between looks at the clock


def add_early_moves(site: FixedFacts, stays: Stays, budget: SearchBudget) -> None:
    """Changes the plan until no container gains by an early move, or the budget is spent."""
    early = np.full((site.containers + 1, 2), _NONE, np.int64)  # each turn's early move: source and target
    kept = np.zeros((2, stays.route.shape[1]), np.int64)
    changed = 1
    while changed:
        changed = 0
        for first in range(1, site.containers + 1, _AT_ONCE):
            changed += move_early(site, stays, early, kept, first, min(first + _AT_ONCE, site.containers + 1))
            budget.spend(_AT_ONCE)
            if budget.is_up():
                return


def compile_early_moves(site: FixedFacts, stays: Stays) -> None:
    move_early(site, stays, np.zeros((1, 2), np.int64), np.zeros((2, 1), np.int64), 0, 0)


@Kernel
def move_early(site: FixedFacts, stays: Stays, early: Any, kept: Any, first: int, end: int) -> int:
    """Tries an early move from each stop of these containers. Returns how many it made."""
    changed = 0
    for container in range(first, end):
        stop = 0
        while stop <= stays.last_stop[container] and not _is_dug_out(stays, container):
            if stop + 1 < stays.route.shape[1] and _end_route_early(site, stays, early, kept, container, stop):
                changed += 1
            stop += 1
    return changed


def _end_route_early(site: FixedFacts, stays: Stays, early: Any, kept: Any, container: int, stop: int) -> bool:
    """Replaces the route after a stop by one early move, if that saves time."""
    last, saved = stays.last_stop[container], 0.0
    for later in range(last, stop, -1):
        kept[0, later], kept[1, later] = stays.route[container, later], stays.leaves[container, later]
        saved += _drop_move(site, stays, early, container)
    turn, target = _best_early_move(site, stays, early, container, saved)
    if turn == _NONE:
        for later in range(stop + 1, last + 1):
            _add_move(stays, early, container, kept[0, later], kept[1, later])
        return False
    table, source = stays.on_stack, stays.place[container]
    own = _index_of_stay(stays, container)
    for index in range(own + 1, stays.count[source]):
        if turn * TURN < table[source, index, ARRIVES] < table[source, own, LEAVES]:
            table[source, index, TIER] -= 1
    table[source, own, LEAVES] = stays.leaves[container, stop] = turn * TURN
    _add_move(stays, early, container, target, departure(container))
    return True


def _best_early_move(site: FixedFacts, stays: Stays, early: Any, container: int, limit: float) -> tuple[int, int]:
    """The turn and the target of the cheapest move to a stack where it can stay, if that costs less than the limit."""
    table, source, own = stays.on_stack, stays.place[container], _index_of_stay(stays, container)
    best_turn, best_target = _NONE, _NONE
    first = max(2, table[source, own, ARRIVES] // TURN + 1)
    for turn in range(min(container - 1, table[source, own, LEAVES] // TURN), first - 1, -1):
        start, end = site.bay[stays.place[turn - 1]], site.bay[stays.place[turn]]
        on_the_way = site.bay[source] == start or site.bay[source] == end
        if not on_the_way or early[turn, 0] != _NONE or _is_covered(stays, source, own, turn * TURN):
            continue
        before = _turn_seconds(site, stays, early, turn) + _seconds_around(site, stays, early, container)
        for target in range(site.first_stack[end], site.first_stack[end + 1]):
            early[turn, 0], early[turn, 1], stays.place[container] = source, target, target
            cost = _turn_seconds(site, stays, early, turn) + _seconds_around(site, stays, early, container) - before
            if cost < limit - 1e-6 and target != source:
                leaves, _ = fit(site, stays, target, turn * TURN, container)
                if leaves == departure(container):
                    limit, best_turn, best_target = cost, turn, target
        early[turn, 0], stays.place[container] = _NONE, source
    return best_turn, best_target


def _drop_move(site: FixedFacts, stays: Stays, early: Any, container: int) -> float:
    """Takes the last relocation off a route, and returns the seconds saved."""
    target, saved = stays.place[container], _seconds_around(site, stays, early, container)
    drop_stop(stays, container)
    saved -= _seconds_around(site, stays, early, container)
    turn, within = divmod(stays.leaves[container, stays.last_stop[container]], TURN)
    if within:
        saved += site.pick + 2 * _travel(site, stays.place[container], target)
    else:
        saved += _turn_seconds(site, stays, early, turn)
        early[turn, 0] = _NONE
        saved -= _turn_seconds(site, stays, early, turn)
    return saved


def _add_move(stays: Stays, early: Any, container: int, target: int, leaves: int) -> None:
    moment = stays.leaves[container, stays.last_stop[container]]
    if moment % TURN == 0:
        early[moment // TURN, 0], early[moment // TURN, 1] = stays.place[container], target
    add_stop(stays, container, target, leaves)


def _seconds_around(site: FixedFacts, stays: Stays, early: Any, container: int) -> float:
    """Of the turns whose travel depends on where this container leaves from."""
    seconds = _turn_seconds(site, stays, early, container)
    if container < site.containers:
        seconds += _turn_seconds(site, stays, early, container + 1)
    return seconds


def _turn_seconds(site: FixedFacts, stays: Stays, early: Any, turn: int) -> float:
    """From the last truck to this turn's truck, with the early move and without the digging."""
    stack, first = stays.place[turn], stays.place[turn]
    seconds: float = site.row_seconds * site.row[stack]
    if early[turn, 0] != _NONE:
        first = early[turn, 0]
        seconds += site.pick + _travel(site, first, early[turn, 1]) + _travel(site, early[turn, 1], stack)
    bays = abs(site.bay[stays.place[turn - 1]] - site.bay[first])
    return seconds + float(site.between[bays] + site.row_seconds * site.row[first])


def _travel(site: FixedFacts, start: int, end: int) -> float:
    rows = abs(site.row[start] - site.row[end])
    return float(site.between[abs(site.bay[start] - site.bay[end])] + site.row_seconds * rows)


def _index_of_stay(stays: Stays, container: int) -> int:
    """Of the last stay of its route."""
    table, stack, index = stays.on_stack, stays.place[container], 0
    while table[stack, index, LEAVES] != stays.leaves[container, stays.last_stop[container]]:
        index += 1
    return index


def _is_covered(stays: Stays, stack: int, own: int, moment: int) -> bool:
    index = own + 1
    while index < stays.count[stack] and stays.on_stack[stack, index, ARRIVES] < moment:
        if stays.on_stack[stack, index, LEAVES] > moment:
            return True
        index += 1
    return False


def _is_dug_out(stays: Stays, container: int) -> bool:
    """Whether others are moved at its turn, which ties it to its stack."""
    table, stack = stays.on_stack, stays.place[container]
    index = 0
    while index < stays.count[stack] and not container * TURN < table[stack, index, LEAVES] < departure(container):
        index += 1
    return bool(index < stays.count[stack])
