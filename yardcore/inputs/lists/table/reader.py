"""Reads a container list from a table: finds the separator or the sheet, the header, the columns and the rows."""

import re
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, listing, plural
from yardcore.inputs.lists.checks import check_containers, has_iso_numbers
from yardcore.inputs.lists.containers import Container, ContainerList, Departure
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table import values
from yardcore.inputs.lists.table.cargo import read_cargoes
from yardcore.inputs.lists.table.cells import is_blank, is_container_number, plain_number, text_of
from yardcore.inputs.lists.table.choice import NoListError
from yardcore.inputs.lists.table.clutter import find_totals, is_labelled_total, why_no_container
from yardcore.inputs.lists.table.columns import Columns, find_columns
from yardcore.inputs.lists.table.header import Header, find_header
from yardcore.inputs.lists.table.sheet import MAX_CELLS, MAX_ROWS, Record, Sheet, readings, too_many_rows
from yardcore.inputs.lists.times import Times, is_readable, read_times

_IN_POUNDS = re.compile(r"(?i)\bweights?(?: are)?(?: in|:) (?:lbs?|pounds)\b")


class Body(NamedTuple):
    """The rows below a table's header, and the roles of its columns."""

    header: Header
    records: list[Record]  # each at least as wide as the header
    left_out: list[str]
    columns: Columns


class _Move(NamedTuple):
    row: int
    cells: list[Any]
    parts: values.Parts | None  # None for a move out
    when: Any


def read_table(path: Path, data: bytes, options: ListOptions, *, alone: bool = True) -> ContainerList:
    """`alone` is False for one of several files. It then needs no column of weights, and without one they are NaN."""
    if all(options.columns.get(role, "none").lower() != "none" for role in ("weight", "index")):
        raise YardError("Name a weight column or an index column, not both.")
    sheets = readings(path, data, options.sheet, options.encoding)
    try:
        return read_rows(_find_body(path, sheets, options, alone), options, alone)
    except YardError as error:
        if named(path) in str(error):
            raise
        raise YardError(f"Cannot read {named(path)} as a container list. {error}") from None


def _find_body(path: Path, sheets: list[Sheet], options: ListOptions, alone: bool) -> Body:
    names = [" ".join(name.lower().split()) for name in options.columns.values()]
    headers = [header for sheet in sheets if (header := find_header(sheet, names))]
    if not headers:
        for sheet in sheets:
            next(sheet.records(), None)  # raises if it is broken, not empty
        raise YardError("It is empty.")
    if not headers[0].sheet.worksheet:
        return _body(path, max(headers, key=lambda header: header.fit), options, alone)
    bodies, refusals = [], []
    for header in sorted(headers, key=lambda header: header.fit, reverse=True):
        try:
            bodies.append(_body(path, header, options, alone))
        except NoListError as refusal:
            refusals.append(refusal)
    if not bodies:
        raise refusals[0]
    if len(bodies) > 1:
        titles = listing(quoted(body.header.sheet.worksheet) for body in bodies[:12])
        raise YardError(f"The sheets {titles} each hold a list. Choose one with {option('sheet')}.")
    return bodies[0]


def _body(path: Path, header: Header, options: ListOptions, alone: bool) -> Body:
    records, left_out = [], []
    width, last_row = len(header.headings), header.last_row
    for row, cells in header.sheet.records():
        if row <= last_row:
            continue
        if why := why_no_container(header, cells):
            left_out.append(f"row {row:,} ({why})")
        else:
            records.append((row, cells if len(cells) >= width else cells + [""] * (width - len(cells))))
        if len(records) * width > 2 * MAX_CELLS:
            raise YardError(f"It spans more than the limit of {MAX_CELLS:,} cells, counting empty ones.")
    if len(records) > MAX_ROWS:
        raise too_many_rows(path)
    _fill_merged(header, records)
    # Rows of totals would mislead the recognition of columns. Only the last 300 rows are searched for them.
    rows = [cells for n, (_, cells) in enumerate(records) if n < len(records) - 300 or not is_labelled_total(cells)]
    if not rows:
        raise NoListError("It has a header, but no containers.")
    return Body(header, records, left_out, find_columns(header.headings, rows, options.columns, options.dates, alone))


