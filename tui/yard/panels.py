"""The panels around a yard: the clock with the calls and the news, the figures, the strategies and the timeline."""

from collections.abc import Mapping
from datetime import timedelta
from functools import lru_cache
from math import ceil

from textual.geometry import Region

from tui.block.panels import BlockWhyPanel, draw_clock, draw_figures, fitted, wait_in_words
from tui.block.vessels import colours, vessel_chip, vessel_colour, vessel_ink
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.watch.playback import Scrubber
from tui.yard.quay import QUAY_ROWS, draw_quay
from tui.yard.view import BARS, YardSelection
from yardcore.base.words import duration, printable, shortened
from yardcore.block.story import call_letter
from yardcore.yard.situation import NO_CALL
from yardcore.yard.story import FiguresSoFar, YardStory
from yardcore.yard.traffic import SHIPS

FRESH_NEWS = timedelta(hours=6)


class YardBoard(CanvasView):
    with_quay = False  # for a window that has no room for the quay above the blocks
    _sight: YardSelection | None = None

    def show(self, sight: YardSelection | None) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (sight := self._sight):
            return
        if canvas.width < 24:
            canvas.put(1, 0, f"{sight.time:%a} {sight.time.day} {sight.time:%b}", look.ink())
            canvas.put(canvas.width - 5, 0, f"{sight.time:%H:%M}", look.ink("accent", bold=True))
            top = 1
        else:
            top = draw_clock(canvas, look, sight.time) + 1
        if self.with_quay:
            draw_quay(canvas, look, Region(1, top, canvas.width - 1, QUAY_ROWS), sight)
            top += QUAY_ROWS
        bottom = self._draw_news(canvas, look, sight, top)
        self._draw_calls(canvas, look, sight, top, bottom)

    def _draw_calls(self, canvas: Canvas, look: Look, sight: YardSelection, top: int, bottom: int) -> None:
        story, dim = sight.story, look.ink("dim")
        expected, right = story.expected(sight.time), canvas.width - (1 if canvas.width >= 24 else 0)
        if top + 1 < bottom:
            canvas.put(1, top, "Calls".ljust(right - 3) + "in" if expected else "No more calls", dim)
        for (time, call), y in zip(expected, range(top + 1, bottom), strict=False):
            planned, changed = story.run.traffic.calls[call], story.is_announced(call, sight.time)
            label = f" {call_letter(call)} " if canvas.width >= 24 else call_letter(call)
            x = canvas.put(1, y, label, vessel_chip(look, call)) + 1
            canvas.put(x, y, fitted(planned.vessel, right - x - 5), look.ink() if planned.kind in SHIPS else dim)
            wait = f"{'!' if changed else ''}{wait_in_words(time - sight.time)}"
            canvas.put(right - len(wait), y, wait, look.ink("later", bold=True) if changed else dim)

    def _draw_news(self, canvas: Canvas, look: Look, sight: YardSelection, top: int) -> int:
        """At the foot, newest first. Returns the first row that it takes. A short board shows only fresh news."""
        news, rows = sight.story.news_until(sight.time), canvas.height - top
        if not news or (rows < 16 and sight.time - news[-1].time > FRESH_NEWS):
            return canvas.height
        start = y = canvas.height - min(max(rows // 2, 5), rows)
        for item in reversed(news):
            if y + 3 > canvas.height:
                break
            fresh = sight.time - item.time <= FRESH_NEWS
            heading = f"! {item.time.day} {item.time:%b %H:%M} "
            canvas.put(1, y, heading, look.chip("later") if fresh else look.ink("later"))
            area = Region(1, y + 1, canvas.width - (2 if rows >= 16 else 1), canvas.height - y - 1)
            y = canvas.paragraph(area, [(printable(item.text), look.ink("text" if fresh else "dim"))])
        return start - 1 if rows >= 16 else start


class YardWhyPanel(BlockWhyPanel):
    def legend(self, look: Look) -> list[Span]:
        if self.zoomed:
            return super().legend(look)
        dim = look.ink("dim")
        if look.mono:
            return [(" each cell is a stack, with its height ", dim)]
        vessels = [(bar, colours(look, vessel_colour(look, call))) for call, bar in enumerate("▃▅▇")]
        truck = ("▅", colours(look, vessel_colour(look, NO_CALL)))
        return [(" ", dim), *vessels, (" for a vessel  ", dim), truck, (" for a truck ", dim)]


def _turn(figures: FiguresSoFar) -> str:
    return f"{figures.truck_mean_seconds / 60:.1f} min" if figures.trucks else "-"


def _delay(figures: FiguresSoFar) -> str:
    hours, minutes = divmod(round(figures.ship_delay_seconds / 60), 60)
    return f"{hours:,} h {minutes:02} min" if hours else f"{minutes} min"


class YardFigures(CanvasView):
    _figures: FiguresSoFar | None = None

    def show(self, figures: FiguresSoFar) -> None:
        self._figures = figures
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if so_far := self._figures:
            figures = [
                *([("Overflow", f"{so_far.overflow:,}", "bad")] if so_far.overflow else []),
                ("Ship delay", _delay(so_far), "accent"),
                ("Truck turn", _turn(so_far), "good"),
                ("Rehandles", f"{so_far.rehandles:,}", "bad"),
                ("Cranes", duration(so_far.crane_seconds), "text"),
                ("Trucks served", f"{so_far.trucks:,}", "text"),
            ]
            draw_figures(canvas, look, figures)


class YardComparison(CanvasView):
    """Each strategy's figures at this moment. One that has none has a status text instead."""

    _shown: tuple[Mapping[str, FiguresSoFar | str], str] = ({}, "")

    def show(self, strategies: Mapping[str, FiguresSoFar | str], current: str) -> None:
        self._shown = strategies, current
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        (strategies, current), dim, left = self._shown, look.ink("dim"), 17
        known = [figures for figures in strategies.values() if isinstance(figures, FiguresSoFar)]
        most_delay = max([1, *(figures.ship_delay_seconds for figures in known)])
        most_turn = max([1, *(figures.truck_mean_seconds for figures in known)])
        bar = (canvas.width - left - 34) // 2
        turn_x, last_x = left + 13 + bar, canvas.width - 10
        for x, words in (
            (1, "At this moment"),
            (left + 2, "ship delay"),
            (turn_x, "truck turn"),
            (last_x, "rehandles"),
        ):
            canvas.put(x, 0, words, dim)
        for y, (name, figures) in enumerate(strategies.items(), 1):
            chosen = name == current
            ink, bar_ink = look.ink("text" if chosen else "dim", bold=chosen), look.ink("accent" if chosen else "faint")
            canvas.put(
                1, y, f" {shortened(name, 13)} ", look.chip("accent") if chosen else ink, f"screen.choose({y - 1})"
            )
            if isinstance(figures, str):
                canvas.put(left + 2, y, figures, dim)
                continue
            delay_bar = "━" * round(bar * figures.ship_delay_seconds / most_delay)
            turn_bar = "━" * round((bar - 1) * figures.truck_mean_seconds / most_turn)
            canvas.spans(left, y, [(f"{_delay(figures):>12} ", ink), (delay_bar, bar_ink)])
            canvas.spans(turn_x, y, [(f"{_turn(figures):>10} ", ink), (turn_bar, bar_ink)])
            canvas.put(last_x, y, f"{figures.rehandles:>9,}", ink)


class YardScrubber(Scrubber):
    """A track with the ships and the surprises, under a chart of the longest truck queue."""

    SPEED_WIDTH = 10
    most_trucks = 0  # in any strategy's run, so that all are drawn to one scale
    timeline: YardStory

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        ships, surprises, queues = _along_track(self.timeline, len(self.track))
        y = canvas.height - 1
        for cell, x in enumerate(self.track):
            if cell in ships:
                canvas.put(x, y, call_letter(ships[cell]), look.ink(bold=True) + vessel_ink(look, ships[cell]))
            elif cell in surprises:
                canvas.put(x, y, "!", look.ink("later"))
            else:
                canvas.put(x, y, "─", look.ink("dim" if cell < head else "faint"))
        if y and (longest := max(queues)):
            canvas.put(1, y - 1, "truck queue", look.ink("dim"))
            canvas.put(self.track.stop + 1, y - 1, f"longest {longest}", look.ink("dim"))
            for cell, x in enumerate(self.track):
                eighths = ceil(8 * y * queues[cell] / max(longest, self.most_trucks))
                for row in range(ceil(eighths / 8)):
                    glyph = f"{BARS}█"[min(eighths - 8 * row, 8) - 1]
                    canvas.put(x, y - 1 - row, glyph, look.ink("good" if cell <= head else "faint"))


@lru_cache(maxsize=4)
def _along_track(story: YardStory, cells: int) -> tuple[dict[int, int], set[int], list[int]]:
    """By the cell of a track: the ship that comes, whether there is a surprise, and the longest queue."""
    scale, calls, queues = (cells - 1) / len(story), story.run.traffic.calls, [0] * cells
    ships = {round(story.count_at(time) * scale): call for time, call in story.calls if calls[call].kind in SHIPS}
    for time, _, length in story.queues:
        cell = round(story.count_at(time) * scale)
        queues[cell] = max(queues[cell], length)
    return ships, {round(story.count_at(news.time) * scale) for news in story.run.news}, queues
