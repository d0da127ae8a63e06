from copy import deepcopy
from random import Random

import pytest

from tests.flows import flow_of, hour
from yardcore import IllegalMoveError, Kind, YardError, made_up_flow
from yardcore.block.engine import load_by_the_usual_rule, run_block
from yardcore.block.ground import parse_ground
from yardcore.block.moves import BlockMove, Crane
from yardcore.block.one_block import BlockDecision, OneBlock
from yardcore.block.strategies.segregate import Segregate
from yardcore.block.yard import Yard


def loaded(run):
    return [step.move.box.name for step in run.steps if step.move.kind is Kind.LOAD]


def test_the_cranes_seconds_as_worked_by_hand():
    run = run_block(flow_of({}, {"length": 20}), "segregate", "4x2x2")
    # Bay 1, then bay 3; the ship takes the 20 ft first, which the crane still stands over.
    assert [step.seconds for step in run.steps] == pytest.approx([31.2, 47 + 1.2 + 31.2, 31.2, 47 + 1.2 + 31.2])
    assert run.totals[:7] == (2, 2, 0, 0, 0, 0, 0) and run.totals.ship_gantries == 1
    assert run_block(run.flow, "segregate", "4x2x2", Crane(10, 0, 0, 1)).totals.ship_seconds == 22


def test_a_ship_takes_the_later_port_then_the_shorter_then_the_heavier():
    flow = flow_of({"group": 1}, {"group": 2}, {"length": 20}, {"port": "far"}, {"vessel": "B", "port": "far"})
    assert loaded(run_block(flow, "planner", "8x3x3")) == ["4", "3", "2", "1", "5"]


def test_what_the_block_does_not_take_is_set_aside_with_its_reason():
    boxes = [{"cargo": "reefer"}, {"length": None}, {"length": 30}, {"vessel": "C"}, {"arrival": hour(101)}]
    flow = flow_of(*boxes, {"arrival": hour(100)})
    assert [entry.reason for entry in flow.set_aside] == [
        "reefer",
        "unknown length",
        "30 ft long",
        "its vessel has no call",
        "comes after its vessel",
    ]
    assert loaded(run_block(flow)) == ["6"]


def test_a_container_with_no_place_overflows_and_ground_is_free_again_once_empty():
    flow = flow_of({}, {"length": 45}, {}, {}, {}, {"length": 20, "vessel": "B", "arrival": hour(150)})
    run = run_block(flow, "segregate", "2x2x2")
    assert [arrival.box.name for arrival in run.overflow] == ["2", "5"] and run.peak_fill == 1
    assert [(totals.loaded, totals.overflow) for totals in run.by_call] == [(3, 2), (1, 0)]


def test_a_blocker_is_rehandled_within_its_bay():
    run = run_block(flow_of({"group": 3}, {"group": 2}, {"group": 1}), "segregate", "2x2x2")
    rehandles = [step.move for step in run.steps if step.move.kind is Kind.REHANDLE]
    assert [(move.box.name, move.source, move.target) for move in rehandles] == [("3", (1, 2), (1, 1))]


def test_segregate_gives_a_20_ft_box_the_half_used_pair():
    boxes = [{}, {"length": 20, "vessel": "B"}, {"length": 20, "vessel": "B", "port": "far", "arrival": hour(150)}]
    run = run_block(flow_of(*boxes), "segregate", "6x2x2")
    assert [step.move.target[0] for step in run.steps if step.move.kind is Kind.PLACE] == [1, 3, 4]


@pytest.fixture
def work():
    """Bay 1 is full of 40 ft, bay 3 has one 20 ft, and a 40 ft waits at the gate."""
    flow = flow_of({}, {}, {"group": 2}, {"length": 20}, {})
    work = OneBlock(flow, parse_ground("7x2x2"), Crane())
    for place in [(1, 1), (1, 1), (1, 2), (3, 1)]:
        work.next_decision()
        work.answer([BlockMove(Kind.PLACE, work.situation.box, None, place)])
        work.answer()
    work.next_decision()
    return work


def test_a_decision_stays_on_offer_through_a_refused_answer(work):
    before = work.yard
    for moves in ([], [BlockMove(Kind.PLACE, work.situation.box, None, (1, 2))]):
        with pytest.raises(IllegalMoveError):
            work.answer(moves)
        assert (work.next_decision(), work.yard) == (BlockDecision("take"), before)
    work.answer([BlockMove(Kind.PLACE, work.situation.box, None, (5, 1))])
    assert work.next_decision() == BlockDecision("tidy")


