"""Reads a table of calls: vessels, their times, and their ports in order."""

import re
from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from yardcore.base.disk import named, read_bytes
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing, plural
from yardcore.inputs.block.names import ListedCall, vessel_key
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.table.cells import is_blank, is_clock, text_of
from yardcore.inputs.lists.table.codes import call_kind_named
from yardcore.inputs.lists.table.headings import folded, is_actual_call, is_planned_call, meanings_of, names_service
from yardcore.inputs.lists.table.sheet import Record, Sheet, readings
from yardcore.inputs.lists.times import Times, join_date_and_clock, looks_like_time

MAX_MEGABYTES, MAX_ROWS, MAX_COLUMNS = 5, 20_000, 100

TimeReader = Callable[[Sequence[Any], Sequence[int]], Times]  # of cells and their rows
_ROTATION = {"ports", "pods", "rotation", "route", "itinerary", "hafen", "havens", "puertos", "portos", "escales"}


class CallColumns(NamedTuple):
    """The columns' positions, from 0."""

    ship: int
    voyage: int | None
    time: list[int]  # none, one, or a date and a clock
    ports: list[int]
    order: int | None  # of the ports, where each has a row
    actual: Sequence[int] = ()  # like `time`, which is then the plan
    kind: int | None = None
    service: int | None = None


def read_call_table(
    path: Path, read_times: TimeReader, encoding: str, notes: Notes, for_yard: bool = False
) -> list[ListedCall]:
    sheet = max(readings(path, read_bytes(path, MAX_MEGABYTES), None, encoding), key=_fit, default=None)
    try:
        headings, records = _body(list(sheet.records()) if sheet else [], notes)
        columns = _find_call_columns(headings, [cells for _, cells in records])
        if for_yard:
            columns = _with_yard_columns(columns, headings, [cells for _, cells in records])
        entries = _entries(records, columns, read_times, notes)
    except YardError as error:
        raise YardError(f"Cannot read {named(path)} as a table of calls. {error}") from None

    def cited(places: Sequence[int]) -> str:
        return listing(quoted(headings[n]) if headings[n] else f"column {n + 1}" for n in places)

    parts = {"vessels": [columns.ship], "times": columns.time, "ports": columns.ports}
    further = {"actual times": columns.actual, "kinds": [columns.kind], "services": [columns.service]}
    parts |= {what: own for what, places in further.items() if (own := [n for n in places if n is not None])}
    taken = "; ".join(f"{what} from {cited(places)}" if places else f"no {what}" for what, places in parts.items())
    worksheet = f", {sheet.description}" if sheet and sheet.worksheet else ""
    notes.understood.append(f"{plural(len(entries), 'call')} in {named(path)}{worksheet}: {taken}.")
    return entries


def _fit(sheet: Sheet) -> tuple[bool, int]:
    """A score for choosing the separator or the sheet: whether it has a header, and how many rows with times."""
    head = [cells[:MAX_COLUMNS] for _, cells in sheet.head()]
    return any(map(_is_header, head)), sum(len(cells) > 1 and any(map(looks_like_time, cells)) for cells in head)


def _body(records: list[Record], notes: Notes) -> tuple[list[str], list[Record]]:
    width = max((n for _, cells in records for n, cell in enumerate(cells, 1) if cell != ""), default=0)
    if len(records) > MAX_ROWS or width > MAX_COLUMNS:
        raise YardError(f"It has more than the limit of {MAX_ROWS:,} rows or {MAX_COLUMNS} columns.")
    records = [(row, [*cells, *[""] * width][:width]) for row, cells in records]
    place = next((n for n, (_, cells) in enumerate(records[:50]) if _is_header(cells)), None)
    if place is None:  # any rows above the first time are a title, or headings that are not known
        place = next((n for n, (_, cells) in enumerate(records) if any(map(looks_like_time, cells))), 0) - 1
        header = [""] * width
    else:
        header = records[place][1]
    body = []
    for row, cells in records[place + 1 :]:
        first = str(cells[0])
        if cells == header or first.startswith(("# ", "```")) or (not any(cells[1:]) and first.count(" ") > 3):
            notes.warn("Left out of the calls", f"row {row:,}")
        else:
            body.append((row, cells))
    if not body:
        raise YardError("It has no calls.")
    return list(map(text_of, header)), body


