"""Turns a running app's screen into a picture, cell by cell, as a terminal would."""

import subprocess
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Any

from PIL import Image, ImageDraw, ImageFont
from rich.style import Style
from rich.terminal_theme import DEFAULT_TERMINAL_THEME
from textual.app import App

CELL_WIDTH, CELL_HEIGHT = 9, 18
Colour = tuple[int, int, int]

# Block elements are drawn as rectangles, in eighths of a cell, so that they tile without seams.
_BLOCKS = {
    "█": (0, 0, 8, 8),
    "▀": (0, 0, 8, 4),
    "▌": (0, 0, 4, 8),
    "▐": (4, 0, 8, 8),
    "▔": (0, 0, 8, 1),
    "▘": (0, 0, 4, 4),
    "▝": (4, 0, 8, 4),
    **{block: (0, 7 - eighth, 8, 8) for eighth, block in enumerate("▁▂▃▄▅▆▇")},
}
_BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    pattern = "DejaVu Sans Mono:bold" if bold else "DejaVu Sans Mono"
    return ImageFont.truetype(subprocess.check_output(["fc-match", "-f", "%{file}", pattern], text=True), 15)


@cache
def _tile(character: str, ink: Colour, paper: Colour, bold: bool, underline: bool) -> Image.Image:
    tile = Image.new("RGB", (CELL_WIDTH, CELL_HEIGHT), paper)
    pen = ImageDraw.Draw(tile)
    if character in _BLOCKS:
        x0, y0, x1, y1 = _BLOCKS[character]
        across, down = CELL_WIDTH / 8, CELL_HEIGHT / 8
        pen.rectangle((x0 * across, y0 * down, x1 * across - 1, y1 * down - 1), ink)
    elif "\u2800" <= character <= "\u28ff":
        for bit, (column, row) in enumerate(_BRAILLE_DOTS):
            if ord(character) >> bit & 1:
                x, y = 1 + column * 4.5, 1 + row * 4.5
                pen.rectangle((x, y, x + 1, y + 1), ink)
    else:
        pen.text((0, 0), character, ink, _font(bold))
    if underline:
        pen.line((0, CELL_HEIGHT - 1, CELL_WIDTH, CELL_HEIGHT - 1), ink)
    return tile


def _colours(style: Style) -> tuple[Colour, Colour]:
    ink: Colour = (220, 220, 220)
    paper: Colour = (0, 0, 0)
    if style.color and not style.color.is_default:
        ink = style.color.get_truecolor(DEFAULT_TERMINAL_THEME)
    if style.bgcolor and not style.bgcolor.is_default:
        paper = style.bgcolor.get_truecolor(DEFAULT_TERMINAL_THEME, foreground=False)
    return (paper, ink) if style.reverse else (ink, paper)


def photograph(app: App[Any]) -> Image.Image:
    picture = Image.new("RGB", (app.size.width * CELL_WIDTH, app.size.height * CELL_HEIGHT))
    for y, strip in enumerate(app.screen._compositor.render_strips()):
        cells = ((character, segment.style or Style()) for segment in strip for character in segment.text)
        for x, (character, style) in enumerate(cells):
            tile = _tile(character, *_colours(style), bool(style.bold), bool(style.underline))
            picture.paste(tile, (x * CELL_WIDTH, y * CELL_HEIGHT))
    return picture


def in_few_colours(pictures: Sequence[Image.Image]) -> list[Image.Image]:
    """Reduce the pictures to their 255 commonest colours, for small files."""
    pixels: Counter[Any] = Counter()
    for picture in pictures:
        pixels.update({colour: count for count, colour in picture.getcolors(1 << 20) or ()})
    palette = Image.new("P", (1, 1))
    palette.putpalette([part for colour, _ in pixels.most_common(255) for part in colour])
    return [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]
