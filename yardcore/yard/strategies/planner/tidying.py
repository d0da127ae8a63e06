"""One move for a crane that would stand idle: digging ahead, or taking a stray container to its lot."""

from collections.abc import Iterator

from yardcore.block.moves import BlockMove
from yardcore.model.moves import Kind
from yardcore.yard.situation import NO_CALL, BlockState
from yardcore.yard.strategies.planner.stacking import StackPricer
from yardcore.yard.strategies.planner.survey import Surveyor, day_of
from yardcore.yard.strategies.planner.weights import YardFactors

LEAST_GAIN = 0.05  # whatever the factors say, so that tidying comes to an end
QUIET_SECONDS = 360  # a crane that can expect no lift in this time is idle
STRAY = 2  # a parcel with no more than so many in a bay is not at home there


class Tidier:
    """Each move lowers the chance of a rehandle, or joins a larger group at no risk, so none is ever undone."""

    def __init__(self, surveyor: Surveyor, factors: YardFactors) -> None:
        self._surveyor, self._factors, self._known = surveyor, factors, surveyor.known

    def move(self, block: BlockState) -> BlockMove | None:
        here = block.yard.crane[0]
        is_quay_busy = self._is_quay_busy()
        if is_quay_busy and any(state.phase == "discharging" for state in self._known.at_quay):
            return None
        if here in block.yard.bays and (move := self._dig_ahead(block, here)):
            return move
        if is_quay_busy:
            return None
        if here in block.yard.bays and (move := self._gather(block, here)):
            return move
        for bay in sorted(self._bays_in_the_way(block), key=lambda bay: (abs(bay - here), bay)):
            if move := self._dig_ahead(block, bay):
                return move
        return None

    def _is_quay_busy(self) -> bool:
        """Whether a crane can expect its next job from the quay within minutes."""
        lifts = sum(QUIET_SECONDS / self._known.site.pace(state.call.kind) for state in self._known.at_quay)
        return lifts >= len(self._known.blocks)

    def _bays_in_the_way(self, block: BlockState) -> Iterator[int]:
        """Those in which a top container is in the way of a deep-sea ship that comes soon."""
        soon = day_of(self._known.time) + self._factors.tidy_hours / 24
        for number, survey in self._surveyor.bays(block).items():
            if survey.first_buried_day > soon:
                continue
            for stack, below in zip(survey.stacks, survey.below_top, strict=True):
                is_in_the_way = below.first_day <= soon and below.first_turn < stack[-1].lot.turn
                if is_in_the_way and self._known.calls[below.first_call].call.kind == "deep-sea":
                    yield number
                    break

    def _dig_ahead(self, block: BlockState, bay: int) -> BlockMove | None:
        survey, least_gain = self._surveyor.bay(block, bay), max(self._factors.tidy_gain, LEAST_GAIN)
        options = []
        for source, (stack, below) in enumerate(zip(survey.stacks, survey.below_top, strict=True), 1):
            if not below.height or not (below.for_trucks or below.first_turn < stack[-1].lot.turn):
                continue
            if below.first_call == stack[-1].lot.call == NO_CALL and 1 - 1 / len(stack) < least_gain:
                continue  # among imports alone, its risk is no more than this
            pricer = StackPricer(self._surveyor, self._factors, stack[-1].lot)
            if (most_risk := pricer.risk(below) - least_gain) < 0:
                continue
            usable = self._known.usable_stacks(block, bay, (bay, source))
            if better := [target for target in usable if pricer.risk(survey.piles[target - 1]) <= most_risk]:
                cost, target = pricer.best(survey.piles, better)
                options.append((below.first_turn, cost, source, target, pricer))
        if not options:
            return None
        _, _, source, target, pricer = min(options)
        box, below = survey.stacks[source - 1][-1], survey.below_top[source - 1]
        is_for_a_call = below.first_turn < box.lot.turn
        waiting = self._known.calls[below.first_call].call.vessel if is_for_a_call else "a truck"
        reason = f"The crane is free, and digs ahead for {waiting}. {pricer.reason(survey.piles[target - 1])}"
        return BlockMove(Kind.REMARSHAL, box, (bay, source), (bay, target), reason)

    def _gather(self, block: BlockState, bay: int) -> BlockMove | None:
        survey = self._surveyor.bay(block, bay)
        for source, stack in enumerate(survey.stacks, 1):
            if not stack or (lot := stack[-1].lot).call == NO_CALL:
                continue
            state, parcel = self._known.calls[lot.call], (lot.call, lot.port)
            if survey.parcels[parcel] > STRAY or state.call.kind != "deep-sea":
                continue
            cargo = self._known.stays[stack[-1].name].cargo
            homes = {other.bay for other in state.here[lot].values() if other.block == block.number}
            for home in sorted(homes, key=lambda home: (abs(home - bay), home)):
                there = self._surveyor.bay(block, home)
                if abs(home - bay) > self._factors.gather_slots or there.parcels[parcel] <= STRAY:
                    continue
                if home not in block.bays_with_room(lot.length, cargo):
                    continue
                pricer = StackPricer(self._surveyor, self._factors, lot)
                if safe := [target for target in there.usable if not pricer.risk(there.piles[target - 1])]:
                    _, target = pricer.best(there.piles, safe)
                    reason = f"The crane is free, and takes it to others for {lot.vessel} that load with it."
                    return BlockMove(Kind.REMARSHAL, stack[-1], (bay, source), (home, target), reason)
        return None
