"""`park`: common practice, with the paper's First- and Later-Preprocessing in each bay.

The paper knows no towers and no trucks. So of its digs and Later moves, only those are weighed that build no lone
tower, and that leave alone each stack with a container whose turn is unknown.
"""

from collections.abc import Sequence
from itertools import permutations

from yardcore.block.flow import Box
from yardcore.block.moves import BlockMove
from yardcore.block.stacking import working_bay
from yardcore.model.moves import Kind, Move, take_trail
from yardcore.policies.park.later import change_in_tops, has_empty_stack, may_land
from yardcore.rules.choose import sum_of_tops
from yardcore.rules.dig import NO_DIG, dig
from yardcore.yard.site import Site
from yardcore.yard.situation import NO_CALL, BlockState, Stay, YardSituation
from yardcore.yard.strategies.segregate import CommonPractice, Stacks, landing


class Preprocessing(CommonPractice):
    def __init__(self, lmf: int, lml: int) -> None:
        super().__init__()
        self._lmf, self._lml = lmf, lml

    def place(self, known: YardSituation, block: BlockState, stay: Stay) -> list[BlockMove]:
        box, usual = stay.box, super().place(known, block, stay)
        if box.lot.call == NO_CALL:
            return usual
        stacks, tiers = [list(stack) for stack in block.yard.stacks(stay.bay)], block.plan.ground.shape.tiers
        moves: list[BlockMove] = []

        def make(move: Move) -> None:
            moved = stacks[move.source - 1].pop() if move.source else box
            source = (stay.bay, move.source) if move.source else None
            reason = _reason(move.kind, moved, stacks[move.target - 1], box)
            moves.append(BlockMove(move.kind, moved, source, (stay.bay, move.target), reason))
            stacks[move.target - 1].append(moved)

        stack = usual[0].spots[1][1]
        has_safe_stack = all(other.lot >= box.lot for other in stacks[stack - 1])
        dug = [] if has_safe_stack or not self._lmf else _best_dig(known.site, stacks, tiers, box, self._lmf)
        for move in dug or [Move(Kind.PLACE, 0, 0, stack)]:
            make(move)
        for _ in range(self._lml):
            if not (later := _best_later_move(known.site, stacks, tiers)):
                break
            make(later)
        return moves


def _best_dig(site: Site, stacks: Stacks, tiers: int, box: Box, lmf: int) -> list[Move]:
    """The cheapest (criterion A), then the one with the smallest sum of tops (B). Empty if there is none."""
    digs = {}
    for stack in range(len(stacks)):
        bay, index = working_bay(stacks, tiers, [box.lot])
        cost = dig(bay, stack, index[box.lot], lmf)
        if cost != NO_DIG and _are_allowed(site, stacks, tiers, moves := take_trail(bay)):
            digs[cost, sum_of_tops(bay), stack] = moves
    return digs[min(digs)] if digs else []


def _best_later_move(site: Site, stacks: Stacks, tiers: int) -> Move | None:
    """The leftmost with the lowest D, if that is below 0."""
    bay = working_bay(stacks, tiers)[0]
    if has_empty_stack(bay):
        return None
    options = sorted(
        (change_in_tops(bay, source, target), source, target)
        for source, target in permutations(range(bay.stacks), 2)
        if may_land(bay.top[source], bay.key[target])
    )
    moves = (Move(Kind.LATER, bay.top[source], source + 1, target + 1) for d, source, target in options if d < 0)
    return next((move for move in moves if _are_allowed(site, stacks, tiers, [move])), None)


def _are_allowed(site: Site, stacks: Stacks, tiers: int, moves: Sequence[Move]) -> bool:
    heights = list(map(len, stacks))
    for move in moves:
        touched = [*stacks[move.target - 1], *(stacks[move.source - 1] if move.source else ())]
        if any(box.lot.call == NO_CALL for box in touched):
            return False
        if move.target not in site.usable_stacks(heights, tiers, move.source or None):
            return False
        heights[move.target - 1] += 1
        if move.source:
            heights[move.source - 1] -= 1
    return True


def _reason(kind: Kind, box: Box, under: Sequence[Box], arrival: Box) -> str:
    if kind is Kind.FIRST:
        return f"It makes way for {arrival.name}, which needs its stack. It is safe where it goes, and stays."
    if kind is Kind.PARK:
        return f"It makes way for {arrival.name}, which must go under it. It waits on another stack."
    if kind is Kind.RETURN:
        return f"It comes back, on top of {arrival.name}."
    if kind is Kind.LATER:
        return "It is safe where it goes, and the tops that it leaves suit more arrivals."
    return landing(box, under)
