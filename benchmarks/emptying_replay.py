"""The rules for emptying a block, written from their statement and sharing no code with `yardcore`.

It has a reader of Lee and Lee's files, a replay that times a plan, the published bound, and a brute force.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

PICK, ROW, GANTRY, BAY = 30.0, 1.2, 40.0, 3.5  # seconds
LEAST_RELOCATION = 32.4

Spot = tuple[int, int]  # bay and row; the truck stands in row 0
Stacks = tuple[tuple[int, ...], ...]  # bay after bay, each stack from the ground up


class IllegalPlanError(Exception):
    pass


class ReplayBlock(NamedTuple):
    bays: int
    rows: int
    tiers: int
    stacks: Stacks

    @property
    def spots(self) -> list[Spot]:
        return [(bay, row) for bay in range(1, self.bays + 1) for row in range(1, self.rows + 1)]


def read_block(path: Path) -> ReplayBlock:
    """A stack's line has its bay, its row, its height, and then each container's name and turn from the ground up."""
    header, *lines = (line.split() for line in path.read_text().splitlines() if line.strip())
    bays, rows, tiers, count = map(int, header[1:5])
    stacks: list[tuple[int, ...]] = [()] * (bays * rows)
    for line in lines:
        bay, row, _, *pairs = map(int, line)
        stacks[(bay - 1) * rows + row - 1] = tuple(pairs[1::2])
    if sorted(number for stack in stacks for number in stack) != list(range(1, count + 1)):
        raise ValueError(f"{path} does not hold each number from 1 to {count} once")
    return ReplayBlock(bays, rows, tiers, tuple(stacks))


def travel(start: Spot | None, end: Spot) -> float:
    """A start of None is the crane before its first pick, over which it begins."""
    if start is None:
        return 0
    seconds = ROW * abs(start[1] - end[1])
    if start[0] != end[0]:
        seconds += GANTRY + BAY * abs(start[0] - end[0])
    return seconds


def move_seconds(crane: Spot | None, source: Spot, target: Spot) -> float:
    return travel(crane, source) + travel(source, target) + PICK


def bound(block: ReplayBlock) -> float:
    seconds, crane = 0.0, None
    stands = {number: spot for spot, stack in zip(block.spots, block.stacks, strict=True) for number in stack}
    for _, spot in sorted(stands.items()):
        seconds += move_seconds(crane, spot, (spot[0], 0))
        crane = (spot[0], 0)
    in_the_way = [
        number for stack in block.stacks for tier, number in enumerate(stack) if min(stack[: tier + 1]) < number
    ]
    return seconds + LEAST_RELOCATION * len(in_the_way)


def replay(block: ReplayBlock, moves: Iterable[Mapping[str, Any]], *, unrestricted: bool = False) -> float:
    """The crane's seconds for moves whose `from` and `to` are [bay, stack], or None for the truck."""
    stacks = {spot: list(stack) for spot, stack in zip(block.spots, block.stacks, strict=True)}
    seconds, crane, due = 0.0, None, 1
    for count, move in enumerate(moves, 1):
        source = tuple(move["from"] or ())
        if source not in stacks or not stacks[source]:
            raise IllegalPlanError(f"move {count} lifts from {source}, where nothing stands")
        number = stacks[source].pop()
        if move["to"] is None:
            if number != due:
                raise IllegalPlanError(f"move {count} sends {number} away, but {due} is next")
            target, due = (source[0], 0), due + 1
        else:
            target = tuple(move["to"])
            if target == source or target not in stacks or len(stacks[target]) >= block.tiers:
                raise IllegalPlanError(f"move {count} cannot set {number} on {target}")
            if not unrestricted and due not in stacks[source]:
                raise IllegalPlanError(f"move {count} lifts {number}, which does not lie above {due}")
            stacks[target].append(number)
        seconds += move_seconds(crane, source, target)
        crane = target
    if any(stacks.values()):
        raise IllegalPlanError(f"the plan ends before {due} has left")
    return seconds


def least_seconds(block: ReplayBlock) -> float:
    """The restricted optimum, by trying every stack for every relocation. Infinite if the block cannot be emptied."""
    spots = block.spots

    @cache
    def rest(stacks: Stacks, crane: Spot | None, due: int) -> float:
        here = next((place for place, stack in enumerate(stacks) if due in stack), None)
        if here is None:
            return 0
        source, top = spots[here], stacks[here][-1]
        lifted = (*stacks[:here], stacks[here][:-1], *stacks[here + 1 :])
        if top == due:
            truck = (source[0], 0)
            return move_seconds(crane, source, truck) + rest(lifted, truck, due + 1)
        best = float("inf")
        for there, target in enumerate(spots):
            if there != here and len(stacks[there]) < block.tiers:
                after = (*lifted[:there], (*lifted[there], top), *lifted[there + 1 :])
                best = min(best, move_seconds(crane, source, target) + rest(after, target, due))
        return best

    return rest(block.stacks, None, 1)
