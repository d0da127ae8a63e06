"""Carrying containers from one bay to another."""

from collections.abc import Callable

from yardcore.block.flow import Box
from yardcore.block.moves import BlockMove
from yardcore.block.stacking import stack_by_the_paper, working_bay
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind
from yardcore.rules.loading import rehandle_target


def carry(
    yard: Yard, source: int, target: int, wanted: Callable[[Box], bool], most_moves: int, why: str
) -> tuple[Yard, list[BlockMove]]:
    """Take the wanted containers to another bay, which must have room for them, and leave both bays in order."""
    moves: list[BlockMove] = []

    def make(move: BlockMove) -> None:
        nonlocal yard
        moves.append(move._replace(kind=Kind.REMARSHAL))
        yard = yard.apply(moves[-1])

    while found := [
        (depth, -box.lot.turn, stack, box)
        for stack, boxes in enumerate(yard.stacks(source), 1)
        for depth, box in enumerate(reversed(boxes))
        if wanted(box)
    ]:
        depth, _, stack, box = min(found)
        parked: list[tuple[int, Box]] = []  # these must go back afterwards
        for _ in range(depth):
            top = yard.top((source, stack))
            aside = rehandle_target(working_bay(yard.stacks(source), yard.ground.shape.tiers)[0], stack - 1) + 1
            in_the_way = any(under.lot < top.lot for under in yard.stack((source, aside)))
            if in_the_way or any(aside == other for other, _ in parked):
                parked.append((aside, top))
            make(BlockMove(Kind.REMARSHAL, top, (source, stack), (source, aside), f"{why} This one is in the way."))
        for move in stack_by_the_paper(yard, target, box, most_moves):
            make(move if move.source else move._replace(source=(source, stack), reason=f"{why} {move.reason}"))
        for aside, top in reversed(parked):
            make(BlockMove(Kind.REMARSHAL, top, (source, aside), (source, stack), "It goes back, out of the way."))
    return yard, moves
