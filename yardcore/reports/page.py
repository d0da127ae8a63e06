"""One page of a study's report."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from yardcore.reports.figure import Figure
from yardcore.reports.table import Table


@dataclass(frozen=True)
class Page:
    tab: str
    text: str
    table: Table | None = None
    figure: Figure | None = None
    detail: Callable[[Any], str] | None = None  # a longer description of one item of the table
