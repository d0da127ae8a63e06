"""Joins what several messages or files say about the same containers into one list."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from math import isnan, nan
from typing import Any

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.checks import weight_text
from yardcore.inputs.lists.containers import Carrier, Container, YardFacts
from yardcore.inputs.lists.status import why_not_loaded
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.lists.visits import Mention, Stay, same_call, stays_of

_CARGO_RANKS = (None, "standard", "reefer", "out-of-gauge", "dangerous")
_MOST_COMPARED = 500  # vessels' names are compared in pairs, and no terminal has more calls at a time
_FIELDS = {"arrival": "arrival", "length": "length", "vessel": "vessel", "port": "port of discharge"}
_STATES = (None, "expected", "in the yard", "cancelled", "departed")  # a later one counts over an earlier
_TIMES = ("arrival", "vessel_time", "departure")


class Notes:
    """Collects what was understood, and the warnings. All cases of one kind are gathered into one warning."""

    def __init__(self) -> None:
        self.understood: list[str] = []
        self._cases: dict[str, list[str]] = defaultdict(list)

    def warn(self, what: str, case: str) -> None:
        self._cases[what].append(case)

    @property
    def warnings(self) -> list[str]:
        return [with_cases(what, list(dict.fromkeys(cases)), "; ") for what, cases in self._cases.items()]


def more_special(one: str | None, other: str | None) -> str | None:
    """Of two kinds of cargo, the one that needs more care."""
    return max(one, other, key=_CARGO_RANKS.index)


def join(mentions: Sequence[Mention], skip_bad: bool, notes: Notes) -> list[Mention]:
    """Merges the mentions into one for each visit, in the order of arrival."""
    stays = _with_bookings_filled(_stays(_with_matching_zones(mentions, notes), notes), notes)
    if not stays:
        raise YardError("These files have only moves out of the gate, so no container is left.")
    joined, bad = [], []
    for place, own in enumerate(stays, 1):
        mention = own[0] if len(own) == 1 else _merged(own, notes)
        if not mention.container.name:
            mention = mention.changed(name=f"#{place}")
        box = mention.container
        if fault := next((m for m in own if m.fault and m.move != "out"), None):
            bad.append(f"{quoted(box.name)} in {fault.place}: {fault.fault}")
        elif isnan(box.weight) and not why_not_loaded(box):
            bad.append(f"{quoted(box.name)} in {mention.place}: the gross weight is missing")
        else:
            joined.append(mention)
            if mention.inbound and box.category == "transhipment" and not (box.vessel or box.leaves_by):
                notes.warn(
                    "No onward vessel is named for these transhipments; add their loading order", quoted(box.name)
                )
    if bad and not (skip_bad and joined):
        advice = f", or go on without them with {option('skip_bad', True)}" if joined else ""
        raise YardError(
            f"{plural(len(bad), 'container')} cannot be read: {first_few(bad, '; ')}. "
            f"Mend that, or add a file with the weights{advice}."
        )
    for case in bad:
        notes.warn("Left out", case)
    return _in_arrival_order(joined, notes)


def _stays(mentions: Sequence[Mention], notes: Notes) -> list[Stay]:
    by_number: dict[str, list[Mention]] = defaultdict(list)
    call_times = {}
    for mention in mentions:
        by_number[plain_number(mention.container.name) or f"#{len(by_number) + 1}"].append(mention)
        if mention.onward_vessel and mention.container.vessel_time:
            call_times[mention.onward_vessel] = mention.container.vessel_time

    def warn(what: str, mention: Mention) -> None:
        if mention.container.row:  # a table's move out has no row, and its reader has spoken of it
            notes.warn(what, f"{quoted(mention.container.name)} in {mention.place}")

    stays = []
    for own in by_number.values():
        found = stays_of(own, call_times, warn)
        came_in = [stay for stay in found if stay[0].move == "in"]
        for stay in came_in[:-1]:  # it came back, so it is not in the yard from this visit
            stay[:] = [m.changed(state=None) if m.container.state == "in the yard" else m for m in stay]
        stays += found
    return stays


def _with_bookings_filled(stays: list[Stay], notes: Notes) -> list[Stay]:
    """A container with a number takes the place of one that was booked without, so that it is not counted twice."""
    places: dict[str, dict[Container, list[Stay]]] = defaultdict(lambda: defaultdict(list))
    for stay in stays:
        box = stay[0].container
        if stay[0].is_booking and not box.name and box.state != "cancelled":
            places[stay[0].booking][box._replace(weight=0, row=0)].append(stay)
    if not places:
        return stays
    everywhere = [group for groups in places.values() for group in groups.items()]
    fitting: dict[tuple[object, ...], list[list[Stay]]] = {}
    numbered = [(next((m.booking for m in stay if m.booking), ""), stay) for stay in stays if stay[0].container.name]
    for booking, stay in sorted(numbered, key=lambda pair: not pair[0]):
        box = _merged(stay, Notes()).container
        if any(m.is_booking for m in stay) or why_not_loaded(box):
            continue
        if (key := (booking, box.vessel, box.length, box.port)) not in fitting:
            groups = [*places[booking].items(), *places[""].items()] if booking else everywhere
            names = ("length",) if booking else ("length", "vessel", "port")
            fitting[key] = [free for booked, free in groups if _is_alike(box, booked, names)]
        if free := next(filter(None, fitting[key]), None):
            place = free.pop()
            stay.append(place.pop()._replace(sent=-1).changed(name=box.name))
            if not booking:
                what = "Taken as booked without a number, since the vessel, the length and the port do not differ"
                notes.warn(what, quoted(box.name))
    return [stay for stay in stays if stay]


def _is_alike(one: Container, other: Container, names: Sequence[str]) -> bool:
    pairs = ((name, getattr(one, name), getattr(other, name)) for name in names)
    return all(not first or not second or _agree(name, first, second) for name, first, second in pairs)


def _with_matching_zones(mentions: Sequence[Mention], notes: Notes) -> Sequence[Mention]:
    times = (when for m in mentions for name in _TIMES if (when := getattr(m.container, name)))
    if len({when.tzinfo is None for when in times}) < 2:
        return mentions
    zones = [m.container.arrival.tzinfo for m in mentions if m.container.arrival]
    # If all arrivals have a zone they keep it, since their order depends on it, and the vessels' times are given one.
    zone = zones[0] if zones and all(zones) else None
    if not zone:
        notes.warn("Only some times have a zone", "all are taken as the port's own time")

    def local(when: datetime | None) -> datetime | None:
        return when and when.replace(tzinfo=zone and (when.tzinfo or zone))

    return [m.changed(**{name: local(getattr(m.container, name)) for name in _TIMES}) for m in mentions]


def _merged(mentions: list[Mention], notes: Notes) -> Mention:
    moves_out = [m for m in mentions if m.move == "out"]
    latest_first = sorted((m for m in mentions if m.move != "out"), key=lambda mention: mention.sent)[::-1]
    weighed = [m for m in latest_first if not isnan(m.container.weight)]
    weighed = [m for m in weighed if m.verified] or [m for m in weighed if not (m.is_net or m.is_booking)] or weighed
    weighed = weighed or [m for m in moves_out if not isnan(m.container.weight)][:1]
    onward = [m for m in latest_first if m.onward_vessel or not m.inbound]
    if not any(m.onward_vessel for m in onward) and all(m.container.category != "transhipment" for m in latest_first):
        onward = latest_first
    values: dict[str, Any] = {"weight": _chosen_value("weight", weighed, notes) or nan, "cargo": None}
    for name in _FIELDS:
        values[name] = _chosen_value(name, onward if name in ("vessel", "port") else latest_first, notes)
    values |= {"vessel_time": None, "port_order": None}
    for container in (mention.container for mention in reversed(latest_first)):
        values["cargo"] = more_special(values["cargo"], container.cargo)
        if container.vessel_time and (not container.vessel or _agree("vessel", container.vessel, values["vessel"])):
            values["vessel_time"] = container.vessel_time
        if container.port_order is not None and container.port == values["port"]:
            values["port_order"] = container.port_order
    if values["cargo"] == "reefer" and {m.needs_plug for m in latest_first} - {None} == {False}:
        values["cargo"] = "standard"
    values["yard"] = _yard_facts(latest_first, values["vessel"])
    return (weighed or mentions)[0].changed(**values, **_status(latest_first, moves_out, notes))


def _yard_facts(latest_first: list[Mention], vessel: str | None) -> YardFacts:
    """Each fact from the latest mention that has it. A gross weight beside a verified one is the booked weight."""
    facts = [m.container.yard for m in latest_first]
    inbound = [own.inbound for own in facts if own.inbound]
    inbound = [call for call in inbound if _agree("vessel", call.name, inbound[0].name)]
    outbound = [m.container.yard.outbound for m in latest_first if _agree("vessel", m.container.vessel, vessel)]
    booked = [own.booked_weight for own in facts]
    weighed = [m for m in latest_first if not (isnan(m.container.weight) or m.is_net)]
    if any(m.verified for m in weighed):
        booked += [m.container.weight for m in weighed if not m.verified]

    def first(values: Iterable[Any]) -> Any:
        return next((value for value in values if value is not None), None)

    return YardFacts(
        Carrier(*map(first, zip(*inbound, strict=True))) if inbound else None,
        Carrier(*map(first, zip(*outbound, strict=True))),
        first(own.discharge_order for own in facts),
        first(booked),
        first(own.early_pickup for own in facts),
    )


def _status(latest_first: list[Mention], moves_out: list[Mention], notes: Notes) -> dict[str, Any]:
    # An order to load counts over what the vessel that brought the container says of it.
    loading = [m for m in latest_first if m.onward_vessel and not m.inbound]
    brought = [m.container for m in latest_first if m.inbound]
    category = _chosen_value("category", [m for m in latest_first if not m.inbound], notes)
    if brought and category in (None, "export"):
        sails_on = any(not _is_for_any(m.container, brought) for m in loading)
        category = "transhipment" if sails_on else brought[0].category
    moves_out = sorted(moves_out, key=lambda mention: not mention.corrects)
    boxes = [m.container for m in (*moves_out, *latest_first)]
    routes = [m.container for m in (*moves_out, *loading)] if loading and category != "import" else boxes
    holds = dict.fromkeys(box.hold for box in boxes if box.hold)
    return {
        "category": category,
        "state": max((box.state for box in boxes), key=_STATES.index),
        "hold": ", ".join(holds) or None,
        "leaves_by": next((box.leaves_by for box in routes if box.leaves_by), None),
        "departure": next((box.departure for box in boxes if box.departure), None),
        "position": next((box.position for box in boxes if box.position), None),
    }


def _is_for_any(container: Container, brought: Sequence[Container]) -> bool:
    return any(box.category != "transhipment" and _agree("vessel", container.vessel, box.vessel) for box in brought)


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
        return bool(one and other) and same_call(one, other)
    return name == "port" and plain_number(one) == plain_number(other)


def _in_arrival_order(mentions: list[Mention], notes: Notes) -> list[Mention]:
    timed = [mention for mention in mentions if mention.container.arrival]
    untimed = [mention for mention in mentions if not mention.container.arrival]
    wanted = [m.container for m in mentions if not why_not_loaded(m.container)] or [m.container for m in mentions]
    names = [quoted(container.name) for container in wanted if not container.arrival]
    if len(names) == len(wanted):
        notes.understood.append("Arrivals in the order in which the containers are first named, with no gate times.")
    else:
        notes.understood.append("Arrivals in the order of their times at the gate or the quay.")
        what = f"No arrival time for {len(names):,} of {len(wanted):,}, so their place in the order is not known"
        for name in names:
            notes.warn(what, name)
    return sorted(timed, key=lambda mention: mention.container.arrival or datetime.min) + untimed


def with_common_calls(containers: Sequence[Container], notes: Notes) -> list[Container]:
    """Gives each vessel's call one name and one time, where the files differ."""
    names = full_names(list(dict.fromkeys(c.vessel for c in containers if c.vessel)), notes)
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


def full_names(vessels: list[str], notes: Notes) -> dict[str, str]:
    """Maps each name to the fullest one. A ship alone, or a voyage alone, stands for the one call that it fits."""
    names = {vessel: vessel for vessel in vessels}
    by_length = sorted(vessels, key=len, reverse=True) if len(vessels) <= _MOST_COMPARED else []
    for place, vessel in enumerate(by_length):
        fitting = {names[longer] for longer in by_length[:place] if same_call(vessel, longer)}
        if len(fitting) == 1:
            names[vessel] = fitting.pop()
            notes.warn("Taken as one call", f"{quoted(vessel)} and {quoted(names[vessel])}")
    return names
