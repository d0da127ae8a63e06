"""The answer of `yard check` as data: a document, and a line for each container that is in the way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from yardcore.base.version import __version__
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.inputs.lists.cases import in_full
from yardcore.inputs.lists.omissions import as_records
from yardcore.reports.inventory import loading_cost
from yardcore.reports.money import NO_COSTS, Costs
from yardcore.studies.block_order import set_aside_records
from yardcore.studies.yard_order import iso_time, site_record
from yardcore.yard.check import LOADING_RULE, ShipCheck, check_ships
from yardcore.yard.situation import YardSituation
from yardcore.yard.standing import situation_at_start

FORMAT = 1


@dataclass(frozen=True)
class YardCheck:
    headings: ClassVar[tuple[str, ...]] = ("in_the_way_of", "container", "position", "vessel", "port", "length")

    inventory: Inventory
    known: YardSituation
    ships: Sequence[ShipCheck]  # those that have containers in the yard, in turn
    costs: Costs = NO_COSTS

    @classmethod
    def of(cls, inventory: Inventory, costs: Costs = NO_COSTS) -> "YardCheck":
        ships = [ship for ship in check_ships(inventory.traffic, inventory.site) if ship.containers]
        return cls(inventory, situation_at_start(inventory.traffic, inventory.site), ships, costs)

    def lines(self) -> Iterator[tuple[Any, ...]]:
        for ship in self.ships:
            for name, lot, _ in ship.in_the_way:
                yield ship.call.vessel, name, self._position(name), lot.vessel, lot.port, lot.length

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": __version__,
            "ships": [self._ship(ship) for ship in self.ships],
            **inventory_record(self.inventory, self.costs),
            "stacks": self._stacks(),
        }

    def _position(self, container: str) -> str:
        stay = self.known.stays[container]
        block, place = self.known.blocks[stay.block], (stay.bay, stay.stack)
        return block.plan.position(place, block.yard.stack(place).index(stay.box) + 1, stay.box.lot.length)

    def _stacks(self) -> Iterator[dict[str, Any]]:
        for block in self.known.blocks:
            for slot, bay in sorted(block.yard.bays.items()):
                for row, stack in enumerate(bay.stacks, 1):
                    if names := [box.name for box in stack]:
                        place = {"block": block.plan.name, "bay": slot, "row": row}
                        yield {**place, "containers": names, "positions": list(map(self._position, names))}

    def _ship(self, ship: ShipCheck) -> dict[str, Any]:
        plans = self.inventory.site.blocks
        return {
            "vessel": ship.call.vessel,
            "kind": ship.call.kind,
            "time": iso_time(ship.call.time),
            "containers": ship.containers,
            **loading_record(ship, self.costs),
            "bays": [
                {
                    "block": plans[bay.block].name,
                    "bay": bay.bay,
                    "bay_number": plans[bay.block].bay_number(bay.bay, bay.length),
                    "in_the_way": [box.name for box in bay.boxes],
                }
                for bay in ship.bays
            ],
        }


def loading_record(ship: ShipCheck, costs: Costs) -> dict[str, Any]:
    return {
        "in_the_way": len(ship.in_the_way),
        "rehandles": ship.rehandles,
        "seconds": ship.seconds,
        "delay_seconds": ship.delay_seconds,
        "rehandles_without_room": ship.without_room,
        **({"cost": round(loading_cost([ship], costs), 2)} if costs else {}),
    }


def inventory_record(inventory: Inventory, costs: Costs) -> dict[str, Any]:
    """What was read, and what the figures rest on."""
    return {
        "problems": [problem._asdict() for problem in inventory.problems],
        "inventory": inventory.title,
        "site": site_record(inventory.site),
        "start": iso_time(inventory.traffic.start),
        "loading_rule": LOADING_RULE,
        **({"costs": costs.as_dict()} if costs else {}),
        "understood": inventory.understood,
        "warnings": list(map(in_full, inventory.warnings)),
        "to_come": [booking.name for booking in inventory.traffic.bookings if not booking.position],
        "set_aside_containers": set_aside_records(inventory.traffic.set_aside),
        "left_out": as_records(inventory.left_out),
    }
