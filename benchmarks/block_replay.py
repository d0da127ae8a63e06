"""Replays a block's work order by the model's rules. It shares no code with the engine or with the list readers."""

import csv
from bisect import bisect_right
from collections import Counter
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple


class Cargo(NamedTuple):
    arrives: datetime
    sails: datetime
    order: tuple[Any, ...]  # within its ship's loading: lower is earlier
    length: int


def read_conflowgen(folder: Path, cuts: tuple[int, ...]) -> dict[str, Cargo]:
    """Reads the exports that a block can stack from a ConFlowGen folder, by their id."""

    def table(name: str) -> dict[str, dict[str, str]]:
        with (folder / f"{name}.csv").open(newline="") as file:
            return {row["id"]: row for row in csv.DictReader(file)}

    trucks, taken = table("trucks"), {}
    vehicles = table("deep_sea_vessels") | table("feeders") | table("trains") | table("barges")
    for name, row in table("containers").items():
        by_ship = row["picked_up_by"] in ("deep_sea_vessel", "feeder")
        if by_ship and row["storage_requirement"] in ("standard", "empty") and row["length"] != "-1":
            truck, vehicle, ship = (row[key].removesuffix(".0") for key in _CARRIERS)
            arrives = (
                trucks[truck]["realized_container_delivery_time"] if truck else vehicles[vehicle]["realized_arrival"]
            )
            length, group = int(row["length"]), bisect_right(cuts, 1000 * float(row["weight"]))
            order = (ship, -float(row["destination_sequence_id"] or 0), length, -group)
            times = datetime.fromisoformat(arrives), datetime.fromisoformat(vehicles[ship]["realized_arrival"])
            taken[name] = Cargo(*times, order, length)
    return {name: cargo for name, cargo in taken.items() if cargo.arrives <= cargo.sails}


_CARRIERS = ("delivered_by_truck", "delivered_by_vehicle", "picked_up_by_vehicle")


class Replay:
    """Replays a run. Raises AssertionError at the first illegal move or wrong total."""

    def __init__(self, cargo: dict[str, Cargo], block: str) -> None:
        self._cargo, (self._slots, self._width, self._tiers) = cargo, map(int, block.split("x"))
        self._bays: dict[int, list[list[str]]] = {}
        self._crane, self._time = (1, 0), datetime.min
        self._waiting = sorted(cargo, key=lambda name: cargo[name].arrives)[::-1]
        self._figures: dict[str, float] = Counter()  # type: ignore[assignment]

    def check(self, run: dict[str, Any]) -> None:
        for move in run["moves"]:
            self._apply(move["kind"], move["container"], move["from"], move["to"], datetime.fromisoformat(move["time"]))
        assert not self._bays, "containers were left behind"
        made = Counter(move["kind"] for move in run["moves"])
        counted = {
            **self._figures,
            "loaded": made["load"],
            "overflow": len(self._cargo) - made["place"],
            "rehandles": made["rehandle"],
            "remarshal": made["remarshal"],
            "preprocessing": made["first"] + made["park"] + made["return"] + made["later"],
            "containers": len(self._cargo) + run["set_aside"],
        }
        for name, value in counted.items():
            assert abs(run[name] - value) < 0.01, f"{name} is {value}, not {run[name]}"

    def _held(self, bay: int | None = None) -> list[str]:
        bays = self._bays.values() if bay is None else [self._bays.get(bay, [])]
        return [name for stacks in bays for stack in stacks for name in stack]

    def _has_room(self, bay: int, length: int) -> bool:
        if held := self._held(bay):
            return self._cargo[held[0]].length == length and len(held) <= (self._width - 1) * self._tiers
        used = {*self._bays, *(other + 1 for other in self._bays if self._cargo[self._held(other)[0]].length > 20)}
        wanted = {bay} if length == 20 else {bay, bay + 1}
        return (length == 20 or bay % 2 == 1) and all(1 <= slot <= self._slots for slot in wanted) and not wanted & used

    def _check_overflow(self, until: datetime, placed: str | None) -> None:
        """Checks that each container that arrived before `until`, and was not placed, had no place."""
        if placed:
            self._waiting.remove(placed)
        while self._waiting and self._cargo[self._waiting[-1]].arrives < until:
            name = self._waiting.pop()
            if self._cargo[name].arrives > self._time:  # at one moment, the order of arrivals and moves is not known
                free = (self._has_room(bay, self._cargo[name].length) for bay in range(1, self._slots + 1))
                assert not any(free), f"{name} overflowed, though it had a place"

    def _apply(self, kind: str, name: str, source: Any, target: Any, time: datetime) -> None:
        cargo, for_ship = self._cargo[name], kind in ("load", "rehandle")
        assert time >= self._time and (source is None, target is None) == (kind == "place", kind == "load")
        self._check_overflow(time, name if kind == "place" else None)
        if for_ship or time > self._time:
            held = [self._cargo[other] for other in self._held()]
            assert all(other.sails >= time for other in held), "a ship left without a container"
            assert not for_ship or any(other.sails == time for other in held), "no ship is waiting"
        if kind == "place":
            assert time == cargo.arrives
        if kind == "load":
            assert time == cargo.sails
            assert cargo.order == min(other.order for other in held if other.order[0] == cargo.order[0]), "out of order"
        assert kind == "remarshal" or not (source and target) or source[0] == target[0], "it left its bay"
        if target:
            assert (source and source[0] == target[0] and source != target) or self._has_room(target[0], cargo.length)
            stack = self._bays.setdefault(target[0], [[] for _ in range(self._width)])[target[1] - 1]
            assert target[1] > 0 and len(stack) < self._tiers
            stack.append(name)
        if source:
            assert self._bays[source[0]][source[1] - 1].pop() == name, f"{name} was not on top"
            if not self._held(source[0]):
                del self._bays[source[0]]

        seconds = 30.0
        for bay, row in (source or (target[0], 0), target or (source[0], 0)):
            seconds += 1.2 * abs(row - self._crane[1])
            if bay != self._crane[0]:
                seconds += 40 + 3.5 * abs(bay - self._crane[0])
            self._crane = bay, row
        self._figures["ship_seconds" if for_ship else "gate_seconds"] += seconds
        self._time = time
