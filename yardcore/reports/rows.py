"""The table of a batch."""

from collections.abc import Sequence
from typing import Any

from yardcore.experiments.row import Row
from yardcore.fields import FIELDS, as_text
from yardcore.reports.table import Column, Table

HEADINGS = {
    "first": "First",
    "later": "Later",
    "preprocessing": "Preprocessing",
    "remarshal": "Remarshal",
    "rehandles": "Rehandles",
    "total": "Total",
}
_ALWAYS_SHOWN = ("bay", "policy", "nci", "lmf", "lml", "efs")


def level(row: Row, factor: str) -> Any:
    """A row's value of a factor, as tables and plots name it."""
    value = row.settings.as_dict().get(factor)
    return value if type(value) is int else as_text(value) or "-"


def factor_column(factor: str, spare: int = 0) -> Column:
    field = FIELDS[factor]
    width = max(map(len, field.choices), default=5 * (factor == "bay"))
    return Column(field.label, lambda row: level(row, factor), field.bounds is not None, spare, width)


def measure_column(measure: str, spare: int = 0) -> Column:
    return Column(HEADINGS[measure], lambda row: row[measure].text(), spare=spare, least_width=11)


def row_table(rows: Sequence[Row], varying: Sequence[str], versus: int | None = None) -> Table:
    """`versus` is the number of the row that the others were compared with."""
    factors = dict.fromkeys((*_ALWAYS_SHOWN, *varying))
    columns = [factor_column(name, spare=0 if name in varying else 3) for name in factors]
    columns += [measure_column("first", 1), measure_column("later", 1)]
    columns += [measure_column("rehandles"), measure_column("total")]
    if versus:
        columns.append(Column(f"Total vs row {versus}", lambda row: row.versus.estimate().text("+")))
        columns.append(Column(f"Rehandles vs {versus}", lambda row: row.versus.estimate(0, 1).text("+"), spare=2))
    return Table(columns, rows)
