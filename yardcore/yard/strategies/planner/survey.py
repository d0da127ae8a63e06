"""What the planner needs to know of each bay and stack, worked out once for as long as the bay does not change."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from math import inf
from typing import NamedTuple

from yardcore.block.flow import Box, Lot
from yardcore.block.stacks import Stacks
from yardcore.yard.situation import LAST_TURN, NO_CALL, BlockState, YardSituation

Parcel = tuple[int, str]  # a call and a port. Within a bay, all have one length.


def day_of(time: datetime) -> float:
    return (time - datetime.min).total_seconds() / 86_400


class Pile(NamedTuple):
    """A stack, as it matters to a container that is set on it."""

    height: int = 0
    for_trucks: int = 0  # how many of its containers leave by truck
    first_turn: int = LAST_TURN  # of the others, the one that leaves first
    first_day: float = inf
    first_call: int = NO_CALL

    def under(self, lot: Lot, day: float) -> "Pile":
        """With one more container on it, whose call is expected on that day."""
        height, for_trucks, first_turn, first_day, first_call = self
        if lot.call == NO_CALL:
            return Pile(height + 1, for_trucks + 1, first_turn, first_day, first_call)
        if lot.turn < first_turn:
            return Pile(height + 1, for_trucks, lot.turn, day, lot.call)
        return Pile(height + 1, for_trucks, first_turn, first_day, first_call)


class BaySurvey(NamedTuple):
    stacks: Stacks
    piles: list[Pile]
    below_top: list[Pile]  # each stack without its top container
    usable: list[int]  # the stacks, from 1, that may take a container from outside
    parcels: Counter[Parcel]
    calls: Counter[int]
    last_day: float  # on which a call takes something from it
    first_buried_day: float  # on which a call takes something that is not on top


class Surveyor:
    """A cache for one situation. A surprise renews the bays that it touches, so their surveys are renewed too."""

    def __init__(self, known: YardSituation) -> None:
        self.known = known
        self._bays: list[dict[int, BaySurvey]] = [{} for _ in known.blocks]
        self._empty: dict[int, BaySurvey] = {}
        self._days: dict[int, float] = {}  # by turn, which changes whenever its call's time does

    def day(self, lot: Lot) -> float:
        """When its call is expected. That may have passed."""
        if lot.turn not in self._days:
            self._days[lot.turn] = inf if lot.call == NO_CALL else day_of(self.known.calls[lot.call].call.time)
        return self._days[lot.turn]

    def pile(self, boxes: Sequence[Box]) -> Pile:
        pile = Pile()
        for box in boxes:
            pile = pile.under(box.lot, self.day(box.lot))
        return pile

    def bay(self, block: BlockState, number: int) -> BaySurvey:
        standing = block.yard.bays.get(number)
        if standing is None:
            if block.number not in self._empty:
                self._empty[block.number] = self._survey(block, block.yard.stacks(number), None)
            return self._empty[block.number]
        survey = self._bays[block.number].get(number)
        if survey is None or survey.stacks is not standing.stacks:
            survey = self._bays[block.number][number] = self._survey(block, standing.stacks, survey)
        return survey

    def bays(self, block: BlockState) -> dict[int, BaySurvey]:
        """Of each bay that has containers."""
        earlier, surveys = self._bays[block.number], {}
        for number, bay in block.yard.bays.items():
            survey = earlier.get(number)
            surveys[number] = survey if survey and survey.stacks is bay.stacks else self.bay(block, number)
        return surveys

    def _survey(self, block: BlockState, stacks: Stacks, earlier: BaySurvey | None) -> BaySurvey:
        piles, below_top = [], []
        for index, stack in enumerate(stacks):
            if earlier and earlier.stacks[index] is stack:
                below, pile = earlier.below_top[index], earlier.piles[index]
            else:
                below = self.pile(stack[:-1])
                pile = below.under(stack[-1].lot, self.day(stack[-1].lot)) if stack else below
            below_top.append(below)
            piles.append(pile)
        lots = [box.lot for stack in stacks for box in stack]
        booked = [lot for lot in lots if lot.call != NO_CALL]
        return BaySurvey(
            stacks,
            piles,
            below_top,
            self.known.site.usable_stacks([len(stack) for stack in stacks], block.plan.ground.shape.tiers),
            Counter([(lot.call, lot.port) for lot in lots]),
            Counter([lot.call for lot in lots]),
            self.day(max(booked)) if booked else -inf,
            min([below.first_day for below in below_top]),
        )
