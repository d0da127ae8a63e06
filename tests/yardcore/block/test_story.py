from functools import cache

import pytest

from tests.flows import flow_of, hour
from yardcore import Crane, Kind
from yardcore.block.closeup import Closeup, bay_at, blocks, explain_step
from yardcore.block.engine import run_block
from yardcore.block.run import Totals
from yardcore.block.stacking import landing
from yardcore.block.story import Story
from yardcore.block.traffic import made_up_flow


@cache
def story(strategy, block="20x6x5"):
    return Story(run_block(made_up_flow(3, 1), strategy, block))


def test_running_totals_are_those_of_the_moves_so_far():
    told = story("segregate", "8x4x4")
    assert told.run.overflow
    for count in (0, 1, 63, 64, 65, len(told)):
        time = told.moment(count).time
        overflow = sum(arrival.time <= time for arrival in told.run.overflow)
        assert told.totals(count, time) == pytest.approx(Totals.of(told.run.steps[:count], overflow))


def test_the_marks_are_each_ships_first_and_last_move_and_every_rehandle():
    told = story("segregate")
    for call, (first, last) in enumerate(zip(told.calls, told.departures, strict=True)):
        counts = [count for count, step in enumerate(told.run.steps, 1) if step.yard.loading == call]
        assert (first, last) == (counts[0], counts[-1])
        assert [told.next_call(count, told.moment(count).time) for count in (first, last)] == [call, call]
    assert len(told.calls) == 4
    assert len(told.rehandles) == told.run.totals.rehandles > 0


def test_the_same_moment_of_another_strategy_has_as_many_containers_in_and_out():
    one, other = story("segregate", "48x6x5"), story("planner", "48x6x5")
    for count in range(len(one) + 1):
        moment = one.moment(count)
        ours, theirs = one.totals(count, moment.time), other.totals(other.count_at(moment), moment.time)
        assert (ours.containers, ours.loaded) == (theirs.containers, theirs.loaded)


@pytest.mark.parametrize("strategy", ["random", "planner"])
def test_a_closeup_shows_each_move_between_the_bay_before_and_after(strategy):
    told = story(strategy)
    for count, step in enumerate(told.run.steps, 1):
        for bay in {spot[0] for spot in step.move.spots}:
            seen = Closeup.of(told, count, bay + (step.move.box.lot.length != 20) * (count % 2))
            stacks, move = [list(stack) for stack in seen.before.stacks], seen.move
            assert (stacks[move.source - 1].pop() if move.source else seen.before.waiting[0]) == move.index
            if move.target:
                stacks[move.target - 1].append(move.index)
            assert (seen.bay, tuple(map(tuple, stacks))) == (bay, seen.position.stacks)
            assert step.move.reason in seen.why.sentence
            blocked = {number for number, stack in enumerate(step.yard.stacks(bay), 1) if blocks(stack)}
            assert {number for number, _ in seen.position.blockers()} == blocked
            assert bool(seen.position.parked) or move.kind is not Kind.PARK


def test_a_long_bay_is_found_from_either_of_its_slots():
    yard = story("segregate").run.yard_after(100)
    long = next(number for number, bay in yard.bays.items() if bay.length == 40)
    assert bay_at(yard, long) == bay_at(yard, long + 1) == long


@pytest.fixture
def small():
    """Three for A go into bay 1, the last on top of a heavier one, and a 20 ft for B into bay 3."""
    flow = flow_of({"group": 3, "weight": 21_400}, {"group": 2}, {}, {"vessel": "B", "length": 20, "port": ""})
    return Story(run_block(flow, "segregate", "4x2x2", Crane(pick=30, row=1, gantry=40, slot=5)))


def test_a_small_run_has_its_ships_rehandles_and_slots_at_the_right_moves(small):
    assert (small.calls, small.departures, small.rehandles, small.extra_moves) == ((5, 9), (8, 9), (6,), ())
    assert small.at_slot == {1: (1, 2, 3, 5, 6, 7, 8), 2: (1, 2, 3, 5, 6, 7, 8), 3: (4, 9), 4: ()}
    assert small.booked == {0: 3, 1: 1}


