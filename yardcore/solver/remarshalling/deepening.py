"""Iterative-deepening A* for remarshalling: it proves the bound, and finds the optimum when it gets there."""

from typing import Any

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.model.position import Position
from yardcore.solver.outcome import Steps
from yardcore.solver.passes import EXHAUSTED, FOUND, PAUSED, new_table, seen_before
from yardcore.solver.remarshalling.bounds import moves_needed, needed_after
from yardcore.solver.remarshalling.state import (
    LANES,
    MAX_PLAN,
    NO_PLAN,
    State,
    hash_of,
    is_sensible,
    move,
    new_state,
    packed,
    restore,
)

# The columns of the path: the move made at each depth, what it must restore, and the lifts that were needed before it.
SOURCE, TARGET, SOURCE_TOUCHED, TARGET_TOUCHED, LIFTS = range(5)
# The cursor: the next move to try and its depth, the most moves that this pass allows, and the bays looked at.
NEXT_SOURCE, NEXT_TARGET, DEPTH, LIMIT, NODES = range(5)
_FIRST_BITS, _MOST_BITS = 13, 22  # of the table's size


class RemarshallingProof:
    """Looks for a plan as short as the bound, and raises the bound each time there is none."""

    def __init__(self, position: Position, *, plain: bool = False) -> None:
        self._deepen, self._state = deepen.function if plain else deepen, new_state(position, plain=plain)
        self._start = packed(position).tolist() if plain else packed(position)
        self._path, self._touched = np.zeros((MAX_PLAN, 5), np.int64), np.full(LANES, -1)
        self._table, self._cursor = new_table(_FIRST_BITS), np.zeros(5, np.int64)
        self.plan: Steps | None = None
        self.bound = 0
        self._run(0)  # this finds the first bound

    @property
    def is_over(self) -> bool:
        return self.plan is not None or self.bound >= MAX_PLAN

    def advance(self, nodes: int) -> int:
        """Look at so many more bays, or fewer if this pass ends first. Returns their number."""
        before = int(self._cursor[NODES])
        if before > 8 * len(self._table) and len(self._table) < 1 << _MOST_BITS:
            old, self._table = self._table, new_table(len(self._table).bit_length() + 2)
            self._table[old[:, 0] & (len(self._table) - 1)] = old
        self._run(before + nodes)
        return int(self._cursor[NODES]) - before

    def _run(self, until: int) -> None:
        status = self._deepen(self._state, self._start, self._path, self._touched, self._table, self._cursor, until)
        if status == FOUND:
            self.plan = [(source, target) for source, target, *_ in self._path[: self._cursor[DEPTH]].tolist()]
        elif status == EXHAUSTED:
            self._cursor[[NEXT_SOURCE, NEXT_TARGET, DEPTH]] = 0
            self._cursor[LIMIT] += 1
        self.bound = int(self._cursor[LIMIT])


def is_detour(path: Any, touched: Any, source: int, target: int) -> bool:
    """Whether the same bay could be reached with a move less.

    That is so if the container on `source` was the last thing put there, and either its new stack
    has not changed since, so that it could have gone straight there, or its old one has not, so
    that it could have waited.
    """
    since = touched[source]
    if since < 0 or path[since, TARGET] != source:
        return False
    origin = path[since, SOURCE]
    return touched[target] <= since or touched[origin] == since  # type: ignore[no-any-return]


def is_out_of_turn(path: Any, touched: Any, depth: int, source: int, target: int) -> bool:
    """Moves that share no stack can be made in any order, so only the one from left to right is tried."""
    step = depth - 1
    while step > max(touched[source], touched[target]) and path[step, SOURCE] < source:
        step -= 1
    return step > max(touched[source], touched[target])  # type: ignore[no-any-return]


def _is_known(state: State, table: Any, depth: int, limit: int) -> bool:
    """Whether any pass has had this bay in fewer moves, or this pass in as many."""
    return seen_before(table, hash_of(state), depth * MAX_PLAN - limit, 0)


@Kernel
def deepen(state: State, start: Any, path: Any, touched: Any, table: Any, cursor: Any, until: int) -> int:
    """Go on with a pass, and pause when `until` bays have been looked at in all.

    `touched` holds for each stack the depth of its latest move.
    """
    if not cursor[LIMIT]:
        restore(state, start)
        cursor[LIMIT] = moves_needed(state, 0, NO_PLAN)
        path[0, LIFTS] = state.lifts
    source, target = int(cursor[NEXT_SOURCE]), int(cursor[NEXT_TARGET])
    depth, limit = int(cursor[DEPTH]), int(cursor[LIMIT])
    while cursor[NODES] < until and state.bad:
        if target == state.lanes:
            source, target = source + 1, 0
        if source == state.lanes:
            if not depth:
                return EXHAUSTED
            depth -= 1
            source, target = int(path[depth, SOURCE]), int(path[depth, TARGET])
            touched[source], touched[target] = path[depth, SOURCE_TOUCHED], path[depth, TARGET_TOUCHED]
            move(state, target, source)
        elif (
            needed_after(state, int(path[depth, LIFTS]), source, target) < limit - depth
            and is_sensible(state, source, target)
            and not is_out_of_turn(path, touched, depth, source, target)
            and not is_detour(path, touched, source, target)
        ):
            cursor[NODES] += 1
            move(state, source, target)
            left = limit - depth - 1
            if moves_needed(state, left, left + 1) <= left and not _is_known(state, table, depth, limit):
                path[depth, SOURCE], path[depth, TARGET] = source, target
                path[depth, SOURCE_TOUCHED], path[depth, TARGET_TOUCHED] = touched[source], touched[target]
                path[depth + 1, LIFTS] = state.lifts
                touched[source] = touched[target] = depth
                depth, source, target = depth + 1, 0, -1
            else:
                move(state, target, source)
        target += 1
    cursor[NEXT_SOURCE], cursor[NEXT_TARGET], cursor[DEPTH] = source, target, depth
    return PAUSED if state.bad else FOUND
