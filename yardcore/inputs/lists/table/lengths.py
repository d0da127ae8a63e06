"""Finds the columns that give a container's length. Several fill each other's gaps."""

from collections.abc import Sequence
from typing import Any

from yardcore.base.errors import quoted
from yardcore.base.words import first_few
from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import text_of
from yardcore.inputs.lists.table.choice import MIN_POINTS, RoleChooser, column_option
from yardcore.inputs.lists.table.profile import ListColumn, merged


def choose_length(chooser: RoleChooser) -> None:
    """Gives the role to the columns of sizes, joined so that a row uses the likeliest one that it fills."""
    ranked = [] if "length" in chooser.asked else [s for s in chooser.ranked("length") if s.points >= MIN_POINTS]
    if not ranked:
        return
    best = ranked[0]
    # Many numbers look like sizes, so a further column of them needs a heading that says so.
    further = [s.column for s in ranked[1:] if s.column.says("length type") or not s.column.holds_numbers]
    chooser.assign("length", best.column, best.reason)
    for column in further:
        chooser.assign("length", column, f"it fills the gaps in {best.column.name}")
    if further:
        chooser.table.chosen["length"] = merged([best.column, *further], _first_size)


def _first_size(*cells: Any) -> Any:
    return next((cell for cell in cells if length_of(text_of(cell))), "")


def length_conflicts(column: ListColumn | None, records: Sequence[tuple[int, Sequence[Any]]]) -> list[str]:
    """A warning if the columns of sizes give a row different lengths."""
    if not column or len(column.places) < 2:
        return []
    conflicts = []
    for row, cells in records:
        sizes = [text for place in column.places if length_of(text := text_of(cells[place]))]
        if other := next((size for size in sizes if length_of(size) != length_of(sizes[0])), None):
            conflicts.append(f"row {row:,} ({quoted(sizes[0])}, not {quoted(other)})")
    if not conflicts:
        return []
    return [
        f"The sizes in {column.name} disagree, and the first was taken: {first_few(conflicts)}. "
        f"{column_option('length')} chooses a column."
    ]
