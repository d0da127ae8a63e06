"""A layout as a block to be emptied, and other people's plans for it."""

import json

import pytest

from yardcore import Crane, FilledBlock, InputNote, InputWarning, YardError, empty_block, read_block
from yardcore.inputs.solving.block_task import check_block_plan, read_block_task

# Bay 1 has 20 on 10, and bay 2 has 30. Moving 20 aside takes 31.2 s, and the three trucks 32.4, 34.8 and 75.9 s.
TINY = "tiny 2 2 2 3 3\n1 1 2 7 10 8 20\n2 1 1 9 30\n"


@pytest.fixture
def written(tmp_path):
    def write(text, name="block.txt"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.fixture
def check(written):
    def replay(plan, layout=TINY, **options):
        source = written(plan if isinstance(plan, str) else json.dumps(plan), "plan.txt")
        return check_block_plan(read_block_task(written(layout)), str(source), **options)

    return replay


def test_a_lee_and_lee_file_is_a_block_with_its_empty_bays_and_stacks(written):
    task = read_block_task(written("gaps 3 2 2 3 3\n1 1 2 7 10 8 20\n3 2 1 9 30\n"))
    assert task.block.bays == (((1, 2), ()), ((), ()), ((), (3,))) and task.numbers == (10, 20, 30)


def test_in_our_own_layout_the_highest_number_leaves_first(written):
    with pytest.warns(InputNote, match="1 is the file's 9"):
        assert read_block(written("yardcraft bay 1\ntiers 3\n9 2\n5\n")).bays == (((1, 3), (2,)),)


def test_an_assumed_height_limit_is_told(written):
    with pytest.warns(InputWarning, match="taking 4 tiers.*tiers="):
        assert read_block(written("2 3\n2 1 2\n1 3\n")).tiers == 4


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("groups 2 2 2 3 2\n1 1 2 1 1 2 2\n2 1 1 3 2\n", "2 containers with the number 2"),
        ("long 999999999 2 2 1 1\n1 1 1 1 1\n", "bays must be from 1 to 200"),
        ("tall 2 2 2 4 4\n1 1 1 4 4\n2 2 3 1 1 2 2 3 3\n", "Stack 2 of bay 2 is 3 high"),
        ("bare 2 2 2 0 0\n1 1 0\n", "holds no container"),
    ],
)
def test_a_block_that_cannot_be_taken_is_refused(written, layout, message):
    with pytest.raises(YardError, match=message):
        read_block_task(written(layout))


@pytest.mark.parametrize(
    "plan",
    [
        "1 1 1 2",
        "0 0 0 1",
        "Move 1: from bay 1 stack 1 to bay 1 stack 2",
        "1 1 1 2; 1 1 truck; 1 2 truck",
        "(1,1) -> (1,2)\n(1,1) -> truck # dug out\n(1,2) -> None\n(2,1) -> out\n",
        "1 1 1 2\n1 1 1 0\n1 2 1 0\n2 1 2 0\n",
        "from_bay,from_stack,to_bay,to_stack\r\n1,1,1,2\r\n1,1,,\r\n1,2,,\r\n2,1,,\r\n",
        "to_bay to_stack from_bay from_stack\n1 2 1 1",
        'Box;From stack;From bay;To stack;To bay\n"20";"1";"1";"2";"1"\n"10";"1";"1";"";""\n',
        [[[1, 1], [1, 2]]],
        [[1, 1, 1, 2]],
        {"moves": [{"from": [1, 1], "to": [1, 2], "container": 20}, {"from": [1, 1], "to": None}]},
    ],
)
def test_each_form_of_a_plan_gives_the_seconds_worked_out_by_the_rules(check, plan):
    result = check(plan).as_dict()
    assert (result["complete"], result["crane_seconds"], result["relocations"]) == (True, 174.3, 1)
    assert (result["bound_seconds"], result["gap"], result["gap_percent"]) == (171.9, 0.013962, 1.3962)


