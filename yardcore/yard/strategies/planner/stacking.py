"""What it costs to set one container on a stack."""

from collections.abc import Iterable, Sequence
from math import exp

from yardcore.block.flow import Lot
from yardcore.yard.situation import NO_CALL
from yardcore.yard.strategies.planner.survey import Pile, Surveyor, day_of
from yardcore.yard.strategies.planner.weights import YardFactors

MUCH_LATER_DAYS = 7
UNLIKELY = 0.25  # a chance of being in the way that a reason calls small


class StackPricer:
    """For a container of one lot, at this moment."""

    def __init__(self, surveyor: Surveyor, factors: YardFactors, lot: Lot) -> None:
        known = surveyor.known
        self.lot, self._factors, self.today = lot, factors, day_of(known.time)
        self.by_truck = lot.call == NO_CALL
        self.day = self.today + factors.dwell_days if self.by_truck else max(surveyor.day(lot), self.today)
        booked = () if self.by_truck else known.calls[lot.call].to_come.items()
        parcel = [(other.turn, n) for other, n in booked if other.port == lot.port and other.length == lot.length]
        self.to_come = sum(count for _, count in parcel)  # of its parcel
        self._later = [(turn, count) for turn, count in parcel if turn > lot.turn]

    def risk(self, pile: Pile) -> float:
        """The chance that something in the stack leaves before it. A truck is as likely to come on any day."""
        dwell = self._factors.dwell_days
        if self.by_truck:
            rivals = pile.for_trucks + 1
            days = max(pile.first_day - self.today, 0)
            return 1 - (1 - exp(-rivals * days / dwell)) / rivals
        if pile.first_turn < self.lot.turn:
            return 1
        return 1 - exp(-pile.for_trucks * (self.day - self.today) / dwell) if pile.for_trucks else 0

    def cost(self, pile: Pile) -> float:
        factors = self._factors
        if not pile.height:
            return factors.empty_stack + self._shut_out(pile)
        risk = self.risk(pile)
        if pile.first_call == NO_CALL:
            return risk * (factors.import_blocker if self.by_truck else factors.blocker)
        if pile.first_turn == self.lot.turn:
            return risk * factors.blocker
        # A container that is in the way does least harm on what leaves at about the same time.
        gap = min(abs(pile.first_day - self.day) / MUCH_LATER_DAYS, 1)
        return risk * factors.blocker + factors.loose_fit * (1 + gap) / 2 + self._shut_out(pile)

    def best(self, piles: Sequence[Pile], usable: Iterable[int]) -> tuple[float, int]:
        """The cost and the number of the cheapest stack. Among equals it is the nearest to the trucks' lane."""
        return min([(self.cost(piles[stack - 1]), stack) for stack in usable])

    def reason(self, pile: Pile) -> str:
        if not pile.height:
            return "The stack is empty."
        risk = self.risk(pile)
        if risk == 0:
            return "Nothing under it leaves earlier."
        if not self.by_truck and pile.first_turn < self.lot.turn:
            return "It is in the way of a container that leaves earlier."
        if risk < UNLIKELY:
            return "It will probably leave before what is under it."
        return "It may be in the way, since nobody knows when a truck will come."

    def _shut_out(self, pile: Pile) -> float:
        """For the bookings of its parcel that could have gone on this stack, and would now be in its way."""
        if not self._later:
            return 0
        shut_out = sum([count for turn, count in self._later if turn <= pile.first_turn])
        return self._factors.shutting_out * shut_out / (self.to_come + 1)
