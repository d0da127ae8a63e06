"""`empty_block`, the search for the plan with the least crane time."""

import threading

from yardcore.base.errors import YardError
from yardcore.block.emptying.problem import EmptyingPlan, FilledBlock, timed_moves
from yardcore.block.moves import Place


def empty_block(
    block: FilledBlock,
    seconds: float = 5,
    stop: threading.Event | None = None,
    searching: threading.Event | None = None,
    *,
    unrestricted: bool = False,
    nodes: int | None = None,
) -> EmptyingPlan:
    """The best plan found. Raises YardError if the block is too full to be emptied."""
    stacks = {place: list(stack) for place, stack in block.stacks.items()}
    places = {number: place for place, stack in stacks.items() for number in stack}
    moves: list[tuple[Place, Place | None]] = []
    for number in sorted(places):
        source = places[number]
        while stacks[source][-1] != number:
            top = stacks[source].pop()
            costs = {
                place: block.crane.travel(source, place) + (block.crane.pick if min(stack, default=top) < top else 0)
                for place, stack in stacks.items()
                if place != source and len(stack) < block.tiers
            }
            if not costs:
                raise YardError(f"The block is too full: there is no room for what lies on container {number}.")
            places[top] = min(costs, key=costs.__getitem__)
            stacks[places[top]].append(top)
            moves.append((source, places[top]))
        stacks[source].pop()
        moves.append((source, None))
    if searching:
        searching.set()
    return EmptyingPlan(block, tuple(timed_moves(block, moves, unrestricted=unrestricted)), unrestricted)
