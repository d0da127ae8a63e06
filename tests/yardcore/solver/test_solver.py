import json
import threading
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yardcore import Counts, Kind, Position, Scenario, Settings, Shape, YardError, explain, simulate, solve
from yardcore.simulation.ship import rehandles_left
from yardcore.solver.given import loading
from yardcore.solver.remarshalling.beam import BestPlans


def bay(tiers, *stacks, spare=0):
    return Position(Shape(len(stacks), tiers), (*map(tuple, stacks), *[()] * spare))


@st.composite
def small_bays(draw, most_spare=0):
    stacks, tiers = [[] for _ in range(draw(st.integers(2, 4)))], draw(st.integers(2, 4))
    for index in draw(st.lists(st.integers(1, 7), min_size=4, max_size=min(7, len(stacks) * tiers))):
        draw(st.sampled_from([stack for stack in stacks if len(stack) < tiers])).append(index)
    return bay(tiers, *stacks, spare=draw(st.integers(0, most_spare)))


def moved(stacks, source, target):
    changed = list(stacks)
    changed[target], changed[source] = stacks[target] + stacks[source][-1:], stacks[source][:-1]
    return tuple(changed)


def fewest_to_sort(position):
    """Breadth first, with no bound and no pruning."""
    width, level, seen = position.shape.stacks, {position.stacks}, set()
    for count in range(99):
        if any(not any(s[width:]) and all(list(stack) == sorted(stack) for stack in s) for s in level):
            return count
        seen |= level
        after = (
            moved(s, a, b)
            for s in level
            for a, b in permutations(range(len(s)), 2)
            if s[a] and len(s[b]) < position.tiers(b + 1)
        )
        level = {(*sorted(s[:width]), *sorted(s[width:])) for s in after} - seen
    return None


def fewest_to_empty(stacks, tiers, source=None):
    if not any(stacks):
        return 0
    heaviest = max(max(stack) for stack in stacks if stack)
    if source is None:
        return min(fewest_to_empty(stacks, tiers, n) for n, stack in enumerate(stacks) if heaviest in stack)
    if stacks[source][-1] == heaviest:
        return fewest_to_empty(tuple(stack[:-1] if n == source else stack for n, stack in enumerate(stacks)), tiers)
    targets = [n for n, stack in enumerate(stacks) if n != source and len(stack) < tiers]
    return 1 + min((fewest_to_empty(moved(stacks, source, n), tiers, source) for n in targets), default=999)


@settings(max_examples=120)
@given(small_bays(most_spare=2))
def test_remarshalling_matches_a_plain_search(position):
    fewest = fewest_to_sort(position)
    plan = solve(position, "remarshal", 0.05 if fewest is None else 30)
    if fewest is None:
        assert not plan.complete and not plan.optimal and "No full plan" in plan.verdict()
        assert rehandles_left(plan.timeline.end) <= rehandles_left(position)
    else:
        assert (plan.count, plan.lower_bound, plan.optimal, plan.timeline.end.is_sorted) == (fewest, fewest, True, True)
    assert not any(plan.timeline.end.stacks[position.shape.stacks :])


@settings(max_examples=300)
@given(small_bays())
def test_retrieval_matches_a_plain_search(position):
    fewest, plan = fewest_to_empty(position.stacks, position.shape.tiers), solve(position, "retrieve", 30)
    assert (plan.count, plan.optimal) == (fewest, True) if fewest < 999 else plan.impossible
    for move, before in zip(plan.timeline.moves, plan.timeline.positions, strict=False):
        assert max(before.stack(move.source)) == max(max(stack) for stack in before.stacks if stack)
        assert str(move.index) in explain(move, before).sentence


def full_bay(spare=0):
    timeline = simulate(Scenario.random(Settings(bay="8x6", policy="kang"), 1))
    return bay(6, *timeline.positions[43].stacks, spare=spare)


def test_spare_slots_make_a_plan_where_there_is_none():
    assert solve(bay(2, [2, 1], [4, 3])).impossible
    plan = solve(bay(2, [2, 1], [4, 3], spare=2))
    assert plan.optimal and {move.target for move in plan.timeline.moves} >= {3, 4}


def test_without_a_full_plan_the_partial_one_saves_rehandles():
    plan = solve(full_bay(), nodes=2000)
    assert not plan.complete and rehandles_left(plan.timeline.end) < rehandles_left(full_bay())
    assert plan.with_loading().end.finished


