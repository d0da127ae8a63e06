"""The bar of page tabs above a report, and the detail panel under its table."""

from collections.abc import Sequence

from textual.geometry import Region

from tui.canvas import Canvas, CanvasView
from tui.look import Look
from yardcore import Row
from yardcore.reports.histogram import histogram_caption, histogram_lines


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


class DetailView(CanvasView):
    """The histogram of the row under the cursor, or a text about another kind of item."""

    subject: Row | str | None = None
    measure = "total"

    def show(self, subject: Row | str | None, measure: str) -> None:
        self.subject, self.measure = subject, measure
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        canvas.put(0, 0, "─" * canvas.width, look.ink("faint"))
        if isinstance(self.subject, str):
            canvas.paragraph(Region(1, 1, canvas.width - 2, canvas.height - 1), [(self.subject, look.ink())])
        elif self.subject:
            end = canvas.put(1, 0, f" {histogram_caption(self.subject, self.measure)} ", look.ink())
            if end < canvas.width - 12:
                canvas.put(canvas.width - 12, 0, " m measure ", look.ink("dim"), "screen.next_measure")
            *bars, axis = histogram_lines(self.subject, self.measure, canvas.width - 4, canvas.height - 2)
            for y, line in enumerate(bars, 1):
                canvas.put(2, y, line, look.ink("first"))
            canvas.put(2, canvas.height - 1, axis, look.ink("dim"))
