"""A copy of what the terminal shows, so that only the cells that differ are sent.

Textual resends a changed line from its left edge, with both colours spelled out for every run of
cells. That is several times more than a slow link can spare.
"""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

_PIECES = re.compile(r"\x1b\[(\d+);(\d+)H|\x1b\[([\d;]*)m|([^\x1b\n]+)|\x1b\][^\x1b]*\x1b\\")
_CODES = re.compile(r"[34]8;2;\d+;\d+;\d+|[34]8;5;\d+|\d+")
_SHOW_ON_A_SPACE = {"4", "7", "9", "21", "53"}  # underlines, reverse and the like


class Pen(NamedTuple):
    """A text style, as the codes of an ANSI escape sequence."""

    attributes: tuple[str, ...] = ()
    foreground: str | None = "39"  # None where any will do
    background: str = "49"


Cell = tuple[str, Pen]


@lru_cache(maxsize=4096)
def _pens(codes: str) -> tuple[Pen, Pen]:
    """The pen that these codes select, and the same pen without what does not show on a space."""
    pen = Pen()
    for code in _CODES.findall(codes):
        kind = int(code.partition(";")[0]) // 10
        if kind in (3, 9):
            pen = pen._replace(foreground=code)
        elif kind in (4, 10):
            pen = pen._replace(background=code)
        elif code != "0":
            pen = pen._replace(attributes=(*pen.attributes, code))
    return pen, pen if _SHOW_ON_A_SPACE.intersection(pen.attributes) else Pen((), None, pen.background)


@lru_cache(maxsize=8192)
def _switch_pen(current: Pen, wanted: Pen) -> tuple[str, Pen]:
    """The shortest escape sequence that gives the wanted appearance, and the pen that it leaves selected."""
    if wanted.foreground is None:
        kept = () if _SHOW_ON_A_SPACE.intersection(current.attributes) else current.attributes
        wanted = Pen(kept, current.foreground, wanted.background)
    codes = []
    if not set(current.attributes) <= set(wanted.attributes):
        codes, current = ["0"], Pen()
    codes += [code for code in wanted.attributes if code not in current.attributes]
    codes += [new for old, new in zip(current[1:], wanted[1:], strict=True) if new != old and isinstance(new, str)]
    return (f"\x1b[{';'.join(codes)}m" if codes else ""), wanted


@lru_cache(maxsize=8192)
def _cells(text: str, codes: str) -> list[Cell | None]:
    """Wide and combining characters do not map to cells one by one, so their run's cells count as unknown."""
    pen, blank = _pens(codes)
    if cell_len(text) != len(text):
        return [None] * cell_len(text)
    return [(character, blank if character == " " else pen) for character in text]


class ScreenCopy:
    def __init__(self) -> None:
        self._rows: dict[int, list[Cell | None]] = defaultdict(list)

    def forget(self) -> None:
        self._rows.clear()

    def changes_only(self, update: str) -> str:
        """Rewrites terminal output (cursor moves, styles and characters) to leave out the cells that are unchanged."""
        sent: list[str] = []
        current, style, x, y, cursor = Pen(), "", 1, 1, (0, 0)
        for line, column, codes, text in _PIECES.findall(update):
            if line:
                x, y = int(column), int(line)
            elif not text:
                style = codes
            elif cells := _cells(text, style):
                row, end = self._rows[y], x + len(cells)
                row += [None] * (end - len(row))
                changed: list[tuple[int, Cell]] = []
                if cells[0] is None:
                    changed = [(x, (text, _pens(style)[0]))]
                elif row[x:end] != cells:
                    changed = [(at, cell) for at, cell in enumerate(cells, x) if cell and row[at] != cell]
                for at, (characters, pen) in changed:
                    if cursor != (at, y):
                        ahead = cursor[1] == y and cursor[0] < at
                        sent.append(f"\x1b[{at - cursor[0]}C" if ahead else f"\x1b[{y};{at}H")
                    switch, current = _switch_pen(current, pen)
                    sent.append(switch + characters)
                    cursor = (at + 1, y) if cells[0] else (0, 0)
                row[x:end], x = cells, end
        return "".join(sent) + "\x1b[0m" if sent else ""
