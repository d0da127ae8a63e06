"""What the yard's planner takes things to cost, in crane seconds. `tools/tune_yard.py` tunes them."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("weights.json")


class YardFactors(NamedTuple):
    # The block
    queue: float  # for each second of work that its crane has before it
    fill: float  # for a block that is full, and less by the square
    spread: float  # for a block that has all of the container's parcel
    # The way there, for each second of the gantry
    from_deep_sea: float
    from_other_call: float
    from_truck: float
    # The way to fetch it again, for each second of the gantry
    to_deep_sea: float
    to_other_call: float
    to_truck: float
    other_lot: float  # the share of a change of bay that is left if the bay has its parcel but not its lot
    # The bay
    off_centre: float  # for each slot from the middle of the block
    import_off_centre: float  # the same for a container that leaves by truck
    mixing: float  # for a bay in which all leave with another carrier
    lingering: float  # for each day by which a bay is kept from being empty
    cramped: float  # for a bay with no room for the rest of its parcel
    intruding: float  # for taking room that the bookings of another parcel need
    opening: float  # for new ground
    scarcity: float  # and more, the fewer pairs of slots are free
    splitting: float  # for a bay of 20 ft that breaks up a free pair
    # The stack
    blocker: float  # for a container that will have to be moved
    import_blocker: float  # the same, where only trucks would wait for that
    dwell_days: float  # for which a container is expected to wait for its truck, however long it has waited
    empty_stack: float
    loose_fit: float  # for a stack that could have taken a container that leaves much later
    shutting_out: float  # for closing a stack to all that are still booked in its parcel
    # The next job
    deep_sea_urgency: float  # for a ship that is about to stand still
    other_urgency: float
    truck_urgency: float
    truck_ageing: float  # for each second that it has waited
    # Idle time
    tidy_gain: float  # the least by which a move must lower the chance of a rehandle
    tidy_hours: float  # before a ship's time, from which the crane goes to other bays for it
    gather_slots: float  # the furthest that a stray container is carried


@cache
def tuned_factors() -> YardFactors:
    return YardFactors(**json.loads(FILE.read_text()))
