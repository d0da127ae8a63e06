"""An index of a run, for stepping and jumping through it. No look-up here takes longer for a longer run."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime
from itertools import accumulate
from operator import add
from string import ascii_uppercase
from typing import NamedTuple

from yardcore.block.ground import slots_for
from yardcore.block.run import BlockRun, Step, Totals
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind

_TOTALS_EVERY = 64  # moves
BY_TRUCK = "≡"


def call_letter(call: int) -> str:
    """A container that leaves by truck has a negative call."""
    return ascii_uppercase[call % len(ascii_uppercase)] if call >= 0 else BY_TRUCK


def boxes_by_call(yard: Yard) -> Counter[int]:
    return Counter(box.lot.call for bay in yard.bays.values() for stack in bay.stacks for box in stack)


def moves_by_slot(steps: Sequence[Step], slots: int) -> dict[int, tuple[int, ...]]:
    """For each slot of a block, the numbers of the moves that were made there."""
    at_slot = defaultdict(list)
    for count, step in enumerate(steps, 1):
        for bay in {spot[0] for spot in step.move.spots}:
            for slot in range(bay, bay + slots_for(step.move.box.lot.length)):
                at_slot[slot].append(count)
    return {slot: tuple(at_slot[slot]) for slot in range(1, slots + 1)}


class Moment(NamedTuple):
    """A point in a flow. Runs of different strategies are compared at the same moment."""

    time: datetime
    served: int | None  # containers placed or loaded at this very time; None once all its moves are made


class Story:
    """A point in the run is given as a `count`: how many moves have been made.

    `rehandles`, `extra_moves`, `calls`, `departures` and each entry of `at_slot` list the counts of such moves, rising.
    """

    def __init__(self, run: BlockRun, failure: str = "") -> None:
        self.run, self.failure, steps = run, failure, run.steps
        self.booked = Counter(arrival.box.lot.call for arrival in run.flow.arrivals)
        self.rehandles = self._counts_of(Kind.REHANDLE)
        self.extra_moves = self._counts_of(Kind.FIRST, Kind.PARK, Kind.LATER, Kind.REMARSHAL)

        loading = [None, *(step.loading for step in steps), None]
        changes = [count for count in range(1, len(loading)) if loading[count] != loading[count - 1]]
        self.calls = tuple(count for count in changes if loading[count] is not None)  # each ship's first move
        self.departures = tuple(count - 1 for count in changes if loading[count - 1] is not None)  # and its last

        self.at_slot = moves_by_slot(steps, run.ground.slots)

        self._served = list(accumulate((step.move.kind in (Kind.PLACE, Kind.LOAD) for step in steps), initial=0))
        parts = (Totals.of(steps[start : start + _TOTALS_EVERY]) for start in range(0, len(steps), _TOTALS_EVERY))
        self._totals = list(accumulate(parts, _sum, initial=Totals.of(())))
        self.pace, self.peak_fill, self.totals_in_all = self._pace(), run.peak_fill, run.totals

    def __len__(self) -> int:
        return len(self.run.steps)

    def _counts_of(self, *kinds: Kind) -> tuple[int, ...]:
        return tuple(count for count, step in enumerate(self.run.steps, 1) if step.move.kind in kinds)

    def _pace(self) -> list[float]:
        """For each count, the seconds since the start if no two moves overlapped. Playback is paced by these."""
        pace = [0.0]
        for step in self.run.steps:
            pace.append(max(pace[-1], (step.time - self.run.steps[0].time).total_seconds()) + step.seconds)
        return pace

    def step(self, count: int) -> Step | None:
        return self.run.steps[count - 1] if count else None

    def moment(self, count: int) -> Moment:
        if not (step := self.step(count)):
            flow = self.run.flow
            firsts = [*(arrival.time for arrival in flow.arrivals[:1]), *(call.time for call in flow.calls[:1])]
            return Moment(min(firsts, default=datetime.min), 0)
        before, after = self._counts_around(step.time)
        return Moment(step.time, None if count == after else self._served[count] - self._served[before])

    def count_at(self, moment: Moment) -> int:
        before, after = self._counts_around(moment.time)
        if moment.served is None:
            return after
        return bisect_left(self._served, self._served[before] + moment.served, before, after)

    def _counts_around(self, time: datetime) -> tuple[int, int]:
        steps = self.run.steps
        return bisect_left(steps, time, key=lambda s: s.time), bisect_right(steps, time, key=lambda s: s.time)

    def totals(self, count: int, time: datetime) -> Totals:
        """So far. What was set aside never comes to the block, and is left out."""
        overflow = bisect_right(self.run.overflow, time, key=lambda arrival: arrival.time)
        kept = count // _TOTALS_EVERY
        return _sum(self._totals[kept], Totals.of(self.run.steps[kept * _TOTALS_EVERY : count], overflow))

    def next_call(self, count: int, time: datetime) -> int:
        """The first call whose ship has not left."""
        yard, calls = self.run.yard_after(count), self.run.flow.calls
        if yard.loading is not None:
            return yard.loading
        first, later = (find(calls, time, key=lambda call: call.time) for find in (bisect_left, bisect_right))
        return min([later, *(call for call in boxes_by_call(yard) if call >= first)]) if first < later else first


def _sum(one: Totals, other: Totals) -> Totals:
    return Totals(*map(add, one, other))
