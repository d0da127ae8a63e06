"""Reads a plan to be checked: Yardcraft's JSON, JSON lists, or pairs of stacks in text."""

import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yardcore.base.disk import MEGABYTE, named, read_bytes
from yardcore.base.errors import YardError, quoted
from yardcore.base.text import decode
from yardcore.solver.replay import NumberedMove

MAX_MEGABYTES, MAX_MOVES = 20, 100_000
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_TYPED_PAIRS = re.compile(r"[\s(\[<]*\d+[^\w/\\.]+\d[^/\\.]*|\[\s*\]")
LOAD_WORDS = ("ship", "out", "load", "-1")
_STACK = re.compile(r"((?<![\d-])-\d{1,9}|\d{1,9}|\b(?:ship|out|load)\b)(?:\.0+)?(?!\d)", re.ASCII)
_FILLER = re.compile(r"\b(?:moves?|from|stack)\b|[\"'`]")
NUMBERING = re.compile(r"\s*(?:(?:move|step)\s*)?\d+\s*[:.)]\s+(?=\D*\d+[^\d:]+\w)")
_WITHIN = re.compile(r"[,;:|]?|[-–=]*[>→]|[-–]|to")
_BETWEEN = re.compile(r"[,;|()\[\]{}<>*•-]*")
_REMARK = re.compile(r"#(?!div/0|n/a|ref!|value!|name\?|num!|null!).*")  # a spreadsheet's error is no remark
_CELL = re.compile(r"[^\s,;|\"']+")
_HEADINGS = (("from", "to"), ("source", "target"), ("source", "destination"), ("src", "dst"))


@dataclass(frozen=True)
class WrittenPlan:
    steps: list[NumberedMove]  # a target of 0 may mean a stack or the ship; PlanCheck decides
    is_ours: bool = False  # Yardcraft wrote it
    claims: dict[str, Any] = field(default_factory=dict)  # a JSON plan's own keys, such as its task and count


def read_plan(source: str, bay_name: str = "") -> WrittenPlan:
    """`source` is a file, `-` for standard input, or the pairs themselves. `bay_name` picks one of several results."""
    with plan_text(source) as text:
        plan = _read_text(text, bay_name)
        check_length(len(plan.steps))
    return plan


@contextmanager
def plan_text(source: str) -> Iterator[str]:
    """The text that `source` stands for. An error raised inside is made to name it."""
    path = Path(source)
    if _TYPED_PAIRS.fullmatch(source) and not os.path.lexists(source):
        text = source
    else:
        text = decode(_standard_input() if source == "-" else read_bytes(path, MAX_MEGABYTES), path).text
    try:
        yield text
    except YardError as error:
        raise YardError(f"Cannot read {named(path)} as a plan. {error}") from None


def check_length(moves: int) -> None:
    if moves > MAX_MOVES:
        raise YardError(f"It is longer than the limit of {MAX_MOVES:,} moves.")


def _standard_input() -> bytes:
    if len(data := sys.stdin.buffer.read(MAX_MEGABYTES * MEGABYTE + 1)) > MAX_MEGABYTES * MEGABYTE:
        raise YardError(f"The plan is larger than the limit of {MAX_MEGABYTES} MB.")
    return data


def json_claims(text: str, bay_name: str) -> dict[str, Any] | None:
    """A JSON plan's keys, with a list under "moves". None if the text is not JSON."""
    try:
        document = json.loads(_FENCE.sub("", text))
    except (ValueError, RecursionError) as error:
        if re.match(r'[\s\[]*\{\s*"', text):
            raise YardError(f"Its JSON is damaged: {error}.") from None
        return None
    if isinstance(document, dict) and isinstance(results := document.get("results"), list):
        found = [result for result in results if isinstance(result, dict) and result.get("name") == bay_name]
        if len(found) != 1:
            raise YardError(f"It must have one result for {quoted(bay_name)}, but has {len(found)}.")
        document = found[0]
    claims = document if isinstance(document, dict) else {"moves": document}
    if not isinstance(claims.get("moves"), list):
        raise YardError('Its JSON must be a list of moves, or have one under "moves".')
    return claims


def _read_text(text: str, bay_name: str) -> WrittenPlan:
    if (claims := json_claims(text, bay_name)) is None:
        return WrittenPlan(_read_pairs(text))
    moves = claims["moves"]
    if moves and all(type(move) is int for move in moves):
        return WrittenPlan(_read_pairs(" ".join(map(str, moves))), claims=claims)
    is_ours = any(isinstance(move, dict) and "kind" in move for move in moves)
    return WrittenPlan([_json_step(move, count) for count, move in enumerate(moves, 1)], is_ours, claims)


def _json_step(move: Any, count: int) -> NumberedMove:
    match move:
        case {"from": source, "to": target}:
            container, kind = move.get("index"), move.get("kind")
        case [source, target]:
            container = kind = None
        case str() if re.search(r"\d", move) and len(steps := _read_pairs(move)) == 1:
            return steps[0]._replace(line=None)
        case _:
            raise YardError(f'Move {count} must be such as [1, 3] or {{"from": 1, "to": 3}}, not {quoted(move)}.')
    leaves = target is None or str(target).lower() in LOAD_WORDS
    stacks = whole_number(source, count), None if leaves else whole_number(target, count)
    step = NumberedMove(*stacks, None if container is None else whole_number(container, count))
    if kind is not None and (kind == "load") == bool(step.target):
        raise YardError(f"Move {count} is of the kind {quoted(kind)}, but goes to {target}. Only loads go to 0.")
    return step


def whole_number(value: Any, count: int) -> int:
    if not (number := re.fullmatch(r"(-?[0-9]{1,9})(?:\.0+)?", str(value))):
        raise YardError(f"Move {count} has {quoted(value)} where a whole number belongs.")
    return int(number[1])


def plan_lines(text: str) -> tuple[str, dict[int, str]]:
    """The line of headings, if any, and the lines of moves by their numbers: in lower case, and without remarks."""
    texts = (_REMARK.sub("", line) for line in unicodedata.normalize("NFKC", text).lower().split("\n"))
    lines = {number: line for number, line in enumerate(texts, 1) if re.search(r"\w", line)}
    heading = ""
    for number, line in list(lines.items()):  # what comes before the first digit is a title or the headings
        if re.search(r"\d", line):
            break
        heading = lines.pop(number)
    if not lines:
        raise YardError("It holds no move. Write [] for a plan of none.")
    return heading, lines


def _read_pairs(text: str) -> list[NumberedMove]:
    """Moves written as pairs of stacks: `1 3`, `1->3`, `(1,3)`, or a table with the columns From and To."""
    heading, lines = plan_lines(text)
    headings = _CELL.findall(heading)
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
    numbering = NUMBERING.match(line)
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
    targets = [None if target in LOAD_WORDS else int(target) for target in stacks[1::2]]
    return [NumberedMove(int(source), target, line=number) for source, target in zip(stacks[::2], targets, strict=True)]
