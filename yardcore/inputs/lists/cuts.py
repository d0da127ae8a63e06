"""Cuts a list's weights into groups, at given weights or into a given number. Equal weights share a group."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import median
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.lists.numbers import KILOGRAMS, TONNES_BELOW
from yardcore.rules.bay import MAX_INDEX

_MOST_EXACT_WORK = 100_000_000


class WeightGroups(NamedTuple):
    group_of: dict[float, int]
    description: str  # how they were cut
    cuts: list[float]  # in the list's unit; none unless they were given


@dataclass(frozen=True)
class Grouping:
    """How to make weight groups: `nci` groups of equal size, or a new group at each of the `cuts`."""

    nci: int | None = None
    cuts: tuple[float, ...] = ()  # rising, in kg or in tonnes

    def __post_init__(self) -> None:
        if self.nci and self.cuts:
            raise YardError("Give NCI or the cuts, not both.")

    @property
    def is_given(self) -> bool:
        return bool(self.nci or self.cuts)

    def of(self, weights: Sequence[float], unit: str | None) -> WeightGroups:
        """Groups these weights. If `unit` is None, they are indices."""
        if self.cuts:
            return self._at_cuts(weights, unit)
        if not unit and not self.nci and all(weight == int(weight) and 1 <= weight <= MAX_INDEX for weight in weights):
            return WeightGroups({weight: int(weight) for weight in weights}, "as the file gives them", [])
        groups = equal_groups(weights, self.nci or MAX_INDEX)
        count = max(groups.values())
        description = "one for each distinct weight" if count == len(groups) else "as equal in count as they can be"
        if self.nci and count < self.nci:
            description += f"; not {self.nci}, since equal weights share a group"
        return WeightGroups(groups, description, [])

    def _at_cuts(self, weights: Sequence[float], unit: str | None) -> WeightGroups:
        cuts, description = list(self.cuts), "cut at the given weights"
        if unit and (own := _other_unit(cuts, weights, unit)):
            cuts = [round(cut * KILOGRAMS[own] / KILOGRAMS[unit], 6) for cut in cuts]
            description += f", taken as {'tonnes' if own == 't' else own} by their size"
        if outside := sum(not min(weights) < cut <= max(weights) for cut in cuts):
            verb = "lies" if outside == 1 else "lie"
            description += f" ({outside} of {len(cuts)} cuts {verb} outside the list's weights)"
        return WeightGroups(groups_at(weights, cuts), description, cuts)


def _other_unit(cuts: Sequence[float], weights: Sequence[float], unit: str) -> str | None:
    """The unit of the cuts, if their size shows that it is not the list's."""
    usual, sizes = median(weights), [cut for cut in cuts if cut] or [0]
    if unit == "t":
        return "kg" if usual < TONNES_BELOW <= min(sizes) else None
    return "t" if max(sizes) < TONNES_BELOW <= usual else None


def groups_at(weights: Sequence[float], cuts: Sequence[float]) -> dict[float, int]:
    """Each weight's group. A weight that equals a cut goes to the heavier side."""
    return {weight: bisect_right(cuts, weight) + 1 for weight in set(weights)}


def equal_groups(weights: Sequence[float], most: int) -> dict[float, int]:
    """Each weight's group, from 1, with the groups as equal in count as they can be."""
    counts = Counter(weights)
    distinct = sorted(counts)
    most = min(most, len(distinct))
    if len(distinct) in (len(weights), most):
        return {weight: place * most // len(distinct) + 1 for place, weight in enumerate(distinct)}
    lighter = [0, *accumulate(counts[weight] for weight in distinct)]  # how many are lighter than each weight
    can_be_exact = len(distinct) <= 2500 and most * len(distinct) ** 2 <= _MOST_EXACT_WORK
    starts = _best_starts(lighter, most) if can_be_exact else _near_starts(lighter, most)
    return {weight: bisect_right(starts, place) for place, weight in enumerate(distinct)}


def _best_starts(lighter: Sequence[int], groups: int) -> list[int]:
    """Where each group starts, for the least sum of squared sizes."""
    import numpy as np

    sizes = np.subtract.outer(lighter, lighter).astype(float)
    cost = np.where(sizes > 0, sizes**2, np.inf)  # by end, then by start
    least, choices = cost[:, 0], []
    for _ in range(groups - 1):
        sums = cost + least
        choices.append(sums.argmin(axis=1))
        least = sums.min(axis=1)
    starts = [len(lighter) - 1]
    for choice in reversed(choices):
        starts.append(int(choice[starts[-1]]))
    return [0, *reversed(starts[1:])]


def _near_starts(lighter: Sequence[int], groups: int) -> list[int]:
    """For thousands of distinct weights: each cut as near as it can be to an equal share of the rest."""
    starts = [0]
    for left in range(groups, 1, -1):
        wanted = lighter[starts[-1]] + (lighter[-1] - lighter[starts[-1]]) / left
        place = bisect_left(lighter, wanted)
        if wanted - lighter[place - 1] < lighter[place] - wanted:
            place -= 1
        starts.append(min(max(place, starts[-1] + 1), len(lighter) - left))
    return starts
