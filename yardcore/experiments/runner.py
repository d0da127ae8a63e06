"""Runs settings over many bays, a chunk at a time, on threads."""

from __future__ import annotations

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, TypeVar

from yardcore.errors import check_number
from yardcore.experiments.row import Row
from yardcore.scenario import MAX_BAYS, check_seed
from yardcore.settings import Settings
from yardcore.words import duration

if TYPE_CHECKING:
    from yardcore.experiments.tally import BayCounts

T = TypeVar("T")
DEFAULT_BAYS = 1000
MAX_WORKERS = 256
STARTING = "Starting. The very first run compiles the rules, which takes a few seconds."
CHUNK_WORK = 1_000_000  # about a tenth of a second: long enough to pay, short enough to cancel
REFERENCE_BAYS_KEPT = 2_000_000  # past this the first row is run again, so that memory stays flat


class Cancelled(Exception):
    """Raised in the thread that reads a runner's results, after `Runner.cancel`."""


@dataclass(frozen=True)
class Progress:
    bays: int
    all_bays: int
    share: float
    seconds_left: float | None

    def __str__(self) -> str:
        left = "" if self.seconds_left is None else f", {duration(self.seconds_left)} left"
        return f"{self.share:4.0%}  {self.bays:,} of {self.all_bays:,} bays{left}"


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def work_per_bay(settings: Settings) -> int:
    """A rough cost, in arrivals placed by the paper's rules."""
    return settings.count


def count_bays(settings: Settings, seed: int, numbers: range) -> BayCounts:
    from yardcore.kernel import batch

    return batch.count_bays(settings, seed, numbers)


class Runner:
    """Results never depend on the workers: chunks are cut the same way and added in order."""

    def __init__(self, workers: int | None = None, on_progress: Callable[[Progress], None] | None = None) -> None:
        workers = check_number("Workers", available_cores() if workers is None else workers, 1, MAX_WORKERS)
        self._executor: Executor = ThreadPoolExecutor(workers, thread_name_prefix="yardcraft")
        self._window = 3 * workers
        self._on_progress = on_progress
        self._cancelled = threading.Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)

    def cancel(self) -> None:
        """Safe to call from any thread."""
        self._cancelled.set()

    def rows(self, points: Sequence[Settings], bays: int, seed: int, *, paired: bool = True) -> Iterator[Row]:
        """A row for each point, as each is finished. `paired` compares every row with the first."""
        from yardcore.experiments.tally import tally

        bays, seed = check_number("Bays", bays, 1, MAX_BAYS), check_seed(seed)
        paired = paired and len(points) > 1
        size = _chunk_size(points)
        references: dict[range, Future[BayCounts]] = {}

        def submit() -> Iterator[tuple[Settings, range, Future[BayCounts], Future[BayCounts] | None]]:
            for point in points:
                for numbers in _chunks(0, bays, size):
                    reference = None
                    if paired:
                        reference = references.get(numbers) or self._submit(points[0], seed, numbers)
                        if numbers.stop <= REFERENCE_BAYS_KEPT:
                            references[numbers] = reference
                    own = reference if reference and point is points[0] else self._submit(point, seed, numbers)
                    yield point, numbers, own, reference

        meter = _Meter(points, bays, self._on_progress)
        row = None
        for point, numbers, own, reference in _ahead(submit(), self._window):
            part = tally(point, seed, numbers, self._result(own), self._result(reference) if reference else None)
            row = row.joined(part) if row else part
            meter.add(point, len(numbers))
            if row.bays == bays:
                yield row
                row = None

    def _submit(self, settings: Settings, seed: int, numbers: range) -> Future[BayCounts]:
        return self._executor.submit(count_bays, settings, seed, numbers)

    def _result(self, future: Future[BayCounts]) -> BayCounts:
        while not self._cancelled.is_set():
            if wait([future], timeout=0.1).done:
                return future.result()
        raise Cancelled


def _chunk_size(points: Sequence[Settings]) -> int:
    return min(max(CHUNK_WORK // max(map(work_per_bay, points), default=1), 1), 50_000)


def _chunks(done: int, bays: int, size: int) -> Iterator[range]:
    return (range(start, min(start + size, bays + 1)) for start in range(done + 1, bays + 1, size))


def _ahead(items: Iterable[T], count: int) -> Iterator[T]:
    """The same items, drawn `count` early so that the workers always have some."""
    drawn: deque[T] = deque()
    for item in items:
        drawn.append(item)
        if len(drawn) > count:
            yield drawn.popleft()
    yield from drawn


class _Meter:
    def __init__(self, points: Sequence[Settings], bays: int, report: Callable[[Progress], None] | None) -> None:
        self._report = report
        self._bays, self._all_bays = 0, len(points) * bays
        self._work, self._all_work = 0, sum(map(work_per_bay, points)) * bays
        self._start: tuple[float, int] | None = None

    def add(self, settings: Settings, bays: int) -> None:
        self._bays += bays
        self._work += bays * work_per_bay(settings)
        # The clock starts after the first chunk, which may have waited for the compiler.
        began, work_then = self._start = self._start or (time.monotonic(), self._work)
        elapsed, timed = time.monotonic() - began, self._work - work_then
        left = (self._all_work - self._work) * elapsed / timed if timed and elapsed > 0.3 else None
        if self._report:
            self._report(Progress(self._bays, self._all_bays, self._work / self._all_work, left))


def run_batch(
    settings: Settings | Iterable[Settings],
    bays: int = DEFAULT_BAYS,
    seed: int = 0,
    workers: int | None = None,
) -> list[Row]:
    """Run each setting over the same random bays, and return a row for each."""
    with Runner(workers) as runner:
        return list(runner.rows([settings] if isinstance(settings, Settings) else list(settings), bays, seed))
