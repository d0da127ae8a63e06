"""An index of a yard's run, for looking up any moment of it quickly.

A move counts once it has ended. A `count` says how many have, in the order in which they ended.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from yardcore.base.words import duration, printable, shortened
from yardcore.block.closeup import Closeup, bay_at, explain_step
from yardcore.block.history import History, Step
from yardcore.block.story import moves_by_slot
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind
from yardcore.simulation.explanation import Explanation
from yardcore.yard.run import News, Served, YardRun
from yardcore.yard.site import BlockPlan
from yardcore.yard.traffic import SHIPS

_UNDATED = datetime(2000, 1, 1)  # the time of a run in which nothing has one


def bay_label(plan: BlockPlan, yard: Yard, slot: int) -> str:
    """The number of the bay that covers a slot, as the user's file has it."""
    bay = bay_at(yard, slot)
    if not plan.spelling:
        return str(bay)
    return printable(plan.bay_number(bay, yard.bays[bay].length if bay in yard.bays else 20))


def bay_title(plan: BlockPlan, yard: Yard, slot: int) -> str:
    return f"Block {shortened(plan.name)}, bay {bay_label(plan, yard, slot)}"


class FiguresSoFar(NamedTuple):
    ship_delay_seconds: float
    trucks: int  # that have been served
    truck_mean_seconds: float
    rehandles: int
    crane_seconds: float
    overflow: int


class CranePose(NamedTuple):
    slot: float  # a fraction while it travels
    step: Step | None  # the move that it is making, or has ended at this very time


class CallAtQuay(NamedTuple):
    call: int
    to_discharge: int
    discharged: int
    loaded: int
    to_load: int
    delay_seconds: float


class WaitingLine:
    """Trucks or tractors. Each counts from when it appears until its move has ended."""

    def __init__(self, served: Iterable[Served]) -> None:
        visits = sorted((one.since, one.step.end) for one in served)
        self.arrivals = [since for since, _ in visits]
        self._departures = sorted(end for _, end in visits)
        self._all_gone = list(accumulate((end for _, end in visits), max))  # this one, and those that came before it

    def length(self, time: datetime) -> int:
        return bisect_right(self.arrivals, time) - bisect_right(self._departures, time)

    def longest_wait(self, time: datetime) -> timedelta:
        """So far, among those that wait at that time."""
        return time - self.arrivals[bisect_right(self._all_gone, time)] if self.length(time) else timedelta()


class BlockStory:
    """One block's part in the run. `counts` has the count of each of its moves."""

    def __init__(self, history: History, counts: Sequence[int], served: Sequence[Served]) -> None:
        self.history, self.counts = history, counts
        self.trucks = WaitingLine(one for one in served if one.call is None)
        self.tractors = WaitingLine(one for one in served if one.call is not None)
        self.served_by_move = {one.step.number: one for one in served}

    @cached_property
    def _moves_by_slot(self) -> dict[int, tuple[int, ...]]:
        return moves_by_slot(self.history.steps, self.history.yard.ground.slots)

    @cached_property
    def _last_loads(self) -> list[int]:
        loads = (step for step in self.history.steps if step.move.kind is Kind.LOAD)
        return sorted({step.move.box.lot.call: step.number for step in loads}.values())

    def made(self, count: int) -> int:
        return bisect_right(self.counts, count)

    def yard(self, count: int) -> Yard:
        return self.history.yard_after(self.made(count))

    def counts_at(self, slot: int) -> tuple[int, ...]:
        return tuple(self.counts[number - 1] for number in self._moves_by_slot[slot])

    def closeup(self, count: int, slot: int) -> Closeup:
        return Closeup.among(self.history, self._moves_by_slot[slot], self._last_loads, self.made(count), slot)

    def crane(self, count: int, time: datetime) -> CranePose:
        steps, made, bay = self.history.steps, self.made(count), self.yard(count).crane[0]
        if made and steps[made - 1].end == time:
            return CranePose(bay, steps[made - 1])
        if made == len(steps) or steps[made].time > time:
            return CranePose(bay, None)
        step = steps[made]
        seconds = (time - step.time).total_seconds()
        for goal, _ in step.move.spots:
            travel = self.history.crane.between(bay, goal)
            if travel and seconds < travel:
                return CranePose(bay + (goal - bay) * max(seconds, 0) / travel, step)
            bay, seconds = goal, seconds - travel - self.history.crane.pick / 2
        return CranePose(bay, step)


