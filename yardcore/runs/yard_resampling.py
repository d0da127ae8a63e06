"""Makes many flows of one yard's traffic, and packs that traffic for an export's stamp."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import Any

from yardcore.base.errors import YardError
from yardcore.block.flow import Booking
from yardcore.block.resampling import MAX_CONTAINERS, packed_parts, read_packed
from yardcore.block.traffic import Chance
from yardcore.yard.traffic import Surprises, Traffic, TrueWeight, YardCall

FORMAT = 1


def reshuffled(traffic: Traffic, seed: int) -> Traffic:
    """The same containers, calls and trucks. Containers that come and leave in the same way change places.

    Drawing with replacement, as for a block, would bring trucks in the very same second, and so invent queues.
    """
    alike = defaultdict(list)
    for number, booking in enumerate(traffic.bookings):
        if not booking.position and (booking.came_by or booking.vessel):
            alike[booking.came_by, booking.vessel, booking.cargo].append(number)
    chance, bookings, moved_to = Chance(seed, "order"), list(traffic.bookings), {}
    for numbers in alike.values():
        for new, old in zip(numbers, chance.shuffled(numbers), strict=True):
            bookings[new], moved_to[old] = traffic.bookings[old]._replace(arrival=traffic.bookings[new].arrival), new
    surprises = replace(
        traffic.surprises,
        rolled=frozenset(moved_to.get(number, number) for number in traffic.surprises.rolled),
        true_weights={moved_to.get(number, number): own for number, own in traffic.surprises.true_weights.items()},
    )
    return replace(traffic, bookings=tuple(bookings), surprises=surprises)


def pack_traffic(traffic: Traffic) -> str:
    """Without the containers' numbers, and without those that were set aside."""
    if not 0 < (count := len(traffic.bookings)) <= MAX_CONTAINERS:
        raise YardError(f"A study needs 1 to {MAX_CONTAINERS:,} containers that a yard takes, not {count:,}.")
    _, *columns = zip(*traffic.bookings, strict=True)  # they compress better than rows
    times, rolled, weights = traffic.surprises.true_times, traffic.surprises.rolled, traffic.surprises.true_weights
    return packed_parts(FORMAT, traffic.calls, columns, traffic.start, times, sorted(rolled), sorted(weights.items()))


@lru_cache(maxsize=1)
def unpack_traffic(packed: str) -> Traffic:
    return read_packed(packed, FORMAT, _traffic)


def _traffic(parts: list[Any]) -> Traffic | None:
    call_rows, columns, start, times, rolled, weights = parts
    calls = [YardCall(name, datetime.fromisoformat(at), tuple(ports), *rest) for name, at, ports, *rest in call_rows]
    bookings = [_booking(number, *row) for number, row in enumerate(zip(*columns, strict=True), 1)]
    surprises = Surprises(
        {vessel: datetime.fromisoformat(time) for vessel, time in dict(times).items()},
        frozenset(rolled),
        {number: TrueWeight(*weight) for number, weight in weights},
    )
    traffic = Traffic.of(bookings, calls, start and datetime.fromisoformat(start))
    return replace(traffic, surprises=surprises) if bookings and not traffic.set_aside else None


def _booking(number: int, arrival: str, *rest: Any) -> Booking:
    *plain, pickup, position = rest
    booking = Booking(f"YC{number:05}", datetime.fromisoformat(arrival), *plain)
    return booking._replace(pickup=pickup and datetime.fromisoformat(pickup), position=position and tuple(position))
