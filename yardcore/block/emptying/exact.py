"""The optimum of a tiny block, by A* without the compiler."""

import heapq
from collections.abc import Iterator
from itertools import count, pairwise

from yardcore.block.emptying.problem import FilledBlock, Moves
from yardcore.block.moves import Place, Spot
from yardcore.solver.outcome import SearchBudget

_MAX_STATES = 250_000  # about 150 MB
Layout = tuple[tuple[int, ...], ...]
_State = tuple[Layout, Spot | None]  # with where the crane is


def optimal_moves(
    block: FilledBlock, known: Moves, seconds: float, budget: SearchBudget, kept_back: float, *, unrestricted: bool
) -> Moves | None:
    """The best plan, which is `known` if none takes less than its `seconds`. None if budget or memory runs out."""
    places, crane, order = list(block.stacks), block.crane, count()
    start: _State = (tuple(block.stacks.values()), None)
    reached: dict[_State, tuple[float, _State, Place, Place | None]] = {}
    waiting = [(0.0, 0, 0.0, start)]
    while waiting:
        _, _, spent, state = heapq.heappop(waiting)
        layout, at = state
        if state != start and reached[state][0] < spent:
            continue
        if not any(layout):
            moves: Moves = []
            while state != start:
                _, state, came_from, went_to = reached[state]
                moves.append((came_from, went_to))
            return moves[::-1]
        for source, target, after in _moves(block, places, layout, unrestricted):
            end = target or (source[0], 0)
            total = spent + crane.travel(at or source, source) + crane.travel(source, end) + crane.pick
            if (after, end) in reached and reached[after, end][0] <= total + 1e-9:
                continue
            if budget.is_up() or budget.left <= kept_back or len(reached) > _MAX_STATES:
                return None
            budget.spend(1)
            estimate = total + _least_seconds(block, places, after, end, unrestricted)
            if estimate < seconds - 1e-6:
                reached[after, end] = (total, state, source, target)
                heapq.heappush(waiting, (round(estimate, 7), -next(order), total, (after, end)))
    return known


def _moves(
    block: FilledBlock, places: list[Place], layout: Layout, unrestricted: bool
) -> Iterator[tuple[Place, Place | None, Layout]]:
    next_number = min(min(stack) for stack in layout if stack)
    for source, stack in enumerate(layout):
        if not stack or not (unrestricted or next_number in stack):
            continue
        lifted = (*layout[:source], stack[:-1], *layout[source + 1 :])
        if stack[-1] == next_number:
            yield places[source], None, lifted
            if not unrestricted:
                continue
        for target, other in enumerate(lifted):
            if target != source and len(other) < block.tiers:
                yield places[source], places[target], (*lifted[:target], (*other, stack[-1]), *lifted[target + 1 :])


def _least_seconds(block: FilledBlock, places: list[Place], layout: Layout, at: Spot, unrestricted: bool) -> float:
    """A true lower bound. The published one is not: a move towards the truck costs the pick and no more."""
    crane = block.crane
    standing = sorted((number, place) for place, stack in zip(places, layout, strict=True) for number in stack)
    if not standing:
        return 0
    blockers = sum(number > min(stack[:tier]) for stack in layout for tier, number in enumerate(stack) if tier)
    seconds = crane.pick * (len(standing) + blockers)
    # The crane carries every container in to row 0, and must go out as far.
    seconds += crane.row * (2 * sum(place[1] for _, place in standing) - at[1])
    bays = [at[0], *(place[0] for _, place in standing)]
    if not unrestricted:
        return seconds + sum(crane.between(*pair) for pair in pairwise(bays))
    return seconds + crane.gantry * (len(set(bays)) - 1) + crane.slot * (max(bays) - min(bays))
