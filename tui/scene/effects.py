"""Short animated effects. Each has its own shape, so that they differ without colour too."""

import math
from collections.abc import Sequence

from textual.geometry import Region

from tui.canvas import BLANK, Canvas, CanvasView
from tui.look import Look

CELEBRATION_SECONDS = 1.6
# Each rocket's place, as shares of the width and the height, when it bursts, and its colour.
_ROCKETS = (
    (0.12, 0.3, 0.0, "accent"),
    (0.88, 0.3, 0.1, "good"),
    (0.5, 0.15, 0.25, "later"),
    (0.25, 0.65, 0.4, "first"),
    (0.75, 0.6, 0.5, "accent"),
)
_BURST = 0.5  # how long one rocket lasts, as a share of the whole celebration
_SPARKS = 14
_JOLTS = (1, -1, 1, 0, 0)  # a new blocker's sideways offsets, in turn


def celebrate(view: CanvasView) -> None:
    """Show fireworks in the empty cells of a view. They do not delay keys, and end by themselves."""
    view.flash(draw_fireworks, CELEBRATION_SECONDS)


def draw_fireworks(canvas: Canvas, look: Look, progress: float) -> None:
    reach = max(canvas.height / 3, 3)
    for across, down, start, role in _ROCKETS:
        age = (progress - start) / _BURST
        if not 0 <= age < 1:
            continue
        glyph = "★" if age < 0.5 else "*" if age < 0.8 else "·"
        for spark in range(_SPARKS):
            angle, radius = math.tau * spark / _SPARKS, reach * math.sqrt(age) * (1 if spark % 2 else 0.6)
            x = round(across * canvas.width + 2 * radius * math.cos(angle))
            y = round(down * canvas.height + radius * math.sin(angle) + 2 * age * age)
            if all(canvas.is_blank(x + step, y) for step in (-1, 0, 1)):  # not between two words
                canvas.put(x, y, glyph, look.ink(role, bold=True))


def draw_clean_drop(canvas: Canvas, look: Look, box: Region, progress: float) -> None:
    """Ticks rise on both sides of the box, and a glint crosses it."""
    ink = look.ink("good", bold=True)
    for x in (box.x - 1, box.right):
        canvas.put(x, box.bottom - 1 - int(progress * (box.height + 1)), "✓", ink)
    for row in range(box.height):
        x, y = box.x + int(progress * (box.width + box.height)) - row, box.y + row
        if box.contains(x, y) and 0 <= x < canvas.width and not canvas.rows[y][x][0].isdigit():
            canvas.put(x, y, "╱", look.chip("text"))


def draw_new_blocker(canvas: Canvas, look: Look, box: Region, buried: Sequence[Region], progress: float) -> None:
    """The box jolts from side to side, and crosses stand beside what it has buried."""
    if (jolt := _JOLTS[int(progress * len(_JOLTS))]) and box.x > 0 and box.right < canvas.width:
        for row in canvas.rows[box.y : box.bottom]:
            cells = row[box.x : box.right]
            row[box.x - 1 : box.right + 1] = [BLANK] * (1 + jolt) + cells + [BLANK] * (1 - jolt)
    for other in buried:
        for y in other.line_range:
            for x in (other.x - 1, other.right):
                canvas.put(x, y, "×", look.ink("bad", bold=True))