def test_a_block_stepped_by_hand_and_copied_halfway_ends_as_a_strategys_run_does():
    flow = made_up_flow(1, weeks=1)
    terminal, asked = OneBlock(flow, parse_ground("20x6x5"), Crane()), 0
    while decision := terminal.next_decision():
        if decision.method == "take":
            terminal.make(Segregate().take(terminal.situation))
        elif decision.method == "load":
            load_by_the_usual_rule(terminal)
        terminal.answer()
        asked += 1
        if asked == 100:
            terminal = deepcopy(terminal)
    assert terminal.so_far("segregate") == run_block(flow, "segregate", "20x6x5")


def test_the_block_after_any_move_is_the_same_in_whatever_order_it_is_asked_for():
    run = run_block(made_up_flow(1, weeks=1), "planner", "12x6x5")
    yards = [Yard(run.ground)]
    for step in run.steps:
        gate = step.at_gate if step.move.source else step.move.box
        yards.append(yards[-1]._replace(at_gate=gate, loading=step.loading).apply(step.move))
    for count in Random(0).choices(range(len(yards)), k=300):
        assert run.yard_after(count) == yards[count]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"flow": "list.csv"}, "read_flow"),
        ({"strategy": Segregate}, "not the class Segregate"),
        ({"strategy": None}, "a method `take`"),
        ({"block": 48}, "48x6x5"),
        ({"crane": 30}, "a Crane"),
        ({"seed": "1"}, "whole number"),
        ({"on_event": 1}, "a function"),
    ],
)
def test_an_argument_of_the_wrong_type_is_named(arguments, cause):
    with pytest.raises(YardError, match=cause):
        run_block(**{"flow": flow_of({}), **arguments})


@pytest.mark.parametrize(
    ("kind", "box", "source", "target", "cause"),
    [
        ("place", 5, None, (1, 2), "Bay 1 is full"),
        ("place", 5, None, (3, 2), "holds 20 ft"),
        ("place", 5, None, (6, 1), "odd slot"),
        ("place", 5, None, (7, 1), "no free ground"),
        ("place", 5, None, (5, 3), "no stack 3"),
        ("place", 4, None, (5, 1), "not at the gate"),
        ("first", 1, (1, 1), (1, 2), "not on top"),
        ("first", 3, (1, 2), (1, 1), "Stack 1 of bay 1 is full"),
        ("first", 3, (1, 2), (5, 1), "within its bay"),
        ("first", 3, (1, 2), None, "only a load move"),
        ("remarshal", 3, (1, 2), (5, 1), "truck at the gate"),
        ("load", 4, (3, 1), None, "wait for a ship"),
    ],
)
def test_an_illegal_move_is_refused_with_its_cause(work, kind, box, source, target, cause):
    with pytest.raises(IllegalMoveError, match=cause):
        work.yard.apply(BlockMove(Kind(kind), work.flow.arrivals[box - 1].box, source, target))


def test_a_ship_gets_its_order_and_no_other_work(work):
    yard, boxes = work.yard._replace(at_gate=None), [arrival.box for arrival in work.flow.arrivals]
    with pytest.raises(IllegalMoveError, match="no free ground"):
        yard.apply(BlockMove(Kind.REMARSHAL, boxes[3], (3, 1), (2, 1)))
    with pytest.raises(IllegalMoveError, match="does not take '3' next"):
        yard._replace(loading=0).apply(BlockMove(Kind.LOAD, boxes[2], (1, 2), None))
    with pytest.raises(IllegalMoveError, match="every move in the block is a rehandle"):
        yard._replace(loading=0).apply(BlockMove(Kind.REMARSHAL, boxes[2], (1, 2), (5, 1)))


def test_a_strategy_must_place_its_arrival_and_load_its_ship():
    class Idle:
        def take(self, situation):
            return []

    class NeverLoads:
        load = Idle.take

        def take(self, situation):
            return [BlockMove("place", situation.box, None, list(situation.yard.places(40)[0]))]

    for strategy, cause in ((Idle(), "must place"), (NeverLoads(), "still waits for '1'")):
        with pytest.raises(IllegalMoveError, match=cause):
            run_block(flow_of({}), strategy)


@pytest.mark.parametrize("text", ["48x6", "1x6x5", "201x6x5", "48x1x5"])
def test_a_bad_block_is_refused(text):
    with pytest.raises(YardError):
        parse_ground(text)


def test_a_strategy_hears_of_each_container_that_overflows_and_of_no_other():
    heard = []

    class Listener(Segregate):
        def tidy(self, situation):
            heard.append(situation.turned_away and situation.turned_away.name)
            return []

    run_block(flow_of({}, {"length": 45}, {}), Listener(), "2x2x2")
    assert heard[:4] == [None, "2", None, None]
