"""A screen that shows a report's pages. Each has text and a plot, a table or both."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from tui.canvas import Canvas, CanvasView
from tui.look import Look
from tui.widgets.figures import FigureView
from tui.widgets.screen import TabScreen
from tui.widgets.table import TableView
from yardcore.reports.table import Page
from yardcore.reports.terms import key_to, with_plain_headings

TALL_ENOUGH_FOR_KEY = 24  # rows, to show the key to a table's terms; help has them too
TALL_ENOUGH_FOR_BOTH = 34  # rows, for a plot and its table together


class PageBar(CanvasView):
    tabs: Sequence[str] = ()
    current = 0

    def show(self, tabs: Sequence[str], current: int) -> None:
        self.tabs, self.current = tabs, current
        self.display = len(tabs) > 1
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        x = canvas.put(1, 0, "Test " if self.tabs and self.tabs[0].isdigit() else "", look.ink("dim"))
        for number, tab in enumerate(self.tabs):
            style = look.chip("text") if number == self.current else look.ink("dim")
            x = canvas.put(x, 0, f" {tab} ", style, f"screen.show_page({number})")


class ReportScreen(TabScreen):
    BINDINGS = [
        Binding("left", "turn_page(-1)", show=False, priority=True),
        Binding("right", "turn_page(1)", "page", key_display="←→", priority=True, tooltip="Another page."),
        Binding("g", "flip", "flip", tooltip="The plot or its table, where both do not fit."),
        Binding("escape", "leave", "back"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.pages, self.page_number = [Page("", "")], 0
        self._prefer_table = False
        self._cursors: dict[int, int] = {}
        self._offered: dict[str, bool] = {}
        self._bar, self._text = PageBar(), Static(classes="note", markup=False)
        self._key = Static(classes="note key", markup=False)
        self.figure, self.table = FigureView(), TableView()

    def compose_body(self) -> ComposeResult:
        yield from (self._bar, self._text, self.figure, self.table, self._key)

    def on_resize(self, event: events.Resize) -> None:
        self.show_pages(self.pages)

    @property
    def page(self) -> Page:
        return self.pages[self.page_number]

    @property
    def item(self) -> object:
        """The item under the table's cursor, if the table is in view."""
        return self.table.item if self.table.display else None

    @property
    def _only_one_fits(self) -> bool:
        return bool(self.page.figure and self.page.table) and self.app.size.height < TALL_ENOUGH_FOR_BOTH

    def show_pages(self, pages: list[Page]) -> None:
        self.pages, self.page_number = pages, min(self.page_number, len(pages) - 1)
        page = self.page
        self._bar.show([page.tab for page in pages], self.page_number)
        self._text.update(page.text)
        self._key.update(key := key_to(page))
        self._key.display = bool(key) and self.app.size.height >= TALL_ENOUGH_FOR_KEY
        self.figure.display = bool(page.figure) and not (self._only_one_fits and self._prefer_table)
        self.table.display = bool(page.table) and not (self._only_one_fits and not self._prefer_table)
        self.figure.show(page.figure if self.figure.display else None)
        if page.table:
            self.table.show(with_plain_headings(page.table, self.app.size.width - 4))
        self.set_focus(self.table if self.table.display else None)
        self.on_table_view_moved()

    def on_table_view_moved(self) -> None:
        self.show_item()
        if (offered := self.offered()) != self._offered:
            self._offered = offered
            self.refresh_bindings()

    def show_item(self) -> None:
        """Called when the cursor moves. A subclass may override it to show details of the item."""

    def offered(self) -> dict[str, bool]:
        """For each action that can be disabled, whether it is enabled now."""
        return {"turn_page": len(self.pages) > 1, "flip": self._only_one_fits}

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.offered().get(action, True)

    def action_show_page(self, number: int) -> None:
        self._cursors[self.page_number] = self.table.cursor
        self.page_number = number % len(self.pages)
        self.show_pages(self.pages)
        self.table.move_to(self._cursors.get(self.page_number, 0))

    def action_turn_page(self, step: int) -> None:
        self.action_show_page(self.page_number + step)

    def action_flip(self) -> None:
        self._prefer_table = not self._prefer_table
        self.show_pages(self.pages)

    def action_leave(self) -> None:
        self.dismiss()
