"""Reads the containers that come to a yard, from a list or from typed facts. Where these say little, the inventory's
columns, unit and order of dates are assumed."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from math import nan
from pathlib import Path
from typing import NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.block.names import vessel_key
from yardcore.inputs.fields import Typed, given
from yardcore.inputs.inventory.cell_forms import day_order, size_style, time_form
from yardcore.inputs.inventory.saved_table import SavedTable, heading_key, table_bytes
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.numbers import KILOGRAMS, TONNES_BELOW, is_plausible_weight, read_number, settle
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list
from yardcore.inputs.lists.sizes import cargo_of, length_of
from yardcore.inputs.lists.status import NoWeightsError
from yardcore.inputs.lists.table.cells import cargo_named, is_blank
from yardcore.inputs.lists.table.headings import meanings_of, unit_of
from yardcore.inputs.lists.table.reader import read_table
from yardcore.inputs.lists.times import read_times_near

ONE_CONTAINER = ("container", "weight", "length", "vessel", "eta", "port", "cargo", "import", "time")
_LEANED_ON = ("id", "weight", "index", "length", "vessel", "port", "time", "vessel_time", "category")


class ComingList(NamedTuple):
    containers: Sequence[Container]  # in the order in which they come
    unit: str | None
    table: SavedTable | None = None
    understood: Sequence[str] = ()
    warnings: Sequence[str] = ()
    size_code: str = ""  # as typed for one container, where that is more than a length


def visits_in(source: ContainerList) -> list[Container]:
    return (source.as_read or source).containers


def read_coming(paths: Sequence[Path], yard: ContainerList, table: SavedTable | None, asked: ListOptions) -> ComingList:
    """`yard` and `table` are the inventory's, and `asked` is how that was to be read."""
    plain = ListOptions(decimal=asked.decimal, dates=asked.dates, skip_bad=asked.skip_bad)
    if (data := table_bytes(paths)) is None:
        try:
            source = read_list(paths, plain)
        except NoWeightsError as error:
            source = error.source
            source = replace(source, containers=source.visits)
        return _coming(paths[0], source, None)
    path, dates = paths[0], asked.dates or _order_of_dates(yard, table)
    for options in (_leaning(path, data, yard, replace(plain, dates=dates)), replace(plain, dates=dates)):
        with suppress(YardError):
            return _read_table(path, data, yard, options)
    return _read_table(path, data, yard, plain)


def _read_table(path: Path, data: bytes, yard: ContainerList, options: ListOptions) -> ComingList:
    source = read_table(path, data, options, alone=False)
    names_unit = any(unit_of(column.heading) for column in source.columns if column.role == "weight")
    if yard.unit == "lb" and source.unit == "kg" and not names_unit:  # pounds cannot be told from kg by their size
        source = read_table(path, data, replace(options, unit="lb"), alone=False)
    table = SavedTable(path, data, options)
    containers = [with_voyage(box, table) for box in source.containers]
    return _coming(path, replace(source, containers=containers), table)


def _coming(path: Path, source: ContainerList, table: SavedTable | None) -> ComingList:
    source = source.as_read or source
    understood, warnings = (
        [f"{named(Path(path.name))}: {line}" for line in lines] for lines in (source.understood, source.warnings)
    )
    return ComingList(visits_in(source), source.unit, table, understood, warnings)


def with_voyage(box: Container, table: SavedTable) -> Container:
    """The reader names a voyage only where its own list has several, but another list may have the others."""
    if not (box.vessel and {"vessel", "voyage"} <= table.columns.of.keys()):
        return box
    voyage = table.rows[box.row][table.columns.of["voyage"].places[0]]
    return box if is_blank(voyage) or box.vessel.endswith(voyage) else box._replace(vessel=f"{box.vessel} {voyage}")


def _leaning(path: Path, data: bytes, yard: ContainerList, options: ListOptions) -> ListOptions:
    """A heading that the inventory has too means the same here."""
    try:
        table = SavedTable(path, data, options)
    except YardError:
        return options
    headings = table.headings
    numbers = {heading_key(heading): number for number, heading in enumerate(headings, 1) if heading}
    count = Counter(column.role for column in yard.columns)
    columns = _known_by_cells(table, visits_in(yard))
    for column in yard.columns:
        if column.role in _LEANED_ON and count[column.role] == 1:
            if number := numbers.get(heading_key(column.heading)):
                columns[column.role] = str(number)
            elif not numbers and len(headings) == len(yard.columns):
                columns[column.role] = str(column.number)
    return replace(options, columns=columns)


