"""Compares the columns of a table: gross with net and tare, times with vessels, and times with each other."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cached_property

from yardcore.base.errors import YardError
from yardcore.inputs.lists.table.cells import is_blank
from yardcore.inputs.lists.table.profile import TARE_KG, WEIGHTS, ListColumn
from yardcore.inputs.lists.times import looks_like_time, read_times, sort_key

MOST_COMPARED = 12  # columns of one kind; the work grows with the cube of this


@dataclass
class ListTable:
    columns: Sequence[ListColumn]
    dates: str | None = None
    chosen: dict[str, ListColumn] = field(default_factory=dict)  # the columns assigned so far, by role

    @cached_property
    def weight_columns(self) -> list[ListColumn]:
        """The columns that may hold a container's gross, net or tare weight."""
        found = [c for c in self.columns if c.holds_numbers and c.has_weights_within(100, 45_000) and not c.counts_up]
        return [c for c in found if c.says(WEIGHTS) or c.says_only("other box moment")][:MOST_COMPARED]

    @cached_property
    def gross_and_net(self) -> list[tuple[ListColumn, ListColumn]]:
        """The pairs in which the first is the second plus a tare."""
        found = []
        for gross in self.weight_columns:
            for net in self.weight_columns:
                gaps = [a - b for a, b in zip(gross.kilograms, net.kilograms, strict=True) if a and b]
                if len(gaps) < 3 or net.is_tare_like or net.says("tare vgm") or gross.says("net"):
                    continue
                if sum(TARE_KG[0] <= gap <= TARE_KG[1] for gap in gaps) >= 0.9 * len(gaps):
                    found.append((gross, net))
        return found

    def is_gross(self, column: ListColumn) -> bool:
        return any(column is gross for gross, _ in self.gross_and_net) and not column.is_rating_like

    def is_net(self, column: ListColumn) -> bool:
        return any(column is net for _, net in self.gross_and_net)

    def is_tare(self, column: ListColumn) -> bool:
        """Whether it holds tares. A list of empties is just as light, so a heavier or a net column must exist too."""
        heavier = any(c.is_plausible and not (c.is_tare_like or c.is_rating_like) for c in self.weight_columns)
        has_net = any(c.says("net") for c in self.weight_columns if c is not column)
        is_paired = has_net or (heavier and len(column.weights) >= 3)
        return column.is_tare_like and is_paired and not column.says("gross vgm net")

    def falls_below_tare(self, column: ListColumn) -> bool:
        for tare in self.weight_columns:
            if tare is not column and (tare.says("tare") or (self.is_tare(tare) and not tare.is_small_and_whole)):
                pairs = zip(column.kilograms, tare.kilograms, strict=True)
                if sum(1 for a, b in pairs if a and b and a < 0.8 * b) > 0.03 * len(column.weights):
                    return True
        return False

    @cached_property
    def time_columns(self) -> list[ListColumn]:
        return [column for column in self.columns if column.holds_times][:MOST_COMPARED]

    def repeats_with_vessel(self, column: ListColumn) -> bool:
        vessel = self.chosen.get("voyage") or self.chosen.get("vessel")
        if not vessel:
            return False
        pairs = zip(vessel.cells, column.cells, strict=True)
        timed = [ship for ship, when in pairs if not (is_blank(ship) or is_blank(when))]
        if len(timed) < len({*timed}) + 2:  # too few rows share a vessel to tell
            return False
        ships = self.chosen.get("vessel", vessel)
        return column.is_determined_by(ships) or column.is_determined_by(vessel)

    def has_own_time(self, column: ListColumn) -> bool:
        """Whether each of its values goes with one time in another column, as a vessel's name does."""
        alike = (times for times in self.time_columns if times.distinct == column.distinct > 1)
        return column.repeats and any(times.is_determined_by(column) for times in alike)

    @cached_property
    def _moments(self) -> dict[ListColumn, dict[int, timedelta]]:
        found = {}
        for column in self.time_columns:
            if column.repeats or column.says("paperwork planned vgm call sailing vessel"):
                continue
            places = [n for n, cell in enumerate(column.cells) if looks_like_time(cell)]
            with suppress(YardError):  # raised again later, if this column is chosen
                moments = read_times([column.cells[n] for n in places], places, self.dates).moments
                found[column] = {n: sort_key(m) for n, m in zip(places, moments, strict=True) if m}
        return found

    def comes_first(self, column: ListColumn) -> bool:
        """Whether exactly one other column of times varies from row to row, and this one is always earlier."""
        if len(self.time_columns) < 2 or len(self._moments) != 2 or column not in self._moments:
            return False
        own, (other,) = self._moments[column], [m for c, m in self._moments.items() if c is not column]
        shared = own.keys() & other.keys()
        return len(shared) >= 3 and all(own[n] < other[n] for n in shared)
