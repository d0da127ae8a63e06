"""Reads a plan for emptying a block: Yardcraft's JSON, JSON lists, or lines of bays and stacks."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from yardcore.base.errors import YardError, quoted
from yardcore.block.emptying.problem import TimedMove
from yardcore.block.moves import Place
from yardcore.inputs.solving.plan_file import (
    LOAD_WORDS,
    NUMBERING,
    check_length,
    json_claims,
    plan_lines,
    plan_text,
    whole_number,
)

ONLY_BAY = -(10**9)  # stands for a bay that was left out, whatever the plan counts from
_TRUCK_WORDS = ("truck", "null", "none", *LOAD_WORDS)
_FILLER = re.compile(r"\b(?:moves?|from|to|bay|stack|row|the)\b|[-–=]*[>→]|(?<=[\d)\]])[-–]|^\s*[-*•]\s")
_WORD = re.compile(r"[^\s,;:|/()\[\]\"'`]+")
_NUMBER = re.compile(r"[0-9]{1,9}(?:\.0+)?")
_PLACE_WORD = re.compile(r"bay|stack|row")
_TARGET_WORD = re.compile(r"(?<![a-z])(?:to|target|dest|dst)")
_SOURCE_WORD = re.compile(r"from|source|src")


class BlockStep(NamedTuple):
    """A move as it was written: its places may count from 0, and `container` is in the file's numbers."""

    source: Place
    target: Place | None
    container: int | None = None
    line: int | None = None


@dataclass(frozen=True)
class WrittenBlockPlan:
    steps: list[BlockStep]
    claims: dict[str, Any] = field(default_factory=dict)  # a JSON plan's own keys, such as its crane_seconds


def read_block_plan(source: str, name: str, bays: int) -> WrittenBlockPlan:
    """`name` picks one of several results. In a block of one bay, a place may be a stack alone."""
    with plan_text(source) as text:
        if (claims := json_claims(text, name)) is None:
            return WrittenBlockPlan(_text_steps(text, bays))
        return WrittenBlockPlan(listed_steps(claims["moves"], bays), claims)


def listed_steps(moves: list[Any], bays: int) -> list[BlockStep]:
    """Moves as JSON or a user's solver gives them."""
    check_length(len(moves))
    return [_listed_step(move, count, bays) for count, move in enumerate(moves, 1)]


def _listed_step(move: Any, count: int, bays: int) -> BlockStep:
    container = kind = None
    match move:
        case TimedMove(source=source, target=target) | [source, target]:
            pass
        case {"from": source, "to": target}:
            container, kind = move.get("container", move.get("index")), move.get("kind")
        case [bay, stack, to_bay, to_stack]:
            source, target = (bay, stack), (to_bay, to_stack)
        case _:
            form = '[[1, 3], [2, 5]] or {"from": [1, 3], "to": null}'
            raise YardError(f"Move {count} must be such as {form}, not {quoted(move)}.")
    leaves = target is None or str(target).lower() in _TRUCK_WORDS
    step = BlockStep(
        _place(source, count, bays),
        None if leaves else _place(target, count, bays),
        None if container is None else whole_number(container, count),
    )
    if (kind == "load" and step.target and step.target[1]) or (kind == "rehandle" and leaves):
        raise YardError(f"Move {count} is of the kind {quoted(kind)}, but goes to {quoted(target or 'the truck')}.")
    return step


def _place(value: Any, count: int, bays: int) -> Place:
    match value:
        case [bay, stack]:
            return whole_number(bay, count), whole_number(stack, count)
        case int() if bays == 1:
            return ONLY_BAY, whole_number(value, count)
    raise YardError(f"Move {count} has {quoted(value)} where a [bay, stack] belongs.")


def _text_steps(text: str, bays: int) -> list[BlockStep]:
    heading, lines = plan_lines(text)
    check_length(len(lines))
    lines = _four_columns(heading, lines)
    if len(lines) == 1:  # typed on one line, with semicolons or commas between the moves
        ((number, line),) = lines.items()
        for separator in (";", ","):
            steps = [_step(part, number, bays) for part in line.split(separator) if part.strip()]
            if all(steps):
                check_length(len(steps))
                return [step for step in steps if step]
    return [_step(line, number, bays) or _refuse(line, number) for number, line in lines.items()]


def _four_columns(heading: str, lines: dict[int, str]) -> dict[int, str]:
    """Under headings such as from_bay and to_stack, each line as a plain move. Under any other heading, as it is."""
    separator = next((mark for mark in "\t;,|" if mark in heading), None)
    names = _cells(heading, separator)
    found = [
        [place for place, name in enumerate(names) if side.search(name) and re.search(part, name)]
        for side in (_SOURCE_WORD, _TARGET_WORD)
        for part in ("bay", "stack|row")
    ]
    if any(len(places) != 1 for places in found) or len({places[0] for places in found}) < len(found):
        _check_order(heading)
        return lines
    plain = {}
    for number, line in lines.items():
        if len(cells := _cells(line, separator)) == len(names):
            bay, stack, *target = (cells[place] for (place,) in found)
            line = " ".join([bay, stack, *(target if any(target) else ["truck"])])
        elif len(names) > len(found):
            raise YardError(f"Line {number} has {len(cells)} cells, but there are {len(names)} headings.")
        plain[number] = line
    return plain


def _cells(line: str, separator: str | None) -> list[str]:
    return [cell.strip(" \r\"'") for cell in line.split(separator)]


def _check_order(heading: str) -> None:
    """Without known headings the numbers are read by position, so a heading that tells of another must not pass."""
    words, source, target = _PLACE_WORD.findall(heading), _SOURCE_WORD.search(heading), _TARGET_WORD.search(heading)
    is_bay_first = len(words) != 4 or [word == "bay" for word in words] == [True, False, True, False]
    has_others = source and target and re.search(r"container|index|second|time", heading)
    if not is_bay_first or has_others or (source and target and target.start() < source.start()):
        raise YardError(
            f"A table needs the headings from_bay, from_stack, to_bay and to_stack, not {quoted(heading.strip())}."
        )


def _step(line: str, number: int, bays: int) -> BlockStep | None:
    numbering = NUMBERING.match(line)
    words = _WORD.findall(_FILLER.sub(" ", line[numbering.end() if numbering else 0 :]))
    leaves = False
    while words and words[-1] in _TRUCK_WORDS:
        leaves = bool(words.pop())
    if not all(map(_NUMBER.fullmatch, words)):
        return None
    # Empty cells in a table's last two columns are the truck as well.
    leaves = leaves or (len(words) == 2 and bool(re.search(r"[,;\t] *[,;\t]\s*$", line)))
    match [int(float(word)) for word in words], leaves:
        case [bay, stack, to_bay, to_stack], False:
            return BlockStep((bay, stack), (to_bay, to_stack), line=number)
        case [bay, stack], True:
            return BlockStep((bay, stack), None, line=number)
        case [stack, to_stack], False if bays == 1:
            return BlockStep((ONLY_BAY, stack), (ONLY_BAY, to_stack), line=number)
        case [stack], True if bays == 1:
            return BlockStep((ONLY_BAY, stack), None, line=number)
    return None


def _refuse(line: str, number: int) -> NoReturn:
    raise YardError(
        f"Line {number} is not a move, such as `1 3 2 5` from stack 3 of bay 1 to stack 5 of bay 2, or `1 3 truck`: "
        f"{quoted(line.strip())}. A remark begins with #."
    )
