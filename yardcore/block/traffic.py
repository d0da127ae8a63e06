"""A made-up flow from a seed: weekly services, trucks that come over the days before each call, and transshipment."""

import random
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from math import exp
from numbers import Real
from typing import NamedTuple, TypeVar

from yardcore.base.errors import check_number, wrong_type
from yardcore.block.flow import DEFAULT_CUTS, Booking, Call, Flow
from yardcore.block.ground import DEFAULT_WEEKS, MAX_WEEKS
from yardcore.model.scenario import check_seed

T = TypeVar("T")

START = datetime(2026, 1, 5)

_SHIPS = ("Albatross", "Cormorant", "Petrel", "Tern")
_PORTS = ("SGSIN", "KRPUS", "CNSHA", "AEJEA", "NLRTM", "DEHAM", "BEANR", "USNYC", "BRSSZ", "PLGDN", "SEGOT", "NOOSL")
_SERVICES = ((110, 170, 3, 5), (90, 150, 3, 5), (40, 75, 2, 3), (35, 65, 2, 3))  # least and most containers, then ports
_LENGTHS = {20: 0.39, 40: 0.58, 45: 0.03}
_TARE = {20: 2200, 40: 3800, 45: 4700}
_DWELL_DAYS, _DWELL_SPREAD = 5.5, 0.6  # the median, and the spread of its logarithm
_EMPTY_SHARE, _TRANSSHIPPED_SHARE = 0.12, 0.45


class _Service(NamedTuple):
    ship: str
    hour: int  # of the week
    containers: int
    ports: tuple[str, ...]


def made_up_flow(seed: int = 0, weeks: int = DEFAULT_WEEKS, cuts: Sequence[float] = DEFAULT_CUTS) -> Flow:
    """About 370 containers and four calls a week. The same seed gives the same flow everywhere."""
    check_cuts(cuts)
    chance, weeks = Chance(check_seed(seed)), check_number("Weeks", weeks, 1, MAX_WEEKS)
    services = [
        _Service(
            ship, 42 * place + chance.whole(0, 35), chance.whole(least, most), chance.ports(fewest_ports, most_ports)
        )
        for place, (ship, (least, most, fewest_ports, most_ports)) in enumerate(zip(_SHIPS, _SERVICES, strict=True))
    ]
    sailings = [
        (service, Call(f"{service.ship} {week}", START + timedelta(weeks=week + 1, hours=service.hour), service.ports))
        for week in range(1, weeks + 1)
        for service in services
    ]
    calls, bookings = [call for _, call in sailings], list[Booking]()
    for service, call in sailings:
        count = service.containers * chance.whole(85, 115) // 100
        bookings += _bookings(chance, call, count, calls, cuts)
    bookings.sort(key=lambda booking: (booking.arrival, chance.share()))
    return Flow.of((booking._replace(name=f"YC{number:05}") for number, booking in enumerate(bookings, 1)), calls)


def check_cuts(cuts: Sequence[float]) -> None:
    if not isinstance(cuts, Collection) or not all(isinstance(cut, Real) for cut in cuts):
        raise wrong_type("The cuts", cuts, "a list of weights in kg")


def _bookings(
    chance: "Chance", call: Call, count: int, calls: Sequence[Call], cuts: Sequence[float]
) -> Iterator[Booking]:
    for _ in range(count):
        days = chance.dwell_days(_DWELL_DAYS)
        arrival = call.time - timedelta(minutes=round(days * 24 * 60))
        if chance.share() < _TRANSSHIPPED_SHARE:  # it comes off the last ship before that, with many others
            earlier = bisect_right(calls, arrival, key=lambda other: other.time)
            arrival = calls[earlier - 1].time + timedelta(hours=2) if earlier else arrival
        length = chance.length()
        weight, port = chance.weight(length), chance.one_of(call.ports)
        yield Booking("", arrival, call.vessel, port, length, bisect_right(cuts, weight) + 1, weight)


class Chance:
    """Only `random()` is the same in every version of Python, so all else is made from it."""

    def __init__(self, seed: int, stream: str = "") -> None:
        """Each named stream of a seed is independent of the others."""
        self.share = random.Random(f"{seed} {stream}" if stream else seed).random

    def whole(self, least: int, most: int) -> int:
        return least + int(self.share() * (most - least + 1))

    def bell(self) -> float:
        return sum(self.share() for _ in range(12)) - 6

    def one_of(self, items: Sequence[T]) -> T:
        return items[self.whole(0, len(items) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.share())

    def ports(self, fewest: int, most: int) -> tuple[str, ...]:
        return tuple(self.shuffled(_PORTS)[: self.whole(fewest, most)])

    def dwell_days(self, median: float) -> float:
        return min(max(median * exp(_DWELL_SPREAD * self.bell()), 0.5), 20)

    def weight(self, length: int) -> float:
        load = 0 if self.share() < _EMPTY_SHARE else min(max(14_500 + 7000 * self.bell(), 1500), 26_000)
        return round(_TARE[length] + load, -1)

    def length(self) -> int:
        left = self.share()
        return next((length for length, share in _LENGTHS.items() if (left := left - share) < 0), 40)
