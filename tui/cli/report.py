"""Printing a study: rows as they finish, then the rest of its report."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from tui.cli.output import page_width, say, say_paragraph, say_table
from tui.cli.plots import figure_lines
from yardcore.reports.histogram import histogram_caption, histogram_lines
from yardcore.reports.page import Page
from yardcore.runs.row import RANKS, Row
from yardcore.studies import Advisor, Batch, Paper, Sizing, Study

OPTIONS_SHOWN = 12


class Printer:
    def __init__(self, study: Study, measure: str) -> None:
        self._study, self._measure = study, measure
        self._pages_printed = 0

    def print_as_they_come(self, coming: Iterable[Any]) -> list[Any]:
        study = self._study
        rows: list[Any] = []
        for row in coming:
            rows.append(row)
            if isinstance(study, Batch | Sizing):
                if len(rows) == 1:
                    say_paragraph(study.caption)
                    say()
                    self._format_row, self._pages_printed = say_table(study.table(rows)), 1
                else:
                    say(self._format_row(row))
            elif isinstance(study, Paper):
                for test, own in study.finished_tests(rows)[self._pages_printed :]:
                    self._print_page(test.page(own))
        return rows

    def print_rest(self, rows: Sequence[Row]) -> None:
        pages = self._study.pages(rows, self._measure)
        if isinstance(self._study, Sizing):  # two of its plots, and the answer last, next to the prompt
            answer, _, ship, *_ = pages
            pages = [replace(ship, text=""), replace(answer, text=""), replace(answer, figure=None)]
        else:
            pages = pages[self._pages_printed :]
        for page in pages:
            self._print_page(page)

    def _print_page(self, page: Page) -> None:
        if self._pages_printed:
            say()
        self._pages_printed += 1
        for paragraph in page.text.splitlines():
            say_paragraph(paragraph)
        if table := page.table:
            say()
            if page.detail:
                for item in table.items:
                    verdict, subject, *_ = table.cells(item)
                    say(f"{verdict:<5}{subject}")
                    say_paragraph(page.detail(item), indent=5)
            else:
                say_table(table, OPTIONS_SHOWN if isinstance(self._study, Advisor) else None)
        if page.figure:
            say("\n".join(["", *figure_lines(page.figure, page_width())]))

    def print_histograms(self, rows: Sequence[Row]) -> None:
        for row in rows:
            bays = ", ".join(f"{rank} {row.example_number(rank)}" for rank in RANKS)
            say(f"\n{row.settings}, seed {row.seed}. Bay numbers: {bays}.\n{histogram_caption(row, self._measure)}")
            say("\n".join(histogram_lines(row, self._measure, page_width(), 5)))
