"""What a set of EDIFACT files says of each container. They are read together, since one can correct another."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import nan
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.words import first_few, listing, plural, shortened
from yardcore.inputs.lists.containers import Carrier, Container, YardFacts
from yardcore.inputs.lists.edifact import codes
from yardcore.inputs.lists.edifact.codes import GATE_IN, GATE_OUT, KINDS
from yardcore.inputs.lists.edifact.envelopes import Envelopes
from yardcore.inputs.lists.edifact.ledger import MessageHistory, in_order_sent
from yardcore.inputs.lists.edifact.message import Details, Message
from yardcore.inputs.lists.edifact.segments import VERIFIED, Segments
from yardcore.inputs.lists.joining import Notes, more_special
from yardcore.inputs.lists.numbers import is_plausible_weight
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.sizes import cargo_of, length_of
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.lists.table.sheet import MAX_ROWS, too_many_rows
from yardcore.inputs.lists.visits import Mention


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
    if "BAPLIE" in kinds or any(message.kind == "COARRI" and not message.discharges for message in messages):
        notes.understood.append("A bay plan or a loading report is taken as what its vessel is still to load.")
    _leave_out_releases(messages, notes)
    _count_out(messages, notes)
    everything = (details for message in messages for details in (message.head, *message.units))
    ships = {details.ship_id: details.ship_name for details in everything if details.ship_id and details.ship_name}
    ledger, sent = MessageHistory(notes), {}
    for place, message in enumerate(in_order_sent(messages)):
        ledger.enter(message)
        sent[message] = place
    mentions = []
    for message, unit in _reports(messages, ledger, notes):
        mention = _mention(message, unit, ships, sent[message], notes)
        if ledger.withdrew(unit):
            mention = mention.changed(state="cancelled", arrival=None)._replace(move="", fault="", sent=-1)
        mentions.append(mention)
    return mentions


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


def _leave_out_releases(messages: Sequence[Message], notes: Notes) -> None:
    """A booking often comes as two orders: to let empty containers out, and to take them back full."""
    bookings = [message for message in messages if message.kind == "COPARN"]
    accepted = {message.booking for message in bookings if message.document not in codes.RELEASES} - {""}
    for message in bookings:
        if message.document in codes.RELEASES and message.booking in accepted:
            message.units, message.function = [], ""
        elif message.document in codes.RELEASES and any(unit.empty for unit in message.units):
            notes.warn("Left out orders to release empty containers", message.cite(message.start))
            message.units = [unit for unit in message.units if not unit.empty]


def _count_out(messages: Sequence[Message], notes: Notes) -> None:
    """Makes as many containers as EQN counts, where they have no numbers."""
    total = 0
    for message in messages:
        total += sum(1 if unit.name else unit.count for unit in message.units)
        if total > MAX_ROWS:
            raise too_many_rows(message.path)
        units = []
        for unit in message.units:
            if unit.name or unit.count == 1:
                units.append(unit)
                if unit.count > 1:
                    notes.warn("Taken as one container, though EQN counts more", quoted(unit.name))
                continue
            if unit.count and not is_plausible_weight(unit.weight) and is_plausible_weight(unit.weight / unit.count):
                unit.weight = round(unit.weight / unit.count, 3)
                notes.warn(
                    "A weight too great for one container is shared among those counted", message.cite(unit.segment)
                )
            units += [replace(unit) for _ in range(unit.count)]
        message.units = units


def _reports(messages: Sequence[Message], ledger: MessageHistory, notes: Notes) -> Iterator[tuple[Message, Details]]:
    """What stands, and what was withdrawn if that cancels the visit."""
    standing: dict[str, list[Message]] = defaultdict(list)
    for message in messages:
        for unit in message.units:
            if unit.name and ledger.holds(unit) and message.kind != "VERMAS" and message.document != GATE_OUT:
                standing[plain_number(unit.name)].append(message)
    ordered = {name for name, own in standing.items() if any(map(_is_for_loading, own))}
    for message in messages:
        for unit in message.units:
            if ledger.holds(unit):
                yield message, unit
            elif ledger.withdrew(unit):
                still_wanted = plain_number(unit.name) in (ordered if _is_for_loading(message) else standing)
                if still_wanted or message.kind == "VERMAS" or message.document == GATE_OUT:
                    notes.warn(f"Withdrawn by a later {message.kind or 'message'}", quoted(unit.name))
                else:
                    yield message, unit


def _is_for_loading(message: Message) -> bool:
    return message.kind in ("COPRAR", "COARRI", "BAPLIE", "COPARN") and not message.discharges


def _mention(message: Message, unit: Details, ships: Mapping[str, str], sent: int, notes: Notes) -> Mention:
    head = message.head
    length, by_type = length_of(unit.size_type), cargo_of(unit.size_type)
    if unit.size_type and not length:
        notes.warn("Unknown size and type", f"{quoted(unit.size_type)} of {shortened(unit.name)}")
    if not unit.weight and unit.tare and (unit.net or unit.empty):
        unit.weight = round(unit.net + unit.tare, 3)
        notes.warn("No gross weight, so the net weight and the tare are added", quoted(unit.name))
    needs_plug = True if unit.cargo == "reefer" else unit.needs_plug
    if unit.empty or (by_type == "reefer" and needs_plug is False):
        by_type = "standard"
    container = Container(
        unit.name,
        unit.weight or nan,
        unit.segment,
        length=length,
        cargo=more_special(unit.cargo, by_type),
        category=_category(message, unit),
        hold=unit.hold or head.hold or None,
        position=(unit.position,) if unit.position else None,
    )
    container = _with_state(_with_route(container, message, unit, ships), message, unit)
    loaded_at = unit.loading_port if message.kind == "BAPLIE" and not container.category else ""
    if loaded_at and message.departure_port and loaded_at != message.departure_port:
        what = (
            f"Taken as to be loaded, though the bay plan has them come aboard before {quoted(message.departure_port)}"
        )
        notes.warn(what, quoted(unit.name))
    move = ""
    if message.document == GATE_OUT and message.reports_moves:
        move = "out"
    elif message.reports_moves and message.function not in codes.CHANGES:
        move = "in"
    return Mention(
        container,
        message.path,
        "segment",
        verified=unit.weight_rank == VERIFIED,
        inbound=message.discharges,
        corrects=message.corrects,
        sent=sent,
        fault=unit.fault or head.fault,
        move=move,
        dated=message.sent,
        booking=unit.booking or head.booking,
        is_booking=message.kind == "COPARN",
        empty=unit.empty,
        needs_plug=needs_plug,
    )


def _category(message: Message, unit: Details) -> str | None:
    said = codes.CATEGORIES.get(unit.status)
    if message.discharges and said in (None, "export"):  # an export of the port before
        onward = unit.onward
        return "transhipment" if onward and not onward.mode and (onward.ship_id or onward.ship_name) else "import"
    if message.kind == "COPARN" and message.document == codes.CARGO_RELEASE:
        return said or "import"
    return said or ("export" if _is_for_loading(message) and message.kind != "BAPLIE" else None)


def _with_route(container: Container, message: Message, unit: Details, ships: Mapping[str, str]) -> Container:
    head, onward = message.head, unit.onward or message.head.onward
    call = unit if unit.ship_id or unit.ship_name or unit.voyage else head
    port, leaves_by = unit.port or head.port, None
    if message.discharges or message.document == GATE_OUT:
        leaves_by = onward.mode if onward else None
    elif message.kind != "BAPLIE" and (mode := unit.mode or head.mode) != "truck":  # which is the one that brings it
        leaves_by = mode if _is_for_loading(message) or mode == "barge" else None
    vessel_time = None if message.discharges else message.time_of_vessel(call)
    if message.discharges and container.category == "transhipment":
        is_another = call is unit and (unit.ship_id, unit.voyage) != (head.ship_id, head.voyage)
        call = onward or (unit if is_another and (head.ship_id or head.ship_name) else Details())
        port, vessel_time = "" if call is unit else call.port, message.time_of_vessel(call)
    carrier = _carrier(message, call, ships)
    facts = YardFacts(booked_weight=unit.unverified or None if unit.weight_rank == VERIFIED else None)
    if not message.discharges or container.category == "transhipment":
        facts = facts._replace(outbound=carrier)
    if message.discharges:
        is_in_head = container.category == "transhipment" and (head.ship_id or head.ship_name)
        names_ship = unit.ship_id or unit.ship_name or unit.voyage
        inbound = _carrier(message, unit if names_ship and not is_in_head else head, ships)
        order = None if unit.moved else unit.segment
        facts = facts._replace(inbound=inbound if inbound.name else None, discharge_order=order)
    return container._replace(
        vessel=carrier.name, port=port or None, vessel_time=vessel_time, leaves_by=leaves_by, yard=facts
    )


def _carrier(message: Message, call: Details, ships: Mapping[str, str]) -> Carrier:
    ship = call.ship_name or ships.get(call.ship_id, call.ship_id)
    name = " ".join(f"{ship} {call.voyage}".upper().split())
    times = {} if message.kind == "BAPLIE" else call.vessel_times  # a bay plan expects the ship at the next port
    planned, actual = next((times[code] for code in codes.EXPECTED if code in times), None), times.get(codes.ARRIVED)
    if message.discharges and not (planned or actual):
        planned = message.time_of_vessel(call)
    return Carrier(name or None, planned, actual, call.mode if call.mode != "truck" else None)


def _with_state(container: Container, message: Message, unit: Details) -> Container:
    moved = unit.moved or message.head.moved
    if message.discharges and unit.status == codes.SHORTLANDED:
        return container._replace(state="cancelled")
    if message.reports_moves and message.document == GATE_OUT:
        return container._replace(state="departed", departure=moved)
    if message.reports_moves:
        return container._replace(state="in the yard" if message.kind else None, arrival=moved)
    if message.kind == "COPARN" or message.discharges:
        return container._replace(state="expected")
    # A loading report is read to study that loading, so its containers do not count as departed.
    return container._replace(departure=moved)
