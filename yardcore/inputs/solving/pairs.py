"""Moves written as pairs of stacks: `1 3`, `1->3`, `(1,3)`, or a table with the columns From and To."""

import re
import unicodedata

from yardcore.base.errors import YardError, quoted
from yardcore.solver.replay import NumberedMove

LOAD_WORDS = ("ship", "out", "load", "-1")
_STACK = re.compile(r"((?<![\d-])-\d{1,9}|\d{1,9}|\b(?:ship|out|load)\b)(?:\.0+)?(?!\d)", re.ASCII)
_FILLER = re.compile(r"\b(?:moves?|from|stack)\b|[\"'`]")
_NUMBERING = re.compile(r"\s*(?:(?:move|step)\s*)?\d+\s*[:.)]\s+(?=\D*\d+[^\d:]+\w)")
_WITHIN = re.compile(r"[,;:|]?|[-–=]*[>→]|[-–]|to")
_BETWEEN = re.compile(r"[,;|()\[\]{}<>*•-]*")
_REMARK = re.compile(r"#(?!div/0|n/a|ref!|value!|name\?|num!|null!).*")  # a spreadsheet's error is no remark
_CELL = re.compile(r"[^\s,;|\"']+")
_HEADINGS = (("from", "to"), ("source", "target"), ("source", "destination"), ("src", "dst"))


def read_pairs(text: str) -> list[NumberedMove]:
    texts = (_REMARK.sub("", line) for line in unicodedata.normalize("NFKC", text).lower().split("\n"))
    lines = {number: line for number, line in enumerate(texts, 1) if re.search(r"\w", line)}
    headings: list[str] = []
    for number, line in list(lines.items()):  # what comes before the first digit is a title or the headings
        if re.search(r"\d", line):
            break
        headings = _CELL.findall(lines.pop(number))
    if not lines:
        raise YardError("It holds no move. Write [] for a plan of none.")
    for source, target in _HEADINGS:
        if source in headings and target in headings:
            places = headings.index(source), headings.index(target)
            lines = {number: _two_cells(line, number, places, len(headings)) for number, line in lines.items()}
    return [step for number, line in lines.items() for step in _steps(line, number, is_alone=len(lines) == 1)]


def _two_cells(line: str, number: int, places: tuple[int, int], width: int) -> str:
    if len(cells := _CELL.findall(line)) == width:
        return " ".join(cells[place] for place in places)
    if places == (0, 1) and width <= 3:  # a heading such as `from -> to` over pairs of any form
        return line
    raise YardError(f"Line {number} has {len(cells)} cells, but there are {width} headings.")


def _steps(line: str, number: int, *, is_alone: bool) -> list[NumberedMove]:
    numbering = _NUMBERING.match(line)
    parts = _STACK.split(_FILLER.sub(" ", line[numbering.end() if numbering else 0 :]))
    stacks, gaps = parts[1::2], ["".join(gap.split()) for gap in parts[::2]]
    within, between = set(gaps[1::2]), set(gaps[2:-1:2])
    is_paired = len(stacks) % 2 == 0 and len(within) == 1 and not set(stacks[::2]) & set(LOAD_WORDS)
    is_plain = all(map(_WITHIN.fullmatch, within)) and all(map(_BETWEEN.fullmatch, gaps[::2]))
    # Evenly spaced numbers on several lines are rather a table's columns, and 1->3->2 is no pair.
    is_even = bool(within & between) and not (is_alone and within <= {"", ",", ";"})
    if not is_paired or not is_plain or is_even:
        raise YardError(
            f"Line {number} is not pairs of stacks, such as `1 3`, `1->3` or `(1,3)`: {quoted(line.strip())}. "
            "A remark begins with #, and a table needs the headings From and To."
        )
    pairs = zip(stacks[::2], stacks[1::2], strict=True)
    return [
        NumberedMove(int(source), None if target in LOAD_WORDS else int(target), line=number)
        for source, target in pairs
    ]
