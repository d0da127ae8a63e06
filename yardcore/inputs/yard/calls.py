"""The calls that bring containers and take them away: which are one call, and each one's times, kind and service."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from math import nan
from typing import NamedTuple

from yardcore.base.errors import quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.block.flow import Call
from yardcore.inputs.block.names import ListedCall, match_vessels, ship_of, vessel_key
from yardcore.inputs.block.schedule import calls_of, schedule
from yardcore.inputs.lists.containers import Carrier, Container, YardFacts
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.codes import call_kind_named
from yardcore.inputs.lists.visits import same_call
from yardcore.yard.traffic import YardCall

ASSUMED_KIND = "deep-sea"
LONGEST_PAUSE = timedelta(hours=12)  # within one call's discharge
LONGEST_STAY = timedelta(days=3)  # a ship that discharges and loads within this time makes one call


class Timetable(NamedTuple):
    calls: dict[str, YardCall]
    true_times: dict[str, datetime]  # of the calls that did not come as planned
    inbound: list[YardCall | None]  # of each container
    outbound: list[YardCall | None]


def timetable(boxes: Sequence[Container], entries: Sequence[ListedCall], notes: Notes) -> Timetable:
    """A discharge is scheduled as a load is, as a container with no port whose vessel is the one that brings it."""
    names = {box.vessel for box in boxes} | {box.yard.inbound.name for box in boxes if box.yard.inbound}
    listed = match_vessels(sorted(filter(None, names), key=str), [entry for entry in entries if entry.time])
    discharges = _discharges(boxes, listed, notes)
    loads = _loads(boxes, discharges, listed, notes)
    # The table of calls has settled these times already, so they are not offered to it again as the list's.
    settled = {
        n: leg for n, leg in enumerate(discharges, len(loads)) if leg.vessel_time and listed.get(leg.vessel or "")
    }
    legs = loads + discharges
    visits = schedule(
        [leg._replace(vessel_time=None) if n in settled else leg for n, leg in enumerate(legs)], entries, notes
    )
    for n, leg in settled.items():
        if (visit := visits[n]) and leg.vessel_time:
            visits[n] = Call(visit.vessel, leg.vessel_time, visit.ports if visit.time == leg.vessel_time else ())
    found = calls_of(legs, visits, notes)

    said: dict[Call, dict[Carrier, None]] = defaultdict(dict)
    for leg, call in zip(legs, found, strict=True):
        if call:
            said[call][leg.yard.outbound._replace(name=leg.vessel)] = None
    calls, true_times = _described(said, listed, notes)
    each = [calls[call.vessel] if call else None for call in found]
    return Timetable(calls, true_times, each[len(loads) :], each[: len(loads)])


def _discharges(boxes: Sequence[Container], listed: Mapping[str, list[ListedCall]], notes: Notes) -> list[Container]:
    """For each container, the call that brings it: under the name and time that it loads at, if it does."""
    loading: dict[str, dict[tuple[str, datetime | None], None]] = defaultdict(dict)
    for vessel, time in sorted({(box.vessel, box.vessel_time) for box in boxes if box.vessel}, key=str):
        loading[vessel_key(ship_of(vessel))][vessel, time] = None
    moments: dict[str, set[datetime | None]] = defaultdict(set)
    timed = set()
    for box in boxes:
        if (carrier := box.yard.inbound) and carrier.name:
            moments[carrier.name].add(carrier.time or box.arrival)
            if carrier.time:
                timed.add(carrier.name)

    resolved: dict[tuple[str, datetime | None], tuple[str, datetime | None]] = {}
    for name, own in moments.items():
        starts, loads = _starts(filter(None, own)), loading[vessel_key(ship_of(name))]
        table = [entry.time for entry in listed[name] if entry.time]
        calls = {start: _call_at(name, start, name in timed, table, loads) for start in set(starts.values())}
        resolved |= {(name, moment): calls[start] for moment, start in starts.items()}
        known: set[tuple[str, datetime | None]] = {*calls.values()} or {(name, time) for time in table}
        known = known or {(vessel, time) for vessel, time in loads if _same_name(name, vessel)}
        if len(known) == 1:  # a row without any time can only mean this call
            resolved[name, None] = known.pop()
        if name in timed and table and not set(calls) <= set(table):
            notes.warn("The table of calls overrides the list's time", quoted(name))
        if name not in timed and any(call[1] == start for start, call in calls.items()) and not table:
            what = f"No time is given for these vessels ({option('calls', 'FILE')} gives them)"
            notes.warn(f"{what}, so each calls when its first container comes ashore", quoted(name))

    no_call, legs = Container("", nan, 0), []
    for box in boxes:
        carrier = box.yard.inbound
        if carrier and carrier.name and (call := resolved.get((carrier.name, carrier.time or box.arrival))):
            legs.append(Container("", nan, 0, vessel=call[0], vessel_time=call[1], yard=YardFacts(outbound=carrier)))
        else:
            legs.append(no_call)
    return legs


def _starts(moments: Iterable[datetime]) -> dict[datetime, datetime]:
    """Maps each moment to the first of the run that it belongs to."""
    starts: dict[datetime, datetime] = {}
    before = None
    for moment in sorted(moments):
        starts[moment] = starts[before] if before and moment - before <= LONGEST_PAUSE else moment
        before = moment
    return starts


def _same_name(one: str, other: str) -> bool:
    return vessel_key(one) == vessel_key(other) or same_call(one, other)


def _call_at(
    name: str, start: datetime, is_given: bool, table: Sequence[datetime], loads: Iterable[tuple[str, datetime | None]]
) -> tuple[str, datetime]:
    """The name and time of the call whose discharge starts then. `loads` are the calls at which that ship loads."""
    if table:
        start = min(table, key=lambda time: abs(time - start))
    near = []
    for vessel, time in loads:
        # A ship may change its voyage at the quay, so at the very same time the voyage need not match.
        if time and (time == start or (_same_name(name, vessel) and _may_be_one_stay(start, time, is_given))):
            near.append((abs(time - start), vessel, time))
        elif not time and _same_name(name, vessel):
            near.append((LONGEST_STAY, vessel, start))
    if not near:
        return name, start
    _, vessel, time = min(near)
    return vessel, start if table else time


def _may_be_one_stay(discharge: datetime, call: datetime, is_given: bool) -> bool:
    """A call's own time may differ as an ETA does from an ETD. A container's may be days later, if the ship is late."""
    if is_given:
        return abs(call - discharge) < timedelta(days=1)
    return abs(call - discharge) <= LONGEST_STAY


def _loads(
    boxes: Sequence[Container], discharges: Sequence[Container], listed: Mapping[str, list[ListedCall]], notes: Notes
) -> list[Container]:
    """A vessel with no time at all calls when the first of its containers was loaded, if the list records that."""
    timed = {leg.vessel for leg in (*boxes, *discharges) if leg.vessel_time}
    loaded: dict[str, list[datetime]] = defaultdict(list)
    for box in boxes:
        if box.vessel and box.departure and box.vessel not in timed and not listed[box.vessel]:
            loaded[box.vessel].append(box.departure)
    starts = {vessel: _starts(moments) for vessel, moments in loaded.items()}
    for vessel in starts:
        what = f"No time is given for these vessels ({option('calls', 'FILE')} gives them)"
        notes.warn(f"{what}, so each calls at its containers' first time out", quoted(vessel))
    loads = []
    for box, discharge in zip(boxes, discharges, strict=True):
        if box.vessel in starts and box.departure:
            box = box._replace(vessel_time=starts[box.vessel][box.departure])
        loads.append(box if box.arrival else box._replace(arrival=discharge.vessel_time))
    return loads


def _described(
    said: Mapping[Call, Iterable[Carrier]], listed: Mapping[str, list[ListedCall]], notes: Notes
) -> tuple[dict[str, YardCall], dict[str, datetime]]:
    """Each call with its kind and service, and the true times. The table of calls counts over the list."""
    calls, true_times, assumed = {}, {}, []
    for call in sorted(said):
        rows = list(said[call])
        name = max((row.name or "" for row in rows), key=len)
        table = [entry for entry in listed.get(name, ()) if entry.time == call.time]
        sources: list[ListedCall | Carrier] = [*table, *rows]
        kind = next((source.kind for source in sources if source.kind), None) or call_kind_named(name)
        service = next((source.service for source in sources if source.service), ship_of(name))
        calls[call.vessel] = YardCall(*call, kind or ASSUMED_KIND, service)
        actual = {entry.actual for entry in table if entry.actual} or {row.actual for row in rows if row.actual}
        if actual and min(actual) != call.time:
            true_times[call.vessel] = min(actual)
        if len(actual) > 1:
            notes.warn("A call has several actual times, and the first is taken", quoted(call.vessel))
        if not kind:
            assumed.append(quoted(call.vessel))
    if assumed:
        notes.understood.append(
            f"No kind is given for {plural(len(assumed), 'call')}, so each is taken as {ASSUMED_KIND}: "
            f"{first_few(assumed)}. A column Kind in {option('calls', 'FILE')} may say feeder, barge or train."
        )
    return calls, true_times
