"""What follows the last arrival: remarshalling and loading, one move at a time with its reason."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from yardcore.model.moves import Move, take_trail
from yardcore.model.policy import stack_options
from yardcore.model.position import Position
from yardcore.model.reasons import Reason, StackChoice
from yardcore.rules.bay import Bay
from yardcore.rules.loading import depth_of_peak, loading_step, next_to_load
from yardcore.rules.remarshal import disorder
from yardcore.simulation.ship_reasons import LoadChoice, LoadOption, Rebuild


def loading_moves(position: Position, *, free_only: bool = False) -> Iterator[Move]:
    """The moves that empty a bay, the same whatever filled it. With `free_only`, those up to the first rehandle."""
    bay = position.working_bay()
    while any(bay.height):
        stack = next_to_load(bay)
        if free_only and depth_of_peak(bay, stack):
            return
        more = True
        while more:
            reason = _reason(bay, stack)
            more = loading_step(bay, stack)
            yield replace(take_trail(bay)[0], reason=reason)


def rehandles_left(position: Position) -> int:
    """The rehandles that loading would cost. For an overfull bay, which may not load at all, its blockers."""
    return disorder(position.working_bay(), position.working_bay())


def remarshalling_moves(position: Position, allowance: int) -> Iterator[Move]:
    if not allowance or not position.blockers():
        return
    from yardcore.kernel.remarshal import rebuilds

    for moves in rebuilds(position, allowance):
        before, position = position, reduce(Position.apply, moves, position)
        saved = rehandles_left(before) - rehandles_left(position)
        for step, move in enumerate(moves, 1):
            allowance -= 1
            yield replace(move, reason=Rebuild("most saved per move", step, len(moves), saved, allowance))


def _reason(bay: Bay, stack: int) -> Reason:
    if depth_of_peak(bay, stack):
        options = stack_options(bay, bay.top[stack], excluded=stack)
        return StackChoice("kang" if any(option.safe for option in options) else "lowest peak", options)
    holders = (s for s in range(bay.stacks) if bay.peak[s] == bay.peak[stack])
    return LoadChoice("heaviest", tuple(LoadOption(s + 1, depth_of_peak(bay, s)) for s in holders))
