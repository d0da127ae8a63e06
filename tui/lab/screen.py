"""The batch panel."""

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.binding import Binding
from textual.message import Message
from textual.widgets import Static

from tui.widgets.form import FormDialog
from tui.widgets.screen import TabScreen
from tui.widgets.table import TableView
from yardcore import Row
from yardcore.experiments.grid import Grid, read_grid, varying_factors
from yardcore.experiments.runner import DEFAULT_BAYS, STARTING, Cancelled, Progress, Runner
from yardcore.fields import FACTORS, Typed, read
from yardcore.reports.rows import row_table


class LabScreen(TabScreen):
    TAB = "lab"
    ABOUT = "Run any settings over many random bays. Every row gets the same bays."
    BINDINGS = [
        Binding("s", "settings", "set up a batch", tooltip="Choose the settings and run them."),
        Binding("escape", "cancel", "cancel", tooltip="Stop the run."),
    ]

    @dataclass
    class Advanced(Message):
        status: str

    def __init__(self) -> None:
        super().__init__()
        self.typed: Typed = {}
        self.rows: list[Row] = []
        self._varying: list[str] = []
        self._runner: Runner | None = None

    def compose_body(self) -> ComposeResult:
        yield Static("Press s to set up a batch.", id="status", markup=False)
        yield TableView()

    def action_settings(self) -> None:
        def accept(typed: Typed) -> tuple[Grid, int, int]:
            self.typed = typed
            return read_grid(typed), read(typed, "bays", DEFAULT_BAYS), read(typed, "seed", 0)

        form = FormDialog("Batch", (*FACTORS, "bays", "seed"), self.typed, accept, verb="Run", lists=FACTORS)
        self.app.push_screen(form, lambda batch: self._start(*batch) if batch else None)

    def _start(self, grid: Grid, bays: int, seed: int) -> None:
        self.action_cancel()
        self.rows, self._varying = [], varying_factors(grid)
        rows, runner = self.rows, Runner(on_progress=self._report)
        self._runner = runner

        def run() -> None:
            with runner:
                try:
                    rows.extend(runner.rows(grid.points, bays, seed))
                    self.post_message(self.Advanced(" ".join((f"Done: {bays:,} bays of seed {seed}.", *grid.notes))))
                except Cancelled:
                    self.post_message(self.Advanced("Cancelled."))

        self.post_message(self.Advanced(STARTING))
        self.run_worker(run, thread=True)

    def _report(self, progress: Progress) -> None:
        self.post_message(self.Advanced(str(progress)))

    def on_lab_screen_advanced(self, event: Advanced) -> None:
        self.query_one("#status", Static).update(event.status)
        self.query_one(TableView).show(row_table(self.rows[:], self._varying))

    def action_cancel(self) -> None:
        if self._runner:
            self._runner.cancel()

    def on_unmount(self) -> None:
        self.action_cancel()
