"""The two views of a block: all of it from above, and one of its bays from the side."""

from dataclasses import dataclass, replace
from math import ceil

from rich.style import Style
from textual import events
from textual.geometry import Region
from textual.message import Message

from tui.block.layout import BlockLayout
from tui.block.vessels import colours, vessel_chip, vessel_colour
from tui.canvas import BLANK, Canvas, CanvasView, Span
from tui.look import KIND_ROLES, Look
from tui.scene.view import FRAME_SECONDS, YardView, draw_too_tall
from tui.timers import Animation
from yardcore.base.words import printable
from yardcore.block.closeup import bay_at, blocks
from yardcore.block.flow import Box
from yardcore.block.ground import slots_for
from yardcore.block.moves import BlockMove, Place
from yardcore.block.story import call_letter
from yardcore.block.yard import Yard

FREE = "·"


def stack_face(look: Look, stack: tuple[Box, ...], tiers: int, width: int, *, brief: bool = False) -> list[Span]:
    """The top container's vessel and the height. A small letter means other vessels below, and ! a blocker.

    Nobody knows when a truck will come, so its container neither blocks nor is blocked. `brief` names no vessel below.
    """
    call = stack[-1].lot.call
    below = next((box.lot.call for box in reversed(stack) if box.lot.call != call), None)
    letter = call_letter(call) if below is None else call_letter(call).lower()
    body = vessel_chip(look, call, len(stack) / tiers, ruled=True)
    blocked = blocks(box for box in stack if box.lot.call >= 0)
    marks: list[Span] = [("!", look.ink("bad") if look.mono else look.chip("bad"))] if blocked else []
    if below is not None and not brief and width >= 4 + len(marks):
        marks.insert(0, (call_letter(below).lower(), vessel_chip(look, below, ruled=True)))
    room, label = width - len(marks), f"{letter}{len(stack)}"
    if room < len(label):  # keep the letter, or the height if the colour alone identifies the vessel
        label = (label[1:] if look.depth == "full" and below is None and len(label) == 2 else letter)[:room]
    return [((" " * ((width - len(label)) // 2) + label)[-room:].ljust(room) if room else "", body), *marks]


@dataclass(frozen=True)
class BlockPainter:
    canvas: Canvas
    look: Look
    layout: BlockLayout
    yard: Yard

    def draw_ground(self) -> None:
        canvas, look, layout = self.canvas, self.look, self.layout
        faint, pitch = look.ink("faint"), ceil(layout.pitch)
        self.draw_ruler()
        for slot in layout.slots:
            x, lane = layout.x(slot), layout.y(slot, 0)
            canvas.put(x, lane, ("╌" if slot % 2 else " ") * pitch, look.band("faint"))
            if layout.rails:
                for y in (layout.ruler(slot) + 1, lane + 1):
                    canvas.put(x, y, "═" * pitch, faint)
            if self.yard.is_free(slot):
                self._draw_bay(slot, 1)
        for number, bay in self.yard.bays.items():
            if number in layout.slots:
                self._draw_bay(number, slots_for(bay.length))
        first, last = layout.slots[0], layout.slots[-1]
        if first > 1:
            canvas.put(0, layout.y(first, 0), "◂", look.chip("text"))
        if last < layout.ground.slots:
            canvas.put(layout.x(last) + pitch, layout.y(last, 0), "▸", look.chip("text"))

    def draw_ruler(self) -> None:
        layout, every = self.layout, 2 if self.layout.pitch >= 2 else 4
        for slot in layout.slots:
            if (slot - 1) % every == 0:
                self.canvas.put(layout.x(slot), layout.ruler(slot), str(slot), self.look.ink("dim"))

    def number(self, slot: int) -> str:
        return str(slot)

    def face(self, stack: tuple[Box, ...], width: int) -> list[Span]:
        return stack_face(self.look, stack, self.layout.ground.shape.tiers, width)

    def _draw_bay(self, number: int, slots: int) -> None:
        canvas, look, layout, tiers = self.canvas, self.look, self.layout, self.layout.ground.shape.tiers
        x, width = layout.x(number), self.layout.face_width(slots)
        for row, stack in enumerate(self.yard.stacks(number), 1):
            y = layout.y(number, row) + layout.depth - 1
            if not stack:
                canvas.put(x + width // 2, y, FREE, look.ink("faint"))
                continue
            canvas.spans(x, y, self.face(stack, width))
            if layout.depth > 1:  # the top container's port
                port = printable(stack[-1].lot.port)
                port = port if len(port) <= width - 2 else port[-3:]
                canvas.put(x, y - 1, port.center(width), vessel_chip(look, stack[-1].lot.call, len(stack) / tiers))

    def draw_cursor(self, slot: int) -> None:
        bay = bay_at(self.yard, slot)
        if bay in self.layout.slots:
            width = self.layout.face_width(slots_for(self.yard.bays[bay].length) if bay in self.yard.bays else 1)
            x = max(self.layout.x(bay) - 1, 0)
            self.label_ruler(bay, x, f"▾{self.number(bay)}".center(width + 2), self.look.chip("text"))

    def label_ruler(self, slot: int, x: int, label: str, style: Style) -> None:
        """Write a label on the ruler. A number that it partly covers is erased, since the rest would mislead."""
        x, y = min(x, self.canvas.width - len(label)), self.layout.ruler(slot)
        row = self.canvas.rows[y]
        for column, step in ((x - 1, -1), (x + len(label), 1)):
            while 0 <= column < len(row) and row[column][0].isdigit() and row[column][1] == self.look.ink("dim"):
                row[column], column = BLANK, column + step
        self.canvas.put(x, y, label, style)

    def draw_crane(self, place: float, move: BlockMove | None, role: str = "accent") -> None:
        """`place` is a slot, or a fraction while the crane travels. `move` is the one that it has just made."""
        canvas, look, layout, slot = self.canvas, self.look, self.layout, int(place)
        if slot not in layout.slots:
            return
        bay = self.yard.bays.get(self.yard.crane[0])
        length = bay.length if bay else move.box.lot.length if move else 20
        x, width = layout.x(slot) + int((place - slot) * layout.pitch), self.layout.face_width(slots_for(length))
        top, lane, steel = layout.ruler(slot), layout.y(slot, 0), look.ink(role, bold=True)
        for y in range(top + 1, lane + 1):
            for column in (x - 1, x + width):
                if y == lane or canvas.is_free(column, y, FREE):
                    canvas.put(column, y, "┃", look.band(role) if y == lane else steel)
        if layout.rails:
            canvas.put(x - 1, top + 1, f"┏{'━' * width}┓", steel)
            canvas.put(x - 1, lane + 1, f"┗{'━' * width}┛", steel)
        self.label_ruler(slot, max(x - 1, 0), self.number(slot).center(width + 2), look.chip(role))
        if move and place == self.yard.crane[0]:
            self._draw_move(move, x, width)

    def _draw_move(self, move: BlockMove, x: int, width: int) -> None:
        """Draw the move's truck, if any, and arrows at the stacks where the container was lifted and set down."""
        bay = self.yard.crane[0]
        if not (move.source and move.target):
            self.draw_truck(move, x, self.layout.y(bay, 0), width)
        for place, marks in ((move.source, "◂▸"), (move.target, "▸◂")):
            if place and place[0] == bay:
                self.draw_arrows(place, width, marks, KIND_ROLES[move.kind])

    def draw_truck(self, move: BlockMove, x: int, y: int, width: int) -> None:
        look, call = self.look, move.box.lot.call
        self.canvas.put(x, y, call_letter(call).center(width), vessel_chip(look, call))
        cab = colours(look, vessel_colour(look, call), look.colour("panel"))
        self.canvas.put(x + width + 1, y, "▸" if move.source else "◂", cab)

    def draw_arrows(self, place: Place, width: int, marks: str, role: str) -> None:
        """One of the two marks on each side of a stack."""
        x, y = self.layout.x(place[0]), self.layout.y(*place) + self.layout.depth - 1
        for column, mark in zip((x - 1, x + width), marks, strict=True):
            if self.canvas.is_free(column, y, "┃"):
                self.canvas.put(column, y, mark, self.look.chip(role))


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

    def painter(self, canvas: Canvas, look: Look, layout: BlockLayout, yard: Yard) -> BlockPainter:
        return BlockPainter(canvas, look, layout, yard)

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (yard := self.yard):
            return
        layout = BlockLayout.fit(canvas.width, canvas.height, yard.ground)
        if layout and self.block_layout and replace(self.block_layout, first=1) == layout:
            layout = self.block_layout
        in_focus = self._cursor or yard.crane[0]
        self.block_layout = layout = layout and replace(layout, first=layout.first_to_show(in_focus))
        if not layout:
            draw_too_tall(canvas, look, "This block has too many stacks for the window.", yard.ground.shape.stacks + 2)
            return
        picture = Canvas(layout.width, layout.height)
        painter = self.painter(picture, look, layout, yard)
        painter.draw_ground()
        painter.draw_crane(self._crane_slot(), self._move)
        if self._cursor:
            painter.draw_cursor(self._cursor)
        self._corner = x, y = (canvas.width - layout.width) // 2, (canvas.height - layout.height) // 2
        for row, cells in zip(canvas.rows[y:], picture.rows, strict=False):
            row[x : x + layout.width] = cells

    async def on_click(self, event: events.Click) -> None:
        left, top = self._corner
        if self.block_layout and (slot := self.block_layout.slot_at(event.x - left, event.y - top)):
            self.post_message(self.Picked(slot, event.chain))


class BayZoom(YardView):
    """One bay of the block, drawn like a bay on its own."""

    def paint(self, canvas: Canvas, look: Look) -> None:
        if self.scene and not (self.scene.position.arrived or self.scene.position.waiting):
            words = "Nothing stands here, or comes before the next ship leaves. Press → for this bay's next move."
            canvas.paragraph(Region(2, canvas.height // 2 - 1, canvas.width - 4, 3), [(words, look.ink("dim"))])
        else:
            super().paint(canvas, look)
