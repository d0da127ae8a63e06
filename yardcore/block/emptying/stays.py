"""A plan as stays: each container is on some stack from one moment to another. The kernels change plans in this form.

Two stays on one stack lie one inside the other or apart, since what comes last goes first. So one container's route
can be taken out and another put in, while the other routes stand.

Stacks count from 0 through the whole block. Container n's turn has the moments from `n * TURN`: the first is for an
early move, the last is when n leaves, and those between are for the moves that dig it out.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from yardcore.block.emptying.problem import FilledBlock, Moves

TURN = 1 << 40
NEVER = 1 << 62
NO_FIT = -1
ARRIVES, LEAVES, TIER, CONTAINER = range(4)  # the fields of a stay
_SPARE_STAYS, _SPARE_STOPS = 24, 5  # room for more than the first plan has, on each stack and in each route


class FixedFacts(NamedTuple):
    """What no plan changes."""

    bay: Any  # of each stack, from 0
    row: Any  # of each stack, from 1
    first_stack: Any  # of each bay, and one past the last
    between: Any  # the seconds to go so many bays
    row_seconds: float
    pick: float
    tiers: int
    containers: int


class Stays(NamedTuple):
    on_stack: Any  # [stack, index, field], in order of arrival
    count: Any  # of the stays on each stack
    route: Any  # [container, stop]: the stack, with stop 0 where it first stands
    leaves: Any  # [container, stop]: the moment
    last_stop: Any  # of each container
    place: Any  # the stack that each container leaves the block from

    def copy(self) -> "Stays":
        return Stays(*(array.copy() for array in self))


def site_of(block: FilledBlock) -> FixedFacts:
    bays, rows = np.array(list(block.stacks), np.int64).T
    first_stack = np.cumsum([0, *map(len, block.bays)], dtype=np.int64)
    crane = block.crane
    between = np.array([crane.between(0, bay) for bay in range(len(block.bays))], np.float64)
    times = float(crane.row), float(crane.pick)
    return FixedFacts(bays - 1, rows.copy(), first_stack, between, *times, int(block.tiers), block.containers)


def stays_of(block: FilledBlock, moves: Moves) -> Stays:
    """The stays of a restricted plan."""
    index = {place: stack for stack, place in enumerate(block.stacks)}
    on_stack = [[[0, 0, tier, number] for tier, number in enumerate(own, 1)] for own in block.stacks.values()]
    present = [list(stays) for stays in on_stack]
    stops, turn = [], 1
    for source, target in moves:
        stay = present[index[source]].pop()
        stay[LEAVES] = (turn + 1) * TURN - stay[TIER] * (TURN // (block.tiers + 1)) if target else departure(turn)
        stops.append((stay[CONTAINER], index[source], stay[LEAVES]))
        if target:
            following = [stay[LEAVES], 0, len(present[index[target]]) + 1, stay[CONTAINER]]
            present[index[target]].append(following)
            on_stack[index[target]].append(following)
        else:
            turn += 1
    most_stops = max(Counter(stop[0] for stop in stops).values()) + _SPARE_STOPS
    table = np.zeros((len(index), max(map(len, on_stack)) + _SPARE_STAYS, 4), np.int64)
    for stack, own in enumerate(on_stack):
        table[stack, : len(own)] = np.reshape(own, (-1, 4))
    route, leaves = np.zeros((2, turn, most_stops), np.int64)
    last_stop, place = np.full(turn, -1, np.int64), np.zeros(turn, np.int64)
    for number, stack, moment in stops:
        last_stop[number] += 1
        route[number, last_stop[number]], leaves[number, last_stop[number]], place[number] = stack, moment, stack
    return Stays(table, np.array(list(map(len, on_stack)), np.int64), route, leaves, last_stop, place)


def moves_of(block: FilledBlock, stays: Stays) -> Moves:
    places = list(block.stacks)
    timed = [
        (leaves[stop], places[route[stop]], places[route[stop + 1]] if stop < last else None)
        for route, leaves, last in zip(stays.route.tolist(), stays.leaves.tolist(), stays.last_stop, strict=True)
        for stop in range(last + 1)
    ]
    return [(source, target) for _, source, target in sorted(timed, key=lambda move: move[0])]


def departure(container: int) -> int:
    return (container + 1) * TURN - 1


def fit(site: FixedFacts, stays: Stays, stack: int, arrives: int, container: int) -> tuple[int, int]:
    """When a container that is put on a stack has to leave it, or NO_FIT; and when the one beneath it leaves."""
    table, count = stays.on_stack, stays.count[stack]
    index, highest, beneath = 0, 0, NEVER
    while index < count and table[stack, index, ARRIVES] < arrives:
        if table[stack, index, LEAVES] > arrives:
            highest, beneath = table[stack, index, TIER], table[stack, index, LEAVES]
        index += 1
    until, latest_above = min(beneath, departure(container)), 0
    while index < count and table[stack, index, ARRIVES] < until:
        highest = max(highest, table[stack, index, TIER])
        latest_above = max(latest_above, table[stack, index, LEAVES])
        index += 1
    if highest >= site.tiers or latest_above > until or count == table.shape[1]:
        return NO_FIT, beneath
    if until < beneath:
        return until, beneath
    # It is in the way, and goes in the same dig as the one beneath: before that one, and after those above.
    after = max(latest_above, beneath // TURN * TURN)
    return (after + beneath) // 2 if beneath - after > 1 else NO_FIT, beneath


def add_stop(stays: Stays, container: int, stack: int, leaves: int) -> None:
    """Lengthens a container's route."""
    table, stop = stays.on_stack, stays.last_stop[container] + 1
    arrives, index = stays.leaves[container, stop - 1], stays.count[stack]
    while index > 0 and table[stack, index - 1, ARRIVES] > arrives:
        for field in range(4):
            table[stack, index, field] = table[stack, index - 1, field]
        if table[stack, index, ARRIVES] < leaves:
            table[stack, index, TIER] += 1
        index -= 1
    tier = 1
    for earlier in range(index):
        if table[stack, earlier, LEAVES] > arrives:
            tier += 1
    table[stack, index, ARRIVES], table[stack, index, LEAVES] = arrives, leaves
    table[stack, index, TIER], table[stack, index, CONTAINER] = tier, container
    stays.count[stack] += 1
    stays.route[container, stop], stays.leaves[container, stop] = stack, leaves
    stays.last_stop[container], stays.place[container] = stop, stack


def drop_stop(stays: Stays, container: int) -> None:
    """Takes the last stop off a container's route."""
    table, stop = stays.on_stack, stays.last_stop[container]
    stack, arrives = stays.route[container, stop], stays.leaves[container, stop - 1]
    stays.count[stack] -= 1
    for index in range(stays.count[stack]):
        if table[stack, index, ARRIVES] >= arrives:
            for field in range(4):
                table[stack, index, field] = table[stack, index + 1, field]
            if table[stack, index, ARRIVES] < stays.leaves[container, stop]:
                table[stack, index, TIER] -= 1
    stays.last_stop[container], stays.place[container] = stop - 1, stays.route[container, stop - 1]
