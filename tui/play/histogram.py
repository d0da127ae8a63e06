"""The policies' scores on a bay as bars, with the player's marked."""

from math import ceil

from textual.geometry import Region

from tui.canvas import Canvas
from tui.look import Look
from yardcore.game.field import PolicyScores

BAR_PITCH = 5
WORD_ROWS = 5  # the player's rank, the axis, the player's mark and two rows of names
_EIGHTHS = " ▁▂▃▄▅▆▇█"


def draw_histogram(canvas: Canvas, look: Look, area: Region, field: PolicyScores, own: int) -> None:
    canvas.put(area.x, area.y, field.standing(own))
    bars, rows = field.bars(own, area.width // BAR_PITCH), area.height - WORD_ROWS
    tallest, axis = max(bar.games for bar in bars), area.y + 1 + rows
    for place, bar in enumerate(bars):
        x, eighths = area.x + place * BAR_PITCH, ceil(8 * rows * bar.games / tallest)
        for row in range(rows):
            block = _EIGHTHS[min(max(eighths - 8 * row, 0), 8)]
            canvas.put(x, axis - 1 - row, block * (BAR_PITCH - 1), look.ink("accent" if bar.own else "water"))
        label = f"{bar.lowest}{'+' if bar is bars[-1] else ''}".center(BAR_PITCH - 1)
        canvas.put(x, axis, label, look.chip("accent") if bar.own else look.band())
        if bar.own:
            canvas.put(x, axis + 1, "▲you", look.ink("accent", bold=True))
    x, y = area.x, axis + 2
    for name, scores in field.ranking(own):
        words = f"{name} {scores}"
        if x + len(words) > area.right:
            x, y = area.x, y + 1
        x = canvas.put(x, y, words, look.ink("accent", bold=True) if name == "you" else look.ink("dim")) + 3
