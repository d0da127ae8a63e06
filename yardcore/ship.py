"""Loading the ship, one move at a time with its reason."""

from collections.abc import Iterator
from dataclasses import replace

from yardcore.moves import Move, take_trail
from yardcore.policies.base import stack_options
from yardcore.position import Position
from yardcore.reasons import LoadChoice, LoadOption, Reason, StackChoice
from yardcore.rules.bay import Bay
from yardcore.rules.loading import count_rehandles, depth_of_peak, loading_step, next_to_load


def loading_moves(position: Position) -> Iterator[Move]:
    """The moves that empty a bay, the same whatever filled it."""
    bay = position.working_bay()
    while any(bay.height):
        stack = next_to_load(bay)
        more = True
        while more:
            reason = _reason(bay, stack)
            more = loading_step(bay, stack)
            yield replace(take_trail(bay)[0], reason=reason)


def rehandles_left(position: Position) -> int:
    return count_rehandles(position.working_bay())


def _reason(bay: Bay, stack: int) -> Reason:
    if depth_of_peak(bay, stack):
        options = stack_options(bay, bay.top[stack], excluded=stack)
        return StackChoice("kang" if any(option.safe for option in options) else "lowest peak", options)
    holders = (s for s in range(bay.stacks) if bay.peak[s] == bay.peak[stack])
    return LoadChoice("heaviest", tuple(LoadOption(s + 1, depth_of_peak(bay, s)) for s in holders))
