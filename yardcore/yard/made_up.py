"""Made-up traffic from a seed: weekly ships and trains, with exports, imports and transshipment between them."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import accumulate
from math import sqrt
from typing import NamedTuple

from yardcore.base.errors import YardError, check_number
from yardcore.base.words import plural
from yardcore.block.flow import DEFAULT_CUTS, Booking
from yardcore.block.ground import MAX_WEEKS
from yardcore.block.traffic import START, Chance, check_cuts
from yardcore.model.scenario import check_seed
from yardcore.yard.limits import DEFAULT_YARD_WEEKS, MAX_YARD_CONTAINERS, VOLUMES, check_decimal
from yardcore.yard.site import STANDARD
from yardcore.yard.traffic import Traffic, YardCall


class _ServicePlan(NamedTuple):
    """A weekly service at volume 1."""

    kind: str
    loads: int
    by_call: float  # the share of its loads that another call brings; trucks bring the rest
    imports: int  # which it discharges for trucks
    ports: tuple[int, int]  # the fewest and the most


# These fill two blocks of 40x6x5 to about 46% at the peak. From about 52% on, `segregate` may overflow.
_PLANS = (
    _ServicePlan("deep-sea", 190, 0.3, 170, (3, 5)),
    _ServicePlan("feeder", 70, 0.6, 50, (2, 3)),
    _ServicePlan("deep-sea", 160, 0.3, 150, (3, 5)),
    _ServicePlan("train", 40, 1, 0, (0, 0)),
    _ServicePlan("feeder", 60, 0.6, 40, (2, 3)),
)
_NAMES = (  # a row for each round of those plans
    ("Albatross", "Petrel", "Cormorant", "North train", "Tern"),
    ("Pelican", "Puffin", "Gannet", "South train", "Plover"),
    ("Shearwater", "Dunlin", "Fulmar", "East train", "Avocet"),
    ("Osprey", "Curlew", "Heron", "West train", "Eider"),
    ("Kittiwake", "Teal", "Skua", "Coast train", "Grebe"),
    ("Guillemot", "Snipe", "Razorbill", "Valley train", "Egret"),
)
_WEEKLY_CONTAINERS = sum(plan.loads + plan.imports for plan in _PLANS)
_EXPORT_DAYS, _IMPORT_DAYS, _TRANSSHIPMENT_DAYS = 4.5, 3.5, 4  # the median dwell times
_REEFER_SHARE, _DANGEROUS_SHARE = 0.05, 0.02
_HOUR = timedelta(hours=1)
_CUT_OFF = 6 * _HOUR  # before a call, for its exports
_RELEASE = 12 * _HOUR  # after a call, for its imports
_CONNECTION = 24 * _HOUR  # the least between two calls that share a container

# How busy the gate is: by the hour from midnight, and by the day from Monday.
_BY_HOUR = (1, 1, 1, 1, 2, 5, 10, 14, 16, 16, 15, 15, 16, 18, 18, 16, 13, 10, 7, 5, 3, 2, 1, 1)
_BY_DAY = (20, 20, 20, 20, 18, 6, 1)
_TRUCKS_BEFORE = (0, *accumulate(day * hour for day in _BY_DAY for hour in _BY_HOUR))  # each hour of the week


def made_up_traffic(
    seed: int = 0, weeks: int = DEFAULT_YARD_WEEKS, volume: float = 1, cuts: Sequence[float] = DEFAULT_CUTS
) -> Traffic:
    """At volume 1, four ships and a train a week. The same seed gives the same traffic everywhere."""
    check_cuts(cuts)
    seed = check_seed(seed)
    check_size(weeks, volume)
    rounds = min(max(round(sqrt(volume)), 1), len(_NAMES))  # more volume brings both more services and larger calls
    sailings = sorted(_sailings(seed, weeks, rounds), key=lambda sailing: sailing[1].time)
    calls, bookings = [call for _, call in sailings], list[Booking]()
    for plan, call in sailings:
        chance = Chance(seed, call.vessel)
        size = volume / rounds * chance.whole(85, 115) / 100
        bookings += (_load(chance, call, plan.by_call, calls, cuts) for _ in range(round(plan.loads * size)))
        bookings += (_import(chance, call, cuts) for _ in range(round(plan.imports * size)))
    in_order = sorted(Chance(seed, "discharge").shuffled(bookings), key=lambda booking: booking.arrival)
    return Traffic.of((booking._replace(name=f"YC{number:05}") for number, booking in enumerate(in_order, 1)), calls)


def check_size(weeks: int, volume: float) -> None:
    """Refuses too much traffic before any is made."""
    check_number("Weeks", weeks, 1, MAX_WEEKS)
    check_decimal("Volume", volume, *VOLUMES)
    if (expected := round(_WEEKLY_CONTAINERS * weeks * volume)) > MAX_YARD_CONTAINERS:
        raise YardError(
            f"{plural(weeks, 'week')} at volume {volume:g} would bring about {expected:,} containers, "
            f"and a yard takes at most {MAX_YARD_CONTAINERS:,}."
        )


def _sailings(seed: int, weeks: int, rounds: int) -> Iterator[tuple[_ServicePlan, YardCall]]:
    """A service keeps its hour and its ports at every volume."""
    hours_each = 7 * 24 // len(_PLANS)
    for names in _NAMES[:rounds]:
        for place, (name, plan) in enumerate(zip(names, _PLANS, strict=True)):
            chance = Chance(seed, name)
            hour, ports = hours_each * place + chance.whole(0, hours_each - 7), chance.ports(*plan.ports)
            for week in range(1, weeks + 1):
                time = START + timedelta(weeks=week + 1, hours=hour)
                yield plan, YardCall(f"{name} {week}", time, ports, plan.kind, name)


def _load(chance: Chance, call: YardCall, by_call: float, calls: Sequence[YardCall], cuts: Sequence[float]) -> Booking:
    """An export or a transshipment. Trucks bring what no earlier call could."""
    inbound = _inbound(chance, call, calls) if chance.share() < by_call else None
    arrival = inbound.time if inbound else _truck_time(call.time - _CUT_OFF, -chance.dwell_days(_EXPORT_DAYS))
    port = chance.one_of(call.ports) if call.ports else ""
    return Booking("", arrival, call.vessel, port, *_contents(chance, cuts), inbound.vessel if inbound else None)


def _inbound(chance: Chance, call: YardCall, calls: Sequence[YardCall]) -> YardCall | None:
    latest = call.time - max(timedelta(days=chance.dwell_days(_TRANSSHIPMENT_DAYS)), _CONNECTION)
    earlier = (calls[n] for n in reversed(range(bisect_right(calls, latest, key=lambda other: other.time))))
    if call.kind == "train":
        return next((other for other in earlier if other.kind != "train"), None)
    return next((other for other in earlier if other.service != call.service), None)


def _import(chance: Chance, call: YardCall, cuts: Sequence[float]) -> Booking:
    pickup = _truck_time(call.time + _RELEASE, chance.dwell_days(_IMPORT_DAYS))
    return Booking("", call.time, None, "", *_contents(chance, cuts), call.vessel, pickup)


def _contents(chance: Chance, cuts: Sequence[float]) -> tuple[int, int, float, str]:
    """A container's length, group, weight and cargo."""
    length, cargo, drawn = chance.length(), STANDARD, chance.share()
    if drawn < _REEFER_SHARE:
        length, cargo = 40, "reefer"
    elif drawn < _REEFER_SHARE + _DANGEROUS_SHARE:
        length, cargo = 20, "dangerous"
    weight = chance.weight(length)
    return length, bisect_right(cuts, weight) + 1, weight, cargo


def _truck_time(since: datetime, days: float) -> datetime:
    """So many days later, on a clock that runs as fast as the gate is busy. Few trucks come at night or on Sunday."""
    a_week = _TRUCKS_BEFORE[-1]
    weeks, hour = divmod((since - START) // _HOUR, 7 * 24)
    more_weeks, trucks = divmod(_TRUCKS_BEFORE[hour] + days / 7 * a_week, a_week)
    hour = min(bisect_right(_TRUCKS_BEFORE, trucks), 7 * 24) - 1
    within = (trucks - _TRUCKS_BEFORE[hour]) / (_TRUCKS_BEFORE[hour + 1] - _TRUCKS_BEFORE[hour])
    return START + timedelta(weeks=weeks + more_weeks, hours=hour, seconds=int(3600 * within))