def test_the_pace_waits_for_each_truck_and_runs_on_while_a_ship_loads(small):
    assert small.pace[:3] == [0, 31, 3600 + 33]
    assert small.pace[5:7] == [99 * 3600 + 81, 99 * 3600 + 81 + 33]


def test_a_moment_counts_the_containers_loaded_so_far_at_a_call(small):
    assert [small.moment(count) for count in (0, 1, 5, 6, 7, 8)] == [
        (hour(1), 0),
        (hour(1), None),
        (hour(100), 1),
        (hour(100), 1),
        (hour(100), 2),
        (hour(100), None),
    ]


def test_a_ship_is_the_next_until_it_has_left(small):
    moments = [(0, 1), (4, 99), (4, 100), (8, 100), (9, 200)]
    assert [small.next_call(count, hour(time)) for count, time in moments] == [0, 0, 0, 0, 1]


@pytest.mark.parametrize(
    ("count", "start", "way"),
    [
        (1, "1, 40 ft, 21.4 t, for A to near. ", "Truck → bay 1, stack 1: 31 s."),
        (4, "4, 20 ft, for B. ", "Truck → bay 3, stack 1: 83 s."),
        (
            6,
            "3, 40 ft, for A to near. The ship waits for 2, under it. Stack 1 is empty.",
            "Bay 1, stack 2 → stack 1: 33 s.",
        ),
        (7, "2, 40 ft, for A to near. It is next", "Bay 1, stack 2 → ship: 33 s."),
    ],
)
def test_a_move_is_told_with_its_container_and_its_way(small, count, start, way):
    told = explain_step(small.step(count))
    assert told.sentence.startswith(start) and told.afterwards == way


def test_a_closeup_has_what_waits_what_is_loaded_and_which_stacks_are_safe(small):
    seen = {count: Closeup.of(small, count, 1) for count in range(9)}
    assert [seen[count].position.waiting for count in range(4)] == [(3, 2, 1), (2, 1), (1,), ()]
    assert [seen[count].position.loaded for count in range(4, 9)] == [(), (3,), (3,), (3, 2), (3, 2, 1)]
    assert [(seen[count].why.chosen, seen[count].why.safe) for count in (1, 2, 3, 5, 6)] == [
        (1, {1, 2}),
        (2, {2}),
        (2, set()),
        (0, set()),
        (1, {1}),
    ]
    assert seen[1].why.sentence.startswith("1 (3), 40 ft") and seen[1].why.figures == {"vessels": {1: "A", 2: ""}}


@pytest.mark.parametrize(
    ("count", "slot", "told"),
    [
        (4, 2, "40 ft, 3 of 3: 3 for A to near."),
        (8, 3, "20 ft, 1 of 3: 1 for B."),
        (4, 4, "Free ground."),
        (9, 1, "Free ground."),
    ],
)
def test_a_closeup_of_a_bay_where_nothing_moved_says_what_it_holds(small, count, slot, told):
    seen = Closeup.of(small, count, slot)
    assert (seen.why.sentence, seen.move) == (told, None)


@pytest.mark.parametrize(
    ("under", "told"),
    [
        ([], "Stack 2 is empty."),
        ([0, 1], "Stack 2 is safe: nothing in it leaves earlier."),
        ([0, 2], "On stack 2 it is in the way of 1 that leaves earlier."),
        ([2, 2], "On stack 2 it is in the way of 2 that leave earlier."),
    ],
)
def test_a_reason_counts_the_containers_underneath_that_leave_earlier(under, told):
    boxes = [arrival.box for arrival in flow_of({"group": 1}, {"group": 2}, {"group": 3}).arrivals]
    assert landing(boxes[1], [boxes[number] for number in under], 2) == told


def test_a_closeup_does_not_show_what_comes_after_the_next_ship_has_left():
    told = Story(run_block(flow_of({}, {"vessel": "B", "arrival": hour(150)}), "segregate", "2x2x2"))
    assert [Closeup.of(told, count, 1).position.waiting for count in (0, 1)] == [(1,), ()]
