"""A yard on the clock. It asks where each container is to go as it appears, and what a free crane is to do next."""

from bisect import insort
from collections import deque
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta, timezone
from itertools import islice

from yardcore.base.errors import IllegalMoveError, check_type, quoted
from yardcore.block.flow import Arrival
from yardcore.block.history import Step
from yardcore.block.moves import BlockMove
from yardcore.block.one_block import MOST_MOVES_A_TURN, NOTICE
from yardcore.block.terminal import Terminal
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind
from yardcore.yard.ledger import Ledger
from yardcore.yard.quay import Berthing
from yardcore.yard.rules import as_recorded, check_bay, check_move
from yardcore.yard.run import Served, YardRun
from yardcore.yard.site import Site
from yardcore.yard.situation import BlockState, CallState, Job, Stay, YardSituation
from yardcore.yard.standing import fill_blocks
from yardcore.yard.traffic import Traffic

# Among events at one time. A crane chooses last, so that it knows of every job.
_START, _NEWS, _GATE, _QUAY, _CRANE = range(5)


class WorkingYard(Terminal[Stay | BlockState]):
    """A decision is a container that needs a bay, which `assign` answers, or a block whose crane is free: `answer`."""

    def __init__(self, traffic: Traffic, site: Site, seed: int = 0) -> None:
        super().__init__()
        self.situation = YardSituation.of_empty_yard(site, traffic.calls, seed)
        self._traffic, self._ledger = traffic, Ledger(traffic, self.situation)
        self._berthings = [
            Berthing(
                call._replace(time=self._ledger.true_time(number)),
                call.time,
                timedelta(milliseconds=round(1000 * site.pace(call.kind))),
                site.tractors,
            )
            for number, call in enumerate(traffic.calls)
        ]
        self._planned_moves = [deque[BlockMove]() for _ in site.blocks]
        self._moves_since_a_job = [0] * len(site.blocks)
        self._calls_to_come = len(traffic.calls)
        self._awake: set[int] = set()  # the blocks whose crane has an event to come
        self._early_trucks: dict[int, datetime] = {}  # by booking: those that wait for a container that has not come
        self._moves: list[tuple[int, Step]] = []
        self._served: list[Served] = []
        self._overflow: list[Arrival] = []
        self._schedule_traffic()

    @property
    def share_done(self) -> float:
        return 1 - len(self._ledger.to_come) / max(len(self._traffic.bookings), 1)

    def assign(self, block: int, bay: int, reason: str = "") -> None:
        """Gives the container on offer to a block, and keeps room for it in a bay there."""
        stay = self._open[0] if self._open else None
        if not isinstance(stay, Stay) or block not in range(len(self.situation.blocks)):
            raise IllegalMoveError("The answer must be one of the blocks, for a container that has just appeared.")
        state = self.situation.blocks[block]
        check_bay(state, stay, bay)
        del self._open[0]
        stay.block, stay.bay, stay.reason = block, bay, reason
        state.kept.setdefault(bay, []).append(stay)
        state.containers += 1
        state.note_change(bay, stay.box.lot.length)
        state.queue.append(Job(Kind.PLACE, stay, self.time, stay.came_by))
        self._wake(state)

    def answer(self, moves: Iterable[BlockMove] = ()) -> None:
        """The free crane makes these moves, one after another. With none, it stands idle until something happens.

        Each move is checked as it begins. If one is illegal, the rest are dropped and the crane's decision is open.
        """
        if not self._open:
            raise IllegalMoveError("No decision is on offer.")
        block = self._open[0]
        if not isinstance(block, BlockState):
            raise IllegalMoveError(f"{quoted(block.box.name)} must be given a bay first.")
        planned = self._planned_moves[block.number] = deque(islice(moves, MOST_MOVES_A_TURN))
        if planned:
            self._begin_next_move(block)
        del self._open[0]

    def so_far(self, strategy: str, notes: Sequence[str] = ()) -> YardRun:
        histories = [block.history for block in self.situation.blocks]
        records = (
            self._moves,
            self._berthings,
            self._served,
            self._overflow,
            self._ledger.set_aside,
            self._ledger.news,
        )
        return YardRun(strategy, self.situation.site, self._traffic, histories, *records, notes)

    def check_finished(self) -> None:
        """Once there are no more decisions."""
        waiting = [job.stay for block in self.situation.blocks for job in block.queue]
        waiting += [stay for state in self.situation.at_quay for stay in state.due]
        if waiting:
            raise IllegalMoveError(f"The cranes stand idle, and {quoted(waiting[0].box.name)} is still waited for.")

    def _set_time(self, time: datetime) -> None:
        self.time = self.situation.time = time

    def _schedule_traffic(self) -> None:
        for number in self._ledger.to_come:
            booking = self._ledger.bookings[number]
            if not booking.position and (inbound := self._ledger.call_named(booking.came_by)) is not None:
                self._berthings[inbound].on_board.append(number)
                self.situation.calls[inbound].to_discharge += 1
            elif not booking.position:
                self._schedule(self._on_the_clock(booking.arrival), _GATE, self._truck_brings, number)
            if booking.pickup and not booking.vessel:
                self._schedule(self._on_the_clock(booking.pickup), _GATE, self._truck_fetches, number)
        if self._traffic.start:
            self._schedule(self._on_the_clock(self._traffic.start), _START, self._fill_blocks)

        for state, berthing in zip(self.situation.calls, self._berthings, strict=True):
            time, planned = berthing.call.time, berthing.planned
            if time != planned:
                known = min(time, planned) - self._traffic.surprises.notice
                self._schedule(self._on_the_clock(known), _NEWS, self._announce_time, state)
            self._schedule(self._on_the_clock(time - NOTICE), _NEWS, self._wake_all)
            self._schedule(self._on_the_clock(time), _QUAY, self._berth, state)

    def _on_the_clock(self, time: datetime) -> datetime:
        """Not before the start, and rounded up to a millisecond, so that no move begins before its job."""
        time = max(time, self._traffic.start or time)
        if (offset := time.utcoffset()) is not None:
            time = time.replace(tzinfo=timezone(offset))  # sums in a named zone go wrong when summer time changes
        return time + timedelta(microseconds=-time.microsecond % 1000)

    def _fill_blocks(self) -> None:
        fill_blocks(self.situation.blocks, self._ledger.arrive_standing())
        self._wake_all()

    def _announce_time(self, state: CallState) -> None:
        self._ledger.announce_time(state)
        self._wake_all()

    def _truck_brings(self, number: int) -> None:
        if number in self._ledger.to_come:
            self._appear(number)

    def _truck_fetches(self, number: int) -> None:
        if stay := self._ledger.here.get(number):
            self._queue_delivery(stay, self.time)
        elif number in self._ledger.to_come:
            self._early_trucks[number] = self.time

    def _queue_delivery(self, stay: Stay, since: datetime) -> None:
        block = self.situation.blocks[stay.block]
        insort(block.queue, Job(Kind.DELIVER, stay, since, None), key=lambda job: job.since)
        self._wake(block)

    def _appear(self, number: int) -> bool:
        """Whether the yard takes the container."""
        stay, truck_since = self._ledger.arrive(number), self._early_trucks.pop(number, None)
        if stay and any(block.has_place_for(stay) for block in self.situation.blocks):
            self._open.append(stay)
            if truck_since:
                self._schedule(self.time, _GATE, self._queue_delivery, stay, truck_since)
            return True
        if stay:
            self._overflow.append(Arrival(self.time, stay.box))
            self._ledger.leave(stay)
        if (call := self._ledger.call_named(self._ledger.bookings[number].vessel)) is not None:
            self._go_on_loading(self.situation.calls[call])
        return False

    def _berth(self, state: CallState) -> None:
        state.phase = "discharging"
        self._calls_to_come -= 1
        self.situation.at_quay.append(state)
        self._ledger.close_bookings(state)
        berthing = self._berthings[state.number]
        berthing.call = berthing.call._replace(time=self.time)  # a call that was overdue at the start begins then
        berthing.on_board = deque(number for number in berthing.on_board if number in self._ledger.to_come)
        self._schedule(self.time, _QUAY, self._go_on_discharging, state)  # once all calls of this moment have come

    def _go_on_discharging(self, state: CallState) -> None:
        berthing = self._berthings[state.number]
        if berthing.lifting or state.phase != "discharging":
            return
        if not berthing.on_board:
            state.phase = "loading"
            self._ledger.open_loading(state)
            self._go_on_loading(state)
            self._wake_all()
        elif berthing.free_tractors:
            berthing.lifting, berthing.free_tractors = True, berthing.free_tractors - 1
            self._schedule(self.time + berthing.pace, _QUAY, self._lift_ashore, state)

    def _lift_ashore(self, state: CallState) -> None:
        berthing = self._berthings[state.number]
        berthing.lifting, state.to_discharge = False, state.to_discharge - 1
        berthing.ashore.append(self.time)
        if not self._appear(berthing.on_board.popleft()):
            berthing.free_tractors += 1
        self._schedule(self.time, _QUAY, self._go_on_discharging, state)  # once the container has been given a bay

    def _free_tractor(self, state: CallState) -> None:
        self._berthings[state.number].free_tractors += 1
        self._go_on_discharging(state)

    def _lift_aboard(self, state: CallState) -> None:
        state.under_way -= 1
        self._go_on_loading(state)

    def _go_on_loading(self, state: CallState) -> None:
        if state.phase != "loading":
            return
        if not (state.here or state.to_come or state.under_way):
            state.phase = "gone"
            self.situation.at_quay.remove(state)
        for block in sorted({stay.block for stay in state.due}):
            self._wake(self.situation.blocks[block])

    def _wake_all(self) -> None:
        for block in self.situation.blocks:
            self._wake(block)

    def _wake(self, block: BlockState, time: datetime | None = None) -> None:
        if block.number not in self._awake:
            self._awake.add(block.number)
            self._schedule(time or self.time, _CRANE + block.number, self._crane_is_free, block)

    def _crane_is_free(self, block: BlockState) -> None:
        self._awake.remove(block.number)
        block.busy_until = None
        if self._planned_moves[block.number]:
            self._open.append(block)  # and there it stays if the move is illegal
            self._begin_next_move(block)
            self._open.pop()
        elif block.queue or self._calls_to_come or self.situation.at_quay:  # or else there is nothing to prepare for
            self._open.append(block)

    def _begin_next_move(self, block: BlockState) -> None:
        known, planned = self.situation, self._planned_moves[block.number]
        check_type("A move", planned[0], BlockMove, "a BlockMove")
        stay = known.stays.get(planned[0].box.name)
        if not stay or stay.block != block.number:
            raise IllegalMoveError(f"{quoted(planned[0].box.name)} is not in block {block.plan.name}.")
        move = planned[0]._replace(box=stay.box)  # a surprise may have changed its lot since the answer
        bays = block.yard.bays_after(move)
        check_move(known, block, stay, move)
        if move.kind is Kind.LOAD and known.calls[stay.box.lot.call].under_way >= known.site.tractors:
            return  # the next lift aboard wakes the crane
        planned.popleft()
        move, waiting = as_recorded(known, block, stay, move)
        step = block.history.add(move, self.time, Yard(block.plan.ground, bays, move.spots[1], None, waiting))
        self._moves.append((block.number, step))
        block.busy_until = step.end
        self._wake(block, step.end)
        self._follow_move(block, stay, step)

    def _follow_move(self, block: BlockState, stay: Stay, step: Step) -> None:
        """Brings the queue, the ledger and the quay up to date with a move that has begun."""
        move, old_bay = step.move, stay.bay
        self._moves_since_a_job[block.number] += 1
        if self._moves_since_a_job[block.number] > MOST_MOVES_A_TURN:
            raise IllegalMoveError(f"A crane has made {MOST_MOVES_A_TURN:,} moves without serving anyone.")
        if move.kind in (Kind.PLACE, Kind.DELIVER):
            job = next(job for job in block.queue if job.kind is move.kind and job.stay is stay)
            block.queue.remove(job)
            self._served.append(Served(block.number, job.since, step, job.call))
            if job.call is not None:
                self._schedule(step.end, _QUAY, self._free_tractor, self.situation.calls[job.call])
        if move.kind is Kind.PLACE:
            block.kept[old_bay].remove(stay)
            if not block.kept[old_bay]:
                del block.kept[old_bay]
        if move.target:
            stay.bay, stay.stack = move.target
        else:
            block.containers -= 1
            self._ledger.leave(stay)
        if not (move.source and move.target):
            self._moves_since_a_job[block.number] = 0
        for bay in (old_bay, stay.bay):
            block.note_change(bay, stay.box.lot.length)
        if move.kind is Kind.LOAD:
            state = self.situation.calls[stay.box.lot.call]
            berthing = self._berthings[state.number]
            state.under_way += 1
            berthing.aboard.append(max(berthing.end, step.end) + berthing.pace)
            self._schedule(berthing.end, _QUAY, self._lift_aboard, state)
            self._go_on_loading(state)
