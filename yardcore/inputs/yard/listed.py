"""Turns a container list into a yard's traffic, and notes all that had to be assumed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import zip_longest
from math import inf, isnan
from pathlib import Path

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.block.flow import Booking, SetAside
from yardcore.inputs.block.listed import (
    MAX_CONTAINERS,
    calls_in,
    set_aside_warnings,
    weight_groups,
    with_lengths_and_ports,
)
from yardcore.inputs.block.schedule import with_port_names
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.cuts import Grouping
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.omissions import Omission, by_reason, reasons_text
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.status import hold_warnings, position_warnings, why_not_loaded
from yardcore.inputs.lists.warning_order import by_importance
from yardcore.inputs.yard.calls import Timetable, timetable
from yardcore.inputs.yard.routes import on_one_clock, with_routes, with_trucks
from yardcore.yard.traffic import SHIPS, Surprises, Traffic, TrueWeight, YardCall

# The readers' remarks on the order of arrival and on who has left, which a yard settles by its own rules.
_NOT_FOR_A_YARD = re.compile(r"^Arrivals in the order|and so put last|^No arrival time for|is taken as a plan, not as")


def listed_traffic(
    source: ContainerList, grouping: Grouping, call_table: Path | None, options: ListOptions
) -> tuple[Traffic, list[str], list[str], list[Omission]]:
    """Returns the traffic, the notes on what was understood, the warnings, and the rows that were left out."""
    source, notes = source.as_read or source, Notes()
    boxes, left_out = _for_the_yard(source.containers, options)
    boxes = with_routes(boxes)
    arrivals = [box.arrival or (box.yard.inbound.time if box.yard.inbound else None) for box in boxes]
    entries = calls_in(call_table, arrivals, options, notes, for_yard=True)
    boxes, entries = on_one_clock(with_trucks(boxes, entries, notes), entries, notes)
    boxes = with_lengths_and_ports(with_port_names(boxes), notes)
    traffic = traffic_of(boxes, timetable(boxes, entries, notes), source.unit, grouping, notes)
    if not traffic.bookings:
        raise YardError(f"Nothing in this list can be run. {reasons_text(by_reason(traffic.set_aside))}")

    faults = {entry.reason for entry in traffic.set_aside if not entry.reason.endswith(("ft long", "length"))}
    warnings = [*position_warnings(boxes), *hold_warnings(boxes), *reader_warnings(source), *notes.warnings]
    warnings += set_aside_warnings(traffic.set_aside, faults)
    if left_out:
        count, reasons = f"{len(left_out):,} of {len(source.containers):,}", reasons_text(by_reason(left_out))
        warnings.append(f"Left out {count}. {reasons} {option('all_rows', True)} takes them too.")
    understood = [*reader_notes(source), *notes.understood, *_told(traffic)]
    return traffic, understood, by_importance(warnings), by_reason(left_out)


def _for_the_yard(visits: Sequence[Container], options: ListOptions) -> tuple[list[Container], list[SetAside]]:
    """The visits that come into the yard, and those that never do."""
    boxes, left_out = [], []
    for box in visits:
        if options.all_rows or (box.state != "cancelled" and box.category != "remain on board"):
            boxes.append(box)
        else:
            left_out.append(
                SetAside(box.name, box.vessel, "cancelled" if box.state == "cancelled" else "remain on board")
            )
    if not boxes:
        raise YardError(f"Nothing in this list comes into the yard. {reasons_text(by_reason(left_out))}")
    if len(boxes) > MAX_CONTAINERS:
        raise YardError(f"A yard takes at most {MAX_CONTAINERS:,} containers, not {len(boxes):,}.")
    return boxes, left_out


def traffic_of(
    boxes: Sequence[Container],
    times: Timetable,
    unit: str | None,
    grouping: Grouping,
    notes: Notes,
    places: Sequence[tuple[str, int, int]] = (),
    start: datetime | None = None,
) -> Traffic:
    """The first containers stand in those `places` at the `start`, and keep their order."""
    planned = [_planned_weight(box, call, unit) for box, call in zip(boxes, times.outbound, strict=True)]
    weights = [box.weight for box in boxes]
    weights += [booked for booked, box in zip(planned, boxes, strict=True) if booked != box.weight]
    group_of = weight_groups([weight for weight in weights if not isnan(weight)] or [1], unit, grouping, notes)

    def weighed(weight: float) -> TrueWeight:
        if isnan(weight):
            return TrueWeight(1, None)
        return TrueWeight(group_of[weight], round(weight * KILOGRAMS[unit], 3) if unit else None)

    standing, taken, set_aside = [], [], []
    each = zip(boxes, times.inbound, times.outbound, planned, strict=True)
    for place, (box, inbound, outbound, weight) in zip_longest(places, each):
        vessel, arrival = outbound.vessel if outbound else box.vessel, inbound.time if inbound else box.arrival
        reason = None if place else _why_not_run(box, inbound, outbound, times)
        if reason or not arrival:
            set_aside.append(SetAside(box.name, vessel, reason if arrival and reason else "no arrival time"))
            continue
        came_by, pickup = inbound.vessel if inbound else None, None if vessel else box.departure
        facts = (box.port or "" if vessel else ""), box.length, *weighed(weight), box.cargo or "standard"
        booking = Booking(box.name, arrival, vessel, *facts, came_by, pickup)
        if place:  # its weight is known by now, so it brings no surprise
            group, kg = weighed(box.weight)
            standing.append(booking._replace(position=place, group=group, weight=kg))
            continue
        _warn_of_route(box, inbound, notes)
        order = inf if box.yard.discharge_order is None else box.yard.discharge_order
        taken.append(((arrival, order, box.arrival or arrival, box.row), booking, weighed(box.weight)))
    taken.sort(key=lambda entry: entry[0])
    traffic = Traffic.of([*standing, *(booking for _, booking, _ in taken)], times.calls.values(), start)
    truth = {id(booking): true for _, booking, true in taken if true != (booking.group, booking.weight)}
    true_weights = {n: truth[id(booking)] for n, booking in enumerate(traffic.bookings) if id(booking) in truth}
    surprises = Surprises(times.true_times, true_weights=true_weights)
    return replace(traffic, set_aside=(*traffic.set_aside, *set_aside), surprises=surprises)


def _planned_weight(box: Container, outbound: YardCall | None, unit: str | None) -> float:
    """The booked weight, where a ship will find that it is not the verified one."""
    booked = box.yard.booked_weight
    if not (booked and unit and outbound and outbound.kind in SHIPS):
        return box.weight
    return box.weight if abs(booked - box.weight * KILOGRAMS[unit]) <= 1 else round(booked / KILOGRAMS[unit], 6)


def _why_not_run(box: Container, inbound: YardCall | None, outbound: YardCall | None, times: Timetable) -> str | None:
    if box.vessel:
        return "no weight" if isnan(box.weight) and outbound and outbound.kind in SHIPS else None
    if pickup := box.departure or box.yard.early_pickup:
        comes = times.true_times.get(inbound.vessel, inbound.time) if inbound else box.arrival
        if box.yard.early_pickup or (comes and pickup < comes):
            return "its truck comes before it"
    elif box.state == "departed":
        return "departed, with no time out"
    if box.category in ("export", "transhipment") and not box.leaves_by:
        return "no vessel"
    is_known = pickup or inbound or why_not_loaded(box)
    return None if is_known else "no vessel"


def _warn_of_route(box: Container, inbound: YardCall | None, notes: Notes) -> None:
    if not inbound and box.category in ("import", "transhipment"):
        notes.warn("No vessel is named that brings these, so each comes as if by truck", quoted(box.name))
    if not box.vessel and not box.departure:
        notes.warn("No pick-up time, so these stay in the yard to the end", quoted(box.name))
    elif not box.vessel and box.leaves_by in ("train", "barge"):
        notes.warn(f"No {box.leaves_by} is named for these, so each leaves as if by truck", quoted(box.name))


def reader_notes(source: ContainerList) -> list[str]:
    lines = [line for line in source.understood if not _NOT_FOR_A_YARD.search(line)]
    arrival = next((column.heading for column in source.columns if column.role == "time"), None)
    columns = {"arrival": quoted(arrival), **source.yard_columns} if arrival else source.yard_columns
    if columns:
        lines.append(f"For the yard, {'; '.join(f'the {what} from {name}' for what, name in columns.items())}.")
    return lines


def reader_warnings(source: ContainerList) -> list[str]:
    used = [f"{name} is not used" for name in source.yard_columns.values()]
    return [line for line in source.warnings if not (_NOT_FOR_A_YARD.search(line) or any(n in line for n in used))]


def _told(traffic: Traffic) -> list[str]:
    """How the containers come and leave, and the surprises that the files bring."""
    bookings, surprises = traffic.bookings, traffic.surprises
    discharged, loaded = sum(1 for b in bookings if b.came_by), sum(1 for b in bookings if b.vessel)
    fetched = sum(1 for booking in bookings if booking.pickup)
    lines = [
        f"In: {discharged:,} from a call and {len(bookings) - discharged:,} by truck. "
        f"Out: {loaded:,} on a call and {fetched:,} by truck; {len(bookings) - loaded - fetched:,} stay."
    ]
    if surprises.true_times:
        planned = {call.vessel: call.time for call in traffic.calls}
        hours = {name: (time - planned[name]).total_seconds() / 3600 for name, time in surprises.true_times.items()}
        cases = [f"{quoted(name)} {abs(h):.1f} h {'late' if h > 0 else 'early'}" for name, h in hours.items()]
        lines.append(f"The plan has each ETA, and the ATA comes as a surprise: {first_few(cases)}.")
    if surprises.true_weights:
        regrouped = sum(1 for n, true in surprises.true_weights.items() if true.group != bookings[n].group)
        lines.append(
            f"The plan has each booked weight, and the VGM comes as a surprise: it differs for "
            f"{plural(len(surprises.true_weights), 'container')}, and is in another group for {regrouped:,}."
        )
    return lines
