"""The player's results, and their standing against each opponent."""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean

from yardcore.base.words import plural, printable
from yardcore.game.saves import Record
from yardcore.model.wording import policy_name
from yardcore.reports.figure import MARKERS, Plot, Series
from yardcore.reports.page import Page
from yardcore.reports.table import Column, Table
from yardcore.runs.stats import Estimate


@dataclass(frozen=True)
class Result:
    """A finished game, with the player's and the opponent's scores."""

    record: Record
    own: int
    rival: int

    @property
    def outcome(self) -> int:
        """1 for a win, 0 for a tie and -1 for a loss."""
        if self.own == self.rival:
            return 0
        return 1 if self.own < self.rival else -1


def results(records: Sequence[Record]) -> list[Result]:
    return [Result(record, *record.scores) for record in records if record.scores]


def _opponent(result: Result) -> str:
    """The opponent's name, with its settings in brackets if it has any."""
    setup = result.record.setup
    name, limits = policy_name(setup.scenario.settings), setup.opponent.removeprefix(setup.scenario.settings.policy)
    return f"{name} ({limits.strip()})" if limits else name


def record_pages(records: Sequence[Record]) -> list[Page]:
    finished = results(records)
    if not finished:
        return [Page("Records", "No finished game yet. Your results and standings will be here.")]
    against: dict[str, list[Result]] = defaultdict(list)
    for result in reversed(finished):
        against[_opponent(result)].append(result)
    standings = sorted(against, key=lambda opponent: -len(against[opponent]))
    return [_games_page(finished), _standing_page({opponent: against[opponent] for opponent in standings})]


def _games_page(finished: list[Result]) -> Page:
    def played(result: Result) -> str:
        return time.strftime("%m-%d %H:%M", time.localtime(result.record.played_at))

    columns = [
        Column("Played", played, numeric=False, spare=1),
        Column("Game", lambda result: printable(result.record.setup.title)[:30], numeric=False),
        Column("Bay", lambda result: result.record.setup.scenario.settings.bay, numeric=False, spare=3),
        Column("Opponent", lambda result: policy_name(result.record.setup.scenario.settings), numeric=False, spare=2),
        Column("Score", lambda result: f"{result.own}:{result.rival}"),
        Column("Result", lambda result: ("tie", "won", "lost")[result.outcome], numeric=False),
        Column("Used", lambda result: printable(",".join(result.record.assists)), numeric=False),
    ]
    return Page("Games", f"{plural(len(finished), 'finished game')}. Enter opens one.", Table(columns, finished))


def _standing_page(against: dict[str, list[Result]]) -> Page:
    def count(outcome: int) -> Column:
        heading = ("Tied", "Won", "Lost")[outcome]
        return Column(heading, lambda name: sum(result.outcome == outcome for result in against[name]))

    columns = [
        Column("Opponent", str, numeric=False),
        *map(count, (1, 0, -1)),
        Column("Won unaided", lambda name: sum(r.outcome == 1 and not r.record.assists for r in against[name])),
        Column("Mean lead", lambda name: f"{fmean(r.rival - r.own for r in against[name]):+.1f}"),
        Column("Latest", lambda name: "".join("TWL"[r.outcome] for r in against[name][-10:]), numeric=False),
    ]
    series = []
    for name, games in list(against.items())[: len(MARKERS) // 2]:
        leads = accumulate((result.outcome for result in games), initial=0)
        series.append(Series(name, [(played, Estimate(lead, None)) for played, lead in enumerate(leads)]))
    plot = Plot("Over time", "Games", "Wins less losses", series)
    return Page("Standings", "Your standing against each opponent.", Table(columns, list(against)), plot)
