"""The engine: it runs events in time order until one needs a decision, offers that, and takes the answer.

A strategy, a game and a person at the keys all drive it in the same way:

    while decision := terminal.next_decision():
        terminal.answer(...)
"""

from collections.abc import Callable
from datetime import datetime
from heapq import heappop, heappush
from typing import Any, Generic, TypeVar

DecisionT = TypeVar("DecisionT")


class Terminal(Generic[DecisionT]):
    """A subclass schedules the events, which may ask for decisions, and says what answers are legal."""

    def __init__(self) -> None:
        self.time = datetime.min
        self._open: list[DecisionT] = []  # the first is on offer
        self._events: list[tuple[datetime, int, int, Callable[..., None], tuple[Any, ...]]] = []
        self._scheduled = 0

    def next_decision(self) -> DecisionT | None:
        """The same one until it has been answered, and None when all is done."""
        while not self._open and self._events:
            time, _, _, event, arguments = heappop(self._events)
            self._set_time(time)
            event(*arguments)
        return self._open[0] if self._open else None

    def _set_time(self, time: datetime) -> None:
        self.time = time

    def _schedule(self, time: datetime, rank: int, event: Callable[..., None], *arguments: object) -> None:
        """Among events at one time, the lower rank comes first, and then the one scheduled first."""
        self._scheduled += 1
        heappush(self._events, (time, rank, self._scheduled, event, arguments))
