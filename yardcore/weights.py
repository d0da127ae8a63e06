"""The planner's tuned weights. `tuning/tune.py` writes the file that they come from."""

import json
from functools import cache
from pathlib import Path

from yardcore.rules.outlook import Weights

FILE = Path(__file__).with_name("weights.json")
_DEAR = 5  # from this price of a rehandle on, the weights for the fewest rehandles do better


def regime(stacks: int, groups: int) -> str:
    """With few weight groups it is room that runs short, and with many it is stacks."""
    return "few groups" if groups <= 1.5 * stacks else "many groups"


@cache
def weights_for(regime: str, price: int) -> Weights:
    tuned = json.loads(FILE.read_text())
    if price >= _DEAR:
        return Weights(**tuned["rehandles"][regime])
    weights = tuned["total"][regime]
    return Weights(**{name: value * price if "blocker" in name else value for name, value in weights.items()})
