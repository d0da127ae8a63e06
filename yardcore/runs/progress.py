"""How far a run is, and how long it still needs."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from yardcore.base.words import duration
from yardcore.model.registry import built_in
from yardcore.model.settings import Settings

STEPPING = 2000  # how many times slower an arrival is in plain Python
STARTING = "Running the first bays."
FIRST_FLOW = "Running the first flow."


@dataclass(frozen=True)
class Progress:
    bays: int
    all_bays: int
    share: float
    seconds_left: float | None
    unit: str = "bays"

    def __str__(self) -> str:
        left = "" if self.seconds_left is None else f", {duration(self.seconds_left)} left"
        bar = ("█" * round(20 * self.share)).ljust(20, "·")
        percent = int(round(100 * self.share, 6))  # never 100 before the end
        return f"{bar} {percent:3}%  {self.bays:,} of {self.all_bays:,} {self.unit}{left}"


def work_per_bay(settings: Settings) -> int:
    """A rough cost, in arrivals placed by the paper's rules."""
    stacks, count = settings.shape.stacks, settings.count
    kind = built_in(settings.info.target) if settings.info.target else None
    usual = count * (1 if settings.info.loop else STEPPING)
    filling: int = kind.work(settings) if kind and hasattr(kind, "work") else usual
    return filling + min(settings.allowance or 0, count) * count * stacks // 8


class Meter:
    """Reports progress. The share counts bays; only the time left allows for rows that cost more than others."""

    def __init__(self, report: Callable[[Progress], None] | None) -> None:
        self._report = report
        self._bays = self._later_bays = self._later_work = 0

    def expect(self, points: Sequence[Settings], bays: int) -> None:
        """Allow for a stage after the next, so that the bar does not fill twice."""
        self._later_bays, self._later_work = len(points) * bays, sum(map(work_per_bay, points)) * bays

    def start(self, begun: Sequence[tuple[int, int]], bays: int, unit: str = "bays") -> None:
        """Begin a stage: for each row, the work of one bay and the bays that it has; and the bays that each needs."""
        self._all_bays = self._bays + len(begun) * bays + self._later_bays
        self._bays += sum(done for _, done in begun)
        self._work = sum(work * done for work, done in begun)
        self._all_work = sum(work * bays for work, _ in begun) + self._later_work
        self._later_bays = self._later_work = 0
        self._unit = unit
        self._start: tuple[float, int] | None = None

    def add(self, work: int, bays: int) -> None:
        self._bays += bays
        self._work += bays * work
        # The clock starts after the first chunk, which may have waited for the compiler.
        began, work_then = self._start = self._start or (time.monotonic(), self._work)
        elapsed, timed = time.monotonic() - began, self._work - work_then
        left = (self._all_work - self._work) * elapsed / timed if timed and elapsed > 0.3 else None
        if self._report:
            self._report(Progress(self._bays, self._all_bays, self._bays / self._all_bays, left, self._unit))
