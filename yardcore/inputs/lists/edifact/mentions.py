"""What a set of EDIFACT files says of each container. They are read together, since one can correct another."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import nan
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.words import first_few, listing, plural, shortened
from yardcore.inputs.lists.containers import Container, Departure
from yardcore.inputs.lists.edifact.envelopes import Envelopes
from yardcore.inputs.lists.edifact.message import DISCHARGES, GATE_IN, GATE_OUT, KINDS, Details, Message
from yardcore.inputs.lists.edifact.segments import VERIFIED, Segments
from yardcore.inputs.lists.joining import Mention, Notes, more_special
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.sizes import cargo_of, length_of
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.lists.times import sort_key

# A message's function, element 1225.
_CANCELS = ("1", "3", "17")
_REPLACES = "5"
CORRECTS = ("4", _REPLACES)
_WHOLE_LISTS = ("COPRAR", "BAPLIE")

Report = tuple[Message, Details]


def read_edifact(files: Mapping[Path, bytes], options: ListOptions, notes: Notes) -> list[Mention]:
    messages = []
    for path, data in files.items():
        envelopes = Envelopes(path, options.unit, options.skip_bad, notes)
        messages += envelopes.messages(Segments(path, data, options.encoding))
    where = first_few([named(path) for path in files])
    messages = _container_messages(messages, where, notes)
    kinds = Counter(message.kind or "untitled" for message in messages)
    notes.understood += [
        f"Read as EDIFACT: {listing(plural(count, f'{kind} message') for kind, count in kinds.items())}.",
        "Weights from MEA, the verified gross mass or else the gross weight; container numbers from EQD.",
    ]
    everything = (details for message in messages for details in (message.head, *message.units))
    ships = {details.ship_id: details.ship_name for details in everything if details.ship_id and details.ship_name}
    sent = {message: place for place, message in enumerate(_in_order_sent(messages))}
    reports = _standing_reports(messages, notes)
    return [_mention(message, details, ships, sent[message], notes) for message, details in reports]


def _container_messages(messages: Sequence[Message], where: str, notes: Notes) -> list[Message]:
    kept = [message for message in messages if message.kind in KINDS or (not message.kind and message.units)]
    others = list(dict.fromkeys(quoted(m.kind) for m in messages if m.kind and m.kind not in KINDS))
    if not kept:
        found = f"only {first_few(others)}" if others else "no message with containers"
        raise YardError(f"The EDIFACT in {where} has {found}. A container list is a {listing(KINDS, 'or')}.")
    for kind in others:
        notes.warn("Left out messages that are no container list", kind)
    for message in kept:
        if message.kind == "CODECO" and message.document not in (GATE_IN, GATE_OUT):
            notes.warn("Taken as a gate-in, though its BGM says neither in nor out", message.cite(message.start))
        for unit in message.units:
            if unit.equipment != "CN" and (unit.equipment is not None or unit.weight):
                what = quoted(f"{unit.equipment or 'cargo'} {unit.name}".strip())
                notes.warn("Left out what is no container", f"{what} in {message.cite(unit.segment)}")
        message.units = [unit for unit in message.units if unit.equipment == "CN"]
    return kept


def _mention(message: Message, unit: Details, ships: Mapping[str, str], sent: int, notes: Notes) -> Mention:
    head, inbound = message.head, message.document in DISCHARGES
    call = unit if unit.ship_id or unit.ship_name or unit.voyage else head
    ship = call.ship_name or ships.get(call.ship_id, call.ship_id)
    length, by_type = length_of(unit.size_type), cargo_of(unit.size_type)
    if unit.size_type and not length:
        notes.warn("Unknown size and type", f"{quoted(unit.size_type)} of {shortened(unit.name)}")
    if not unit.weight and unit.tare and (unit.net or unit.empty):
        unit.weight = round(unit.net + unit.tare, 3)
        notes.warn("No gross weight, so the net weight and the tare are added", quoted(unit.name))
    container = Container(
        unit.name,
        unit.weight or nan,
        unit.segment,
        arrival=unit.moved or head.moved,
        length=length,
        vessel=" ".join(f"{ship} {call.voyage}".upper().split()) or None,
        port=unit.port or head.port or None,
        cargo=more_special(unit.cargo, "standard" if unit.empty else by_type),  # an empty reefer needs no plug
        vessel_time=None if inbound else message.time_of_vessel(call),
    )
    verified, corrects, fault = unit.weight_rank == VERIFIED, message.function in CORRECTS, unit.fault or head.fault
    return Mention(container, message.path, "segment", verified, inbound, corrects, sent, fault)


def _standing_reports(messages: Sequence[Message], notes: Notes) -> list[Report]:
    """The reports left after cancellations, replacements and gate-outs, in the order of the files."""
    reports = [(message, unit) for message in messages for unit in message.units]
    if any(message.function in (*_CANCELS, _REPLACES) for message in messages):
        ledger = _Ledger(notes)
        for message in _in_order_sent(messages):
            ledger.enter(message)
        reports = [(message, unit) for message, unit in reports if ledger.holds(unit)]
        # A weight alone does not keep a container whose order was withdrawn.
        gone = ledger.withdrawn - {plain_number(unit.name) for message, unit in reports if message.kind != "VERMAS"}
        reports = [(message, unit) for message, unit in reports if plain_number(unit.name) not in gone]
    return _without_gate_outs(reports, notes)


def _in_order_sent(messages: Sequence[Message]) -> list[Message]:
    """Sorted by the time of sending. Among equal times, a file of corrections comes last, whatever its name."""
    if not all(message.sent for message in messages):
        return list(messages)
    correcting: dict[object, bool] = {}
    for message in messages:
        correcting.setdefault(message.path, message.function in (*_CANCELS, *CORRECTS))
    return sorted(messages, key=lambda message: (sort_key(message.sent), correcting[message.path]))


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
            self._notes.warn("A cancellation matches no earlier message", message.cite(message.start))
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
            visits.sort(key=lambda report: sort_key(report[1].moved or report[0].head.moved))
        outs = [place for place, (message, _) in enumerate(visits) if message.document == GATE_OUT]
        if outs:
            over |= {id(unit) for _, unit in visits[: outs[-1]]}
        if outs and outs[-1] == len(visits) - 1:
            (message, unit), came_in = visits[-1], len(outs) < len(visits)
            notes.departures.append(Departure(name, unit.moved or message.head.moved, came_in))
            if came_in:
                gone.add(name)
                notes.warn("Left out, since they came in and went out again", quoted(name))
    kept = []
    for message, unit in reports:
        if message.document == GATE_OUT:
            notes.warn("Left out moves out of the gate", quoted(unit.name))
        elif id(unit) not in over and plain_number(unit.name) not in gone:
            kept.append((message, unit))
    return kept
