"""Reads ConFlowGen's export folder: the containers that leave by vessel, in the order of their delivery."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import zip_longest
from math import isfinite
from pathlib import Path

from yardcore.base.disk import named, note_input
from yardcore.base.errors import YardError, file_errors, quoted
from yardcore.base.spelling import option
from yardcore.base.text import decode
from yardcore.base.words import first_few, plural
from yardcore.inputs.lists.checks import check_containers
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.sheet import readings
from yardcore.inputs.lists.times import read_times

CONTAINERS = "containers.csv"
VEHICLES = ("deep_sea_vessel", "feeder", "barge", "train", "truck")
_VESSELS = {"deep_sea_vessel": "Deep-sea vessel", "feeder": "Feeder"}
_CARGOES = {"standard": "standard", "empty": "standard", "reefer": "reefer", "dangerous_goods": "dangerous"}
_HEADINGS = (
    *("id", "weight", "length", "storage_requirement", "delivered_by", "picked_up_by"),
    *("delivered_by_vehicle", "delivered_by_truck", "picked_up_by_vehicle"),
)

VehicleTimes = dict[str, dict[str, datetime | None]]  # for each kind of vehicle, the time of each id


def conflowgen_tables(path: Path) -> list[Path]:
    """The export's tables, if `path` is a ConFlowGen folder or its containers.csv. Otherwise an empty list."""
    folder = path.parent if path.name == CONTAINERS else path
    vehicles = [table for kind in VEHICLES if os.path.isfile(table := folder / f"{kind}s.csv")]
    if not (vehicles and os.path.isfile(folder / CONTAINERS)):
        return []
    note_input(folder / CONTAINERS)
    with file_errors("read", folder / CONTAINERS), (folder / CONTAINERS).open("rb") as file:
        is_flow = b"picked_up_by" in file.read(4000).replace(b"\0", b"").lower().replace(b" ", b"_")
    return [folder / CONTAINERS, *vehicles] if is_flow else []


def read_conflowgen(files: Mapping[Path, bytes], options: ListOptions) -> ContainerList:
    (path, data), *vehicles = files.items()
    times = _vehicle_times(dict(vehicles), options)
    containers, bad, others = [], [], 0
    for row, cells in _rows(path, data, _HEADINGS, options.encoding):
        try:
            if _kind(cells, "picked_up_by") in _VESSELS:
                containers.append(_container(row, cells, times))
            else:
                others += 1
        except YardError as error:
            bad.append(f"row {row:,}: {error}")
    if bad and not (options.skip_bad and containers):
        advice = f" Mend that, or go on without them with {option('skip_bad', True)}." if containers else ""
        raise YardError(f"{plural(len(bad), 'row')} of {named(path)} cannot be read: {first_few(bad, '; ')}.{advice}")
    if not containers:
        raise YardError(f"No container in {named(path)} leaves by a deep-sea vessel or a feeder.")
    containers.sort(key=lambda container: container.arrival or datetime.min)
    calls = plural(len({container.vessel for container in containers}), "call")
    understood = [
        f"{plural(len(containers), 'container')} for {calls}, read as a ConFlowGen export, "
        f"without the {others:,} that leave by truck, train or barge.",
        "Weights from 'weight', in t; container numbers from 'id'.",
        "Arrivals in the order in which their trucks, trains and vessels delivered them.",
    ]
    warnings = [f"Left out {what}." for what in bad] + check_containers(containers, "t")
    odd = next((c.port for c in containers if c.port and not c.port.isascii()), None)
    if odd and decode(data, path, options.encoding).guessed:
        warnings.append(f"The encoding is a guess. If {quoted(odd)} looks wrong, set {option('encoding')}.")
    return ContainerList(containers, "t", understood, warnings)