def _entries(records: Sequence[Record], columns: CallColumns, read_times: TimeReader, notes: Notes) -> list[ListedCall]:
    """Rows of one vessel and time are one call. A row with only a port belongs to the call above."""
    calls: dict[tuple[str, datetime | None], tuple[ListedCall, list[tuple[float, str]]]] = {}
    times, entry = _times(records, columns.time, read_times, notes), None
    actual = _times(records, columns.actual, read_times, notes)
    times = actual | times
    for row, cells in records:
        ship, voyage = (_text(cells, place) for place in (columns.ship, columns.voyage))
        ports = [port for place in columns.ports if (port := _text(cells, place))]
        goes_on = entry and row not in times and ports and ship in ("", entry.ship) and voyage in ("", entry.voyage)
        if not (entry and goes_on):
            if not ship:
                raise YardError(f"Row {row:,} has no vessel.")
            if columns.time and row not in times:
                raise YardError(f"Row {row:,} has no time for {quoted(ship)}.")
            entry = ListedCall(ship, voyage, times.get(row), (), actual.get(row))
            entry = entry._replace(
                kind=_kind(row, cells, columns, notes), service=_text(cells, columns.service) or None
            )
        order = _sequence(row, cells[columns.order]) if ports and columns.order is not None else 0
        stops = calls.setdefault((vessel_key(entry.name), entry.time), (entry, []))[1]
        stops += [(order, port) for port in ports]
    return [
        entry._replace(ports=tuple(port for _, port in sorted(stops, key=lambda stop: stop[0])))
        for entry, stops in calls.values()
    ]


def _kind(row: int, cells: Sequence[Any], columns: CallColumns, notes: Notes) -> str | None:
    text = _text(cells, columns.kind)
    if text and not call_kind_named(text):
        notes.warn("A kind of call is not deep-sea, feeder, barge or train", f"{quoted(text)} in row {row:,}")
    return call_kind_named(text)


def _sequence(row: int, cell: Any) -> float:
    if not (number := read_number(cell)):
        raise YardError(f"Row {row:,} has {quoted(cell)} for its port's place in the order, which must be a number.")
    return number.point or number.comma or 0


def _text(cells: Sequence[Any], place: int | None) -> str:
    return "" if place is None or is_blank(cells[place]) else text_of(cells[place])


def _times(
    records: Sequence[Record], places: Sequence[int], read_times: TimeReader, notes: Notes
) -> dict[int, datetime]:
    """The time in each row that has one, by the row's number."""
    written = {row: [cells[n] for n in places] for row, cells in records}
    written = {row: own for row, own in written.items() if own and not is_blank(own[0])}
    cells = {row: join_date_and_clock(*own) if len(own) == 2 else own[0] for row, own in written.items()}
    if not cells:
        return {}
    try:
        times = read_times(list(cells.values()), list(cells))
    except YardError as error:
        raise YardError(_about_calls(str(error))) from None
    if None in times.moments:
        row, cell = next(iter(cells.items()))
        raise YardError(f"Its times need a full date, such as 2026-05-08 14:00, and row {row:,} has {quoted(cell)}.")
    notes.understood += [f"In the calls: {_about_calls(note)}" for note in times.notes]
    return {row: moment for row, moment in zip(cells, times.moments, strict=True) if moment}


def _about_calls(message: str) -> str:
    """Rewords a message of `read_times`, which is written for a list's arrivals, to suit a table of calls."""
    advice_for_lists = rf"[,;] or (set )?{re.escape(option('time_column'))}[^.]*"
    return re.sub(advice_for_lists, "", message).replace("The arrival", "The time")


def _meanings(heading: Any) -> frozenset[str]:
    is_rotation = _ROTATION & set(folded(str(heading)).split())
    return meanings_of(str(heading)) | ({"port"} if is_rotation else set())


def _is_header(cells: Sequence[Any]) -> bool:
    meanings = [said for cell in cells if (said := _meanings(cell) - {"other"})]
    names_vessel = any(said & {"vessel", "voyage", "name"} for said in meanings)
    return len(meanings) > 1 and names_vessel and not any(map(looks_like_time, cells))


