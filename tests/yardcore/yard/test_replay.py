from dataclasses import replace

import pytest

from benchmarks.yard_future import CHANGES, decisions_before
from benchmarks.yard_replay import YardReplay, plain
from tests.clocked_yards import at, box, call, site_of, tight_yard, traffic_of
from yardcore.block.moves import Crane
from yardcore.yard.engine import run_yard
from yardcore.yard.registry import STRATEGIES
from yardcore.yard.site import Zone
from yardcore.yard.strategies.segregate import CommonPractice
from yardcore.yard.traffic import TrueWeight


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_runs_in_tight_yards_with_every_surprise_keep_every_rule(strategy):
    seen = set()
    for seed in range(24):
        traffic, site = tight_yard(seed)
        run = run_yard(traffic, strategy, site, seed)
        totals = YardReplay(traffic, site).check(plain(run))
        seen |= {name for name, value in totals.items() if value} | {item.kind for item in run.news}
    assert {"overflow", "set_aside", "rehandles", "remaining", "late", "rolled", "misdeclared"} <= seen


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_what_is_not_yet_known_changes_no_earlier_decision(strategy, change):
    compared = 0
    for seed in range(4):
        traffic, site = tight_yard(seed)
        changed, known = CHANGES[change](traffic, traffic.calls[3].time)
        before = decisions_before(known, traffic, strategy, site)
        assert changed != traffic and before == decisions_before(known, changed, strategy, site)
        compared += len(before)
    assert compared > 50


def test_a_strategy_that_reads_the_trucks_times_is_found_out():
    class Peeking(CommonPractice):
        def __init__(self, traffic):
            super().__init__()
            self.last = max(booking.pickup for booking in traffic.bookings if booking.pickup)

        def choose_bay(self, known, stay):
            return super().choose_bay(known, stay)._replace(reason=str(self.last))

    traffic, site = tight_yard(0)
    changed, known = CHANGES["truck times"](traffic, traffic.calls[3].time)
    assert len({str(decisions_before(known, one, Peeking(one), site)) for one in (traffic, changed)}) == 2


# A legal run, written by hand. Each move takes 10 s.
SITE = site_of("4x3x3", crane=Crane(10, 0, 0, 0))
BOOKINGS = [box("a", 0, "V", group=1), box("b", 0, "V", group=2), box("c", came_by="V", pickup=300)]
CALLS = [call("V", 100, service="s"), call("W", 900, service="s")]
MOVES = [
    ("place", "a", None, [1, 1], 0),
    ("place", "b", None, [1, 1], 10),
    ("place", "c", None, [2, 1], 160),
    ("load", "b", [1, 1], None, 170),
    ("load", "a", [1, 1], None, 180),
    ("deliver", "c", [2, 1], None, 300),
]


def check(moves=MOVES, site=SITE, bookings=BOOKINGS, totals=(), **surprises):
    keys = ("kind", "container", "from", "to")
    timed = [
        dict(zip(keys, move, strict=True), block="A", start=at(start).isoformat(), end=at(start + 10).isoformat())
        for *move, start in moves
    ]
    return YardReplay(traffic_of(bookings, CALLS, **surprises), site).check({"moves": timed, **dict(totals)})


def with_move(number, *move):
    return {"moves": [*MOVES[:number], move, *MOVES[number + 1 :]]}


def with_booking(number, **fields):
    return {"bookings": [*BOOKINGS[:number], BOOKINGS[number]._replace(**fields), *BOOKINGS[number + 1 :]]}


def test_the_replay_works_out_the_totals_itself():
    totals = check()
    assert (totals["ship_stay_seconds"], totals["ship_delay_seconds"], totals["crane_seconds"]) == (200, 20, 60)
    assert (totals["trucks"], totals["truck_mean_seconds"]) == (3, pytest.approx(40 / 3))


@pytest.mark.parametrize(
    ("doctored", "message"),
    [
        (with_move(1, "place", "b", None, [1, 1], 9), "crane is busy"),
        (with_move(2, "place", "c", None, [2, 1], 159), "has not appeared"),
        (with_move(2, "place", "c", None, [5, 1], 160), "no room"),
        (with_move(2, "place", "c", None, [2, 4], 160), "no such stack"),
        (with_move(3, "load", "a", [1, 1], None, 170), "not on top"),
        (with_move(3, "rehandle", "b", [1, 1], [3, 1], 170), "left its bay"),
        (with_move(5, "deliver", "c", [2, 1], None, 299), "no truck wants"),
        (with_move(5, "deliver", "c", [2, 1], None, 5), "order in which they begin"),
        ({"moves": [*MOVES[:2], ("load", "b", [1, 1], None, 150), MOVES[2]]}, "no call is loading"),
        ({"moves": MOVES[:5]}, "left behind"),
        ({"moves": [*MOVES[:2], *MOVES[3:5]]}, "overflowed, though"),
        (with_booking(0, group=3), "loading order"),
        (with_booking(1, length=40), "no room"),
        (with_booking(2, length=40), "no room"),
        ({"site": replace(SITE, crane=Crane(11, 0, 0, 0))}, "takes another time"),
        ({"site": replace(SITE, tractors=1)}, "too many loads"),
        ({"site": replace(SITE, tower=1)}, "lone tower"),
        (with_move(3, "rehandle", "b", [1, 1], [1, 1], 170), "cannot take"),
        ({"site": replace(SITE, blocks=(replace(SITE.blocks[0], zones=(Zone("reefer", 2, 2),)),))}, "no room"),
        ({"true_times": {"V": at(101)}}, "has not appeared"),
        ({"rolled": frozenset({0})}, "no call is loading"),
        ({"true_weights": {0: TrueWeight(3, None)}}, "loading order"),
        ({"totals": {"ship_delay_seconds": 19}}, "ship_delay_seconds is 20"),
    ],
)
def test_the_replay_rejects_a_doctored_run(doctored, message):
    with pytest.raises(AssertionError, match=message):
        check(**doctored)


def test_the_replay_rejects_a_bay_that_is_too_full_and_a_lift_without_a_tractor():
    bookings = [box(f"c{n}", came_by="V") for n in range(4)]
    moves = [("place", f"c{n}", None, [1, 1 + n % 2], 160 + 60 * n) for n in range(4)]
    assert check(moves, bookings=bookings)["remaining"] == 4
    with pytest.raises(AssertionError, match="no room"):
        check(moves, site_of("4x2x2", crane=SITE.crane), bookings)
    with pytest.raises(AssertionError, match="has not appeared"):
        check(moves, replace(SITE, tractors=1), bookings)
