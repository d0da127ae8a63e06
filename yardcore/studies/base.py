"""The interface of a study: an experiment that runs rows and makes a report of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from yardcore.base.errors import YardError
from yardcore.reports.flow_costs import FlowCosts
from yardcore.reports.money import Costs
from yardcore.reports.report import Report
from yardcore.reports.table import Page, Table
from yardcore.runs.row_state import AnyRow
from yardcore.runs.runner import Runner

NO_SECONDS = "This study counts moves and not seconds, so it cannot put a price on an hour."


class Study(ABC):
    """A subclass takes its settings as values. A `StudyKind` offers it to the command line and the Lab."""

    seed: int
    notes: tuple[str, ...] = ()  # to show before it runs
    omitted: tuple[str, ...] = ()  # names the containers that its figures do not cover, for every export

    @abstractmethod
    def run(self, runner: Runner) -> Iterator[AnyRow]:
        """Yields the rows, always in the same order."""

    @abstractmethod
    def table(self, rows: Sequence[Any]) -> Table:
        """A table of the rows that have finished so far."""

    @abstractmethod
    def pages(self, rows: Sequence[Any], measure: str = "total") -> list[Page]:
        """The report of a finished run."""

    @abstractmethod
    def document(self, rows: Sequence[Any], measure: str = "total") -> dict[str, Any]:
        """The report of a finished run, for JSON."""

    def report(self, title: str, rows: Sequence[Any], measure: str = "total") -> Report:
        """A finished run on a page or two, with its verdict first."""
        first, *others = self.pages(rows, measure)
        return Report(title, first.text.splitlines(), [replace(first, text=""), *others], left_out=self.omitted)

    def money(self, rows: Sequence[Any], costs: Costs) -> FlowCosts:
        """What the rows cost. Only a study that counts seconds can say."""
        raise YardError(NO_SECONDS)

    def records(self, rows: Sequence[Any]) -> list[dict[str, Any]]:
        """The lines of a CSV export."""
        return [row.as_dict() for row in rows]
