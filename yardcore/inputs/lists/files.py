"""Finds and reads the files of a list, within limits on their total number and size."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from yardcore.base.disk import MEGABYTE, named, read_bytes
from yardcore.base.errors import YardError, file_errors
from yardcore.inputs.lists.edifact.segments import HEAD_BYTES, count_equipment, is_edifact
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.sheet import MAX_MEGABYTES, MAX_ROWS

MAX_FILES = 20_000  # a gate may send a file for each container
ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".edi", ".edifact")


def files_in(folder: Path, notes: Notes) -> list[Path]:
    """The folder's lists, sorted by name with 9 before 10. EDIFACT is found whatever its ending."""
    with file_errors("read", folder), os.scandir(folder) as entries:
        names = [entry.name for entry in islice(entries, MAX_FILES + 1)]
    if len(names) > MAX_FILES:
        raise YardError(f"{named(folder)} has more files than the limit of {MAX_FILES:,}.")
    found = []
    for name in sorted(names, key=lambda name: re.sub("[0-9]+", lambda digits: digits[0].zfill(20), name)):
        if name.startswith((".", "~$")):  # hidden, or the lock of an open workbook
            continue
        if os.path.isfile(path := folder / name) and (path.suffix.lower() in ENDINGS or is_edifact(_head(path))):
            found.append(path)
        else:
            notes.warn("Left out of the folder, as no list", named(path))
    if not found:
        raise YardError(f"The folder {named(folder)} holds no container list: no CSV, TSV, xlsx or EDIFACT file.")
    return found


def _head(path: Path) -> bytes:
    with file_errors("read", path), path.open("rb") as file:
        return file.read(HEAD_BYTES)


def read_files(paths: Sequence[Path]) -> dict[Path, bytes]:
    """A file that is named twice is read once."""
    distinct: dict[str, Path] = {}
    for path in paths:
        distinct.setdefault(os.path.realpath(path), path)
    if len(distinct) > MAX_FILES:
        raise YardError(f"The list has more files than the limit of {MAX_FILES:,}.")
    if len(distinct) > 1:
        _check_size(sum(map(_size, distinct.values())))
    files, total = {}, 0
    for path in distinct.values():
        files[path] = read_bytes(path, MAX_MEGABYTES)
        _check_size(total := total + len(files[path]))  # a pipe has no size until it is read
    return files


def _size(path: Path) -> int:
    with suppress(OSError):  # reading it names the cause
        return path.stat().st_size
    return 0


def _check_size(size: int) -> None:
    if size > MAX_MEGABYTES * MEGABYTE:
        raise YardError(f"The list's files are larger together than the limit of {MAX_MEGABYTES} MB.")


def rough_rows(data: bytes) -> int:
    """Estimates the rows without parsing. A workbook counts as 0, since it would have to be opened."""
    if data.startswith(b"PK"):
        return 0
    if is_edifact(data):
        return count_equipment(data)
    return sum(1 for _ in islice(re.finditer(rb"\w[^\r\n]*", data), 1, MAX_ROWS + 2))


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise YardError(f"The list has more than the limit of {MAX_ROWS:,} rows or containers, in all its files.")
