"""Reads the cells of a CSV, TSV, xlsx or xls file, within limits on its size."""

import csv
import io
import pickle
import re
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from yardcore.base.disk import MEGABYTE, named
from yardcore.base.errors import YardError, quoted
from yardcore.base.text import decode
from yardcore.base.words import listing
from yardcore.inputs.lists.table.aligned import aligned_reader
from yardcore.inputs.lists.table.vocabulary import MEANINGS

MAX_MEGABYTES = 50
MAX_ROWS = 250_000
MAX_LINES = 1_100_000  # with the empty ones: a little more than a spreadsheet can hold
MAX_COLUMNS = 16_384  # as in a spreadsheet
MAX_UNPACKED_MEGABYTES = 250
MAX_CELLS = 20_000_000
HEAD_ROWS = 80  # the header and a sample of the data are looked for among these
MAX_XLS_SECONDS = 30
_MARKUP = re.compile(r"(?i)\s*(<(\?xml|!doctype|!--|html|head|body|meta|style|table|div|workbook)|mime-version:)")
# A locked xlsx is wrapped in the old format. In a locked xls, the record FILEPASS follows the workbook's first.
_LOCKED_XLSX = "EncryptedPackage".encode("utf-16-le")
_LOCKED_XLS = re.compile(rb"(?s)\x09\x08\x10\x00\x00\x06\x05\x00.{12}(\x86\x00\x00\x00)?\x2f\x00")
# The records NUMBER, RK and the shorter MULRK, which hold numbers, with their row.
_XLS_NUMBER = re.compile(rb"(?s)(?:\x03\x02\x0e\x00|\x7e\x02\x0a\x00|\xbd\x00[\x12\x18\x1e\x24]\x00)(..).\x00")
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]{0,80}?r="([A-Z]{1,9})(\d{1,12})"[^>]{0,80}(?<!/)>')

