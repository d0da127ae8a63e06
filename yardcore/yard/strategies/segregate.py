"""`segregate`, which is common practice: a bay for each carrier, port and length, and ships before trucks."""

from collections.abc import Sequence

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.block.flow import Box
from yardcore.block.ground import partner
from yardcore.block.moves import BlockMove
from yardcore.block.stacking import working_bay
from yardcore.model.moves import Kind
from yardcore.rules.bay import CLOSED, NONE
from yardcore.rules.choose import kang_stack, lowest_peak_stack
from yardcore.yard.situation import NO_CALL, BlockState, Job, Stay, YardSituation
from yardcore.yard.strategy import BayChoice

Stacks = Sequence[Sequence[Box]]


class CommonPractice:
    """Other strategies replace some of its steps."""

    def __init__(self) -> None:
        self._opened_for: dict[tuple[int, int], Stay] = {}  # by block and bay

    def choose_bay(self, known: YardSituation, stay: Stay) -> BayChoice:
        return self.choose_bay_in(known.blocks, known, stay)

    def choose_bay_in(self, blocks: Sequence[BlockState], known: YardSituation, stay: Stay) -> BayChoice:
        length = stay.box.lot.length
        with_room = [(block, bay) for block in blocks for bay in block.bays_with_room(length, stay.cargo)]
        for block, bay in with_room:
            # A bay that was there at the start counts as opened for its first container.
            first = self._opened_for.get((block.number, bay)) or known.stays[block.boxes_in(bay)[0].name]
            if _are_alike(stay, first):
                alike = "imports of the same call" if stay.box.lot.call == NO_CALL else "the same carrier and port"
                return BayChoice(block.number, bay, f"This bay was opened for {alike}.")
        for block in sorted(blocks, key=lambda block: block.containers / block.plan.ground.capacity):
            if free := block.free_ground(length, stay.cargo):
                bay = min(free, key=lambda slot: block.is_free(partner(slot)))
                self._opened_for[block.number, bay] = stay
                return BayChoice(block.number, bay, "No bay for such containers has room, so it opens one.")
        block, bay = max(with_room, key=lambda option: option[0].room(option[1]))
        return BayChoice(block.number, bay, "No ground is free, so it shares the emptiest bay of its length.")

    def next_moves(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        jobs = known.jobs(block)
        return self.moves_for(known, block, self.next_job(known, block, jobs)) if jobs else []

    def next_job(self, known: YardSituation, block: BlockState, jobs: Sequence[Job]) -> Job:
        """Ships first and the oldest first, unless a truck has waited too long. Of a ship's loads, the nearest."""

        def urgency(job: Job) -> tuple[object, ...]:
            is_truck = job.call is None
            is_overdue = is_truck and (known.time - job.since).total_seconds() >= known.site.patience
            if job.kind is not Kind.LOAD:
                return not is_overdue, is_truck, job.since, -1
            berth = next(n for n, state in enumerate(known.at_quay) if state.number == job.call)
            distance = abs(job.stay.bay - block.yard.crane[0])
            return True, False, job.since, berth, distance, len(block.on_top_of(job.stay)), job.stay.stack

        return min(jobs, key=urgency)

    def moves_for(self, known: YardSituation, block: BlockState, job: Job) -> list[BlockMove]:
        stay = job.stay
        if job.kind is Kind.PLACE:
            return self.place(known, block, stay)
        stacks, source, moves = [list(stack) for stack in block.yard.stacks(stay.bay)], (stay.bay, stay.stack), []
        waiting = "A truck" if job.call is None else stay.box.lot.vessel
        tiers, on_top = block.plan.ground.shape.tiers, block.on_top_of(stay)
        if len(on_top) > sum(tiers - len(stack) for number, stack in enumerate(stacks, 1) if number != stay.stack):
            bay = self.bay_to_dig_into(known, block, known.stays[on_top[-1].name])
            stack = self.choose_stack(known, block, block.yard.stacks(bay), on_top[-1])
            reason = f"{waiting} waits for {stay.box.name}, under it. Its own bay is too full to take it."
            return [BlockMove(Kind.REMARSHAL, on_top[-1], source, (bay, stack), reason)]
        for box in reversed(on_top):
            target = self.choose_stack(known, block, stacks, box, stay.stack)
            reason = f"{waiting} waits for {stay.box.name}, under it. {landing(box, stacks[target - 1])}"
            moves.append(BlockMove(Kind.REHANDLE, box, source, (stay.bay, target), reason))
            stacks[target - 1].append(stacks[stay.stack - 1].pop())
        if moves and job.kind is Kind.LOAD:
            return moves  # by the time that it is free, other cranes may have taken all the tractors
        reason = "Its truck waits." if job.call is None else f"{waiting} takes it next."
        return [*moves, BlockMove(job.kind, stay.box, source, None, reason)]

    def bay_to_dig_into(self, known: YardSituation, block: BlockState, stay: Stay) -> int:
        return nearest_other_bays(block, stay)[0]

    def place(self, known: YardSituation, block: BlockState, stay: Stay) -> list[BlockMove]:
        stacks = block.yard.stacks(stay.bay)
        stack = self.choose_stack(known, block, stacks, stay.box)
        return [BlockMove(Kind.PLACE, stay.box, None, (stay.bay, stack), landing(stay.box, stacks[stack - 1]))]

    def choose_stack(
        self, known: YardSituation, block: BlockState, stacks: Stacks, box: Box, source: int | None = None
    ) -> int:
        """The lowest stack for a container that leaves by truck, and Kang's rule for any other."""
        tiers = block.plan.ground.shape.tiers
        usable = known.site.usable_stacks(list(map(len, stacks)), tiers, source)
        if box.lot.call == NO_CALL:
            return min(usable, key=lambda stack: len(stacks[stack - 1]))
        # The rule sees only the containers whose turn is known.
        booked = [[other for other in stack if other.lot.call != NO_CALL] for stack in stacks]
        bay, index = working_bay(booked, tiers, [box.lot])
        bay.barred = [0 if stack in usable else CLOSED for stack in range(1, len(stacks) + 1)]
        safe = kang_stack(bay, index[box.lot])
        return 1 + (lowest_peak_stack(bay) if safe == NONE else safe)


def nearest_other_bays(block: BlockState, stay: Stay) -> list[int]:
    """Where a container that is in the way can go. A bay that was there at the start may be too full to dig in."""
    length = stay.box.lot.length
    bays = {*block.bays_with_room(length, stay.cargo), *block.free_ground(length, stay.cargo)} - {stay.bay}
    if not bays:
        raise YardError(
            f"{quoted(stay.box.name)} is in the way, and block {block.plan.name} has no room for it. "
            f"Give the block's true size with {option('block')}."
        )
    return sorted(bays, key=lambda bay: (abs(bay - stay.bay), bay))


def _are_alike(one: Stay, other: Stay) -> bool:
    lot, other_lot = one.box.lot, other.box.lot
    if lot.call == NO_CALL:
        return other_lot.call == NO_CALL and one.came_by == other.came_by
    return (lot.call, lot.port) == (other_lot.call, other_lot.port)


def landing(box: Box, under: Sequence[Box]) -> str:
    """Says whether a container is in the way on a stack. It names no place, as people number places differently."""
    if not under:
        return "The stack is empty."
    if buried := sum(other.lot.turn < box.lot.turn for other in under if box.lot.call != NO_CALL):
        return f"It is in the way of {buried} that {'leaves' if buried == 1 else 'leave'} earlier."
    if box.lot.call == NO_CALL or any(other.lot.call == NO_CALL for other in under):
        return "It may be in the way, since nobody knows when a truck will come."
    return "Nothing under it leaves earlier."
