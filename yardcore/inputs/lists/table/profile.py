"""Describes each column of a table from its heading and a sample of its cells."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists import numbers
from yardcore.inputs.lists.numbers import KILOGRAMS, TONNES_BELOW, UNIT_WORDS, read_number
from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import is_blank, is_container_number, text_of
from yardcore.inputs.lists.table.header import MOST_COLUMNS
from yardcore.inputs.lists.table.headings import meanings_of, unit_of
from yardcore.inputs.lists.times import looks_like_time

RUNS, RUN_LENGTH = 12, 25  # the sample is runs of consecutive rows, so that a row counter can be recognised
WEIGHTS = "weight gross vgm net tare kg"  # the meanings of a heading that name some weight
# The usual maximum gross weights on containers' plates.
RATINGS_KG = (20_320, 24_000, 25_400, 27_000, 30_000, 30_400, 30_480, 32_000, 32_500, 33_020, 34_000, 35_000, 36_000)
TARE_KG = (1800, 5300)


@dataclass(frozen=True, eq=False)
class ListColumn:
    places: tuple[int, ...]  # indices in the file; several if `join` makes one value of them, as of a date and a time
    heading: str
    cells: list[Any]  # only those of the sampled rows
    join: Callable[..., Any] | None = None

    @property
    def name(self) -> str:
        return quoted(self.heading) if self.heading else f"column {' and '.join(str(n + 1) for n in self.places)}"

    @property
    def number(self) -> int:
        """As the user counts columns, from 1."""
        return self.places[0] + 1

    def read(self, rows: Sequence[Sequence[Any]]) -> list[Any]:
        parts = [[cells[place] for cells in rows] for place in self.places]
        return list(map(self.join, *parts)) if self.join else parts[0]

    @cached_property
    def meanings(self) -> frozenset[str]:
        return meanings_of(self.heading)

    def says(self, meanings: str) -> bool:
        """Whether the heading has any of these meanings, which are keys of `MEANINGS` separated by spaces."""
        return not self.meanings.isdisjoint(meanings.split())

    def says_only(self, meanings: str) -> bool:
        return self.meanings <= set(meanings.split())

    @cached_property
    def filled(self) -> list[Any]:
        return [cell for cell in self.cells if not is_blank(cell)]

    @cached_property
    def texts(self) -> list[str]:
        return list(map(text_of, self.filled))

    def share(self, test: Callable[[str], object]) -> float:
        """The fraction of the filled cells that pass a test."""
        return sum(bool(test(text)) for text in self.texts) / max(len(self.texts), 1)

    @cached_property
    def distinct(self) -> int:
        return len(set(self.texts))

    @property
    def is_full(self) -> bool:
        return len(self.filled) > 0.7 * len(self.cells)

    @property
    def repeats(self) -> bool:
        return len(self.filled) >= 4 and self.distinct * 2 <= len(self.filled)

    @cached_property
    def holds_ids(self) -> bool:
        return self.share(is_container_number) >= 0.5

    @cached_property
    def holds_numbers(self) -> bool:
        return self.share(read_number) >= 0.5

    @cached_property
    def holds_times(self) -> bool:
        return sum(map(looks_like_time, self.filled)) * 2 >= max(len(self.filled), 1)

    @cached_property
    def holds_names(self) -> bool:
        return bool(self.filled) and not (self.holds_numbers or self.holds_times or self.holds_ids)

    @cached_property
    def holds_units(self) -> bool:
        """A vessel may be called T, a port LB and a type MT, so a heading on another subject rules units out."""
        if not self.says(f"uom {WEIGHTS}"):
            is_named = self.says("vessel voyage port discharge destination origin party") and not self.says("box")
            is_code = {text.lower() for text in self.texts} <= {"t", "mt"} and not self.says_only("box other")
            if is_named or is_code:
                return False
        return self.share(lambda text: text.lower().rstrip(".") in UNIT_WORDS) > 0.5

    @cached_property
    def may_be_tonnes(self) -> bool:
        """Whether most of its numbers are small enough, with either decimal mark."""
        written = filter(None, map(read_number, self.filled))
        least = [min(filter(None, (number.point, number.comma)), default=0) for number in written]
        return sum(value < TONNES_BELOW for value in least) * 2 >= len(least)

    @cached_property
    def holds_sizes(self) -> bool:
        return self.share(length_of) >= 0.7

    @cached_property
    def counts_up(self) -> bool:
        whole = [int(text) for text in self.texts if re.fullmatch("[0-9]{1,15}", text)]
        steps = [b - a for a, b in pairwise(whole)]
        return len(steps) >= 2 and steps.count(1) > 0.7 * len(steps)

    @cached_property
    def kilograms(self) -> list[float | None]:
        """Each cell as a weight, or None. Ambiguous numbers are guessed, so this is only for scoring columns."""
        written = {n: number for n, cell in enumerate(self.cells) if (number := read_number(cell))}
        unit = unit_of(self.heading)
        try:
            values = numbers.settle(list(written.values()), unit, None)
        except YardError:
            values = numbers.settle(list(written.values()), unit, "point")
        values, _ = numbers.rescaled(values, self.heading, unit)
        unit = unit or numbers.unit_by_size(values)
        mixed = numbers.units_where_mixed(values, unit) if self.says("weight gross vgm kg") else {}
        found = {
            n: value * KILOGRAMS[written[n].unit or mixed.get(place, unit)]
            for place, (n, value) in enumerate(zip(written, values, strict=True))
        }
        return [found.get(n) or None for n in range(len(self.cells))]

    @cached_property
    def weights(self) -> list[float]:
        return sorted(weight for weight in self.kilograms if weight)

    def has_weights_within(self, low: float, high: float, share: float = 0.8) -> bool:
        """Whether at least `share` of the weights lie in this range of kilograms."""
        return sum(low <= weight <= high for weight in self.weights) >= share * max(len(self.weights), 1)

    @cached_property
    def is_plausible(self) -> bool:
        """Whether its values could be containers' gross weights."""
        return self.holds_numbers and self.has_weights_within(1500, 45_000, 0.75)

    @cached_property
    def is_tare_like(self) -> bool:
        return self.holds_numbers and self.has_weights_within(*TARE_KG, 0.9)

    @cached_property
    def is_rating_like(self) -> bool:
        rated = [weight for weight in self.weights if any(abs(weight - rating) < 25 for rating in RATINGS_KG)]
        is_repeated = len(set(rated)) < len(rated) >= 3
        return is_repeated and len(rated) >= 0.9 * len(self.weights) and max(rated) > 30_300

    @cached_property
    def is_small_and_whole(self) -> bool:
        return self.share(lambda text: re.fullmatch("[0-9]{1,3}", text) and int(text) < TONNES_BELOW) > 0.9

    def is_determined_by(self, other: "ListColumn") -> bool:
        """Whether rows that are equal in the other column are always equal in this one."""
        pairs = {(a, b) for a, b in zip(other.cells, self.cells, strict=True) if not (is_blank(a) or is_blank(b))}
        return bool(pairs) and len(pairs) == len({a for a, _ in pairs})


