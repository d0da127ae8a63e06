"""Finds and reads the columns that mark reefers, dangerous and out-of-gauge cargo."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.lists.table.cells import cargo_named, is_blank, says_yes, text_of
from yardcore.inputs.lists.table.choice import RoleChooser, column_option
from yardcore.inputs.lists.table.plugs import IDLE, RUNNING, is_live_flag, plug_reader
from yardcore.inputs.lists.table.profile import ListColumn

_PRECEDENCE = ("dangerous", "out-of-gauge", "reefer")  # a dangerous reefer goes with the dangerous cargo
_NOT_CARGO = "vessel party weight gross tare net moment port"
_NOT_FULLNESS = f"{_NOT_CARGO} origin destination discharge final inbound"  # NOR is also Norway
_IMO_CLASS = re.compile(r"[1-9]([.,][1-6][A-S]?)?")
_DEGREES = re.compile(r"[+\-−]?\d{1,2}([.,]\d+)? ?(°[CF]?|[℃℉])")


class CargoMarker(NamedTuple):
    """A column that marks special cargo, with the function that reads its cells."""

    column: ListColumn
    cargo_of: Callable[[str], str | None]
    reason: str


def find_marks(chooser: RoleChooser) -> list[CargoMarker]:
    """The columns that mark reefers, dangerous and out-of-gauge cargo."""
    if named := chooser.table.chosen.get("cargo"):
        if not (mark := _marker(named, 0)):
            advice = f"Choose another {column_option('cargo')}."
            raise YardError(f"Nothing in {named.name} says reefer, dangerous or out-of-gauge. {advice}")
        return [mark, *_plug_marks(chooser, [mark])]
    if "cargo" in chooser.asked:
        return []
    length = chooser.table.chosen.get("length")
    sizes = [column for column in chooser.single if length and column.places[0] in length.places]
    candidates = [c for c in (*sizes, *chooser.unassigned) if c.filled and not c.says(_NOT_CARGO) and not c.holds_ids]
    candidates = [c for c in candidates if c.holds_numbers or not c.holds_times]
    marks = [mark for column in candidates if not is_live_flag(column) and (mark := _marker(column, 0.7))]
    for mark in marks:
        chooser.assign("cargo", mark.column, mark.reason)
    return [*marks, *_plug_marks(chooser, marks)]


def _plug_marks(chooser: RoleChooser, marks: Sequence[CargoMarker]) -> list[CargoMarker]:
    """The columns that say which reefers run. Without other marks, only a flag that a reefer is live matters."""
    found = []
    for column in chooser.single:
        is_live = is_live_flag(column)
        is_needed = bool(marks) or (is_live and bool(column.filled))
        if is_needed and not column.says(_NOT_FULLNESS) and (read := plug_reader(column)):
            found.append(CargoMarker(column, read, "it says which reefers need no plug"))
            chooser.assign("cargo", column, found[-1].reason)
            if is_live and not column.filled and any("reefer" in map(m.cargo_of, m.column.texts) for m in marks):
                chooser.warnings.append(f"Nothing is filled in under {column.name}, so it marks no reefer as running.")
    return found


def marking_columns(marks: Sequence[CargoMarker]) -> list[str]:
    """Their names, each once: a column of types may also say which reefers do not run."""
    return list(dict.fromkeys(mark.column.name for mark in marks))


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
    return RUNNING if is_set and not text.startswith("999") else None


def read_cargoes(marks: Sequence[CargoMarker], rows: Sequence[Sequence[Any]]) -> Sequence[str | None]:
    if not marks:
        return [None] * len(rows)
    marked = list(zip(*(mark.column.read(rows) for mark in marks), strict=True))
    cargoes = {}
    for cells in set(marked):
        found = {mark.cargo_of(text_of(cell)) for mark, cell in zip(marks, cells, strict=True)}
        if RUNNING in found:
            found.add("reefer")
        elif IDLE in found:
            found.discard("reefer")
        cargoes[cells] = next((cargo for cargo in _PRECEDENCE if cargo in found), "standard")
    return [cargoes[cells] for cells in marked]