Record = tuple[int, list[Any]]  # the row's number as an editor shows it, and its cells: text, numbers or dates
Merged = tuple[tuple[int, int], tuple[int, int]]  # the row and column of the first cell and the last, from 0


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: with one separator, or one sheet of a workbook. Empty rows are left out."""

    description: str
    records: Callable[[], Iterator[Record]]
    worksheet: str | None = None
    guessed: bool = False  # whether the encoding is a guess
    merged: Sequence[Merged] = ()

    def head(self) -> list[Record]:
        found: list[Record] = []
        with suppress(YardError):  # raised again later, if this reading is chosen
            for record in islice(self.records(), HEAD_ROWS):
                found.append(record)
        return found


def readings(path: Path, data: bytes, worksheet: str | None, encoding: str) -> list[Sheet]:
    """Every way to read a file: one Sheet for each separator, or for each visible sheet of a workbook."""
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(data, path, worksheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return _old_worksheets(data, path, worksheet)
    text, encoding, guessed = decode(data, path, encoding, expected=MEANINGS.values())
    if _MARKUP.match(text):
        raise YardError(
            f"{named(path)} is a web page or XML, whatever its name says. "
            "Open it in a spreadsheet, and save it as .xlsx or CSV."
        )
    _check_extent(path, lines=text.count("\n"), cells=max(map(text.count, _SEPARATORS)))
    lines = text.split("\n")
    wide = (line.count(separator) + 1 for line in lines if len(line) >= MAX_COLUMNS for separator in _SEPARATORS)
    _check_extent(path, rows=sum(1 for line in lines if line.strip(' \t;|,"')), columns=max(wide, default=0))
    sheets = []
    for separator, name in _SEPARATORS.items():
        description = f"{encoding} text with {name}" if separator in text else f"{encoding} text"
        sheets.append(Sheet(description, partial(_text_records, text, separator), guessed=guessed))
    if aligned := aligned_reader(lines):
        sheets.append(Sheet(f"{encoding} text in aligned columns", aligned, guessed=guessed))
    return sheets


def too_many_rows(path: Path) -> YardError:
    return YardError(f"{named(path)} has more rows than the limit of {MAX_ROWS:,}.")


def _check_extent(path: Path, *, rows: int = 0, lines: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > MAX_ROWS + HEAD_ROWS:
        raise too_many_rows(path)
    limits = (lines, MAX_LINES, "lines"), (columns, MAX_COLUMNS, "columns"), (cells, MAX_CELLS, "cells")
    for count, limit, unit in limits:
        if count > limit:
            raise YardError(f"{named(path)} spans more than the limit of {limit:,} {unit}, counting empty ones.")


def _text_records(text: str, separator: str) -> Iterator[Record]:
    reader, line = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num > line and (len(cells) > MAX_COLUMNS or _has_stray_quote(cells, text, separator)):
                raise csv.Error
            if "".join(cells).strip():
                yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise YardError(f"Row {line:,} has a quote that is not closed, or a cell that is far too long.") from None


def _has_stray_quote(cells: list[str], text: str, separator: str) -> bool:
    """Whether a record spans lines because of an unclosed quote, which `csv` lets absorb the rows after it."""
    unclosed = (cells[-1].endswith("\n") and text.endswith(cells[-1][-50:])) or text.count('"') % 2
    inner_lines = (line for cell in cells for line in cell.split("\n")[1:])
    return bool(unclosed) or any(line.count(separator) >= max(len(cells) - 1, 2) for line in inner_lines)


def _worksheets(data: bytes, path: Path, wanted: str | None) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        _check_unpacked_size(data, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            s.name
            for s in book.sheets_metadata
            if s.name.lower() == (wanted or "").lower() or (not wanted and s.visible == SheetVisibleEnum.Visible)
        ]
        sheets = []
        for name in names:
            sheet = book.get_sheet_by_name(name)
            records = partial(_worksheet_records, sheet.to_python(skip_empty_area=False))
            sheets.append(Sheet(f"sheet {quoted(name)}", records, name, merged=sheet.merged_cell_ranges or ()))
    except (YardError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the reader is compiled Rust, whose panics do not derive from Exception
        raise YardError(f"{named(path)} is damaged, or is not an xlsx workbook.") from error
    if wanted and not names:
        raise _no_such_sheet(path, wanted, book.sheet_names)
    return sheets


def _no_such_sheet(path: Path, wanted: str, names: Sequence[str]) -> YardError:
    return YardError(f"{named(path)} has no sheet {quoted(wanted)}, only {listing(map(quoted, names[:9]))}.")


def _old_worksheets(data: bytes, path: Path, wanted: str | None) -> list[Sheet]:
    if _LOCKED_XLSX in data or _LOCKED_XLS.search(data):
        raise YardError(f"{named(path)} is a locked Excel file. Save it as .xlsx or CSV, without a password.")
    command = [sys.executable, "-P", str(Path(__file__).with_name("xls_process.py")), str(MAX_CELLS)]
    try:
        output = subprocess.run(command, input=data, capture_output=True, check=True, timeout=MAX_XLS_SECONDS).stdout
    except (subprocess.SubprocessError, OSError) as error:
        raise YardError(
            f"{named(path)} is damaged, too large to read, or not an Excel workbook. Save it as .xlsx or CSV."
        ) from error
    cells, found = pickle.loads(output)
    _check_extent(path, cells=cells)
    # At some kinds of damage the reader stops without an error. One stray match may be part of a picture.
    read = {n for _, _, rows, _ in found for n, row in enumerate(rows) if any(cell != "" for cell in row)}
    if sum(int.from_bytes(row, "little") not in read for row in _XLS_NUMBER.findall(data)) > 1:
        raise YardError(f"{named(path)} is damaged: some of its rows cannot be read. Save it as .xlsx or CSV.")
    sheets = [
        Sheet(f"sheet {quoted(name)}", partial(_worksheet_records, rows), name, merged=merged)
        for name, is_visible, rows, merged in found
        if (name.lower() == wanted.lower() if wanted else is_visible)
    ]
    if wanted and not sheets:
        raise _no_such_sheet(path, wanted, [name for name, *_ in found])
    return sheets


def _worksheet_records(table: list[list[Any]]) -> Iterator[Record]:
    for number, row in enumerate(table, 1):
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        if any(cell != "" for cell in cells):
            yield number, cells


def _check_unpacked_size(data: bytes, path: Path) -> None:
    """A small workbook can unpack to gigabytes, or have one far cell that makes the reader allocate as much."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        archive.getinfo("xl/workbook.xml")
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MEGABYTES * MEGABYTE:
            raise YardError(f"{named(path)} unpacks to more than the limit of {MAX_UNPACKED_MEGABYTES} MB.")
        for part in archive.namelist():
            if "worksheets/" in part:
                _check_worksheet(archive.read(part), path)


def _check_worksheet(xml: bytes, path: Path) -> None:
    # Tags are counted first: that is quick, and finds the cells that are empty or give no address.
    prefix = found[1] if (found := re.search(rb"<(\w{1,20}:|)sheetData", xml)) else b""
    row_tag, cell_tag = b"<%brow" % prefix, b"<%bc" % prefix
    _check_extent(path, lines=xml.count(row_tag), cells=xml.count(cell_tag))
    widths = [row.count(cell_tag) for row in xml.partition(b"</%bsheetData" % prefix)[0].split(row_tag)[1:]]
    _check_extent(path, columns=max(widths, default=0))
    cells = _FILLED_CELL.findall(xml)
    rows = max((int(row) for _, row in cells), default=0)
    columns = max(map(_column_number, {name for name, _ in cells}), default=0)
    span = rows * columns if cells else len(widths) * max(widths, default=0)
    _check_extent(path, rows=rows, columns=columns, cells=span)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
