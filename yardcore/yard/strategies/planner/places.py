"""Ranks the places for one container, by the crane's time now and when it leaves, and by the ground that it takes."""

from bisect import insort
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from yardcore.block.ground import partner
from yardcore.yard.situation import NO_CALL, BlockState, Stay, YardSituation
from yardcore.yard.strategies.planner.stacking import StackPricer
from yardcore.yard.strategies.planner.survey import BaySurvey, Pile, Surveyor
from yardcore.yard.strategies.planner.weights import YardFactors, tuned_factors

BLOCKS_TRIED = 2  # the most promising ones, of those that have room to spare
NEW_BAYS_TRIED = 2  # in each block
LAST_PAIRS = 2  # of free slots in a block. They are kept for a length that has no room elsewhere.
LAST_GROUND_COST = 1000  # more than sharing a bay costs
JOB_SECONDS = 60  # about what a job in a crane's queue takes


class RankedPlace(NamedTuple):
    block: int  # its place among the blocks
    bay: int
    stack: int
    cost: float  # in crane seconds, weighted by who waits; only the differences mean anything
    reason: str
    bay_reason: str  # the part of the reason that holds for any stack of the bay


def rank_places(
    known: YardSituation,
    stay: Stay,
    count: int = 2,
    factors: YardFactors | None = None,
    surveyor: Surveyor | None = None,
) -> list[RankedPlace]:
    """Up to `count` places for a container that has no bay yet, the best first, and each in a bay of its own.

    There are none if the yard has no room for it. Nothing is changed, and a larger count gives the same first place.
    A `surveyor` of this situation saves time over many calls.
    """
    return _PlaceSearch(surveyor or Surveyor(known), factors or tuned_factors(), stay).best(count)


