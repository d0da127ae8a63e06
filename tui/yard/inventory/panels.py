"""The panels around a yard as it stands: its ships and worst bays, the legend, the figures and the timeline."""

from math import ceil

from tui.block.panels import draw_figures, fitted
from tui.block.vessels import vessel_chip, vessel_ink
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.watch.panels import WhyPanel
from tui.watch.playback import Scrubber
from tui.yard.inventory.story import InventoryStory
from tui.yard.inventory.view import DOUBT, MARK, ShipSight
from tui.yard.view import height_bar
from yardcore.base.words import time_span
from yardcore.block.closeup import bay_at
from yardcore.block.story import call_letter
from yardcore.yard.story import bay_label


class ShipBoard(CanvasView):
    _sight: ShipSight | None = None

    def show(self, sight: ShipSight) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if sight := self._sight:
            self._draw_bays(canvas, look, sight, self._draw_ships(canvas, look, sight) + 1)

    def _draw_ships(self, canvas: Canvas, look: Look, sight: ShipSight) -> int:
        """As many as fit around the chosen one. Returns the row below."""
        story, right, rows = sight.story, canvas.width - 1, max(canvas.height * 2 // 3 - 1, 1)
        place = story.ships.index(sight.ship) if story.ships else 0
        first = max(min(place - rows // 2, len(story.ships) - rows), 0)
        shown = story.ships[first : first + rows]
        canvas.put(1, 0, "Ships" + "in the way".rjust(right - 6), look.ink("dim"))
        for y, ship in enumerate(shown, 1):
            count, chosen = story.in_the_way[sight.count][ship], ship == sight.ship
            x = canvas.put(1, y, call_letter(ship), vessel_chip(look, ship))
            name = fitted(story.run.traffic.calls[ship].vessel, right - x - 5).ljust(right - x - 5)
            style = look.chip("text") if chosen else look.ink()
            x = canvas.put(x + 1, y, name, style, f"screen.choose({ship})")
            canvas.put(x, y, f"{count:>4}", look.ink("bad" if count else "good", bold=chosen))
        if more := len(story.ships) - len(shown):
            canvas.put(3, len(shown) + 1, f"and {more} more", look.ink("dim"))
            return len(shown) + 2
        return len(shown) + 1

    def _draw_bays(self, canvas: Canvas, look: Look, sight: ShipSight, top: int) -> None:
        story, room = sight.story, canvas.width - 6
        if bays := story.worst_bays(sight.count, sight.ship):
            canvas.put(1, top, "Its worst bays", look.ink("dim"))
        for y, (block, bay, count) in zip(range(top + 1, canvas.height), bays, strict=False):
            plan, yard = story.run.site.blocks[block], story.blocks[block].yard(sight.count)
            name = f"bay {bay_label(plan, yard, bay)}"
            if len(story.blocks) > 1:
                name = f"{fitted(plan.name, max(room - len(name) - 2, 1))}, {name}"
            chosen = block == sight.block and sight.slot and bay == bay_at(yard, sight.slot)
            style = look.chip("text") if chosen else look.ink()
            x = canvas.put(1, y, name.ljust(room), style, f"screen.visit({block}, {bay})")
            canvas.put(x, y, f"{count:>4}", look.ink("bad"))


class MarkLegend(WhyPanel):
    ship, has_doubts = 0, False

    def legend(self, look: Look) -> list[Span]:
        dim, letter = look.ink("dim"), call_letter(self.ship)
        doubt = [(DOUBT, look.chip("later")), (" doubtful ", dim)] if self.has_doubts else []
        return [(" ", dim), (MARK, look.chip("bad")), (f" in {letter}'s way ", dim), *doubt]


class InventoryFigures(CanvasView):
    _sight: ShipSight | None = None

    def show(self, sight: ShipSight) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (sight := self._sight):
            return
        story, ship = sight.story, sight.ship
        start, now = story.in_the_way[0], story.in_the_way[sight.count]
        figures = [
            (f"In {call_letter(ship)}'s way", _change(start[ship], now[ship]), "bad" if now[ship] else "good"),
            ("All ships", _change(start.total(), now.total()), "text"),
        ]
        if len(story):
            figures.insert(1, ("Crane time", time_span(story.figures(sight.count, sight.time).crane_seconds), "accent"))
        figures.append(("Problems", f"{len(story.inventory.problems):,}", "later"))
        draw_figures(canvas, look, figures)


def _change(before: int, now: int) -> str:
    return f"{before:,} → {now:,}" if now != before else f"{now:,}"


class TidyScrubber(Scrubber):
    """Its track is a chart of how many are in the chosen ship's way."""

    SPEED_WIDTH = 11
    ship = 0
    timeline: InventoryStory

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        counts = [by_call[self.ship] for by_call in self.timeline.in_the_way]
        for cell, x in enumerate(self.track):
            count = counts[ceil(cell * len(self.timeline) / (len(self.track) - 1))]
            glyph = height_bar(count / max(counts)) if count else "·"
            canvas.put(x, 0, glyph, vessel_ink(look, self.ship) if cell < head else look.ink("faint"))
