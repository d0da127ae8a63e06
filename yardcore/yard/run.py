"""A finished run of a yard: the record, and the figures that are derived from it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from math import ceil
from statistics import fmean
from typing import NamedTuple

from yardcore.block.flow import Arrival, SetAside
from yardcore.block.history import History, Step
from yardcore.model.moves import FIRST_KINDS, Kind
from yardcore.yard.quay import Berthing
from yardcore.yard.site import Site
from yardcore.yard.traffic import SHIPS, Traffic

HOUR = timedelta(hours=1)


class News(NamedTuple):
    """A surprise, as it became known."""

    time: datetime
    kind: str  # late, rolled or misdeclared
    call: int
    text: str


class Served(NamedTuple):
    """A truck or a tractor that waited at a block."""

    block: int
    since: datetime
    step: Step  # the move that placed or delivered its container
    call: int | None  # None for a truck

    @property
    def seconds(self) -> float:
        return (self.step.end - self.since).total_seconds()


class CraneUse(NamedTuple):
    seconds: float
    share: float  # of the time from the yard's first move to its last
    worst_hour: datetime | None  # the hour of the clock in which it worked longest; of several, the first
    worst_share: float


class YardTotals(NamedTuple):
    """Each container is loaded, delivered, still there at the end, an overflow or set aside."""

    containers: int
    loaded: int
    delivered: int
    remaining: int
    overflow: int
    set_aside: int
    rehandles: int
    preprocessing: int
    remarshal: int
    crane_seconds: float
    ship_stay_seconds: float  # of deep-sea ships and feeders
    ship_delay_seconds: float
    trucks: int
    truck_mean_seconds: float
    truck_p95_seconds: float


@dataclass(frozen=True)
class YardRun:
    strategy: str
    site: Site = field(repr=False)
    traffic: Traffic = field(repr=False)
    histories: Sequence[History] = field(repr=False, compare=False)  # of each block
    moves: Sequence[tuple[int, Step]] = field(repr=False)  # with their blocks, in the order in which they began
    berthings: Sequence[Berthing] = field(repr=False)  # of each call
    served: Sequence[Served] = field(repr=False)
    overflow: Sequence[Arrival] = field(repr=False)
    set_aside: Sequence[SetAside] = field(repr=False)
    news: Sequence[News] = field(repr=False)
    notes: Sequence[str] = ()  # what the strategy could not do as it was written

    @cached_property
    def totals(self) -> YardTotals:
        made = Counter(step.move.kind for _, step in self.moves)
        ships = [berthing for berthing in self.berthings if berthing.call.kind in SHIPS]
        turns = sorted(served.seconds for served in self.served if served.call is None)
        return YardTotals(
            containers=self.traffic.containers,
            loaded=made[Kind.LOAD],
            delivered=made[Kind.DELIVER],
            remaining=sum(bay.filled for history in self.histories for bay in history.yard.bays.values()),
            overflow=len(self.overflow),
            set_aside=len(self.set_aside),
            rehandles=made[Kind.REHANDLE],
            preprocessing=sum(made[kind] for kind in (*FIRST_KINDS, Kind.LATER)),
            remarshal=made[Kind.REMARSHAL],
            crane_seconds=round(sum(step.seconds for _, step in self.moves), 3),
            ship_stay_seconds=round(sum(ship.stay_seconds for ship in ships), 3),
            ship_delay_seconds=round(sum(ship.delay_seconds for ship in ships), 3),
            trucks=len(turns),
            truck_mean_seconds=round(fmean(turns), 3) if turns else 0,
            truck_p95_seconds=turns[ceil(0.95 * len(turns)) - 1] if turns else 0,
        )

    @cached_property
    def cranes(self) -> list[CraneUse]:
        ends = [history.steps[-1].end for history in self.histories if history.steps]
        span = (max(ends) - self.moves[0][1].time).total_seconds() if ends else 0
        return [_crane_use(history.steps, span) for history in self.histories]


def _crane_use(steps: Sequence[Step], span: float) -> CraneUse:
    busy: dict[datetime, timedelta] = {}  # by the hour of the clock
    for step in steps:
        hour, end = step.time.replace(minute=0, second=0, microsecond=0), step.end
        while hour < end:
            busy[hour] = busy.get(hour, timedelta()) + min(end, hour + HOUR) - max(step.time, hour)
            hour += HOUR
    seconds, worst = round(sum(step.seconds for step in steps), 3), max(busy, key=busy.__getitem__, default=None)
    return CraneUse(seconds, seconds / span if span else 0, worst, busy[worst] / HOUR if worst else 0)
