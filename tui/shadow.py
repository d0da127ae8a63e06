"""A copy of what the terminal shows, so that only the cells that differ are sent.

Textual resends a changed line from its left edge, with both colours spelled out for every run of
cells. That is several times more than a slow link can spare.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

_PIECES = re.compile(r"\x1b\[(\d+);(\d+)H|\x1b\[([\d;]*)m|([^\x1b\n]+)|\x1b\][^\x1b]*\x1b\\")
_CODES = re.compile(r"[34]8;2;\d+;\d+;\d+|[34]8;5;\d+|\d+")
_SHOW_ON_A_SPACE = {"4", "7", "9", "21", "53"}  # underlines, reverse and the like


class Pen(NamedTuple):
    attributes: tuple[str, ...] = ()
    ink: str | None = "39"  # None where any will do
    paper: str = "49"


Cell = tuple[str, Pen]


@lru_cache(maxsize=4096)
def _pens(codes: str) -> tuple[Pen, Pen]:
    """The pen that Textual means by these codes, and all that a space needs of it."""
    pen = Pen()
    for code in _CODES.findall(codes):
        kind = int(code.partition(";")[0]) // 10
        if kind in (3, 9):
            pen = pen._replace(ink=code)
        elif kind in (4, 10):
            pen = pen._replace(paper=code)
        elif code != "0":
            pen = pen._replace(attributes=(*pen.attributes, code))
    return pen, pen if _SHOW_ON_A_SPACE.intersection(pen.attributes) else Pen((), None, pen.paper)


@lru_cache(maxsize=8192)
def _change(held: Pen, wanted: Pen) -> tuple[str, Pen]:
    """The shortest switch to a pen that will do, and that pen."""
    if wanted.ink is None:
        kept = () if _SHOW_ON_A_SPACE.intersection(held.attributes) else held.attributes
        wanted = Pen(kept, held.ink, wanted.paper)
    codes = []
    if not set(held.attributes) <= set(wanted.attributes):
        codes, held = ["0"], Pen()
    codes += [code for code in wanted.attributes if code not in held.attributes]
    codes += [new for old, new in zip(held[1:], wanted[1:], strict=True) if new != old and isinstance(new, str)]
    return (f"\x1b[{';'.join(codes)}m" if codes else ""), wanted


class Shadow:
    def __init__(self) -> None:
        self._rows: dict[int, dict[int, Cell]] = {}

    def forget(self) -> None:
        self._rows.clear()

    def thin(self, update: str) -> str:
        """Text that has the same effect as an update of cursor moves, styles and characters."""
        sent: list[str] = []
        held, (pen, blank), x, y, cursor = Pen(), _pens(""), 1, 1, (0, 0)
        for line, column, codes, text in _PIECES.findall(update):
            if line:
                x, y = int(column), int(line)
                continue
            if not text:
                pen, blank = _pens(codes)
                continue
            row, width = self._rows.setdefault(y, {}), cell_len(text)
            # Wide and combining characters do not map to cells one by one, so their run goes whole.
            whole = width != len(text)
            for offset, character in enumerate([text] if whole else text, x):
                cell = character, blank if character == " " else pen
                if whole or row.get(offset) != cell:
                    if cursor != (offset, y):
                        ahead = cursor[1] == y and 0 < cursor[0] < offset
                        sent.append(f"\x1b[{offset - cursor[0]}C" if ahead else f"\x1b[{y};{offset}H")
                    switch, held = _change(held, cell[1])
                    sent.append(switch + character)
                    row[offset], cursor = cell, (offset + 1, y)
            if whole:
                cursor = (0, 0)
                for covered in range(x, x + width):
                    row.pop(covered, None)
            x += width
        return "".join(sent) + "\x1b[0m" * bool(sent)
