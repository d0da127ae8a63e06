"""Reads a plan to be checked: Yardcraft's JSON, JSON lists, or pairs of stacks in text."""

import json
import os
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yardcore.base.disk import MEGABYTE, named, read_bytes
from yardcore.base.errors import YardError, quoted
from yardcore.base.text import decode
from yardcore.inputs.solving.pairs import LOAD_WORDS, read_pairs
from yardcore.solver.replay import NumberedMove

MAX_MEGABYTES, MAX_MOVES = 20, 100_000
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_TYPED_PAIRS = re.compile(r"[\s(\[<]*\d+[^\w/\\.]+\d[^/\\.]*|\[\s*\]")


@dataclass(frozen=True)
class WrittenPlan:
    steps: list[NumberedMove]  # a target of 0 may mean a stack or the ship; PlanCheck decides
    is_ours: bool = False  # Yardcraft wrote it
    claims: dict[str, Any] = field(default_factory=dict)  # a JSON plan's own keys, such as its task and count


def read_plan(source: str, bay_name: str = "") -> WrittenPlan:
    """`source` is a file, `-` for standard input, or the pairs themselves. `bay_name` picks one of several results."""
    path = Path(source)
    if _TYPED_PAIRS.fullmatch(source) and not os.path.lexists(source):
        text = source
    else:
        text = decode(_standard_input() if source == "-" else read_bytes(path, MAX_MEGABYTES), path).text
    try:
        plan = _read_text(text, bay_name)
        if len(plan.steps) > MAX_MOVES:
            raise YardError(f"It is longer than the limit of {MAX_MOVES:,} moves.")
    except YardError as error:
        raise YardError(f"Cannot read {named(path)} as a plan. {error}") from None
    return plan


def _standard_input() -> bytes:
    if len(data := sys.stdin.buffer.read(MAX_MEGABYTES * MEGABYTE + 1)) > MAX_MEGABYTES * MEGABYTE:
        raise YardError(f"The plan is larger than the limit of {MAX_MEGABYTES} MB.")
    return data


def _read_text(text: str, bay_name: str) -> WrittenPlan:
    try:
        document = json.loads(_FENCE.sub("", text))
    except (ValueError, RecursionError) as error:
        if re.match(r'[\s\[]*\{\s*"', text):
            raise YardError(f"Its JSON is damaged: {error}.") from None
        return WrittenPlan(read_pairs(text))
    if isinstance(document, dict) and isinstance(results := document.get("results"), list):
        found = [result for result in results if isinstance(result, dict) and result.get("name") == bay_name]
        if len(found) != 1:
            raise YardError(f"It must have one result for {quoted(bay_name)}, but has {len(found)}.")
        document = found[0]
    claims = document if isinstance(document, dict) else {"moves": document}
    if not isinstance(moves := claims.get("moves"), list):
        raise YardError('Its JSON must be a list of moves, or have one under "moves".')
    if moves and all(type(move) is int for move in moves):
        return WrittenPlan(read_pairs(" ".join(map(str, moves))), claims=claims)
    is_ours = any(isinstance(move, dict) and "kind" in move for move in moves)
    return WrittenPlan([_json_step(move, count) for count, move in enumerate(moves, 1)], is_ours, claims)


def _json_step(move: Any, count: int) -> NumberedMove:
    match move:
        case {"from": source, "to": target}:
            container, kind = move.get("index"), move.get("kind")
        case [source, target]:
            container = kind = None
        case str() if re.search(r"\d", move) and len(steps := read_pairs(move)) == 1:
            return steps[0]._replace(line=None)
        case _:
            raise YardError(f'Move {count} must be such as [1, 3] or {{"from": 1, "to": 3}}, not {quoted(move)}.')
    leaves = target is None or str(target).lower() in LOAD_WORDS
    step = NumberedMove(
        _whole(source, count),
        None if leaves else _whole(target, count),
        None if container is None else _whole(container, count),
    )
    if kind is not None and (kind == "load") == bool(step.target):
        raise YardError(f"Move {count} is of the kind {quoted(kind)}, but goes to {target}. Only loads go to 0.")
    return step


def _whole(value: Any, count: int) -> int:
    if not (number := re.fullmatch(r"(-?[0-9]{1,9})(?:\.0+)?", str(value))):
        raise YardError(f"Move {count} has {quoted(value)} where a whole number belongs.")
    return int(number[1])
