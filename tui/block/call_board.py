"""The panel beside the block, with the clock and the coming vessel calls."""

from datetime import datetime, timedelta

from tui.block.vessels import vessel_chip, vessel_ink
from tui.canvas import Canvas, CanvasView
from tui.look import Look
from yardcore.base.words import printable
from yardcore.block.story import Story, boxes_by_call, call_letter

# Three columns by three rows of half blocks for each character of a clock.
_LARGE_DIGITS = dict(
    zip(
        "0123456789:",
        zip(
            ["█▀█", "▀█.", "▀▀█", "▀▀█", "█.█", "█▀▀", "█▀▀", "▀▀█", "█▀█", "█▀█", "▄"],
            ["█.█", ".█.", "█▀▀", ".▀█", "▀▀█", "▀▀█", "█▀█", "..█", "█▀█", "▀▀█", "▄"],
            ["▀▀▀", "▀▀▀", "▀▀▀", "▀▀▀", "..▀", "▀▀▀", "▀▀▀", "..▀", "▀▀▀", "▀▀▀", "."],
            strict=True,
        ),
        strict=True,
    )
)


def wait_in_words(wait: timedelta) -> str:
    minutes = int(wait.total_seconds()) // 60
    return f"{minutes} m" if minutes < 60 else f"{minutes // 60} h" if minutes < 48 * 60 else f"{wait.days} d"


class CallBoard(CanvasView):
    _shown: tuple[Story, int, datetime] | None = None

    def show(self, story: Story, count: int, time: datetime) -> None:
        self._shown = story, count, time
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self._shown:
            return
        story, count, time = self._shown
        yard, calls = story.run.yard_after(count), story.run.flow.calls
        here, first = boxes_by_call(yard), story.next_call(count, time)
        top = self._draw_clock(canvas, look, time)
        wide = canvas.width >= 20
        margin = 1 if wide else 0
        left, right, rows = margin, canvas.width - margin, 2 if wide and canvas.height >= 24 else 1
        figures = 0 if rows > 1 else 8
        canvas.put(left, top, "Calls" if first < len(calls) else "All gone", look.ink("dim"))
        if first < len(calls) and wide:
            canvas.put(right - 13, top, "here     in".rjust(13) if rows == 1 else "in".rjust(13), look.ink("dim"))
        for call, y in zip(range(first, len(calls)), range(top + 1, canvas.height - rows + 1, rows), strict=False):
            booked, loading = story.booked[call], call == yard.loading
            wait = "now" if loading else wait_in_words(calls[call].time - time)
            share = f"{here[call]}/{booked}" if wide else str(here[call])
            ink = look.ink("text" if here[call] or loading else "dim", bold=loading)
            x = canvas.put(left, y, f" {call_letter(call)} " if wide else call_letter(call), vessel_chip(look, call))
            if wide:
                canvas.put(x + 1, y, _fitted(calls[call].vessel, right - x - 6 - figures), ink)
            canvas.put(right - 4, y, wait.rjust(4), look.chip("water") if loading else look.ink("dim"))
            if rows == 1:
                canvas.put(right - 5 - len(share), y, share, ink)
                continue
            canvas.put(right - 7, y + 1, share.rjust(7), look.ink("dim"))
            length = right - x - 9
            filled = -(-length * here[call] // max(booked, 1))
            canvas.spans(
                x + 1, y + 1, [("━" * filled, vessel_ink(look, call)), ("·" * (length - filled), look.ink("faint"))]
            )

    def _draw_clock(self, canvas: Canvas, look: Look, time: datetime) -> int:
        """Draw the date and time as large as they fit, and return the row below."""
        day, clock, bold = f"{time:%a} {time.day} {time:%b}", f"{time:%H:%M}", look.ink("accent", bold=True)
        if canvas.width < 20:
            canvas.put(0, 0, day, look.ink())
            canvas.put(0, 1, clock, bold)
            return 2
        canvas.put(1, 0 if canvas.height < 24 else 1, f"{day} {time.year}", look.ink())
        if canvas.height < 24:
            canvas.put(canvas.width - 6, 0, clock, bold)
            return 1
        for y in range(3):
            canvas.put(1, y + 2, " ".join(_LARGE_DIGITS[figure][y] for figure in clock).replace(".", " "), bold)
        return 5


def _fitted(name: str, width: int) -> str:
    """Shortens a vessel's name in the middle, since its end tells one voyage from the next."""
    name = printable(name)
    return name if len(name) <= width else f"{name[: max(width - 4, 1)]}…{name[-3:]}"[:width]
