import heapq
import random
import threading
from itertools import count

import pytest

from yardcore.base.errors import YardError
from yardcore.block.emptying.annealing import anneal, new_taken
from yardcore.block.emptying.problem import FilledBlock, timed_moves
from yardcore.block.emptying.routes import Tuning, new_router
from yardcore.block.emptying.rule import plan_by_rule
from yardcore.block.emptying.search import empty_block
from yardcore.block.emptying.stays import moves_of, site_of, stays_of
from yardcore.block.moves import Crane

CRANES = [Crane(), Crane(1, 5, 0, 2), Crane(0, 1, 3, 0), Crane(10, 0, 2, 1), Crane(0, 0, 0, 0)]


def filled(seed, bays, rows, tiers, containers, crane=CRANES[0]):
    chance = random.Random(seed)
    stacks = [[] for _ in range(bays * rows)]
    for number in chance.sample(range(1, containers + 1), containers):
        chance.choice([stack for stack in stacks if len(stack) < tiers]).append(number)
    own = (tuple(map(tuple, stacks[bay * rows : (bay + 1) * rows])) for bay in range(bays))
    return FilledBlock(tuple(own), tiers, crane)


def brute_force(block, unrestricted):
    """The least seconds by Dijkstra's method over every legal move, or None if there is no plan."""
    places, crane, order = list(block.stacks), block.crane, count()
    waiting, seen = [(0, next(order), tuple(block.stacks.values()), None)], set()
    while waiting:
        spent, _, layout, at = heapq.heappop(waiting)
        if not any(layout):
            return spent
        if (layout, at) in seen:
            continue
        seen.add((layout, at))
        first = min(sum(layout, ()))
        for source, stack in zip(places, layout, strict=True):
            ends = [(source[0], 0)] if stack[-1:] == (first,) else []
            if (stack and unrestricted) or first in stack[:-1]:
                ends += [end for end, other in zip(places, layout, strict=True) if len(other) < block.tiers]
            for end in set(ends) - {source}:
                after = dict(zip(places, layout, strict=True)) | {source: stack[:-1]}
                if end in after:
                    after[end] += stack[-1:]
                seconds = crane.travel(at or source, source) + crane.travel(source, end) + crane.pick
                heapq.heappush(waiting, (spent + seconds, next(order), tuple(after.values()), end))
    return None


@pytest.mark.parametrize("unrestricted", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_a_tiny_block_gets_the_optimum_of_a_brute_force(seed, unrestricted):
    block = filled(seed, *[(1, 3, 3, 6), (2, 2, 2, 5), (3, 1, 3, 5)][seed % 3], CRANES[seed % 5])
    plan = empty_block(block, unrestricted=unrestricted, nodes=10**6)
    assert plan.optimal and plan.complete
    assert plan.crane_seconds == pytest.approx(brute_force(block, unrestricted))


def test_a_block_is_refused_as_too_full_only_if_no_plan_exists():
    blocks = [filled(seed, 1, 2, 3, 5) for seed in range(20)]
    impossible = [block for block in blocks if brute_force(block, True) is None]
    assert 0 < len(impossible) < len(blocks)
    for block in blocks:
        if block in impossible:
            with pytest.raises(YardError, match="too full"):
                empty_block(block, nodes=0)
        else:
            assert empty_block(block, nodes=0).complete


@pytest.mark.parametrize("seed", range(20))
def test_early_moves_never_lose_and_annealing_never_loses_to_the_rule(seed):
    shape = [(1, 6, 5, 24), (2, 4, 4, 28), (5, 3, 4, 50), (9, 1, 6, 40)][seed % 4]
    block = filled(seed, *shape, CRANES[seed % 5])
    plans = [empty_block(block, nodes=0), *(empty_block(block, unrestricted=u, nodes=2000) for u in (False, True))]
    assert all(plan.complete and not plan.optimal for plan in plans)
    assert plans[0].crane_seconds >= plans[1].crane_seconds >= plans[2].crane_seconds


def test_annealing_and_early_moves_each_gain_on_a_block_of_several_bays():
    block = filled(0, 4, 8, 5, 120)
    annealed = empty_block(block, nodes=10_000).crane_seconds
    assert annealed < 0.99 * empty_block(block, nodes=0).crane_seconds
    assert empty_block(block, unrestricted=True, nodes=10_000).crane_seconds < 0.98 * annealed


@pytest.mark.parametrize("crane", CRANES[:4])
def test_a_cold_step_never_lengthens_the_replayed_plan(crane):
    block = filled(1, 3, 3, 4, 28, crane)
    site, stays = site_of(block), stays_of(block, plan_by_rule(block))
    router, taken, times = new_router(site, Tuning(), 0), new_taken(stays), []
    for _ in range(100):
        anneal(site, stays, router, taken, stays.last_stop.nonzero()[0][1:].copy(), 1, 0.0)
        times.append(round(sum(move.seconds for move in timed_moves(block, moves_of(block, stays))), 3))
    assert times == sorted(times, reverse=True) and times[-1] < times[0]


def test_a_node_limit_gives_the_same_plan_each_time():
    block = filled(2, 6, 5, 4, 90)
    assert empty_block(block, nodes=5000) == empty_block(block, nodes=5000)


def test_a_stop_ends_the_search_with_a_whole_plan():
    stop = threading.Event()
    assert empty_block(filled(3, 4, 5, 4, 60), 3000, stop, searching=stop).complete


@pytest.mark.parametrize("unrestricted", [False, True])
def test_an_empty_block_needs_no_moves(unrestricted):
    plan = empty_block(FilledBlock((((), ()),), 3), unrestricted=unrestricted)
    assert plan.optimal and plan.moves == ()


@pytest.mark.parametrize(("stack", "cause"), [((1, 1), "each once"), ((2, 3), "each once"), ((3, 2, 1), "higher")])
def test_a_malformed_block_is_refused(stack, cause):
    with pytest.raises(YardError, match=cause):
        empty_block(FilledBlock(((stack, ()),), 2))
