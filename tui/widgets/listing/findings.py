"""What was understood of a list: a row for each column, whose role can be changed, then weights, groups and notes."""

from collections.abc import Iterator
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
from yardcore.reports.inspection import MOST_LINES, Inspection, role_text, sample_text
from yardcore.reports.table import Table

_ROLES = (None, *COLUMN_ROLES)
_ROLE_WIDTH = 16
_WIDE_ENOUGH_FOR_WHY = 100
WARNINGS_ON_TOP = 2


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


class Findings(Widget):
    inspection: Inspection | None = None
    _drawn_for: object = None  # a long list is slow to draw, so the text is kept
    _text = Text()

    def show(self, inspection: Inspection | None) -> None:
        self.inspection = inspection
        self._drawn_for = None
        self.refresh(layout=True)

    def render(self) -> Text:
        width = self.app.size.width - 6
        if not self.inspection:
            return Text()
        if (width, look_of(self)) != self._drawn_for:
            self._drawn_for, self._text = (width, look_of(self)), Text("\n").join(self._lines(self.inspection, width))
        return self._text

    def _lines(self, inspection: Inspection, width: int) -> Iterator[Text]:
        look, manifest = look_of(self), inspection.manifest
        yield self._caption("Weights", inspection.weights_caption)
        *bars, axis, ends = inspection.histogram(width, 4 if self.app.size.height > 30 else 2)
        yield from (Text(line, look.ink("first")) for line in bars)
        yield Text.assemble(*((mark, look.ink("accent" if mark == "▲" else "faint")) for mark in axis))
        yield Text(ends, look.ink("dim"))
        yield self._caption("\nRows", "The first to arrive, as read.")
        yield from self._table(inspection.first_rows(), width)
        yield self._caption("\nBays", inspection.groups_caption)
        if manifest.lots.by:
            yield from self._table(inspection.groups(), width)
        yield self._caption("\nNotes", "")
        yield from (Text(printable(note), look.ink()) for note in manifest.source.understood)
        for warning in manifest.first_warnings[WARNINGS_ON_TOP:]:
            yield Text(printable(f"Warning: {warning}"), look.ink("accent"))

    def _caption(self, title: str, text: str) -> Text:
        look = look_of(self)
        return Text.assemble((f"{title}  ", look.ink(bold=True)), (text, look.ink("dim")))

    def _table(self, table: Table, width: int) -> Iterator[Text]:
        look, hidden = look_of(self), len(table.items) - MOST_LINES
        table = Table(table.columns, table.items[:MOST_LINES]).fitted(width)
        widths = table.widths()
        for place, cells in enumerate([table.headings, *table.lines()]):
            line = Text(table.align(cells, widths), look.ink() if place else look.ink("dim", bold=True))
            line.truncate(width, overflow="ellipsis")
            yield line
        if hidden > 0:
            yield Text(f"... and {hidden:,} more.", look.ink("dim"))
