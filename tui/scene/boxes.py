"""Drawing one container."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from typing import Literal

from rich.style import Style

from tui.canvas import Canvas
from tui.look import Look
from tui.scene.geometry import Geometry

Mark = Literal["plain", "blocker", "parked"]
_SIDES = {"plain": ("[", "]", ""), "blocker": ("!", "!", "bad"), "parked": ("(", ")", "accent")}
_UNDERLINE = Style(underline=True)


class Weights:
    """Spreads a bay's indices evenly over the colour scale."""

    def __init__(self, indices: Iterable[int]) -> None:
        self._distinct = sorted(set(indices))
        self.digits = len(str(self._distinct[-1]))

    def share(self, index: int) -> float:
        return bisect_left(self._distinct, index) / max(len(self._distinct) - 1, 1)


def centred(label: str, width: int) -> str:
    """Centred so that the last digits of one- and two-digit numbers line up."""
    return (" " * ((width - len(label) + 1 - width % 2) // 2) + label).ljust(width)


@cache
def _underlined(style: Style) -> Style:
    return style + _UNDERLINE


def draw_box(
    canvas: Canvas,
    look: Look,
    geometry: Geometry,
    x: int,
    y: int,
    label: str,
    share: float,
    mark: Mark = "plain",
) -> None:
    width, height = geometry.box_width, geometry.box_height
    body = look.ink() if look.mono else look.box(share)
    # A narrow box has room for a mark on its left only.
    two_sided = width >= max(len(label), 2) + 2
    face = centred(label, width) if two_sided else label.rjust(width)
    for row in range(height):
        # The rule under each box keeps a stack of like colours from running together.
        style = _underlined(body) if row == height - 1 else body
        canvas.put(x, y + row, face if row == (height - 1) // 2 else " " * width, style)
        if mark != "plain" or look.mono:
            left, right, role = _SIDES[mark]
            edge = look.chip(role) if role else style
            canvas.put(x, y + row, left, edge)
            canvas.put(x + width - 1, y + row, right * two_sided, edge)
