"""Simulated annealing on a restricted plan: a step takes out a few routes that compete, and finds new ones."""

from typing import Any, NamedTuple

import numpy as np

from yardcore.block.emptying.routes import Router, add_route, route_cost, uniform
from yardcore.block.emptying.stays import ARRIVES, CONTAINER, LEAVES, TURN, FixedFacts, Stays, add_stop, drop_stop
from yardcore.kernel.jit import Kernel

_MAX_TAKEN = 32


class Taken(NamedTuple):
    """The routes that a step has taken out, kept in case it is undone."""

    containers: Any
    order: Any  # in which they are put back
    route: Any
    leaves: Any
    last_stop: Any


def new_taken(stays: Stays) -> Taken:
    containers, last_stop = np.zeros((2, _MAX_TAKEN), np.int64)
    route, leaves = np.zeros((2, _MAX_TAKEN, stays.route.shape[1]), np.int64)
    return Taken(containers, np.zeros(_MAX_TAKEN), route, leaves, last_stop)


@Kernel
def anneal(
    site: FixedFacts, stays: Stays, router: Router, taken: Taken, blockers: Any, steps: int, heat: float
) -> None:
    """`blockers` are the containers that a step may start from, and `heat` is the loss that it usually accepts."""
    for _ in range(steps):
        first = blockers[int(uniform(router) * len(blockers))]
        count = _choose(site, stays, router, taken, first)
        if count == 0:
            continue
        _sort(stays, router, taken, count)
        luck = uniform(router)
        allowed = 3 * heat * luck * luck + 1e-6
        for index in range(count):
            allowed += _take_out(site, stays, taken, index)
        for index in range(count):
            limit = allowed - site.pick * (count - index - 1)
            cost = add_route(site, stays, router, taken.containers[index], limit)
            if cost < 0:
                _undo(stays, taken, count)
                break
            allowed -= cost


def _choose(site: FixedFacts, stays: Stays, router: Router, taken: Taken, first: int) -> int:
    """Lists the containers to take out, and returns how many: 0 if they are too many, or another thread's."""
    table, tuning = stays.on_stack, router.tuning
    taken.containers[0], count = first, 1
    stop = int(uniform(router) * stays.last_stop[first])
    start, bay = stays.leaves[first, stop], site.bay[stays.route[first, stop]]
    end = (first + 1) * TURN
    for choice in range(2 + int(uniform(router) * tuning.stacks)):
        stack = stays.route[first, stop + 1]
        if choice > 0:
            near = bay
            if uniform(router) < 0.1:
                near = site.bay[stays.place[min(first + 1, site.containers) if uniform(router) < 0.5 else first - 1]]
            rows = site.first_stack[near + 1] - site.first_stack[near]
            stack = site.first_stack[near] + int(uniform(router) * rows)
        if router.owned[site.bay[stack]]:
            for index in range(stays.count[stack]):
                overlaps = 0 < table[stack, index, ARRIVES] < end and table[stack, index, LEAVES] > start
                if overlaps and uniform(router) < tuning.share:
                    count = _listed(taken, count, table[stack, index, CONTAINER])
    done = 0
    while done < count < _MAX_TAKEN:
        container = taken.containers[done]
        for stop in range(stays.last_stop[container] + 1):
            if not router.owned[site.bay[stays.route[container, stop]]]:
                return 0
        # Those that are moved to dig this one out would have no reason to move without it.
        stack = stays.place[container]
        for index in range(stays.count[stack]):
            if table[stack, index, LEAVES] // TURN == container:
                count = _listed(taken, count, table[stack, index, CONTAINER])
        done += 1
    return count if count < _MAX_TAKEN else 0


def _listed(taken: Taken, count: int, container: int) -> int:
    for index in range(count):
        if taken.containers[index] == container:
            return count
    if count == _MAX_TAKEN:
        return count
    taken.containers[count] = container
    return count + 1


def _sort(stays: Stays, router: Router, taken: Taken, count: int) -> None:
    """At random, or with the longest stays first, since those lie lowest."""
    by_length = uniform(router) < router.tuning.in_order
    containers, order = taken.containers, taken.order
    for index in range(count):
        container, key = containers[index], uniform(router)
        if by_length:
            key = (stays.leaves[container, 0] // TURN - container) * (1 + key)
        elif index == 0:
            key = -1.0
        at = index
        while at > 0 and order[at - 1] > key:
            containers[at], order[at] = containers[at - 1], order[at - 1]
            at -= 1
        containers[at], order[at] = container, key


def _take_out(site: FixedFacts, stays: Stays, taken: Taken, index: int) -> float:
    """Returns the seconds saved."""
    container = taken.containers[index]
    saved = route_cost(site, stays, container)
    taken.last_stop[index] = stays.last_stop[container]
    for stop in range(stays.last_stop[container], 0, -1):
        taken.route[index, stop] = stays.route[container, stop]
        taken.leaves[index, stop] = stays.leaves[container, stop]
        drop_stop(stays, container)
    return saved


def _undo(stays: Stays, taken: Taken, count: int) -> None:
    for index in range(count):
        while stays.last_stop[taken.containers[index]] > 0:
            drop_stop(stays, taken.containers[index])
    for index in range(count):
        for stop in range(1, taken.last_stop[index] + 1):
            add_stop(stays, taken.containers[index], taken.route[index, stop], taken.leaves[index, stop])
