"""Reads ConFlowGen's export folder: every container, with how it comes and leaves, in the order of delivery."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import zip_longest
from math import isfinite
from pathlib import Path

from yardcore.base.disk import named, note_input, read_bytes
from yardcore.base.errors import YardError, file_errors, quoted
from yardcore.base.spelling import option
from yardcore.base.text import decode
from yardcore.base.words import first_few, plural
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.checks import check_containers
from yardcore.inputs.lists.containers import Carrier, Container, ContainerList, YardFacts
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.sheet import MAX_MEGABYTES, readings
from yardcore.inputs.lists.times import read_times

ENDINGS = (".csv", ".xlsx", ".xls")
VEHICLES = ("deep_sea_vessel", "feeder", "barge", "train", "truck")
_VESSELS = ("deep_sea_vessel", "feeder")
_CARRIERS = {"deep_sea_vessel": "Deep-sea vessel", "feeder": "Feeder", "barge": "Barge", "train": "Train"}
_CALL_KINDS = {"deep_sea_vessel": "deep-sea", "feeder": "feeder", "barge": "barge", "train": "train"}
_CARGOES = {"standard": "standard", "empty": "standard", "reefer": "reefer", "dangerous_goods": "dangerous"}
_HEADINGS = (
    *("id", "weight", "length", "storage_requirement", "delivered_by", "picked_up_by"),
    *("delivered_by_vehicle", "delivered_by_truck", "picked_up_by_vehicle"),
)
_ARRIVAL, _DELIVERY, _PICKUP = "realized_arrival", "realized_container_delivery_time", "realized_container_pickup_time"


class VehicleTimes:
    """When each vehicle comes. Only a container for a ship must have its times; another's gaps are noted."""

    def __init__(self, tables: Mapping[Path, bytes], options: ListOptions, ending: str) -> None:
        self.gaps: list[str] = []
        self._ending = ending
        self._kinds = {path.stem.removesuffix("s") for path in tables}
        self._moments: dict[tuple[str, str, str], datetime | None] = {}  # by kind of vehicle, heading and id
        arrivals, pickups = [], []
        fleets: dict[str, list[dict[str, str]]] = {kind: [] for kind in _CARRIERS}
        for path, data in tables.items():
            kind = path.stem.removesuffix("s")
            heading = _DELIVERY if kind == "truck" else _ARRIVAL
            for row, record in _rows(path, data, ("id", heading), options.encoding):
                if kind in fleets:
                    fleets[kind].append(record)
                if record[heading]:  # a truck that only fetches has none
                    arrivals.append(((kind, heading, _id_text(record["id"])), record[heading], row))
                if record.get(_PICKUP):
                    pickups.append(((kind, _PICKUP, _id_text(record["id"])), record[_PICKUP], row))
        try:
            self._read(arrivals + pickups, options.dates)
        except YardError as error:
            self._read(arrivals, options.dates)
            self.gaps.append(str(error).rstrip("."))
        self._carriers = {
            (kind, call): carrier for kind, fleet in fleets.items() for call, carrier in self._calls(kind, fleet)
        }

    def _calls(self, kind: str, fleet: list[dict[str, str]]) -> Iterator[tuple[str, Carrier]]:
        """The export names no services, but it lists each one's calls in a row, and counts them from 1."""
        services, before = 0, None
        for record in sorted(fleet, key=lambda record: _id_text(record["id"]).zfill(20)):
            call = _id_text(record["id"])
            if not (when := self._moments.get((kind, _ARRIVAL, call))):
                continue
            name, capacity = _id_text(record.get("vehicle_name", "")), record.get("capacity_in_teu")
            if not before or name == "1" or when <= before[0] or capacity != before[1]:
                services += 1
            before = when, capacity
            service = f"{_CARRIERS[kind]} service {services}"
            yield call, Carrier(_call_name(kind, call), when, kind=_CALL_KINDS[kind], service=service)

    def carrier(self, kind: str, vehicle: str) -> Carrier | None:
        """None for a truck."""
        if kind == "truck":
            return None
        call = _id_text(vehicle)
        return self._carriers.get((kind, call)) or Carrier(_call_name(kind, call), kind=_CALL_KINDS[kind])

    def _read(self, entries: list[tuple[tuple[str, str, str], str, int]], dates: str | None) -> None:
        """Reads all tables' times as one column, so that they agree on the order of day and month, and on the zone."""
        if not entries:
            return
        keys, cells, rows = zip(*entries, strict=True)
        try:
            self._moments = dict(zip(keys, read_times(cells, rows, dates).moments, strict=True))
        except YardError as error:
            raise YardError(
                f"Cannot read the times in the vehicles' tables of this ConFlowGen export. {error}"
            ) from None

    def of(self, kind: str, heading: str, vehicle: str, needed: bool) -> datetime | None:
        if when := self._moments.get((kind, heading, _id_text(vehicle))):
            return when
        table = f"{kind}s{self._ending}"
        if kind in self._kinds:
            gap = f"{table} has no date for the id {quoted(vehicle)}"
        else:
            gap = f"it needs {table}, which is not in the folder"
        if needed:
            raise YardError(gap)
        self.gaps.append(gap)
        return None


