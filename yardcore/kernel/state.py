"""`rules.bay.Bay` as a numpy record, whose fixed sizes let the compiler unroll and vectorise."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.rules.bay import COLUMN, MAX_STACKS, MAX_TIERS, TRAIL_LENGTH
from yardcore.shape import Shape

BAY = np.dtype(
    [
        *((name, np.int16, MAX_STACKS) for name in ("height", "top", "second", "peak", "key", "barred")),
        *((name, np.int16, MAX_STACKS * COLUMN) for name in ("cell", "cell_peak")),
        ("trail", np.int32, TRAIL_LENGTH),
        *((name, np.int64) for name in ("stacks", "tiers", "blockers", "trail_length")),
    ],
    align=True,
)
_CACHE_LINE = 64


def new_bay(shape: Shape) -> Any:
    """A record for one thread's use. Compiled code must `clear` it first."""
    # Aligned, and padded so that two threads' records never share a cache line.
    memory = np.zeros(BAY.itemsize + 2 * _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    record = memory[start : start + BAY.itemsize].view(BAY)[0]
    record["stacks"], record["tiers"] = shape.stacks, shape.tiers
    return record


def layout_array(stacks: Sequence[Sequence[int]]) -> NDArray[np.int64]:
    """A stack to a row, from the ground up and padded with 0."""
    return np.array([[*stack, *[0] * (MAX_TIERS - len(stack))] for stack in stacks], np.int64)
