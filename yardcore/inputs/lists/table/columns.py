"""Which column is which."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from yardcore.base.words import capitalised
from yardcore.inputs.lists.containers import ColumnRole
from yardcore.inputs.lists.table.cargo import Mark, find_marks
from yardcore.inputs.lists.table.cells import is_locode, is_ship_name, text_of
from yardcore.inputs.lists.table.choice import NOUNS, RoleChooser, flag, same_groups
from yardcore.inputs.lists.table.directions import may_hold_directions
from yardcore.inputs.lists.table.joined import with_joined
from yardcore.inputs.lists.table.profile import ListColumn, profile
from yardcore.inputs.lists.table.relations import ListTable
from yardcore.inputs.lists.table.weights import Measure, find_measure

SAMPLE_CELLS = 5
_COMMON_OLD_CODES = {"2200", "2210", "2232", "4200", "4210", "4300", "4310", "4500", "4510", "4532", "9500", "9510"}


@dataclass(frozen=True)
class Columns:
    of: dict[str, ListColumn]  # by role
    measure: Measure
    marks: list[Mark]
    roles: list[ColumnRole]
    warnings: list[str]


def find_columns(
    headings: Sequence[str], rows: Sequence[Sequence[Any]], asked: Mapping[str, str], dates: str | None, alone: bool
) -> Columns:
    """The roles are settled from the surest to the least sure, since each may rest on those before it."""
    single = profile(headings, rows)
    choice = RoleChooser(ListTable(with_joined(single), dates), single, asked)
    choice.take_named()
    choice.settle("id")
    measure = find_measure(choice, alone)
    for sure in ("direction", "length", "port", "vessel"):
        choice.settle(sure)
    if asked.get("vessel", "").lower() != "none":
        choice.settle("voyage", may_ask=False)
    choice.settle("time")
    choice.settle("vessel_time", may_ask=False)
    marks = find_marks(choice)
    for column in choice.free:
        if role := _could_be(column, choice):
            choice.warnings.append(
                f"{capitalised(column.name)} is not used, but may be the {NOUNS.get(role, role)}. "
                f"If it is, set {flag(role)} {column.places[0] + 1}."
            )
    return Columns(choice.table.chosen, measure, marks, _roles(choice), choice.warnings)


def _could_be(column: ListColumn, choice: RoleChooser) -> str | None:
    """A role in which an unused column would change the plan."""
    if column.distinct < 2:
        return None
    chosen, is_unknown = choice.table.chosen, column.says_only("other name number")
    arrival = chosen.get("time")
    is_guess = not arrival or not arrival.says("arrival gate")
    is_named = column.holds_names and column.repeats and column.share(lambda text: " " in text) >= 0.5
    plausible = {
        "time": (
            column.holds_times
            and is_guess
            and (not arrival or not (column.repeats or column.says("departure paperwork")))
        )
        or (not arrival and column.says("arrival") and column.says("moment gate"))
        or (not arrival and column.says("arrival moment") and column.says_only("arrival moment")),
        "length": "length" not in chosen
        and (column.says("length") or (is_unknown and set(column.texts) <= _COMMON_OLD_CODES)),
        "port": "port" not in chosen
        and not column.says("origin inbound")
        and not column.holds_times
        and (column.says("port discharge destination final") or column.share(is_locode) >= 0.5),
        "vessel": "vessel" not in chosen
        and "voyage" not in chosen
        and not column.holds_times
        and (column.says("vessel") or (is_unknown and (is_named or column.share(is_ship_name) > 0))),
        "direction": "direction" not in chosen and may_hold_directions(column),
    }
    if any(same_groups(column, chosen[role]) for role in ("vessel", "port") if role in chosen and column.repeats):
        return None
    return next((role for role, holds in plausible.items() if holds and role not in choice.asked), None)


def _roles(choice: RoleChooser) -> list[ColumnRole]:
    given = {place: role for column, role in choice.roles.items() for place in column.places}
    objections = {place: why for column, why in choice.passed_over.items() for place in column.places}
    found = []
    for place, column in enumerate(choice.single):
        unused = "it is empty" if not column.filled else "it counts the rows" if column.counts_up else None
        role, reason = given.get(place, (None, unused or objections.get(place, "nothing in it is needed")))
        if role == "voyage":
            role, reason = None, f"it tells a vessel's calls apart: {reason}"
        sample = tuple(map(text_of, column.cells[:SAMPLE_CELLS]))
        found.append(ColumnRole(place + 1, column.heading, role, reason, sample))
    return found
