"""A block that is being emptied, from above and from the side, with its legend, its figures and its timeline."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from typing import NamedTuple

from rich.style import Style
from textual.geometry import Region

from tui.block.layout import BlockLayout
from tui.block.panels import draw_figures
from tui.block.view import BlockPainter, BlockView
from tui.canvas import Canvas, CanvasView, Span
from tui.look import KIND_ROLES, Look
from tui.scene.boxes import BoxFace, BoxMark, centred, draw_stack
from tui.scene.view import draw_too_tall
from tui.watch.panels import WhyPanel
from tui.watch.playback import Scrubber
from yardcore.block.emptying.viewing import EmptyingStory
from yardcore.block.flow import Box
from yardcore.block.moves import BlockMove
from yardcore.block.yard import Yard

NEXT, ON_NEXT = "★", "!"
_BARS = "─▁▂▃▄▅▆▇"
_TRUCK_WIDTH, _MAX_PITCH = 6, 9


class LeavingOrder(NamedTuple):
    due: int = 1  # the next to leave
    last: int = 1

    def style(self, look: Look, number: int) -> Style:
        """The root gives more of the colours to those that leave soon, which are the ones that decide a move."""
        return look.box(sqrt((number - self.due) / max(self.last - self.due, 1)))


@dataclass(frozen=True)
class EmptyingPainter(BlockPainter):
    order: LeavingOrder

    def draw_ruler(self) -> None:
        layout = self.layout
        for slot in layout.slots[:: ceil(4 / layout.pitch)]:
            label = str(slot).center(layout.face_width(1))
            self.canvas.put(layout.x(slot), layout.ruler(slot), label, self.look.ink("dim"))

    def face(self, stack: tuple[Box, ...], width: int) -> list[Span]:
        look, numbers = self.look, [box.lot.turn for box in stack]
        first, digits = min(numbers), len(str(self.order.last))
        if first == self.order.due:
            above = len(numbers) - 1 - numbers.index(first)
            mark, style = (f"{ON_NEXT}{above}", look.chip("bad")) if above else (NEXT, look.chip("text"))
            label = f"{first} {mark}" if width >= digits + 3 else mark
        else:
            label = f"{first:>{digits}}·{len(stack)}" if width >= digits + 2 else str(len(stack))
            style = look.ink() if look.mono else self.order.style(look, first) + Style(underline=True)
        return [(label.center(width)[:width], style)]

    def draw_truck(self, move: BlockMove, x: int, y: int, width: int) -> None:
        label = move.box.name if len(move.box.name) <= width else ""
        self.canvas.put(x, y, label.center(width), self.look.chip("good"))
        self.canvas.put(x + width + 1, y, "▸", self.look.band("good"))

    def draw_crane(self, place: float, move: BlockMove | None, role: str = "accent") -> None:
        super().draw_crane(place, move, role)
        if move and move.source and move.source[0] != self.yard.crane[0] and move.source[0] in self.layout.slots:
            self.draw_arrows(move.source, self.layout.face_width(1), "◂▸", KIND_ROLES[move.kind])


class EmptyingView(BlockView):
    order = LeavingOrder()

    def painter(self, canvas: Canvas, look: Look, layout: BlockLayout, yard: Yard) -> BlockPainter:
        return EmptyingPainter(canvas, look, layout, yard, self.order)


class EmptyingSideView(CanvasView):
    """One bay, with the way of the last move above it. Unless it is zoomed, it stays blank where it does not fit."""

    zoomed = False
    _shown: tuple[Yard, int, BlockMove | None, LeavingOrder] | None = None

    def show(self, yard: Yard, bay: int, move: BlockMove | None, order: LeavingOrder) -> None:
        self._shown = yard, bay, move, order
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self._shown:
            return
        yard, bay, move, order = self._shown
        shape, least_pitch = yard.ground.shape, len(str(order.last)) + 1
        truck = _TRUCK_WIDTH if canvas.width - _TRUCK_WIDTH >= least_pitch * shape.stacks else 0
        pitch = min((canvas.width - truck) // shape.stacks, _MAX_PITCH)
        height = min((canvas.height - 2) // shape.tiers, 3 if pitch > 6 else 2)
        if not height and self.zoomed:
            draw_too_tall(canvas, look, "This bay has too many tiers for the window.", shape.tiers + 2)
        elif pitch < least_pitch and self.zoomed:
            words = f"This bay needs a window of {least_pitch * shape.stacks} columns."
            canvas.paragraph(Region(2, canvas.height // 2, canvas.width - 4, 2), [(words, look.ink("dim"))])
        if not height or pitch < least_pitch:
            return
        left = (canvas.width - truck - pitch * shape.stacks) // 2
        top = (canvas.height - height * shape.tiers - 2) // 2
        foot, middles = top + 1 + height * shape.tiers, [left + max(truck - 2, 0) // 2]
        canvas.put(left, foot, "truck".ljust(truck)[:truck], look.band())
        for row, stack in enumerate(yard.stacks(bay), 1):
            x = left + truck + (row - 1) * pitch
            middles.append(x + (pitch - 1) // 2)
            faces, free = _faces(look, stack, order, pitch - 1), range(len(stack), shape.tiers)
            lowest = Region(x, foot - height, pitch - 1, height)
            draw_stack(canvas, look, lowest, faces, free, ((pitch - 1) // 2, height - 1, "·"))
            canvas.put(x, foot, f"{centred(str(row), pitch - 1)} ", look.band())
        if move and any(spot[0] == bay for spot in move.spots):
            _draw_way(canvas, look, top, middles, move, bay)
            if truck and not move.target:
                canvas.put(left, foot - 1, move.box.name.center(truck - 1), look.chip("good"))


def _faces(look: Look, stack: Sequence[Box], order: LeavingOrder, width: int) -> list[BoxFace]:
    """A mark stands in the gap to the right of its box, since the number may fill the box."""
    faces, on_next = [], False
    for box in stack:
        style, marks = order.style(look, box.lot.turn), []
        if on_next:
            style, marks = look.chip("bad"), [BoxMark(width, ON_NEXT, look.ink("bad", bold=True), every_row=False)]
        elif box.lot.turn == order.due:
            style, marks = look.chip("text"), [BoxMark(width, NEXT, look.ink(bold=True), every_row=False)]
            on_next = True
        faces.append(BoxFace(centred(box.name, width), style, marks))
    return faces


def _draw_way(canvas: Canvas, look: Look, y: int, middles: Sequence[int], move: BlockMove, bay: int) -> None:
    """`middles` has the column of each row. An end in another bay is named in words."""
    (source_bay, source), (target_bay, target) = move.spots
    ink, start, end = look.ink(KIND_ROLES[move.kind], bold=True), middles[source], middles[target]
    if source_bay == target_bay:
        canvas.put(min(start, end), y, "─" * abs(start - end), ink)
        canvas.put(start, y, "╭" if start < end else "╮", ink)
        canvas.put(end, y, "▼", ink)
        return
    x, mark, words = (start, "▲", f"to bay {target_bay}") if bay == source_bay else (end, "▼", f"from bay {source_bay}")
    canvas.put(x, y, mark, ink)
    canvas.put(x + 2 if x < canvas.width // 2 else x - 1 - len(words), y, words, ink)


class EmptyingWhyPanel(WhyPanel):
    def legend(self, look: Look) -> list[Span]:
        dim = look.ink("dim")
        scale = [(" soon ", dim), *(("█", look.paint(step / 4)) for step in range(5)), (" late ", dim)]
        marks = [(" ", dim), (NEXT, look.chip("text")), (" next  ", dim), (ON_NEXT, look.chip("bad")), (" on it ", dim)]
        return marks if look.mono else scale + marks


class EmptyingTotals(CanvasView):
    _shown: tuple[EmptyingStory, int] | None = None

    def show(self, story: EmptyingStory, count: int) -> None:
        self._shown = story, count
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self._shown:
            return
        story, count = self._shown
        whole = f"{story.seconds[-1]:,.0f} s, {story.gap:+.1%}" if story.plan.complete else "unfinished"
        figures = [
            ("Crane", f"{story.seconds[count]:,.0f} s", "accent"),
            ("Bound", f"{story.bound:,.0f} s", "text"),
            ("Plan", whole, "text"),
            ("Relocations", f"{count - story.gone[count]:,}", "bad"),
            ("Gone", f"{story.gone[count]:,} of {story.containers:,}", "good"),
        ]
        draw_figures(canvas, look, figures)


class EmptyingScrubber(Scrubber):
    """Each cell's bar is the share of its moves that are relocations."""

    SPEED_WIDTH = 6
    timeline: EmptyingStory

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        story, cells = self.timeline, len(self.track)
        for cell, x in enumerate(self.track):
            start = cell * len(story) // cells
            end = max((cell + 1) * len(story) // cells, start + 1)
            share = 1 - (story.gone[end] - story.gone[start]) / (end - start)
            role = "faint" if cell > head else "bad" if share else "dim"
            canvas.put(x, 0, _BARS[ceil(share * (len(_BARS) - 1))], look.ink(role))
