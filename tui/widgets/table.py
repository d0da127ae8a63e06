"""A table that draws only the rows in view, so that a long one is as quick as a short one."""

from typing import Any

from rich.segment import Segment
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from tui.canvas import look_of
from yardcore.reports.table import Table


class TableView(ScrollView, can_focus=True):
    ALLOW_SELECT = False
    BINDINGS = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("home", "move(-1000000)"),
        Binding("end", "move(1000000)"),
        Binding("shift+left", "scroll_left"),
        Binding("shift+right", "scroll_right"),
    ]

    class Moved(Message):
        """The cursor moved, or the table changed."""

    class Chosen(Message):
        """The row under the cursor was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.table = self._fitted = self._overflow = Table([], [])
        self._widths: list[int] = []
        self._overflow_widths: list[int] = []
        self.cursor = 0

    @property
    def item(self) -> Any:
        return self.table.items[self.cursor] if self.table.items else None

    def show(self, table: Table) -> None:
        self.table = table
        self.cursor = max(min(self.cursor, len(table.items) - 1), 0)
        self._fit()
        self.post_message(self.Moved())

    def on_resize(self) -> None:
        self._fit()

    def _fit(self) -> None:
        self._fitted = self.table.fitted(self.size.width - 3)
        self._widths = self._fitted.widths(100)
        self.virtual_size = Size(sum(self._widths) + 2 * len(self._widths), len(self.table.items) + 1)
        # Under a short table there is room for the columns that did not fit beside it.
        has_room = 2 * len(self.table.items) + 3 <= self.size.height
        self._overflow = self.table.rest(self._fitted, self.size.width - 3) if has_room else Table([], [])
        self._overflow_widths = self._overflow.widths(100)
        self.refresh()

    def render_line(self, y: int) -> Strip:
        look, table, widths = look_of(self), self._fitted, self._widths
        if self._overflow.items and y >= len(table.items) + 2:
            y, table, widths = y - len(table.items) - 2, self._overflow, self._overflow_widths
        row = y - 1 + self.scroll_offset.y
        if y == 0:
            text = " " + table.align(table.headings, widths)
            style = look.ink("dim", bold=True) + look.key
        elif row < len(table.items):
            text = ("▸" if row == self.cursor else " ") + table.align(table.cells(table.items[row]), widths)
            style = look.chip("accent") if row == self.cursor else look.ink()
        else:
            text, style = "", look.ink()
        strip = Strip([Segment(text.ljust(self.virtual_size.width), self.rich_style + style)])
        return strip.crop_extend(self.scroll_offset.x, self.scroll_offset.x + self.size.width, self.rich_style)

    def move_to(self, row: int) -> None:
        self.cursor = max(min(row, len(self.table.items) - 1), 0)
        self.scroll_to_region(Region(self.scroll_offset.x, self.cursor, 1, 2), animate=False, immediate=True)
        self.refresh()
        self.post_message(self.Moved())

    def action_move(self, rows: int) -> None:
        self.move_to(self.cursor + rows)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * (self.size.height - 1))

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        row = offset.y - 1 + self.scroll_offset.y if offset and offset.y else -1
        if self._overflow.items and row >= len(self.table.items):
            row -= len(self.table.items) + 2
        if row == self.cursor and self.table.items:
            self.post_message(self.Chosen())
        elif 0 <= row < len(self.table.items):
            self.move_to(row)
