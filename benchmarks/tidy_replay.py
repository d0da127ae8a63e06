"""Replays a plan of `yard tidy --json` on an inventory. It states the rules again, and shares no code with them."""

from bisect import bisect_right
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from benchmarks.inventories import Stored, stacks_of

CUTS = (8000, 14000, 20000, 26000)
TOWER = 3
MILLISECOND = 0.00101  # times are rounded to it

Spot = tuple[int, int]  # bay and row


class IllegalTidyError(Exception):
    """The plan breaks a rule, or one of its figures is wrong."""


@dataclass
class TidyReplayed:
    """`counts` has the seconds at which each move ends, and how many are in the way from then on."""

    before: int
    counts: list[tuple[float, int]] = field(default_factory=list)

    @property
    def after(self) -> int:
        return self.counts[-1][1] if self.counts else self.before

    def left_after(self, seconds: float) -> int:
        return [self.before, *(count for end, count in self.counts if end <= seconds + MILLISECOND)][-1]


def turn(box: Stored) -> tuple[bool, str, list[int], int, int]:
    """Lower leaves sooner: by ship, then the later port, the shorter length and the heavier group. Imports stay.

    Ports are taken to be called in the order of the alphabet.
    """
    return not box.vessel, box.eta, [-ord(letter) for letter in box.port], box.length, -bisect_right(CUTS, box.kg)


def in_the_way(stacks: Iterable[list[Stored]], ships: Collection[str]) -> int:
    """How many containers lie above one of a ship's that leaves before them, summed over the ships."""
    return sum(
        any(below.vessel == ship and turn(below) < turn(box) for below in stack[:tier])
        for stack in stacks
        for ship in ships
        for tier, box in enumerate(stack)
    )


def first_ship(stored: Iterable[Stored]) -> str:
    return min(stored, key=turn).vessel


def travel_seconds(start: Spot, end: Spot) -> float:
    gantry = 40 + 3.5 * abs(start[0] - end[0]) if start[0] != end[0] else 0
    return gantry + 1.2 * abs(start[1] - end[1])


def replay(
    stored: list[Stored],
    plan: dict[str, Any],
    size: tuple[int, int, int],
    ships: list[str],
    budget: float,
    each_crane: bool = False,
) -> TidyReplayed:
    """Makes each move of a plan for those ships. Every block has that `size`, and `budget` is in seconds."""
    stacks = stacks_of(stored)
    blocks = {name: _TidiedBlock(size) for name, _, _ in stacks}
    for (name, bay, row), stack in stacks.items():
        blocks[name].stacks[bay, row] = stack
    result = TidyReplayed(sum(in_the_way(block.stacks.values(), ships) for block in blocks.values()))
    times = [[datetime.fromisoformat(move[key]) for key in ("start", "end")] for move in plan["moves"]]
    _require(times == sorted(times, key=lambda pair: pair[0]), "the moves are not in the order in which they begin")
    changes = []
    for number, (move, pair) in enumerate(zip(plan["moves"], times, strict=True), 1):
        start, end = ((time - times[0][0]).total_seconds() for time in pair)
        try:
            _require(move["block"] in blocks, "there is no such block")
            changes.append((end, blocks[move["block"]].make(move, start, end, ships)))
            _require(end <= budget + MILLISECOND, "it ends after the budget")
        except IllegalTidyError as fault:
            raise IllegalTidyError(f"move {number}, of {move['container']}: {fault}") from None
    for end, change in sorted(changes):
        result.counts.append((end, result.after + change))
    for key, count in (("in_the_way_before", result.before), ("in_the_way_after", result.after)):
        _require(plan[key] == count, f"{key} is {plan[key]}, but the stacks have {count}")
    worked = sum(block.seconds for block in blocks.values())
    _require(each_crane or worked <= budget + MILLISECOND, "the cranes together work longer than the budget")
    agreed = abs(plan["seconds"] - worked) <= MILLISECOND * len(changes)
    _require(agreed, f"seconds is {plan['seconds']}, but the moves take {worked:.3f}")
    return result


class _TidiedBlock:
    def __init__(self, size: tuple[int, int, int]) -> None:
        self.slots, self.rows, self.tiers = size
        self.stacks: dict[Spot, list[Stored]] = {}
        self.crane: Spot = (1, 0)
        self.free_at = 0.0
        self.seconds = 0.0

    def make(self, move: dict[str, Any], start: float, end: float, ships: list[str]) -> int:
        """Checks the move and makes it. Returns the change in the number that are in the way."""
        _require(bool(move["from"] and move["to"]), "housekeeping takes nothing into or out of the yard")
        source, target = tuple(move["from"]), tuple(move["to"])
        _require(source != target, "it goes nowhere")
        _require(move["kind"] in ("preprocess", "remarshal"), f"its kind is {move['kind']}")
        _require(move["kind"] == "remarshal" or source[0] == target[0], "preprocessing stays within a bay")
        touched = [self.stacks.setdefault(spot, []) for spot in (source, target)]
        _require([box.container for box in touched[0][-1:]] == [move["container"]], "it is not on top of that stack")
        before = in_the_way(touched, ships)
        self._check_ground(touched[0][-1], source, target)
        box = touched[0].pop()
        self._check_height(source, target)
        touched[1].append(box)
        self._keep_time(source, target, start, end)
        return in_the_way(touched, ships) - before

    def _check_ground(self, box: Stored, source: Spot, target: Spot) -> None:
        bay, row = target
        needed = _slots(bay, box.length)
        _require(bay >= 1 and max(needed) <= self.slots and 1 <= row <= self.rows, "it leaves the block")
        for (other_bay, _), stack in self.stacks.items():
            if stack and needed & _slots(other_bay, stack[0].length):
                _require(stack[0].length == box.length, "that ground holds another length")
                _require(other_bay == bay, "it overlaps another bay")
        if bay != source[0]:
            _require(sum(self._heights(bay)) < self.rows * self.tiers - self.tiers + 1, "the bay is full")

    def _check_height(self, source: Spot, target: Spot) -> None:
        bay, row = target
        heights = self._heights(bay)
        _require(heights[row] < self.tiers, "the stack is full")
        safe = [
            other
            for other in range(1, self.rows + 1)
            if (bay, other) != source
            and heights[other] < self.tiers
            and heights[other] + 1 - max(heights[other - 1], heights[other + 1]) <= TOWER
        ]
        _require(row in safe or not safe, "it makes a lone tower")

    def _keep_time(self, source: Spot, target: Spot, start: float, end: float) -> None:
        seconds = travel_seconds(self.crane, source) + travel_seconds(source, target) + 30
        _require(start >= self.free_at - MILLISECOND, "the crane is still busy")
        _require(abs(end - start - seconds) <= MILLISECOND, f"it takes {seconds:.1f} s, not {end - start:.1f}")
        self.crane, self.free_at = target, end
        self.seconds += seconds

    def _heights(self, bay: int) -> list[int]:
        """By row, with the bare ground on both sides."""
        return [0, *(len(self.stacks.get((bay, row), ())) for row in range(1, self.rows + 1)), 0]


def _slots(bay: int, length: int) -> set[int]:
    return {bay} if length == 20 else {bay, bay + 1}


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise IllegalTidyError(otherwise)
