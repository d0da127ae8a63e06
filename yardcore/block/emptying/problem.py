"""The task of Lee and Lee (2010), by the rules of Shin, Choi, Cho and Kim (2026): a block, a plan, and its seconds.

Containers leave in the order of their numbers, to a truck beside their own bay. A container may be moved to any stack
below the height limit: there is no rule on lengths, towers or room to dig. The crane starts over its first pick.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from yardcore.base.errors import IllegalMoveError
from yardcore.block.moves import Crane, Place, Spot

Moves = list[tuple[Place, Place | None]]  # each from a stack to another, or to the truck


@dataclass(frozen=True)
class FilledBlock:
    bays: tuple[tuple[tuple[int, ...], ...], ...]  # each bay's stacks from the ground up; number 1 leaves first
    tiers: int
    crane: Crane = field(default_factory=Crane)

    @property
    def stacks(self) -> dict[Place, tuple[int, ...]]:
        return {(bay, row): stack for bay, own in enumerate(self.bays, 1) for row, stack in enumerate(own, 1)}

    @property
    def containers(self) -> int:
        return sum(len(stack) for bay in self.bays for stack in bay)

    @property
    def bound(self) -> float:
        """The published bound: each container taken from where it first stands, and one short move for each blocker."""
        places = {number: place for place, stack in self.stacks.items() for number in stack}
        seconds, crane, at = 0.0, self.crane, places.get(1, (1, 0))
        for number in sorted(places):
            place, truck = places[number], (places[number][0], 0)
            seconds += crane.travel(at, place) + crane.travel(place, truck) + crane.pick
            at = truck
        blockers = sum(
            number > min(stack[: tier + 1]) for stack in self.stacks.values() for tier, number in enumerate(stack)
        )
        return round(seconds + blockers * (crane.pick + 2 * crane.row), 3)


class TimedMove(NamedTuple):
    container: int
    source: Place
    target: Place | None  # None is the truck
    seconds: float


def timed_moves(
    block: FilledBlock, moves: Iterable[tuple[Place, Place | None]], *, unrestricted: bool = False
) -> Iterator[TimedMove]:
    """Replays a plan. Raises IllegalMoveError, which says why, at the first move that breaks a rule."""
    stacks = {place: list(stack) for place, stack in block.stacks.items()}
    at: Spot | None = None
    next_number = 1
    for source, target in moves:
        for place in (source, target or source):
            if place not in stacks:
                raise IllegalMoveError(f"There is no stack {place[1]} in a bay {place[0]}.")
        if not stacks[source]:
            raise IllegalMoveError(f"Stack {source[1]} of bay {source[0]} is empty.")
        number = stacks[source][-1]
        if target is None:
            if number != next_number:
                raise IllegalMoveError(f"Container {next_number} leaves next, not {number}.")
            next_number += 1
        elif target == source:
            raise IllegalMoveError(f"Container {number} is on that stack already.")
        elif len(stacks[target]) >= block.tiers:
            raise IllegalMoveError(f"Stack {target[1]} of bay {target[0]} is full.")
        elif not unrestricted and next_number not in stacks[source][:-1]:
            raise IllegalMoveError(f"Container {number} does not lie on {next_number}, which leaves next.")
        else:
            stacks[target].append(number)
        stacks[source].pop()
        end, crane = target or (source[0], 0), block.crane
        yield TimedMove(
            number, source, target, crane.travel(at or source, source) + crane.travel(source, end) + crane.pick
        )
        at = end


@dataclass(frozen=True)
class EmptyingPlan:
    block: FilledBlock
    moves: tuple[TimedMove, ...]  # with those to the trucks
    unrestricted: bool = False
    optimal: bool = False  # the search has tried everything

    @property
    def complete(self) -> bool:
        return len(self.moves) - self.relocations == self.block.containers

    @property
    def relocations(self) -> int:
        return sum(move.target is not None for move in self.moves)

    @property
    def crane_seconds(self) -> float:
        return round(sum(move.seconds for move in self.moves), 3)
