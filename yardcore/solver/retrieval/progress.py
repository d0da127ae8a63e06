"""The best plan and bound so far, shared by the threads of the beam searches and the proof."""

import threading

from yardcore.rules.bay import MAX_STACKS
from yardcore.solver.outcome import SearchBudget, SearchResult


class BestSoFar:
    """The shortest plan so far, and the bound. A packed move is `source * MAX_STACKS + target`."""

    def __init__(self, moves: list[int], lower_bound: int, budget: SearchBudget) -> None:
        self._moves, self._budget, self._lock = moves, budget, threading.Lock()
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
        return self.abandoned or self.gap <= 0 or self._budget.is_up()

    def outcome(self, *, impossible: bool = False) -> SearchResult:
        steps = [divmod(move, MAX_STACKS) for move in self._moves]
        return SearchResult(steps, self.lower_bound, not impossible, impossible)
