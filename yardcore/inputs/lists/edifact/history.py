"""Applies cancellations, replacements and gate-outs, and keeps the reports of containers that remain valid."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from yardcore.base.disk import named
from yardcore.base.errors import quoted
from yardcore.inputs.lists.containers import Departure
from yardcore.inputs.lists.edifact.message import DISCHARGES, GATE_OUT, Details, Message
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.cells import plain_number

# A message's function, element 1225.
_CANCELS = ("1", "3", "17")
_REPLACES = "5"
CORRECTS = ("4", _REPLACES)
_WHOLE_LISTS = ("COPRAR", "BAPLIE")

Report = tuple[Message, Details]


def standing_reports(messages: Sequence[Message], notes: Notes) -> list[Report]:
    """The valid reports, in the order of the files. Corrections apply in the order in which they were sent."""
    if any(message.function in (*_CANCELS, _REPLACES) for message in messages):
        ledger = _Ledger(notes)
        for message in in_order_sent(messages):
            ledger.enter(message)
        reports = [(message, unit) for message in messages for unit in message.units if ledger.holds(unit)]
        # A weight alone does not keep a container whose order was withdrawn.
        gone = ledger.withdrawn - {plain_number(unit.name) for message, unit in reports if message.kind != "VERMAS"}
        reports = [(message, unit) for message, unit in reports if plain_number(unit.name) not in gone]
    else:
        reports = [(message, unit) for message in messages for unit in message.units]
    return _without_gate_outs(reports, notes)


def in_order_sent(messages: Sequence[Message]) -> list[Message]:
    """Sorted by the time of sending. Among equal times, a file of corrections comes last, whatever its name."""
    if not all(message.sent for message in messages):
        return list(messages)
    correcting: dict[object, bool] = {}
    for message in messages:
        correcting.setdefault(message.path, message.function in (*_CANCELS, *CORRECTS))
    return sorted(messages, key=lambda message: (_sort_time(message.sent), correcting[message.path]))


def _sort_time(when: datetime | None) -> datetime:
    if when is None:
        return datetime.min
    return when.replace(tzinfo=None) - offset if (offset := when.utcoffset()) is not None else when


class _Ledger:
    """Takes messages in the order of sending, and tracks which of their containers have not been withdrawn."""

    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._messages: dict[tuple[object, ...], list[Message]] = defaultdict(list)
        self._units: dict[tuple[object, ...], list[Details]] = defaultdict(list)
        self._standing: set[int] = set()
        self.withdrawn: set[str] = set()  # from an order, a plan or a report of moves

    def holds(self, unit: Details) -> bool:
        return id(unit) in self._standing

    def enter(self, message: Message) -> None:
        series = (message.kind, message.document == GATE_OUT, message.document in DISCHARGES)
        head, names = message.head, [plain_number(unit.name) for unit in message.units if unit.name]
        call = (series, message.sender, head.ship_id or head.ship_name, head.voyage)
        if message.function in (*_CANCELS, _REPLACES):
            self._withdraw(message, series, call, names)
        if message.function not in _CANCELS:
            self._messages[call].append(message)
            for number in {message.number, message.reference} - {""}:
                self._messages[series, message.sender, number].append(message)
            for unit in message.units:
                self._standing.add(id(unit))
                self._units[series, plain_number(unit.name)].append(unit)

    def _withdraw(self, message: Message, series: object, call: tuple[object, ...], names: list[str]) -> None:
        replaces, is_list = message.function == _REPLACES, message.kind in _WHOLE_LISTS
        units = []
        for name in names:
            if earlier := self._units[series, name]:
                units += earlier if is_list else earlier[-1:]  # a container can pass the gate many times
                del earlier[0 if is_list else -1 :]
        # Gate messages often share a booking's number, so match them by container number where there is one.
        if not names or (replaces and (is_list or not units)):
            meant = self._messages.pop((series, message.sender, message.refers_to or message.number), [])
            if is_list and not meant and not message.refers_to and any(call[2:]):
                meant = self._messages.pop(call, [])
            units += [unit for earlier_message in meant for unit in earlier_message.units]
        units = [unit for unit in units if self.holds(unit)]
        if not units and not replaces:
            where = f"segment {message.start:,} of {named(message.path)}"
            self._notes.warn("A cancellation matches no earlier message", where)
        again = set(names) if replaces else set()
        for unit in units:
            if self.holds(unit) and plain_number(unit.name) not in again:
                self._notes.warn(f"Withdrawn by a later {message.kind or 'message'}", quoted(unit.name))
                if message.kind != "VERMAS" and message.document != GATE_OUT:
                    self.withdrawn.add(plain_number(unit.name))
            self._standing.discard(id(unit))


def _without_gate_outs(reports: list[Report], notes: Notes) -> list[Report]:
    """A gate-out ends a visit. A container that went out empty and is on a loading list will still come."""
    if not any(message.document == GATE_OUT for message, _ in reports):
        return reports
    moves = defaultdict(list)
    for message, unit in reports:
        if message.reports_moves and unit.name:
            moves[plain_number(unit.name)].append((message, unit))
    over, gone = set(), set()
    for name, visits in moves.items():
        if all(unit.moved or message.head.moved for message, unit in visits):
            visits.sort(key=lambda report: _sort_time(report[1].moved or report[0].head.moved))
        outs = [place for place, (message, _) in enumerate(visits) if message.document == GATE_OUT]
        if outs:
            over |= {id(unit) for _, unit in visits[: outs[-1]]}
            if outs[-1] == len(visits) - 1:
                message, unit = visits[-1]
                notes.departures.append(Departure(name, unit.moved or message.head.moved, len(outs) < len(visits)))
            if outs[-1] == len(visits) - 1 and len(outs) < len(visits):
                gone.add(name)
                notes.warn("Left out, since they came in and went out again", quoted(name))
    kept = []
    for message, unit in reports:
        if message.document == GATE_OUT:
            notes.warn("Left out moves out of the gate", quoted(unit.name))
        elif id(unit) not in over and plain_number(unit.name) not in gone:
            kept.append((message, unit))
    return kept
