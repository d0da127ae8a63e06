"""Perfect play on a small bay, by dynamic programming over every layout (after Kim, Park and Ryu, 2000).

At each arrival any tops may be moved anywhere, any number of times, before it is placed, and again
after the last one. Moving right after a placement adds nothing: the same move can wait until the
next arrival is known.
"""

import threading
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.kernel.remarshal import remarshal_bays
from yardcore.kernel.state import layout_array
from yardcore.model.shape import Shape
from yardcore.policies.exact.size import check_size, order_of_stacks_matters

Stacks = tuple[tuple[int, ...], ...]
_CHUNK = 50_000
_solving = threading.Lock()


class Piles:
    """Every single stack that the bookings can form, by number, and how one leads to another."""

    def __init__(self, tiers: int, supply: Counter[int]) -> None:
        piles: list[tuple[int, ...]] = [()]
        for pile in piles:
            piles += [(*pile, index) for index in supply if len(pile) < tiers and pile.count(index) < supply[index]]
        self.number = {pile: number for number, pile in enumerate(piles)}
        group = {index: place for place, index in enumerate(supply)}
        self.cells = layout_array(piles)
        self.holds = np.stack([(self.cells == index).sum(axis=1) for index in supply], axis=1).astype(np.int8)
        self.top = np.array([group[pile[-1]] if pile else -1 for pile in piles])
        self.lifted = np.array([self.number[pile[:-1]] for pile in piles], np.int32)
        self.dropped = np.full((len(piles), len(supply)), -1, np.int32)  # -1 where there is no room
        self.dropped[self.lifted[1:], self.top[1:]] = np.arange(1, len(piles))


@dataclass
class CostTable:
    """The layouts of so many containers, sorted by key, and the further cost to expect from each."""

    keys: NDArray[np.int64]
    layouts: NDArray[np.int32]  # a pile's number for each stack
    before_arrival: Any = None
    with_arrival: Any = None  # a column for each index at the gate

    def find(self, keys: Any) -> Any:
        return np.searchsorted(self.keys, keys)


class Solution:
    def __init__(self, shape: Shape, bookings: tuple[int, ...], price: int) -> None:
        self._shape, self._supply = shape, Counter(bookings)
        self._piles = Piles(shape.tiers, self._supply)
        # A layout's key is a sum of random numbers, one for each stack's pile. Where the order of
        # the stacks makes no difference they share their numbers, and mirror images are one layout.
        ordered = order_of_stacks_matters(bookings)
        draws = np.random.PCG64(0).random_raw((shape.stacks if ordered else 1, len(self._piles.top)))
        self._draws = np.broadcast_to((draws >> np.uint64(6)).astype(np.int64), (shape.stacks, draws.shape[1]))
        empty = np.zeros((1, shape.stacks), np.int32)
        self.stages = [CostTable(self._keys(empty), empty)]
        for _ in bookings:
            self.stages.append(self._following(self.stages[-1]))
        self._value_last(self.stages[-1], price)
        for stage, following in zip(self.stages[-2::-1], self.stages[::-1], strict=False):
            self._value(stage, following)

    @property
    def expected(self) -> float:
        """The mean cost of perfect play over all orders."""
        return float(self.stages[0].before_arrival[0])

    def cost(self, stacks: Stacks, at_gate: int | None = None) -> float:
        """The further cost to expect, with an arrival at the gate or before the next is known."""
        stage = self.stages[sum(map(len, stacks))]
        place = stage.find(sum(self._draws[stack, self._piles.number[pile]] for stack, pile in enumerate(stacks)))
        if at_gate is None:
            return float(stage.before_arrival[place])
        return float(stage.with_arrival[place, list(self._supply).index(at_gate)])

    def _keys(self, layouts: Any) -> Any:
        return sum(self._draws[stack, layouts[:, stack]] for stack in range(self._shape.stacks))

    def _key_change(self, stack: int, old: Any, new: Any) -> Any:
        return self._draws[stack, new] - self._draws[stack, old]

    def _to_come(self, stage: CostTable) -> Any:
        placed = sum(self._piles.holds[piles] for piles in stage.layouts.T)
        return np.array(list(self._supply.values()), np.int8) - placed

    def _drops(self, stage: CostTable) -> Any:
        """For each stack: the layouts that can take an arrival there, its group, the new pile and the new key."""
        rows, groups = np.nonzero(self._to_come(stage))
        for stack in range(self._shape.stacks):
            old = stage.layouts[rows, stack]
            new = self._piles.dropped[old, groups]
            fits = new >= 0
            keys = stage.keys[rows[fits]] + self._key_change(stack, old[fits], new[fits])
            yield stack, rows[fits], groups[fits], new[fits], keys

    def _following(self, stage: CostTable) -> CostTable:
        keys, layouts = np.zeros(0, np.int64), stage.layouts[:0]
        for stack, rows, _, new, new_keys in self._drops(stage):
            grown = stage.layouts[rows]
            grown[:, stack] = new
            keys, first = np.unique(np.concatenate([keys, new_keys]), return_index=True)
            layouts = np.concatenate([layouts, grown])[first]
        return CostTable(keys, layouts)

    def _value_last(self, stage: CostTable, price: int) -> None:
        starts = range(0, len(stage.keys), _CHUNK)
        chunks = (self._piles.cells[stage.layouts[start : start + _CHUNK]] for start in starts)
        rehandles = np.concatenate([remarshal_bays(self._shape, chunk, 0, 0)[:, 1] for chunk in chunks])
        stage.before_arrival = self._with_moves(stage, (price * rehandles).astype(np.float32))

    def _value(self, stage: CostTable, following: CostTable) -> None:
        to_come = self._to_come(stage)
        placed = np.where(to_come > 0, np.float32(np.inf), np.float32(0))
        for _, rows, groups, _, keys in self._drops(stage):
            placed[rows, groups] = np.minimum(placed[rows, groups], following.before_arrival[following.find(keys)])
        stage.with_arrival = self._with_moves(stage, placed)
        stage.before_arrival = (stage.with_arrival.astype(np.float64) * to_come).sum(axis=1) / to_come[0].sum()

    def _with_moves(self, stage: CostTable, costs: Any) -> Any:
        """Lower each cost to the best that moving tops first can reach, at 1 a move (Bellman-Ford)."""
        piles, steps = self._piles, list[tuple[Any, Any]]()
        for source, target in permutations(range(self._shape.stacks), 2):
            old_source, old_target = stage.layouts[:, source], stage.layouts[:, target]
            new_target = piles.dropped[old_target, piles.top[old_source]]
            rows = np.flatnonzero((old_source > 0) & (new_target >= 0))
            change = self._key_change(source, old_source[rows], piles.lifted[old_source[rows]])
            change += self._key_change(target, old_target[rows], new_target[rows])
            steps.append((rows.astype(np.int32), stage.find(stage.keys[rows] + change).astype(np.int32)))
        while True:
            before = costs.copy()
            for rows, reached in steps:
                costs[rows] = np.minimum(costs[rows], costs[reached] + 1)
            if np.array_equal(before, costs):
                return costs


def solution(shape: Shape, bookings: tuple[int, ...], price: int) -> Solution:
    check_size(shape, bookings)
    with _solving:  # the threads of a batch would each work it out
        return _solution(shape, bookings, price)


_solution = lru_cache(maxsize=3)(Solution)
