import random
from datetime import datetime, timedelta

import pytest

from yardcore.base.errors import YardError
from yardcore.block.flow import Booking
from yardcore.block.ground import parse_ground
from yardcore.block.moves import Crane
from yardcore.model.moves import Kind
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.standing import situation_at_start
from yardcore.yard.tidy import plan_tidying
from yardcore.yard.traffic import Traffic, YardCall

START = datetime(2026, 3, 1)
CALLS = (
    YardCall("ANNA", START + timedelta(days=1)),
    YardCall("TRAIN", START + timedelta(days=2), kind="train"),
    YardCall("BELLA", START + timedelta(days=3)),
)
VESSELS = {"a": "ANNA", "t": "TRAIN", "b": "BELLA", "i": None}
HOUR = 3600


def yard(bays, block="A", length=20, cargo="standard"):
    """A bay is written as "a1 a2/b1": stacks from the ground up, each container with its call and weight group."""
    return [
        Booking(
            f"{block}{bay}.{row}.{tier}",
            START,
            VESSELS[word[0]],
            length=length,
            group=int(word[1]),
            cargo=cargo,
            position=(block, bay, row),
        )
        for bay, text in bays.items()
        for row, stack in enumerate(text.split("/"), 1)
        for tier, word in enumerate(stack.split(), 1)
    ]


def tidy(bookings, ground="4x3x3", budget=HOUR, blocks=1, **options):
    return plan_tidying(Traffic.of(bookings, CALLS, START), Site.of([parse_ground(ground)] * blocks), budget, **options)


def places(plan):
    return [(step.move.source, step.move.target) for _, step in plan.moves]


def test_one_move_frees_a_heavy_container_and_takes_the_cranes_time():
    plan = tidy(yard({2: "a2 a1//a3"}))
    assert places(plan) == [((2, 1), (2, 2))]
    assert plan.in_the_way == [1, 0]
    assert plan.seconds == pytest.approx(40 + 3.5 + 1.2 + 1.2 + 30)
    step = plan.moves[0][1]
    assert (step.time, step.move.kind) == (START, Kind.REMARSHAL)
    assert step.move.reason == "It lies on a container that ANNA takes before it, and here it does not."


def test_work_that_cannot_be_finished_is_not_begun():
    bookings, alone = yard({1: "a3 a1/a2/a2"}), {("A", 2), ("A", 3), ("A", 4)}
    assert tidy(bookings, budget=60, closed_bays=alone).moves == []
    assert tidy(bookings, budget=70, closed_bays=alone).in_the_way == [1, 1, 0]


def test_the_work_that_gains_most_comes_first():
    plan = tidy(yard({2: "a3 a1/a2/a2", 3: "a3 a1 a1//"}))
    assert [source[0] for source, _ in places(plan)[:2]] == [3, 3]


def test_a_bay_that_is_too_tight_is_helped_by_free_ground():
    plan = tidy(yard({1: "a3 a3 a1/a3 a3 a3/a3 a3 a3"}))
    assert [target[0] for _, target in places(plan)] == [2]


def test_nothing_leaves_or_enters_a_closed_bay():
    bookings = yard({1: "a3 a3 a1/a3 a3 a3/a3 a3 a3", 3: "a2 a1//"})
    plan = tidy(bookings, closed_bays={("A", 2), ("A", 3)})
    assert [(source[0], target[0]) for source, target in places(plan)] == [(1, 4)]


@pytest.mark.parametrize(("zones", "bays"), [((), []), ((Zone("reefer", 4, 4),), [4])])
def test_special_cargo_is_carried_only_to_its_zone(zones, bays):
    traffic = Traffic.of(yard({1: "a3 a3 a1/a3 a3 a3/a3 a3 a3"}, cargo="reefer"), CALLS, START)
    plan = plan_tidying(traffic, Site((BlockPlan("A", parse_ground("4x3x3"), zones),)), HOUR)
    assert [target[0] for _, target in places(plan)] == bays


def test_an_import_is_in_the_way_and_a_trains_own_containers_are_not():
    assert tidy(yard({1: "t3 t1 i1//"}), ship="TRAIN").in_the_way == [1, 0]


def test_the_sooner_ship_gets_the_time_first():
    plan = tidy(yard({1: "b3 b1 b1//", 4: "a2 a1//"}), budget=100)
    assert plan.calls == (0, 2)
    assert plan.in_the_way_by_call == [(1, 2), (0, 2)]


