"""All that comes to a yard: the plan, and apart from it what turns out otherwise."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import pairwise
from numbers import Integral, Real
from typing import NamedTuple

from yardcore.base.errors import YardError, check_list, check_type, quoted
from yardcore.block.flow import Booking, SetAside
from yardcore.block.ground import LENGTHS

SHIPS = ("deep-sea", "feeder")  # these take their containers in the loading order, and count in the totals
CALL_KINDS = (*SHIPS, "barge", "train")

_READY_MADE = "those of a Traffic from read_traffic or made_up_traffic"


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

    def __post_init__(self) -> None:
        """Only the types, since traffic is often copied. `check_traffic` does the rest."""
        for name, kind in (("calls", YardCall), ("bookings", Booking), ("set_aside", SetAside)):
            object.__setattr__(self, name, check_list(f"A traffic's {name}", getattr(self, name), _READY_MADE, kind))
        check_type("A traffic's surprises", self.surprises, Surprises, "those of a Traffic from with_surprises")
        check_type("A traffic's start", self.start, datetime | None, "a datetime")

    @classmethod
    def of(cls, bookings: Iterable[Booking], calls: Iterable[YardCall], start: datetime | None = None) -> "Traffic":
        """Sets aside what no yard of ours can stack. Among equal times, the calls keep their order."""
        bookings = check_list("The bookings", bookings, _READY_MADE, Booking)
        calls = check_list("The calls", calls, _READY_MADE, YardCall)
        _check_fields(bookings, calls, start)
        calls, names = tuple(sorted(calls, key=lambda call: call.time)), {call.vessel for call in calls}
        taken, set_aside = [], []
        for booking in bookings:
            if reason := _why_not_taken(booking, names):
                set_aside.append(SetAside(booking.name, booking.vessel, reason))
            else:
                taken.append(booking)
        return cls(calls, tuple(taken), tuple(set_aside), start=start)

    @property
    def containers(self) -> int:
        return len(self.bookings) + len(self.set_aside)


def check_traffic(traffic: Traffic) -> None:
    """For traffic that may have been built or changed by hand, and so not by `Traffic.of`."""
    check_type("The traffic", traffic, Traffic, "a Traffic, from read_traffic or made_up_traffic")
    _check_fields(traffic.bookings, traffic.calls, traffic.start)
    if any(first.time > second.time for first, second in pairwise(traffic.calls)):
        raise YardError("A traffic's calls must be in the order of their times.")
    names = {call.vessel for call in traffic.calls}
    for booking in traffic.bookings:
        if reason := _why_not_taken(booking, names):
            raise YardError(f"The booking {quoted(booking.name)} cannot be run: {reason}.")
    if max([*traffic.surprises.rolled, *traffic.surprises.true_weights], default=-1) >= len(traffic.bookings):
        raise YardError("The surprises are for other bookings. Change the bookings first, and add surprises then.")


def _check_fields(bookings: Sequence[Booking], calls: Sequence[YardCall], start: datetime | None) -> None:
    check_type("A traffic's start", start, datetime | None, "a datetime")
    for call in calls:
        check_type("A call's vessel", call.vessel, str, "text")
        check_type("A call's time", call.time, datetime, "a datetime")
        if call.kind not in CALL_KINDS:
            raise YardError(f"The kind of a call must be one of {', '.join(CALL_KINDS)}, not {quoted(call.kind)}.")
    time_or_none, number_or_none, whole = datetime | None, float | Real | None, int | Integral
    for booking in bookings:
        check_type("A booking's name", booking.name, str, "text")
        check_type("A booking's arrival", booking.arrival, datetime, "a datetime")
        check_type("A booking's pickup", booking.pickup, time_or_none, "a datetime")
        check_type("A booking's group", booking.group, whole, "a whole number")
        check_type("A booking's weight", booking.weight, number_or_none, "a number")
        if booking.position and not start:
            raise YardError("A yard that is not empty needs the time at which it starts.")
    times = [start, *(call.time for call in calls), *(t for b in bookings for t in (b.arrival, b.pickup))]
    if len({time.utcoffset() is None for time in times if time}) > 1:
        raise YardError("Some times have a time zone and some have none. Give all of them one, or none.")
    names = Counter(call.vessel for call in calls)
    if twice := next((name for name, count in names.items() if count > 1), None):
        raise YardError(f"Two calls are named {quoted(twice)}. Give each voyage a name of its own.")


def _why_not_taken(booking: Booking, calls: Collection[str]) -> str | None:
    if booking.length not in LENGTHS:
        return f"{booking.length} ft long" if booking.length else "unknown length"
    if booking.vessel and booking.vessel not in calls:
        return "its vessel has no call"
    if booking.came_by and booking.came_by not in calls:
        return "the vessel that brings it has no call"
    return None