def _vehicle_times(tables: Mapping[Path, bytes], options: ListOptions) -> VehicleTimes:
    """Reads all tables' times as one column, so that they agree on the order of day and month, and on the zone."""
    times: VehicleTimes = {}
    vehicles, cells, rows = [], [], []
    for path, data in tables.items():
        heading = "realized_container_delivery_time" if path.stem == "trucks" else "realized_arrival"
        times[kind := path.stem.removesuffix("s")] = {}
        for row, record in _rows(path, data, ("id", heading), options.encoding):
            if record[heading]:  # a truck that only fetches has none
                vehicles.append((kind, _id_text(record["id"])))
                cells.append(record[heading])
                rows.append(row)
    try:
        moments = read_times(cells, rows, options.dates).moments if cells else []
    except YardError as error:
        raise YardError(f"Cannot read the times in the vehicles' tables of this ConFlowGen export. {error}") from None
    for (kind, vehicle), when in zip(vehicles, moments, strict=True):
        times[kind][vehicle] = when
    return times


def _rows(path: Path, data: bytes, headings: tuple[str, ...], encoding: str) -> Iterator[tuple[int, dict[str, str]]]:
    sheets = readings(path, data, None, encoding)
    for sheet in sheets:
        for start, cells in sheet.head():
            header = [str(cell).lower().replace(" ", "_") for cell in cells]
            if set(headings) <= set(header):
                for row, record in sheet.records():
                    if row > start:
                        yield row, dict(zip_longest(header, map(str, record), fillvalue=""))
                return
    if any(sheet.head() for sheet in sheets):  # an empty table has no header either
        raise YardError(f"{named(path)} lacks one of ConFlowGen's columns: {', '.join(headings)}.")


def _container(row: int, cells: dict[str, str], times: VehicleTimes) -> Container:
    delivered_by, vessel = _kind(cells, "delivered_by"), _kind(cells, "picked_up_by")
    call, storage = _id_text(cells["picked_up_by_vehicle"]), cells["storage_requirement"].lower()
    if storage not in _CARGOES:
        raise YardError(f"the storage requirement {quoted(storage)} is unknown")
    vehicle = cells["delivered_by_truck" if delivered_by == "truck" else "delivered_by_vehicle"]
    length, order = _number(cells, "length", -1), cells.get("destination_sequence_id")
    return Container(
        _id_text(cells["id"]),
        _number(cells, "weight", 0),
        row,
        arrival=_time(times, delivered_by, vehicle),
        length=int(length) if length > 0 else None,
        vessel=f"{_VESSELS[vessel]} {call}",  # the names of vehicles repeat from service to service
        port=cells.get("destination_name") or None,
        cargo=_CARGOES[storage],
        vessel_time=_time(times, vessel, call),
        port_order=int(_number(cells, "destination_sequence_id", 0)) if order else None,
    )


def _kind(cells: dict[str, str], heading: str) -> str:
    if (kind := cells[heading].lower()) not in VEHICLES:
        raise YardError(f"{heading} is {quoted(kind)}, which is no vehicle")
    return kind


def _id_text(text: str) -> str:
    """An id without a decimal part: a column with gaps may have 7 as 7.0."""
    with suppress(ValueError):
        if (number := float(text.replace(",", "."))).is_integer() and abs(number) < 1e15:
            return str(int(number))
    return text


def _number(cells: dict[str, str], heading: str, least: int) -> float:
    with suppress(ValueError):
        if isfinite(number := float(cells[heading].replace(",", "."))) and least <= number < 1000:
            return int(number) if number.is_integer() else number
    raise YardError(f"the {heading} {quoted(cells[heading])} is not a number from {least} to 999")


def _time(times: VehicleTimes, kind: str, vehicle: str) -> datetime:
    if kind not in times:
        raise YardError(f"it needs {kind}s.csv, which is not in the folder")
    if (when := times[kind].get(_id_text(vehicle))) is None:
        raise YardError(f"{kind}s.csv has no date for the id {quoted(vehicle)}")
    return when
