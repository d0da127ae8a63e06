"""The row of a container that has been placed, in the spellings of the inventory's other rows."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from math import isnan

from yardcore.base.errors import quoted
from yardcore.base.words import printable
from yardcore.block.moves import Place
from yardcore.inputs.block.names import ship_of
from yardcore.inputs.inventory.arrival_lists import time_samples, visits_in
from yardcore.inputs.inventory.arrivals import Newcomer, PlaceRequest
from yardcore.inputs.inventory.cell_forms import size_like, size_style, time_like, weight_like
from yardcore.inputs.inventory.saved_table import SavedTable, heading_key, safe_cell
from yardcore.inputs.inventory.spelling import FileSpelling
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.sizes import cargo_of, length_of
from yardcore.inputs.lists.table.cells import is_blank
from yardcore.yard.advice import AdvisedPlace
from yardcore.yard.site import STANDARD, BlockPlan

Cells = dict[int, str]  # by column, from 0
_MOST_MODELS = 200  # rows from which spellings are learnt, besides one of each kind
_OF_A_CALL = ("ETA", "ATA", "kind", "service")


class RowMaker:
    def __init__(self, request: PlaceRequest, table: SavedTable, notes: Notes) -> None:
        self._table, self._columns, self._notes = table, table.columns, notes
        self._unit, self._listed = request.inventory.source.unit, visits_in(request.inventory.source)
        self._by_row = {box.row: box for box in self._listed}
        self._models = self._listed[:: len(self._listed) // _MOST_MODELS + 1]
        self._models += {(box.length, box.cargo, box.category, box.leaves_by): box for box in self._listed}.values()
        bookings = {booking.name: booking for booking in request.inventory.traffic.bookings}
        self._standing = [box for box in self._listed if box.name in bookings and bookings[box.name].position]
        self._of_call = {
            bookings[box.name].vessel: box
            for box in self._listed
            if box.name in bookings and box.vessel and box.state != "departed"
        }

    def new_row(self, new: Newcomer, place: AdvisedPlace) -> list[str]:
        copied = {n: self._own_cell(new, n) for n in range(len(self._table.headings))}
        cells = copied | self._name(new) | self._weight(new) | self._size(new) | self._cargo(new) | self._call(new)
        cells |= self._category(new) | self._arrival(new) | self._departure(new) | self._where(new, place)
        return list(cells.values())

    def changes(self, new: Newcomer, place: AdvisedPlace) -> Cells:
        """For the row that announced it. A fact is only written where the arrival has another."""
        assert new.expected_row
        old, box, cells = self._by_row[new.expected_row], new.listed, self._where(new, place)
        if not isnan(box.weight) and box.weight != old.weight:
            cells |= self._weight(new)
        if (box.length, box.cargo) != (old.length, old.cargo):
            cells |= self._size(new) | self._cargo(new)
        if new.booking.vessel != old.vessel or new.booking.port != (old.port or ""):
            cells |= self._call(new)
        if box.arrival or not old.arrival:
            cells |= self._arrival(new)
        return cells

    def _places(self, role: str) -> Sequence[int]:
        return self._columns.of[role].places if role in self._columns.of else ()

    def _own_cell(self, new: Newcomer, place: int) -> str:
        """What its list has under the same heading."""
        key = heading_key(self._table.headings[place])
        return _text((new.cells or {}).get(key, "")) if key else ""

    def _usual(self, boxes: Iterable[Container], places: Sequence[int]) -> Cells:
        """What these containers' rows most often have there; nothing if there are none."""
        counts = Counter(tuple(self._table.rows[box.row][place] for place in places) for box in boxes)
        return dict(zip(places, map(safe_cell, counts.most_common(1)[0][0]), strict=True)) if counts else {}

    def _in_first(self, role: str, text: str) -> Cells:
        places = self._places(role)
        return {place: _text(text) if place == places[0] else "" for place in places}

    def _name(self, new: Newcomer) -> Cells:
        return self._in_first("id", "" if new.booking.name.startswith("arrival #") else new.booking.name)

    def _where(self, new: Newcomer, place: AdvisedPlace) -> Cells:
        cells = position_cells(self._table, place.block, place.to, place.tier, new.booking.length or 0)
        states = [n for marker in self._columns.statuses if marker.role == "state" for n in marker.column.places]
        return cells | self._usual(self._standing[-_MOST_MODELS:], [*states, *self._places("direction")])

    def _weight(self, new: Newcomer) -> Cells:
        measure, weight = self._columns.measure, new.listed.weight
        places = [column.places[0] for column in measure.columns]
        if not places or isnan(weight):
            return {}
        if measure.is_sum and all(self._own_cell(new, place) for place in places):
            return {place: self._own_cell(new, place) for place in places}
        weighed = [box for box in self._models if box.weight > 0 and not is_blank(self._table.rows[box.row][places[0]])]
        samples = [(self._table.rows[box.row][places[0]], box.weight) for box in weighed[:50]]
        mark = "," if self._table.separator == ";" and not any("." in text for text, _ in samples) else "."
        cells = {places[0]: weight_like(weight, samples, self._unit, mark)}
        if measure.is_sum:
            self._notes.warn("The whole weight is written as the net weight, with no tare", quoted(new.booking.name))
            cells |= dict.fromkeys(places[1:], "0")
        if unit_column := measure.units.get(measure.columns[0]):
            cells = {places[0]: weight_like(weight, [], self._unit, mark), unit_column.places[0]: self._unit or ""}
        return cells

    def _size(self, new: Newcomer) -> Cells:
        places, length, cargo = self._places("length"), new.booking.length or 0, new.booking.cargo
        if not places:
            return {}
        usual = self._usual((box for box in self._models if box.length), places).get(places[0], "")
        if len(places) > 1 and all(self._own_cell(new, place) for place in places):
            return {place: self._own_cell(new, place) for place in places}
        is_cooled = cargo == "reefer"
        own_texts = (new.size_code, self._own_cell(new, places[0]), *(new.cells or {}).values())
        for text in own_texts if len(places) == 1 else ():
            fits = length_of(text) == length and (cargo_of(text) == "reefer") == is_cooled
            if fits and size_style(text) == size_style(usual):
                return {places[0]: _text(text)}
        alike = (box for box in self._models if box.length == length and (box.cargo == "reefer") == is_cooled)
        cells = self._usual(alike, places) or self._in_first("length", size_like(length, cargo, usual))
        if len(places) > 1 or size_style(usual) != "feet":
            what = "Only the length is known of these, so the height and type in their size codes are assumed"
            self._notes.warn(what, f"{quoted(new.booking.name)} as {quoted(' '.join(cells.values()).strip())}")
        return cells

    def _cargo(self, new: Newcomer) -> Cells:
        """A temperature or a class of danger is never made up."""
        cargo, cells = new.booking.cargo, Cells()
        for column, cargo_in, _ in self._columns.marks:
            place = column.places[0]
            own = self._own_cell(new, place)
            if place in self._places("length") or (own and (own in column.texts or not column.is_full)):
                continue
            usual = self._usual((box for box in self._models if (box.cargo or STANDARD) == cargo), [place])
            if usual and not any(map(str.isdigit, usual[place])):
                cells |= usual
            elif cargo != STANDARD and not own and not column.holds_numbers:
                fitting = [text for text in ("Y", cargo) if cargo_in(text) == cargo]
                cells[place] = fitting[0] if fitting else ""
        return cells

    def _call(self, new: Newcomer) -> Cells:
        of_yard = [n for what, c in self._columns.for_yard.items() if what in _OF_A_CALL for n in c.places]
        places = [*self._places("vessel"), *self._places("voyage"), *self._places("vessel_time"), *of_yard]
        box, vessel = new.listed, new.booking.vessel
        if not vessel:  # with no category beside it, the vessel that brought an import would pass for its next one
            return {} if "category" in self._columns.of and new.cells else dict.fromkeys(places, "")
        port = self._in_first("port", new.booking.port or box.port or "")
        if vessel in self._of_call:
            return port | self._usual([self._of_call[vessel]], places)
        name, voyages = box.vessel or "", self._places("voyage")
        if voyages and "vessel" in self._columns.of:
            ship = ship_of(name)
            cells = self._in_first("vessel", ship) | self._in_first("voyage", name.removeprefix(ship).strip(" /"))
        else:
            cells = self._in_first("voyage" if voyages else "vessel", name)
        return port | cells | self._time("vessel_time", "vessel_time", new.call_time)

    def _category(self, new: Newcomer) -> Cells:
        box, cells = new.listed, Cells()
        category = box.category or ("export" if new.booking.vessel else "import")
        alike = [other for other in self._models if (other.category, other.leaves_by) == (category, box.leaves_by)]
        alike = alike or [o for o in self._models if o.category == category and bool(o.vessel) == bool(box.vessel)]
        for marker in self._columns.statuses:
            place = marker.column.places[0]
            if marker.role == "category" and (own := self._own_cell(new, place)) not in marker.column.texts:
                cells |= self._usual(alike, [place]) or {place: own or category.capitalize()}
        return cells

    def _arrival(self, new: Newcomer) -> Cells:
        if new.listed.arrival or not (places := self._places("time")):
            return self._time("time", "arrival", new.booking.arrival)
        what = "These have no time of arrival, so their rows get that of the inventory's latest"
        self._notes.warn(what, quoted(new.booking.name))
        return self._usual(self._standing[-1:], places)

    def _departure(self, new: Newcomer) -> Cells:
        return self._time("departure", "departure", new.listed.departure)

    def _time(self, role: str, fact: str, when: datetime | None) -> Cells:
        """The date and the clock may each have a column."""
        if not when:
            return dict.fromkeys(self._places(role), "")
        return {n: time_like(when, time_samples(self._table, self._models, fact, n)) for n in self._places(role)}


def position_cells(table: SavedTable, block: BlockPlan, place: Place, tier: int, length: int) -> Cells:
    assert isinstance(block.spelling, FileSpelling)
    texts = block.spelling.cells(place, tier, length)
    return {column.places[0]: text for column, text in zip(table.columns.positions, texts, strict=True)}


def _text(cell: str) -> str:
    return safe_cell(printable(cell))