def conflowgen_tables(path: Path) -> list[Path]:
    """The export's tables, if `path` is a ConFlowGen folder or its table of containers. Otherwise an empty list."""
    is_folder = os.path.isdir(path)
    folder = path if is_folder else path.parent
    found = {folder / f"containers{ending}": _vehicle_tables(folder, ending) for ending in ENDINGS}
    for table, vehicles in found.items():
        if (is_folder or table == path) and vehicles and os.path.isfile(table):
            note_input(table)
            if _has_heading(table, "picked_up_by"):
                return [table, *vehicles]
    if is_folder and not any(os.path.isfile(table) and os.path.getsize(table) for table in found):
        for table, vehicles in found.items():
            if any(_has_heading(vehicle, _ARRIVAL, _DELIVERY) for vehicle in vehicles):
                raise YardError(
                    f"The folder {named(folder)} has the vehicles' tables of a ConFlowGen export, "
                    f"but no {table.name} that lists the containers."
                )
    return []


def _vehicle_tables(folder: Path, ending: str) -> list[Path]:
    return [table for kind in VEHICLES if os.path.isfile(table := folder / f"{kind}s{ending}")]


def _has_heading(path: Path, *headings: str) -> bool:
    if path.suffix == ".csv":
        with file_errors("read", path), path.open("rb") as file:
            head = file.read(4000).replace(b"\0", b"").decode("latin-1")
    else:
        sheets = readings(path, read_bytes(path, MAX_MEGABYTES), None, "")
        head = ",".join(str(cell) for sheet in sheets for _, cells in sheet.head() for cell in cells)
    return any(heading in head.lower().replace(" ", "_") for heading in headings)


def read_conflowgen(files: Mapping[Path, bytes], options: ListOptions) -> ContainerList:
    (path, data), *vehicles = files.items()
    times = VehicleTimes(dict(vehicles), options, path.suffix)
    containers, bad, bad_landside = [], [], []
    for row, cells in _rows(path, data, _HEADINGS, options.encoding):
        try:
            containers.append(_container(row, cells, times))
        except YardError as error:
            # A row that no ship loads changes no plan, so it does not stop the reading.
            if cells["picked_up_by"].lower() in set(VEHICLES) - set(_VESSELS):
                bad_landside.append(f"row {row:,}: {error}")
            else:
                bad.append(f"row {row:,}: {error}")
    for_ships = [container for container in containers if not container.leaves_by]
    if bad and not (options.skip_bad and for_ships):
        advice = f" Mend that, or go on without them with {option('skip_bad', True)}." if for_ships else ""
        raise YardError(f"{plural(len(bad), 'row')} of {named(path)} cannot be read: {first_few(bad, '; ')}.{advice}")
    if not containers:
        raise YardError(f"No container in {named(path)} leaves by a deep-sea vessel or a feeder.")
    containers.sort(key=lambda container: (not container.arrival, container.arrival or datetime.min))
    calls = plural(len({container.vessel for container in for_ships}), "call")
    understood = [
        f"{plural(len(containers), 'container')}, read as a ConFlowGen export: {len(for_ships):,} for {calls}, "
        f"and {len(containers) - len(for_ships):,} for a truck, train or barge.",
        "Weights from 'weight', in t; container numbers from 'id'.",
        "Arrivals in the order in which their trucks, trains and vessels delivered them.",
    ]
    faults = {
        f"Left out {plural(len(bad), 'row')} that cannot be read": bad,
        f"Left out {plural(len(bad_landside), 'row')} for a truck, train or barge that cannot be read": bad_landside,
        "A container for a truck, train or barge lacks a time": list(dict.fromkeys(times.gaps)),
    }
    warnings = [with_cases(what, cases, "; ") for what, cases in faults.items() if cases]
    warnings += check_containers(containers, "t")
    odd = next((c.port for c in containers if c.port and not c.port.isascii()), None)
    if odd and path.suffix == ".csv" and decode(data, path, options.encoding).guessed:
        warnings.append(f"The encoding is a guess. If {quoted(odd)} looks wrong, set {option('encoding')}.")
    return ContainerList(containers, "t", understood, warnings)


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
    comes_by, leaves_by = _kind(cells, "delivered_by"), _kind(cells, "picked_up_by")
    if (storage := cells["storage_requirement"].lower()) not in _CARGOES:
        raise YardError(f"the storage requirement {quoted(storage)} is unknown")
    for_ship = leaves_by in _VESSELS
    heading, vehicle = (_DELIVERY, "delivered_by_truck") if comes_by == "truck" else (_ARRIVAL, "delivered_by_vehicle")
    length, order = _number(cells, "length", -1), cells.get("destination_sequence_id")
    container = Container(
        _id_text(cells["id"]),
        _number(cells, "weight", 0),
        row,
        arrival=times.of(comes_by, heading, cells[vehicle], needed=for_ship),
        length=int(length) if length > 0 else None,
        port=cells.get("destination_name") or None,
        cargo=_CARGOES[storage],
        port_order=int(_number(cells, "destination_sequence_id", 0)) if order else None,
        category=_category(comes_by, leaves_by),
        leaves_by=None if for_ship else leaves_by,
        yard=YardFacts(
            times.carrier(comes_by, cells[vehicle]),
            times.carrier(leaves_by, cells["picked_up_by_vehicle"]) or Carrier(),
        ),
    )
    if leaves_by == "truck":
        truck = cells.get("picked_up_by_truck")
        return container._replace(departure=times.of("truck", _PICKUP, truck, needed=False)) if truck else container
    call = _id_text(cells["picked_up_by_vehicle"])
    return container._replace(
        vessel=_call_name(leaves_by, call),
        vessel_time=times.of(leaves_by, _ARRIVAL, call, needed=for_ship),
    )


def _call_name(kind: str, call: str) -> str:
    return f"{_CARRIERS[kind]} {call}".strip()  # the names of vehicles repeat from service to service


def _category(comes_by: str, leaves_by: str) -> str:
    if leaves_by in _VESSELS:
        return "transhipment" if comes_by in _VESSELS else "export"
    return "import" if comes_by in _VESSELS else "storage"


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
