"""Where each arriving container should go, by the planner's rule, from a yard as it stands."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from yardcore.block.flow import Booking
from yardcore.block.ground import slots_for
from yardcore.block.moves import BlockMove, Place
from yardcore.model.moves import Kind
from yardcore.yard.ledger import Ledger
from yardcore.yard.site import STANDARD, BlockPlan, Site
from yardcore.yard.situation import BlockState, Stay, YardSituation
from yardcore.yard.standing import fill_blocks
from yardcore.yard.strategies.planner.places import rank_places
from yardcore.yard.strategies.planner.stacking import StackPricer
from yardcore.yard.strategies.planner.survey import Surveyor
from yardcore.yard.strategies.planner.weights import tuned_factors
from yardcore.yard.traffic import Traffic

_AT_NO_BAY = (0, 0)


class AdvisedPlace(NamedTuple):
    block: BlockPlan
    to: Place
    tier: int
    position: str  # as the user's file spells it
    why: str
    in_the_way: bool  # of a container that a call takes earlier


class PlaceAdvice(NamedTuple):
    booking: Booking
    best: AdvisedPlace | None = None
    otherwise: AdvisedPlace | None = None
    refusal: str = ""  # why it has no place


@dataclass(frozen=True)
class _PartlyClosedPlan(BlockPlan):
    closed: frozenset[int] = frozenset()  # slots

    def takes(self, cargo: str, bay: int, length: int) -> bool:
        return self.closed.isdisjoint(range(bay, bay + slots_for(length))) and super().takes(cargo, bay, length)


def advise_places(
    site: Site, traffic: Traffic, arrivals: Sequence[Booking], closed_bays: Collection[tuple[str, int]] = ()
) -> list[PlaceAdvice]:
    """For each arrival in turn, supposing that those before it went to their best places.

    The arrivals are not among the traffic's bookings, but their vessels are among its calls.
    """
    adviser = _PlaceAdviser(site, replace(traffic, bookings=(*traffic.bookings, *arrivals)), closed_bays)
    return [adviser.advise(len(traffic.bookings) + number) for number in range(len(arrivals))]


class _PlaceAdviser:
    def __init__(self, site: Site, traffic: Traffic, closed_bays: Collection[tuple[str, int]]) -> None:
        assert traffic.start
        self._site, self._has_closed_bays = site, bool(closed_bays)
        plans = tuple(_closed(plan, traffic, closed_bays) for plan in site.blocks)
        self._known = YardSituation.of_empty_yard(replace(site, blocks=plans), traffic.calls)
        self._known.time = traffic.start
        self._ledger, self._surveyor = Ledger(traffic, self._known), Surveyor(self._known)
        fill_blocks(self._known.blocks, self._ledger.arrive_standing())
        # An inventory does not say where the cranes are, so their way to a bay cannot count.
        self._factors = tuned_factors()._replace(from_truck=0, from_deep_sea=0, from_other_call=0)
        for block in self._known.blocks:
            block.history.amend(block.yard._replace(crane=_AT_NO_BAY))

    def advise(self, number: int) -> PlaceAdvice:
        booking, known = self._ledger.bookings[number], self._known
        if not self._site.takes(booking.cargo):
            return PlaceAdvice(booking, refusal=f"No slots are set apart for {booking.cargo} cargo.")
        if not (stay := self._ledger.arrive(number)):
            return PlaceAdvice(booking, refusal="It is in the yard already.")
        known.time = max(known.time, booking.arrival)
        if not (ranked := rank_places(known, stay, 2, self._factors, self._surveyor)):
            self._ledger.leave(stay)
            return PlaceAdvice(booking, refusal=self._no_room(booking))
        best, *others = [
            self._described(stay, known.blocks[place.block], (place.bay, place.stack), place.bay_reason)
            for place in ranked
        ]
        block = known.blocks[ranked[0].block]
        otherwise = others[0] if others else self._other_stack(stay, block, best.to)
        self._set_down(stay, block, best.to)
        return PlaceAdvice(booking, best, otherwise)

    def _no_room(self, booking: Booking) -> str:
        among = "" if booking.cargo == STANDARD else f" in the {booking.cargo} slots"
        apart = ", apart from the bays in doubt" if self._has_closed_bays else ""
        return f"No bay of {booking.length} ft has room{among}, and there is no free ground for one{apart}."

    def _described(self, stay: Stay, block: BlockState, to: Place, bay_reason: str) -> AdvisedPlace:
        lot, plan = stay.box.lot, self._site.blocks[block.number]
        pile = self._surveyor.bay(block, to[0]).piles[to[1] - 1]
        why = f"{bay_reason} {StackPricer(self._surveyor, self._factors, lot).reason(pile)}"
        tier = pile.height + 1
        return AdvisedPlace(plan, to, tier, plan.position(to, tier, lot.length), why, pile.first_turn < lot.turn)

    def _other_stack(self, stay: Stay, block: BlockState, best: Place) -> AdvisedPlace | None:
        bay, taken = best
        survey = self._surveyor.bay(block, bay)
        if not (usable := [stack for stack in survey.usable if stack != taken]):
            return None
        _, stack = StackPricer(self._surveyor, self._factors, stay.box.lot).best(survey.piles, usable)
        return self._described(stay, block, (bay, stack), "It is the next best stack of the same bay.")

    def _set_down(self, stay: Stay, block: BlockState, to: Place) -> None:
        bays = block.yard.bays_after(BlockMove(Kind.PLACE, stay.box, None, to))
        block.history.amend(block.yard._replace(bays=bays))
        stay.block, (stay.bay, stay.stack) = block.number, to
        block.containers += 1
        block.note_change(stay.bay, stay.box.lot.length)


def _closed(plan: BlockPlan, traffic: Traffic, closed_bays: Collection[tuple[str, int]]) -> BlockPlan:
    """What was left out of a bay in doubt may be long, so the next slot is closed too, unless a bay begins there."""
    if not (firsts := {slot for name, slot in closed_bays if name == plan.name}):
        return plan
    begun = {booking.position[:2] for booking in traffic.bookings if booking.position}
    seconds = {slot + 1 for slot in firsts if (plan.name, slot + 1) not in begun}
    return _PartlyClosedPlan(plan.name, plan.ground, plan.zones, plan.spelling, frozenset(firsts | seconds))
