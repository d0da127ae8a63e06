"""Joins what several messages or files say about the same containers into one list."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from math import isnan, nan
from pathlib import Path
from typing import Any, NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.inputs.lists.checks import weight_text
from yardcore.inputs.lists.containers import Container, Departure
from yardcore.inputs.lists.table.cells import plain_number

_CARGO_RANKS = (None, "standard", "reefer", "out-of-gauge", "dangerous")
_MOST_COMPARED = 500  # vessels' names are compared in pairs, and no terminal has more calls at a time
_FIELDS = {"arrival": "arrival", "length": "length", "vessel": "vessel", "port": "port of discharge"}


class Mention(NamedTuple):
    """What one row or message says of a container."""

    container: Container  # with no name if it has no number; its weight is in kg, or NaN
    path: Path
    counted_in: str  # row or segment
    verified: bool = False  # the weight is a verified gross mass (VGM)
    inbound: bool = False  # it names the vessel that brought the container, so other mentions' vessels win
    corrects: bool = False  # a correction, so differing from an earlier mention needs no warning
    sent: int = 0  # its place in the order of sending
    fault: str = ""  # why the container cannot be read, if it cannot
    is_net: bool = False  # the weight is a net weight, so any other weight wins

    @property
    def place(self) -> str:
        return f"{self.counted_in} {self.container.row:,} of {named(self.path)}"

    def changed(self, **values: Any) -> "Mention":
        return self._replace(container=self.container._replace(**values))


class Notes:
    """Collects what was understood, and the warnings. All cases of one kind are gathered into one warning."""

    def __init__(self) -> None:
        self.understood: list[str] = []
        self.departures: list[Departure] = []
        self._cases: dict[str, list[str]] = defaultdict(list)

    def warn(self, what: str, case: str) -> None:
        self._cases[what].append(case)

    @property
    def warnings(self) -> list[str]:
        return [f"{what}: {first_few(cases, '; ')}." for what, cases in self._cases.items()]


def more_special(one: str | None, other: str | None) -> str | None:
    """Of two kinds of cargo, the one that needs more care."""
    return max(one, other, key=_CARGO_RANKS.index)


def same_call(one: str, other: str) -> bool:
    """Whether two names mean one call: they are equal, or one is just the other's ship or just its voyage."""
    short, long = sorted((name.upper().replace("/", " ").split() for name in (one, other)), key=len)
    has_voyage = bool(long) and any(map(str.isdigit, long[-1]))
    return short == long or (has_voyage and short in (long[:-1], long[-1:]))


def join(mentions: Sequence[Mention], skip_bad: bool, notes: Notes) -> list[Mention]:
    """Merges the mentions into one for each container, in the order of arrival."""
    by_number: dict[str, list[Mention]] = defaultdict(list)
    for mention in _with_matching_zones(mentions, notes):
        by_number[plain_number(mention.container.name) or f"#{len(by_number) + 1}"].append(mention)
    for departure in notes.departures:
        if departure.name in by_number and _ends_stay(departure, by_number[departure.name]):
            notes.warn("Left out, since another file says that they went out", quoted(departure.name))
            del by_number[departure.name]
    if not by_number:
        raise YardError("Every container in these files has gone out.")
    joined, bad = [], []
    for number, own in by_number.items():
        mention = own[0] if len(own) == 1 else _merged(own, notes)
        if not mention.container.name:
            mention = mention.changed(name=number)
        if fault := next((m for m in own if m.fault), None):
            bad.append(f"{quoted(mention.container.name)} in {fault.place}: {fault.fault}")
        elif isnan(mention.container.weight):
            bad.append(f"{quoted(mention.container.name)} in {mention.place}: the gross weight is missing")
        else:
            joined.append(mention)
    if bad and not (skip_bad and joined):
        advice = f", or go on without them with {option('skip_bad', True)}" if joined else ""
        raise YardError(
            f"{plural(len(bad), 'container')} cannot be read: {first_few(bad, '; ')}. "
            f"Mend that, or add a file with the weights{advice}."
        )
    for case in bad:
        notes.warn("Left out", case)
    return _in_arrival_order(joined, notes)


def _ends_stay(departure: Departure, mentions: Sequence[Mention]) -> bool:
    """Whether the departure follows every arrival. If no file has the container come in, it is still expected."""
    arrivals = [m.container.arrival for m in mentions if m.container.arrival]
    if not (left := departure.when) or not arrivals:
        return departure.came_in and not arrivals
    if all(when.tzinfo for when in (left, *arrivals)):
        return max(arrivals) < left
    return max(when.replace(tzinfo=None) for when in arrivals) < left.replace(tzinfo=None)


