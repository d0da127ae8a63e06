import re
from datetime import datetime, timedelta
from functools import cache

import pytest

from benchmarks.yard_replay import YardReplay, plain
from yardcore import Kind, Scenario, Settings, YardError, made_up_flow, made_up_traffic, make_site, run_block, simulate
from yardcore.block.flow import Booking
from yardcore.yard.engine import run_yard
from yardcore.yard.situation import NO_CALL
from yardcore.yard.traffic import Traffic, YardCall

PREPROCESSING = (Kind.FIRST, Kind.PARK, Kind.RETURN, Kind.LATER)


@cache
def tight_run(strategy, seed=0, **limits):
    """Imports and exports must share bays here."""
    return run_yard(made_up_traffic(3, 1), strategy, ["10x6x5"] * 2, seed, **limits)


def timed_moves(run):
    return [(block, step.time, step.move) for block, step in run.moves]


@pytest.mark.parametrize(("lmf", "lml"), [(10, 1), (2, 0), (0, 3)])
@pytest.mark.parametrize("seed", range(8))
def test_where_towers_are_allowed_park_makes_the_moves_of_the_paper(seed, lmf, lml):
    scenario, start = Scenario.random(Settings(bay="6x5", lmf=lmf, lml=lml, nci=12), seed), datetime(2026, 5, 1)
    bookings = [
        Booking(f"C{n}", start + timedelta(hours=n), "Tern", group=index) for n, index in enumerate(scenario.arrivals)
    ]
    traffic = Traffic.of(bookings, [YardCall("Tern", start + timedelta(days=5))])
    moves = [step.move for _, step in run_yard(traffic, "park", make_site("2x6x5", tower=5), lmf=lmf, lml=lml).moves]
    kinds = (Kind.PLACE, *PREPROCESSING)
    ours = [(move.kind, move.spots[0][1], move.spots[1][1]) for move in moves if move.kind in kinds]
    assert ours == [(move.kind, move.source, move.target) for move in simulate(scenario).moves if move.kind in kinds]


def test_park_without_moves_to_spend_is_segregate():
    assert timed_moves(tight_run("park", lmf=0, lml=0)) == timed_moves(tight_run("segregate"))


def test_park_spares_rehandles_and_leaves_stacks_with_imports_alone():
    run = tight_run("park")
    assert run.totals.preprocessing > 10 and run.totals.rehandles < tight_run("segregate").totals.rehandles
    for step in (step for _, step in run.moves if step.move.kind in PREPROCESSING):
        touched = step.yard.stack(step.move.source) + step.yard.stack(step.move.target)
        assert all(box.lot.call != NO_CALL for box in touched)


def test_park_builds_no_tower_under_the_strictest_rule():
    run = run_yard(made_up_traffic(4, 1), "park", make_site("30x6x5", tower=1))  # the yard refuses any tower
    assert run.totals.preprocessing


@pytest.mark.parametrize("strategy", ["park", "random"])
def test_every_move_has_a_reason_that_names_no_place(strategy):
    for _, step in tight_run(strategy).moves:
        assert step.move.reason and not re.search(r"(?i)(bay|stack|slot) \d", step.move.reason)


@pytest.mark.parametrize("strategy", ["park", "random"])
def test_separate_code_finds_the_run_legal(strategy):
    run = tight_run(strategy)
    YardReplay(run.traffic, run.site).check(plain(run))


def test_random_follows_its_seed():
    again = run_yard(made_up_traffic(3, 1), "random", ["10x6x5"] * 2, 0)
    assert timed_moves(again) == timed_moves(tight_run("random")) != timed_moves(tight_run("random", 1))


def test_a_block_refuses_park_and_points_to_the_yard(cli):
    with pytest.raises(YardError, match="needs a clock: use run_yard"):
        run_block(made_up_flow(0, 1), "park")
    assert "yardcraft yard run" in cli.error("block --strategy park")
