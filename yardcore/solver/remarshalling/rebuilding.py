"""Full or partial plans by `rules.remarshal`, for bays so full that the greedy finish fails."""

from typing import Any, NamedTuple

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import keep_layout, lay_out, layout_array, new_bay
from yardcore.model.moves import Kind, Move
from yardcore.model.position import Position
from yardcore.rules.bay import Bay, noted
from yardcore.rules.remarshal import LANES, disorder, rebuild_best
from yardcore.solver.outcome import SearchBudget, Steps

_LONGEST = 64  # more moves than any one rebuild has
_WORK_REGARDLESS = 3_000_000  # done even if the time is up: enough to finish a small bay


class RulePlan(NamedTuple):
    """The fields are in this order so that the better of two plans compares as less."""

    rehandles_left: int
    length: int
    steps: Steps


class Rebuilder:
    def __init__(self, position: Position) -> None:
        self._position, self._log = position, np.zeros((_LONGEST, 2), np.int64)
        self._work_space = new_bay(position.shape), new_bay(position.shape), np.zeros(LANES, np.int64)
        _rebuild(*self._work_space, layout_array(position.bay_stacks), 0, self._log[:0])  # this only compiles it

    def finish(self, opening: Steps, budget: SearchBudget) -> RulePlan:
        """Go on from some moves, one rebuild at a time, while that helps and the budget allows."""
        position, steps = self._position, list(opening)
        for source, target in opening:
            position = position.apply(Move(Kind.REMARSHAL, position.top(source + 1), source + 1, target + 1))
        layout, nodes, work = layout_array(position.bay_stacks), position.in_bay * position.shape.tiers, 0
        while True:
            moves, left = _rebuild(*self._work_space, layout, position.spare, self._log)
            steps += [(source, target) for source, target in self._log[:moves].tolist()]
            budget.spend(nodes)
            work += nodes * position.in_bay
            if not moves or (work > _WORK_REGARDLESS and budget.is_up()):
                return RulePlan(left, len(steps), steps)


@Kernel
def _rebuild(bay: Bay, scratch: Bay, aside: Any, layout: Any, spare: int, log: Any) -> tuple[int, int]:
    """Make the best rebuild in `layout`. Returns how many moves it logged, and the rehandles left."""
    lay_out(bay, layout)
    moves = rebuild_best(bay, scratch, aside, spare, len(log))
    for entry in range(moves):
        _, _, log[entry, 0], log[entry, 1] = noted(bay, entry)
    for stack in range(bay.stacks):
        for tier in range(bay.tiers):
            layout[stack, tier] = 0
    keep_layout(bay, layout)
    return moves, disorder(bay, scratch)
