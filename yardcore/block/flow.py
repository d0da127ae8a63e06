"""What comes to a block, and when: the containers, and the vessels that take them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.block.ground import LENGTHS

DEFAULT_CUTS = (8000, 14_000, 20_000, 26_000)  # kg


class Call(NamedTuple):
    vessel: str
    time: datetime
    ports: tuple[str, ...] = ()  # in the order in which it reaches them


class Lot(NamedTuple):
    """Containers that may be loaded in any order among themselves."""

    turn: int  # its place in the loading order of all calls together: a lower one leaves first
    call: int  # its vessel's place among the calls
    vessel: str
    port: str
    length: int
    group: int  # of weight; a higher one is heavier


class Box(NamedTuple):
    name: str
    lot: Lot
    weight: float | None = None  # kg


class Arrival(NamedTuple):
    time: datetime
    box: Box


class Booking(NamedTuple):
    """One container as a list has it."""

    name: str
    arrival: datetime
    vessel: str | None
    port: str = ""
    length: int | None = 40
    group: int = 1
    weight: float | None = None
    cargo: str = "standard"
    # Only a working yard uses the rest. There, a container without a vessel leaves by truck.
    came_by: str | None = None  # the call that brings it; None for a truck
    pickup: datetime | None = None  # when its truck comes for it
    position: tuple[str, int, int] | None = None  # the block, bay and stack where it stands at the start


class SetAside(NamedTuple):
    name: str
    vessel: str | None
    reason: str


@dataclass(frozen=True)
class Flow:
    calls: tuple[Call, ...]  # in time order
    arrivals: tuple[Arrival, ...]  # in time order
    booked: Mapping[Lot, int]  # in the loading order. With those that will come late, which nobody knows beforehand.
    set_aside: tuple[SetAside, ...] = ()

    @classmethod
    def of(cls, bookings: Iterable[Booking], calls: Iterable[Call]) -> "Flow":
        """Among equal times, both keep the order in which they are given."""
        calls = tuple(sorted(calls, key=lambda call: call.time))
        place = {call.vessel: number for number, call in enumerate(calls)}
        if len(place) < len(calls):
            twice = Counter(call.vessel for call in calls).most_common(1)[0][0]
            raise YardError(f"Two calls are named {quoted(twice)}. Give each voyage a name of its own.")

        taken, set_aside = [], []
        for booking in bookings:
            if reason := _why_not_taken(booking, place):
                set_aside.append(SetAside(booking.name, booking.vessel, reason))
            else:
                taken.append(booking)

        lots, arrivals = _lots(taken, calls, place), []
        for booking, lot in zip(taken, lots, strict=True):
            if booking.arrival > calls[lot.call].time:
                set_aside.append(SetAside(booking.name, booking.vessel, "comes after its vessel"))
            else:
                arrivals.append(Arrival(booking.arrival, Box(booking.name, lot, booking.weight)))
        arrivals.sort(key=lambda arrival: arrival.time)
        return cls(calls, tuple(arrivals), Counter(sorted(lots)), tuple(set_aside))

    @property
    def containers(self) -> int:
        return len(self.arrivals) + len(self.set_aside)


def _why_not_taken(booking: Booking, place: Mapping[str, int]) -> str | None:
    if booking.cargo != "standard":
        return booking.cargo
    if booking.length not in LENGTHS:
        return f"{booking.length} ft long" if booking.length else "unknown length"
    if booking.vessel not in place:
        return "its vessel has no call" if booking.vessel else "no vessel"
    return None


def _lots(bookings: Sequence[Booking], calls: Sequence[Call], place: Mapping[str, int]) -> list[Lot]:
    """Each booking's lot. A vessel takes the later port first, then the shorter length, then the heavier group."""

    def loading_order(booking: Booking) -> tuple[int, int, str, int, int]:
        call = place[booking.vessel or ""]
        ports = calls[call].ports
        reached = ports.index(booking.port) if booking.port in ports else -1
        return call, -reached, booking.port, booking.length or 0, -booking.group

    keys = list(map(loading_order, bookings))
    lots = {}
    for turn, key in enumerate(sorted(set(keys))):
        call, _, port, length, lighter = key
        lots[key] = Lot(turn, call, calls[call].vessel, port, length, -lighter)
    return [lots[key] for key in keys]