def _fill_merged(header: Header, records: list[Record]) -> None:
    """Copies a merged cell's vessel or date to all its rows. A weight may be their sum, so it is not copied."""
    cells_in = dict(records) if header.sheet.merged else {}
    for (top, place), (bottom, _) in header.sheet.merged:
        first = cells_in.get(top + 1, [])[place : place + 1]
        if first and not (read_number(first[0]) or is_container_number(first[0])):
            for row in range(top + 2, bottom + 2):
                if row not in cells_in or cells_in[row][place] != "":
                    break
                cells_in[row][place] = first[0]


def read_rows(body: Body, options: ListOptions, alone: bool) -> ContainerList:
    columns, dates = body.columns, options.dates
    moves, warnings = _moves(body, options.skip_bad, alone)
    times = Times([None] * len(moves), list(range(len(moves))), [])
    if "time" in columns.of:
        times = read_times([move.when for move in moves], [move.row for move in moves], dates)
    ids = columns.of["id"].read([move.cells for move in moves]) if "id" in columns.of else [""] * len(moves)
    names = list(map(text_of, ids))
    staying = _staying(moves, names, times.order, warnings)
    if alone and not staying:
        raise YardError(f"Every container in it has gone out. {option('direction_column', 'none')} takes every row.")
    places = sorted(staying)
    rows, parts = [moves[n].cells for n in places], [moves[n].parts or [] for n in places]
    unit = options.unit or _unit_in_title(body)
    weights = values.settle_weights(columns.measure, parts, unit, options.decimal)
    containers = list(
        map(
            Container,
            [names[n] or f"#{count}" for count, n in enumerate(places, 1)],
            weights.values,
            [moves[n].row for n in places],
            [times.moments[n] for n in places],
            values.read_each(columns.of.get("length"), rows, length_of),
            values.read_vessels(columns, rows),
            values.read_names(columns.of.get("port"), rows),
            read_cargoes(columns.marks, rows),
            values.read_vessel_times(columns.of.get("vessel_time"), rows, dates, times.moments),
        )
    )
    for other in sorted({*weights.by_size.values()}):
        odd = [f"{containers[n].row:,}" for n, taken in weights.by_size.items() if taken == other]
        warnings.append(f"The units are mixed. By its size, the weight is in {other} in {_rows(odd)}.")
    warnings += [*columns.warnings, *_warnings(body, containers), *check_containers(containers, weights.unit)]
    at = dict(zip(places, containers, strict=True))
    understood = [*_understood(body, len(containers), weights.said), *times.notes]
    departures = [] if alone else _departures(moves, names, times)
    return ContainerList([at[n] for n in staying], weights.unit, understood, warnings, columns.roles, departures)


def _rows(numbers: Sequence[str]) -> str:
    return f"{'rows' if numbers[1:] else 'row'} {first_few(numbers)}"


def _unit_in_title(body: Body) -> str | None:
    """Returns "lb" if the title says so. Tonnes and kilograms are told apart by the weights' size."""
    if any(column.says("kg") for column in body.columns.measure.columns):
        return None
    above = takewhile(lambda record: record[0] < body.header.last_row, body.header.sheet.records())
    return "lb" if any(_IN_POUNDS.search(str(cell)) for _, cells in above for cell in cells) else None


