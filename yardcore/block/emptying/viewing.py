"""A plan that empties a block, in the terms of the block's views: the block after any move, and each move in words."""

from itertools import accumulate

from yardcore.base.errors import YardError
from yardcore.base.words import plural
from yardcore.block.emptying.problem import EmptyingPlan
from yardcore.block.flow import Box, Lot
from yardcore.block.ground import Ground
from yardcore.block.moves import BlockMove
from yardcore.block.yard import Yard, YardBay
from yardcore.model.moves import Kind
from yardcore.model.shape import Shape
from yardcore.simulation.explanation import Explanation

_LENGTH = 20  # so that each bay takes one slot


class EmptyingStory:
    """A point in the plan is given as a `count` of moves made. A container's number is the turn of its lot."""

    def __init__(self, title: str, plan: EmptyingPlan) -> None:
        self.title, self.plan, block = title, plan, plan.block
        try:
            self.ground = Ground(max(len(block.bays), 2), Shape(len(block.bays[0]), block.tiers))
        except YardError as error:
            raise YardError(f"The app cannot draw this block. {error}") from None
        self.bound, self.containers = block.bound, block.containers
        self.seconds = list(accumulate((move.seconds for move in plan.moves), initial=0.0))  # by count
        self.gone = list(accumulate((move.target is None for move in plan.moves), initial=0))  # by count
        self.relocations = tuple(count for count, move in enumerate(plan.moves, 1) if move.target)
        self._stacks = {place: list(map(_box, stack)) for place, stack in block.stacks.items()}
        self._made = 0  # the count at which those stacks stand

    def __len__(self) -> int:
        return len(self.plan.moves)

    @property
    def gap(self) -> float:
        """The whole plan's time above the bound, as a share of it."""
        return self.seconds[-1] / self.bound - 1 if self.bound else 0

    def moves_at(self, bay: int) -> tuple[int, ...]:
        moves = enumerate(self.plan.moves, 1)
        return tuple(count for count, move in moves if bay in (move.source[0], (move.target or move.source)[0]))

    def move(self, count: int) -> BlockMove | None:
        if not count:
            return None
        number, source, target, _ = self.plan.moves[count - 1]
        return BlockMove(Kind.REHANDLE if target else Kind.DELIVER, _box(number), source, target)

    def yard_after(self, count: int) -> Yard:
        moves, stacks = self.plan.moves, self._stacks
        for number, source, target, _ in reversed(moves[count : self._made]):
            stacks[source].append(stacks[target].pop() if target else _box(number))
        for _, source, target, _ in moves[self._made : count]:
            box = stacks[source].pop()
            if target:
                stacks[target].append(box)
        self._made, rows = count, range(1, self.ground.shape.stacks + 1)
        bays = {
            bay: YardBay.of(tuple(tuple(stacks[bay, row]) for row in rows))
            for bay in range(1, len(self.plan.block.bays) + 1)
            if any(stacks[bay, row] for row in rows)
        }
        start = moves[0].source if moves else (1, 0)
        return Yard(self.ground, bays, move.spots[1] if (move := self.move(count)) else start)

    def explain(self, count: int) -> Explanation:
        if not count:
            return Explanation("Press space to start", "Containers leave in the order of their numbers, from 1.")
        number, source, target, seconds = self.plan.moves[count - 1]
        start = f"{number} from bay {source[0]}, stack {source[1]}"
        if not target:
            way = f"{start} → truck: {seconds:.1f} s."
            if count == len(self) and self.plan.complete:
                return Explanation("The block is empty", way, afterwards=f"{plural(count, 'move')} in all.")
            return Explanation("To the truck", way)
        bay = f"bay {target[0]}, " if target[0] != source[0] else ""
        first = min(box.lot.turn for box in self.yard_after(count).stack(target))
        way = f"{start} → {bay}stack {target[1]}: {seconds:.1f} s."
        return Explanation("Relocation", way, afterwards=f"It blocks {first}." if first < number else "It blocks none.")


def _box(number: int) -> Box:
    return Box(str(number), Lot(number, 0, "", "", _LENGTH, 1))
