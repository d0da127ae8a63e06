"""The widget that shows a block from above, and moves its crane along."""

import time
from dataclasses import dataclass, replace

from textual import events
from textual.geometry import Region
from textual.message import Message
from textual.timer import Timer

from tui.block.aerial import Aerial
from tui.block.plan import BlockLayout
from tui.canvas import Canvas, CanvasView
from tui.host import yard_app
from tui.look import Look
from tui.scene.view import FRAME_SECONDS
from yardcore.block.moves import BlockMove
from yardcore.block.yard import Yard


class BlockView(CanvasView):
    """Knows one Yard, and nothing of runs. The crane's travel is only decoration, and the next yard cuts it short."""

    @dataclass
    class Picked(Message):
        slot: int
        clicks: int

    def __init__(self) -> None:
        super().__init__()
        self.yard: Yard | None = None
        self.plan: BlockLayout | None = None
        self._move: BlockMove | None = None
        self._cursor: int | None = None
        self._crane, self._corner = 1.0, (0, 0)
        self._frames: Timer | None = None

    def show(self, yard: Yard, move: BlockMove | None = None, cursor: int | None = None, seconds: float = 0) -> None:
        """`move` led to this yard, `cursor` is a slot, and the crane may take some `seconds` to get to its bay."""
        self.yard, self._move, self._cursor = yard, move, cursor
        self._stop_frames()
        start, end, began = self._crane, yard.crane[0], time.monotonic()

        def next_frame() -> None:
            share = min((time.monotonic() - began) / seconds, 1)
            self._crane = start + (end - start) * share * share * (3 - 2 * share)
            if share == 1:
                self._crane = end
                self._stop_frames()
            self.redraw()

        if start != end and seconds > 2 * FRAME_SECONDS and yard_app(self).animated:
            self._frames = self.set_interval(FRAME_SECONDS, next_frame)
        else:
            self._crane = end
        self.redraw()

    def _stop_frames(self) -> None:
        if self._frames:
            self._frames.stop()
            self._frames = None

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (yard := self.yard):
            return
        plan = BlockLayout.fit(canvas.width, canvas.height, yard.ground)
        if plan and self.plan and replace(self.plan, first=1) == plan:
            plan = self.plan
        self.plan = plan = plan and replace(plan, first=plan.first_to_show(self._cursor or yard.crane[0]))
        if not plan:
            missing = yard.ground.shape.stacks + 2 - canvas.height
            notice = f"This block has too many stacks for the window. It needs {missing} more row{'s' * (missing > 1)}."
            canvas.paragraph(Region(1, canvas.height // 2, canvas.width - 2, 3), [(notice, look.ink("accent"))])
            return
        picture = Canvas(plan.width, plan.height)
        aerial = Aerial(picture, look, plan, yard)
        aerial.draw_ground()
        aerial.draw_crane(self._crane, self._move)
        if self._cursor:
            aerial.draw_cursor(self._cursor)
        self._corner = x, y = (canvas.width - plan.width) // 2, (canvas.height - plan.height) // 2
        for row, cells in zip(canvas.rows[y:], picture.rows, strict=False):
            row[x : x + plan.width] = cells

    async def on_click(self, event: events.Click) -> None:
        if self.plan and (slot := self.plan.slot_at(event.x - self._corner[0], event.y - self._corner[1])):
            self.post_message(self.Picked(slot, event.chain))
