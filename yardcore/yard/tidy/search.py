"""A beam search in one bay, for the quickest way to each gain. It may carry containers to one other bay."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from yardcore.block.moves import Place
from yardcore.block.stacks import Block
from yardcore.yard.site import Site
from yardcore.yard.tidy.piles import LATER_CALL, RatedPile, RatedPiles

PATIENCE = 8  # moves without a greater gain, after which the search ends
MOVE_WORTH = 1.3  # how much a move that is still to come counts, against one that has been made

_Path = tuple["_Path", int, int] | None  # the moves before, and a source and a target. The outlet's stacks come last.
_Node = tuple[float, float, tuple[RatedPile, ...], int, _Path]  # rank, seconds, piles, gain, path
_Reached = tuple[float, int, _Node, int, int, float]  # rank, shape, the node before, source, target, the move's seconds


class Outlet(NamedTuple):
    """Another bay, or free ground, to which containers may be carried."""

    bay: int
    takes: Collection[str]  # the names of those that may go there


class Offer(NamedTuple):
    """Moves that leave fewer containers in the way."""

    gain: int
    seconds: float  # from the first lift
    moves: tuple[tuple[Place, Place], ...]


class UsableStacks(dict[tuple[int, ...], list[list[int]]]):
    """By a bay's heights: where the top of each stack may go, and last where a container from outside may. From 0."""

    def __init__(self, site: Site, tiers: int) -> None:
        self._site, self._tiers = site, tiers

    def __missing__(self, heights: tuple[int, ...]) -> list[list[int]]:
        sources = (*range(1, len(heights) + 1), None)
        # The rule allows a tower where nothing else would do, but housekeeping never has to move a container.
        # An empty stack beside the bay keeps that exception from applying.
        usable = (self._site.usable_stacks((*heights, 0), self._tiers, source) for source in sources)
        self[heights] = [[stack - 1 for stack in stacks if stack <= len(heights)] for stacks in usable]
        return self[heights]


