"""The next inventory: the user's own file, with the containers that have been placed or moved."""

from collections.abc import Callable, Sequence
from math import isnan
from pathlib import Path
from shlex import quote
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from yardcore.base.errors import YardError, file_errors, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing
from yardcore.block.flow import Booking
from yardcore.inputs.fields import ZONE_FIELDS, Typed, given, read_list_options
from yardcore.inputs.inventory.arrival_lists import visits_in
from yardcore.inputs.inventory.arrivals import Newcomer, PlaceRequest
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.inputs.inventory.new_rows import RowMaker, position_cells
from yardcore.inputs.inventory.saved_table import SavedTable, saved_table
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.reading import manifest_paths
from yardcore.yard.advice import AdvisedPlace, PlaceAdvice

if TYPE_CHECKING:
    from yardcore.yard.tidy.plan import TidyPlan

_NOT_IN_THE_FILE = ("block", "position", *ZONE_FIELDS, "cuts", "nci", "calls", "tower")
_NOT_HERE = ("departed", "expected")
InventoryReader = Callable[[Typed], Inventory]
Placed = Sequence[tuple[Newcomer, AdvisedPlace]]
Stacks = dict[tuple[str, int, int], list[Booking]]


def next_inventory(
    request: PlaceRequest, advice: Sequence[PlaceAdvice], read: InventoryReader
) -> tuple[bytes, list[str]]:
    """The file, which has been read back and checked, and what the user must know of it."""
    table = _required(request.table)
    placed = [(new, one.best) for new, one in zip(request.newcomers, advice, strict=True) if one.best]
    notes = Notes()
    maker = RowMaker(request, table, notes)
    changed = {new.expected_row: maker.changes(new, best) for new, best in placed if new.expected_row}
    added = [maker.new_row(new, best) for new, best in placed if not new.expected_row]
    last_row = max(box.row for box in visits_in(request.inventory.source))
    if "direction" in table.columns.of:  # a visit in a log has later rows too
        last_row = max(table.rows)
    data = table.rewritten(changed, added, last_row)
    _check(request.inventory, _read_back(request.typed, table, data, read), placed, notes)

    remarks = []
    if added and (table.body.left_out or max(table.rows) > last_row):
        remarks.append("Rows that are no containers, such as a total, are as they were.")
    if len(placed) < len(advice):
        remarks.append("Those with no place were not added.")
    return data, [*remarks, *_not_carried(table, request.typed), *notes.warnings]


def tidied_inventory(
    inventory: Inventory, typed: Typed, plan: "TidyPlan", read: InventoryReader
) -> tuple[bytes, list[str]]:
    """As `next_inventory`, for the yard as all the plan's moves leave it. The inventory was read from `typed`."""
    table = _required(saved_table(manifest_paths(given(typed, "manifest")), read_list_options(typed)))
    moved = {}
    for block, step in plan.moves:
        box, target, tier = step.move.box, step.move.target, step.tiers[1]
        assert target and tier
        moved[box.name] = position_cells(table, inventory.site.blocks[block], target, tier, box.lot.length)
    standing = (box for box in visits_in(inventory.source) if box.position and box.state not in _NOT_HERE)
    data = table.rewritten({box.row: moved[box.name] for box in standing if box.name in moved}, [], max(table.rows))
    _check_stacks(_stacks(plan.traffic.bookings), _stacks(_read_back(typed, table, data, read).traffic.bookings))
    return data, ["It supposes that every move is made.", *_not_carried(table, typed)]


def _required(table: SavedTable | None) -> SavedTable:
    if not table:
        raise YardError(
            "The next inventory can only be written where the inventory is one table in a file: "
            "CSV, TSV, xlsx or xls. Export it as CSV."
        )
    return table


def _not_carried(table: SavedTable, typed: Typed) -> list[str]:
    remarks = []
    if not table.separator:
        remarks.append("It is CSV with the cells of the inventory's table, and without formats or other sheets.")
    if flags := [option(name, quote(text)) for name in _NOT_IN_THE_FILE if (text := given(typed, name))]:
        remarks.append(f"It cannot carry {listing(flags)}, so give {'that' if len(flags) == 1 else 'them'} again.")
    return remarks


def _read_back(typed: Typed, table: SavedTable, data: bytes, read: InventoryReader) -> Inventory:
    as_saved = {} if table.separator else {"sheet": "", "encoding": ""}
    with file_errors("write", Path("next.csv")), TemporaryDirectory() as folder:
        draft = Path(folder, "next.csv")
        draft.write_bytes(data)
        try:
            return read({**typed, **as_saved, "manifest": str(draft)})
        except YardError as error:
            raise _not_kept(str(error).replace(str(draft), "it")) from None


def _not_kept(why: str) -> YardError:
    return YardError(f"The next inventory would not be read as it is meant, so nothing was written. {why}")


def _stacks(bookings: Sequence[Booking]) -> Stacks:
    stacks: Stacks = {}
    for booking in bookings:
        if booking.position:
            stacks.setdefault(booking.position, []).append(booking)
    return stacks


def _check_stacks(meant: Stacks, read: Stacks) -> None:
    for position in sorted(meant.keys() | read.keys()):
        own, other = meant.get(position, []), read.get(position, [])
        if len(own) != len(other) or any(
            a.name != b.name and "#" not in a.name for a, b in zip(own, other, strict=True)
        ):
            hint = f"{option('position')} gives the pattern of the positions."
            raise _not_kept(f"The stack of {quoted((own or other)[-1].name)} would be another. {hint}")


def _check(before: Inventory, after: Inventory, placed: Placed, notes: Notes) -> None:
    """Every container must stand where it did or was advised to, and a new one must be what it was."""
    meant, read = _stacks(before.traffic.bookings), _stacks(after.traffic.bookings)
    for new, best in placed:
        meant.setdefault((best.block.name, *best.to), []).append(new.booking)
    _check_stacks(meant, read)
    call_of = {call.vessel: call for call in after.traffic.calls}
    for new, best in placed:
        booking, found = new.booking, read[best.block.name, *best.to][best.tier - 1]
        name = quoted(booking.name)
        if booking.length != found.length:
            raise _not_kept(f"{name} would be {found.length} ft long, not {booking.length} ft.")
        if not isnan(new.listed.weight) and abs((booking.weight or 0) - (found.weight or 0)) > 1:
            raise _not_kept(f"{name} would weigh {found.weight or 0:,.0f} kg, not {booking.weight or 0:,.0f} kg.")
        if found.vessel and not booking.vessel:
            raise _not_kept(f"{name} would leave on {quoted(found.vessel)}, not by truck.")
        lost = {
            "cargo": booking.cargo != found.cargo,
            "port": bool(found.vessel) and booking.port != found.port,
            "vessel": bool(booking.vessel) and not found.vessel and not new.listed.hold,
            "hold": bool(new.listed.hold and found.vessel),
            "vessel's time": bool(new.call_time and found.vessel and call_of[found.vessel].time != new.call_time),
        }
        for fact in (fact for fact, is_lost in lost.items() if is_lost):
            notes.warn(f"Its columns do not carry the {fact} of these", name)