def test_a_later_ship_is_spared_where_that_is_free():
    assert places(tidy(yard({1: "a1 i1/b1/"}), ship="ANNA")) == [((1, 1), (1, 3))]


def test_the_budget_is_shared_unless_each_crane_has_it():
    bookings = yard({1: "a2 a1//"}) + yard({1: "a2 a1//"}, block="B")
    assert tidy(bookings, budget=40, blocks=2).in_the_way_after == 1
    plan = tidy(bookings, budget=40, blocks=2, each_crane=True)
    assert [(block, step.time) for block, step in plan.moves] == [(0, START), (1, START)]


def test_a_crane_that_takes_no_time_still_gets_a_plan():
    site = Site.of([parse_ground("4x3x3")], Crane(0, 0, 0, 0))
    assert plan_tidying(Traffic.of(yard({1: "a3 a1/a2/a2", 2: "a2 a1//"}), CALLS, START), site, 0).in_the_way_after == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [({"ship": "CLARA"}, "No call is named"), ({"budget": -1}, "0 or more"), ({"budget": float("nan")}, "0 or more")],
)
def test_a_wrong_request_is_refused(options, message):
    with pytest.raises(YardError, match=message):
        tidy(yard({1: "a1"}), **options)


def untidy_yard(seed):
    """With bays that are overfull, begin on an even slot, or mix 40 and 45 ft."""
    rng, bookings = random.Random(seed), []
    for block in "AB":
        for bay, length in ((1, 20), (2, 40), (4, 40), (6, 20), (7, 20), (11, 40)):
            heights = [rng.randint(rng.choice((0, 3)), 5) for _ in range(4)]
            stacks = (" ".join(f"{rng.choice('aaabbti')}{rng.randint(1, 4)}" for _ in range(n)) for n in heights)
            bookings += yard({bay: "/".join(stacks)}, block, length)
    return [box._replace(length=45) if box.position[1] == 4 and rng.random() < 0.3 else box for box in bookings]


def stacks_of(bookings):
    stacks = {}
    for booking in bookings:
        stacks.setdefault(booking.position, []).append(booking._replace(position=None))
    return stacks


def count(stacks, vessel):
    order = [call.vessel for call in CALLS] + [None]

    def turn(box):
        return order.index(box.vessel), (box.length, -box.group) if box.vessel in ("ANNA", "BELLA") else ()

    return sum(
        any(under.vessel == vessel and turn(under) < turn(box) for under in stack[:tier])
        for stack in stacks.values()
        for tier, box in enumerate(stack)
    )


@pytest.mark.parametrize(("seed", "ship"), [(1, None), (2, None), (3, "ANNA"), (4, "BELLA"), (5, "TRAIN")])
def test_a_plan_replayed_by_separate_code_does_what_it_says(seed, ship):
    bookings = untidy_yard(seed)
    plan, stacks = tidy(bookings, "12x4x5", blocks=2, ship=ship), stacks_of(bookings)
    earlier = [call.vessel for call in CALLS[: plan.calls[0]]]
    for (block, step), counts in zip(plan.moves, plan.in_the_way_by_call[1:], strict=True):
        name, (bay, row), before = "AB"[block], step.move.target, [count(stacks, vessel) for vessel in earlier]
        box = stacks[name, *step.move.source].pop()
        stacks.setdefault((name, bay, row), []).append(box)
        heights = [len(stacks.get((name, bay, other), ())) for other in range(6)]
        assert box.name == step.move.box.name
        assert heights[row] <= min(5, 3 + max(heights[row - 1], heights[row + 1]))
        assert bay == step.move.source[0] or sum(heights) <= 16
        assert counts == tuple(count(stacks, CALLS[call].vessel) for call in plan.calls)
        assert all(count(stacks, vessel) <= old for vessel, old in zip(earlier, before, strict=True))
    assert plan.seconds <= HOUR
    assert plan.in_the_way_by_call[-1][0] == min(counts[0] for counts in plan.in_the_way_by_call)
    assert plan.in_the_way_by_call[-1][0] < plan.in_the_way_by_call[0][0] / 2
    assert stacks_of(plan.traffic.bookings) == {place: stack for place, stack in stacks.items() if stack}
    situation_at_start(plan.traffic, Site.of([parse_ground("12x4x5")] * 2))


def test_a_plan_repeats_exactly():
    first, second = (tidy(untidy_yard(6), "12x4x5", budget=900, blocks=2) for _ in range(2))
    assert first.moves
    assert first.moves == second.moves
