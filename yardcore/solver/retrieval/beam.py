"""Beam search: after each move, keep the bays that `finish` scores best. Each such finish is also a full plan."""

from typing import Any

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.model.position import Position
from yardcore.rules.bay import MAX_STACKS, NONE
from yardcore.solver.outcome import BestSoFar
from yardcore.solver.passes import new_table, seen_before
from yardcore.solver.retrieval.finish import STUCK, best_target, finish, is_safe_under_top
from yardcore.solver.retrieval.state import (
    State,
    copy,
    hash_of,
    is_in_the_way,
    is_open,
    new_states,
    packed,
    rehandle,
    restore,
    store,
)

# A child is one number, so that sorting ranks them: its trouble, its parent's place, and its packed move.
_MOVES, _PER_TROUBLE = MAX_STACKS**2, 1 << 32
_LENGTH, _CHILD, _TRAIL = range(3)  # the best plan so far: its length, the child that it finishes, and that finish
_WORK_AT_ONCE = 100_000  # parents times stacks times containers, between checks of the budget


def _side_move(bay: State, source: int) -> int:
    """Where to send a top that is not in the way: to its best stack, if that is safe or clears a safe place."""
    if not bay.unrestricted or not bay.height[source]:
        return NONE
    target = best_target(bay, source, NONE)
    if target == NONE or bay.peak[target] <= bay.top[source] or is_safe_under_top(bay, source, bay.top[bay.next] + 0):
        return target
    return NONE


@Kernel
def expand(
    bays: Any,
    grandparents: Any,
    kept: Any,
    rows: Any,
    first: int,
    last: int,
    depth: int,
    discount: int,
    work_space: Any,
) -> int:
    """Build the bays of some kept children from their `grandparents`, and list their own children. Returns how many."""
    children, table, trail, best = work_space
    bay, child, count = bays[0], bays[1], 0
    for parent in range(first, last):
        restore(bay, grandparents[(kept[parent] & (_PER_TROUBLE - 1)) >> 10])
        if depth > 1:
            rehandle(bay, kept[parent] >> 5 & 31, kept[parent] & 31)
        store(bay, rows[parent])
        for source in range(bay.stacks):
            digging = is_in_the_way(bay, source)
            aside = NONE if digging else _side_move(bay, source)
            for target in range(bay.stacks if digging or aside != NONE else 0):
                if target != aside and not (digging and target != source and is_open(bay, target)):
                    continue
                copy(bay, child)
                rehandle(child, source, target)
                if depth + child.blockers >= best[_LENGTH] or seen_before(table, hash_of(child), depth, 0):
                    continue
                moves, trouble = finish(child, discount, trail)
                if not child.blockers:
                    children[count] = trouble * _PER_TROUBLE + parent * _MOVES + source * MAX_STACKS + target
                    if depth + moves < best[_LENGTH]:
                        best[_LENGTH], best[_CHILD] = depth + moves, children[count]
                        for step in range(moves):
                            best[_TRAIL + step] = trail[step]
                    count += moves > 0
    return count


class Beam:
    """One thread's beam searches."""

    def __init__(self, position: Position, unrestricted: bool, discount: int, progress: BestSoFar) -> None:
        self._bays, self._start = new_states(position, unrestricted, 2), np.array([packed(position)], np.int16)
        self._discount, self._progress = discount, progress
        self._at_once = _WORK_AT_ONCE // (position.shape.stacks * position.in_bay) + 1
        self._children = np.empty(self._at_once * position.shape.stacks**2, np.int64)
        self._trail, self._best = np.empty(STUCK, np.int64), np.empty(_TRAIL + STUCK, np.int64)

    def compile(self) -> None:
        work_space = (self._children, new_table(0), self._trail, self._best)
        expand(self._bays, self._start, self._trail, self._start, 0, 0, 0, 0, work_space)

    def run(self, width: int) -> None:
        best, table = self._best, new_table(min(width.bit_length() + 7, 20))
        work_space = (self._children, table, self._trail, best)
        grandparents, history = self._start, [np.zeros(1, np.int64)]
        while len(kept := history[-1]):
            rows, found = np.empty((len(kept), grandparents.shape[1]), np.int16), []
            for first in range(0, len(kept), self._at_once):
                if self._progress.is_over():
                    return
                last = min(first + self._at_once, len(kept))
                best[_LENGTH] = to_beat = self._progress.length
                count = expand(
                    self._bays, grandparents, kept, rows, first, last, len(history), self._discount, work_space
                )
                self._progress.budget.spend(count)
                found.append(self._children[:count].copy())
                if best[_LENGTH] < to_beat:
                    ending = best[_TRAIL : _TRAIL + best[_LENGTH] - len(history)].tolist()
                    self._progress.offer(_path_to(int(best[_CHILD]), history) + ending)
            grandparents = rows
            history.append(np.sort(np.concatenate(found))[:width].copy())


def _path_to(child: int, history: list[Any]) -> list[int]:
    moves = []
    for generation in reversed(history):
        parent, move = divmod(child % _PER_TROUBLE, _MOVES)
        moves.append(move)
        child = int(generation[parent])
    return moves[::-1]
