"""Reads the values of the columns that have a role: weights, names, vessels' times and directions."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from math import nan
from typing import Any, NamedTuple, TypeVar

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.inputs.lists import numbers
from yardcore.inputs.lists.numbers import KILOGRAMS, UNIT_WORDS, NumberReadings, read_number
from yardcore.inputs.lists.table.cells import is_blank, text_of
from yardcore.inputs.lists.table.columns import Columns
from yardcore.inputs.lists.table.directions import codes_among, direction_of
from yardcore.inputs.lists.table.headings import unit_of
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.weights import Measure
from yardcore.inputs.lists.times import is_serial_day, looks_like_time, read_times_near

T = TypeVar("T")
Rows = Sequence[Sequence[Any]]
Parts = list[tuple[ListColumn, NumberReadings]]  # the numbers that add up to one row's weight, with their columns


class WeightColumn(NamedTuple):
    values: list[float]
    unit: str | None
    said: str  # tells the user where the weights came from
    by_size: dict[int, str]  # by index, the unit of each weight whose size shows that it is not the column's


def read_parts(measure: Measure, cells: Sequence[Any], alone: bool) -> Parts:
    """One row's weight: the first filled column, or net and tare. Empty if it is blank and the file is not `alone`."""
    parts = []
    for column in measure.columns:
        cell = cells[column.places[0]]
        number = read_number(cell)
        has_next = not measure.is_sum and column is not measure.columns[-1]
        if has_next and (not any(number[:2]) if number else not any(map(str.isdigit, str(cell)))):
            continue
        if not number and not alone and is_blank(cell):
            return []  # another file may give it
        if not number:
            fault = "is missing" if cell == "" else f"{quoted(cell)} is not a number from 0 up"
            raise YardError(f"the {measure.role} {fault}")
        if column in measure.units and (unit := str(cells[measure.units[column].places[0]]).lower().rstrip(".")):
            if unit not in UNIT_WORDS:
                raise YardError(f"the unit {quoted(unit)} is not kg, t or lb")
            number = NumberReadings(number.point, number.comma, UNIT_WORDS[unit])
        parts.append((column, number))
        if not measure.is_sum:
            break
    return parts


def settle_weights(measure: Measure, rows: Sequence[Parts], unit: str | None, mark: str | None) -> WeightColumn:
    """Each row's weight, in the unit of the first column used. Each column has its own unit and decimal mark."""
    if not any(rows):
        return WeightColumn([nan] * len(rows), None, "No weights", {})
    totals, used = [0.0 if parts else nan for parts in rows], []
    common, assumed, by_size = None, "", {}
    for column in measure.columns:
        written = {n: number for n, parts in enumerate(rows) for source, number in parts if source is column}
        if not written:
            continue
        own_unit = unit or unit_of(column.heading) or next((n.unit for n in written.values() if n.unit), None)
        values = numbers.settle(list(written.values()), own_unit, mark)
        if measure.role == "index":
            return WeightColumn(values, None, f"Indices from {column.name}", {})
        values, factor = numbers.rescaled(values, column.heading, own_unit)
        if not own_unit:
            own_unit = numbers.unit_by_size(values)
            assumed = f", judged by their size ({option('unit')} sets it)"
        common = common or own_unit
        scale = {name: KILOGRAMS[name or own_unit] / KILOGRAMS[common] for name in (None, *KILOGRAMS)}
        mixed = {} if unit or measure.is_sum else numbers.units_where_mixed(values, own_unit)
        for place, ((n, number), value) in enumerate(zip(written.items(), values, strict=True)):
            if place in mixed and not number.unit:
                by_size[n] = mixed[place]
            totals[n] = round(totals[n] + value * scale[number.unit or by_size.get(n)], 6)
        used.append((column.name if factor == 1 else f"{column.name} times {factor:g}", len(written)))
    source = used[0][0]
    for name, count in used[1:]:
        source += f" plus {name}" if measure.is_sum else f", or for {plural(count, 'row')} without one from {name}"
    return WeightColumn(totals, common, f"Weights from {source}, in {common}{assumed}", by_size)


def read_each(column: ListColumn | None, rows: Rows, read: Callable[[str], T]) -> list[T | None]:
    """Applies `read` to each cell, once for each distinct value. A blank cell gives None."""
    if not column:
        return [None] * len(rows)
    cells = column.read(rows)
    known = {cell: None if is_blank(cell) else read(text_of(cell)) for cell in set(cells)}
    return [known[cell] for cell in cells]


def read_names(column: ListColumn | None, rows: Rows) -> list[str | None]:
    """Names that differ only in case or spacing all get their most frequent spelling."""
    names = read_each(column, rows, lambda text: " ".join(text.split()))
    spelling: dict[str, str] = {}
    for name, _ in Counter(filter(None, names)).most_common():
        spelling.setdefault(name.casefold().replace(" ", ""), name)
    return [spelling[name.casefold().replace(" ", "")] if name else None for name in names]


def read_vessels(columns: Columns, rows: Rows) -> list[str | None]:
    """Each row's vessel, followed by the voyage if that vessel has several."""
    ships, voyages = read_names(columns.of.get("vessel"), rows), read_names(columns.of.get("voyage"), rows)
    if "vessel" not in columns.of:
        return voyages
    calls = Counter(ship for ship, voyage in set(zip(ships, voyages, strict=True)) if voyage)
    return [
        f"{ship} {voyage}" if ship and voyage and calls[ship] > 1 else ship
        for ship, voyage in zip(ships, voyages, strict=True)
    ]


def read_vessel_times(
    column: ListColumn | None, rows: Rows, dates: str | None, arrivals: Sequence[datetime | None]
) -> list[datetime | None]:
    """Each row's vessel's time. One that cannot be read is None and no error, since no plan depends on it."""
    cells = column.read(rows) if column else [""] * len(rows)
    distinct = [cell for cell in dict.fromkeys(cells) if looks_like_time(cell)]
    if distinct and all(map(is_serial_day, distinct)):
        distinct = list(filter(is_serial_day, dict.fromkeys(cells)))
    known: dict[Any, datetime | None] = {}
    if distinct:
        with suppress(YardError):
            times = read_times_near(distinct, range(len(distinct)), dates, arrivals)
            known = dict(zip(distinct, times.moments, strict=True))
    return [known.get(cell) for cell in cells]


def read_directions(column: ListColumn | None, rows: Rows) -> list[str | None]:
    if not column:
        return ["in"] * len(rows)
    codes = codes_among(column.texts)
    return read_each(column, rows, lambda text: direction_of(text) or codes.get(text.lower()))
