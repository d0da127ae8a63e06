"""One study: its rows as they finish, then the pages of its report."""

from dataclasses import replace
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.timer import Timer
from textual.widgets import Static

from tui.lab.exporting import ExportRequest, export_form
from tui.lab.job import Job
from tui.lab.parts import DetailView, PageBar
from tui.watch.reel import Reel
from tui.watch.screen import WatchScreen
from tui.widgets.figures import FigureView
from tui.widgets.form import FormDialog
from tui.widgets.screen import TabScreen, yard_app
from tui.widgets.table import TableView
from yardcore import Row
from yardcore.experiments.runner import Keeper
from yardcore.fields import Typed
from yardcore.reports.page import Page
from yardcore.studies import Batch, Study

POLL_SECONDS = 0.25
TALL_ENOUGH_FOR_BOTH = 34  # rows, for a plot and its table together
_MEASURES = ("total", "rehandles", "preprocessing", "first", "later")


def study_form(kind: type[Study], typed: Typed) -> FormDialog[Study]:
    names = [name for name in kind.FIELDS if name != "versus"]
    return FormDialog(kind.TITLE, names, {**typed, "versus": ""}, kind, verb="Run", lists=kind.LISTS)


class RunScreen(TabScreen):
    TAB = "lab"
    ABOUT = (
        "Each figure is a mean for one bay, and ± is its 95% interval. A difference between rows is taken bay "
        "by bay, so it is far more exact than the two intervals suggest."
    )
    BINDINGS = [
        Binding("left", "turn_page(-1)", show=False, priority=True),
        Binding("right", "turn_page(1)", "page", key_display="←→", priority=True, tooltip="Another page."),
        Binding("g", "flip", "plot/table", tooltip="The plot or its table, where both do not fit."),
        Binding("enter", "watch('median')", "median", priority=True, tooltip="Watch the row's median bay."),
        Binding("b", "watch('best')", "best", tooltip="Watch the row's best bay."),
        Binding("x", "watch('worst')", "worst", tooltip="Watch the row's worst bay."),
        Binding("m", "next_measure", show=False, tooltip="What the histogram and the plots show."),
        Binding("v", "compare", show=False, tooltip="Compare the other rows with this one."),
        Binding("s", "edit", show=False, tooltip="Change the settings and run again."),
        Binding("e", "export", "export", tooltip="Save as CSV, JSON, Markdown, PNG or SVG."),
        Binding("escape", "leave", "back", tooltip="Cancel a run, or go back."),
    ]

    def __init__(self, study: Study, keeper: Keeper | None = None) -> None:
        super().__init__()
        self._first = study, keeper
        self.pages: list[Page] = []
        self.page_number, self.measure = 0, _MEASURES[0]
        self._prefer_table = False
        self._cursors: dict[int, int] = {}
        self._offered: object = None  # what the footer was last drawn for
        self._poller: Timer | None = None
        self._bar, self._text = PageBar(), Static(classes="note", markup=False)
        self.figure, self.table, self._detail = FigureView(), TableView(), DetailView()

    def compose_body(self) -> ComposeResult:
        yield from (self._bar, self._text, self.figure, self.table, self._detail)

    def on_mount(self) -> None:
        self._start(*self._first)

    def on_unmount(self) -> None:
        self.job.cancel()

    def _start(self, study: Study | None, keeper: Keeper | None = None) -> None:
        if study:
            self.job = Job(study, keeper, yard_app(self).scheduler)
            self.top_bar.show(study.TITLE)
            self.run_worker(self.job.run, thread=True)
            self._poller = self.set_interval(POLL_SECONDS, self._poll)
            self.page_number = 0
            self._poll()

    def _poll(self) -> None:
        job, running = self.job, self.job.running
        if not running and self._poller:
            self._poller.stop()
        if job.warnings:
            self.notify(" ".join(job.warnings), severity="warning", timeout=10)
            job.warnings.clear()
        if job.complete and not running:
            self.pages = job.study.pages(job.rows, self.measure)
        else:
            self.pages = [Page("", job.status + "   esc cancels" * running, job.study.table(job.rows[:]))]
        self._show()

    def on_resize(self, event: events.Resize) -> None:
        if self.pages:
            self._show()

    @property
    def page(self) -> Page:
        return self.pages[self.page_number]

    @property
    def _must_choose(self) -> bool:
        return bool(self.page.figure and self.page.table) and self.app.size.height < TALL_ENOUGH_FOR_BOTH

    def _show(self) -> None:
        page = self.page
        self._bar.show([page.tab for page in self.pages], self.page_number)
        self._text.update(page.text)
        self.figure.display = bool(page.figure) and not (self._must_choose and self._prefer_table)
        self.table.display = bool(page.table) and not (self._must_choose and not self._prefer_table)
        self.figure.show(page.figure if self.figure.display else None)
        if page.table:
            self.table.show(page.table)
        self.set_focus(self.table if self.table.display else None)
        self._show_detail()

    def _show_detail(self) -> None:
        item = self.table.item if self.table.display else None
        subject = self.row or (self.page.detail(item) if self.page.detail and item else None)
        self._detail.display = bool(subject)
        self._detail.show(subject, self.measure)
        offered = (self._must_choose, bool(self.row), len(self.pages), self.job.complete)
        if offered != self._offered:
            self._offered = offered
            self.refresh_bindings()

    @property
    def row(self) -> Row | None:
        return self.table.item if self.table.display and isinstance(self.table.item, Row) else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if not self.pages:
            return False
        conditions = {
            "turn_page": len(self.pages) > 1,
            "flip": self._must_choose,
            "watch": bool(self.row),
            "compare": bool(self.row) and self.job.complete and isinstance(self.job.study, Batch),
            "next_measure": bool(self.row) or isinstance(self.job.study, Batch),
            "export": self.job.complete,
            "edit": not self.job.running,
        }
        return conditions.get(action, True)

    def on_table_view_moved(self) -> None:
        self._show_detail()

    def on_table_view_chosen(self) -> None:
        self.action_watch("median")

    def action_show_page(self, number: int) -> None:
        self._cursors[self.page_number] = self.table.cursor
        self.page_number = number % len(self.pages)
        self._show()
        self.table.move_to(self._cursors.get(self.page_number, 0))

    def action_turn_page(self, step: int) -> None:
        self.action_show_page(self.page_number + step)

    def action_flip(self) -> None:
        self._prefer_table = not self._prefer_table
        self._show()

    def action_next_measure(self) -> None:
        self.measure = _MEASURES[(_MEASURES.index(self.measure) + 1) % len(_MEASURES)]
        self._poll()

    def action_watch(self, rank: str) -> None:
        if row := self.row:
            reel = Reel.of(row.example(rank))
            words = (
                f"The {rank} of this row's {row.bays:,} bays, with a total of {reel.timeline.counts.total} "
                f"where the mean is {row['total'].mean:.2f}."
            )
            self.app.push_screen(WatchScreen(replace(reel, introduction=words)))

    def action_compare(self) -> None:
        self._start(Batch({**self.job.study.typed, "versus": str(self.table.cursor + 1)}))

    def action_edit(self) -> None:
        self.app.push_screen(study_form(type(self.job.study), self.job.study.typed), self._start)

    def action_export(self) -> None:
        self.app.push_screen(export_form(), self._export)

    def _export(self, request: ExportRequest | None) -> None:
        if request:
            self.notify("Writing…", timeout=600)
            self.in_background(partial(request.write, self.job.study, self.job.rows, self.measure), self.notify)

    def action_leave(self) -> None:
        if self.job.running:
            self.job.cancel()
        else:
            self.dismiss()
