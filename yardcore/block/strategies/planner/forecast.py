"""How many bays each length should have, from the bookings and from how early containers have come so far."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import accumulate
from math import ceil, sqrt
from operator import sub
from typing import NamedTuple

from yardcore.block.flow import Lot
from yardcore.block.ground import LENGTHS
from yardcore.block.strategy import BlockSituation

_DAY = 86_400
CALLS_AHEAD = 12
DISCOUNT_SECONDS = 30 * _DAY  # a loss so far off counts a quarter
DRIFT = 0.05  # the share by which a forecast may be out, beside plain chance
CLEAR_GAIN, LEAST_GAIN = 0.08, 3  # as a share and in containers, before common practice's split is given up


class Spell(NamedTuple):
    """The time from one call to the next, for one length."""

    arrivals: list[float]  # by their call, from the one that ends it
    spread: float  # by how many containers the block may then be fuller or emptier
    weight: float  # of a container that is turned away then


class Forecast:
    def __init__(self, lots: Mapping[int, Sequence[Lot]]) -> None:
        self._lots = lots  # by call
        # Until more is known, 1 to 13 days, and more often few.
        self._dwells = [_DAY * (1 + 12 * (place / 60) ** 1.5) for place in range(60)]
        self._unfinished: dict[int, list[float]] = defaultdict(list)

    def note_arrival(self, now: BlockSituation, call: int) -> None:
        self._unfinished[call].append(now.seconds_until(call))

    def note_call(self, call: int) -> None:
        """Only now are its dwell times a fair sample: the long ones are seen first."""
        self._dwells = sorted([*self._dwells, *self._unfinished.pop(call, [])])

    def _shares_by(self, moments: Sequence[float], until_call: float) -> list[float]:
        """Of a vessel's containers that are not here yet, those that will be by each moment. In seconds from now."""
        all_to_come = bisect_right(self._dwells, until_call) + 1
        return [
            1 - (bisect_right(self._dwells, until_call - m) + 1) / all_to_come if m < until_call else 1 for m in moments
        ]

    def _to_have_come(self, now: BlockSituation, moments: Sequence[float]) -> dict[int, list[list[float]]]:
        """By length and then by call, how many more will have come: by now, and by each moment."""
        come: dict[int, list[list[float]]] = {length: [] for length in LENGTHS}
        for call in range(now.next_call, len(now.calls)):
            until_call = now.seconds_until(call)
            if until_call - moments[-1] > self._dwells[-1]:
                break  # nothing comes so early
            shares = [0, *self._shares_by(moments, until_call)]
            for length in LENGTHS:
                booked = sum(now.to_come[lot] for lot in self._lots.get(call, ()) if lot.length == length)
                come[length].append([booked * share for share in shares])
        return come

    def _intervals(self, now: BlockSituation) -> dict[int, list[Spell]]:
        """By length, what to expect before each of the next calls."""
        coming_calls, intervals = range(len(now.calls))[now.next_call : now.next_call + CALLS_AHEAD], defaultdict(list)
        moments = list(accumulate(map(now.seconds_until, coming_calls), max))  # a late ship may be out of order
        for length, by_call in self._to_have_come(now, moments).items():
            by_moment = list(zip(*by_call, strict=True))
            for place, moment in enumerate(moments):
                before, after = by_moment[place][place:], by_moment[place + 1][place:]  # the earlier calls have left
                spread = sqrt(sum(after)) + DRIFT * sum(after)
                intervals[length].append(
                    Spell(list(map(sub, after, before)), spread, 1 / (1 + moment / DISCOUNT_SECONDS) ** 2)
                )
        return intervals

    def quotas(self, now: BlockSituation, usual: Counter[int]) -> dict[int, int] | None:
        """The bays for each length that turn the fewest containers away. None if there should be ground for all.

        `usual` is the bays that common practice would now have for each.
        """
        ground, intervals = now.yard.ground, self._intervals(now)
        here = {length: Counter[int]() for length in LENGTHS}
        for bay in now.yard.bays.values():
            here[bay.length].update(box.lot.call - now.next_call for box in bay.boxes)
        capacity = ground.shape.capacity
        least = {length: ceil(here[length].total() / capacity) for length in LENGTHS}

        @cache
        def loss(length: int, bays: int) -> float:
            if bays > least[length] and not loss(length, bays - 1):
                return 0
            return turned_away(here[length], intervals[length], bays * capacity)

        splits = [
            {20: ground.slots - 2 * pairs, 40: pairs - longest, 45: longest}
            for pairs in range((ground.slots - least[20]) // 2 + 1)
            for longest in range(least[45], pairs - least[40] + 1)
        ]

        def cautious_loss(split: dict[int, int]) -> float:
            lost = sum(map(loss, split, split.values()))
            is_usual = all(split[length] >= usual[length] for length in LENGTHS)
            return lost if is_usual else lost * (1 + CLEAR_GAIN) + min(lost, LEAST_GAIN)

        best = min(splits, key=cautious_loss)
        return best if cautious_loss(best) else None


def turned_away(here: Counter[int], intervals: Sequence[Spell], room: int) -> float:
    """Plays one length through the coming calls. `here` is by call, counted from the next."""
    held, lost = float(here.total()), 0.0
    admitted = [0.0] * (len(intervals[0].arrivals) if intervals else 0)
    for place, (arrivals, spread, weight) in enumerate(intervals):
        coming = sum(arrivals)
        refused = min(_mean_excess(held + coming - room, spread), coming)
        share = 1 - refused / coming if coming else 0
        leaving, *admitted = (before + share * new for before, new in zip(admitted, arrivals, strict=True))
        held += coming - refused - leaving - here[place]
        lost += weight * refused
    return lost


def _mean_excess(over: float, spread: float) -> float:
    """The mean of the part above zero, of a number that lies anywhere within `spread` of `over`."""
    return max(over, 0) if abs(over) >= spread else (over + spread) ** 2 / (4 * spread)
