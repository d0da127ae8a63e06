"""Placement on a random stack."""

from yardcore.rules.bay import NONE, Bay, is_full, place
from yardcore.rules.chance import below


def random_stack(bay: Bay, position: int) -> int:
    """Any stack with room, by the draw at `position`."""
    with_room = 0
    for stack in range(bay.stacks):
        with_room += not is_full(bay, stack)
    skip = below(position, with_room)
    for stack in range(bay.stacks):
        skip -= not is_full(bay, stack)
        if skip < 0:
            return stack
    return NONE


def place_randomly(bay: Bay, index: int, position: int) -> None:
    place(bay, random_stack(bay, position), index)