class BaySearch:
    """No move puts a container in the way of an earlier call, unless it was in that call's way already."""

    def __init__(self, site: Site, block: Block, bay: int, outlet: Outlet | None, call: int, usable: UsableStacks):
        self.work = 0  # the moves that were tried
        self._crane, self._bay, self._outlet, self._usable = site.crane, bay, outlet, usable
        self._rows, self._capacity = block.ground.shape.stacks, block.ground.shape.capacity
        self._piles = RatedPiles(call, block.ground.shape.tiers, block.bays[bay].boxes)
        self._start = tuple(map(self._piles.of, block.stacks(bay) + (block.stacks(outlet.bay) if outlet else ())))
        self._later_at_start = sum(pile.later for pile in self._start)
        self._journey = site.crane.between(bay, outlet.bay) if outlet else 0
        self._move_seconds = max(1, site.crane.pick + 3 * site.crane.row)
        self._quickest: dict[int, tuple[float, _Path]] = {}  # by gain, with the harm to later calls as seconds

    def offers(self, width: int, most_seconds: float) -> list[Offer]:
        """Keeps `width` bays after each move. A carry counts as the moves that could be made in its time."""
        all_in_the_way = sum(pile.in_the_way for pile in self._start[: self._rows])
        carry_moves = 1 + min(round(2 * self._journey / self._move_seconds), PATIENCE // 2)
        levels: dict[int, list[_Reached]] = defaultdict(list)
        beam: list[_Node] = [(0, 0, self._start, 0, None)]
        seen = {self._shape(self._start)}
        depth = last_depth = best_gain = 0
        while depth < last_depth + PATIENCE:
            for node in beam:
                self._try_moves(node, levels[depth + 1], levels[depth + carry_moves], seen)
            depth += 1
            if (gain := max(self._quickest, default=0)) > best_gain:
                best_gain, last_depth = gain, depth
            if best_gain == all_in_the_way and self._quickest[best_gain][0] < (depth + 1) * self._move_seconds:
                break
            beam = self._best_of(levels.pop(depth, []), width, seen, most_seconds)
        return [self._offer(gain, path) for gain, (_, path) in sorted(self._quickest.items())]

    def _shape(self, piles: tuple[RatedPile, ...]) -> int:
        """Equal for bays that differ only in the order of their stacks."""
        return sum(pile.shape for pile in piles[: self._rows])

    def _try_moves(self, node: _Node, within: list[_Reached], carried: list[_Reached], seen: set[int]) -> None:
        """Adds what each move leads to, to one of the two lists. Nearly all of the time is spent here."""
        rank, seconds, piles, gain, path = node
        rows, crane, put, worth = self._rows, self._crane, self._piles.put, MOVE_WORTH * self._move_seconds
        row_seconds, quickest, shape = crane.row, self._quickest, self._shape(piles)
        heights = tuple([pile.height for pile in piles])
        targets, outside = self._usable[heights[:rows]], []
        if self._outlet and sum(heights[rows:]) < self._capacity:
            outside = [rows + stack for stack in self._usable[heights[rows:]][-1]]
        last_target = path[2] if path else -1
        for source in range(rows):
            lifted = piles[source]
            if not lifted.height or source == last_target:
                continue
            left, number, may_hinder = lifted.below, lifted.top, lifted.earlier
            lift = crane.pick + (row_seconds * abs(last_target % rows - source) if path else 0)
            lift_rank = rank + worth * (left.score - lifted.score)
            lift_gain, lift_shape = gain + lifted.in_the_way - left.in_the_way, shape + left.shape - lifted.shape
            choices = targets[source]
            if outside and self._outlet and self._piles.box(number).name in self._outlet.takes:
                choices = choices + outside
            self.work += len(choices)
            for target in choices:
                under = piles[target]
                pile = under.on.get(number) or put(under, number)
                if pile.earlier and pile.earlier & ~may_hinder:
                    continue
                new_gain = lift_gain + under.in_the_way - pile.in_the_way
                if target < rows:
                    took, new_shape = lift + row_seconds * abs(source - target), lift_shape + pile.shape - under.shape
                    if new_shape in seen:
                        continue
                    new_rank = lift_rank + took + worth * (pile.score - under.score)
                    within.append((new_rank, new_shape, node, source, target, took))
                elif new_gain == lift_gain:
                    took = lift + row_seconds * abs(source + rows - target) + 2 * self._journey
                    new_rank = lift_rank + took + worth * LATER_CALL * (pile.later - under.later)
                    carried.append((new_rank, lift_shape, node, source, target, took))
                else:
                    continue
                if new_gain > gain and new_gain > 0:
                    later = sum([own.later for own in piles]) + left.later - lifted.later + pile.later - under.later
                    cost = seconds + took + worth * LATER_CALL * (later - self._later_at_start)
                    if new_gain not in quickest or cost < quickest[new_gain][0]:
                        quickest[new_gain] = (cost, (path, source, target))

    def _best_of(self, reached: list[_Reached], width: int, seen: set[int], most_seconds: float) -> list[_Node]:
        beam: list[_Node] = []
        reached.sort(key=itemgetter(0))
        for rank, shape, (_, seconds, before, gain, path), source, target, took in reached:
            if shape in seen or seconds + took > most_seconds:
                continue
            seen.add(shape)
            piles, lifted, under = list(before), before[source], before[target]
            piles[source], piles[target] = lifted.below, under.on[lifted.top]
            gain += lifted.in_the_way + under.in_the_way - piles[source].in_the_way - piles[target].in_the_way
            beam.append((rank, seconds + took, tuple(piles), gain, (path, source, target)))
            if len(beam) == width:
                break
        return beam

    def _offer(self, gain: int, path: _Path) -> Offer:
        moves: list[tuple[Place, Place]] = []
        while path:
            path, source, target = path
            bay = self._outlet.bay if self._outlet and target >= self._rows else self._bay
            moves.insert(0, ((self._bay, source + 1), (bay, target % self._rows + 1)))
        places = [place for move in moves for place in move]
        travel = sum(self._crane.travel(start, end) for start, end in pairwise(places))
        return Offer(gain, travel + self._crane.pick * len(moves), tuple(moves))