class YardStory:
    def __init__(self, run: YardRun, failure: str = "") -> None:
        self.run, self.failure = run, failure
        self.moves = sorted(run.moves, key=lambda move: move[1].end)
        self._ends = [step.end for _, step in self.moves]
        counts: list[list[int]] = [[] for _ in run.histories]
        served: list[list[Served]] = [[] for _ in run.histories]
        for count, (block, _) in enumerate(self.moves, 1):
            counts[block].append(count)
        for one in run.served:
            served[one.block].append(one)
        self.blocks = [BlockStory(*parts) for parts in zip(run.histories, counts, served, strict=True)]
        self.rehandles = tuple(n for n, (_, step) in enumerate(self.moves, 1) if step.move.kind is Kind.REHANDLE)
        self._crane_seconds = list(accumulate((step.seconds for _, step in self.moves), initial=0.0))

        trucks = sorted((one.step.end, one.seconds) for one in run.served if one.call is None)
        self._truck_ends = [end for end, _ in trucks]
        self._turn_seconds = list(accumulate((seconds for _, seconds in trucks), initial=0.0))
        delays = sorted(self._delays())
        self._delay_times = [time for time, _ in delays]
        self._delay_seconds = list(accumulate((seconds for _, seconds in delays), initial=0.0))
        self._announced = {news.call: news.time for news in run.news if news.kind == "late"}

        times = [*self._ends[-1:], *(step.time for _, step in run.moves[:1]), *(news.time for news in run.news)]
        times += [time for block in self.blocks for time in block.trucks.arrivals[:1]]
        if not failure:
            times += [time for berthing in run.berthings for time in (berthing.call.time, berthing.end)]
        self.start = run.traffic.start or min(times or [call.time for call in run.traffic.calls], default=_UNDATED)
        self.end = max([self.start, *times])
        calls = ((berthing.call.time, number) for number, berthing in enumerate(run.berthings))
        self.calls = sorted(call for call in calls if self.start <= call[0] <= self.end)  # with their true times

    def __len__(self) -> int:
        return len(self.moves)

    def _delays(self) -> Iterable[tuple[datetime, float]]:
        """Each lift of a ship that came later than the quay's pace allows, and by how much."""
        for berthing in self.run.berthings:
            if berthing.call.kind in SHIPS:
                for before, lift in pairwise([berthing.call.time, *berthing.ashore, *berthing.aboard]):
                    if lift - before != berthing.pace:
                        yield lift, (lift - before - berthing.pace).total_seconds()

    def time_of(self, count: int) -> datetime:
        return self._ends[count - 1] if count else self.start

    def count_at(self, time: datetime) -> int:
        return bisect_right(self._ends, time)

    def figures(self, count: int, time: datetime) -> FiguresSoFar:
        trucks = bisect_right(self._truck_ends, time)
        return FiguresSoFar(
            self._delay_seconds[bisect_right(self._delay_times, time)],
            trucks,
            self._turn_seconds[trucks] / trucks if trucks else 0,
            bisect_right(self.rehandles, count),
            self._crane_seconds[count],
            bisect_right(self.run.overflow, time, key=lambda arrival: arrival.time),
        )

    @cached_property
    def queues(self) -> list[tuple[datetime, int, int]]:
        """For each truck, in order: when it appeared, at which block, and the length of that block's queue with it."""
        lines = enumerate(block.trucks for block in self.blocks)
        return sorted((time, number, line.length(time)) for number, line in lines for time in line.arrivals)

    @cached_property
    def longest_queue(self) -> tuple[datetime, int, int] | None:
        """The first of the longest among the `queues`."""
        return max(self.queues, key=lambda queue: queue[2], default=None)

    def at_quay(self, time: datetime) -> list[CallAtQuay]:
        found = []
        for came, number in self.calls[: bisect_right(self.calls, time, key=lambda call: call[0])]:
            berthing = self.run.berthings[number]
            if time <= berthing.end:
                ashore, aboard = berthing.ashore, berthing.aboard
                off, on = bisect_right(ashore, time), bisect_right(aboard, time)
                last_lift = aboard[on - 1] if on else ashore[off - 1] if off else came
                delay = (last_lift - came - berthing.pace * (off + on)).total_seconds()
                found.append(CallAtQuay(number, len(ashore) - off, off, on, len(aboard) - on, delay))
        return found

    def expected(self, time: datetime) -> list[tuple[datetime, int]]:
        """The calls to come, soonest first, each with its time as far as that is known."""
        return sorted(
            (berthing.call.time if self.is_announced(number, time) else berthing.planned, number)
            for number, berthing in enumerate(self.run.berthings)
            if berthing.call.time > time
        )

    def is_announced(self, call: int, time: datetime) -> bool:
        """Whether it is known by then that the call will not keep its time."""
        return call in self._announced and self._announced[call] <= time

    def news_until(self, time: datetime) -> Sequence[News]:
        return self.run.news[: bisect_right(self.run.news, time, key=lambda news: news.time)]

    def news_at(self, time: datetime) -> Sequence[News]:
        known = self.news_until(time)
        return known[bisect_left(known, time, key=lambda news: news.time) :]

    def explain(self, count: int, index: int | None = None) -> Explanation:
        """The move with that count. `index` is the number that its container bears in a picture of its bay."""
        block, step = self.moves[count - 1]
        move, served = step.move, self.blocks[block].served_by_move.get(step.number)
        call = served.call if served else move.box.lot.call
        outside = "truck" if call is None or call < 0 else shortened(self.run.traffic.calls[call].vessel)
        source, target = (
            self.run.site.blocks[block].position(place, tier, move.box.lot.length) if place and tier else outside
            for place, tier in zip((move.source, move.target), step.tiers, strict=True)
        )
        turn = f" Its turn took {duration(served.seconds)}." if served and served.call is None else ""
        way = printable(f"From {source} to {target}: {step.seconds:.0f} s.{turn}")
        return replace(explain_step(step, index), afterwards=way)
