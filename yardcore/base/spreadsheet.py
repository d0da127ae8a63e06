"""CSV that a spreadsheet opens as text and numbers, never as formulas."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any

from yardcore.base.disk import replacing
from yardcore.base.words import printable


def _never_a_formula(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def write_rows(stream: IO[str], names: Sequence[str], lines: Iterable[Sequence[Any]]) -> None:
    # Where a spreadsheet expects semicolons, an unquoted one would start a cell that could be a formula.
    plain, quoting = (
        csv.writer(stream, lineterminator="\n", quoting=way) for way in (csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC)
    )
    plain.writerow(names)
    for line in lines:
        cells = [_never_a_formula(cell) for cell in line]
        (quoting if any(isinstance(cell, str) and ";" in cell for cell in cells) else plain).writerow(cells)


def write_csv(path: Path, names: Sequence[str], lines: Iterable[Sequence[Any]]) -> None:
    with replacing(path) as file:
        text = io.TextIOWrapper(file, "utf-8", newline="")
        write_rows(text, names, lines)
        text.detach()