def _find_call_columns(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> CallColumns:
    """The rows are all as wide as the headings, which are empty where there are none."""
    filled = {n: cells for n in range(len(headings)) if (cells := [row[n] for row in rows if not is_blank(row[n])])}
    said = {n: _meanings(headings[n]) for n in filled}
    times = [n for n, cells in filled.items() if 2 * sum(map(looks_like_time, cells)) >= len(cells)]
    times = [n for n in times if not said[n] & {"vessel", "voyage"} or said[n] & {"moment", "call", "sailing"}] or times
    times = times or [n for n in filled if said[n] & {"moment", "call", "sailing"} and "port" not in said[n]]
    words = [n for n in filled if n not in times]
    numbers = [n for n in words if all(map(read_number, filled[n]))]
    if not any(headings):
        names = [n for n in words if n not in numbers]
        if not (names and times):
            raise YardError("It needs a column of vessels, and one of times.")
        return CallColumns(names[0], None, _time(times, said, filled), [n for n in names[1:] if n > times[0]], None)

    voyages = [n for n in words if "voyage" in said[n] and "inbound" not in said[n]]
    ships = [n for n in words if said[n] & {"vessel", "name"} and not said[n] & {"port", "party", "voyage", "type"}]
    ships.sort(key=lambda n: ("vessel" not in said[n], n in numbers, "name" not in said[n]))
    if not (ships := ships or voyages):
        raise YardError("It has no column of vessels.")
    ports = [n for n in words if said[n] & {"port", "discharge", "destination", "order"} and n != ships[0]]
    ports = [n for n in ports if not said[n] & {"origin", "final", "inbound"}]
    counts = [n for n in ports if any(map(read_number, filled[n]))]
    order = None if counts == ports else next(iter(counts), None)
    ports = [n for n in ports if n != order and (n not in counts or said[n] & {"port", "discharge", "destination"})]
    while ports and ports[-1] + 1 < len(headings) and not headings[ports[-1] + 1]:  # they run on beyond their heading
        ports.append(ports[-1] + 1)
    if not (times or ports):
        raise YardError("It has no column of times, and none of ports.")
    voyage = next((n for n in voyages if n != ships[0]), None)
    return CallColumns(ships[0], voyage, _time(times, said, filled), _by_number(ports, headings), order)


def _with_yard_columns(columns: CallColumns, headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> CallColumns:
    """Adds the kind and the service. Of an ETA and an ATA, the first becomes the time, whichever stands first."""
    filled = {n: cells for n in range(len(headings)) if (cells := [row[n] for row in rows if not is_blank(row[n])])}
    said = {n: _meanings(headings[n]) for n in filled}
    times = [n for n, cells in filled.items() if 2 * sum(map(looks_like_time, cells)) >= len(cells)]
    clocks = [n for n in times if all(map(is_clock, filled[n]))]
    planned, actual = (
        [n for n in times if test(headings[n]) and n not in clocks and not said[n] & {"paperwork", "gate", "departure"}]
        for test in (is_planned_call, is_actual_call)
    )
    if planned and actual:
        columns = columns._replace(
            time=_time(planned + clocks, said, filled), actual=_time(actual + clocks, said, filled)
        )
    words = [n for n in filled if n not in (*times, columns.ship, columns.voyage, *columns.ports)]
    services = [n for n in words if names_service(headings[n]) and "type" not in said[n]]
    kinds = [n for n in words if n not in services and any(call_kind_named(text_of(cell)) for cell in filled[n])]
    kinds = [n for n in kinds if "party" not in said[n] and _may_be_kinds(headings[n], filled[n])]
    return columns._replace(kind=next(iter(kinds), None), service=next(iter(services), None))


def _may_be_kinds(heading: str, cells: Sequence[Any]) -> bool:
    is_headed = "type" in meanings_of(heading) or bool({"kind", "mode", "class"} & set(folded(heading).split()))
    return is_headed or all(call_kind_named(text_of(cell)) for cell in cells)


def _time(times: Sequence[int], said: dict[int, frozenset[str]], filled: dict[int, list[Any]]) -> list[int]:
    """The best column of times, preferring arrival to sailing, and the column of clocks beside it if there is one."""

    def rank(n: int) -> tuple[bool, ...]:
        is_other = bool(said[n] & {"paperwork", "gate", "discharge", "destination"})
        return n in clocks, is_other, bool(said[n] & {"sailing", "departure"}), not said[n] & {"call", "arrival"}

    clocks = [n for n in times if all(map(is_clock, filled[n]))]
    best = sorted(times, key=rank)[:1]
    return best + [n + 1 for n in best if n + 1 in clocks and n not in clocks]


def _by_number(ports: list[int], headings: Sequence[str]) -> list[int]:
    """Sorts columns headed Port 1, Port 2 and so on by those numbers."""
    numbers = ["".join(filter(str.isdecimal, headings[n]))[:9] for n in ports]
    return [n for _, n in sorted(zip(map(int, numbers), ports, strict=True))] if all(numbers) else ports
