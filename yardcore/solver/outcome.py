"""The budget of a search, the best that it has found so far, and its result."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from yardcore.base.errors import wrong_type
from yardcore.rules.bay import MAX_STACKS

Steps = list[tuple[int, int]]  # source and target, from 0


class SearchBudget:
    """A search's budget: seconds, or if `nodes` is given that many nodes, whatever time they take."""

    def __init__(
        self, seconds: float, stop: threading.Event | None, searching: threading.Event | None, nodes: int | None = None
    ) -> None:
        for name, event, method in (("stop", stop, "is_set"), ("searching", searching, "set")):
            if event and not hasattr(event, method):
                raise wrong_type(name, event, "a threading.Event")
        self._stop, self._searching = stop or threading.Event(), searching or threading.Event()
        self._began = time.monotonic()
        self._limit, self._counting = seconds if nodes is None else nodes, threading.Lock()
        self.repeatable = nodes is not None  # then a search must not race threads, nor steer by `elapsed`
        self.nodes = 0

    def restart(self) -> None:
        """Called once the kernels are compiled and there is a first plan."""
        self._began = time.monotonic()
        self.announce()

    def announce(self) -> None:
        """Say that there is a first plan and nothing left to compile, so that a stop takes effect at once."""
        self._searching.set()

    @contextmanager
    def compiling(self) -> Iterator[None]:
        """The time inside does not count."""
        paused = time.monotonic()
        yield
        self._began += time.monotonic() - paused

    def allowance(self, nodes: int) -> int:
        """`nodes`, or as many as the node limit still allows."""
        return min(nodes, int(self.left)) if self.repeatable else nodes

    def spend(self, nodes: int) -> None:
        """Count bays that were looked at."""
        with self._counting:
            self.nodes += int(nodes)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def used(self) -> float:
        """In the limit's own unit, as is `left`."""
        return self.nodes if self.repeatable else self.elapsed

    @property
    def left(self) -> float:
        return self._limit - self.used

    def is_up(self) -> bool:
        return self._stop.is_set() or self.left <= 0


@dataclass(frozen=True)
class SearchResult:
    plan: Steps
    lower_bound: int
    complete: bool = True
    impossible: bool = False


class BestSoFar:
    """The shortest plan and the bound, which retrieval's threads share. A move is `source * MAX_STACKS + target`."""

    def __init__(self, moves: list[int], lower_bound: int, budget: SearchBudget) -> None:
        self._moves, self.budget, self._lock = moves, budget, threading.Lock()
        self.lower_bound, self.abandoned = lower_bound, False

    def offer(self, moves: list[int]) -> None:
        with self._lock:
            self._moves = min(self._moves, moves, key=len)

    @property
    def length(self) -> int:
        return len(self._moves)

    @property
    def gap(self) -> int:
        return self.length - self.lower_bound

    def is_over(self) -> bool:
        return self.abandoned or self.gap <= 0 or self.budget.is_up()

    def outcome(self, *, impossible: bool = False) -> SearchResult:
        steps = [divmod(move, MAX_STACKS) for move in self._moves]
        return SearchResult(steps, self.lower_bound, not impossible, impossible)
