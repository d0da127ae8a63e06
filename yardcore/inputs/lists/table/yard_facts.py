"""Reads what only a working yard uses of a table's rows: the carriers in and out, and the booked weights."""

from collections.abc import Sequence
from datetime import datetime
from math import isnan
from typing import Any

from yardcore.base.errors import YardError
from yardcore.inputs.lists.containers import Carrier, Container, YardFacts
from yardcore.inputs.lists.numbers import KILOGRAMS, read_number
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table import values
from yardcore.inputs.lists.table.codes import call_kind_named, mode_named
from yardcore.inputs.lists.table.columns import Columns
from yardcore.inputs.lists.table.departures import stands_for_none
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.weights import Measure


def with_yard_facts(
    containers: list[Container], columns: Columns, rows: values.Rows, unit: str | None, options: ListOptions
) -> list[Container]:
    of = columns.for_yard
    if not of and "departure" not in columns.of and not any(box.category == "import" for box in containers):
        return containers
    arrivals = [box.arrival for box in containers]

    def times(column: ListColumn | None, rows: values.Rows = rows) -> list[datetime | None]:
        moments = values.read_vessel_times(column, rows, options.dates, arrivals)
        return [None if when and stands_for_none(when) else when for when in moments]

    def carriers(names: Sequence[str | None], planned: str, actual: str, side: str) -> list[Carrier]:
        kinds = values.read_each(of.get(f"{side}kind"), rows, call_kind_named)
        services = values.read_names(of.get(f"{side}service"), rows)
        return list(map(Carrier, names, times(of.get(planned)), times(of.get(actual)), kinds, services))

    inbound = carriers(_inbound_names(columns, rows), "inbound time", "inbound ATA", "inbound ")
    plain = carriers(_named(values.read_vessels(columns, rows)), "ETA", "ATA", "")
    orders = values.read_each(of.get("discharge order"), rows, _number)
    booked = _booked_weights(columns, rows, unit, options.decimal)
    unused = [n for n, box in enumerate(containers) if not box.departure]
    early = dict(zip(unused, times(columns.of.get("departure"), [rows[n] for n in unused]), strict=True))
    ships = columns.of.get("vessel")
    has_one_vessel = "inbound vessel" not in of and not (ships and ships.says("outbound departure"))
    found = []
    for n, box in enumerate(containers):
        came_by, leaves_by = _sides(box, inbound[n], plain[n], has_one_vessel)
        found.append(box._replace(yard=YardFacts(came_by, leaves_by, orders[n], booked[n], early.get(n))))
    return found


def _sides(box: Container, inbound: Carrier, plain: Carrier, has_one_vessel: bool) -> tuple[Carrier | None, Carrier]:
    """The carriers in and out. What a row says of its vessel is said of the inbound one, if no other takes it."""
    name = plain.name or ""
    is_onward = box.leaves_by and box.leaves_by == call_kind_named(name)
    if has_one_vessel and box.category == "import" and name and not is_onward:
        inbound = inbound._replace(name=name)
    if not inbound.name:
        return None, plain
    if name not in ("", inbound.name):
        return inbound, plain
    if inbound.time or inbound.actual:
        plain = plain._replace(time=None, actual=None)
    elif not (plain.time or plain.actual):
        plain = plain._replace(time=box.vessel_time)
    return Carrier._make(own or other for own, other in zip(inbound, plain, strict=True)), Carrier()


def _named(names: Sequence[str | None]) -> list[str | None]:
    """Without the stand-ins, such as GEN_TRUCK."""
    stand_ins = {name for name in set(names) if name and mode_named(name) is not None}
    return [None if name in stand_ins else name for name in names]


def _inbound_names(columns: Columns, rows: values.Rows) -> list[str | None]:
    ships = _named(values.read_names(columns.for_yard.get("inbound vessel"), rows))
    voyages = values.read_names(columns.for_yard.get("inbound voyage"), rows)
    return [f"{ship} {voyage}" if ship and voyage else ship for ship, voyage in zip(ships, voyages, strict=True)]


def _number(text: str) -> float | None:
    return number.point if (number := read_number(text)) else None


def _booked_weights(columns: Columns, rows: values.Rows, unit: str | None, mark: str | None) -> list[float | None]:
    """In kg. One that cannot be read is None, since the verified mass stands in for it."""
    if not (column := columns.for_yard.get("booked weight")):
        return [None] * len(rows)
    measure = Measure("weight", [column], units=columns.measure.units)

    def parts(cells: Sequence[Any]) -> values.Parts:
        try:
            return values.read_parts(measure, cells, alone=False)
        except YardError:
            return []

    try:
        weights = values.settle_weights(measure, list(map(parts, rows)), unit, mark)
    except YardError:
        return [None] * len(rows)
    scale = KILOGRAMS[weights.unit or "kg"]
    return [None if isnan(weight) or not weight else round(weight * scale, 3) for weight in weights.values]
