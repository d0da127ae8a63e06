import random
import threading
from itertools import permutations

import pytest

from yardcore import Position, Shape, solve
from yardcore.simulation.ship import rehandles_left, remarshalling_moves
from yardcore.solver import remarshalling
from yardcore.solver.outcome import SearchBudget
from yardcore.solver.remarshalling import bounds
from yardcore.solver.remarshalling.beam import BestPlans, beam_search, expand
from yardcore.solver.remarshalling.deepening import RemarshallingProof
from yardcore.solver.remarshalling.rebuilding import Rebuilder
from yardcore.solver.remarshalling.state import NO_PLAN, hash_of, new_state, packed, restore


def random_bay(stacks, tiers, containers, seed, spare=0):
    indices = random.Random(seed).sample(range(1, containers + 1), containers)
    return Position(Shape(stacks, tiers), (*(tuple(indices[n::stacks]) for n in range(stacks)), *[()] * spare))


def plain_state(position):
    state = new_state(position, plain=True)
    restore(state, packed(position).tolist())
    return state


def proven(position):
    proof = RemarshallingProof(position)
    while not proof.is_over:
        proof.advance(5000)
    return proof


def unused(*_, **__):
    raise AssertionError("This was not needed.")


def without_seconds(plan):
    return plan.as_dict() | {"seconds": 0}


@pytest.mark.parametrize("shape", [(6, 7, 30), (14, 6, 60), (6, 5, 26)])
def test_a_node_limit_repeats_exactly_whatever_the_seconds_and_uses_no_thread(shape, monkeypatch):
    monkeypatch.setattr(remarshalling, "ThreadPoolExecutor", unused)
    first, second = (solve(random_bay(*shape, 1), seconds=seconds, nodes=60_000) for seconds in (0, 600))
    assert without_seconds(first) == without_seconds(second)
    assert not first.optimal and 55_000 <= first.nodes < 80_000


def test_more_nodes_give_a_tall_bay_a_shorter_plan_and_a_higher_bound():
    few, many = (solve(random_bay(6, 7, 30, 1), nodes=nodes) for nodes in (0, 300_000))
    assert few.complete and few.lower_bound < many.lower_bound <= many.count < few.count


def test_a_small_bay_gets_the_same_plan_without_the_compiler(monkeypatch):
    position = random_bay(4, 5, 12, 1, spare=1)
    monkeypatch.setattr(expand, "worth_calling", lambda _: True)
    compiled = solve(position, nodes=10**6)
    monkeypatch.setattr(expand, "worth_calling", lambda _: False)
    monkeypatch.setattr(type(expand), "__call__", unused)
    assert compiled.optimal and without_seconds(solve(position, nodes=10**6)) == without_seconds(compiled)


def test_a_bay_with_room_does_not_need_the_rebuilding_kernel(monkeypatch):
    monkeypatch.setattr(remarshalling, "Rebuilder", unused)
    assert solve(random_bay(8, 7, 40, 1), nodes=1000).complete


@pytest.mark.parametrize("spare", [0, 1])
def test_a_beam_that_drops_no_bay_agrees_with_the_proof(spare):
    for seed in range(8):
        position, best = random_bay(4, 5, 12, seed, spare), BestPlans()
        for width in (20, 20_000):
            sum(beam_search(position, width, best, finishing=False))
        assert best.length == len(proven(position).plan)


def test_narrow_beams_come_close_to_the_optima():
    found = fewest = 0
    for seed in range(10):
        position, best = random_bay(4, 6, 15, seed), BestPlans()
        sum(beam_search(position, 100, best, finishing=False))
        found, fewest = found + best.length, fewest + proven(position).bound
    assert fewest <= found <= 1.03 * fewest


def test_the_bound_that_costs_nothing_never_passes_the_optimum_after_the_move():
    with_lifts = 0
    for seed in range(12):
        position = random_bay(3, 5, 9, seed)
        state = plain_state(position)
        bounds.moves_needed(state, 0, NO_PLAN)
        with_lifts += state.lifts > 0
        for source, target in permutations(range(3), 2):
            stacks = [list(stack) for stack in position.stacks]
            stacks[target].append(stacks[source].pop())
            after = Position(position.shape, tuple(map(tuple, stacks)))
            assert bounds.needed_after(state, state.lifts, source, target) <= solve(after, nodes=10**6).count
    assert with_lifts


def test_giving_up_on_the_chains_of_openings_only_lowers_the_bound(monkeypatch):
    states = [plain_state(random_bay(6, 7, 30, seed)) for seed in range(10)]
    exact = [bounds.moves_needed(state, 0, NO_PLAN) for state in states]
    monkeypatch.setattr(bounds, "_MOST_TRIES", 3)
    hasty = [bounds.moves_needed(state, 0, NO_PLAN) for state in states]
    assert hasty != exact and all(low <= high for low, high in zip(hasty, exact, strict=True))


@pytest.mark.parametrize("spare", [0, 3])
def test_rebuilding_makes_the_moves_of_the_allowances_rule(spare):
    position = random_bay(8, 6, 43, 2, spare)
    plan = Rebuilder(position).finish([], SearchBudget(60, threading.Event(), threading.Event()))
    assert plan.steps == [(move.source - 1, move.target - 1) for move in remarshalling_moves(position, 500)]
    assert plan.rehandles_left < rehandles_left(position)


def test_rebuilding_a_huge_bay_stops_when_the_budget_is_spent():
    position = random_bay(32, 12, 373, 1)
    clocks = (SearchBudget(0, threading.Event(), threading.Event(), nodes) for nodes in (0, 20_000))
    short, longer = (Rebuilder(position).finish([], clock) for clock in clocks)
    assert 0 < short.length < longer.length and short.steps == longer.steps[: short.length]


def test_a_container_in_a_spare_slot_is_not_taken_for_one_on_the_first_to_leave():
    on_it, aside = (Position(Shape(2, 3), stacks) for stacks in [((2, 1), (1,), ()), ((2,), (1,), (1,))])
    assert hash_of(plain_state(on_it)) != hash_of(plain_state(aside))
    plan = solve(Position(Shape(2, 3), ((2, 1, 1), (1, 1), (), ())))
    assert (plan.count, plan.lower_bound) == (5, 5)


def test_a_rival_beam_goes_another_way_on_a_wide_bay():
    usual, other = BestPlans(), BestPlans()
    for best, rival in ((usual, False), (other, True)):
        sum(beam_search(random_bay(14, 7, 70, 1), 3, best, finishing=True, rival=rival))
    assert usual.plan and other.plan and usual.plan != other.plan
