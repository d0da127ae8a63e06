"""Finished games, and the standing against each opponent."""

from collections.abc import Callable, Sequence

from textual.binding import Binding

from tui.widgets.report import ReportScreen
from yardcore.game.records import Result, record_pages
from yardcore.game.saves import Record


class RecordsScreen(ReportScreen):
    TAB = "play"
    ABOUT = "Every finished game is kept. Used names the help that a result had: undo, a hint or the preview."
    BINDINGS = [Binding("enter", "open_game", "open")]

    def __init__(self, records: Sequence[Record], open_record: Callable[[Record], None]) -> None:
        super().__init__()
        self._records, self._open = records, open_record

    def on_mount(self) -> None:
        self.top_bar.show("Records")
        self.show_pages(record_pages(self._records))

    def on_table_view_chosen(self) -> None:
        self.action_open_game()

    def action_open_game(self) -> None:
        if isinstance(self.item, Result):
            self._open(self.item.record)
