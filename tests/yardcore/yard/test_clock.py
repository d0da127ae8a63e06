"""Worked examples. A move takes 30 s, 1.2 s for each row, and 40 s and 3.5 s a slot where the bay changes."""

from datetime import UTC, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest

from benchmarks.yard_replay import YardReplay, plain
from tests.clocked_yards import DAY, HOUR, at, box, call, since_zero, site_of, timetable, traffic_of
from yardcore.base.errors import YardError
from yardcore.block.flow import Booking, SetAside
from yardcore.block.ground import parse_ground
from yardcore.block.moves import Crane
from yardcore.yard.engine import run_yard
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.traffic import TrueWeight, YardCall

SLOW = Crane(pick=200, row=0, gantry=0, slot=0)
WEEKLY = [call("V", 2 * DAY, service="s"), call("Other", 3 * DAY, service="t"), call("W", 9 * DAY, service="s")]


def replayed(traffic, site=None):
    run = run_yard(traffic, "segregate", site or site_of())
    YardReplay(traffic, run.site).check(plain(run))
    return run


def loads(run):
    return [(step.move.box.name, step.move.box.lot.vessel) for _, step in run.moves if step.move.kind == "load"]


def news(run):
    return [(item.kind, since_zero(item.time)) for item in run.news]


def test_a_turn_runs_from_the_trucks_time_to_the_end_of_its_move():
    run = replayed(traffic_of([box("a", 10, pickup=100)]))
    assert timetable(run) == [("place", "a", 10, 41.2), ("deliver", "a", 100, 131.2)]
    assert (run.totals.trucks, run.totals.truck_mean_seconds, run.totals.crane_seconds) == (2, 31.2, 62.4)


def test_a_second_truck_waits_for_the_crane_and_for_its_travel():
    run = replayed(traffic_of([box("a"), box("b", 10, length=40)]))
    assert timetable(run)[1] == ("place", "b", 31.2, 110.6)  # a row back, 47 s to bay 3, a row out
    assert [served.seconds for served in run.served] == [31.2, 100.6]
    assert (run.totals.truck_p95_seconds, run.totals.remaining) == (100.6, 2)


@pytest.mark.parametrize(("kind", "pace"), [("deep-sea", 60), ("feeder", 120), ("barge", 120), ("train", 120)])
def test_the_quay_lifts_in_the_lists_order_at_the_calls_pace(kind, pace):
    run = replayed(traffic_of([box(name, came_by="V") for name in "ba"], [call("V", 0, kind=kind)]))
    assert [move[1:3] for move in timetable(run)] == [("b", pace), ("a", 2 * pace)]
    assert (run.totals.ship_stay_seconds, run.totals.trucks) == (2 * pace if kind in ("deep-sea", "feeder") else 0, 0)


def test_discharge_waits_when_all_tractors_are_in_the_yard():
    traffic = traffic_of([box(name, came_by="V") for name in "abcdef"], [call("V", 0)])
    run = replayed(traffic, site_of(crane=SLOW))
    assert list(map(since_zero, run.berthings[0].ashore)) == [60, 120, 180, 240, 320, 520]  # tractors at 260 and 460
    assert (run.totals.ship_stay_seconds, run.totals.ship_delay_seconds) == (520, 160)


def test_loading_begins_when_the_last_lift_ashore_has_ended():
    run = replayed(traffic_of([box("out", 0, "V"), box("in", came_by="V")], [call("V", 1000)], 0), site_of(crane=SLOW))
    assert timetable(run)[1:] == [("place", "in", 1060, 1260), ("load", "out", 1260, 1460)]
    assert (run.totals.ship_stay_seconds, run.totals.ship_delay_seconds) == (520, 400)


def test_a_load_in_another_block_waits_until_those_before_it_have_begun():
    stands = [("a", 3, "A"), ("top", 1, "A"), ("b", 2, "B")]
    bookings = [box(name, 0, "V", group=group, position=(block, 1, 1)) for name, group, block in stands]
    run = replayed(traffic_of(bookings, [call("V", 0)], 0), site_of("4x3x3", "4x3x3", crane=SLOW))
    assert timetable(run) == [
        ("rehandle", "top", 0, 200),
        ("load", "a", 200, 400),
        ("load", "b", 200, 400),
        ("load", "top", 400, 600),
    ]
    assert list(map(since_zero, run.berthings[0].aboard)) == [460, 520, 660]
    assert (run.totals.ship_delay_seconds, run.totals.rehandles) == (480, 1)


