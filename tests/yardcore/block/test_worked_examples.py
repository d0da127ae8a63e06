"""Runs so small that every figure follows from the manual."""

import pytest

from tests.flows import flow_of, hour
from yardcore import BlockMove, Crane, IllegalMoveError, Kind, YardError, run_block

CRANE = Crane(pick=1000, row=1, gantry=100, slot=10)  # each part of a move's time shows in a digit of its own


class Scripted:
    """For each arrival, its place, or a list of moves as (kind, source, target)."""

    def __init__(self, *answers):
        self.answers = iter(answers)

    def take(self, situation):
        answer, yard = next(self.answers), situation.yard
        for kind, source, target in answer if isinstance(answer, list) else [("place", None, answer)]:
            move = BlockMove(Kind(kind), yard.top(source) if source else situation.box, source, target)
            yield move
            yard = yard.apply(move)


class Listening(Scripted):
    def __init__(self, *answers):
        super().__init__(*answers)
        self.heard = []

    def note(self, method, situation):
        self.heard.append((method, situation.time, situation.next_call, sum(situation.to_come.values())))
        return []

    def take(self, situation):
        self.note("take", situation)
        return super().take(situation)

    def prepare(self, situation):
        return self.note("prepare", situation)

    def tidy(self, situation):
        return self.note("tidy", situation)


def ship_moves(run):
    return [(s.move.kind, s.move.box.name, s.move.source, s.move.target) for s in run.steps if s.time >= hour(100)]


def places(run):
    return [step.move.target for step in run.steps if step.move.kind is Kind.PLACE]


@pytest.mark.parametrize(
    ("filled", "emptied"), [([1, 9, 7], [7, 9, 1]), ([9, 1, 3], [3, 1, 9]), ([7, 3, 5], [5, 3, 7])]
)
def test_the_ship_takes_from_the_nearest_bay_and_of_two_as_near_from_the_lower(filled, emptied):
    run = run_block(flow_of({}, {}, {}), Scripted(*((bay, 1) for bay in filled)), "10x2x2")
    assert [source[0] for _, _, source, _ in ship_moves(run)] == emptied


def test_the_loading_order_comes_before_the_nearest_bay():
    run = run_block(flow_of({"group": 2}, {}), Scripted((1, 1), (9, 1)), "10x2x2")
    assert [step.move.reason for step in run.steps[2:]] == [
        f"Bay {bay} is the nearest with what the ship takes next. It is next, and nothing lies on it." for bay in (1, 9)
    ]


def test_of_two_equal_containers_the_one_under_fewer_goes_first():
    run = run_block(flow_of({"group": 2}, {}, {"group": 2}), Scripted((1, 1), (1, 1), (1, 2)), "2x3x3")
    assert [(kind, name) for kind, name, _, _ in ship_moves(run)] == [
        ("load", "3"),
        ("rehandle", "2"),
        ("load", "1"),
        ("load", "2"),
    ]


def test_a_move_takes_the_way_to_the_container_the_way_to_its_place_and_the_lift():
    run = run_block(flow_of({}, {"group": 2}), Scripted((1, 3), (7, 2)), "8x3x2", CRANE)
    assert [step.seconds for step in run.steps] == [1003, 1160 + 3 + 2, 1002, 1160 + 3 + 3]
    assert [step.gantry for step in run.steps] == [False, True, False, True]
    totals = run.totals
    assert (totals.gate_seconds, totals.ship_seconds, totals.ship_gantries) == (2168, 2168, 1)
    assert (totals.gate_seconds_each, totals.ship_seconds_each) == (1084, 1084)


def test_every_move_of_a_dig_counts_as_preprocessing_and_as_gate_time():
    dig = [
        ("first", (1, 1), (1, 2)),
        ("park", (1, 1), (1, 3)),
        ("place", None, (1, 1)),
        ("return", (1, 3), (1, 1)),
        ("later", (1, 2), (1, 1)),
    ]
    run = run_block(flow_of({"group": 2}, {"group": 3}, {}), Scripted((1, 1), (1, 1), dig), "2x3x3", CRANE)
    assert (run.totals.preprocessing, run.totals.remarshal, run.totals.rehandles) == (4, 0, 0)
    assert run.totals.gate_seconds == 7000 + sum([1, 1 + 1, 1, 1 + 2, 3 + 1, 2 + 2, 1 + 1])
    assert run.by_call[0] == run.totals


def test_a_rehandle_is_charged_to_the_ship_that_waits_and_a_placing_to_the_containers_own():
    run = run_block(flow_of({}, {"vessel": "B"}), Scripted((1, 1), (1, 1)), "2x2x2", CRANE)
    assert ship_moves(run)[0] == ("rehandle", "2", (1, 1), (1, 2))
    figures = [(t.containers, t.loaded, t.rehandles, t.ship_seconds, t.gate_seconds) for t in run.by_call]
    assert figures == [(1, 1, 1, 1001 + 1002, 1001), (1, 1, 0, 1004, 1002)]


def test_what_is_set_aside_or_overflows_counts_for_its_own_vessel():
    flow = flow_of({}, {"vessel": "B", "length": 20}, {"vessel": "B", "cargo": "reefer"}, {"vessel": "C"})
    run = run_block(flow, "segregate", "2x2x2")
    assert [totals[:4] for totals in (*run.by_call, run.totals)] == [(1, 1, 0, 0), (2, 0, 1, 1), (4, 1, 1, 2)]
    assert run.by_call[1].ship_seconds_each == run.by_call[1].gate_seconds_each == 0


