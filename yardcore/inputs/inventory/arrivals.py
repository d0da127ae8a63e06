"""An inventory, the containers that arrive at it and those that are booked, all in the inventory's terms."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from math import isnan
from typing import NamedTuple

from yardcore.base.disk import typed_path
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.block.flow import DEFAULT_CUTS, Booking
from yardcore.block.ground import LENGTHS
from yardcore.inputs.block.listed import ASSUMED_LENGTH, calls_in
from yardcore.inputs.block_request import read_grouping
from yardcore.inputs.fields import Typed, given, read_list_options
from yardcore.inputs.inventory.arrival_calls import CallMatcher
from yardcore.inputs.inventory.arrival_lists import (
    ONE_CONTAINER,
    ComingList,
    read_coming,
    typed_container,
    visits_in,
    with_voyage,
)
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.inputs.inventory.saved_table import SavedTable, saved_table
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.cuts import Grouping
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.reading import manifest_paths
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.yard.routes import with_routes
from yardcore.yard.advice import PlaceAdvice, advise_places
from yardcore.yard.site import STANDARD
from yardcore.yard.traffic import Traffic

_GONE = ("departed", "cancelled")


class Newcomer(NamedTuple):
    listed: Container  # as its own list has it, with its weight in the inventory's unit
    booking: Booking
    refusal: str = ""  # why no place is looked for
    cells: dict[str, str] | None = None  # of its row, by `heading_key`
    expected_row: int | None = None  # the inventory's row that announced it
    call_time: datetime | None = None  # None where it is only assumed
    size_code: str = ""  # as it was typed


@dataclass(frozen=True)
class PlaceRequest:
    inventory: Inventory
    table: SavedTable | None  # the inventory's, if it is one
    traffic: Traffic  # the inventory's with the bookings and the new calls, and without the newcomers
    newcomers: tuple[Newcomer, ...]
    typed: Typed
    understood: tuple[str, ...]  # beyond the inventory's own notes
    warnings: tuple[str, ...]

    @classmethod
    def read(
        cls, inventory: Inventory, typed: Typed, arrivals: str = "", bookings: str = "", one: Typed | None = None
    ) -> "PlaceRequest":
        """The inventory was read from `typed`. `one` has those of `ONE_CONTAINER`, in place of a list of arrivals."""
        one = one or {}
        if arrivals and (stray := next((name for name in ONE_CONTAINER if given(one, name)), None)):
            raise YardError(f"{option(stray)} is for one container, so it does not go with a list of arrivals.")
        options = read_list_options(typed)
        table = saved_table(manifest_paths(given(typed, "manifest")), options)
        context = inventory.source, table, options
        coming = read_coming(manifest_paths(arrivals), *context) if arrivals else typed_container(one, *context)
        booked = read_coming(manifest_paths(bookings), *context) if bookings else ComingList([], None)
        gate = _Gate(inventory, table, typed)
        announced = gate.in_own_terms(booked)
        newcomers = gate.newcomers(coming, announced)
        traffic = gate.traffic(newcomers, announced)
        understood = (*coming.understood, *booked.understood, *gate.notes.understood)
        warnings = (*coming.warnings, *booked.warnings, *gate.notes.warnings)
        return cls(inventory, table, traffic, tuple(newcomers), typed, understood, warnings)

    def advise(self) -> list[PlaceAdvice]:
        """For each newcomer."""
        taken = [newcomer.booking for newcomer in self.newcomers if not newcomer.refusal]
        found = iter(advise_places(self.inventory.site, self.traffic, taken, self.inventory.doubtful_bays))
        return [PlaceAdvice(new.booking, refusal=new.refusal) if new.refusal else next(found) for new in self.newcomers]


class _Gate:
    """Turns listed containers into bookings of the inventory's traffic."""

    def __init__(self, inventory: Inventory, table: SavedTable | None, typed: Typed) -> None:
        assert inventory.traffic.start
        self.notes, self._inventory, self._start = Notes(), inventory, inventory.traffic.start
        self._unit, self._listed = inventory.source.unit, visits_in(inventory.source)
        call_table = typed_path(calls) if (calls := given(typed, "calls")) else None
        entries = calls_in(call_table, [self._start], read_list_options(typed), Notes(), for_yard=True)
        named = [with_voyage(box, table) for box in self._listed] if table else self._listed
        self._calls = CallMatcher(inventory.traffic, named, entries, self.notes)
        self._group_of = _grouper(inventory, read_grouping(typed))
        self._has_lengths = any(box.length for box in self._listed)
        self._here: dict[str, Container] = {}
        self._expected: dict[str, Container] = {}
        for box in self._listed:
            if box.state == "departed" or not (key := _key(box.name)):
                continue
            if box.position and box.state != "expected":
                self._here[key] = box
            elif box.state != "cancelled":  # it may have passed the gate, but it has no place yet
                self._expected[key] = box

    def in_own_terms(self, coming: ComingList) -> list[Container]:
        """With their weights in the inventory's unit."""
        if any(not isnan(box.weight) for box in coming.containers) and bool(coming.unit) != bool(self._unit):
            raise YardError("One list has weights and the other has indices, so their groups cannot be cut alike.")
        scale = KILOGRAMS[coming.unit] / KILOGRAMS[self._unit] if coming.unit and self._unit else 1
        return [box._replace(weight=round(box.weight * scale, 6)) for box in coming.containers]

    def newcomers(self, coming: ComingList, announced: Sequence[Container]) -> list[Newcomer]:
        booked = {_key(box.name): box for box in announced if box.state not in _GONE and _key(box.name)}
        found, seen = [], set()
        for box in self.in_own_terms(coming):
            key, cells = _key(box.name), coming.table.by_heading(box.row) if coming.table else None
            if expected := self._expected.get(key):
                self._warn_of_changes(box, expected)
                box = _completed(box, expected)
            box = with_routes([_completed(box, booked[key]) if key in booked else box])[0]
            if key in self._here:
                refusal = f"It is in the yard already, by row {self._here[key].row:,} of the inventory."
            else:
                refusal = "It is listed twice." if key in seen else self._why_not_taken(box)
            if refusal:
                found.append(Newcomer(box, Booking(box.name, self._start, box.vessel, length=box.length), refusal))
                continue
            if key:
                seen.add(key)
            else:
                box = box._replace(name=f"arrival {box.name}")  # the inventory may have a #1 too
            booking = self._booking(box)
            if booking.vessel and self._calls.takes_in_order(booking.vessel) and isnan(box.weight):
                found.append(Newcomer(box, booking, "It has no weight, and a ship is loaded by weight."))
                continue
            call_time = self._calls.time_of(booking.vessel) if booking.vessel else None
            if call_time and call_time < booking.arrival:
                self.notes.warn(
                    "These come after their vessel's time, and are placed as if it waited", quoted(box.name)
                )
            if box.hold:
                self.notes.warn("These are on hold, but are stacked with the rest", quoted(box.name))
            expected_row = expected.row if expected else None
            found.append(Newcomer(box, booking, "", cells, expected_row, call_time, coming.size_code))
        return found

    def traffic(self, newcomers: Sequence[Newcomer], announced: Sequence[Container]) -> Traffic:
        come = {_key(new.booking.name) for new in newcomers if not new.refusal} - {""}
        own = [b for b in self._inventory.traffic.bookings if b.position or _key(b.name) not in come]
        known = come | self._here.keys() | self._expected.keys()
        numbered, unnumbered = [], []
        for box in with_routes(announced):
            if box.vessel and _key(box.name) not in known and not self._why_not_taken(box):
                if key := _key(box.name):
                    known.add(key)
                    numbered.append(self._booking(box))
                else:
                    unnumbered.append(self._booking(box))
        named = {_key(box.name) for box in announced} - {""}
        others = [b for b in (*own, *(n.booking for n in newcomers if not n.refusal)) if _key(b.name) not in named]
        to_come = numbered + _not_yet_come(unnumbered, others)
        if announced:
            self.notes.understood.append(
                f"Of {plural(len(announced), 'booking')}, {len(to_come):,} are still to come for a call, and count."
            )
        return Traffic.of([*own, *to_come], self._calls.calls(), self._start)

    def _why_not_taken(self, box: Container) -> str:
        if box.state in _GONE or box.category == "remain on board":
            return f"Its row says {box.state if box.state in _GONE else box.category}."
        if box.cargo == "out-of-gauge":
            return "It is out of gauge, and so is not stacked."
        if box.length not in LENGTHS and (box.length or self._has_lengths):
            return f"It is {box.length} ft long, and no bay takes that." if box.length else "Its length is not given."
        if not box.vessel and not (box.leaves_by or box.departure or box.category in ("import", "storage")):
            return "It has no vessel, and is not marked as an import."
        return ""

    def _booking(self, box: Container) -> Booking:
        vessel = self._calls.vessel(box) if box.vessel else None
        port = self._calls.port(vessel, box.port) if vessel else ""
        is_weighed = not isnan(box.weight)
        kg = round(box.weight * KILOGRAMS[self._unit], 3) if self._unit and is_weighed else None
        group = self._group_of(kg or box.weight) if is_weighed else 1
        arrival = self._calls.on_the_clock(box.arrival) if box.arrival else self._start
        return Booking(box.name, arrival, vessel, port, box.length or ASSUMED_LENGTH, group, kg, box.cargo or STANDARD)

    def _warn_of_changes(self, box: Container, expected: Container) -> None:
        for fact in ("weight", "length", "vessel", "port", "cargo"):
            new, old = getattr(box, fact), getattr(expected, fact)
            if new and old and str(new) != "nan" and str(new).casefold() != str(old).casefold():
                what = "The inventory's row says otherwise, and the arrival's own facts count"
                self.notes.warn(what, f"the {fact} of {quoted(box.name)}")


