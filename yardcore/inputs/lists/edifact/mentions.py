"""What a set of EDIFACT files says of each container. They are read together, since one can correct another."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import nan
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.words import first_few, listing, plural, shortened
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.edifact.envelopes import Envelopes
from yardcore.inputs.lists.edifact.history import CORRECTS, in_order_sent, standing_reports
from yardcore.inputs.lists.edifact.message import DISCHARGES, GATE_IN, GATE_OUT, KINDS, Details, Message
from yardcore.inputs.lists.edifact.segments import Segments
from yardcore.inputs.lists.edifact.values import VERIFIED
from yardcore.inputs.lists.joining import Mention, Notes, more_special
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.sizes import cargo_of, length_of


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
    ships = {
        details.ship_id: details.ship_name
        for message in messages
        for details in (message.head, *message.units)
        if details.ship_id and details.ship_name
    }
    sent = {message: place for place, message in enumerate(in_order_sent(messages))}
    return [
        _mention(message, details, ships, sent[message], notes)
        for message, details in standing_reports(messages, notes)
    ]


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
            notes.warn("Taken as a gate-in, though its BGM says neither in nor out", _place(message, message.start))
        for unit in message.units:
            if unit.equipment != "CN" and (unit.equipment is not None or unit.weight):
                what = quoted(f"{unit.equipment or 'cargo'} {unit.name}".strip())
                notes.warn("Left out what is no container", f"{what} in {_place(message, unit.segment)}")
        message.units = [unit for unit in message.units if unit.equipment == "CN"]
    return kept


def _place(message: Message, segment: int) -> str:
    return f"segment {segment:,} of {named(message.path)}"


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
    return Mention(
        container,
        message.path,
        "segment",
        verified=unit.weight_rank == VERIFIED,
        inbound=inbound,
        corrects=message.function in CORRECTS,
        sent=sent,
        fault=unit.fault or head.fault,
    )
