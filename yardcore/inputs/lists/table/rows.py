"""Turns the rows below a table's header into visits of containers, and says which rows cannot be read."""

from collections.abc import Sequence
from datetime import datetime
from math import nan
from typing import Any, NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import capitalised, first_few, plural
from yardcore.inputs.lists.containers import Container, Departure
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.status import why_not_loaded
from yardcore.inputs.lists.table import values
from yardcore.inputs.lists.table.cells import is_blank, plain_number, text_of
from yardcore.inputs.lists.table.clutter import find_totals
from yardcore.inputs.lists.table.codes import mode_named
from yardcore.inputs.lists.table.columns import Columns
from yardcore.inputs.lists.table.departures import read_times_out
from yardcore.inputs.lists.table.directions import category_of_move, is_event_log
from yardcore.inputs.lists.table.header import Header
from yardcore.inputs.lists.table.sheet import Record
from yardcore.inputs.lists.table.statuses import Status, read_statuses
from yardcore.inputs.lists.table.visits import (
    TableRow,
    TableVisit,
    departures_of,
    rows_named,
    visits_of_list,
    visits_of_log,
)
from yardcore.inputs.lists.times import is_readable, read_times


class Body(NamedTuple):
    """The rows below a table's header, and the roles of its columns."""

    header: Header
    records: list[Record]  # each at least as wide as the header
    left_out: list[str]
    columns: Columns


class ReadVisit(NamedTuple):
    first: TableRow
    cells: list[Any]  # of all its rows together
    status: Status
    departure: datetime | None
    parts: values.Parts