def _key(name: str) -> str:
    """Empty for a container without a number."""
    return "" if name.startswith("#") else plain_number(name)


def _completed(box: Container, earlier: Container) -> Container:
    """What its arrival does not say is taken from the row that announced it."""
    facts = ["length", "cargo", "hold"]
    if box.cargo == STANDARD and earlier.cargo:
        box = box._replace(cargo=earlier.cargo)  # a size code alone says standard of dangerous cargo too
    if box.category != "import":
        facts += ["port"] if box.vessel else ["vessel", "vessel_time", "port", "category", "leaves_by"]
    known = {fact: getattr(earlier, fact) for fact in facts if not getattr(box, fact)}
    return box._replace(weight=earlier.weight if isnan(box.weight) else box.weight, **known)


def _not_yet_come(unnumbered: Sequence[Booking], come: Sequence[Booking]) -> list[Booking]:
    """Each container that has come strikes off a booking like it: of its weight group, or failing that of any."""
    left = list(unnumbered)
    unmatched = Counter((b.vessel, b.port, b.length, b.group) for b in come)
    for by_group in (True, False):
        kept = []
        for booking in left:
            kind = booking.vessel, booking.port, booking.length, booking.group if by_group else 0
            if unmatched[kind]:
                unmatched[kind] -= 1
            else:
                kept.append(booking)
        left, unmatched = kept, Counter((*kind[:3], 0) for kind in unmatched.elements())
    return left


def _grouper(inventory: Inventory, grouping: Grouping) -> Callable[[float], int]:
    """The group of a weight in kg, or of an index, as the inventory's own were cut."""
    unit, listed = inventory.source.unit, visits_in(inventory.source)
    if unit and not grouping.is_given:
        return lambda weight: bisect_right(DEFAULT_CUTS, weight) + 1
    scale = KILOGRAMS[unit] if unit else 1
    weights = [box.weight for box in listed if not isnan(box.weight)] or [1]
    if grouping.cuts:
        cuts = [round(cut * scale, 3) for cut in grouping.of(weights, unit).cuts]
        return lambda weight: bisect_right(cuts, weight) + 1
    if not grouping.nci:
        return int
    weight_of = {box.name: box.weight * scale for box in listed if not isnan(box.weight)}
    known = sorted((weight_of[b.name], b.group) for b in inventory.traffic.bookings if b.name in weight_of) or [(0, 1)]
    return lambda weight: known[max(bisect_right(known, weight + 0.001, key=lambda pair: pair[0]) - 1, 0)][1]
