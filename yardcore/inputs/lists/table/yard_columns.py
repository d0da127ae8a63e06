"""Finds the columns that only a working yard uses. They have no role, so they change no other command's result."""

from yardcore.inputs.lists.table.choice import RoleChooser
from yardcore.inputs.lists.table.codes import call_kind_named
from yardcore.inputs.lists.table.headings import heading_words, is_actual_call, is_planned_call, names_service
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.weights import Measure


def find_yard_columns(chooser: RoleChooser, measure: Measure) -> dict[str, ListColumn]:
    """By what they give. Of two that give the same, the first counts."""
    found: dict[str, ListColumn] = {}
    unassigned, chosen = chooser.unassigned, chooser.table.chosen
    for column in chooser.table.columns:
        is_free = column in unassigned or column in (chosen.get("vessel_time"), chosen.get("category"))
        if is_free and column.filled and (what := _what_it_gives(column)):
            found.setdefault(what, column)
    if chooser.asked.get("vessel_time", "").lower() == "none" or not ("ETA" in found and "ATA" in found):
        found = {what: column for what, column in found.items() if what not in ("ETA", "ATA")}
    if len(measure.columns) == 2 and not measure.is_sum:
        found["booked weight"] = measure.columns[1]
    return found


def _what_it_gives(column: ListColumn) -> str | None:
    words = set(heading_words(column.heading))
    side = "inbound " if column.says("inbound discharge") else ""
    if column.says("order") and column.holds_numbers and not column.holds_times:
        return "discharge order" if side and not column.says("port") and not words & {"pod", "spod"} else None
    if column.holds_times:
        return _what_time(column, side)
    if column.says("port party paperwork") or column.holds_ids:
        return None
    side = "inbound " if column.says("inbound discharge arrival") else ""
    is_of_carrier = column.says("vessel") or "carrier" in words
    if column.says("type") or words & {"kind", "mode", "class"}:
        return f"{side}kind" if (is_of_carrier or side) and column.share(call_kind_named) > 0 else None
    if names_service(column.heading):
        return f"{side}service"
    if side and is_of_carrier and not column.says("voyage"):
        return "inbound vessel"
    if side and column.says("voyage"):
        return "inbound vessel" if is_of_carrier else "inbound voyage"
    return None


def _what_time(column: ListColumn, side: str) -> str | None:
    if column.says("paperwork vgm gate departure sailing port destination"):
        return None
    if side:
        is_planned = is_planned_call(column.heading)
        return "inbound ATA" if is_actual_call(column.heading) and not is_planned else "inbound time"
    if not column.says("call vessel"):
        return None
    if is_planned_call(column.heading):
        return "ETA"
    return "ATA" if is_actual_call(column.heading) else None
