import random
import zlib
from collections import Counter
from dataclasses import replace
from functools import cache, reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.flows import flow_of, hour
from yardcore import Kind
from yardcore.block.engine import run_block
from yardcore.block.flow import Arrival
from yardcore.block.ground import parse_ground
from yardcore.block.registry import STRATEGIES
from yardcore.block.strategies.planner.forecast import Spell, turned_away
from yardcore.block.strategies.planner.ground import share_ground
from yardcore.block.traffic import made_up_flow
from yardcore.block.yard import Yard, YardBay

BOXES = st.fixed_dictionaries(
    {
        "vessel": st.sampled_from("ABC"),
        "port": st.sampled_from(["near", "far"]),
        "length": st.sampled_from([20, 20, 40, 40, 45]),
        "group": st.integers(1, 4),
        "arrival": st.integers(0, 60).map(hour),
    }
)


@cache
def made_up_totals(strategy, block, seed, weeks):
    return run_block(made_up_flow(seed, weeks), strategy, block).totals


@settings(max_examples=40)
@given(st.lists(BOXES, min_size=20, max_size=70), st.tuples(st.integers(2, 9), st.integers(2, 4), st.integers(2, 4)))
def test_no_container_vanishes_and_every_move_has_its_time_and_reason(boxes, size):
    flow = flow_of(*boxes, calls=(("A", 30), ("B", 55), ("C", 55)))
    for strategy in STRATEGIES:
        run = run_block(flow, strategy, "x".join(map(str, size)))
        totals, times = run.totals, [step.time for step in run.steps]
        assert totals.containers == len(boxes) == totals.loaded + totals.overflow + totals.set_aside
        assert sum(call.ship_seconds for call in run.by_call) == pytest.approx(totals.ship_seconds)
        assert not run.yard_after(len(run.steps)).bays
        assert times == sorted(times) and all(step.move.reason for step in run.steps)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_reordering_the_arrivals_to_come_changes_no_earlier_decision(strategy):
    flow, seen = made_up_flow(3, weeks=1), 250
    now, rest = flow.arrivals[seen].time, list(flow.arrivals[seen:])
    random.Random(1).shuffle(rest)
    other = replace(flow, arrivals=(*flow.arrivals[:seen], *(Arrival(now, arrival.box) for arrival in rest)))
    one, two = ([s.move for s in run_block(each, strategy, "20x6x5").steps if s.time < now] for each in (flow, other))
    assert one == two and len(one) > 200


@pytest.mark.parametrize("block", ["40x6x5", "22x6x5"])
def test_the_planner_spares_the_ship_and_overflows_no_more(block):
    usual, planned = (made_up_totals(name, block, 4, 2) for name in ("segregate", "planner"))
    assert planned.ship_seconds_each < 0.92 * usual.ship_seconds_each
    assert planned.rehandles <= usual.rehandles / 4 and planned.overflow <= usual.overflow
    assert planned.preprocessing and planned.remarshal


def test_the_planner_keeps_the_usual_shares_of_the_ground_where_another_split_is_a_gamble():
    usual, planned = (made_up_totals(name, "20x6x5", 101, 5) for name in ("segregate", "planner"))
    assert 0 < planned.overflow <= usual.overflow


@pytest.mark.parametrize(
    ("block", "seed", "weeks", "totals"),
    [
        ("40x6x5", 4, 2, (713, 713, 0, 0, 0, 41, 7, 31536.7, 85277.7, 69)),
        ("22x6x5", 4, 2, (713, 683, 30, 0, 0, 128, 117, 33741.7, 85186.9, 131)),
        ("20x6x5", 101, 5, (1581, 1410, 171, 0, 0, 628, 286, 71786.3, 192705.3, 300)),
    ],
)
def test_the_planner_has_the_totals_of_release_0_2_0_on_whole_flows(block, seed, weeks, totals):
    assert made_up_totals("planner", block, seed, weeks) == totals


def test_the_forecast_counts_a_container_that_is_turned_away_once():
    # 8 are here, and 5 of them take the first ship. Of 6 more only 2 fit; after that ship, 5 of 7.
    spells = [Spell([0, 6], 0, 1), Spell([7], 0, 0.5)]
    assert turned_away(Counter({0: 5, 1: 3}), spells, room=10) == pytest.approx(4 + 0.5 * 2)


def test_the_planner_clears_ground_for_a_length_that_is_booked():
    late = {"length": 45, "arrival": hour(50)}
    run = run_block(
        flow_of({"port": "far"}, {}, {"vessel": "B"}, {"vessel": "B", "port": "far"}, late), "planner", "4x3x3"
    )
    assert not run.overflow and sum(step.move.kind is Kind.LOAD for step in run.steps) == 5


def test_a_seed_means_the_same_flow_in_every_release():
    flow = made_up_flow(0)
    assert (len(flow.calls), flow.containers, flow.arrivals[100].box.weight) == (20, 2080, 24580.0)
    assert made_up_flow(1) != flow


@pytest.mark.parametrize(("seed", "checksum"), [(0, 2480135375), (1, 1332229768), (2, 2066326321)])
def test_every_made_up_container_is_that_of_release_0_2_0(seed, checksum):
    lines = (f"{time} {box.name} {box.weight} {tuple(box.lot)}" for time, box in made_up_flow(seed, 2).arrivals)
    assert zlib.crc32("".join(lines).encode()) == checksum


def test_two_lone_short_bays_move_together_to_free_a_pair():
    short, long = (flow_of({"length": 20}, {"length": 20}).arrivals, [40])
    yard = Yard(
        parse_ground("4x2x2"), {slot: YardBay.of(((a.box,), ())) for slot, a in zip((1, 3), short, strict=True)}
    )
    moves = share_ground(yard, {20: 2, 40: 1, 45: 0}, long, 0)
    assert reduce(Yard.apply, moves, yard).free_ground(40) == [1]
