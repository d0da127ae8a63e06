"""CSV that a spreadsheet opens as text and numbers, never as formulas."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

from yardcore.base.disk import write_text
from yardcore.base.words import printable

_LINES_IN_A_PIECE = 1000


def _never_a_formula(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_pieces(names: Sequence[str], lines: Iterable[Sequence[Any]]) -> Iterator[str]:
    """The table in pieces of whole lines, so that a long one is never in memory."""
    rest = chain([names], lines)
    while some := list(islice(rest, _LINES_IN_A_PIECE)):
        _write_lines(text := io.StringIO(), some)
        yield text.getvalue()


def _write_lines(stream: IO[str], lines: Iterable[Sequence[Any]]) -> None:
    # Where a spreadsheet expects semicolons, an unquoted one would start a cell that could be a formula.
    plain, quoting = (
        csv.writer(stream, lineterminator="\n", quoting=way) for way in (csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC)
    )
    for line in lines:
        cells = [_never_a_formula(cell) for cell in line]
        (quoting if any(isinstance(cell, str) and ";" in cell for cell in cells) else plain).writerow(cells)


def write_csv(path: Path, names: Sequence[str], lines: Iterable[Sequence[Any]]) -> None:
    write_text(path, csv_pieces(names, lines))
