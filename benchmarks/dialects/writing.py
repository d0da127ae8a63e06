"""From columns to a file: headers, a title and totals, as text or as a spreadsheet."""

import csv
from pathlib import Path

from openpyxl import Workbook

from benchmarks.dialects.columns import Column
from benchmarks.dialects.dialect import WORDS, Cell, Dialect


def write_table(dialect: Dialect, columns: list[Column], stem: Path, repeats: int = 0) -> Path:
    """`repeats` rows are written twice, as when two exports overlap."""
    rows = _title(dialect) + _header(columns)
    body = [list(row) for row in zip(*(column.cells for column in columns), strict=True)]
    for place in sorted(dialect.random.sample(range(len(body)), repeats), reverse=True):
        # Without dates, a row out of its place would look like the next day's.
        at_the_end = bool(dialect.date_format) and dialect.chance(0.5)
        body.insert(len(body) if at_the_end else place, body[place])
    rows += body + _totals(dialect, columns)
    if dialect.spreadsheet:
        return _write_spreadsheet(rows, stem.with_suffix(".xlsx"))
    return _write_text(dialect, rows, stem.with_suffix(".csv"))


def _title(dialect: Dialect) -> list[list[Cell]]:
    title: list[Cell] = [dialect.word("title")]
    printed: list[Cell] = ["Terminal 2", "2027-02-01 06:00"]
    styles: list[list[list[Cell]]] = [[title], [title, []], [title, printed, []]]
    return dialect.random.choice(styles) if dialect.chance(0.2) else []


def _header(columns: list[Column]) -> list[list[Cell]]:
    if not any(column.above for column in columns):
        return [[column.heading for column in columns]]
    upper: list[Cell] = []
    for column in columns:  # a merged cell has its text in its first column only
        upper.append("" if column.above and column.above in upper else column.above or column.heading)
    return [upper, [column.heading if column.above else "" for column in columns]]


def _totals(dialect: Dialect, columns: list[Column]) -> list[list[Cell]]:
    totals = [column.total for column in columns]
    if not any(totals) or not dialect.chance(0.2):
        return []
    if "" in totals and dialect.chance(0.5):
        totals[totals.index("")] = dialect.word("total")
    return [[], totals] if dialect.chance(0.3) else [totals]


def _write_spreadsheet(rows: list[list[Cell]], path: Path) -> Path:
    book = Workbook()
    for row in rows:
        book.worksheets[0].append([None if cell == "" else cell for cell in row])
    book.save(path)
    return path


def _write_text(dialect: Dialect, rows: list[list[Cell]], path: Path) -> Path:
    random, legacy = dialect.random, WORDS[dialect.language]["code_page"]
    if dialect.held_out:  # its letters may not be in the code page
        legacy = "utf-8"
    encoding = random.choices(["utf-8", "utf-8-sig", "utf-16", legacy], [8, 3, 1, 8])[0]
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(
            file,
            delimiter=random.choice(";;;;\t|," if dialect.marks[1] == "," else ",,,,;\t|"),
            lineterminator=random.choice(["\n", "\r\n"]),
            quoting=csv.QUOTE_ALL if dialect.chance(0.1) else csv.QUOTE_MINIMAL,
        ).writerows(rows)
    return path