def _with_matching_zones(mentions: Sequence[Mention], notes: Notes) -> Sequence[Mention]:
    times = (when for m in mentions for when in (m.container.arrival, m.container.vessel_time) if when)
    if len({when.tzinfo is None for when in times}) < 2:
        return mentions
    zones = [m.container.arrival.tzinfo for m in mentions if m.container.arrival]
    # If all arrivals have a zone they keep it, since their order depends on it, and the vessels' times are given one.
    zone = zones[0] if zones and all(zones) else None
    if not zone:
        notes.warn("Only some times have a zone", "all are taken as the port's own time")

    def local(when: datetime | None) -> datetime | None:
        return when and when.replace(tzinfo=zone and (when.tzinfo or zone))

    return [m.changed(arrival=local(m.container.arrival), vessel_time=local(m.container.vessel_time)) for m in mentions]


def _merged(mentions: list[Mention], notes: Notes) -> Mention:
    latest_first = sorted(mentions, key=lambda mention: mention.sent)[::-1]
    weighed = [m for m in latest_first if not isnan(m.container.weight)]
    weighed = [m for m in weighed if m.verified] or [m for m in weighed if not m.is_net] or weighed
    onward = [m for m in latest_first if not m.inbound] or latest_first
    values: dict[str, Any] = {"weight": _chosen_value("weight", weighed, notes) or nan, "cargo": None}
    for name in _FIELDS:
        values[name] = _chosen_value(name, onward if name in ("vessel", "port") else latest_first, notes)
    for container in (mention.container for mention in reversed(latest_first)):
        values["cargo"] = more_special(values["cargo"], container.cargo)
        if container.vessel_time and (not container.vessel or _agree("vessel", container.vessel, values["vessel"])):
            values["vessel_time"] = container.vessel_time
        if container.port_order is not None and container.port == values["port"]:
            values["port_order"] = container.port_order
    return (weighed or mentions)[0].changed(**values)


def _chosen_value(name: str, mentions: list[Mention], notes: Notes) -> Any:
    """The first value that is given, with a warning if another differs."""
    said = [(value, m) for m in mentions if (value := getattr(m.container, name)) is not None]
    if not said:
        return None
    value, source = said[0]
    rival = next(((other, m) for other, m in said[1:] if not _agree(name, value, other)), None)
    if rival and not source.corrects:
        shown = [f"{weight_text(v)} kg" if name == "weight" else quoted(v) for v in (value, rival[0])]
        notes.warn(
            f"The {_FIELDS.get(name, name)} is given twice, and the later is taken",
            f"{quoted(source.container.name)} has {shown[0]} in {source.place}, not {shown[1]} in {rival[1].place}",
        )
    if name == "vessel" and not rival:
        return max((other for other, _ in said), key=len)
    return value


def _agree(name: str, one: Any, other: Any) -> bool:
    if one == other:
        return True
    if name == "weight":
        return bool(abs(one - other) <= 1)
    if name == "vessel":
        return same_call(one, other)
    return name == "port" and plain_number(one) == plain_number(other)


def _in_arrival_order(mentions: list[Mention], notes: Notes) -> list[Mention]:
    timed = [mention for mention in mentions if mention.container.arrival]
    untimed = [mention for mention in mentions if not mention.container.arrival]
    if not timed:
        notes.understood.append("Arrivals in the order in which the containers are first named, with no gate times.")
        return mentions
    notes.understood.append("Arrivals in the order of their times at the gate or the quay.")
    for mention in untimed:
        what = f"No arrival time for {len(untimed):,} of {len(mentions):,}, so they come last, as they are listed"
        notes.warn(what, quoted(mention.container.name))
    return sorted(timed, key=lambda mention: mention.container.arrival or datetime.min) + untimed


def with_common_calls(containers: Sequence[Container], notes: Notes) -> list[Container]:
    """Gives each vessel's call one name and one time, where the files differ."""
    names = _full_names(list(dict.fromkeys(c.vessel for c in containers if c.vessel)), notes)
    times: dict[str, set[datetime]] = defaultdict(set)
    for container in containers:
        if container.vessel and container.vessel_time:
            times[names[container.vessel]].add(container.vessel_time)
    latest = {vessel: max(own) for vessel, own in times.items()}
    for vessel, own in times.items():
        if len(own) > 1:
            notes.warn("A vessel has several times, and the latest is taken", f"{quoted(vessel)} at {latest[vessel]}")

    def common(container: Container) -> Container:
        if not container.vessel:
            return container
        vessel = names[container.vessel]
        same = vessel == container.vessel and latest.get(vessel) == container.vessel_time
        return container if same else container._replace(vessel=vessel, vessel_time=latest.get(vessel))

    return list(map(common, containers))


def _full_names(vessels: list[str], notes: Notes) -> dict[str, str]:
    """Maps each name to the fullest one. A ship alone, or a voyage alone, stands for the one call that it fits."""
    names = {vessel: vessel for vessel in vessels}
    by_length = sorted(vessels, key=len, reverse=True) if len(vessels) <= _MOST_COMPARED else []
    for place, vessel in enumerate(by_length):
        fitting = {names[longer] for longer in by_length[:place] if same_call(vessel, longer)}
        if len(fitting) == 1:
            names[vessel] = fitting.pop()
            notes.warn("Taken as one call", f"{quoted(vessel)} and {quoted(names[vessel])}")
    return names
