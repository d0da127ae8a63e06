"""Turns a container list into a flow, and notes all that had to be assumed."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import cache, partial
from pathlib import Path

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing, plural
from yardcore.block.flow import DEFAULT_CUTS, Booking, Call, Flow, SetAside
from yardcore.inputs.block.call_table import read_call_table
from yardcore.inputs.block.names import ListedCall
from yardcore.inputs.block.schedule import calls_of, schedule, with_port_names
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.cuts import Grouping, groups_at
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.cells import is_container_number, plain_number
from yardcore.inputs.lists.times import read_times_near
from yardcore.inputs.lists.warning_order import by_importance

MAX_CONTAINERS = 120_000
ASSUMED_LENGTH = 40
_FAULTS = ("no arrival time", "no vessel", "its number is in the yard already")


def listed_flow(
    source: ContainerList, grouping: Grouping, call_table: Path | None, options: ListOptions
) -> tuple[Flow, list[str], list[str]]:
    """Returns the flow, the notes on what was understood, and the warnings."""
    notes = Notes()
    if len(source.containers) > MAX_CONTAINERS:
        raise YardError(f"A block takes at most {MAX_CONTAINERS:,} containers, not {len(source.containers):,}.")
    _check_times(source, notes)
    if not any(container.vessel for container in source.containers):
        raise YardError(
            "A block needs the vessel that loads each container, and this list has none. "
            f"Name a column with {option('vessel_column')}, or try the list example-terminal."
        )
    listed_calls = calls_in(call_table, [container.arrival for container in source.containers], options, notes)
    containers, listed_calls = _with_matching_zones(with_port_names(source.containers), listed_calls, notes)
    calls = calls_of(containers, schedule(containers, listed_calls, notes), notes)
    group_of = weight_groups([container.weight for container in containers], source.unit, grouping, notes)
    containers = with_lengths_and_ports(containers, notes)
    flow = _flow(containers, calls, group_of, source.unit)
    warnings = by_importance([*source.warnings, *notes.warnings, *set_aside_warnings(flow.set_aside, _FAULTS)])
    return flow, [*source.understood, *notes.understood], warnings


def calls_in(
    call_table: Path | None,
    arrivals: Sequence[datetime | None],
    options: ListOptions,
    notes: Notes,
    for_yard: bool = False,
) -> list[ListedCall]:
    """The table's calls. The list's arrivals tell which is the day in its dates, and which the month."""
    if not call_table:
        return []
    read_times = partial(read_times_near, dates=options.dates, arrivals=arrivals)
    return read_call_table(call_table, read_times, options.encoding, notes, for_yard)


def with_lengths_and_ports(containers: list[Container], notes: Notes) -> list[Container]:
    """Says what is assumed of a list that has no lengths, or no ports."""
    if not any(container.length for container in containers):
        notes.understood.append(f"The list gives no lengths, so every container is taken as {ASSUMED_LENGTH} ft.")
        containers = [container._replace(length=ASSUMED_LENGTH) for container in containers]
    if not any(container.port for container in containers):
        notes.understood.append("The list gives no ports, so each vessel is taken to have one.")
    return containers


def weight_groups(weights: Sequence[float], unit: str | None, grouping: Grouping, notes: Notes) -> Mapping[float, int]:
    if unit and not grouping.is_given:
        group_of = groups_at(weights, [cut / KILOGRAMS[unit] for cut in DEFAULT_CUTS])
        tonnes = listing(cut // 1000 for cut in DEFAULT_CUTS)
        description = f"cut at {tonnes} t; {option('cuts')} or {option('nci')} sets others"
    else:
        group_of, description, _ = grouping.of(weights, unit)
    notes.understood.append(f"{plural(len(set(group_of.values())), 'weight group')}, {description}.")
    return group_of


def _flow(
    containers: Sequence[Container], calls: Sequence[Call | None], group_of: Mapping[float, int], unit: str | None
) -> Flow:
    bookings, set_aside = [], []
    leaves: dict[str, datetime] = {}  # by container number
    for box, call in zip(containers, calls, strict=True):
        vessel = call.vessel if call else box.vessel
        number = plain_number(box.name) if is_container_number(box.name) else box.name
        if not box.arrival:
            set_aside.append(SetAside(box.name, vessel, "no arrival time"))
        elif number in leaves and box.arrival <= leaves[number]:
            set_aside.append(SetAside(box.name, vessel, "its number is in the yard already"))
        else:
            kg = round(box.weight * KILOGRAMS[unit], 3) if unit else None
            port, cargo = box.port or "", box.cargo or "standard"
            bookings.append(Booking(box.name, box.arrival, vessel, port, box.length, group_of[box.weight], kg, cargo))
            leaves[number] = call.time if call else box.arrival
    flow = Flow.of(bookings, sorted({call for call in calls if call}))
    return replace(flow, set_aside=(*flow.set_aside, *set_aside))


def set_aside_warnings(set_aside: Iterable[SetAside], faults: Collection[str]) -> list[str]:
    """Warns of containers that were set aside for a likely fault in the files. Special cargo needs no warning."""
    names = defaultdict(list)
    for entry in set_aside:
        if entry.reason == "its vessel has no call":
            names["Set aside, since their vessels have no call"].append(quoted(entry.vessel))
        elif entry.reason in faults:
            names[f"Set aside ({entry.reason})"].append(quoted(entry.name))
    return [with_cases(what, list(dict.fromkeys(cases))) for what, cases in names.items()]


def _check_times(source: ContainerList, notes: Notes) -> None:
    """Checks that the list has the full dates that a block needs."""
    columns = {column.role: column for column in source.columns}
    if not any(container.arrival for container in source.containers):
        if column := columns.get("time"):
            raise YardError(
                f"A block needs each arrival's full date, such as 2026-05-04 11:50, but {quoted(column.heading)} "
                f"has {quoted(next(iter(column.sample), ''))}. "
                f"Add the dates, or name another with {option('time_column')}."
            )
        raise YardError(
            "A block needs the time at which each container arrives, and this list has none. "
            f"Name a column with {option('time_column')}, or add a file of gate times."
        )
    if column := columns.get("vessel_time"):
        if timed := next((c for c in source.containers if c.vessel and c.vessel_time), None):
            example = f"{timed.vessel_time:%d %B %Y %H:%M} for {quoted(timed.vessel)}"
            notes.understood.append(f"The list has vessels' times in {quoted(column.heading)}, such as {example}.")
        for vessel in sorted({c.vessel for c in source.containers if c.vessel and not c.vessel_time}):
            what = f"{quoted(column.heading)} lacks a full date that can be read ({option('dates')} may help)"
            notes.warn(f"{what} in rows of", quoted(vessel))


def _with_matching_zones(
    containers: Sequence[Container], entries: Sequence[ListedCall], notes: Notes
) -> tuple[list[Container], list[ListedCall]]:
    arrivals = [container.arrival for container in containers if container.arrival]
    times = (*(container.vessel_time for container in containers), *(entry.time for entry in entries))
    if not (matched := zone_matcher(arrivals, times, notes)):
        return list(containers), list(entries)
    containers = [container._replace(vessel_time=matched(container.vessel_time)) for container in containers]
    return containers, [entry._replace(time=matched(entry.time)) for entry in entries]


def zone_matcher(
    arrivals: Sequence[datetime], times: Iterable[datetime | None], notes: Notes
) -> Callable[[datetime | None], datetime | None] | None:
    """What gives a vessel's time a zone if the arrivals have one, and otherwise takes it away. None if all match."""
    is_zoned = arrivals[0].tzinfo is not None
    if not (example := next((when for when in times if when and (when.tzinfo is not None) != is_zoned), None)):
        return None

    @cache
    def matched(when: datetime | None) -> datetime | None:
        if not when or (when.tzinfo is not None) == is_zoned:
            return when
        before = bisect_right(arrivals, when, key=lambda arrival: arrival.replace(tzinfo=None)) if is_zoned else 0
        return when.replace(tzinfo=arrivals[max(before - 1, 0)].tzinfo)  # summer time may begin between two calls

    has, lacks = ("arrivals", "vessels' times") if is_zoned else ("vessels' times", "arrivals")
    notes.warn(
        f"The {has} have a time zone and the {lacks} have none, so both are assumed to be on the same clock",
        f"{example} is taken as {matched(example)}",
    )
    return matched
