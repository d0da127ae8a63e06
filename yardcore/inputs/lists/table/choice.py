"""Giving a role to a column: the one that the user names, or the one whose evidence leads clearly."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from yardcore.base.errors import YardError, quoted
from yardcore.base.words import listing
from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import text_of
from yardcore.inputs.lists.table.evidence import CANDIDATES
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.relations import ListTable
from yardcore.inputs.lists.table.verdicts import CLEAR_LEAD, ENOUGH, ColumnScore, weigh

NOUNS = {"id": "container number", "time": "arrival", "port": "port of discharge", "vessel_time": "vessel's time"}


class NoListError(YardError):
    """The table is something else, such as a workbook's sheet of notes."""


def flag(role: str) -> str:
    return f"--{role.replace('_', '-')}-column"


def listed(columns: Sequence[ListColumn]) -> str:
    return listing([*(column.name for column in columns[:12]), *["more"] * (len(columns) > 12)])


@dataclass
class RoleChooser:
    table: ListTable
    single: Sequence[ListColumn]  # before any were joined
    asked: Mapping[str, str]  # by role: a heading, a number from 1, or `none`
    roles: dict[ListColumn, tuple[str | None, str]] = field(default_factory=dict)  # with the reason
    passed_over: dict[ListColumn, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def take_named(self) -> None:
        for role, name in self.asked.items():
            if name.lower() != "none":
                self.give(role, self._named(role, name), f"{flag(role)} names it")

    def _named(self, role: str, name: str) -> ListColumn:
        everything = [*self.single, *self.table.columns]
        found = [column for column in everything if column.heading.lower().split() == name.lower().split()]
        found += [column for column in self.single if name == str(column.places[0] + 1)]
        if not found:
            raise NoListError(f"It has no column {quoted(name)} among {listed(self.single)}. Mend {flag(role)}.")
        whole = (column for column in self.table.columns if found[0].places[0] in column.places)
        return next(whole) if role in ("time", "vessel_time", "id") else found[0]

    def give(self, role: str, column: ListColumn, reason: str) -> None:
        self.table.chosen.setdefault(role, column)
        self.roles.setdefault(column, (role, reason))

    @property
    def free(self) -> list[ListColumn]:
        taken = {place for column in self.roles for place in column.places}
        return [column for column in self.table.columns if taken.isdisjoint(column.places)]

    def ranked(self, role: str) -> list[ColumnScore]:
        verdicts = [weigh(role, column, self.table) for column in self.free if CANDIDATES[role](column, self.table)]
        for verdict in verdicts:
            if verdict.objection and verdict.reason:
                self.passed_over.setdefault(verdict.column, f"not the {NOUNS.get(role, role)}: {verdict.objection}")
        return sorted(verdicts, key=lambda verdict: -verdict.points)

    def settle(self, role: str, *, may_ask: bool = True) -> None:
        if role not in self.asked and (best := leader(role, self.ranked(role), may_ask=may_ask)):
            self.give(role, best.column, best.reason)


def leader(role: str, ranked: Sequence[ColumnScore], *, may_ask: bool = True) -> ColumnScore | None:
    """A close rival that says something else is a question for the user."""
    if not ranked or ranked[0].points < ENOUGH:
        return None
    best, agree = ranked[0], _AGREE.get(role, _same_cells)
    close = [v.column for v in ranked[1:] if best.points - v.points < CLEAR_LEAD and v.points >= ENOUGH]
    if may_ask and (rivals := [column for column in close if not agree(best.column, column)]):
        columns = sorted([best.column, *rivals[:4]], key=lambda column: column.places)
        names = listing(f"{c.places[0] + 1}" + f" ({c.name})" * bool(c.heading) for c in columns)
        raise YardError(f"Columns {names} could each be the {NOUNS.get(role, role)}. Choose one with {flag(role)}.")
    return best


def _same_cells(one: ListColumn, other: ListColumn) -> bool:
    return one.cells == other.cells


def _same_weights(one: ListColumn, other: ListColumn) -> bool:
    """As where a weight is given in two units, and one of them is rounded."""
    slack = 510 if one.is_small_and_whole or other.is_small_and_whole else 51
    return all(abs((a or 0) - (b or 0)) <= slack for a, b in zip(one.kilograms, other.kilograms, strict=True))


def _same_lengths(one: ListColumn, other: ListColumn) -> bool:
    pairs = ((length_of(text_of(a)), length_of(text_of(b))) for a, b in zip(one.cells, other.cells, strict=True))
    return all(a == b for a, b in pairs if a and b)


def same_groups(one: ListColumn, other: ListColumn) -> bool:
    """As with a name and its code."""
    return one.follows(other) and other.follows(one)


_AGREE: dict[str, Callable[[ListColumn, ListColumn], bool]] = {
    "id": lambda one, other: not one.holds_ids or _same_cells(one, other),
    "weight": _same_weights,
    "length": _same_lengths,
    "vessel": same_groups,
    "port": same_groups,
    "direction": same_groups,
}
