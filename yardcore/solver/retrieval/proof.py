"""Iterative-deepening A*: it looks for a plan as short as the bound, and raises the bound each time there is none."""

from typing import Any

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.model.position import Position
from yardcore.rules.bay import MAX_STACKS
from yardcore.solver.outcome import BestSoFar
from yardcore.solver.passes import EXHAUSTED, FOUND, PAUSED, new_table, seen_before
from yardcore.solver.retrieval.bounds import rehandles_needed
from yardcore.solver.retrieval.state import (
    State,
    copy,
    hash_of,
    is_in_the_way,
    is_open,
    new_states,
    packed,
    plain_states,
    rehandle,
    restore,
)

_WORK_AT_ONCE = 100_000  # moves times containers, between checks of the budget


def _is_promising(bay: State, source: int, target: int, left: int) -> bool:
    """Whether a move can be made, and leaves no more blockers than moves."""
    index = bay.top[source]
    blockers = bay.blockers - (index < bay.peak[source]) + (index < bay.peak[target])
    return blockers <= left and source != target and is_open(bay, target)


def _is_unchanged(bays: Any, path: Any, stack: int, since: int, depth: int) -> bool:
    step = since
    while step < depth and path[step] & 31 != stack:
        step += 1
    return step == depth and bays[since].height[stack] == bays[depth].height[stack]


def _is_detour(bays: Any, path: Any, depth: int, source: int, target: int) -> bool:
    """Whether a move less would do: the container could have gone straight to the target, or waited where it was."""
    step, height = depth - 1, bays[depth].height[source]
    while step >= 0 and (path[step] & 31 != source or bays[step].height[source] + 1 != height):
        step -= 1
    if step < 0:
        return False
    origin = path[step] >> 5
    may_wait = bays[0].unrestricted != 0 and bays[step].height[origin] == bays[depth].height[origin] + 1
    if may_wait and _is_unchanged(bays, path, origin, step + 1, depth):
        return True
    return _is_unchanged(bays, path, target, step, depth)


def _is_out_of_turn(bays: Any, path: Any, depth: int, source: int, target: int) -> bool:
    """Unrestricted moves that share no stack can be made in any order, so only the one from left to right is tried."""
    for step in range(depth - 1 if bays[0].unrestricted else -1, -1, -1):
        then, now = bays[step], bays[depth]
        changed = (then.height[source] != now.height[source]) | (then.height[target] != now.height[target])
        if changed | (path[step] & 31 == source) | (path[step] & 31 == target):
            break
        if path[step] >> 5 > source:
            return True
    return False


@Kernel
def deepen(bays: Any, start: Any, path: Any, cursor: Any, table: Any, work_space: Any, limit: int, work: int) -> int:
    """Look for a plan of at most `limit` rehandles. After `work` moves tried it pauses, and can be called again.

    `cursor` holds the depth, the next source and target to try, and how much of the work was left.
    """
    restore(bays[0], start)
    depth, source, target, status = cursor[0], cursor[1], cursor[2], PAUSED
    while work and status == PAUSED:
        bay, left = bays[depth], limit - depth - 1
        if source == bay.stacks and not depth:
            status = EXHAUSTED
        elif source == bay.stacks:
            depth -= 1
            source, target = path[depth] >> 5, (path[depth] & 31) + 1
        elif target == bay.stacks or not (bay.height[source] > 0 if bay.unrestricted else is_in_the_way(bay, source)):
            source, target = source + 1, 0
        elif (
            _is_promising(bay, source, target, left)
            and not _is_out_of_turn(bays, path, depth, source, target)
            and not _is_detour(bays, path, depth, source, target)
        ):
            child, path[depth] = bays[depth + 1], source * MAX_STACKS + target
            copy(bay, child)
            rehandle(child, source, target)
            work, target = work - 1, target + 1
            in_reach = rehandles_needed(child, left + 1, work_space) <= left
            if in_reach and not seen_before(table, hash_of(child), depth, limit):
                depth, source, target = depth + 1, 0, 0
                status = PAUSED if child.blockers else FOUND
        else:
            target += 1
    cursor[0], cursor[1], cursor[2], cursor[3] = depth, source, target, work
    return status


class RetrievalProof:
    """With `plain` it runs as plain Python, to the same result."""

    def __init__(
        self, position: Position, unrestricted: bool, table_bits: int, progress: BestSoFar, *, plain: bool
    ) -> None:
        self._progress, self._deepen = progress, deepen.function if plain else deepen
        self._at_once = _WORK_AT_ONCE // position.in_bay // (50 if plain else 1)
        self._bays = (plain_states if plain else new_states)(position, unrestricted, progress.length + 1)
        arrays = np.array(packed(position)), *(np.zeros(size, np.int64) for size in (progress.length, 4, (3, 32)))
        self._start, self._path, self._cursor, self._work_space = (
            array.tolist() if plain else array for array in arrays
        )
        self._table = new_table(table_bits)

    def advance(self, most: int) -> int:
        """Try at most so many moves, and return how many. With 0 it only compiles."""
        work, cursor, progress = min(most, self._at_once), self._cursor, self._progress
        status = self._deepen(
            self._bays, self._start, self._path, cursor, self._table, self._work_space, progress.lower_bound, work
        )
        tried = work - int(cursor[3])
        progress.budget.spend(tried)
        if status == FOUND:
            progress.offer(list(map(int, self._path[: cursor[0]])))
        elif status == EXHAUSTED:
            progress.lower_bound, cursor[:] = progress.lower_bound + 1, [0] * len(cursor)
        return tried
