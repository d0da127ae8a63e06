"""Finds the role of each column in a table, and warns of unused ones that may matter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from yardcore.base.words import capitalised
from yardcore.inputs.lists.containers import ColumnRole
from yardcore.inputs.lists.table.cargo import CargoMarker, find_marks
from yardcore.inputs.lists.table.cells import is_locode, is_ship_name, text_of
from yardcore.inputs.lists.table.choice import NOUNS, RoleChooser, column_option, same_groups
from yardcore.inputs.lists.table.directions import may_hold_directions
from yardcore.inputs.lists.table.doubts import event_doubts, status_doubt
from yardcore.inputs.lists.table.joined import clock_doubts, with_joined
from yardcore.inputs.lists.table.lengths import choose_length
from yardcore.inputs.lists.table.positions import find_positions
from yardcore.inputs.lists.table.profile import ListColumn, profile
from yardcore.inputs.lists.table.relations import ListTable
from yardcore.inputs.lists.table.statuses import StatusMarker, find_statuses, possible_status
from yardcore.inputs.lists.table.weights import Measure, find_measure
from yardcore.inputs.lists.table.yard_columns import find_yard_columns

SAMPLE_CELLS = 5
# Size and type in the 1984 edition of ISO 6346, which look like plain numbers.
_COMMON_OLD_CODES = {"2200", "2210", "2232", "4200", "4210", "4300", "4310", "4500", "4510", "4532", "9500", "9510"}


@dataclass(frozen=True)
class Columns:
    of: dict[str, ListColumn]  # by role
    measure: Measure
    marks: list[CargoMarker]
    roles: list[ColumnRole]
    warnings: list[str]
    statuses: list[StatusMarker]
    positions: list[ListColumn]
    for_yard: dict[str, ListColumn]  # by what they give


def find_columns(
    headings: Sequence[str], rows: Sequence[Sequence[Any]], asked: Mapping[str, str], dates: str | None, alone: bool
) -> Columns:
    """Assigns the roles from the most certain to the least, since a later one may depend on an earlier one."""
    single = profile(headings, rows)
    chooser = RoleChooser(ListTable(with_joined(single), dates), single, asked)
    chooser.assign_named()
    chooser.choose("id")
    measure = find_measure(chooser, alone)
    positions = find_positions(chooser)  # first, since a block may be called EXP-1
    statuses = find_statuses(chooser, rows)
    chooser.choose("direction")
    choose_length(chooser)
    for name in ("port", "vessel"):
        chooser.choose_with_warning(name)
    if asked.get("vessel", "").lower() != "none":
        chooser.choose("voyage", may_ask=False)
    chooser.choose("time")
    chooser.choose("vessel_time", may_ask=False)
    chooser.choose("departure", may_ask=False)
    marks = find_marks(chooser)
    chooser.warnings += clock_doubts(chooser)
    events = event_doubts(chooser, rows)
    for column in chooser.unassigned:
        if column in events:
            chooser.warnings.append(events[column])
        elif role := _possible_role(column, chooser):
            chooser.warnings.append(
                f"{capitalised(column.name)} is not used, but may be the {NOUNS.get(role, role)}. "
                f"If it is, set {column_option(role, column.number)}."
            )
        elif doubt := status_doubt(column, chooser):
            chooser.warnings.append(doubt)
    for_yard = find_yard_columns(chooser, measure)
    roles = _roles(chooser, for_yard)
    return Columns(chooser.table.chosen, measure, marks, roles, chooser.warnings, statuses, positions, for_yard)


def _possible_role(column: ListColumn, chooser: RoleChooser) -> str | None:
    """A role that an unused column may have, and that would change the plan."""
    status = possible_status(column)
    if status in chooser.asked or (status == "state" and status in chooser.table.chosen):
        status = None
    if column.distinct < 2:
        return status
    chosen, is_unknown = chooser.table.chosen, column.says_only("other name number")
    arrival = chosen.get("time")
    has_long_names = column.holds_names and column.repeats and column.share(lambda text: " " in text) >= 0.5
    if arrival:
        is_other_time = column.repeats or column.says("departure paperwork")
        may_be_time = column.holds_times and not is_other_time and not arrival.says("arrival gate")
    else:
        is_gate_time = column.says("arrival") and column.says("moment gate")
        is_plain_time = column.says("arrival moment") and column.says_only("arrival moment")
        may_be_time = column.holds_times or is_gate_time or is_plain_time
    plausible = {
        "time": may_be_time,
        "length": column.says("length") or (is_unknown and set(column.texts) <= _COMMON_OLD_CODES),
        "port": not column.says("origin inbound")
        and not column.holds_times
        and (column.says("port discharge destination final") or column.share(is_locode) >= 0.5),
        "vessel": "voyage" not in chosen
        and not column.holds_times
        and (column.says("vessel") or (is_unknown and (has_long_names or column.share(is_ship_name) > 0))),
        "direction": may_hold_directions(column),
        "id": column.says("box") and column.says_only("box id number") and column.holds_names,
    }
    if any(same_groups(column, chosen[role]) for role in ("vessel", "port") if role in chosen and column.repeats):
        return None
    settled = {*chooser.asked, *(chosen.keys() - {"time"})}  # a guessed time can still be wrong
    return next((role for role, holds in plausible.items() if holds and role not in settled), status)


def _roles(chooser: RoleChooser, for_yard: Mapping[str, ListColumn]) -> list[ColumnRole]:
    given: dict[int, tuple[str | None, str]] = {
        place: (None, f"only a working yard uses it, as the {what}")
        for what, c in for_yard.items()
        for place in c.places
    }
    given |= {place: role for column, role in chooser.roles.items() for place in column.places}
    objections = {place: why for column, why in chooser.passed_over.items() for place in column.places}
    found = []
    for place, column in enumerate(chooser.single):
        unused = "it is empty" if not column.filled else "it counts the rows" if column.counts_up else None
        role, reason = given.get(place, (None, unused or objections.get(place, "nothing in it is needed")))
        if role == "voyage":
            role, reason = None, f"it tells a vessel's calls apart: {reason}"
        sample = tuple(map(text_of, column.cells[:SAMPLE_CELLS]))
        found.append(ColumnRole(place + 1, column.heading, role, reason, sample))
    return found
