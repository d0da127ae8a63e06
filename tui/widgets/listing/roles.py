"""The dialog's row for one column of the user's file, where the arrow keys change the column's role."""

from dataclasses import dataclass

from rich.cells import set_cell_size
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.message import Message
from textual.widget import Widget

from tui.canvas import look_of
from yardcore.base.words import cell_width, printable
from yardcore.inputs.lists.containers import ColumnRole
from yardcore.inputs.lists.options import COLUMN_ROLES
from yardcore.reports.inspection import role_text, sample_text

_ROLES = (None, *COLUMN_ROLES)
_ROLE_WIDTH = 16
_WIDE_ENOUGH_FOR_WHY = 100


def _cell(text: str, width: int) -> str:
    """Padded or cut, with a gap after it."""
    if cell_width(text) > width:
        text = set_cell_size(text, max(width - 1, 0)) + "…"
    return set_cell_size(text, width) + " "


def _widths(total: int) -> tuple[int, int, int]:
    """The widths of the heading, the first cells and the reason."""
    heading = min(total // 4, 20)
    rest = total - heading - _ROLE_WIDTH - 7
    sample = rest * 2 // 5 if total >= _WIDE_ENOUGH_FOR_WHY else rest
    return heading, sample, max(rest - sample - 1, 0)


class RoleHeadings(Widget):
    def render(self) -> Text:
        heading, sample, why = _widths(self.size.width)
        line = "    " + _cell("Column", heading) + _cell("  Role", _ROLE_WIDTH) + _cell("First cells", sample)
        return Text(f"{line}Why" if why else line, look_of(self).ink("dim", bold=True), no_wrap=True)


class RoleRow(Widget, can_focus=True):
    BINDINGS = [Binding("left", "cycle(-1)"), Binding("right,space", "cycle(1)"), Binding("enter", "screen.submit")]

    @dataclass
    class Changed(Message):
        column: ColumnRole

    def __init__(self, column: ColumnRole) -> None:
        super().__init__(id=f"column-{column.number}")
        self.column = column

    def show(self, column: ColumnRole) -> None:
        self.column = column
        self.refresh()

    def render(self) -> Text:
        look, column = look_of(self), self.column
        heading, sample, why = _widths(self.size.width)
        left, right = "◂▸" if self.has_focus else "  "
        role = f"{left} {role_text(column.role):<{_ROLE_WIDTH - 4}} {right}"
        role_style = look.ink("good", bold=True) if column.role else look.ink("dim")
        return Text.assemble(
            (f"{column.number:>3} ", look.ink("dim")),
            (_cell(printable(column.heading), heading), look.ink(bold=bool(column.role))),
            (role, look.chip("accent") if self.has_focus else role_style),
            (" " + _cell(sample_text(column), sample), look.ink("text" if column.role else "dim")),
            (_cell(printable(column.reason), why) if why else "", look.ink("dim")),
            no_wrap=True,
            overflow="crop",
        )

    def action_cycle(self, step: int) -> None:
        place = _ROLES.index(self.column.role) if self.column.role in _ROLES else 0
        self.show(self.column._replace(role=_ROLES[(place + step) % len(_ROLES)], reason="as you chose"))
        self.post_message(self.Changed(self.column))

    def on_click(self, event: events.Click) -> None:
        offset = event.x - 5 - _widths(self.size.width)[0]
        if offset in (0, 1, _ROLE_WIDTH - 2, _ROLE_WIDTH - 1):
            self.action_cycle(-1 if offset < 2 else 1)
