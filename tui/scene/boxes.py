"""Draws containers and stacks from the side, for every screen that shows a bay."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Literal, NamedTuple

from rich.style import Style
from textual.geometry import Region

from tui.canvas import Canvas
from tui.look import Look
from tui.scene.geometry import Geometry

Mark = Literal["plain", "blocker", "parked"]
_SIDES = {"plain": ("[", "]", ""), "blocker": ("!", "!", "bad"), "parked": ("(", ")", "accent")}
_UNDERLINE, _BOLD = Style(underline=True), Style(bold=True)


class IndexColours:
    """Spreads a bay's indices evenly over the colour scale."""

    def __init__(self, indices: Iterable[int]) -> None:
        self._distinct = sorted(set(indices))
        self.digits = len(str(self._distinct[-1]))

    def share(self, index: int) -> float:
        return bisect_left(self._distinct, index) / max(len(self._distinct) - 1, 1)


def centred(label: str, width: int) -> str:
    """Centred so that the last digits of one- and two-digit numbers line up."""
    return (" " * ((width - len(label) + 1 - width % 2) // 2) + label).ljust(width)


class BoxMark(NamedTuple):
    """A character drawn over a box."""

    column: int  # counted from the box's left edge
    character: str
    style: Style | None = None  # by default, the box's own
    every_row: bool = True  # or only the label's row


class BoxFace(NamedTuple):
    """How one container looks."""

    text: str  # its label, padded to the box's width
    style: Style
    marks: Sequence[BoxMark] = ()
    ribs: Style | None = None  # with this, a large box gets ribs and a frame


def index_face(look: Look, geometry: Geometry, label: str, share: float, mark: Mark = "plain") -> BoxFace:
    """A container of a single bay, coloured by its weight's `share` of the scale."""
    width = geometry.box_width
    two_sided = width >= max(len(label), 2) + 2  # a narrow box has room for a mark on its left only
    marks = []
    if mark != "plain" or (look.mono and not _has_frame(width, geometry.box_height)):
        left, right, role = _SIDES[mark]
        style = look.chip(role) if role else None
        marks.append(BoxMark(0, left, style))
        if two_sided:
            marks.append(BoxMark(width - 1, right, style))
    text = centred(label, width) if two_sided else label.rjust(width)
    return BoxFace(text, look.ink() if look.mono else look.box(share), marks, look.ribs(share))


def draw_stack(
    canvas: Canvas, look: Look, lowest: Region, faces: Sequence[BoxFace], free: range, dot: tuple[int, int, str]
) -> None:
    """Draw boxes upwards from the area of the `lowest`, and a dot in each `free` tier, counted from 0.

    `dot` is the dot's column and row within a tier, and its character.
    """
    for tier, face in enumerate(faces):
        draw_box(canvas, lowest.translate((0, -tier * lowest.height)), face)
    column, row, character = dot
    for tier in free:
        canvas.put(lowest.x + column, lowest.y - tier * lowest.height + row, character, look.ink("faint"))


def draw_box(canvas: Canvas, area: Region, face: BoxFace) -> None:
    x, top, width, height = area
    framed = face.ribs is not None and _has_frame(width, height)
    walls = (" " * width,) * height if face.ribs is None else _walls(width, height)
    for row, wall in enumerate(walls):
        y, has_label = top + row, row == (height - 1) // 2
        body, ribs = face.style, face.ribs or Style.null()
        if row == height - 1 and not framed:  # an underline keeps boxes of like colours from running together
            body, ribs = body + _UNDERLINE, ribs + _UNDERLINE
        if not wall.strip():
            canvas.put(x, y, face.text if has_label else wall, body)
        else:
            canvas.put(x, y, wall, ribs)
            if has_label:  # with one space on each side, so that the other ribs stay
                label = face.text.strip()
                start = max(face.text.index(label) - 1, 0)
                canvas.put(x + start, y, face.text[start : start + len(label) + 2], body + _BOLD if framed else body)
        for mark in face.marks:
            if mark.every_row or has_label:
                canvas.put(x + mark.column, y, mark.character, body if mark.style is None else mark.style)


def _has_frame(width: int, height: int) -> bool:
    return height >= 3 and width >= 6


@cache
def _walls(width: int, height: int) -> tuple[str, ...]:
    """The rows of a box's ribbed side, with as much detail as its size allows."""

    def wall(left: str, flat: str, rib: str, right: str) -> str:
        # Counted from the nearer end, so that both ends look alike.
        return left + "".join(flat if min(at, width - 1 - at) % 2 else rib for at in range(1, width - 1)) + right

    if _has_frame(width, height):
        return (wall(*"┌─┬┐"), *[wall(*"│ ││")] * (height - 2), wall(*"└─┴┘"))
    if height > 1 and width >= 5:
        return (" " * width, *[wall(*" │  ")] * (height - 1))
    return (" " * width,) * height