class RowReader:
    """Reads one table. `alone` is False for one of several files, which then needs no weights."""

    def __init__(self, body: Body, options: ListOptions, alone: bool) -> None:
        self._body, self._columns, self._options, self._alone = body, body.columns, options, alone
        self._bad: list[tuple[int, str]] = []
        self._left_out = list(body.left_out)
        self._untimed: dict[int, str] = {}  # by row, why it has no arrival
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.departures: list[Departure] = []

    def read(self) -> list[ReadVisit]:
        """The visits in the order of their arrival. Those without a time come last."""
        rows, is_log = self._rows_in_order(), "direction" in self._columns.of
        visits, warnings = visits_of_log(rows) if is_log else visits_of_list(rows)
        self.warnings += warnings
        if is_log and not self._alone:
            self.departures = departures_of(rows)
        found = self._readable(visits)
        has_others = bool(found) or any(row.direction == "out" for row in rows)
        bad = [f"row {number:,}: {fault}" for number, fault in sorted(self._bad)]
        if bad and not (self._options.skip_bad and has_others):
            raise _unreadable(bad, has_others)
        if not has_others:
            raise YardError("It has a header, but no containers.")
        if self._alone and not found:
            raise YardError(
                f"Every container in it has gone out. {option('direction_column', 'none')} takes every row."
            )
        self.warnings[:0] = [f"Left out {what}." for what in (*bad, *self._left_out)]
        return found

    def unreadable(self) -> list[Record]:
        """The rows that `read` left out for a fault."""
        numbers = {number for number, _ in self._bad}
        return [(number, cells) for number, cells in self._body.records if number in numbers]

    def _rows_in_order(self) -> list[TableRow]:
        of, records = self._columns.of, self._body.records
        table = [cells for _, cells in records]
        totals, width = find_totals(self._columns, table), len(self._body.header.headings)
        names = list(map(text_of, of["id"].read(table))) if "id" in of else [""] * len(table)
        keys = ["" if is_blank(name) else plain_number(name) for name in names]
        totals |= self._totals_without_repeats(table, keys)
        times = of["time"].read(table) if "time" in of else [None] * len(table)
        directions = self._directions(table, totals)
        timed, untimed = [], []
        for place, ((number, cells), direction, when) in enumerate(zip(records, directions, times, strict=True)):
            is_timed = when is None or is_readable(when)
            is_too_wide = len(cells) > width and any(cell != "" for cell in cells[width:])
            if place in totals:
                self._left_out.append(f"row {number:,} (a total)")
            elif direction == "out" and (is_too_wide or not is_timed):
                self._left_out.append(f"row {number:,} (a move out)")
            elif is_too_wide:
                self._bad.append((number, f"it has {len(cells)} cells where the header has {width}"))
            elif not direction:
                self._bad.append((number, f"the move {quoted(cells[of['direction'].places[0]])} is neither in nor out"))
            elif is_timed:
                timed.append(place)
            else:
                untimed.append(place)
                fault = "is missing" if is_blank(when) else f"{quoted(when)} is not a date or a time"
                self._untimed[number] = f"the arrival {fault}"
        moments = {}
        if "time" in of and timed:
            read = read_times([times[n] for n in timed], [records[n][0] for n in timed], self._options.dates)
            moments, self.notes = dict(zip(timed, read.moments, strict=True)), read.notes
            timed = [timed[n] for n in read.order]
        return [TableRow(*records[n], names[n], keys[n], directions[n] or "", moments.get(n)) for n in timed + untimed]

    def _totals_without_repeats(self, table: Sequence[Sequence[Any]], keys: Sequence[str]) -> set[int]:
        """A total may count once a container that has several rows."""
        if all(keys):
            return set()
        places = sorted({key or place: place for place, key in enumerate(keys)}.values())
        if len(places) == len(keys):
            return set()
        return {places[n] for n in find_totals(self._columns, [table[place] for place in places])}

    def _directions(self, table: Sequence[Sequence[Any]], totals: set[int]) -> list[str | None]:
        """A log of the gate alone must say in or out. One of all events has too many kinds to know them all."""
        column = self._columns.of.get("direction")
        directions = values.read_directions(column, table)
        if not column or not is_event_log(column):
            return directions
        cells = column.read(table)
        unknown = {quoted(cells[n]): None for n, known in enumerate(directions) if not known and n not in totals}
        if unknown:
            self.warnings.append(
                f"{capitalised(column.name)} has events that are not known, and are taken as no move in or out: "
                f"{first_few([*unknown])}."
            )
        return [direction or "within" for direction in directions]

    def _readable(self, visits: Sequence[TableVisit]) -> list[ReadVisit]:
        columns = self._columns
        weights = {column.places[0] for column in columns.measure.columns}
        table, firsts = [visit.cells(weights) for visit in visits], [visit.rows[0] for visit in visits]
        numbers, arrivals = [row.number for row in firsts], [row.when for row in firsts]
        statuses, unknown = read_statuses(columns.statuses, table, numbers)
        outs, doubts = read_times_out(columns.of.get("departure"), table, numbers, arrivals, self._options.dates)
        self.warnings += unknown + doubts
        carriers = values.read_each(columns.of.get("vessel"), table, mode_named)
        categories = values.read_each(columns.of.get("direction"), table, category_of_move)
        is_log, found, awaited = "direction" in columns.of, [], list[int]()
        for visit, cells, status, out, carrier, category in zip(
            visits, table, statuses, outs, carriers, categories, strict=True
        ):
            if is_log or out.has_left or carrier:
                state = status.state or ("in the yard" if is_log else None)
                if visit.out or (out.has_left and not status.state):
                    state = "departed"
                status = Status(status.category or category, state, status.hold, status.leaves_by or carrier or None)
            if (parts := self._parts(visit, cells, status, awaited)) is not None:
                found.append(ReadVisit(visit.rows[0], cells, status, visit.out.when if visit.out else out.when, parts))
        if awaited:
            self.warnings.append(f"Expected, with no arrival time, and so put last: {rows_named(awaited)}.")
        return found

    def _parts(self, visit: TableVisit, cells: list[Any], status: Status, awaited: list[int]) -> values.Parts | None:
        """The visit's weight, or None if it cannot be read. Only one that is to be loaded needs a weight and a time."""
        number = visit.rows[0].number
        try:
            parts = values.read_parts(self._columns.measure, cells, self._alone)
        except YardError as error:
            if not self._is_to_be_loaded(status) or self._stands_with_no_vessel(cells):
                return []
            self._bad.append((number, str(error)))
            return None
        untimed = [row.number for row in visit.rows if row.number in self._untimed] if self._untimed else []
        if untimed and (visit.out or self._is_to_be_loaded(status)):
            is_on_board = status.category == "transhipment" and self._names_inbound_vessel(cells)
            if self._stands_with_no_time(cells):
                return parts
            if status.state == "expected" or is_on_board:
                awaited.append(number)
                return parts
            self._bad += [(row, self._untimed[row]) for row in untimed]
            return None if number in untimed else parts
        return parts

    def _stands_with_no_vessel(self, cells: list[Any]) -> bool:
        """No ship loads it, so an inventory need not give its weight."""
        vessel = self._columns.of.get("vessel")
        return self._options.is_inventory and vessel is not None and is_blank(cells[vessel.places[0]])

    def _stands_with_no_time(self, cells: list[Any]) -> bool:
        """A container with a position has come, so an inventory need not say when."""
        has_position = any(not is_blank(cells[column.places[0]]) for column in self._columns.positions)
        return self._options.is_inventory and has_position and is_blank(cells[self._columns.of["time"].places[0]])

    def _names_inbound_vessel(self, cells: list[Any]) -> bool:
        ship, arrival = self._columns.for_yard.get("inbound vessel"), self._columns.of["time"]
        return bool(ship and not is_blank(cells[ship.places[0]]) and is_blank(cells[arrival.places[0]]))

    def _is_to_be_loaded(self, status: Status) -> bool:
        container = Container("", nan, 0, category=status.category, state=status.state, leaves_by=status.leaves_by)
        return self._options.all_rows or not why_not_loaded(container)


def _unreadable(bad: Sequence[str], has_others: bool) -> YardError:
    advice = f" Mend that, or go on without them with {option('skip_bad', True)}." if has_others else ""
    if "the arrival" in bad[0]:
        advice += f" {option('time_column', 'none')} keeps the file's order."
    if "the move" in bad[0]:
        advice += f" {option('direction_column', 'none')} takes every row."
    return YardError(f"{plural(len(bad), 'row')} cannot be read: {first_few(bad, '; ')}.{advice}")