def _moves(body: Body, skip_bad: bool, alone: bool) -> tuple[list[_Move], list[str]]:
    columns, rows = body.columns, [cells for _, cells in body.records]
    totals, width = find_totals(columns, rows), len(body.header.headings)
    directions = values.read_directions(columns.of.get("direction"), rows)
    times = columns.of["time"].read(rows) if "time" in columns.of else [None] * len(rows)
    moves, bad, left_out = [], [], list(body.left_out)
    for place, ((row, cells), direction, when) in enumerate(zip(body.records, directions, times, strict=True)):
        if place in totals:
            left_out.append(f"row {row:,} (a total)")
            continue
        try:
            if len(cells) > width and any(cell != "" for cell in cells[width:]):
                raise YardError(f"it has {len(cells)} cells where the header has {width}")
            if not direction:
                raise YardError(f"the move {quoted(cells[columns.of['direction'].places[0]])} is neither in nor out")
            parts = values.read_parts(columns.measure, cells, alone) if direction == "in" else None
            if when is not None and not is_readable(when):
                fault = "is missing" if is_blank(when) else f"{quoted(when)} is not a date or a time"
                raise YardError(f"the arrival {fault}")
            moves.append(_Move(row, cells, parts, when))
        except YardError as error:
            if direction == "out":
                left_out.append(f"row {row:,} (a move out)")
            else:
                bad.append(f"row {row:,}: {error}")
    if bad and not (skip_bad and moves):
        advice = f" Mend that, or go on without them with {option('skip_bad', True)}." if moves else ""
        if "the arrival" in bad[0]:
            advice += f" {option('time_column', 'none')} keeps the file's order."
        if "the move" in bad[0]:
            advice += f" {option('direction_column', 'none')} takes every row."
        raise YardError(f"{plural(len(bad), 'row')} cannot be read: {first_few(bad, '; ')}.{advice}")
    if not moves:
        raise YardError("It has a header, but no containers.")
    return moves, [f"Left out {what}." for what in (*bad, *left_out)]


def _staying(moves: Sequence[_Move], names: Sequence[str], order: list[int], warnings: list[str]) -> list[int]:
    """The places of the moves in that are not followed by a move out of the same container."""
    outs = [f"{move.row:,}" for move in moves if move.parts is None]
    if not outs:
        return order
    staying, gone, leaves = [], [], set()
    for place in reversed(order):
        name = plain_number(names[place])
        if moves[place].parts is None:
            leaves.add(name)
        elif name and name in leaves:
            gone.append(f"{quoted(names[place])} in row {moves[place].row:,}")
        else:
            staying.append(place)
    warnings.append(f"Left out {plural(len(outs), 'move')} out, in {_rows(outs)}.")
    if gone:
        warnings.append(f"Left out what came in and went out again: {first_few(gone[::-1])}.")
    return staying[::-1]


def _departures(moves: Sequence[_Move], names: Sequence[str], times: Times) -> list[Departure]:
    """A Departure for each container whose last move is out."""
    last, came_in = {}, set()
    for place in times.order:
        last[name := plain_number(names[place])] = place
        if moves[place].parts is not None:
            came_in.add(name)
    return [Departure(name, times.moments[n], name in came_in) for name, n in last.items() if moves[n].parts is None]


def _warnings(body: Body, containers: Sequence[Container]) -> list[str]:
    found = []
    odd = next((c for c in containers if not c.name.isascii()), None)
    if odd and body.header.sheet.guessed and not has_iso_numbers(containers):  # there it has a warning of its own
        example = f"{quoted(odd.name)} in row {odd.row:,}"
        found.append(f"The encoding is a guess. If {example} looks wrong, set {option('encoding')}.")
    if "id" in body.columns.of and (rows := [f"{c.row:,}" for c in containers if c.name.startswith("#")]):
        found.append(f"There is no container number in {_rows(rows)}.")
    for role in ("length", "vessel", "port"):
        if role in body.columns.of and (rows := [f"{c.row:,}" for c in containers if getattr(c, role) is None]):
            found.append(f"{body.columns.of[role].name} gives no {role} in {_rows(rows)}.")
    return found


def _understood(body: Body, count: int, weights: str) -> list[str]:
    of = body.columns.of
    unnumbered = "no container numbers, so #1 is the first in the file"
    names = f"container numbers from {of['id'].name}" if "id" in of else unnumbered
    order = f"{of['time'].name}" if "time" in of else "the file, with no column of times"
    further = [f"the {role} from {of[role].name}" for role in ("length", "vessel", "voyage", "port") if role in of]
    if body.columns.marks:
        further.append(f"the cargo from {listing(mark.column.name for mark in body.columns.marks)}")
    return [
        f"{plural(count, 'container')}, read as {body.header.sheet.description}.",
        f"{weights}; {names}.",
        f"Arrivals in the order of {order}.",
        *([f"Also {'; '.join(further)}."] if further else []),
    ]