def merged(parts: Sequence[ListColumn], join: Callable[..., Any]) -> ListColumn:
    """Joins several columns into one. A part may itself be a joined column."""

    def join_parts(*cells: Any) -> Any:
        left = iter(cells)
        return join(*(part.join(*islice(left, len(part.places))) if part.join else next(left) for part in parts))

    places = tuple(place for part in parts for place in part.places)
    heading = " + ".join(part.heading for part in parts if part.heading)
    cells = list(map(join, *(part.cells for part in parts)))
    return ListColumn(places, heading, cells, join if len(places) == len(parts) else join_parts)


def profile(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[ListColumn]:
    """A ListColumn for each heading. Every row must be at least as wide as the header."""
    headings, sample = headings[:MOST_COLUMNS], list(rows)
    if len(rows) > RUNS * RUN_LENGTH:
        starts = (run * (len(rows) - RUN_LENGTH) // (RUNS - 1) for run in range(RUNS))
        sample = [cells for start in starts for cells in rows[start : start + RUN_LENGTH]]
        for place in range(len(headings)):
            if all(cells[place] == "" for cells in sample):  # a rarely filled column may mark special cargo
                sample += islice((cells for cells in rows if cells[place] != ""), 3)
    return [ListColumn((n,), heading, [cells[n] for cells in sample]) for n, heading in enumerate(headings)]
