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


@cache
def _underlined(style: Style) -> Style:
    return style + _UNDERLINE


@cache
def _bold(style: Style) -> Style:
    return style + Style(bold=True)


def _as_it_is(style: Style) -> Style:
    return style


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
    middle, framed = (height - 1) // 2, height >= 3 and width >= 6
    for row, wall in enumerate(_walls(width, height, framed)):
        # The rule under an unframed box keeps a stack of like colours from running together.
        rule = _underlined if row == height - 1 and not framed else _as_it_is
        canvas.put(x, y + row, wall, rule(look.ribs(share) if wall.strip() else body))
        if row == middle:
            start = max(face.index(label) - 1, 0)
            canvas.put(x + start, y + row, face[start : start + len(label) + 2], rule(_bold(body) if framed else body))
        if mark != "plain" or (look.mono and not framed):
            left, right, role = _SIDES[mark]
            edge = look.chip(role) if role else rule(body)
            canvas.put(x, y + row, left, edge)
            canvas.put(x + width - 1, y + row, right * two_sided, edge)


@cache
def _walls(width: int, height: int, framed: bool) -> tuple[str, ...]:
    """Corrugated steel, row by row, with as much detail as the size allows."""

    def wall(left: str, flat: str, rib: str, right: str) -> str:
        # Counted from the nearer end, so that both ends look alike.
        return left + "".join(flat if min(at, width - 1 - at) % 2 else rib for at in range(1, width - 1)) + right

    if framed:
        return (wall(*"┌─┬┐"), *[wall(*"│ ││")] * (height - 2), wall(*"└─┴┘"))
    if height > 1 and width >= 5:
        return (" " * width, *[wall(*" │  ")] * (height - 1))
    return (" " * width,) * height
