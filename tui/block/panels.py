"""The panels around the block: the clock and the coming calls, the explanation, the totals and the strategies."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from textual.geometry import Region

from tui.block.vessels import vessel_chip, vessel_ink
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.scene.boxes import BoxFace, BoxMark, draw_stack
from tui.watch.panels import WhyPanel
from yardcore.base.words import printable, shortened
from yardcore.block.closeup import blocks
from yardcore.block.flow import Box
from yardcore.block.run import Totals
from yardcore.block.story import Story, boxes_by_call, call_letter
from yardcore.block.yard import Yard

# Three columns by three rows of half blocks for each character of a clock.
_LARGE_DIGITS = (
    "█▀█ ▀█. ▀▀█ ▀▀█ █.█ █▀▀ █▀▀ ▀▀█ █▀█ █▀█ ▄",
    "█.█ .█. █▀▀ .▀█ ▀▀█ ▀▀█ █▀█ ..█ █▀█ ▀▀█ ▄",
    "▀▀▀ ▀▀▀ ▀▀▀ ▀▀▀ ..▀ ▀▀▀ ▀▀▀ ..▀ ▀▀▀ ▀▀▀ .",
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
        top = draw_clock(canvas, look, time)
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
                canvas.put(x + 1, y, fitted(calls[call].vessel, right - x - 6 - figures), ink)
            canvas.put(right - 4, y, wait.rjust(4), look.chip("water") if loading else look.ink("dim"))
            if rows == 1:
                canvas.put(right - 5 - len(share), y, share, ink)
                continue
            canvas.put(right - 7, y + 1, share.rjust(7), look.ink("dim"))
            length = right - x - 9
            filled = -(-length * here[call] // max(booked, 1))
            x = canvas.put(x + 1, y + 1, "━" * filled, vessel_ink(look, call))
            canvas.put(x, y + 1, "·" * (length - filled), look.ink("faint"))


def draw_clock(canvas: Canvas, look: Look, time: datetime) -> int:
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
    for y, row in enumerate(_LARGE_DIGITS, 2):
        blocks_of = dict(zip("0123456789:", row.split(), strict=True))
        canvas.put(1, y, " ".join(blocks_of[figure] for figure in clock).replace(".", " "), bold)
    return 5


def fitted(name: str, width: int) -> str:
    """Shortens a vessel's name in the middle, since its end tells one voyage from the next."""
    name = printable(name)
    return name if len(name) <= width else f"{name[: max(width - 4, 1)]}…{name[-3:]}"[:width]


class BlockWhyPanel(WhyPanel):
    zoomed = False

    def legend(self, look: Look) -> list[Span]:
        dim, chip = look.ink("dim"), vessel_chip(look, 0)
        blocker = [("!", look.chip("bad")), (" blocks ", dim)]
        if self.zoomed:
            safe = [("✓", look.ink("good", bold=True)), (" safe  ", dim)]
            return [(" the highest leaves first  ", dim), *safe, *blocker]
        return [(" ", dim), ("A3", chip), (" vessel, height  ", dim), ("a", chip), (" mixed  ", dim), *blocker]


class RunningTotals(CanvasView):
    _totals, _fill = Totals.of(()), 0.0

    def show(self, totals: Totals, fill: float) -> None:
        self._totals, self._fill = totals, fill
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        totals = self._totals
        figures = [
            *([("Overflow", f"{totals.overflow:,}", "bad")] if totals.overflow else []),
            ("Ship", f"{totals.ship_seconds_each:.1f} s/box" if totals.loaded else "-", "accent"),
            ("Rehandles", f"{totals.rehandles:,}", "bad"),
            ("Full", f"{self._fill:.0%}", "text"),
            ("Loaded", f"{totals.loaded:,}", "water"),
            ("Moved ahead", f"{totals.preprocessing + totals.remarshal:,}", "later"),
            ("Arrived", f"{totals.containers:,}", "good"),
            ("Crane", f"{(totals.ship_seconds + totals.gate_seconds) / 3600:,.1f} h", "text"),
        ]
        draw_figures(canvas, look, figures)


