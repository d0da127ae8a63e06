"""The planner's answers: for an arrival, between two events, before a call and for a waiting ship."""

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from itertools import groupby

from yardcore.base.words import listing, plural
from yardcore.block.flow import Box, Lot
from yardcore.block.moves import BlockMove
from yardcore.block.stacking import load_from_bay, stack_by_the_paper
from yardcore.block.strategies.planner.forecast import Forecast
from yardcore.block.strategies.planner.gathering import gather
from yardcore.block.strategies.planner.ground import is_time_to_share, share_ground
from yardcore.block.strategies.planner.homes import BayChooser
from yardcore.block.strategies.planner.parcels import Parcel, cut_into_parcels
from yardcore.block.strategies.planner.route import route
from yardcore.block.strategies.planner.usual_shares import UsualShares
from yardcore.block.strategies.planner.weights import CostFactors, tuned_weights
from yardcore.block.strategy import BlockSituation
from yardcore.block.yard import Yard

FEW_PAIRS = 3  # with more free pairs of slots, nobody need share the ground out
FORECAST_EVERY = 10


class Planner:
    def __init__(self, weights: CostFactors | None = None) -> None:
        self._factors = weights or tuned_weights()
        self._parcels: dict[int, list[Parcel]] = {}  # of the calls that have had a container and not yet left
        self._lots: dict[int, list[Lot]] = {}
        self._forecast, self._arrivals = Forecast(self._lots), 0
        self._forecast_at: object = None
        self._usual: UsualShares | None = None
        self._latest_quotas: dict[int, int] | None = None

    def take(self, now: BlockSituation) -> list[BlockMove]:
        box, parcel = now.box, self._note_arrival(now, now.box)
        if parcel.home is None or parcel.home not in now.yard.bays_with_room(box.lot.length):
            why = self._find_home(now, parcel)
        else:
            why = f"Bay {parcel.home} keeps {_named(parcel)} together."
        parcel.count_arrival(box.lot)
        moves = stack_by_the_paper(now.yard, parcel.home or 0, box, self._dig_limit(now))
        return [move if move.source else move._replace(reason=f"{why} {move.reason}") for move in moves]

    def _note_arrival(self, now: BlockSituation, box: Box) -> Parcel:
        self._usual = self._usual or UsualShares(now.yard.ground)
        self._usual.note_arrival(box)
        self._forecast.note_arrival(now, box.lot.call)
        self._arrivals += 1
        return self._parcel_of(now, box.lot)

    def _parcel_of(self, now: BlockSituation, lot: Lot) -> Parcel:
        if not self._lots or lot not in self._lots.get(lot.call, ()):  # on a clock, bookings change
            self._lots |= {call: list(lots) for call, lots in groupby(now.to_come, key=lambda lot: lot.call)}
        if not any(parcel.to_come.get(lot) for parcel in self._parcels.get(lot.call, ())):
            booked = {other: now.to_come[other] for other in self._lots[lot.call]}
            booked[lot] += 1  # the one at the gate
            most = max(int(min(self._factors.parcel_share, 1) * now.yard.ground.shape.capacity), 1)
            self._parcels |= cut_into_parcels(booked, most)
        holders = [parcel for parcel in self._parcels[lot.call] if parcel.to_come.get(lot)]
        # A parcel that has a bay with room comes first, so that no ground is opened before it must be.
        return min(holders, key=lambda parcel: parcel.home not in now.yard.bays_with_room(lot.length))

    def _find_home(self, now: BlockSituation, parcel: Parcel) -> str:
        opening = f"Bay {parcel.home} has no room for" if parcel.home else "It is the first of"
        option = BayChooser(now, parcel, self._parcels, self._factors).best(self._may_open(now))
        parcel.home = option.bay
        ground = "which has room for them" if option.bay in now.yard.bays else "on free ground"
        others = sorted(set(option.neighbours) - {option.bay})
        near = f" The ship's crane comes from or goes on to bay {listing(others)}." if others else ""
        opening += f" {plural(parcel.left, 'container')} of {_named(parcel)}."
        return f"{opening} They go to bay {option.bay}, {ground}.{near}"

    def _may_open(self, now: BlockSituation) -> bool:
        length = now.box.lot.length
        quotas = self._quotas(now) if _may_be_tight(now.yard, now) else None
        return not quotas or sum(bay.length == length for bay in now.yard.bays.values()) < quotas[length]

    def _dig_limit(self, now: BlockSituation) -> int:
        """A dig pays if its moves cost less than a container in the way."""
        return int(self._factors.blocker / max(now.crane.pick + 4 * now.crane.row, 1))

    def prepare(self, now: BlockSituation) -> Iterator[BlockMove]:
        return gather(now.yard, now.next_call, now.crane, self._factors, self._dig_limit(now))

    def tidy(self, now: BlockSituation) -> Iterator[BlockMove]:
        if now.turned_away:
            self._note_arrival(now, now.turned_away).count_arrival(now.turned_away.lot)
        yard = now.yard
        while is_time_to_share(yard) and _may_be_tight(yard, now):
            expected = {p.lot.length for own in self._parcels.values() for p in own if p.left}
            moves = share_ground(yard, self._quotas(now._replace(yard=yard)), expected, self._dig_limit(now))
            if not moves:
                break
            yard = reduce(type(yard).apply, moves, yard)
            yield from moves

    def _quotas(self, now: BlockSituation) -> dict[int, int] | None:
        """Worked out again only after a call, or a few arrivals."""
        usual = self._usual.bays if self._usual else Counter()
        moment = now.next_call, self._arrivals // FORECAST_EVERY, usual
        if moment != self._forecast_at:
            self._forecast_at, self._latest_quotas = moment, self._forecast.quotas(now, usual)
        return self._latest_quotas

    def load(self, now: BlockSituation) -> Iterator[BlockMove]:
        yard = now.yard
        self._parcels.pop(now.next_call, None)
        self._forecast.note_call(now.next_call)
        if self._usual:
            self._usual.note_call(now.next_call)
        for bay, lot in route(yard, now.next_call, now.crane, yard.crane[0])[1]:
            why_here = f"Bay {bay} is next on the shortest way through this ship's bays. "
            for move in load_from_bay(yard, bay, lot, why_here if bay != yard.crane[0] else ""):
                yard = yard.apply(move)
                yield move


def _may_be_tight(yard: Yard, now: BlockSituation) -> bool:
    """Until the first ship, free ground says nothing: the block is still filling."""
    return not now.next_call or len(yard.free_ground(40)) <= FEW_PAIRS


def _named(parcel: Parcel) -> str:
    lot = parcel.lot
    port = f" for {lot.port}" if lot.port else ""
    return f"{lot.vessel}'s {lot.length} ft{port}"
