"""Beam search for remarshalling: good plans quickly, with no proof."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_record
from yardcore.model.position import Position
from yardcore.solver.outcome import Steps
from yardcore.solver.passes import new_table, seen_before
from yardcore.solver.remarshalling.bounds import moves_needed, needed_after
from yardcore.solver.remarshalling.greedy import (
    PER_MOVE_NEEDED,
    finish_greedily,
    is_worth_a_finish,
    outlook,
    rank_by_finish,
)
from yardcore.solver.remarshalling.state import (
    MAX_PLAN,
    NO_PLAN,
    State,
    hash_of,
    is_sensible,
    move,
    new_state,
    packed,
    restore,
    store,
)

# A generation is a table with these columns: each bay is a move away from one of the generation before.
PARENT, SOURCE, TARGET, RANK, NEEDED, LIFTS, BAD = range(7)
_WORK_AT_ONCE = 1_500_000  # between checks of the budget: the moves tried, times the size of the bay
_ANY_RANK = 1 << 30
# The settings and results of one call of `expand`.
_EXPANSION = np.dtype(
    [
        ("finishing", np.bool_),  # whether to rank by a greedy finish
        ("rival", np.bool_),
        ("depth", np.int64),
        ("left", np.int64),  # a child is of use only if it can end in fewer moves than this
        ("worst", np.int64),  # and only if it ranks below this
        ("nodes", np.int64),
        ("finisher", np.int64),  # the child with the shortest finish, if that is under `left`
        ("finish", np.int64, (MAX_PLAN, 2)),
        ("scratch", np.int64, (MAX_PLAN, 2)),
    ],
    align=True,
)


@dataclass
class BestPlans:
    """The shortest full plan so far, and the partial one that leaves the fewest out of order."""

    plan: Steps | None = None
    partial: Steps | None = None
    partial_bad: int = NO_PLAN
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def offer(self, plan: Steps) -> None:
        with self._lock:
            if len(plan) < self.length:
                self.plan = plan

    @property
    def length(self) -> int:
        return NO_PLAN if self.plan is None else len(self.plan)


def beam_search(
    position: Position, width: int, best: BestPlans, *, finishing: bool, rival: bool = False
) -> Iterator[int]:
    """Improve `best`. Every few milliseconds it yields how many more bays it has looked at."""
    state, lanes = new_state(position), len(position.stacks)
    expansion = new_record(_EXPANSION, finishing=finishing, rival=rival)
    affordable = _WORK_AT_ONCE // (lanes**2 * (position.in_bay + lanes) * (5 if finishing else 1))
    # A small first step fills the next generation, and most later children then fail on their rank alone.
    step = max(min(affordable, 16 + width // 12), 1)
    buffer, table = np.zeros((step * lanes**2, 7), np.int32), new_table(min(width.bit_length() + 5, 21) + 1)
    bays, history = packed(position).reshape(1, -1), [np.zeros((1, 7), np.int32)]

    def path_to(child: Any) -> Steps:
        moves = [child]
        for generation in reversed(history[1:]):
            moves.append(generation[moves[-1][PARENT]])
        return [(int(entry[SOURCE]), int(entry[TARGET])) for entry in reversed(moves)]

    for depth in range(1, min(4 * bays.shape[1], MAX_PLAN)):
        parents, children = history[-1], buffer[:0]
        built = np.zeros((len(parents), bays.shape[1]), np.int16)
        for first in range(0, len(parents), step):
            expansion["depth"], expansion["left"] = depth, best.length - depth
            expansion["nodes"], expansion["finisher"] = 0, -1
            expansion["worst"] = children[-1, RANK] if len(children) == width else _ANY_RANK
            count = expand(
                state, expansion, table, bays, parents, first, min(first + step, len(parents)), built, buffer
            )
            if expansion["finisher"] >= 0:
                finish = expansion["finish"][: expansion["left"]].tolist()
                best.offer(path_to(buffer[expansion["finisher"]]) + [(source, target) for source, target in finish])
            children = np.concatenate([children, buffer[:count]])
            children = children.take(np.argsort(children[:, RANK], kind="stable")[:width], axis=0)
            yield int(expansion["nodes"])
        if not len(children):
            return
        tidiest = children[children[:, BAD].argmin()]
        if tidiest[BAD] < best.partial_bad and best.plan is None:
            best.partial, best.partial_bad = path_to(tidiest), int(tidiest[BAD])
        bays = built
        history.append(children)


@Kernel
def expand(
    state: State, expansion: Any, table: Any, bays: Any, parents: Any, first: int, last: int, built: Any, children: Any
) -> int:
    """Build some parents from their own parents' `bays`, list their children of use, and return how many."""
    count = 0
    for parent in range(first, last):
        restore(state, bays[parents[parent, PARENT]])
        if expansion.depth > 1:
            move(state, parents[parent, SOURCE] + 0, parents[parent, TARGET] + 0)
        store(state, built[parent])
        lifts, least = parents[parent, LIFTS] + 0, parents[parent, NEEDED] - 1
        for source in range(state.lanes):
            for target in range(state.lanes):
                if not is_sensible(state, source, target):
                    continue
                needed = max(needed_after(state, lifts, source, target), least)
                if needed >= expansion.left or (expansion.finishing and not is_worth_a_finish(state, source, target)):
                    continue
                move(state, source, target)
                if _judge(state, expansion, table, needed, children, count):
                    children[count, PARENT], children[count, SOURCE], children[count, TARGET] = parent, source, target
                    count += 1
                move(state, target, source)
    return count


def _judge(state: State, expansion: Any, table: Any, least: int, children: Any, child: int) -> bool:
    """Whether a bay that needs `least` moves or more is of use. If so, fill in its row. The cheap tests come first."""
    expansion.nodes += 1
    rank, enough = 0, min(expansion.left, least + 40)
    if not expansion.finishing and state.bad:
        rank = outlook(state)
        if rank + PER_MOVE_NEEDED * least >= expansion.worst:
            return False
    if seen_before(table, hash_of(state), expansion.depth, 0):
        return False
    needed = max(moves_needed(state, least, enough), least)
    if needed >= expansion.left:
        return False
    children[child, NEEDED], children[child, LIFTS], children[child, BAD] = needed, state.lifts, state.bad
    for slot in range(state.stacks, state.lanes):  # a partial plan must leave the spare slots empty
        children[child, BAD] += NO_PLAN * state.height[slot]
    if expansion.finishing or not state.bad:
        children[child, RANK] = rank_by_finish(state, needed, _finish(state, expansion, child), expansion.rival)
    else:
        children[child, RANK] = rank + PER_MOVE_NEEDED * needed
    return True


def _finish(state: State, expansion: Any, child: int) -> int:
    """The length of the greedy finish, up to a limit. The shortest is kept."""
    longest: int = 2 * state.bad + 30
    finish = finish_greedily(state, expansion.scratch, longest)
    if finish < expansion.left:
        expansion.left, expansion.finisher = finish, child
        for step in range(finish):
            expansion.finish[step, 0] = expansion.scratch[step, 0]
            expansion.finish[step, 1] = expansion.scratch[step, 1]
    expansion.nodes += min(finish, longest)
    return min(finish, longest + 1)
