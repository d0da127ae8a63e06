"""What both iterative-deepening searches share: how a pass ends, and its table of the bays seen."""

from typing import Any

import numpy as np

PAUSED, FOUND, EXHAUSTED = range(3)


def new_table(bits: int) -> Any:
    return np.zeros((1 << bits, 2), np.int64)


def seen_before(table: Any, key: int, depth: int, limit: int) -> bool:
    """Note a bay by its hash, unless the pass with this limit has had it at no greater depth."""
    slot = key & (len(table) - 1)
    if table[slot, 0] == key ^ limit and table[slot, 1] <= depth:
        return True
    table[slot, 0], table[slot, 1] = key ^ limit, depth
    return False
