"""What a player has earned: the best result on each level, and the daily streak."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta

from yardcore.base.words import plural
from yardcore.game.levels import LEVELS, Level, daily
from yardcore.game.records import Result, results
from yardcore.game.saves import Record


class CampaignProgress:
    def __init__(self, records: Sequence[Record]) -> None:
        self._finished = results(records)

    def _results_on(self, level: Level) -> list[Result]:
        return [result for result in self._finished if result.record.setup == level.setup]

    def best(self, level: Level) -> Result | None:
        return min(self._results_on(level), key=lambda result: (result.own, len(result.record.assists)), default=None)

    def stars(self, *levels: Level) -> int:
        return sum(level.stars(best.own) for level in levels if (best := self.best(level)))

    @property
    def campaign_won(self) -> bool:
        return any(result.outcome == 1 for result in self._results_on(LEVELS[-1]))

    def first_daily(self, day: date) -> Result | None:
        setup = daily(day)
        played = (result for result in self._finished if result.record.setup == setup)
        return min(played, key=lambda result: result.record.played_at, default=None)

    def streak(self, today: date) -> int:
        """How many daily bays in a row were finished on their day or the next. Today's may be unplayed."""
        day, days = today if self._finished_in_time(today) else today - timedelta(1), 0
        while self._finished_in_time(day - timedelta(days)):
            days += 1
        return days

    def _finished_in_time(self, day: date) -> bool:
        first = self.first_daily(day)
        return first is not None and datetime.fromtimestamp(first.record.played_at, UTC).date() <= day + timedelta(1)

    def streak_words(self, today: date) -> str:
        if not (days := self.streak(today)):
            return ""
        reminder = "" if self._finished_in_time(today) else " Today's bay is waiting."
        return f"Daily streak: {plural(days, 'day')}.{reminder}"
