"""Finds a table's header, which may be missing, lie below a title or take several rows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from yardcore.inputs.lists.numbers import UNIT_WORDS
from yardcore.inputs.lists.table.cells import is_blank, is_container_number, is_value, text_of
from yardcore.inputs.lists.table.headings import is_known, meanings_of
from yardcore.inputs.lists.table.sheet import Record, Sheet

HEADER_ROWS = 50  # how far down the header may be
MOST_COLUMNS = 500  # any further ones are ignored


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    lines: list[Record]  # the header's own rows, from none to three
    headings: list[str]
    fit: tuple[float, ...]  # a sort key: of several ways to read a file, the highest is the likeliest

    @property
    def last_row(self) -> int:
        return self.lines[-1][0] if self.lines else 0


def find_header(sheet: Sheet, named: Sequence[str] = ()) -> Header | None:
    """None if the sheet is empty. `named` are the headings that the user gave, in lower case."""
    head = sheet.head()
    if not head:
        return None
    values = [{n for n, cell in enumerate(cells[:MOST_COLUMNS]) if is_value(cell)} for _, cells in head]
    body = [cells for (_, cells), found in zip(head, values, strict=True) if found]
    counts = Counter(n for found in values for n in found)
    data_columns = {n for n, count in counts.items() if count * 2 >= max(counts.values())}
    place = _header_place(head, values, data_columns, named)
    if place is None:
        widths = Counter(len(cells) for cells in body or [head[0][1]])
        lines, headings = [], [""] * max(widths, key=lambda width: (widths[width], width))
    else:
        lines = _rows_at(head, values, data_columns, place)
        headings = _joined(lines[0][1], lines[1][1]) if len(lines) == 2 else list(map(text_of, lines[0][1]))
        if units := _units_below(head, lines[-1]):
            lines, headings = [*lines, units], _joined(headings, units[1])
    below = [cells for row, cells in head if not lines or row > lines[-1][0]]
    fit = (
        len(body) > 0.3 * len(below),
        sum(map(_is_unsplit, below)) * 2 <= len(below),
        sum(len(cells) == len(headings) for cells in below) * 2 > len(below),
        sum(map(is_known, headings[:MOST_COLUMNS])),
        sum(map(bool, headings)),
    )
    return Header(sheet, lines, headings, fit)


def _is_unsplit(cells: Sequence[Any]) -> bool:
    """Whether a row seems to use another separator than the one tried."""
    if len(cells) == 1 and re.fullmatch(r"\d+,\d{4,5}", str(cells[0])):  # a row's number and a weight
        return True
    return len(cells) < 4 and any(re.search("[\t;|]", str(cell)) for cell in cells)


def _header_place(
    head: Sequence[Record], values: Sequence[set[int]], data_columns: set[int], named: Sequence[str]
) -> int | None:
    """The index of the row that has the most words above the columns of data, or None if none can be the header.

    `values` has, for each row, the columns in which it holds data. `data_columns` are those that usually do.
    """
    scores: dict[int, float] = {}
    is_data = [len(found & data_columns) * 2 > len(data_columns) for found in values]
    for place, (_, cells) in enumerate(head[:HEADER_ROWS]):
        if any(map(is_container_number, cells)) and is_data[place]:
            break
        words = {n: str(cell) for n, cell in enumerate(cells[:MOST_COLUMNS]) if cell != "" and n not in values[place]}
        known = sum(is_known(word) or " ".join(word.lower().split()) in named for word in words.values())
        over_data = sum(not is_blank(words[n]) for n in data_columns & words.keys())
        above = sum(is_data[:place])
        is_among_data = above and (not known or above >= sum(is_data[place:]))
        if is_data[place] or is_among_data or (data_columns and not over_data):
            continue
        labels = sum(word.endswith(":") for word in words.values())
        scores[place] = 2 * over_data + (known + len(words) - labels) / 2 - len(values[place])
    return max(scores, key=scores.__getitem__, default=None)


def _rows_at(head: Sequence[Record], values: Sequence[set[int]], data_columns: set[int], place: int) -> list[Record]:
    """The header's row, with the row below or above it if the header takes two."""
    main = head[place][1]
    gaps = {n for n in data_columns if n >= len(main) or main[n] == ""}

    def words(other: int) -> dict[int, str]:
        is_text = 0 <= other < len(head) and not values[other] and head[other][1] != main
        return {n: str(cell) for n, cell in enumerate(head[other][1]) if not is_blank(cell)} if is_text else {}

    below, above = words(place + 1), words(place - 1)
    over_data = [below[n] for n in data_columns & below.keys()]
    if gaps & below.keys() or len(over_data) > 1 or any(map(_names_a_weight, over_data)):
        return [head[place], head[place + 1]]
    if above and head[place - 1][0] + 1 == head[place][0] and not any(":" in word for word in above.values()):
        filled = [cell for cell in main if cell != ""]
        is_incomplete = len(set(filled)) < len(filled) or any(n >= len(main) or main[n] == "" for n in above)
        is_spanning = len(head[place - 1][1]) == len(main) and all(map(is_known, above.values()))
        if (len(above) > 1 or 0 not in above) and (is_incomplete or is_spanning):
            return [head[place - 1], head[place]]
    return [head[place]]


def _units_below(head: Sequence[Record], last: Record) -> Record | None:
    """The row after the header, if it holds only units."""
    row = next((record for record in head if record[0] > last[0]), None)
    words = [str(cell).strip("()[].").lower() for cell in row[1] if not is_blank(cell)] if row else []
    return row if words and all(word in UNIT_WORDS for word in words) else None


def _names_a_weight(word: str) -> bool:
    meanings = meanings_of(word)
    return bool(meanings & {"kg", "gross", "vgm", "weight"}) and "other" not in meanings


def _joined(upper: Sequence[Any], lower: Sequence[Any]) -> list[str]:
    """One heading for each column of a two-row header. A merged upper cell applies to all the headings below it."""
    headings, spanning = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        spanning = (top or spanning) if bottom != "" else ""
        headings.append(f"{top or spanning} {text_of(bottom)}".strip())
    return headings
