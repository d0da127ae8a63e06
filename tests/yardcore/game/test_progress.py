from datetime import UTC, date, datetime
from pathlib import Path

import pytest

from yardcore.game.levels import LEVELS, daily
from yardcore.game.records import CampaignProgress
from yardcore.game.saves import Record


def record(setup, scores=(5, 6), day=1):
    return Record(Path(), setup, datetime(2027, 1, day, 12, tzinfo=UTC).timestamp(), (), scores)


@pytest.mark.parametrize(
    ("days", "streak"), [([], 0), ([10], 1), ([8, 9, 10, 10], 3), ([8, 9], 2), ([7, 8], 0), ([7, 9, 10], 2)]
)
def test_the_streak_counts_days_in_a_row_and_waits_for_today(days, streak):
    progress = CampaignProgress([record(daily(date(2027, 1, day)), day=day) for day in days])
    assert progress.streak(date(2027, 1, 10)) == streak


def test_an_unfinished_or_long_overdue_daily_bay_keeps_no_streak():
    records = [record(daily(date(2027, 1, day)), scores, 10) for day, scores in ((8, (1, 1)), (9, (1, 1)), (10, None))]
    assert CampaignProgress(records).streak(date(2027, 1, 10)) == 1


def test_a_level_keeps_its_best_stars():
    level = LEVELS[4]
    progress = CampaignProgress([record(level.setup, (score, 0)) for score in (99, level.pars[1], 98)])
    assert (progress.stars(level), progress.stars(*LEVELS)) == (2, 2)


def test_the_campaign_is_won_by_beating_the_last_opponent():
    assert [CampaignProgress([record(LEVELS[-1].setup, (own, 6))]).campaign_won for own in (5, 6)] == [True, False]
