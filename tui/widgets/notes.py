"""A dialog that shows notes and warnings, such as how a user's file was read."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.widgets.screen import Dialog
from yardcore.base.words import printable


class NotesDialog(Dialog[None]):
    BINDINGS = [Binding("enter,space", "dismiss"), Binding("q", "app.quit")]

    def __init__(self, notes: Sequence[str], title: str) -> None:
        super().__init__()
        self._notes, self._title = notes, title

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog wide") as page:
            page.border_title, page.border_subtitle = self._title, "enter goes on"
            for note in self._notes:
                yield Static(printable(note), markup=False, classes="warning" if note.startswith("Warning") else "")

    def on_click(self) -> None:
        self.dismiss()
