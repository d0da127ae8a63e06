"""What the planner takes things to cost, in gate seconds. `tools/tune_block.py` finds them."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("weights.json")


class CostFactors(NamedTuple):
    ship: float  # one second for which a ship waits
    parcel_share: float  # of a bay's capacity, that one parcel may take
    centre: float  # for each container to come and each slot away from where the others will arrive
    crowding: float  # for each container that a bay is expected to have too many
    margin: float  # spare room wanted, per root of the containers still to come
    pace: float  # a parcel's containers come late if this is above 1, and early if below
    mixing: float  # for each pair of lots that will share a bay
    opening: float  # for new ground
    scarcity: float  # and more, the fewer pairs of slots are free
    splitting: float  # for a bay of 20 ft that breaks up a free pair
    lingering: float  # for each call by which a bay is kept from being empty
    blocker: float  # for a container that lies in the way


@cache
def tuned_weights() -> CostFactors:
    return CostFactors(**json.loads(FILE.read_text()))
