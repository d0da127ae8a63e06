"""Divides a list into lots of containers that may stand on each other. The manual calls a lot a group."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from yardcore.base.errors import YardError, quoted
from yardcore.base.words import first_few, listing, plural, shortened
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.containers import Container

TRAITS = ("length", "vessel", "port", "cargo")
Value = int | str | None


def trait_text(trait: str, value: Value) -> str:
    if value is None:
        return f"unknown {trait}"
    return f"{value} ft" if trait == "length" else shortened(str(value))


@dataclass(frozen=True)
class ContainerGroup:
    traits: dict[str, Value]
    containers: list[Container]  # in the order of their arrival

    def __str__(self) -> str:
        return ", ".join(trait_text(*entry) for entry in self.traits.items())

    def has(self, word: str) -> bool:
        names = (name for trait, value in self.traits.items() for name in (str(value), trait_text(trait, value)))
        return word.casefold() in map(str.casefold, names)


@dataclass(frozen=True)
class Lots:
    by: tuple[str, ...]
    lots: list[ContainerGroup]  # the largest first, so that a command for one bay gets a full one
    warnings: list[str]

    @classmethod
    def of(cls, containers: Sequence[Container], group_by: Sequence[str] | None = None, only: str = "") -> "Lots":
        """Groups by the traits in `group_by`, or by all that the list has. `only` keeps the groups that it names."""
        known = [trait for trait in TRAITS if any(getattr(box, trait) is not None for box in containers)]
        asked = known if group_by is None else group_by
        by = tuple(trait for trait in known if trait in asked)
        members = defaultdict(list)
        for box in containers:
            members[tuple(getattr(box, trait) for trait in by)].append(box)
        lots = [ContainerGroup(dict(zip(by, values, strict=True)), boxes) for values, boxes in members.items()]
        lots.sort(key=lambda lot: -len(lot.containers))
        warnings = []
        if lacking := [trait for trait in asked if trait not in known]:
            warnings.append(f"The list gives no {listing(lacking, 'or')}, so the bays are not grouped by that.")
        if only:
            lots = _chosen(lots, only)
            if others := len(containers) - sum(len(lot.containers) for lot in lots):
                warnings.append(f"Left out {plural(others, 'container')} of other groups than {quoted(only)}.")
        for trait in by:
            if names := [quoted(box.name) for lot in lots if lot.traits[trait] is None for box in lot.containers]:
                count = plural(len(names), "container")
                warnings.append(with_cases(f"No {trait} for {count}, kept apart from the rest", names))
        return cls(by, lots, warnings)


def mixed_traits(bay: Sequence[Container]) -> list[str]:
    return [trait for trait in TRAITS if len({getattr(box, trait) for box in bay}) > 1]


def _chosen(lots: list[ContainerGroup], only: str) -> list[ContainerGroup]:
    if not lots[0].traits:
        raise YardError(f"There is no group {quoted(only)}: the list is not grouped by {listing(TRAITS, 'or')}.")
    words = [word.strip() for word in only.split(",")]
    if chosen := [lot for lot in lots if lot.has(only) or all(map(lot.has, words))]:
        return chosen
    raise YardError(f"There is no group {quoted(only)}, only: {first_few([str(lot) for lot in lots], '; ')}.")