class _PlaceSearch:
    def __init__(self, surveyor: Surveyor, factors: YardFactors, stay: Stay) -> None:
        self.surveyor, self.factors, self.stay = surveyor, factors, stay
        self.known, self.lot = surveyor.known, stay.box.lot
        self.pricer = StackPricer(surveyor, factors, self.lot)
        self.way_in = self._by_carrier(stay.came_by, factors.from_deep_sea, factors.from_other_call, factors.from_truck)
        self.way_out = self._by_carrier(self.lot.call, factors.to_deep_sea, factors.to_other_call, factors.to_truck)
        self.lot_bays: set[tuple[int, int]] = set()
        self.parcel_bays: dict[int, Counter[int]] = {}  # by block: how many of its parcel each bay has
        if self.lot.call != NO_CALL:
            self._find_parcel()

    def best(self, count: int) -> list[RankedPlace]:
        # The stacks are dear to price, so the bays are taken in order, until the bay alone costs too much.
        offers = [
            (block_cost + cost, block.number, bay)
            for block_cost, block in self._promising_blocks()
            for cost, bay in self._bay_costs(block)
        ]
        found: list[tuple[float, int, int, int, Pile]] = []
        for cost, number, bay in sorted(offers):
            if len(found) >= count and cost > found[count - 1][0]:
                break
            block = self.known.blocks[number]
            survey = self.surveyor.bay(block, bay)
            piles, usable = self._once_placed(block, bay, survey)
            stack_cost, stack = self.pricer.best(piles, usable)
            insort(
                found, (cost + stack_cost + self._intrusion(block, bay, survey), number, bay, stack, piles[stack - 1])
            )
        places = []
        for cost, number, bay, stack, pile in found[:count]:
            why = self._reason(self.known.blocks[number], bay)
            places.append(RankedPlace(number, bay, stack, cost, f"{why} {self.pricer.reason(pile)}", why))
        return places

    def _by_carrier(self, call: int | None, deep_sea: float, other_call: float, truck: float) -> float:
        if call is None or call == NO_CALL:
            return truck
        return deep_sea if self.known.calls[call].call.kind == "deep-sea" else other_call

    def _find_parcel(self) -> None:
        for lot, stays in self.known.calls[self.lot.call].here.items():
            if lot.port == self.lot.port and lot.length == self.lot.length:
                spots = [(other.block, other.bay) for other in stays.values() if other.bay and other is not self.stay]
                if lot.turn == self.lot.turn:
                    self.lot_bays.update(spots)
                for block, bay in spots:
                    if block not in self.parcel_bays:
                        self.parcel_bays[block] = Counter()
                    self.parcel_bays[block][bay] += 1

    def _promising_blocks(self) -> list[tuple[float, BlockState]]:
        factors, now, length = self.factors, self.known.time, self.lot.length
        parcel_size = sum(bays.total() for bays in self.parcel_bays.values())
        change_of_bay, priced = self.known.site.crane.gantry, []
        for block in self.known.blocks:
            work = JOB_SECONDS * float(len(block.queue))
            if block.busy_until:
                work += (block.busy_until - now).total_seconds()
            cost = factors.queue * work + factors.fill * (block.containers / block.plan.ground.capacity) ** 2
            saving = 0.0  # that its bays may offer
            if bays := self.parcel_bays.get(block.number):
                cost += factors.spread * bays.total() / parcel_size
                if any(block.room(bay) > 0 for bay in bays):
                    saving += self.way_out * change_of_bay + factors.opening
            crane_bay = block.yard.crane[0]
            if block.lengths.get(crane_bay) == length and block.room(crane_bay) > 0:
                saving += self.way_in * change_of_bay
            priced.append((cost - saving, block.number, cost))
        chosen, with_room = [], 0
        for _, number, cost in sorted(priced):
            block = self.known.blocks[number]
            if block.has_place_for(self.stay):
                chosen.append((cost, block))
                if self._free_pairs(block) > LAST_PAIRS or block.bays_with_room(length, self.stay.cargo):
                    with_room += 1
                if with_room == BLOCKS_TRIED:
                    break
        return chosen

    def _free_pairs(self, block: BlockState) -> int:
        return len(block.free_ground(40, self.stay.cargo))

    def _bay_costs(self, block: BlockState) -> Iterator[tuple[float, int]]:
        """Of each bay with room, and of the best free ground."""
        factors, lot, ground = self.factors, self.lot, block.plan.ground
        capacity, standing = ground.shape.capacity, block.yard.bays
        stops = [block.yard.crane[0], *block.kept]  # where the crane is, or must go anyway
        parcel = self.parcel_bays.get(block.number, Counter())
        wanted = min(self.pricer.to_come, capacity)
        crane, middle = self.known.site.crane, ground.slots / 2
        home = min(parcel, key=lambda bay: (-parcel[bay], bay), default=middle)

        off_centre = factors.import_off_centre if lot.call == NO_CALL else factors.off_centre

        def travel(bay: int) -> float:
            cost = off_centre * abs(bay - middle)
            if bay not in stops:
                cost += self.way_in * (crane.gantry + crane.slot * min([abs(bay - stop) for stop in stops]))
            if (block.number, bay) in self.lot_bays:
                return cost
            fetching = self.way_out * (crane.gantry + crane.slot * abs(bay - home))
            if bay in parcel:
                fetching *= min(factors.other_lot * (1 + 1 / parcel[bay]), 1)
            return cost + fetching

        for bay, length in block.lengths.items():
            if length != lot.length:
                continue
            filled = standing[bay].filled if bay in standing else 0
            kept = block.kept.get(bay, ())
            room = capacity - filled - len(kept)
            if room <= 0 or not block.plan.takes(self.stay.cargo, bay, length):
                continue
            survey = self.surveyor.bay(block, bay)
            alike = survey.calls.get(lot.call, 0)
            if kept:
                alike += sum(other.box.lot.call == lot.call for other in kept)
            cost = travel(bay) + factors.mixing * (1 - alike / (capacity - room))
            if not alike:
                cost += factors.lingering * max(self.pricer.day - max(survey.last_day, self.pricer.today), 0)
            if room < wanted and bay not in parcel:
                cost += factors.cramped * (1 - room / wanted)
            yield cost, bay

        if free := block.free_ground(lot.length, self.stay.cargo):
            opening = factors.opening + factors.scarcity / max(self._free_pairs(block), 1)
            splitting = factors.splitting
            if self._free_pairs(block) <= LAST_PAIRS:
                opening, splitting = opening + LAST_GROUND_COST, LAST_GROUND_COST
            # Ground beyond these costs more in every way.
            low, high = min(*stops, home, middle), max(*stops, home, middle)
            near = [slot for slot in free if low <= slot <= high]
            near += [slot for slot in free if slot < low][-NEW_BAYS_TRIED:]
            near += [slot for slot in free if slot > high][:NEW_BAYS_TRIED]
            halves = [slot for slot in free if not block.is_free(partner(slot))] if lot.length == 20 else free
            costs = []
            for slot in {*near, *halves} if lot.length == 20 else near:
                costs.append((opening + travel(slot) + (0 if slot in halves else splitting), slot))
            yield from sorted(costs)[:NEW_BAYS_TRIED]

    def _once_placed(self, block: BlockState, bay: int, survey: BaySurvey) -> tuple[list[Pile], list[int]]:
        """A bay's stacks, and the usable ones, after the containers that wait for it have been placed."""
        piles, usable = survey.piles, survey.usable
        for waiting in block.kept.get(bay, ()):
            lot, piles = waiting.box.lot, list(piles)
            _, stack = StackPricer(self.surveyor, self.factors, lot).best(piles, usable)
            piles[stack - 1] = piles[stack - 1].under(lot, self.surveyor.day(lot))
            usable = self.known.site.usable_stacks([pile.height for pile in piles], block.plan.ground.shape.tiers)
        return piles, usable

    def _intrusion(self, block: BlockState, bay: int, survey: BaySurvey) -> float:
        """For taking room from the bookings of the bay's largest parcel, if that is for a deep-sea ship."""
        if not survey.parcels or bay in self.parcel_bays.get(block.number, ()):
            return 0
        call, port = max(survey.parcels, key=survey.parcels.__getitem__)
        if call == NO_CALL or self.known.calls[call].call.kind != "deep-sea":
            return 0
        booked = self.known.calls[call].to_come.items()
        to_come = sum([count for lot, count in booked if lot.port == port and lot.length == self.lot.length])
        return self.factors.intruding * min(to_come / block.room(bay), 1)

    def _reason(self, block: BlockState, bay: int) -> str:
        lot = self.lot
        if bay not in block.lengths:
            if self.pricer.to_come:
                return f"It opens a bay, with {self.pricer.to_come} more like it booked on {lot.vessel}."
            return "It opens a bay, which costs less than sharing one."
        if (block.number, bay) in self.lot_bays:
            return f"It joins others for {lot.vessel} that load with it."
        if bay in self.parcel_bays.get(block.number, ()):
            return f"It joins others for {lot.vessel} and the same port."
        if bay == block.yard.crane[0]:
            return "The crane is at this bay already."
        if bay in block.kept:
            return "The crane must come to this bay anyway."
        if lot.call in self.surveyor.bay(block, bay).calls:
            return (
                "It joins others that leave by truck." if lot.call == NO_CALL else f"It joins others for {lot.vessel}."
            )
        return "It shares the bay where travel and digging should cost least."