@pytest.mark.parametrize("plan", ["1 2", "1->2, 1->truck", [[1, 2]], "0 1", "1 1 1 2"])
def test_in_a_block_of_one_bay_a_place_may_be_a_stack_alone(check, plan):
    assert check(plan, "2 2 2\n2 1 2\n0\n").plan.crane_seconds == 98.4


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ("1 1 truck", "Move 1 (bay 1 stack 1 to the truck), on line 1, is illegal. Container 10 leaves next, not 20."),
        ("2 1 2 2", "Container 30 does not lie on 10"),
        ("1 1 3 1", "no stack 1 in a bay 3"),
        ("1 1 1 2\n1 2 1 1", "Move 2 (bay 1 stack 2 to bay 1 stack 1), on line 2, is illegal."),
        ([{"from": [1, 1], "to": [1, 2], "container": 10}], "on top there is 20, not 10"),
    ],
)
def test_the_first_illegal_move_is_named_in_the_files_numbers(check, plan, words):
    result = check(plan).as_dict()
    assert words in result["verdict"] and not result["legal"] and not result["complete"] and result["gap"] is None


def test_moves_to_the_truck_are_filled_in_between_relocations_unless_some_are_written(check):
    layout = "2 3 3\n1 1\n2 2 3\n"
    moves = check("2 1", layout).plan.moves
    assert [(move.container, move.target) for move in moves] == [(1, None), (3, (1, 1)), (2, None), (3, None)]
    assert "3 does not lie on 1" in check("2 1\n2 truck", layout).verdict()


def test_an_unfinished_plan_has_no_gap(check):
    result = check([]).as_dict()
    assert (result["legal"], result["complete"], result["gap"]) == (True, False, None)
    assert "leaves 3 containers" in result["verdict"]


def test_a_plan_does_not_choose_its_own_rules(check):
    plan = {"unrestricted": True, "moves": [[2, 1, 2, 2], [1, 1, 1, 2]]}
    assert check(plan).notes() == ["It would pass with --unrestricted."]
    assert check(plan, unrestricted=True).complete


def test_an_unrestricted_plan_is_told_that_its_trucks_may_be_meant_later(check):
    assert "write its moves to the truck" in check("2 1 2 2\n1 1 1 2", unrestricted=True).notes()[0]
    assert not check("2 1 2 2\n1 1 1 2\n1 1 truck", unrestricted=True).notes()


def test_claims_that_differ_are_noted(check):
    notes = check({"crane_seconds": 170, "crane": {"pick": 20, "row": 1.2}, "moves": [[1, 1, 1, 2]]}).notes()
    assert len(notes) == 2 and "'170', but here it is 174.3" in notes[0] and "--pick-seconds is 30" in notes[1]
    assert not check({"crane_seconds": 174.30001, "moves": [[1, 1, 1, 2]]}).notes()


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("1 1 1 2\n1 1", "Line 2 is not a move"),
        ("20 1 1 1 2", "Line 1 is not a move"),
        ("to from\n1 2 1 1", "needs the headings"),
        ("stack bay stack bay\n1 1 2 1", "needs the headings"),
        ("from_bay,from_stack,to_bay,to_stack\n1,1,1,", "Line 2 is not a move"),
        ([[1, 2]], r"where a \[bay, stack\] belongs"),
        ([{"kind": "load", "from": [1, 1], "to": [1, 2]}], "of the kind 'load'"),
    ],
)
def test_a_plan_that_could_be_misread_is_refused(check, plan, message):
    with pytest.raises(YardError, match=message):
        check(plan)


def test_our_own_document_passes_the_check_with_the_same_seconds(check, written):
    task = read_block_task(written(TINY))
    document = task.document(empty_block(task.block, nodes=100))
    first = {"kind": "rehandle", "container": 20, "from": [1, 1], "to": [1, 2], "seconds": 31.2}
    assert document["moves"][0] == first and document["moves"][-1]["to"] is None
    assert check(document).plan.crane_seconds == document["crane_seconds"] == 174.3 and not check(document).notes()


def test_a_crane_that_takes_no_time_has_no_gap(written):
    task = read_block_task(written(TINY), crane=Crane(0, 0, 0, 0))
    assert task.document(empty_block(task.block, nodes=100))["gap"] is None


@pytest.mark.parametrize(
    ("block", "message"),
    [
        (FilledBlock([[[1, 1], []]], 3), "from 1 to 2, each once"),
        (FilledBlock([[1, 2], []], 3), "A stack must be a list"),
        (FilledBlock([[[1, 2, 3], []]], 2), "3 high"),
        (FilledBlock([[[1], []], [[2]]], 2), "as many stacks"),
        (FilledBlock([[[1], []]], 2, "fast"), "must be a Crane"),
    ],
)
def test_a_block_made_in_python_is_checked(block, message):
    with pytest.raises(YardError, match=message):
        empty_block(block)
