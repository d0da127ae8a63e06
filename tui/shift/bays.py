"""Draws Shift's bays from the side, with the crane above and each stack's key and drop time below."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from textual.geometry import Region

from tui.block.panels import is_blocker
from tui.block.vessels import vessel_chip
from tui.canvas import Canvas
from tui.look import Look
from tui.scene.boxes import BoxFace, BoxMark, draw_box, draw_stack
from yardcore.block.flow import Box
from yardcore.block.yard import Yard
from yardcore.game.shift.rota import GROUND, PLACES

KEYS = "1234567890-="  # the top row of the keyboard
_STACKS, _TIERS = GROUND.shape.stacks, GROUND.shape.tiers
_BAYS = len(PLACES) // _STACKS


class DropPreview(NamedTuple):
    """What a drop on a stack would take, and whether it would bury a container that leaves earlier."""

    seconds: int
    buries: bool


@dataclass(frozen=True)
class BayLayout:
    """Where the bays go."""

    left: int
    top: int
    pitch: int  # columns for a stack
    gap: int  # between bays
    tall: int  # rows for a container

    @classmethod
    def fit(cls, width: int, top: int, height: int) -> "BayLayout":
        pitch = min(max((width - 8) // len(PLACES), 4), 12)
        gap = min((width - len(PLACES) * pitch) // _BAYS, pitch // 2 + 1)
        tall = max(min((height - 5) // (_TIERS + 1), pitch // 3, 3), 1)
        return cls((width - len(PLACES) * pitch - (_BAYS - 1) * gap + 1) // 2, top, pitch, gap, tall)

    @property
    def ground(self) -> int:
        return self.top + 2 + (_TIERS + 1) * self.tall

    @property
    def bottom(self) -> int:
        return self.ground + 3

    @property
    def width(self) -> int:
        return self.x(len(PLACES)) + self.pitch - 1 - self.left

    def x(self, lane: int) -> int:
        return self.left + (lane - 1) * self.pitch + (lane - 1) // _STACKS * self.gap

    def lane_at(self, x: int, y: int) -> int | None:
        lanes = (lane for lane in range(1, len(PLACES) + 1) if 0 <= x - self.x(lane) < self.pitch)
        return next(lanes, None) if self.top <= y < self.bottom else None


def ship_face(look: Look, box: Box, width: int, *, blocker: bool = False) -> BoxFace:
    """A container in its ship's colour, and paler the later it loads."""
    marks = [BoxMark(0, "!", look.ink("bad") if look.mono else look.chip("bad"))] if blocker else []
    text = (" " * ((width - 1) // 2) + box.name).ljust(width)
    return BoxFace(text, vessel_chip(look, box.lot.call, min(box.lot.group / 3, 1)), marks)


@dataclass(frozen=True)
class BayPainter:
    canvas: Canvas
    look: Look
    frame: BayLayout

    def draw_stacks(self, yard: Yard, lifted: int | None) -> None:
        canvas, look, frame = self.canvas, self.look, self.frame
        width = frame.pitch - 1
        for lane, (bay, row) in enumerate(PLACES, 1):
            x, stack = frame.x(lane), yard.stacks(bay)[row - 1]
            stack = stack[:-1] if lane == lifted else stack
            faces = [ship_face(look, box, width, blocker=is_blocker(stack, tier)) for tier, box in enumerate(stack)]
            lowest = Region(x, frame.ground - frame.tall, width, frame.tall)
            draw_stack(canvas, look, lowest, faces, range(len(stack), _TIERS), (width // 2, frame.tall // 2, "·"))
            if row == 1:
                self._draw_ground(yard, bay, x)

    def _draw_ground(self, yard: Yard, bay: int, x: int) -> None:
        width, room, held = _STACKS * self.frame.pitch - 1, yard.room(bay), yard.bays.get(bay)
        long = held is not None and held.length == 45
        words = "empty" if not held else "full" if not room else f"room {room}"
        words = f"45 ft, {words}" if long and width > 14 else "45 ft" if long else words
        self.canvas.put(x, self.frame.ground, words.center(width), self.look.band("accent" if long else "dim"))

    def draw_crane(self, standing: int, lane: int, box: Box | None) -> None:
        """Draw the gantry over the bay `standing`, and the hook, with any box on it, over a lane."""
        canvas, look, frame = self.canvas, self.look, self.frame
        amber, first = look.ink("accent", bold=True), PLACES.index((standing, 1)) + 1
        canvas.put(frame.left, frame.top, "─" * frame.width, look.ink("faint"))
        left, span = frame.x(first) - 1, _STACKS * frame.pitch - 1
        canvas.put(left, frame.top, f"┏{'━' * span}┓", amber)
        for y in range(frame.top + 1, frame.ground + 1):
            for x in (left, left + span + 1):
                canvas.put(x, y, "┃", amber)
        canvas.put(frame.x(lane) + (frame.pitch - 1) // 2, frame.top, "┳", amber)
        if box:
            area = Region(frame.x(lane), frame.top + 1, frame.pitch - 1, frame.tall)
            draw_box(canvas, area, ship_face(look, box, area.width))

    def draw_keys(self, aim: int, previews: Mapping[int, DropPreview], *, choosing: bool) -> None:
        canvas, look, frame = self.canvas, self.look, self.frame
        width = frame.pitch - 1
        for lane, key in enumerate(KEYS, 1):
            preview = previews.get(lane)
            style = (
                look.chip("accent") if lane == aim else look.ink("text" if preview or choosing else "faint", bold=True)
            )
            canvas.put(frame.x(lane), frame.ground + 1, key.center(width), style)
            if preview:
                price = f"{'!' if preview.buries else ''}{preview.seconds}{'s' if width > 3 else ''}"
                canvas.put(
                    frame.x(lane), frame.ground + 2, price.center(width), look.ink("bad" if preview.buries else "good")
                )
