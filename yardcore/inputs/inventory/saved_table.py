"""A user's table as it was saved, which can be given back with cells changed and rows added, and the rest untouched."""

import codecs
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path

from yardcore.base.disk import named, read_bytes
from yardcore.base.errors import YardError, quoted
from yardcore.base.text import decode
from yardcore.inputs.lists.conflowgen import conflowgen_tables
from yardcore.inputs.lists.edifact.segments import is_edifact
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.cells import text_of
from yardcore.inputs.lists.table.reader import find_body
from yardcore.inputs.lists.table.sheet import MAX_MEGABYTES, readings
from yardcore.inputs.lists.table.vocabulary import MEANINGS

_SEPARATORS = {"with tabs": "\t", "with semicolons": ";", "with bars": "|", "with commas": ","}
_LINE_END = re.compile("\r\r?\n|\r|\n")
_MARKED = ((codecs.BOM_UTF32_LE, "utf-32-le"), (codecs.BOM_UTF32_BE, "utf-32-be"), (codecs.BOM_UTF8, "utf-8"))
_MARKED_16 = ((codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"))


def table_bytes(paths: Sequence[Path]) -> bytes | None:
    """None unless the list is one table in a file that can be read again."""
    if len(paths) != 1 or not paths[0].is_file() or conflowgen_tables(paths[0]):
        return None
    data = read_bytes(paths[0], MAX_MEGABYTES)
    return None if is_edifact(data) else data


def heading_key(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.casefold()))


class SavedTable:
    def __init__(self, path: Path, data: bytes, options: ListOptions) -> None:
        self.path, self._data, self._options = path, data, options
        self.body = find_body(path, readings(path, data, options.sheet, options.encoding), options, alone=False)
        self.columns, self.headings = self.body.columns, self.body.header.headings
        self.rows = {number: list(map(_as_text, cells)) for number, cells in self.body.records}
        description = self.body.header.sheet.description
        # A workbook has none, and neither has text in aligned columns.
        self.separator = next((mark for words, mark in _SEPARATORS.items() if description.endswith(words)), None)

    def by_heading(self, row: int) -> dict[str, str]:
        return {heading_key(heading): cell for heading, cell in zip(self.headings, self.rows[row], strict=False)}

    def rewritten(self, changed: Mapping[int, Mapping[int, str]], added: Sequence[Sequence[str]], after: int) -> bytes:
        """`changed` has new cells by row and column. The `added` rows follow the row `after`, and are quoted as it is.

        A table without a separator becomes CSV.
        """
        if not self.separator:
            return self._as_csv(changed, added, after)
        marked = (name for mark, name in (*_MARKED, *_MARKED_16) if self._data.startswith(mark))
        encoding = next(marked, None) or decode(self._data, self.path, self._options.encoding, MEANINGS.values())[1]
        text = self._data.decode(encoding, "surrogateescape")
        ends = list(_LINE_END.finditer(text))
        starts, line_end = [0, *(end.end() for end in ends)], ends[0][0] if ends else "\n"
        pieces, done = [], 0
        for row in sorted({*changed, after}):
            cells = _cells_at(text, starts[row - 1], self.separator)
            pieces.append(text[done : starts[row - 1]])
            done = starts[row - 1] + len(self.separator.join(cells))
            in_quotes = {place for place, cell in enumerate(cells) if cell.lstrip().startswith('"')}
            for place, cell in changed.get(row, {}).items():
                cells += [""] * (place + 1 - len(cells))
                cells[place] = _written(cell, self.separator, place in in_quotes)
            pieces.append(self.separator.join(cells))
            for new in added if row == after else ():
                written = (_written(cell, self.separator, place in in_quotes) for place, cell in enumerate(new))
                pieces.append(line_end + self.separator.join(written))
        try:
            return "".join([*pieces, text[done:]]).encode(encoding, "surrogateescape")
        except UnicodeEncodeError as error:
            letters = quoted(error.object[error.start : error.end])
            raise YardError(f"{named(self.path)} is in {encoding}, which has no {letters}. Save it as UTF-8.") from None

    def _as_csv(self, changed: Mapping[int, Mapping[int, str]], added: Sequence[Sequence[str]], after: int) -> bytes:
        lines: list[Sequence[str]] = []
        for row, cells in self.body.header.sheet.records():
            own = changed.get(row, {})
            texts = self.rows.get(row) or list(map(_as_text, cells))
            lines.append([own.get(place, safe_cell(text)) for place, text in enumerate(texts)])
            if row == after:
                lines += added
        text = "".join(",".join(_written(cell, ",", False) for cell in line) + "\r\n" for line in lines)
        return text.encode("utf-8-sig")


def saved_table(paths: Sequence[Path], options: ListOptions) -> SavedTable | None:
    """None unless the list is one table in a file."""
    return SavedTable(paths[0], data, options) if (data := table_bytes(paths)) else None


def safe_cell(text: str) -> str:
    """Text that a spreadsheet will not take for a formula. A number, such as a reefer's -18, stays a number."""
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"[+-]+[\d.,]*( ?°?[CF])?", text)
    return f"'{text}" if is_formula else text


def _as_text(cell: object) -> str:
    return cell.isoformat(" ", "seconds") if isinstance(cell, datetime) else text_of(cell)


def _cells_at(text: str, start: int, separator: str) -> list[str]:
    """The cells of the row that begins there, with their quotes and spaces."""
    pattern, cells = re.compile(rf'(?: *"(?:[^"]|"")*")?[^{separator}\r\n]*'), []
    while cell := pattern.match(text, start):
        cells.append(cell[0])
        if not text.startswith(separator, cell.end()):
            break
        start = cell.end() + 1
    return cells


def _written(cell: str, separator: str, in_quotes: bool) -> str:
    # Where a spreadsheet expects another separator, that one would start a cell that could be a formula.
    if (in_quotes and cell) or re.search(rf'[{separator}"\r\n]|[,;\t]\s*[=+@-]', cell):
        return '"' + cell.replace('"', '""') + '"'
    return cell
