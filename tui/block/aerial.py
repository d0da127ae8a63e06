"""Draws a block from above."""

from dataclasses import dataclass

from rich.style import Style

from tui.block.plan import BlockLayout
from tui.block.vessels import colours, vessel_chip, vessel_colour
from tui.canvas import BLANK, Canvas, Span
from tui.look import KIND_ROLES, Look
from yardcore.base.words import printable
from yardcore.block.closeup import bay_at, blocks
from yardcore.block.flow import Box
from yardcore.block.ground import slots_for
from yardcore.block.moves import BlockMove
from yardcore.block.story import call_letter
from yardcore.block.yard import Yard

FREE = "·"


def stack_face(look: Look, stack: tuple[Box, ...], tiers: int, width: int) -> list[Span]:
    """The top container's vessel and the height. A small letter means other vessels below, and ! a blocker."""
    call = stack[-1].lot.call
    below = next((box.lot.call for box in reversed(stack) if box.lot.call != call), None)
    letter = call_letter(call) if below is None else call_letter(call).lower()
    body = vessel_chip(look, call, len(stack) / tiers, ruled=True)
    marks: list[Span] = [("!", look.ink("bad") if look.mono else look.chip("bad"))] * blocks(stack)
    if below is not None and width >= 4 + len(marks):
        marks.insert(0, (call_letter(below).lower(), vessel_chip(look, below, ruled=True)))
    room, label = width - len(marks), f"{letter}{len(stack)}"
    if room < len(label):  # the letter must stay, unless the colour tells the vessel
        label = (label[1:] if look.depth == "full" and below is None and len(label) == 2 else letter)[:room]
    return [((" " * ((width - len(label)) // 2) + label)[-room:].ljust(room) if room else "", body), *marks]


@dataclass(frozen=True)
class Aerial:
    canvas: Canvas
    look: Look
    plan: BlockLayout
    yard: Yard

    def draw_ground(self) -> None:
        canvas, look, plan = self.canvas, self.look, self.plan
        faint, every = look.ink("faint"), 2 if plan.pitch > 1 else 4
        for slot in plan.slots:
            x, lane = plan.x(slot), plan.y(slot, 0)
            canvas.put(x, lane, ("╌" * (slot % 2)).ljust(plan.pitch, "╌" if slot % 2 else " "), look.band("faint"))
            if (slot - 1) % every == 0:
                canvas.put(x, plan.ruler(slot), str(slot), look.ink("dim"))
            if plan.rails:
                for y in (plan.ruler(slot) + 1, lane + 1):
                    canvas.put(x, y, "═" * plan.pitch, faint)
            if self.yard.is_free(slot):
                self._draw_bay(slot, 1)
        for number, bay in self.yard.bays.items():
            if number in plan.slots:
                self._draw_bay(number, slots_for(bay.length))
        first, last = plan.slots[0], plan.slots[-1]
        if first > 1:
            canvas.put(0, plan.y(first, 0), "◂", look.chip("text"))
        if last < plan.ground.slots:
            canvas.put(plan.x(last) + plan.pitch, plan.y(last, 0), "▸", look.chip("text"))

    def _face_width(self, slots: int) -> int:
        """A cell with room to spare gives its last column to the gap between bays."""
        width = slots * self.plan.pitch
        return width - (width > 2)

    def _draw_bay(self, number: int, slots: int) -> None:
        canvas, look, plan, tiers = self.canvas, self.look, self.plan, self.plan.ground.shape.tiers
        x, width = plan.x(number), self._face_width(slots)
        for row, stack in enumerate(self.yard.stacks(number), 1):
            y = plan.y(number, row) + plan.depth - 1
            if not stack:
                canvas.put(x + width // 2, y, FREE, look.ink("faint"))
                continue
            face = stack_face(look, stack, tiers, width)
            canvas.spans(x, y, face)
            if plan.depth > 1:  # the top container's port
                port = printable(stack[-1].lot.port)
                port = port if len(port) <= width - 2 else port[-3:]
                canvas.put(x, y - 1, port.center(width), vessel_chip(look, stack[-1].lot.call, len(stack) / tiers))

    def draw_cursor(self, slot: int) -> None:
        bay = bay_at(self.yard, slot)
        if bay in self.plan.slots:
            width = self._face_width(slots_for(self.yard.bays[bay].length) if bay in self.yard.bays else 1)
            x = max(self.plan.x(bay) - 1, 0)
            self._name_bay(bay, x, f"▾{bay}".center(width + 2), self.look.chip("text"))

    def _name_bay(self, slot: int, x: int, label: str, style: Style) -> None:
        """On the ruler, whose numbers go whole: half a number reads as another."""
        x, y = min(x, self.canvas.width - len(label)), self.plan.ruler(slot)
        row = self.canvas.rows[y]
        for column, step in ((x - 1, -1), (x + len(label), 1)):
            while 0 <= column < len(row) and row[column][0].isdigit() and row[column][1] == self.look.ink("dim"):
                row[column], column = BLANK, column + step
        self.canvas.put(x, y, label, style)

    def draw_crane(self, place: float, move: BlockMove | None) -> None:
        """`place` is a slot, or between two on the way. The `move` is the one that it has just made."""
        canvas, look, plan, slot = self.canvas, self.look, self.plan, int(place)
        if slot not in plan.slots:
            return
        bay = self.yard.bays.get(self.yard.crane[0])
        length = bay.length if bay else move.box.lot.length if move else 20
        x, width = plan.x(slot) + int((place - slot) * plan.pitch), self._face_width(slots_for(length))
        top, lane, amber = plan.ruler(slot), plan.y(slot, 0), look.ink("accent", bold=True)
        for y in range(top + 1, lane + 1):
            for column in (x - 1, x + width):
                if y == lane or canvas.is_free(column, y, FREE):
                    canvas.put(column, y, "┃", look.band("accent") if y == lane else amber)
        if plan.rails:
            canvas.put(x - 1, top + 1, f"┏{'━' * width}┓", amber)
            canvas.put(x - 1, lane + 1, f"┗{'━' * width}┛", amber)
        self._name_bay(slot, max(x - 1, 0), str(slot).center(width + 2), look.chip("accent"))
        if move and place == self.yard.crane[0]:
            self._draw_move(move, x, width)

    def _draw_move(self, move: BlockMove, x: int, width: int) -> None:
        """The truck, if the move has one, and the trolley's marks at the stacks where it picked and set."""
        canvas, look, plan, bay = self.canvas, self.look, self.plan, self.yard.crane[0]
        if not (move.source and move.target):
            call = move.box.lot.call
            canvas.put(x, plan.y(bay, 0), call_letter(call).center(width), vessel_chip(look, call))
            cab = colours(look, vessel_colour(look, call), look.colour("panel"))
            canvas.put(x + width + 1, plan.y(bay, 0), "▸" if move.source else "◂", cab)
        for place, marks in ((move.source, "◂▸"), (move.target, "▸◂")):
            if place and place[0] == bay:
                y = plan.y(*place) + plan.depth - 1
                for column, mark in zip((x - 1, x + width), marks, strict=True):
                    if canvas.is_free(column, y, "┃"):
                        canvas.put(column, y, mark, look.chip(KIND_ROLES[move.kind]))