def _known_by_cells(table: SavedTable, listed: Sequence[Container]) -> dict[str, str]:
    """For the roles that a few rows leave open: the one unused column with the inventory's vessels, and so on."""
    vessels, ports = {vessel_key(box.vessel) for box in listed if box.vessel}, {box.port for box in listed}
    tests: dict[str, Callable[[str], bool]] = {
        "vessel": lambda cell: vessel_key(cell) in vessels,
        "port": lambda cell: cell.upper() in ports,
    }
    if not table.columns.measure.columns and not any(table.headings):
        tests["weight"] = lambda cell: cell.isdecimal() and is_plausible_weight(int(cell))
    unused = [c for c in table.columns.roles if not c.role and not meanings_of(c.heading)]
    found = {}
    for role, test in tests.items():
        fitting = [column for column in unused if any(map(test, column.sample))]
        if role not in table.columns.of and len(fitting) == 1:
            found[role] = str(fitting[0].number)
    return found


def time_samples(table: SavedTable, boxes: Sequence[Container], fact: str, place: int) -> list[tuple[str, datetime]]:
    """Some cells of a column, each with the time that was read from it."""
    pairs = ((table.rows[box.row][place], getattr(box, fact)) for box in boxes if getattr(box, fact))
    return [(cell, when) for cell, when in dict(pairs).items() if not is_blank(cell)][:20]


def _order_of_dates(yard: ContainerList, table: SavedTable | None) -> str | None:
    for role, fact in (("time", "arrival"), ("vessel_time", "vessel_time")):
        if table and (column := table.columns.of.get(role)):
            samples = time_samples(table, visits_in(yard), fact, column.places[0])
            if order := day_order(time_form(tuple(samples))):
                return order
    return None


def typed_container(typed: Typed, yard: ContainerList, table: SavedTable | None, asked: ListOptions) -> ComingList:
    """From the fields in `ONE_CONTAINER`."""
    name, size, vessel, cargo = (given(typed, field) for field in ("container", "length", "vessel", "cargo"))
    if not name:
        raise YardError(f"Give a list of arrivals, or one container with {option('container', 'NUMBER')}.")
    if given(typed, "import") and (vessel or given(typed, "port") or given(typed, "eta")):
        raise YardError(f"With {option('import', True)} it leaves by truck, so it has no vessel, ETA or port.")
    if size and not length_of(size):
        raise YardError(f"{option('length')} must be in feet or a size code, such as 40 or 22G1, not {quoted(size)}.")
    if cargo and not cargo_named(cargo):
        raise YardError(f"{option('cargo')} must be standard, reefer, dangerous or out-of-gauge, not {quoted(cargo)}.")
    dates = asked.dates or _order_of_dates(yard, table)
    weight, unit = _typed_weight(given(typed, "weight"), yard.unit, asked.decimal)
    box = Container(
        name,
        weight,
        row=0,
        arrival=_typed_time(typed, "time", dates),
        length=length_of(size),
        vessel=" ".join(vessel.split()) or None,
        port=given(typed, "port") or None,
        cargo=cargo_named(cargo) if cargo else cargo_of(size),
        vessel_time=_typed_time(typed, "eta", dates),
        category="import" if given(typed, "import") else None,
    )
    return ComingList([box], unit, size_code="" if size_style(size) == "feet" else size.upper())


def _typed_weight(text: str, usual: str | None, decimal: str | None) -> tuple[float, str | None]:
    if not text:
        return nan, usual
    fault = YardError(f"{option('weight')} must be a container's weight, such as 18400kg or 18.4t, not {quoted(text)}.")
    if not (number := read_number(text)):
        raise fault
    weight = settle([number], number.unit or usual, decimal)[0]
    if not usual:
        return weight, number.unit
    unit = number.unit or ("t" if weight < TONNES_BELOW else "lb" if usual == "lb" else "kg")
    if not is_plausible_weight(weight * KILOGRAMS[unit]):
        raise fault
    return weight, unit


def _typed_time(typed: Typed, field: str, dates: str | None) -> datetime | None:
    if not (text := given(typed, field)):
        return None
    with suppress(YardError):
        if when := read_times_near([text], [1], None if re.match(r"\d{4}", text) else dates, ()).moments[0]:
            return when
    raise YardError(f"{option(field)} must be a date and a time, such as 2026-05-11 06:30, not {quoted(text)}.")
