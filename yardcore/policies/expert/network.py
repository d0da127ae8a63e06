"""The learned value of a bay. Two layers run on each stack, their outputs are summed, and one more gives the value."""

from functools import cache
from math import sqrt
from pathlib import Path
from typing import Any

import numpy as np

from yardcore.policies.expert.features import FEATURES
from yardcore.rules.dense import ONE, UNITS, dense, dot, pool

# Each has a line for each of its inputs; the first three have one more, for the bias.
LAYERS = {
    "first": (FEATURES + 1, UNITS),
    "second": (UNITS + 1, UNITS),
    "third": (UNITS + 1, UNITS),
    "from_third": (UNITS,),
    "from_pool": (UNITS,),
    "offset": (1,),
}
DEAR = 6  # from this price of a rehandle on, the network for the fewest rehandles is used


def weights_file(goal: str) -> Path:
    """The file that `tools/train_expert.py` writes for a goal."""
    return Path(__file__).with_name(f"{goal}.npz")


@cache
def trained_weights(goal: str) -> dict[str, Any]:
    with np.load(weights_file(goal)) as file:
        return {name: file[name].astype(np.float32) for name in LAYERS}


def forward(mind: Any, stacks: int) -> float:
    """The value of the features in `mind.rows`."""
    dense(mind.rows, stacks, mind.first, mind.hidden)
    dense(mind.hidden, stacks, mind.second, mind.seen)
    pool(mind.seen, stacks, mind.pooled)
    dense(mind.pooled, 1, mind.third, mind.summary)
    level = (dot(mind.summary, mind.from_third) + dot(mind.pooled, mind.from_pool) + float(mind.offset[0])) / ONE**2
    # Never negative, and as exact for a thousandth of a move as for ten.
    root = (level + sqrt(level * level + 1)) / 2
    return root * root
