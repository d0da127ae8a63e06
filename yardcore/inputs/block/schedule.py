"""When each vessel calls, and which call takes each container."""

from collections import defaultdict
from collections.abc import Sequence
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


def schedule(containers: Sequence[Container], entries: Sequence[ListedCall], notes: Notes) -> list[Call | None]:
    """Each container's call: by the table of calls, or else by the list's own times, or else assumed."""
    cargo: dict[str, list[Container]] = defaultdict(list)
    for container in containers:
        if container.vessel:
            cargo[container.vessel].append(container)
    _check_count(len({(c.vessel, c.vessel_time) for c in containers if c.vessel}))
    _check_count(len(entries))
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


def _check_count(count: int) -> None:
    if count > MAX_CALLS:
        raise YardError(f"A block takes at most {MAX_CALLS:,} calls, not {count:,}.")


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
