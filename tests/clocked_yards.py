"""Small working yards for tests. Times are seconds after `ZERO`."""

import random
from dataclasses import replace
from datetime import datetime, timedelta

from yardcore.block.flow import Booking
from yardcore.block.ground import parse_ground
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.traffic import CALL_KINDS, Surprises, Traffic, TrueWeight, YardCall

ZERO = datetime(2026, 3, 2)
HOUR, DAY = 3600, 86_400


def at(seconds):
    return ZERO + timedelta(seconds=seconds)


def since_zero(time):
    return round((time - ZERO).total_seconds(), 3)


def site_of(*grounds, **settings):
    return replace(Site.of([parse_ground(ground) for ground in grounds or ["4x3x3"]]), **settings)


def box(name, arrival=0, vessel=None, pickup=None, length=20, **fields):
    return Booking(name, at(arrival), vessel, length=length, pickup=None if pickup is None else at(pickup), **fields)


def call(vessel, time, **fields):
    return YardCall(vessel, at(time), **fields)


def traffic_of(bookings, calls=(), start=None, **surprises):
    traffic = Traffic.of(bookings, calls, None if start is None else at(start))
    return replace(traffic, surprises=Surprises(**surprises))


def timetable(run):
    """The kind, container, start and end of each move."""
    return [
        (step.move.kind.value, step.move.box.name, since_zero(step.time), since_zero(step.end)) for _, step in run.moves
    ]


def tight_yard(seed):
    """Traffic with every surprise, and a site too small for it. Times lie on a coarse grid, so that many are equal."""
    draw = random.Random(seed)
    zoned = BlockPlan("A", parse_ground("6x3x4"), (Zone("reefer", 5, 6),))
    others = (BlockPlan("B", parse_ground("5x4x3")), BlockPlan("C", parse_ground("2x2x5")))
    site = Site((zoned, *others[: seed % 3]), tractors=draw.choice([1, 2, 4]), tower=draw.choice([1, 2, 3]))

    def moment():
        return draw.randrange(4) * DAY + draw.randrange(8) * 120

    calls = [
        call(f"V{n}", DAY + moment(), ports=("P", "Q"), kind=draw.choice(CALL_KINDS), service=draw.choice(["x", "y"]))
        for n in range(7)
    ]
    start, bookings = draw.choice([None, 0, 2 * DAY]), []
    for n in range(80):
        comes, leaves = sorted([moment(), moment() + DAY], reverse=draw.random() < 0.05)
        carrier, onward = sorted(draw.sample(calls, 2), key=lambda call: call.time, reverse=draw.random() < 0.05)
        vessel = draw.choice([onward.vessel, onward.vessel, None])
        booking = box(f"C{n % 75}", comes, vessel, None if vessel or n % 17 == 0 else leaves, draw.choice([20, 40, 45]))
        booking = booking._replace(
            port=draw.choice("PQ"),
            group=draw.randint(1, 3),
            cargo=draw.choices(["standard", "reefer", "dangerous"], [12, 2, 1])[0],
            came_by=draw.choice([None, carrier.vessel]),
        )
        if start is not None and n < 6:
            booking = booking._replace(length=20, cargo="standard", came_by=None, position=("A", 1, 1 + n % 3))
        bookings.append(booking)
    shifts = [timedelta(hours=hours) for hours in (48, 24, 0.1, -0.1)]
    return traffic_of(
        bookings,
        calls,
        start,
        true_times={late.vessel: late.time + draw.choice(shifts) for late in draw.sample(calls, 3)},
        rolled=frozenset(draw.sample(range(80), 12)),
        true_weights={n: TrueWeight(draw.randint(1, 3), None) for n in draw.sample(range(80), 16)},
    ), site