def test_the_peak_is_the_most_held_in_20_ft_units():
    later = {"vessel": "B", "arrival": hour(150), "length": 20}
    run = run_block(flow_of({}, {"length": 45}, {"length": 20}, later), "segregate", "8x3x4")
    assert run.peak_fill == (2 + 2 + 1) / (8 * 9)
    assert run_block(flow_of(), "segregate").peak_fill == 0


def test_a_strategy_prepares_three_hours_before_a_call_and_tidies_after_each_event():
    strategy = Listening((1, 1), (1, 1))
    run_block(flow_of({}, {"arrival": hour(98)}), strategy, "2x2x2")
    assert strategy.heard == [
        ("take", hour(1), 0, 1),
        ("tidy", hour(1), 0, 1),
        ("prepare", hour(97), 0, 1),
        ("take", hour(98), 0, 0),
        ("tidy", hour(98), 0, 0),
        ("tidy", hour(100), 1, 0),
        ("prepare", hour(197), 1, 0),
        ("tidy", hour(200), 2, 0),
    ]


def test_a_call_soon_after_another_is_prepared_once_the_first_has_left():
    strategy = Listening()
    run_block(flow_of(calls=(("A", 100), ("B", 101))), strategy)
    assert [heard[:3] for heard in strategy.heard] == [
        ("prepare", hour(97), 0),
        ("tidy", hour(100), 1),
        ("prepare", hour(100), 1),
        ("tidy", hour(101), 2),
    ]


def test_remarshalling_may_cross_bays_and_is_gate_time():
    class Gathering(Scripted):
        def prepare(self, situation):
            yard = situation.yard
            return [BlockMove(Kind.REMARSHAL, yard.top((5, 1)), (5, 1), (1, 2))] if 5 in yard.bays else []

    run = run_block(flow_of({}, {}), Gathering((1, 1), (5, 1)), "6x2x2", CRANE)
    assert (run.steps[2].time, run.steps[2].seconds, run.steps[2].gantry) == (hour(97), 1141, True)
    assert (run.totals.remarshal, run.totals.preprocessing, run.totals.ship_gantries) == (1, 0, 0)
    assert run.totals.gate_seconds == 1001 + 1142 + 1141


@pytest.mark.parametrize("place", [(0, 1), (5, 1), (1, 0), (1, 3)])
def test_a_place_just_outside_the_block_is_refused(place):
    with pytest.raises(IllegalMoveError, match="There is no stack"):
        run_block(flow_of({"length": 20}), Scripted(place), "4x2x2")


@pytest.mark.parametrize(("lengths", "bays"), [((40, 20), (1, 2)), ((45, 20), (3, 4)), ((20, 40), (4, 3))])
def test_a_long_bay_needs_both_slots_of_its_pair(lengths, bays):
    with pytest.raises(IllegalMoveError, match="no free ground"):
        run_block(flow_of(*({"length": n} for n in lengths)), Scripted(*((bay, 1) for bay in bays)), "4x2x2")


@pytest.mark.parametrize(("length", "fit"), [(20, 5 * 3), (40, 2 * 3), (45, 2 * 3)])
@pytest.mark.parametrize("strategy", ["random", "segregate", "planner"])
def test_a_block_with_an_odd_slot_fills_to_its_last_place(strategy, length, fit):
    totals = run_block(flow_of(*[{"length": length}] * 16), strategy, "5x2x2").totals
    assert (totals.loaded, totals.overflow) == (fit, 16 - fit)


def test_segregate_opens_a_bay_for_each_vessel_and_port_and_then_shares_the_emptiest():
    flow = flow_of({}, {"port": "far"}, {"vessel": "B"}, {"group": 2}, {"vessel": "B"}, {"vessel": "B", "port": "far"})
    assert [bay for bay, _ in places(run_block(flow, "segregate", "6x3x3"))] == [1, 3, 5, 1, 5, 3]


def test_random_opens_new_ground_only_when_its_bays_are_full_and_follows_its_seed():
    runs = [places(run_block(flow_of(*[{}] * 6), "random", "40x2x2", seed=seed)) for seed in (0, 1, 2, 0)]
    assert all(len({bay for bay, _ in own[:3]}) == len({bay for bay, _ in own[3:]}) == 1 for own in runs)
    assert runs[0] == runs[3] and len({tuple(own) for own in runs}) == 3


@pytest.mark.parametrize("block", ["2x2x2", "200x2x2"])
def test_the_smallest_and_the_longest_block_run(block):
    assert run_block(flow_of({}), "segregate", block).totals.loaded == 1


@pytest.mark.parametrize("part", ["pick", "row", "gantry", "slot"])
def test_a_cranes_time_is_from_nothing_to_an_hour(part):
    assert [getattr(Crane(**{part: seconds}), part) for seconds in (0, 3600)] == [0, 3600]
    for seconds in (-0.5, 3600.5, float("nan")):
        with pytest.raises(YardError):
            Crane(**{part: seconds})


def test_two_calls_of_one_name_are_refused():
    with pytest.raises(YardError, match="Two calls are named 'B'"):
        flow_of(calls=(("A", 1), ("B", 2), ("B", 3)))


def test_a_port_that_the_call_lacks_is_loaded_after_the_others():
    run = run_block(flow_of({"port": "also"}, {"port": "near"}, {"port": "far"}), "segregate", "6x2x2")
    assert [name for _, name, _, _ in ship_moves(run)] == ["3", "2", "1"]


def test_the_planner_says_when_it_opens_a_bay_and_when_it_keeps_to_one():
    run = run_block(flow_of(*[{}] * 4), "planner", "4x3x3")
    assert run.steps[0].move.reason.startswith(
        "It is the first of 4 containers of A's 40 ft for near. They go to bay 1"
    )
    assert run.steps[1].move.reason.startswith("Bay 1 keeps A's 40 ft for near together.")
