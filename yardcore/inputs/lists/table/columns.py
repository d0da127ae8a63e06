"""Finds the role of each column in a table, and warns of unused ones that may matter."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.base.words import capitalised
from yardcore.inputs.lists.containers import ColumnRole
from yardcore.inputs.lists.table.cells import cargo_named, is_blank, is_locode, is_ship_name, says_yes, text_of
from yardcore.inputs.lists.table.choice import NOUNS, RoleChooser, column_option, same_groups
from yardcore.inputs.lists.table.directions import may_hold_directions
from yardcore.inputs.lists.table.joined import with_joined
from yardcore.inputs.lists.table.profile import ListColumn, profile
from yardcore.inputs.lists.table.relations import ListTable
from yardcore.inputs.lists.table.weights import Measure, find_measure

SAMPLE_CELLS = 5
# Size and type in the 1984 edition of ISO 6346, which look like plain numbers.
_COMMON_OLD_CODES = {"2200", "2210", "2232", "4200", "4210", "4300", "4310", "4500", "4510", "4532", "9500", "9510"}
_PRECEDENCE = ("dangerous", "out-of-gauge", "reefer")  # a dangerous reefer goes with the dangerous cargo
_NOT_CARGO = "vessel party weight gross tare net moment port"
_IMO_CLASS = re.compile(r"[1-9]([.,][1-6][A-S]?)?")
_DEGREES = re.compile(r"[+\-−]?\d{1,2}([.,]\d+)? ?(°[CF]?|[℃℉])")


class CargoMarker(NamedTuple):
    """A column that marks special cargo, with the function that reads its cells."""

    column: ListColumn
    cargo_of: Callable[[str], str | None]
    reason: str


@dataclass(frozen=True)
class Columns:
    of: dict[str, ListColumn]  # by role
    measure: Measure
    marks: list[CargoMarker]
    roles: list[ColumnRole]
    warnings: list[str]


def find_columns(
    headings: Sequence[str], rows: Sequence[Sequence[Any]], asked: Mapping[str, str], dates: str | None, alone: bool
) -> Columns:
    """Assigns the roles from the most certain to the least, since a later one may depend on an earlier one."""
    single = profile(headings, rows)
    chooser = RoleChooser(ListTable(with_joined(single), dates), single, asked)
    chooser.assign_named()
    chooser.choose("id")
    measure = find_measure(chooser, alone)
    for name in ("direction", "length", "port", "vessel"):
        chooser.choose(name)
    if asked.get("vessel", "").lower() != "none":
        chooser.choose("voyage", may_ask=False)
    chooser.choose("time")
    chooser.choose("vessel_time", may_ask=False)
    marks = _find_marks(chooser)
    for column in chooser.unassigned:
        if role := _possible_role(column, chooser):
            chooser.warnings.append(
                f"{capitalised(column.name)} is not used, but may be the {NOUNS.get(role, role)}. "
                f"If it is, set {column_option(role, column.number)}."
            )
    return Columns(chooser.table.chosen, measure, marks, _roles(chooser), chooser.warnings)


def _possible_role(column: ListColumn, chooser: RoleChooser) -> str | None:
    """A role that an unused column may have, and that would change the plan."""
    if column.distinct < 2:
        return None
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
    }
    if any(same_groups(column, chosen[role]) for role in ("vessel", "port") if role in chosen and column.repeats):
        return None
    settled = {*chooser.asked, *(chosen.keys() - {"time"})}  # a guessed time can still be wrong
    return next((role for role, holds in plausible.items() if holds and role not in settled), None)


def _roles(chooser: RoleChooser) -> list[ColumnRole]:
    given = {place: role for column, role in chooser.roles.items() for place in column.places}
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


def _find_marks(chooser: RoleChooser) -> list[CargoMarker]:
    """The columns that mark reefers, dangerous and out-of-gauge cargo."""
    if named := chooser.table.chosen.get("cargo"):
        if not (mark := _marker(named, 0)):
            advice = f"Choose another {column_option('cargo')}."
            raise YardError(f"Nothing in {named.name} says reefer, dangerous or out-of-gauge. {advice}")
        return [mark]
    if "cargo" in chooser.asked:
        return []
    sizes = [chooser.table.chosen["length"]] if "length" in chooser.table.chosen else []
    candidates = [c for c in (*sizes, *chooser.unassigned) if c.filled and not c.says(_NOT_CARGO) and not c.holds_ids]
    candidates = [c for c in candidates if c.holds_numbers or not c.holds_times]
    marks = [mark for column in candidates if (mark := _marker(column, 0.7))]
    for mark in marks:
        chooser.assign("cargo", mark.column, mark.reason)
    return marks


def _marker(column: ListColumn, share: float) -> CargoMarker | None:
    """How the column marks special cargo, if it does. A column of types must name a cargo in over `share` of cells."""
    kinds = [kind for kind in _PRECEDENCE if column.says(kind)]
    is_of_ship = column.share(re.compile(r"(IMO ?)?\d{7}").fullmatch) >= 0.5  # a ship has an IMO number too
    if len(kinds) == 1 and not is_of_ship and not column.says("temperature"):
        reason = f"the heading marks {kinds[0]} cargo"
        return CargoMarker(column, lambda text: kinds[0] if says_yes(text) else None, reason)
    if column.says("temperature") or column.share(_DEGREES.fullmatch) > 0.9:
        # Some systems write 0 for every dry box, and others leave it blank.
        zero_counts = not column.is_full
        return CargoMarker(column, lambda text: _reefer_if_set(text, zero_counts), "only reefers have a temperature")
    is_class = column.says("index") and column.says_only("index") and not column.is_full
    if is_class and column.share(_IMO_CLASS.fullmatch) > 0.9:
        return CargoMarker(column, lambda text: "dangerous" if says_yes(text) else None, "it holds IMO classes")
    is_typed = not column.holds_numbers or column.says("length type")
    is_special = any(cargo_named(text) in _PRECEDENCE for text in column.texts)
    is_named = column.share(cargo_named) > share or (is_special and column.distinct <= 8)
    if is_typed and is_named and not column.says("origin destination discharge"):
        return CargoMarker(column, cargo_named, "it holds types of container or cargo")
    return None


def _reefer_if_set(text: str, zero_counts: bool) -> str | None:
    is_set = not is_blank(text) and re.search("[0-9]" if zero_counts else "[1-9]|0 ?°?C", text)
    return "reefer" if is_set and not text.startswith("999") else None


def read_cargoes(marks: Sequence[CargoMarker], rows: Sequence[Sequence[Any]]) -> Sequence[str | None]:
    if not marks:
        return [None] * len(rows)
    marked = list(zip(*(mark.column.read(rows) for mark in marks), strict=True))
    cargoes = {}
    for cells in set(marked):
        found = {mark.cargo_of(text_of(cell)) for mark, cell in zip(marks, cells, strict=True)}
        cargoes[cells] = next((cargo for cargo in _PRECEDENCE if cargo in found), "standard")
    return [cargoes[cells] for cells in marked]