def test_a_stopped_search_still_has_a_plan_but_claims_no_proof():
    stop = threading.Event()
    stop.set()
    plan = solve(full_bay(spare=12), seconds=600, stop=stop)
    assert plan.complete and plan.lower_bound < plan.count and "not proven" in plan.verdict()
    assert {move.reason.rule for move in plan.timeline.moves} == {"best found"}
    assert {move.kind for move in plan.timeline.moves} == {Kind.REMARSHAL}


@pytest.mark.parametrize(
    ("task", "seconds", "spare", "cause"),
    [
        ("sort", 1, 0, "task"),
        ("retrieve", 1, 1, "Spare"),
        *(("retrieve", seconds, 0, "time limit") for seconds in (-1, 86_401, float("nan"), "5", None, True)),
    ],
)
def test_a_bad_request_is_named(task, seconds, spare, cause):
    with pytest.raises(YardError, match=cause):
        solve(bay(3, [2, 1], [], spare=spare), task, seconds)


@pytest.mark.parametrize(
    ("stacks", "cause"),
    [
        *((((index, 1), ()), "An index in stack 1") for index in (0, -3, 2.5, "2", None, True, 10**30)),
        (((1,), (4, 3, 2, 1)), "height of stack 2"),
        (((2, 1),), "number of stacks"),
        (((2, 1), *[()] * 26), "number of stacks"),
        (((2, 1), (), (3,)), "spare slots empty"),
        ((2, 1), "stacks must be a tuple of stacks"),
        (({2, 1}, ()), "Stack 1 must be a tuple"),
        (None, "stacks must be a tuple"),
    ],
)
def test_a_bad_bay_is_named(stacks, cause):
    with pytest.raises(YardError, match=cause):
        solve(Position(Shape(2, 3), stacks))


@pytest.mark.parametrize(
    "position",
    [
        [[2, 1], []],
        Position(Shape(2, 3), ((2, 1), ()), waiting=(3,)),
        Position(Shape(2, 3), ((2, 1), ()), loaded=(3,)),
    ],
)
def test_only_a_filled_position_is_taken(position):
    with pytest.raises(YardError, match=r"The solver takes|must be a Position"):
        solve(position)


@pytest.mark.parametrize("task", ["remarshal", "retrieve"])
@pytest.mark.parametrize("stacks", [[[3, 1], [4, 2], [5, 6]], np.array([[3, 1], [4, 2], [5, 6]], np.uint8)])
def test_lists_numpy_and_earlier_counts_change_nothing(task, stacks):
    plan = solve(Position(Shape(np.int64(3), 4), stacks, counts=Counts(first=7)), task, np.float32(30))
    plain = solve(bay(4, [3, 1], [4, 2], [5, 6]), task)
    assert plan.optimal and plan.timeline.start == plain.timeline.start
    assert json.loads(json.dumps(plan.as_dict()))["count"] == plain.count


@pytest.mark.parametrize("task", ["remarshal", "retrieve"])
def test_an_empty_bay_needs_no_move(task):
    assert solve(bay(2, [], []), task).verdict().startswith("0 ")


@pytest.mark.parametrize(
    ("task", "stacks"),
    [("remarshal", [[5, 1], [4, 2, 3], []]), ("retrieve", [[5, 1], [4, 2, 3], []]), ("remarshal", [[3, 2, 1], [4]])],
)
def test_kilograms_are_solved_as_their_ranks_and_come_back_as_kilograms(task, stacks):
    small, heavy = (solve(bay(3, *([n * kg for n in stack] for stack in stacks)), task, 0.2) for kg in (1, 9001))
    for key in small.as_dict().keys() - {"moves", "seconds", "nodes", "lower_bound"}:
        assert heavy.as_dict()[key] == small.as_dict()[key]
    assert heavy.verdict() == small.verdict()
    story = heavy.with_loading()
    assert story.end.loaded == tuple(9001 * n for n in small.with_loading().end.loaded) and story.end.finished
    for move, before in zip(story.moves, story.positions, strict=False):
        assert str(move.index) in explain(move, before).sentence


def test_the_ship_explains_a_rehandle_in_kilograms():
    heavy = bay(3, [40_000, 10_000, 20_000], [30_000])
    assert [option.peak for option in next(loading(heavy)).reason.options] == [30_000]


def test_each_move_says_which_step_it_is_of_a_proven_plan():
    story = solve(bay(3, [5, 1], [4, 2, 3], [])).timeline
    for step, (move, before) in enumerate(zip(story.moves, story.positions, strict=False), 1):
        assert f"move {step} of 4 in a plan proven shortest" in explain(move, before).sentence


def test_a_longer_plan_never_replaces_a_shorter_one():
    best = BestPlans()
    for length in (3, 2, 4):
        best.offer([(0, 1)] * length)
    assert best.length == 2
