"""All that comes to a yard: the plan, and apart from it what turns out otherwise."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from yardcore.base.errors import YardError, check_choice, quoted
from yardcore.block.flow import Booking, SetAside
from yardcore.block.ground import LENGTHS

SHIPS = ("deep-sea", "feeder")  # these take their containers in the loading order, and count in the totals
CALL_KINDS = (*SHIPS, "barge", "train")


class YardCall(NamedTuple):
    """A block's `Call`, with what a yard must know besides."""

    vessel: str
    time: datetime
    ports: tuple[str, ...] = ()  # in the order in which it reaches them
    kind: str = "deep-sea"
    service: str = ""  # a booking that misses this call goes to the next one of the same service


class TrueWeight(NamedTuple):
    group: int
    weight: float | None  # kg


@dataclass(frozen=True)
class Surprises:
    """What a strategy learns late. A booking is given by its place in `Traffic.bookings`."""

    true_times: Mapping[str, datetime] = field(default_factory=dict)  # by vessel
    rolled: frozenset[int] = frozenset()  # known when their ship begins to load
    true_weights: Mapping[int, TrueWeight] = field(default_factory=dict)  # known then too
    notice: timedelta = timedelta(hours=24)  # a ship's true time is known so long before it was due


@dataclass(frozen=True)
class Traffic:
    calls: tuple[YardCall, ...]  # in the order of their planned times
    bookings: tuple[Booking, ...]  # in the order of discharge; those with a position from the ground up
    set_aside: tuple[SetAside, ...] = ()
    surprises: Surprises = field(default_factory=Surprises)
    start: datetime | None = None  # when the containers with a position stood there

    @classmethod
    def of(cls, bookings: Iterable[Booking], calls: Iterable[YardCall], start: datetime | None = None) -> "Traffic":
        """Sets aside what no yard of ours can stack. Among equal times, the calls keep their order."""
        bookings, calls = list(bookings), list(calls)
        times = [start, *(call.time for call in calls), *(t for b in bookings for t in (b.arrival, b.pickup))]
        if len({time.utcoffset() is None for time in times if time}) > 1:
            raise YardError("Some times have a time zone and some have none. Give all of them one, or none.")
        calls = tuple(sorted(calls, key=lambda call: call.time))
        names = Counter(call.vessel for call in calls)
        if twice := next((name for name, count in names.items() if count > 1), None):
            raise YardError(f"Two calls are named {quoted(twice)}. Give each voyage a name of its own.")
        for call in calls:
            check_choice("The kind of a call", call.kind, CALL_KINDS)
        taken, set_aside = [], []
        for booking in bookings:
            if booking.position and not start:
                raise YardError("A yard that is not empty needs the time at which it starts.")
            if reason := _why_not_taken(booking, names):
                set_aside.append(SetAside(booking.name, booking.vessel, reason))
            else:
                taken.append(booking)
        return cls(calls, tuple(taken), tuple(set_aside), start=start)

    @property
    def containers(self) -> int:
        return len(self.bookings) + len(self.set_aside)


def _why_not_taken(booking: Booking, calls: Mapping[str, int]) -> str | None:
    if booking.length not in LENGTHS:
        return f"{booking.length} ft long" if booking.length else "unknown length"
    if booking.vessel and booking.vessel not in calls:
        return "its vessel has no call"
    if booking.came_by and booking.came_by not in calls:
        return "the vessel that brings it has no call"
    return None
