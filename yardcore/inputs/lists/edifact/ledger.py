"""Applies cancellations, replacements and repeats to a set of messages."""

from collections import defaultdict
from collections.abc import Sequence

from yardcore.inputs.lists.edifact import codes
from yardcore.inputs.lists.edifact.message import Details, Message
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.lists.times import sort_key

_WHOLE_LISTS = ("COPRAR", "COPARN", "BAPLIE")
Key = tuple[object, ...]


def in_order_sent(messages: Sequence[Message]) -> list[Message]:
    """Sorted by the time of sending. Among equal times, a file of corrections comes last, whatever its name."""
    if not all(message.sent for message in messages):
        return list(messages)
    correcting: dict[object, bool] = {}
    for message in messages:
        correcting.setdefault(message.path, message.corrects or message.function in codes.CANCELS)
    return sorted(messages, key=lambda message: (sort_key(message.sent), correcting[message.path]))


class MessageHistory:
    """Takes messages in the order of sending, and tracks which of their containers stand and which were withdrawn."""

    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._messages: dict[Key, list[Message]] = defaultdict(list)
        self._units: dict[Key, list[Details]] = defaultdict(list)
        self._standing: set[int] = set()
        self._withdrawn: set[int] = set()
        self._last_contents: dict[Key, list[Key]] = {}

    def holds(self, unit: Details) -> bool:
        return id(unit) in self._standing

    def withdrew(self, unit: Details) -> bool:
        """False for what a later message only restated."""
        return id(unit) in self._withdrawn

    def enter(self, message: Message) -> None:
        head, document = message.head, message.document
        series = (message.kind, document == codes.GATE_OUT, message.discharges, document in codes.RELEASES)
        # What a correction means if it cites no message: the same booking, or the list for the same call.
        about = (message.booking,) if message.kind == "COPARN" else (head.ship_id or head.ship_name, head.voyage)
        subject = (series, message.sender, "about", *about) if any(about) else None
        if self._is_repeat(message, series):
            return
        if message.function in (*codes.CANCELS, *codes.REPLACES):
            self._withdraw(message, series, subject)
        elif message.function in codes.CHANGES:
            for key in {_key(series, message, unit) for unit in message.units if not unit.name}:
                self._standing -= {id(unit) for unit in self._units.pop(key, [])}
        if message.function not in codes.CANCELS:
            if subject:
                self._messages[subject].append(message)
            for number in {message.number, message.reference} - {""}:
                self._messages[series, message.sender, number].append(message)
            for unit in message.units:
                self._standing.add(id(unit))
                self._units[_key(series, message, unit)].append(unit)

    def _is_repeat(self, message: Message, series: Key) -> bool:
        """Containers without numbers cannot be joined later, so a booking that is sent twice must be seen here."""
        if message.kind != "COPARN":
            return False
        key = (series, message.sender, message.booking, message.number, message.head.ship_name, message.head.voyage)
        if message.function in codes.CANCELS:
            self._last_contents.pop(key, None)
            return False
        contents: list[Key] = [(unit.name, unit.size_type, unit.weight, unit.port) for unit in message.units]
        before, self._last_contents[key] = self._last_contents.get(key), contents
        if message.function in codes.COPIES:
            return before is not None
        return before == contents and not message.corrects and message.function != codes.ADDS

    def _withdraw(self, message: Message, series: Key, subject: Key | None) -> None:
        replaces, is_list = message.function in codes.REPLACES, message.kind in _WHOLE_LISTS
        names = {plain_number(unit.name) for unit in message.units if unit.name}
        deletes_some = message.function == codes.DELETES and message.kind == "COPARN" and bool(message.units)
        units = []
        for unit in message.units:
            if unit.name or deletes_some:
                earlier = self._units[_key(series, message, unit)]
                first = 0 if is_list and unit.name else -1  # a container can pass the gate many times
                units += earlier[first:]
                del earlier[first:]
        is_whole = not names or (message.kind == "COPARN" and not all(unit.name for unit in message.units))
        # Gate messages often share a booking's number, so match them by container number where there is one.
        if (is_whole and not deletes_some) or (replaces and (is_list or not units)):
            meant = self._messages.pop((series, message.sender, message.refers_to or message.number), [])
            is_uncited_list = is_list and not meant and not message.refers_to
            if subject and (message.kind == "COPARN" or is_uncited_list):
                meant = self._messages.pop(subject, [])
            units += [unit for earlier_message in meant for unit in earlier_message.units]
        units = [unit for unit in units if self.holds(unit)]
        if not units and not replaces:
            self._notes.warn("A cancellation matches no earlier message", message.cite(message.start))
        for unit in units:
            self._standing.discard(id(unit))
            if not replaces or (unit.name and plain_number(unit.name) not in names):
                self._withdrawn.add(id(unit))


def _key(series: Key, message: Message, unit: Details) -> Key:
    """A container is known by its number, or else by its booking and its type."""
    if unit.name:
        return series, plain_number(unit.name)
    return series, unit.booking or message.booking or message.number, unit.size_type
