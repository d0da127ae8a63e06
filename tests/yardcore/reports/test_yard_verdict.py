from types import SimpleNamespace

import pytest

from yardcore.base.words import hours_and_minutes, time_span
from yardcore.reports.yard_verdict import verdict
from yardcore.yard.run import YardTotals


def run(strategy, delay, turn, crane, overflow=0):
    totals = YardTotals(*[0] * len(YardTotals._fields))._replace(
        ship_delay_seconds=delay, truck_mean_seconds=turn, crane_seconds=crane, overflow=overflow
    )
    return SimpleNamespace(strategy=strategy, totals=totals, moves=[None])


def test_the_verdict_names_the_best_at_each_measure_and_compares_with_common_practice():
    assert verdict([run("park", 3600, 200, 9000), run("segregate", 7500, 150, 9000)]) == [
        "Best here: park for ship delay; segregate for truck turns.",
        "With park in place of segregate, the ships' delay is 1 h 00 min instead of 2 h 05 min (-52%); "
        "a truck's mean turn is 3 min 20 s instead of 2 min 30 s (+33%); crane time is 2 h 30 min, the same.",
    ]


def test_a_strategy_that_overflows_more_is_not_praised_for_its_lower_times():
    ranking, comparison = verdict([run("segregate", 7200, 150, 9000), run("lazy", 60, 50, 100, overflow=40)])
    assert ranking == "Least overflow here: segregate, with none."
    assert "overflow is 40, against 0" in comparison and "instead of" not in comparison


def test_common_practice_is_not_praised_for_overflowing_either():
    ranking, comparison = verdict([run("segregate", 60, 50, 100, overflow=40), run("planner", 600, 90, 900, 3)])
    assert ranking == "Least overflow here: planner, with 3."
    assert comparison.endswith("It also stacks 37 more, which is more work.")


@pytest.mark.parametrize(
    ("seconds", "long", "short"),
    [
        (0, "0 s", "0:00"),
        (59.6, "1 min 00 s", "0:01"),
        (3599.6, "1 h 00 min", "1:00"),
        (93_900, "26 h 05 min", "26:05"),
    ],
)
def test_times_round_up_into_the_next_unit(seconds, long, short):
    assert (time_span(seconds), hours_and_minutes(seconds)) == (long, short)
