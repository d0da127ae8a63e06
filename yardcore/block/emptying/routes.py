"""What a relocation costs in a restricted plan, and the cheapest route for one container while the others stand.

A plan's seconds are those to take each container from where it first stands, plus a cost for each relocation: the
pick, the way there and back, and the change in travel at the container's turn. That is never less than the pick.
"""

from typing import Any, NamedTuple

import numpy as np

from yardcore.block.emptying.stays import NO_FIT, TURN, FixedFacts, Stays, add_stop, departure, fit
from yardcore.rules.chance import draw

_MAX_STOPS = 512  # that the search for one route holds
_STACK, _LEAVES, _BEFORE, _DEPTH = range(4)
_CLOSED = 1e30


class Tuning(NamedTuple):
    """`tools/tune_emptying.py` compares settings. Times are in relocations, so that they suit any crane."""

    hot: float = 0.25  # the loss that is usually accepted at the start
    cold: float = 0.04  # and at the end
    noise: float = 0.7  # on the cost of a stop
    slack: float = 0.3  # for a stop on a container that leaves much later, which wastes a good stack
    stacks: float = 4.0  # the most that lose routes in one step, beside the first container's own
    share: float = 0.9  # of the routes there that are taken out
    branches: float = 16.0  # the stops from which the search for one route goes on
    in_order: float = 0.2  # how often the longest stays are put back first


class Router(NamedTuple):
    """One thread's own."""

    tuning: Tuning
    unit: float  # the seconds of a short relocation
    owned: Any  # whether it may change each bay
    position: Any  # in its stream of random numbers
    stops: Any
    costs: Any  # for each of `stops`: the seconds so far, and those with the noise and the slack


def new_router(site: FixedFacts, tuning: Tuning, position: int) -> Router:
    unit = site.pick + 2 * site.row_seconds or float(site.between[-1])
    owned, positions = np.ones(len(site.between), np.bool_), np.full(16, position, np.int64)  # a cache line to itself
    return Router(tuning, unit, owned, positions, np.zeros((_MAX_STOPS, 4), np.int64), np.zeros((_MAX_STOPS, 2)))


def uniform(router: Router) -> float:
    router.position[0] += 1
    return (draw(router.position[0]) & 0xFFFFFF) / 0x1000000


def bay_cost(site: FixedFacts, stays: Stays, container: int, source: int, target: int) -> float:
    """The gantry's part in the cost of a relocation from one bay to another."""
    cost: float = 2 * site.between[abs(source - target)]
    for neighbour in (container - 1, container + 1):
        if 1 <= neighbour <= site.containers:
            bay = site.bay[stays.place[neighbour]]
            cost += site.between[abs(bay - target)] - site.between[abs(bay - source)]
    return cost


def row_cost(site: FixedFacts, source: int, target: int) -> float:
    """A move towards the truck is free: the crane saves at the container's turn what it spends now."""
    return float(4 * site.row_seconds * max(0, site.row[target] - site.row[source]))


def route_cost(site: FixedFacts, stays: Stays, container: int) -> float:
    cost = 0.0
    for stop in range(stays.last_stop[container]):
        source, target = stays.route[container, stop], stays.route[container, stop + 1]
        cost += site.pick + row_cost(site, source, target)
        cost += bay_cost(site, stays, container, site.bay[source], site.bay[target])
    return cost


def add_route(site: FixedFacts, stays: Stays, router: Router, container: int, limit: float) -> float:
    """Gives a container that has no route a cheap one, and returns its cost, or -1 if none is within the limit."""
    stops, costs, tuning = router.stops, router.costs, router.tuning
    stops[0, _STACK], stops[0, _LEAVES], stops[0, _DEPTH] = stays.route[container, 0], stays.leaves[container, 0], 0
    costs[0, 0] = costs[0, 1] = 0.0
    count, best_score, best_cost, best_stack, best_before = 1, _CLOSED, -1.0, 0, 0
    for _ in range(int(tuning.branches)):
        at = 0
        for other in range(count):
            if costs[other, 1] < costs[at, 1]:
                at = other
        spent, score_so_far = costs[at, 0] + site.pick, costs[at, 1] + site.pick
        if score_so_far >= best_score:
            break
        costs[at, 1] = _CLOSED
        source, arrives = stops[at, _STACK], stops[at, _LEAVES]
        for choice in range(5):
            bay = _bay_to_try(site, stays, container, site.bay[source], choice)
            if bay < 0 or not router.owned[bay]:
                continue
            gantry = bay_cost(site, stays, container, site.bay[source], bay)
            for stack in range(site.first_stack[bay], site.first_stack[bay + 1]):
                travel = gantry + row_cost(site, source, stack)
                if spent + travel > limit or score_so_far + travel >= best_score:
                    break  # the rows further on cost no less
                leaves, beneath = fit(site, stays, stack, arrives, container)
                if leaves == NO_FIT or stack == source:
                    continue
                score = score_so_far + travel + router.unit * tuning.noise * uniform(router)
                if leaves == departure(container):
                    unused = min(beneath // TURN, site.containers + 1) - container
                    score += router.unit * tuning.slack * unused / site.containers
                    if score < best_score:
                        best_score, best_cost, best_stack, best_before = score, spent + travel, stack, at
                elif (
                    spent + travel + site.pick <= limit
                    and count < _MAX_STOPS
                    and stops[at, _DEPTH] + 2 < stays.route.shape[1]
                ):
                    stops[count, _STACK], stops[count, _LEAVES] = stack, leaves
                    stops[count, _BEFORE], stops[count, _DEPTH] = at, stops[at, _DEPTH] + 1
                    costs[count, 0], costs[count, 1] = spent + travel, score
                    count += 1
    if best_cost >= 0:
        for depth in range(1, stops[best_before, _DEPTH] + 1):
            at = best_before
            while stops[at, _DEPTH] > depth:
                at = stops[at, _BEFORE]
            add_stop(stays, container, stops[at, _STACK], stops[at, _LEAVES])
        add_stop(stays, container, best_stack, departure(container))
    return best_cost


def _bay_to_try(site: FixedFacts, stays: Stays, container: int, own: int, choice: int) -> int:
    """Its own bay, those of the containers that leave before and after it, and the two beside it; -1 for a repeat."""
    if choice == 0:
        return own
    before: int = site.bay[stays.place[container - 1]]
    after: int = site.bay[stays.place[min(container + 1, site.containers)]]
    if choice == 1:
        return before if before != own else -1
    if choice == 2:
        return after if after != own and after != before else -1
    bay = own - 1 if choice == 3 else own + 1
    return bay if bay < len(site.between) and bay != before and bay != after else -1
