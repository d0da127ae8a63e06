"""Explains the paper's terms, in tables and plots, with plain words."""

import re
from dataclasses import replace

from yardcore.inputs.fields import FIELDS
from yardcore.model.wording import POLICY_NAMES
from yardcore.reports.table import Page, Table

TERMS = {
    **{field.label: field.plain for field in FIELDS.values() if field.plain},
    "First": "Digging",
    "Later": "Tidying",
    "Preprocessing": "Digging and tidying",
    "Remarshal": "Sorting",
}


def with_plain_headings(table: Table, width: int) -> Table:
    """The table with headings such as `Digging (First)`, or unchanged if those would not fit in the width."""
    columns = [
        replace(column, heading=f"{TERMS[column.heading]} ({column.heading})") if column.heading in TERMS else column
        for column in table.columns
    ]
    plain = Table(columns, table.items)
    return plain if sum(size + 2 for size in plain.widths(100)) - 2 <= width else table


def key_to(page: Page) -> str:
    """A line that gives the plain words for each term on a page."""
    shown = [page.text, repr(page.figure)]
    if page.table:
        shown += [*page.table.headings, *(cell for item in page.table.items[:12] for cell in page.table.cells(item))]
    words = set(re.findall(r"\w+", " ".join(shown)))
    terms = {**TERMS, "park": POLICY_NAMES["park"]}
    return ", ".join(f"{plain.lower()} ({term})" for term, plain in terms.items() if term in words)
