"""One call at the quay: its lifts ashore, its tractors, and its lifts aboard."""

from collections import deque
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from yardcore.yard.traffic import YardCall


@dataclass
class Berthing:
    call: YardCall  # with its true time
    planned: datetime
    pace: timedelta
    free_tractors: int
    on_board: deque[int] = field(default_factory=deque)  # the bookings still to be lifted ashore
    lifting: bool = False
    ashore: list[datetime] = field(default_factory=list)  # when each lift ended
    aboard: list[datetime] = field(default_factory=list)

    @property
    def end(self) -> datetime:
        """Of its last lift so far."""
        return (self.aboard or self.ashore or [self.call.time])[-1]

    @property
    def stay_seconds(self) -> float:
        return (self.end - self.call.time).total_seconds()

    @property
    def delay_seconds(self) -> float:
        """The time for which the quay waited for the yard."""
        return (self.end - self.call.time - self.pace * (len(self.ashore) + len(self.aboard))).total_seconds()
