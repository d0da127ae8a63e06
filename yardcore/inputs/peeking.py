"""Quick looks at a file without a full reading: what kind it is, and which columns it has."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from yardcore.base.disk import MEGABYTE, read_bytes
from yardcore.base.errors import YardError
from yardcore.inputs import layout
from yardcore.inputs.lists.conflowgen import conflowgen_tables
from yardcore.inputs.lists.containers import ColumnRole
from yardcore.inputs.lists.edifact.segments import is_edifact
from yardcore.inputs.lists.table.sheet import MAX_MEGABYTES, readings

SAMPLE_ROWS = 3


def holds_layout(path: Path) -> bool:
    """A pipe is not looked into, since it can be read only once."""
    if not os.path.isfile(path) or os.path.getsize(path) > layout.MAX_MEGABYTES * MEGABYTE:
        return False
    return layout.is_layout(read_bytes(path, layout.MAX_MEGABYTES))


def holds_list_folder(path: Path) -> bool:
    """Whether a folder is a ConFlowGen export."""
    with suppress(YardError):
        return bool(conflowgen_tables(path))
    return False


def bare_columns(paths: Iterable[Path], sheet_name: str | None, encoding: str) -> list[ColumnRole]:
    """The columns of a table that could not be read as a list, so that a user can say what they are."""
    with suppress(YardError):
        for path in filter(os.path.isfile, paths):
            data = read_bytes(path, MAX_MEGABYTES)
            if is_edifact(data):
                continue
            sheets = readings(path, data, sheet_name, encoding)
            heads = ([cells for _, cells in sheet.head()] for sheet in sheets)
            if rows := max(heads, key=lambda rows: sum(map(len, rows)), default=[]):
                return _columns([list(map(str, cells)) for cells in rows])
    return []


def _columns(rows: list[list[str]]) -> list[ColumnRole]:
    filled = [sum(map(bool, cells)) for cells in rows]
    start = next(place for place, count in enumerate(filled) if 2 * count > max(filled))  # after any title
    below = rows[start + 1 : start + 1 + SAMPLE_ROWS]
    return [
        ColumnRole(place + 1, heading, None, "", tuple(cells[place] for cells in below if place < len(cells)))
        for place, heading in enumerate(rows[start])
    ]
