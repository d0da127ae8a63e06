from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from benchmarks import inventories
from benchmarks.inventories import Stored, as_csv, from_csv, inventory, stacks_of
from benchmarks.inventory_spellings import SpelledYard
from benchmarks.tidy_replay import IllegalTidyError, in_the_way, replay
from yardcore.inputs.lists.checks import check_digit

SIZE = (8, 3, 4)
FIRST = Stored("", "A", 1, 1, 1, 40, 10_000, "FIRST", "2026-03-09 14:00", "BEANR")
LATER = replace(FIRST, vessel="LATER", eta="2026-03-11 06:30")


def stack(bay, row, *boxes):
    return [
        replace(box, container=f"{bay}.{row}.{tier}", bay=bay, row=row, tier=tier) for tier, box in enumerate(boxes, 1)
    ]


YARD = [
    *stack(1, 1, FIRST, LATER, LATER),
    *stack(1, 3, LATER, LATER, LATER),
    *stack(3, 1, *[LATER] * 4),
    *stack(3, 2, *[LATER] * 4),
    *stack(3, 3, LATER),
    *stack(5, 1, replace(LATER, length=20)),
]


def at(seconds):
    return (datetime(2026, 3, 8) + timedelta(seconds=seconds)).isoformat(timespec="milliseconds")


def plan():
    """The second move goes 1.2 s back to row 1, and 40 + 6 * 3.5 s along the block."""
    keys = ("kind", "container", "block", "from", "to", "start", "end")
    moves = [
        ("remarshal", "1.1.3", "A", [1, 1], [1, 2], at(0), at(32.4)),
        ("remarshal", "1.1.2", "A", [1, 1], [7, 1], at(32.4), at(124.6)),
    ]
    moves = [dict(zip(keys, move, strict=True)) for move in moves]
    return {"in_the_way_before": 2, "in_the_way_after": 0, "seconds": 124.6, "moves": moves}


def test_a_plan_worked_out_on_paper_is_accepted_and_counted_as_it_goes():
    result = replay(YARD, plan(), SIZE, ["FIRST"], 125)
    assert [result.left_after(seconds) for seconds in (0, 32.4, 124, 125)] == [2, 1, 1, 0]


@pytest.mark.parametrize(
    ("index", "change", "fault"),
    [
        (0, {"container": "1.1.2"}, "not on top"),
        (0, {"to": [1, 1]}, "goes nowhere"),
        (0, {"to": None}, "out of the yard"),
        (0, {"to": [1, 4]}, "leaves the block"),
        (0, {"to": [8, 1]}, "leaves the block"),
        (0, {"to": [1, 3]}, "lone tower"),
        (0, {"to": [2, 2]}, "overlaps"),
        (0, {"to": [5, 2]}, "another length"),
        (0, {"to": [3, 3]}, "bay is full"),
        (0, {"container": "3.3.1", "from": [3, 3], "to": [3, 2]}, "stack is full"),
        (0, {"block": "B"}, "no such block"),
        (0, {"kind": "load"}, "its kind"),
        (0, {"end": at(32.3)}, "takes 32.4 s"),
        (1, {"kind": "preprocess"}, "within a bay"),
        (1, {"start": at(30), "end": at(122.2)}, "still busy"),
        (1, {"start": at(40), "end": at(132.2)}, "after the budget"),
        (1, {"start": at(-100)}, "not in the order"),
    ],
)
def test_a_doctored_move_is_rejected(index, change, fault):
    doctored = plan()
    doctored["moves"][index] |= change
    with pytest.raises(IllegalTidyError, match=fault):
        replay(YARD, doctored, SIZE, ["FIRST"], 125)


def test_two_cranes_share_the_budget_unless_each_has_it():
    yard = [*YARD, *(replace(box, block="B") for box in YARD)]
    moves = [move | {"block": block} for move in plan()["moves"] for block in "AB"]
    both = {"in_the_way_before": 4, "in_the_way_after": 0, "seconds": 249.2, "moves": moves}
    assert replay(yard, both, SIZE, ["FIRST"], 125, each_crane=True).left_after(40) == 2
    with pytest.raises(IllegalTidyError, match="together"):
        replay(yard, both, SIZE, ["FIRST"], 125)


@pytest.mark.parametrize("key", ["in_the_way_before", "in_the_way_after", "seconds"])
def test_a_doctored_total_is_rejected(key):
    with pytest.raises(IllegalTidyError, match=f"{key} is 1,"):
        replay(YARD, plan() | {key: 1}, SIZE, ["FIRST"], 125)


@pytest.mark.parametrize(
    ("below", "above", "count"),
    [
        (FIRST, replace(FIRST, kg=8000), 0),
        (FIRST, replace(FIRST, kg=7999), 1),
        (FIRST, replace(FIRST, kg=3000, port="GBFXT"), 0),
        (replace(FIRST, port="GBFXT"), replace(FIRST, kg=29_000), 1),
        (FIRST, replace(FIRST, vessel="", eta="", port=""), 1),
        (LATER, FIRST, 0),
    ],
)
def test_a_container_is_in_the_way_only_above_one_that_leaves_before_it(below, above, count):
    assert in_the_way([[below, above]], [below.vessel]) == count


def test_a_generated_inventory_has_valid_numbers_and_nothing_floats():
    stored = inventory(100, blocks=2, size=(10, 5, 4), imports=0.2)
    assert from_csv(as_csv(stored)) == stored == inventory(100, blocks=2, size=(10, 5, 4), imports=0.2)
    assert all(box.container[-1] == check_digit(box.container) for box in stored)
    assert all([box.tier for box in pile] == list(range(1, len(pile) + 1)) for pile in stacks_of(stored).values())


def test_the_examples_are_what_the_generator_writes():
    for name, text in inventories.examples().items():
        assert (inventories.EXAMPLES / name).read_text(encoding="utf-8") == text


def test_a_reading_is_wrong_if_a_stack_or_its_place_is():
    def reading(**change):
        stacks = [
            {"block": block, "bay": bay, "row": row, "containers": [box.container for box in pile]}
            for (block, bay, row), pile in stacks_of(YARD).items()
        ]
        return {"stacks": [stacks[0] | change, *stacks[1:]], "problems": []}

    yard = SpelledYard("", "", YARD)
    assert not yard.fault_in(reading())
    assert "stacks differ" in yard.fault_in(reading(containers=["1.1.3", "1.1.2", "1.1.1"]))
    assert "not their places" in yard.fault_in(reading(row=2))
    assert "planted error" in replace(yard, faulty=["1.1.3"]).fault_in(reading())