def draw_figures(canvas: Canvas, look: Look, figures: Sequence[tuple[str, str, str]]) -> None:
    """A line of figures, each given as its label, its value and its role. A short line drops the last ones."""
    x = 1
    for label, value, role in figures:
        if x + len(label) + len(value) + 1 >= canvas.width:
            break
        ink = look.ink("dim") if value in ("0", "-") else look.ink(role, bold=True)
        x = canvas.spans(x, 0, [(f"{label} ", look.ink("dim")), (value.ljust(3), ink)]) + 2


class StrategyComparison(CanvasView):
    """One bay from the side, and each strategy's totals at this moment. Shown only in a tall window."""

    _shown: tuple[Yard, int, Mapping[str, Totals | str], str] | None = None

    def show(self, yard: Yard, bay: int, strategies: Mapping[str, Totals | str], current: str) -> None:
        """A strategy that has no totals has a status text instead."""
        self._shown = yard, bay, strategies, current
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if self._shown:
            yard, bay, strategies, current = self._shown
            shape = yard.ground.shape
            fits = shape.tiers < canvas.height and 4 * shape.stacks + 64 <= canvas.width
            _draw_strategies(canvas, look, _draw_bay(canvas, look, yard, bay) if fits else 1, strategies, current)


def _draw_bay(canvas: Canvas, look: Look, yard: Yard, number: int) -> int:
    """Draw a bay from the side, and return the first column to its right."""
    shape = yard.ground.shape
    pitch = 5 if 5 * shape.stacks + 66 <= canvas.width else 4
    foot, width = max(shape.tiers, min(6, canvas.height - 1)), pitch * shape.stacks - 1
    words = f"{yard.bays[number].length} ft" if number in yard.bays else "free"
    canvas.put(1, foot, f"Bay {number}, {words}".center(width)[:width], look.band(), "screen.zoom")
    for column, stack in enumerate(yard.stacks(number)):
        faces = []
        for tier, box in enumerate(stack):
            marks = [BoxMark(pitch - 2, "!", look.chip("bad"))] if is_blocker(stack, tier) else []
            text = f" {call_letter(box.lot.call)}".ljust(pitch - 1)
            faces.append(BoxFace(text, vessel_chip(look, box.lot.call), marks))
        lowest = Region(1 + column * pitch, foot - 1, pitch - 1, 1)
        draw_stack(canvas, look, lowest, faces, range(len(stack), shape.tiers), (1, 0, "·"))
    return width + 5


def _draw_strategies(canvas: Canvas, look: Look, x: int, strategies: Mapping[str, Totals | str], current: str) -> None:
    dim, names = look.ink("dim"), min(max(map(len, [*strategies, "At this moment"])), 16) + 1
    room = min(canvas.width - x - names - 30, 60)  # for the bars
    figures = x + names + 8 + room
    canvas.put(x, 1, "At this moment".ljust(names + 1) + "ship seconds a box"[: room + 7], dim)
    canvas.put(figures, 1, "rehandles  overflow".rjust(21), dim)
    longest = max([1, *(totals.ship_seconds_each for totals in strategies.values() if isinstance(totals, Totals))])
    for row, (name, totals) in enumerate(strategies.items()):
        y, chosen = row + (3 if len(strategies) < 5 else 2), name == current
        ink = look.ink("text" if chosen else "dim", bold=chosen)
        label = f" {shortened(name, names - 2)} "
        canvas.put(x - 1, y, label, look.chip("accent") if chosen else ink, f"screen.choose({row})")
        if isinstance(totals, str):
            canvas.put(x + names + 1, y, totals, dim)
            continue
        bar = "━" * round(room * totals.ship_seconds_each / longest)
        each = f"{totals.ship_seconds_each:.1f}" if totals.loaded else "-"
        canvas.spans(x + names + 1, y, [(f"{each:>5} ", ink), (bar, look.ink("accent" if chosen else "faint"))])
        canvas.put(figures, y, f"{totals.rehandles:>11,}{totals.overflow:>10,}", ink)


def is_blocker(stack: Sequence[Box], tier: int) -> bool:
    """Whether the container at a tier, counted from 0, lies above one that leaves earlier."""
    return any(blocks((under, stack[tier])) for under in stack[:tier])
