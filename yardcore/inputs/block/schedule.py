"""The vessels' calls: their times, names and ports, and which call takes each container."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime, time, timedelta
from difflib import get_close_matches
from itertools import pairwise

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import MOST_NAMED, first_few, plural
from yardcore.block.flow import Call
from yardcore.inputs.block.names import ListedCall, match_ports, match_vessels, vessel_key
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes

MAX_CALLS = 2000
ASSUMED_WAIT = timedelta(hours=24)
LONGEST_WAIT = timedelta(days=25)  # after a call's last container; mixing up days and months moves a date further


def schedule(containers: Sequence[Container], entries: Sequence[ListedCall], notes: Notes) -> list[Call | None]:
    """Each container's call: by the table of calls, or else by the list's own times, or else assumed."""
    cargo: dict[str, list[Container]] = defaultdict(list)
    for container in containers:
        if container.vessel:
            cargo[container.vessel].append(container)
    for count in len({(c.vessel, c.vessel_time) for c in containers if c.vessel}), len(entries):
        if count > MAX_CALLS:
            raise YardError(f"A block takes at most {MAX_CALLS:,} calls, not {count:,}.")
    matched = _matched(sorted(cargo), entries, notes) if entries else {}
    # Two spellings of one vessel share its calls, which take the longer spelling.
    spelt = {entry: vessel for vessel in sorted(matched, key=len) for entry in matched[vessel]}

    visits: dict[str, list[Call]] = {}
    assumed = []
    for vessel, own in sorted(cargo.items()):
        calls, listed = matched.get(vessel, []), sorted({c.vessel_time for c in own if c.vessel_time})
        known = {c.port for c in own if c.port}
        given = [Call(spelt[call], call.time, tuple(match_ports(call.ports, known))) for call in calls if call.time]
        ports = tuple(match_ports((port for call in calls for port in call.ports), known))
        if given and listed and {visit.time for visit in given} != set(listed):
            notes.warn("The table of calls overrides the list's time", quoted(vessel))
        elif entries and not calls and listed:
            notes.warn("Not in the table of calls, so the list's time is kept", quoted(vessel))
        visits[vessel] = sorted(given) or [Call(vessel, when, ports) for when in listed]
        if not visits[vessel] and (calls or not entries) and (arrivals := [c.arrival for c in own if c.arrival]):
            visits[vessel] = [Call(vessel, _day_after(max(arrivals)), ports)]
            assumed.append(f"{quoted(vessel)} at {visits[vessel][0].time:%Y-%m-%d %H:%M}")
        _note_several(vessel, visits[vessel], own, notes)
    if assumed:
        what = f"No time is given for {plural(len(assumed), 'vessel')} ({option('calls', 'FILE')} gives them)"
        for case in assumed:
            notes.warn(f"{what}, so each is assumed to call once, 24 hours after its last container", case)
    if {visit.time.time() for own in visits.values() for visit in own} == {time()}:
        notes.understood.append("The calls have dates but no clocks, so each ship loads at the start of its day.")
    return [_call_of(c, visits[c.vessel]) if c.vessel and visits[c.vessel] else None for c in containers]


def _day_after(moment: datetime) -> datetime:
    if moment.year == datetime.max.year:
        raise YardError(f"A container arrives in the year {moment.year}. Mend its date.")
    return moment + ASSUMED_WAIT


def _matched(vessels: Sequence[str], entries: Sequence[ListedCall], notes: Notes) -> dict[str, list[ListedCall]]:
    matched = match_vessels(vessels, entries)
    used = {entry for own in matched.values() for entry in own}
    unused = list(dict.fromkeys(entry.name for entry in entries if entry not in used))
    if not used:
        raise YardError(
            f"The table of calls has {first_few([*map(quoted, unused)])}, "
            f"and none of the list's vessels: {first_few([*map(quoted, vessels)])}."
        )
    if unused:
        notes.understood.append(f"The list has nothing for the calls of {first_few([*map(quoted, unused)])}.")
    keys = {vessel_key(name): name for name in unused}
    for vessel in [vessel for vessel in vessels if not matched[vessel]][:MOST_NAMED]:
        for key in get_close_matches(vessel_key(vessel), keys, 1, 0.8):
            notes.warn("Alike, but not taken for one vessel", f"{quoted(vessel)} and {quoted(keys[key])}")
    return matched


def _call_of(container: Container, visits: Sequence[Call]) -> Call:
    if len(visits) == 1:
        return visits[0]
    if listed := container.vessel_time:
        return min(visits, key=lambda visit: abs(visit.time - listed))
    to_come = [visit for visit in visits if container.arrival and container.arrival <= visit.time]
    return next((visit for visit in to_come if container.port in visit.ports), (to_come or visits[-1:])[0])


def _note_several(vessel: str, visits: Sequence[Call], own: Sequence[Container], notes: Notes) -> None:
    if len(visits) < 2:
        return
    case = f"{quoted(vessel)} has {len(visits):,}"
    if not all(container.vessel_time for container in own):
        notes.warn("A vessel has several calls, and a container is assumed to take the next one to its port", case)
    if any(later.time - visit.time < timedelta(days=1) for visit, later in pairwise(visits)):
        notes.warn("A vessel has times less than a day apart, and each is taken for a call of its own", case)
    if all(len(visit.ports) == 1 for visit in visits) and len({visit.ports for visit in visits}) > 1:
        notes.warn("Each port has another time, so each is taken for a call here, not for a stop on one voyage", case)


def with_port_names(containers: Sequence[Container]) -> list[Container]:
    """Adds the port's number, if the list has one, to the name of a port that is unnamed or reached twice."""
    stops = Counter(stop[:2] for stop in {(c.vessel, c.port, c.port_order) for c in containers})
    return [
        c._replace(port=f"{c.port or 'port'} {c.port_order}")
        if c.port_order is not None and (not c.port or stops[c.vessel, c.port] > 1)
        else c
        for c in containers
    ]


