from copy import deepcopy

import pytest

from tests.clocked_yards import at, box, call, site_of, tight_yard, timetable, traffic_of
from yardcore.base.errors import IllegalMoveError, YardError
from yardcore.block.ground import parse_ground
from yardcore.block.moves import BlockMove
from yardcore.model.moves import Kind
from yardcore.yard.engine import run_yard
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.situation import Stay
from yardcore.yard.strategies.segregate import CommonPractice
from yardcore.yard.terminal import WorkingYard


def drive(terminal, strategy):
    while decision := terminal.next_decision():
        if isinstance(decision, Stay):
            terminal.assign(*strategy.choose_bay(terminal.situation, decision))
        else:
            terminal.answer(strategy.next_moves(terminal.situation, decision))
    terminal.check_finished()


@pytest.fixture
def yard():
    """V loads, and `new` has just appeared. Bay 3 is for 40 ft, bay 5 is full, and slot 8 is for reefers."""
    standing = [box(f"t{n}", 0, "V", group=1, position=("A", 1, 1)) for n in range(3)]
    standing += [box("first", 0, "V", group=2, position=("A", 1, 3)), box("long", length=40, position=("A", 3, 1))]
    standing += [box(f"f{n}", position=("A", 5, 1 + n % 3)) for n in range(9)]
    standing += [box("elsewhere", position=("B", 1, 1))]
    ground = parse_ground("8x3x4")
    site = Site((BlockPlan("A", ground, (Zone("reefer", 8, 8),)), BlockPlan("B", ground)))
    terminal = WorkingYard(traffic_of([*standing, box("new")], [call("V", 0)], 0), site)
    assert terminal.next_decision().box.name == "new"
    return terminal


def move(terminal, kind, name, source, target):
    return BlockMove(Kind(kind), terminal.situation.stays[name].box, source, target)


@pytest.mark.parametrize(
    ("block", "bay", "message"),
    [
        (2, 1, "one of the blocks"),
        (-1, 1, "one of the blocks"),
        (0, 3, "is for 40 ft"),
        (0, 4, "no free ground"),
        (0, 9, "no free ground"),
        (0, 5, "is full"),
        (0, 8, "not meant for standard"),
    ],
)
def test_an_illegal_bay_is_refused_and_the_container_stays_on_offer(yard, block, bay, message):
    with pytest.raises(IllegalMoveError, match=message):
        yard.assign(block, bay)
    assert yard.next_decision().box.name == "new"


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (("place", "new", None, (1, 1)), "more than 3 tiers"),
        (("place", "new", None, (1, 4)), "no stack 4"),
        (("place", "new", None, (8, 1)), "not meant for"),
        (("place", "first", None, (1, 2)), "Nobody waits"),
        (("deliver", "long", (3, 1), None), "Nobody waits"),
        (("load", "t2", (1, 1), None), "No ship takes"),
        (("load", "long", (3, 1), None), "No ship takes"),
        (("load", "first", (1, 3), (1, 2)), "Only a place move"),
        (("rehandle", "t0", (1, 1), (1, 2)), "not on top"),
        (("rehandle", "t2", (1, 1), (2, 1)), "within its bay"),
        (("remarshal", "t2", (1, 1), (5, 1)), "is full"),
        (("remarshal", "t2", (1, 1), (3, 2)), "40 ft"),
        (("remarshal", "elsewhere", (1, 1), (1, 2)), "not in block A"),
    ],
)
def test_an_illegal_move_is_refused_and_the_run_can_go_on(yard, answer, message):
    yard.assign(0, 1)
    block = yard.next_decision()
    with pytest.raises(IllegalMoveError, match=message):
        yard.answer([move(yard, *answer)])
    assert yard.next_decision() is block
    drive(yard, CommonPractice())
    assert yard.so_far("").totals.loaded == 4


def test_an_illegal_second_move_opens_the_cranes_decision_again(yard):
    yard.assign(0, 1)
    block = yard.next_decision()
    yard.answer([move(yard, "place", "new", None, (1, 2))] * 2)
    assert yard.next_decision().plan.name == "B"
    yard.answer()
    with pytest.raises(IllegalMoveError, match="Nobody waits"):
        yard.next_decision()
    assert (yard.next_decision(), yard.time) == (block, at(32.4))


def test_an_answer_of_the_wrong_sort_is_refused(yard):
    with pytest.raises(IllegalMoveError, match="must be given a bay first"):
        yard.answer()
    yard.assign(0, 1)
    with pytest.raises(IllegalMoveError, match="No decision"):
        yard.answer()
    yard.next_decision()
    with pytest.raises(IllegalMoveError, match="has just appeared"):
        yard.assign(0, 1)
    with pytest.raises(YardError, match="must be a BlockMove"):
        yard.answer(["load"])


def test_a_strategy_that_leaves_a_truck_waiting_for_ever_is_told_so():
    class Idle(CommonPractice):
        def next_moves(self, known, block):
            return []

    with pytest.raises(IllegalMoveError, match="still waited for"):
        run_yard(traffic_of([box("a")]), Idle(), site_of())


@pytest.mark.parametrize(
    ("name", "source", "kind"), [("t2", (1, 1), Kind.REHANDLE), ("f6", (5, 1), Kind.REMARSHAL)], ids=["ship", "nobody"]
)
@pytest.mark.parametrize("called", ["rehandle", "remarshal"])
def test_a_move_is_a_rehandle_if_someone_waits_for_what_lies_under_it(yard, called, name, source, kind):
    yard.assign(0, 2)
    yard.next_decision()
    yard.answer([move(yard, called, name, source, (source[0], 2))])
    assert yard.so_far("").moves[0][1].move.kind is kind


@pytest.mark.parametrize("decisions", [0, 1, 40, 150])
def test_a_copy_made_between_decisions_goes_on_alone_and_ends_the_same(decisions):
    traffic, site = tight_yard(1)
    terminal, strategy = WorkingYard(traffic, site), CommonPractice()
    for _ in range(decisions):
        decision = terminal.next_decision()
        if isinstance(decision, Stay):
            terminal.assign(*strategy.choose_bay(terminal.situation, decision))
        else:
            terminal.answer(strategy.next_moves(terminal.situation, decision))
    expected = run_yard(traffic, "segregate", site)
    for one, its_strategy in (deepcopy((terminal, strategy)), (terminal, strategy)):
        drive(one, its_strategy)
        assert (timetable(one.so_far("")), one.so_far("").totals) == (timetable(expected), expected.totals)


def test_a_load_that_was_answered_ahead_waits_for_a_tractor():
    bookings = [box(name, 0, "V", position=("A", 1, 1)) for name in "ab"]
    terminal = WorkingYard(traffic_of(bookings, [call("V", 0)], 0), site_of(tractors=1))
    terminal.next_decision()
    terminal.answer([move(terminal, "load", name, (1, 1), None) for name in "ba"])
    drive(terminal, CommonPractice())
    assert timetable(terminal.so_far("")) == [("load", "b", 0, 32.4), ("load", "a", 92.4, 124.8)]
