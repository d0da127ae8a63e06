"""Reads a container list from a table: finds the separator or the sheet, the header, the columns and the rows."""

from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing
from yardcore.inputs.lists.containers import ContainerList
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.cells import is_container_number
from yardcore.inputs.lists.table.choice import NoListError
from yardcore.inputs.lists.table.clutter import is_labelled_total, why_no_container
from yardcore.inputs.lists.table.columns import find_columns
from yardcore.inputs.lists.table.header import Header, find_header
from yardcore.inputs.lists.table.rows import Body, read_rows
from yardcore.inputs.lists.table.sheet import MAX_CELLS, MAX_ROWS, Record, Sheet, readings, too_many_rows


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
