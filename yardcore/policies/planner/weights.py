"""The planner's tuned weights. `tools/tune_planner.py` writes the file that they come from."""

import json
from collections.abc import Sequence
from functools import cache
from math import sqrt
from pathlib import Path

from yardcore.policies.planner.outlook import ScoreFactors

FILE = Path(__file__).with_name("weights.json")
_DEAR = 5  # from this price of a rehandle on, the weights for the fewest rehandles do better


def regime(stacks: int, bookings: Sequence[int]) -> str:
    """Which set of weights to use: whether the bay has ample, middling or few stacks for these bookings."""
    if len(set(bookings)) <= 1.5 * stacks or len(bookings) <= 0.4 * stacks**2:
        return "ample"
    return "middling" if len(bookings) <= 0.5 * stacks**2 else "tight"


@cache
def weights_for(regime: str, price: int) -> ScoreFactors:
    tuned = json.loads(FILE.read_text())
    if price >= _DEAR:
        return ScoreFactors(**tuned["rehandles"][regime])
    # Between the two goals a blocker costs in step with the price, and trouble ahead a little more.
    ahead = sqrt(sqrt(price))
    scales = dict.fromkeys(("blocker", "blocker_gap", "blocker_early"), float(price)) | dict.fromkeys(
        ("summed", "worst", "dig_hope"), ahead
    )
    return ScoreFactors(**{name: value * scales.get(name, 1) for name, value in tuned["total"][regime].items()})
