"""Checks a plan from another solver by replaying it under the rules of its task."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from yardcore.base.errors import IllegalMoveError
from yardcore.base.words import listing
from yardcore.model.moves import OUTSIDE, Kind, Move
from yardcore.model.position import Position
from yardcore.solver.given import loading


class NumberedMove(NamedTuple):
    """A move as its author numbers the stacks and the containers."""

    source: int
    target: int | None  # None for a load
    container: int | None = None
    line: int | None = None


class Fault(NamedTuple):
    move: int  # from 1, among the steps as written
    step: NumberedMove
    reason: str


class Replayed(NamedTuple):
    end: Position  # after the last legal move
    complete: bool
    fault: Fault | None


def rehandle_sources(position: Position, last: Move | None, *, unrestricted: bool) -> list[int]:
    """The stacks whose top may move. Of several that are equally next, the one begun on must be dug out first."""
    stacks = dict(enumerate(position.stacks, 1))
    if unrestricted:
        return [number for number, stack in stacks.items() if stack]
    if last and last.kind is Kind.REHANDLE:
        stacks = {last.source: stacks[last.source]}
    heaviest = max(max(stack, default=0) for stack in position.stacks)
    return [number for number, stack in stacks.items() if heaviest in stack[:-1]]


@dataclass(frozen=True)
class Referee:
    task: str
    unrestricted: bool = False
    first_stack: int = 1  # the number that the plan gives the first stack
    number: Callable[[int], int] = int  # what the plan calls the container with this index

    def replay(self, position: Position, steps: Sequence[NumberedMove]) -> Replayed:
        """In a plan that writes no load, and after any plan's end, a container leaves as soon as it can."""
        implied = self.task == "retrieve" and all(step.target is not None for step in steps)
        last: Move | None = None
        for count, step in enumerate(steps, 1):
            for last in loading(position, free_only=True) if implied else ():
                position = position.apply(last)
            try:
                position, last = self._after(position, step, last)
            except IllegalMoveError as error:
                return Replayed(position, False, Fault(count, step, self._renumbered(str(error))))
        if self.task == "remarshal":
            return Replayed(position, position.is_sorted, None)
        position = reduce(Position.apply, loading(position, free_only=True), position)
        return Replayed(position, position.finished, None)

    def _after(self, position: Position, step: NumberedMove, last: Move | None) -> tuple[Position, Move]:
        if position.finished:
            raise IllegalMoveError("The bay is empty already.")
        source = step.source + 1 - self.first_stack
        index = position.top(source)
        if step.container not in (None, self.number(index)):
            raise IllegalMoveError(f"The top of stack {source} is container {index}, not {step.container}.")
        if step.target is None:
            if self.task == "remarshal":
                raise IllegalMoveError("No container leaves the bay in remarshalling.")
            move = Move(Kind.LOAD, index, source, OUTSIDE)
        else:
            kind = Kind.REHANDLE if self.task == "retrieve" else Kind.REMARSHAL
            move = Move(kind, index, source, step.target + 1 - self.first_stack)
        after = position.apply(move)
        if move.kind is Kind.REHANDLE:
            self._check_source(position, move, last)
        return after, move

    def _check_source(self, position: Position, move: Move, last: Move | None) -> None:
        if move.source in (sources := rehandle_sources(position, last, unrestricted=self.unrestricted)):
            return
        heaviest = max(max(stack, default=0) for stack in position.stacks)
        if not sources:
            raise IllegalMoveError(f"Container {heaviest} is free, and must be loaded first.")
        stacks = listing((f"stack {source}" for source in sources), "or")
        raise IllegalMoveError(f"The ship waits for container {heaviest}, so only the top of {stacks} may move.")

    def _renumbered(self, reason: str) -> str:
        """The rules speak of indices, and of stacks from 1."""
        reason = re.sub(r"(?<=[Ss]tack )-?\d+", lambda found: str(int(found[0]) - 1 + self.first_stack), reason)
        return re.sub(r"(?:(?<=[Cc]ontainer )|(?<=takes ))\d+", lambda found: str(self.number(int(found[0]))), reason)
