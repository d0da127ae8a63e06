"""Turns a container list into a yard's traffic, and notes all that had to be assumed."""

from dataclasses import replace
from math import isnan
from pathlib import Path

from yardcore.base.errors import YardError
from yardcore.block.flow import Booking, SetAside
from yardcore.inputs.block.listed import calls_in, weight_groups, with_lengths_and_ports
from yardcore.inputs.block.schedule import calls_of, schedule, with_port_names
from yardcore.inputs.lists.containers import ContainerList
from yardcore.inputs.lists.cuts import Grouping
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.warning_order import by_importance
from yardcore.yard.traffic import Traffic, YardCall


def listed_traffic(
    source: ContainerList, grouping: Grouping, call_table: Path | None, options: ListOptions
) -> tuple[Traffic, list[str], list[str], list[SetAside]]:
    """Returns the traffic, the notes on what was understood, the warnings, and the rows that were left out."""
    notes = Notes()
    visits, left_out = [], []
    for box in source.visits:
        if box.state == "cancelled" or box.category == "remain on board" or isnan(box.weight):
            left_out.append(SetAside(box.name, box.vessel, "not for the yard"))
        else:
            visits.append(box)
    if not any(box.arrival for box in visits):
        raise YardError("A yard needs the time at which each container arrives, and this list has none.")
    visits = with_port_names(sorted(visits, key=lambda box: box.row))
    entries = calls_in(call_table, [box.arrival for box in visits], options, notes)
    outbound = calls_of(visits, schedule(visits, entries, notes), notes)
    group_of = weight_groups([box.weight for box in visits], source.unit, grouping, notes)
    calls, bookings, set_aside = {}, [], []
    for box, call in zip(with_lengths_and_ports(visits, notes), outbound, strict=True):
        inbound, onward = box.yard.inbound, box.yard.outbound
        if call:
            calls[call.vessel] = YardCall(*call, onward.kind or "deep-sea", onward.service or "")
        if inbound and inbound.name and inbound.time and inbound.name not in calls:
            kind = inbound.kind or "deep-sea"
            calls[inbound.name] = YardCall(inbound.name, inbound.time, (), kind, inbound.service or "")
        if not box.arrival:
            set_aside.append(SetAside(box.name, box.vessel, "no arrival time"))
            continue
        kg = round(box.weight * KILOGRAMS[source.unit], 3) if source.unit else None
        facts = box.port or "", box.length, group_of[box.weight], kg, box.cargo or "standard"
        came_by, pickup = inbound.name if inbound else None, None if box.vessel else box.departure
        bookings.append(Booking(box.name, box.arrival, call.vessel if call else box.vessel, *facts, came_by, pickup))
    traffic = Traffic.of(bookings, calls.values())
    traffic = replace(traffic, set_aside=(*traffic.set_aside, *set_aside))
    warnings = [warning for warning in source.warnings if "as not to be loaded" not in warning]
    return traffic, [*source.understood, *notes.understood], by_importance(warnings + notes.warnings), left_out
