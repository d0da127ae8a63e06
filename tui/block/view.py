"""The two views of a block: all of it from above, and one of its bays from the side."""

from dataclasses import dataclass, replace

from textual import events
from textual.geometry import Region
from textual.message import Message

from tui.block.layout import BlockLayout
from tui.block.painter import BlockPainter
from tui.canvas import Canvas, CanvasView
from tui.look import Look
from tui.scene.view import FRAME_SECONDS, YardView, draw_too_tall
from tui.timers import Animation
from yardcore.block.moves import BlockMove
from yardcore.block.yard import Yard


class BlockView(CanvasView):
    """Shows one state of the block from above. The next state cuts the crane's animation short."""

    @dataclass
    class Picked(Message):
        slot: int
        clicks: int

    def __init__(self) -> None:
        super().__init__()
        self.yard: Yard | None = None
        self.block_layout: BlockLayout | None = None
        self._move: BlockMove | None = None
        self._cursor: int | None = None
        self._crane_from, self._corner = 1.0, (0, 0)
        self.travel = Animation(self, self.redraw, FRAME_SECONDS)

    def show(self, yard: Yard, move: BlockMove | None = None, cursor: int | None = None, seconds: float = 0) -> None:
        """`move` led to this yard, `cursor` is a slot, and the crane may take some `seconds` to get to its bay."""
        self._crane_from = self._crane_slot()
        self.yard, self._move, self._cursor = yard, move, cursor
        self.travel.stop()
        if self._crane_from != yard.crane[0] and seconds > 2 * FRAME_SECONDS:
            self.travel.start(seconds)
        self.redraw()

    def _crane_slot(self) -> float:
        """Where the crane is drawn; a fraction while it travels."""
        start, share = self._crane_from, self.travel.progress
        end = self.yard.crane[0] if self.yard else start
        return start + (end - start) * share * share * (3 - 2 * share) if self.travel.running else end

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (yard := self.yard):
            return
        layout = BlockLayout.fit(canvas.width, canvas.height, yard.ground)
        if layout and self.block_layout and replace(self.block_layout, first=1) == layout:
            layout = self.block_layout
        self.block_layout = layout = layout and replace(
            layout, first=layout.first_to_show(self._cursor or yard.crane[0])
        )
        if not layout:
            draw_too_tall(canvas, look, "This block has too many stacks for the window.", yard.ground.shape.stacks + 2)
            return
        picture = Canvas(layout.width, layout.height)
        painter = BlockPainter(picture, look, layout, yard)
        painter.draw_ground()
        painter.draw_crane(self._crane_slot(), self._move)
        if self._cursor:
            painter.draw_cursor(self._cursor)
        self._corner = x, y = (canvas.width - layout.width) // 2, (canvas.height - layout.height) // 2
        for row, cells in zip(canvas.rows[y:], picture.rows, strict=False):
            row[x : x + layout.width] = cells

    async def on_click(self, event: events.Click) -> None:
        if self.block_layout and (
            slot := self.block_layout.slot_at(event.x - self._corner[0], event.y - self._corner[1])
        ):
            self.post_message(self.Picked(slot, event.chain))


class BayZoom(YardView):
    """One bay of the block, drawn like a bay on its own."""

    def paint(self, canvas: Canvas, look: Look) -> None:
        if self.scene and not (self.scene.position.arrived or self.scene.position.waiting):
            words = "Nothing stands here, or comes before the next ship leaves. Press → for this bay's next move."
            canvas.paragraph(Region(2, canvas.height // 2 - 1, canvas.width - 4, 3), [(words, look.ink("dim"))])
        else:
            super().paint(canvas, look)