def test_a_fifth_load_waits_until_the_first_is_aboard():
    bookings = [box(f"c{n}", 0, "V", position=("A", 1, 1 + n % 3)) for n in range(5)]
    run = replayed(traffic_of(bookings, [call("V", 0)], 0), site_of(crane=Crane(10, 0, 0, 0)))
    assert [start for _, _, start, _ in timetable(run)] == [0, 10, 20, 30, 70]
    assert run.totals.ship_delay_seconds == 10


@pytest.mark.parametrize(("kind", "order"), [("feeder", "dcba"), ("train", "abcd")])
def test_only_ships_keep_to_later_port_then_shorter_then_heavier(kind, order):
    lots = [("a", "P", 20, 5), ("b", "Q", 40, 5), ("c", "Q", 20, 1), ("d", "Q", 20, 2)]
    bookings = [
        box(name, 0, "V", None, length, port=port, group=group, position=("A", 1 + 2 * n, 1))
        for n, (name, port, length, group) in enumerate(lots)
    ]
    run = replayed(traffic_of(bookings, [call("V", 0, ports=("P", "Q"), kind=kind)], 0), site_of("8x3x3"))
    assert "".join(name for name, _ in loads(run)) == order


def test_a_ship_waits_for_what_has_come_by_its_time_and_for_nothing_else():
    bookings = [box("just", 100, "V"), box("late", 101, "V"), box("aboard", 0, "V", came_by="U")]
    run = replayed(traffic_of(bookings, [call("U", 100, kind="feeder"), call("V", 100)]))
    assert sorted(loads(run)) == [("aboard", "V"), ("just", "V")]
    assert run.set_aside == [SetAside("late", "V", "comes after its vessel")]


def test_a_late_ship_is_known_a_day_before_it_was_due_and_its_stay_begins_when_it_comes():
    run = replayed(traffic_of([box("a", 0, "V")], WEEKLY, true_times={"V": at(4 * DAY)}))
    assert news(run) == [("late", DAY)]
    assert (timetable(run)[1][2], run.totals.ship_stay_seconds) == (4 * DAY, 91.2)


def test_a_booking_rolls_to_its_services_next_call_when_loading_begins():
    bookings = [box("a", 0, "V"), box("in", came_by="V"), box("last", 0, "W")]
    run = replayed(traffic_of(bookings, WEEKLY, rolled=frozenset({0, 2})))
    assert news(run) == [("rolled", 2 * DAY + 60)]
    assert sorted(loads(run)) == [("a", "W"), ("last", "W")]  # there is no call after W


def test_nothing_rolls_to_a_call_that_comes_at_the_same_moment():
    calls = [call("V", 100, service="s"), call("W", 100, service="s")]
    assert loads(replayed(traffic_of([box("a", 0, "V")], calls, rolled=frozenset({0})))) == [("a", "V")]


def test_a_true_weight_is_known_when_loading_begins_and_changes_the_order():
    bookings = [box("a", 0, "V", group=1), box("b", 100, "V", group=2)]
    run = replayed(traffic_of(bookings, WEEKLY, true_weights={0: TrueWeight(3, 21_000)}))
    assert news(run) == [("misdeclared", 2 * DAY)]
    assert (loads(run), run.totals.rehandles) == ([("a", "V"), ("b", "V")], 1)


@pytest.mark.parametrize(("days", "loaded", "lifts"), [(3, [("a", "W")], 1), (10, [], 0)])
def test_what_a_late_ship_brings_goes_to_the_next_call_or_is_not_lifted(days, loaded, lifts):
    calls = [call("U", DAY), *WEEKLY]
    run = replayed(traffic_of([box("a", 0, "V", came_by="U")], calls, true_times={"U": at(days * DAY)}))
    assert (loads(run), len(run.berthings[0].ashore), run.totals.set_aside) == (loaded, lifts, 1 - lifts)


def test_special_cargo_keeps_to_its_slots_and_is_set_aside_where_there_are_none():
    site = Site((BlockPlan("A", parse_ground("4x3x3"), (Zone("reefer", 1, 2),)),))
    bookings = [box("dry"), box("cold", cargo="reefer", length=40), box("acid", cargo="dangerous")]
    run = replayed(traffic_of(bookings), site)
    assert [(step.move.box.name, step.move.target[0]) for _, step in run.moves] == [("dry", 3), ("cold", 1)]
    assert run.set_aside == [SetAside("acid", None, "dangerous")]


