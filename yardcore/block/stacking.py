"""The bay's own rules, applied to one bay of a block."""

from collections.abc import Iterable, Sequence

from yardcore.block.flow import Box, Lot
from yardcore.block.moves import BlockMove
from yardcore.block.stacks import Block, Stacks
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind, take_trail
from yardcore.policies.park.first import take_arrival
from yardcore.rules.bay import Bay
from yardcore.rules.loading import rehandle_target


def indices(lots: Iterable[Lot]) -> dict[Lot, int]:
    """A bay's rules know only indices: from 1, and the higher leaves first."""
    return {lot: index for index, lot in enumerate(sorted(set(lots), reverse=True), 1)}


def working_bay(stacks: Sequence[Sequence[Box]], tiers: int, others: Iterable[Lot] = ()) -> tuple[Bay, dict[Lot, int]]:
    """A copy of a bay for the rules to change, with indices for its own lots and for some others."""
    index = indices([*others, *(box.lot for stack in stacks for box in stack)])
    return Bay(tiers, [[index[box.lot] for box in stack] for stack in stacks]), index


def stack_by_the_paper(block: Block, number: int, box: Box, lmf: int = 0) -> list[BlockMove]:
    """Kang's rule; or with no safe stack, the cheapest dig within `lmf` moves."""
    bay, index = working_bay(block.stacks(number), block.ground.shape.tiers, [box.lot])
    take_arrival(bay, index[box.lot], lmf, False)
    return noted_moves(bay, block.stacks(number), number, box)


def noted_moves(bay: Bay, before: Stacks, number: int, arrival: Box) -> list[BlockMove]:
    """The moves that the rules made in a working bay, with the reason for each move within it."""
    stacks, moves = [[arrival], *map(list, before)], []
    for move in take_trail(bay):
        box = stacks[move.source].pop()
        reason = _reason(move.kind, box, stacks[move.target], move.target, arrival)
        moves.append(
            BlockMove(move.kind, box, (number, move.source) if move.source else None, (number, move.target), reason)
        )
        stacks[move.target].append(box)
    return moves


def _reason(kind: Kind, box: Box, under: list[Box], stack: int, arrival: Box) -> str:
    if kind is Kind.FIRST:
        return f"It leaves before {arrival.name}, which needs its stack. It is safe on stack {stack}, and stays."
    if kind is Kind.PARK:
        return f"It leaves before {arrival.name}, which must go under it. It waits on stack {stack}."
    if kind is Kind.RETURN:
        return f"It comes back, on top of {arrival.name}."
    return landing(box, under, stack)


def landing(box: Box, under: Iterable[Box], stack: int) -> str:
    """Says whether a container is in the way on that stack."""
    turns = [other.lot.turn for other in under]
    if not turns:
        return f"Stack {stack} is empty."
    if buried := sum(turn < box.lot.turn for turn in turns):
        return f"On stack {stack} it is in the way of {buried} that {'leaves' if buried == 1 else 'leave'} earlier."
    return f"Stack {stack} is safe: nothing in it leaves earlier."


def load_from_bay(block: Block, number: int, lot: Lot, why_here: str = "") -> list[BlockMove]:
    """Load one lot out of one bay, the container under the fewest first. Rehandles go by the loading rule."""
    stacks, moves = [list(stack) for stack in block.stacks(number)], list[BlockMove]()
    while found := [
        (depth, stack, box)
        for stack, boxes in enumerate(stacks, 1)
        for depth, box in enumerate(reversed(boxes))
        if box.lot.turn == lot.turn
    ]:
        depth, stack, wanted = min(found)
        opening = "" if moves else why_here
        if depth:
            target = rehandle_target(working_bay(stacks, block.ground.shape.tiers)[0], stack - 1) + 1
            top = stacks[stack - 1].pop()
            reason = f"{opening}The ship waits for {wanted.name}, under it. {landing(top, stacks[target - 1], target)}"
            moves.append(BlockMove(Kind.REHANDLE, top, (number, stack), (number, target), reason))
            stacks[target - 1].append(top)
        else:
            reason = f"{opening}It is next, and nothing lies on it."
            moves.append(BlockMove(Kind.LOAD, stacks[stack - 1].pop(), (number, stack), None, reason))
    return moves


def load_from_nearest_bay(yard: Yard) -> list[BlockMove]:
    """The moves in the nearest bay that has what the waiting ship takes next. There are none once it is loaded."""
    if not (due := yard.due):
        return []
    lot = due[0].lot
    holders = [number for number, bay in yard.bays.items() if bay.next_turn == lot.turn]
    number = min(holders, key=lambda number: (abs(number - yard.crane[0]), number))
    why_here = f"Bay {number} is the nearest with what the ship takes next. " if number != yard.crane[0] else ""
    return load_from_bay(yard, number, lot, why_here)
