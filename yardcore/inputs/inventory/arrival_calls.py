"""Finds, for a container that is to come, the call among an inventory's that takes it, or adds one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from difflib import get_close_matches

from yardcore.base.errors import quoted
from yardcore.base.spelling import option
from yardcore.inputs.block.names import ListedCall, match_ports, match_vessels, ship_of, vessel_key
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.codes import call_kind_named
from yardcore.inputs.yard.calls import ASSUMED_KIND
from yardcore.yard.traffic import SHIPS, Traffic, YardCall

DAY = timedelta(days=1)  # times within it are of one call, and a vessel with no time comes so long after the last


def vessels_with_words(text: str, vessels: Iterable[str]) -> list[str]:
    """Those whose names have all the words of a name that was cut short, as COPPER WREN has those of "copper"."""

    def words(name: str) -> set[str]:
        return set(re.findall(r"\w+", name.casefold()))

    return [vessel for vessel in vessels if words(text) and words(text) <= words(vessel)]


class CallMatcher:
    def __init__(self, traffic: Traffic, listed: Sequence[Container], entries: Sequence[ListedCall], notes: Notes):
        """`listed` are the inventory's rows, with their voyages, and `entries` those of a table of calls."""
        assert traffic.start
        self._start, self._entries, self._notes = traffic.start, entries, notes
        self._calls = {call.vessel: call for call in traffic.calls}
        self._untimed: list[str] = []
        self._found: dict[tuple[str, datetime | None], str] = {}
        vessel_of = {booking.name: booking.vessel for booking in traffic.bookings}
        self._listed_times: dict[str, set[datetime]] = defaultdict(set)  # a table of calls may override these
        self._voyages: dict[str, str] = {}  # each call's name with its voyage, where the rows give one
        for box in listed:
            if not (box.vessel and (vessel := vessel_of.get(box.name))):
                continue
            if ship_of(box.vessel) != box.vessel:
                self._voyages[vessel] = box.vessel
            if box.vessel_time:
                self._listed_times[vessel].add(self.on_the_clock(box.vessel_time))

    def on_the_clock(self, time: datetime) -> datetime:
        """With a time zone if the inventory's times have one, and otherwise without."""
        if (time.tzinfo is None) == (self._start.tzinfo is None):
            return time
        self._notes.warn("Only some times have a time zone, so all are taken to be on one clock", str(time))
        return time.replace(tzinfo=self._start.tzinfo)

    def calls(self) -> list[YardCall]:
        timed = [call for call in self._calls.values() if call.vessel not in self._untimed]
        last = max([self._start, *(call.time for call in timed)])
        return timed + [self._calls[name]._replace(time=last + n * DAY) for n, name in enumerate(self._untimed, 1)]

    def time_of(self, vessel: str) -> datetime | None:
        """None where it is only assumed."""
        return None if vessel in self._untimed else self._calls[vessel].time

    def takes_in_order(self, vessel: str) -> bool:
        return self._calls[vessel].kind in SHIPS

    def vessel(self, box: Container) -> str:
        assert box.vessel
        key = box.vessel, self.on_the_clock(box.vessel_time) if box.vessel_time else None
        if key not in self._found:
            self._found[key] = self._known_call(*key) or self._new_call(box, *key)
        return self._found[key]

    def port(self, vessel: str, written: str | None) -> str:
        """As the inventory spells it. A port that is new to the call is put among its ports."""
        call = self._calls[vessel]
        if call.kind not in SHIPS:
            return ""
        if not written:
            if call.ports:
                self._notes.warn("Containers without a port are loaded last", quoted(vessel))
            return ""
        known = {port for other in self._calls.values() for port in other.ports}
        matched = match_ports([written], known)
        port = matched[0] if len(matched) == 1 else written
        if port not in call.ports:
            self._calls[vessel] = call._replace(ports=self._ports_with(call, port))
        return port

    def _ports_with(self, call: YardCall, port: str) -> tuple[str, ...]:
        entry, ports = self._entry(call.vessel, call.time), {*call.ports, port}
        given = match_ports(entry.ports, ports) if entry else []
        if port in given:
            return (*given, *(other for other in call.ports if other not in given and other[2:] not in given))
        if call.ports:
            what = f"These ports are new to their vessels, and {option('calls', 'FILE')} would give their turn"
            self._notes.warn(what, f"{quoted(port)} for {quoted(call.vessel)}")
        is_alphabetical = not given and list(call.ports) == sorted(call.ports, key=str.casefold)
        return tuple(sorted(ports, key=str.casefold)) if is_alphabetical else (*call.ports, port)

    def _entry(self, name: str, time: datetime | None) -> ListedCall | None:
        """Of a vessel's rows in the table of calls, the nearest to that time, or else the next."""
        timed = {self.on_the_clock(e.time): e for e in match_vessels([name], self._entries)[name] if e.time}
        if not timed:
            return None
        if time:
            return timed[min(timed, key=lambda own: abs(own - time))]
        return timed[min((own for own in timed if own >= self._start), default=max(timed))]

    def _known_call(self, name: str, time: datetime | None) -> str | None:
        entries = [ListedCall(call.vessel, "", call.time, ()) for call in self._calls.values()]
        named = [self._calls[entry.ship] for entry in match_vessels([name], entries)[name]]
        named += [call for call in self._calls.values() if call not in named and call.service == name]
        if ship_of(name) != name:
            named = [call for call in named if vessel_key(self._voyages.get(call.vessel, name)) == vessel_key(name)]
        if not named:
            return None
        if (entry := self._entry(name, time)) and entry.time:
            time = self.on_the_clock(entry.time)
        if not time:
            call = min(named, key=lambda call: (call.time < self._start, call.time))
            if len(named) > 1:
                self._notes.warn("A vessel has several calls, and the next one is assumed", quoted(call.vessel))
            return call.vessel
        gap, vessel = min(
            (abs(own - time), call.vessel) for call in named for own in (call.time, *self._listed_times[call.vessel])
        )
        if gap >= DAY and len(named) == 1 and not (entry or self._listed_times[vessel]):
            self._calls[vessel] = named[0]._replace(time=time)  # its time was only assumed
            self._untimed = [other for other in self._untimed if other != vessel]
        elif gap >= DAY:
            what = "The inventory has these vessels a day or more from this time, so each is taken to call again"
            self._notes.warn(what, f"{quoted(name)} at {time:%Y-%m-%d %H:%M}")
            return None
        elif gap:
            self._notes.warn("The inventory's time is kept for these vessels", f"{quoted(name)}, not {time:%H:%M}")
        self._listed_times[vessel].add(self._calls[vessel].time)
        return vessel

    def _new_call(self, box: Container, name: str, time: datetime | None) -> str:
        entry = self._entry(name, time)
        if entry and entry.time:
            time = self.on_the_clock(entry.time)
        kind = (entry.kind if entry else None) or box.yard.outbound.kind or call_kind_named(name) or ASSUMED_KIND
        others = {vessel_key(vessel): vessel for vessel in self._calls if ship_of(vessel) != ship_of(name)}
        misspelt = [others[key] for key in get_close_matches(vessel_key(name), others, 1, 0.8)]
        for other in misspelt or vessels_with_words(name, others.values()):
            self._notes.warn("Alike, but not taken for one vessel", f"{quoted(name)} and {quoted(other)}")
        vessel = f"{name} {time:%Y-%m-%d}" if name in self._calls else name
        self._calls[vessel] = YardCall(vessel, time or self._start, (), kind, ship_of(name))
        if time:
            self._listed_times[vessel].add(time)
        else:
            self._untimed.append(vessel)
            what = f"These vessels are new and have no time ({option('calls', 'FILE')} gives it)"
            self._notes.warn(f"{what}, so they are assumed to call last", quoted(vessel))
        return vessel
