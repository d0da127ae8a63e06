"""The weight groups that a user asks for: by cuts, in kg or in tonnes, or by their number."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.lists.groups import equal_groups, groups_at
from yardcore.inputs.lists.numbers import KILOGRAMS, TONNES_BELOW
from yardcore.rules.bay import MAX_INDEX


class WeightGroups(NamedTuple):
    group_of: dict[float, int]
    said: str  # how they were cut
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
        """Without a unit, the weights are indices."""
        if self.cuts:
            return self._at_cuts(weights, unit)
        if not unit and not self.nci and all(weight == int(weight) and 1 <= weight <= MAX_INDEX for weight in weights):
            return WeightGroups({weight: int(weight) for weight in weights}, "as the file gives them", [])
        groups = equal_groups(weights, self.nci or MAX_INDEX)
        count = max(groups.values())
        said = "one for each distinct weight" if count == len(groups) else "as equal in count as they can be"
        if self.nci and count < self.nci:
            said += f"; not {self.nci}, since equal weights share a group"
        return WeightGroups(groups, said, [])

    def _at_cuts(self, weights: Sequence[float], unit: str | None) -> WeightGroups:
        cuts, said = list(self.cuts), "cut at the given weights"
        if unit and (own := _other_unit(cuts, weights, unit)):
            cuts = [round(cut * KILOGRAMS[own] / KILOGRAMS[unit], 6) for cut in cuts]
            said += f", taken as {'tonnes' if own == 't' else own} by their size"
        if idle := sum(not min(weights) < cut <= max(weights) for cut in cuts):
            said += f" ({idle} of {len(cuts)} cuts {'lies' if idle == 1 else 'lie'} outside the list's weights)"
        return WeightGroups(groups_at(weights, cuts), said, cuts)


def _other_unit(cuts: Sequence[float], weights: Sequence[float], unit: str) -> str | None:
    """The unit of cuts that cannot be in the list's own."""
    usual, sizes = median(weights), [cut for cut in cuts if cut] or [0]
    if unit == "t":
        return "kg" if usual < TONNES_BELOW <= min(sizes) else None
    return "t" if max(sizes) < TONNES_BELOW <= usual else None