@pytest.mark.parametrize(
    ("heights", "source", "usable"),
    [
        ([2, 0, 0], None, [1, 2, 3]),
        ([3, 0, 0], None, [2, 3]),
        ([3, 1, 0], None, [1, 2, 3]),
        ([3, 1, 0], 2, [3]),  # the neighbour is lower once the container is lifted from it
        ([3, 1], 2, [1]),  # no other stack could take it
        ([5, 4], None, [2]),
    ],
)
def test_no_lone_tower_is_built_unless_no_other_stack_has_room(heights, source, usable):
    assert site_of().usable_stacks(heights, 5, source) == usable


def test_room_is_kept_for_waiting_containers_and_an_overflow_frees_its_tractor_at_once():
    traffic = traffic_of([box(f"c{n}", came_by="V", length=40) for n in range(6)], [call("V", 0)])
    run = replayed(traffic, site_of("2x2x2", crane=Crane(1000, 0, 0, 0)))  # the one bay takes three
    assert [(arrival.box.name, since_zero(arrival.time)) for arrival in run.overflow] == [
        ("c3", 240),
        ("c4", 300),
        ("c5", 360),
    ]
    assert run.totals.ship_delay_seconds == 0


def test_a_number_may_come_again_once_it_has_left():
    run = replayed(traffic_of([box("a", 0, pickup=100), box("a", 50, pickup=300), box("a", 200, pickup=400)]))
    assert [start for _, _, start, _ in timetable(run)] == [0, 100, 200, 400]
    assert [aside.reason for aside in run.set_aside] == ["its number is in the yard already"]


def test_a_truck_that_comes_before_its_container_waits_for_it():
    run = replayed(traffic_of([box("a", came_by="V", pickup=0)], [call("V", 100)]))
    assert timetable(run) == [("place", "a", 160, 191.2), ("deliver", "a", 191.2, 222.4)]
    assert run.totals.truck_mean_seconds == 222.4


def test_calls_that_are_overdue_at_the_start_begin_then():
    bookings = [box("a", -DAY, "V", position=("A", 1, 1)), box("b", 0, "V", came_by="U")]
    calls = [call("U", -3 * HOUR), call("V", -2 * HOUR)]
    run = replayed(traffic_of(bookings, calls, 0, true_times={"U": at(-HOUR)}))
    assert timetable(run)[0] == ("load", "a", 0, 32.4)
    assert (loads(run), run.berthings[1].call.time) == ([("a", "V"), ("b", "V")], at(0))


@pytest.mark.parametrize(
    ("positions", "message"),
    [
        ([("Z", 1, 1)], "the yard does not have"),
        ([("A", 4, 1)], "stands outside"),
        ([("A", 1, 0)], "stands outside"),
        ([("A", 1, 4)], "stands outside"),
        ([("A", 1, 1)] * 4, "stands outside"),
        ([("A", 1, 1), ("A", 2, 1)], "the same slot"),
    ],
)
def test_a_start_that_does_not_fit_the_site_is_refused(positions, message):
    bookings = [box(f"c{n}", length=40, position=position) for n, position in enumerate(positions)]
    with pytest.raises(YardError, match=message):
        run_yard(traffic_of(bookings, start=0), "segregate", site_of())


def test_times_in_different_zones_are_put_on_one_clock():
    comes = datetime(2026, 3, 2, 13, tzinfo=timezone(timedelta(hours=2)))
    run = replayed(traffic_of([Booking("a", comes, "V")], [YardCall("V", datetime(2026, 3, 2, 12, tzinfo=UTC))]))
    assert (run.totals.loaded, run.totals.ship_stay_seconds) == (1, 91.2)


def test_a_move_keeps_its_seconds_when_summer_time_begins():
    comes = datetime(2026, 3, 29, 1, 59, 50, tzinfo=ZoneInfo("Europe/Berlin"))
    run = replayed(traffic_of([Booking("a", comes, None, pickup=comes.replace(hour=3, minute=0, second=0))]))
    assert [served.seconds for served in run.served] == [31.2, 52.4]


def test_times_with_and_without_a_zone_are_refused_together():
    with pytest.raises(YardError, match="time zone"):
        traffic_of([box("a", 0, "V")], [YardCall("V", datetime(2026, 3, 2, tzinfo=UTC))])


def test_no_move_begins_before_a_time_that_is_finer_than_a_millisecond():
    assert timetable(replayed(traffic_of([box("a", 0.0004)])))[0][2] == 0.001


def test_a_cranes_worst_hour_counts_the_part_of_a_move_that_lies_in_it():
    run = replayed(traffic_of([box("a", HOUR - 50), box("b", HOUR + 750)]), site_of(crane=SLOW))
    assert run.cranes == [(400, 0.4, at(HOUR), 350 / HOUR)]


def test_a_yard_without_traffic_has_totals_of_zero():
    assert set(replayed(traffic_of([])).totals) == {0}
