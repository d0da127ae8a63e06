"""Choosing a parcel's bay: near its neighbours in the loading order, with room for all of it, on little ground."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import sqrt
from typing import NamedTuple

from yardcore.block.ground import partner
from yardcore.block.strategies.planner.parcels import Parcel
from yardcore.block.strategies.planner.weights import CostFactors
from yardcore.block.strategy import BlockSituation


class BayOption(NamedTuple):
    cost: float
    bay: int
    neighbours: tuple[int, ...]  # the bays that the crane comes from and goes on to, as far as they are known


class BayChooser:
    """Prices every bay for one parcel."""

    def __init__(
        self, now: BlockSituation, parcel: Parcel, parcels: Mapping[int, Sequence[Parcel]], w: CostFactors
    ) -> None:
        self._now, self._parcel, self._w = now, parcel, w
        self._expected: dict[int, list[Parcel]] = defaultdict(list)  # by bay: the others that still expect containers
        for other in (other for own in parcels.values() for other in own if other.home and other.left):
            if other is not parcel:
                self._expected[other.home or 0].append(other)
        self._to_come_by_bay = {bay: sum(other.left for other in expected) for bay, expected in self._expected.items()}

        order = parcels[parcel.lot.call]
        place = order.index(parcel)
        sides = (order[:place][::-1], order[place + 1 :])
        self._neighbours = tuple(home for side in sides if (home := next((p.home for p in side if p.home), None)))
        self._next_door = [side[0].home for side in sides if side]
        self._free_pairs = max(len(now.yard.free_ground(40)), 1)

    def best(self, may_open: bool) -> BayOption:
        yard, length = self._now.yard, self._parcel.lot.length
        bays = yard.bays_with_room(length)
        if may_open or not bays:
            bays += yard.free_ground(length)
        # Crowding is the slowest to work out, and can only add.
        best = BayOption(float("inf"), 0, self._neighbours)
        for least, bay in sorted((self._travel(bay) + self._ground(bay), bay) for bay in bays):
            if least >= best.cost:
                break
            best = min(best, BayOption(least + self._crowding(bay), bay, self._neighbours))
        return best

    def _travel(self, bay: int) -> float:
        crane, w = self._now.crane, self._w
        for_ship = sum(crane.slot * abs(bay - other) for other in self._neighbours)
        for_ship -= crane.gantry * self._next_door.count(bay)
        to_come = sum(self._to_come_by_bay.values())
        away = (
            sum(count * abs(bay - other) for other, count in self._to_come_by_bay.items()) / to_come if to_come else bay
        )
        return w.ship * for_ship + w.centre * self._parcel.left * crane.slot * away

    def _ground(self, bay: int) -> float:
        yard, w, lot = self._now.yard, self._w, self._parcel.lot
        if bay in yard.bays:
            return w.lingering * max(lot.call - max(box.lot.call for box in yard.bays[bay].boxes), 0)
        cost = w.opening + w.lingering * (lot.call - self._now.next_call)
        if lot.length == 20 and not yard.is_free(partner(bay)):
            return cost / 2
        return cost + w.scarcity / self._free_pairs + (w.splitting if lot.length == 20 else 0)

    def _crowding(self, bay: int) -> float:
        """What the parcel adds to the containers that will find no room, and to the lots that must share stacks."""
        yard, parcel, w = self._now.yard, self._parcel, self._w
        lots = [box.lot for box in yard.bays[bay].boxes] if bay in yard.bays else []
        here, expected = Counter(lot.call for lot in lots), self._expected[bay]
        excess = self._excess(here, [*expected, parcel]) - self._excess(here, expected)
        sharing = {*lots, *(lot for other in expected for lot in other.to_come)} - parcel.to_come.keys()
        return w.crowding * excess + w.mixing * len(sharing) * len(parcel.to_come)

    def _excess(self, here: Mapping[int, int], parcels: Sequence[Parcel]) -> float:
        """The most containers too many that a bay can expect. It is at its fullest just before one of its ships."""
        now, w, worst = self._now, self._w, 0.0
        for call in {*here, *(parcel.lot.call for parcel in parcels)}:
            waited = now.seconds_until(call) + 1
            present, coming, unsure = sum(count for other, count in here.items() if other >= call), 0.0, 0.0
            for parcel in parcels:
                if parcel.lot.call >= call:
                    share = min(waited / (now.seconds_until(parcel.lot.call) + 1), 1) ** w.pace
                    coming += parcel.left * share
                    unsure += parcel.left * share * (1 - share)
            worst = max(worst, present + coming + w.margin * sqrt(unsure) - now.yard.ground.shape.capacity)
        return worst