def calls_of(containers: Sequence[Container], visits: Sequence[Call | None], notes: Notes) -> list[Call | None]:
    """Each container's call. Nothing about a call depends on the order in which its containers come."""
    cargo: dict[Call, list[Container]] = defaultdict(list)
    ports: dict[Call, tuple[str, ...]] = {}
    for container, visit in zip(containers, visits, strict=True):
        if visit:
            cargo[bare := visit._replace(ports=())].append(container)
            ports[bare] = max(ports.get(bare, ()), visit.ports)
    calls = {}
    for visit, name in _names(sorted(cargo), notes).items():
        calls[visit] = Call(name, visit.time, _ports(name, ports[visit], cargo[visit], notes))
        _check_time(calls[visit], cargo[visit], notes)
    return [visit and calls[visit._replace(ports=())] for visit in visits]


def _names(visits: Sequence[Call], notes: Notes) -> Mapping[Call, str]:
    in_all, in_day = Counter(v.vessel for v in visits), Counter((v.vessel, v.time.date()) for v in visits)
    if several := [f"{quoted(vessel)} ({count:,})" for vessel, count in in_all.items() if count > 1]:
        notes.understood.append(f"A vessel with several times has a call for each: {first_few(several)}.")

    def name(visit: Call) -> str:
        if in_all[visit.vessel] == 1:
            return visit.vessel
        when = visit.time.date() if in_day[visit.vessel, visit.time.date()] == 1 else visit.time
        return f"{visit.vessel} {when}"

    return {visit: name(visit) for visit in visits}


def _ports(name: str, given: Sequence[str], own: Sequence[Container], notes: Notes) -> tuple[str, ...]:
    """The call's ports in order: first those of the table of calls, then by the list's numbers, then by name."""
    numbers = {container.port: container.port_order for container in own if container.port}
    others = numbers.keys() - set(given)
    rest = sorted(others, key=lambda port: (numbers[port] is None, numbers[port] or 0, port.casefold(), port))
    case = f"{quoted(name)} to {first_few([*map(quoted, rest)])}"
    if given and rest:
        notes.warn("The table of calls lacks some ports, so they are assumed to come last, in this order", case)
    elif len(rest) > 1 and None in numbers.values():
        what = f"No order of the ports is given ({option('calls', 'FILE')} gives it)"
        notes.warn(f"{what}, so it is assumed to be alphabetical", case)
    if numbers and not all(container.port for container in own if container.arrival):
        notes.warn("Containers without a port are loaded last", quoted(name))
    return (*given, *rest)


def _check_time(call: Call, own: Sequence[Container], notes: Notes) -> None:
    arrivals = [container.arrival for container in own if container.arrival]
    case = f"{quoted(call.vessel)} at {call.time:%Y-%m-%d %H:%M}"
    advice = f"so check its time and {option('dates')}"
    if 2 * sum(arrival > call.time for arrival in arrivals) > len(arrivals):
        notes.warn(f"A vessel calls before most of its containers come, {advice}", case)
    elif arrivals and call.time - max(arrivals) > LONGEST_WAIT:
        notes.warn(f"A vessel calls weeks after its last container comes, {advice}", case)
