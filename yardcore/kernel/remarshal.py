"""Compiled remarshalling within an allowance of moves. With an allowance of 0 it only counts the rehandles."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import lay_out, layout_array, new_bay
from yardcore.model.moves import Kind, Move
from yardcore.model.position import Position
from yardcore.model.shape import Shape
from yardcore.rules.bay import Bay, noted
from yardcore.rules.remarshal import LANES, disorder, rebuild_best


def remarshal_bays(shape: Shape, layouts: NDArray[np.int64], allowance: int, spare: int) -> NDArray[np.int64]:
    """For each layout, the moves made and the rehandles left."""
    return _run(shape, layouts, allowance, spare)[0]


def rebuilds(position: Position, allowance: int) -> list[list[Move]]:
    """One bay's moves, grouped by the rebuild that they belong to."""
    layout = layout_array(position.bay_stacks)[np.newaxis]
    counts, log = _run(position.shape, layout, allowance, position.spare)
    groups: dict[int, list[Move]] = {}
    for group, index, source, target in log[: counts[0, 0]].tolist():
        groups.setdefault(group, []).append(Move(Kind.REMARSHAL, index, source + 1, target + 1))
    return list(groups.values())


def _run(shape: Shape, layouts: NDArray[np.int64], allowance: int, spare: int) -> tuple[NDArray[np.int64], Any]:
    counts, log = np.zeros((len(layouts), 2), np.int64), np.zeros((allowance, 4), np.int64)
    _remarshal(new_bay(shape), new_bay(shape), np.zeros(LANES, np.int64), layouts, spare, counts, log)
    return counts, log


@Kernel
def _remarshal(bay: Bay, scratch: Bay, aside: Any, layouts: Any, spare: int, counts: Any, log: Any) -> None:
    for row in range(len(layouts)):
        lay_out(bay, layouts[row])
        made = 0
        while made < len(log):
            moves = rebuild_best(bay, scratch, aside, spare, len(log) - made)
            if not moves:
                break
            for entry in range(made, made + moves):
                _, log[entry, 1], log[entry, 2], log[entry, 3] = noted(bay, entry)
                log[entry, 0] = made
            made += moves
        counts[row, 0], counts[row, 1] = made, disorder(bay, scratch)
