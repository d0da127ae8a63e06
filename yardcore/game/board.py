"""A bay played by hand: the player's actions, with undo and redo."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple

from yardcore.base.errors import IllegalMoveError
from yardcore.base.words import listing
from yardcore.model.moves import OUTSIDE, Kind, Move
from yardcore.model.position import Position
from yardcore.model.timeline import Timeline
from yardcore.simulation.ship import loading_moves


class Phase(Enum):
    ARRIVING = auto()
    CLOSING = auto()  # all have arrived, and the ship is not called yet
    REHANDLING = auto()  # the ship waits for the player to place a rehandle
    OVER = auto()


class Action(NamedTuple):
    """Take the top of a stack, or the arrival (0), to another stack."""

    source: int
    target: int

    @classmethod
    def of(cls, move: Move) -> "Action":
        return cls(move.source, move.target)


LOAD_SHIP = Action(0, 0)  # rehandles are placed automatically
LOAD_BY_HAND = Action(-1, 0)  # the player places them


@dataclass(frozen=True)
class PlayerStep:
    action: Action
    moves: tuple[Move, ...]
    after: Position
    loading: bool  # whether the ship has been called


class Board:
    closing_kind = Kind.LATER  # of a move after the last arrival

    def __init__(self, start: Position, actions: Iterable[Action] = ()) -> None:
        self.start = start
        self._steps: list[PlayerStep] = []
        self.cursor = 0
        for action in actions:
            self.act(action)

    @property
    def steps(self) -> Sequence[PlayerStep]:
        return self._steps[: self.cursor]

    @property
    def actions(self) -> list[Action]:
        """All the actions, including those that were undone and can be redone."""
        return [step.action for step in self._steps]

    @property
    def position(self) -> Position:
        return self._steps[self.cursor - 1].after if self.cursor else self.start

    @property
    def phase(self) -> Phase:
        if self.position.waiting:
            return Phase.ARRIVING
        if self.position.finished:
            return Phase.OVER
        return Phase.REHANDLING if self.ship_waits else Phase.CLOSING

    @property
    def ship_waits(self) -> bool:
        return self.cursor > 0 and self._steps[self.cursor - 1].loading

    @property
    def moves(self) -> list[Move]:
        return [move for step in self.steps for move in step.moves]

    def timeline(self) -> Timeline:
        return Timeline.of(self.start, self.moves)

    def forced_source(self) -> int | None:
        """While rehandling, the stack whose top is in the ship's way."""
        sources = self.in_the_way() if self.phase is Phase.REHANDLING else []
        return sources[0] if len(sources) == 1 else None

    def in_the_way(self) -> list[int]:
        """The stacks that a rehandle may come from."""
        return [next(loading_moves(self.position)).source]

    def move_for(self, action: Action) -> Move:
        """The crane move that an action means now. Raises IllegalMoveError if it cannot be made."""
        position, phase, (source, target) = self.position, self.phase, action
        if phase is Phase.OVER:
            raise IllegalMoveError("The ship is loaded.")
        if phase is Phase.REHANDLING and source not in (sources := self.in_the_way()):
            raise IllegalMoveError(f"The ship waits: the top of stack {listing(sources, 'or')} must move first.")
        if source == OUTSIDE:
            if not position.waiting:
                raise IllegalMoveError("No container is at the gate.")
            move = Move(Kind.PLACE, position.waiting[0], OUTSIDE, target)
        else:
            kind = {Phase.ARRIVING: Kind.FIRST, Phase.CLOSING: self.closing_kind}.get(phase, Kind.REHANDLE)
            move = Move(kind, position.top(source), source, target)
        position.apply(move)
        return move

    def act(self, action: Action) -> None:
        position, loading = self.position, self.phase is Phase.REHANDLING
        moves: list[Move] = []
        if action in (LOAD_SHIP, LOAD_BY_HAND):
            if self.phase not in (Phase.CLOSING, Phase.REHANDLING):
                raise IllegalMoveError("The ship comes after the last arrival.")
            loading = True
        else:
            moves.append(self.move_for(action))
            position = position.apply(moves[0])
        if loading:
            moves += loading_moves(position, free_only=action != LOAD_SHIP)
        *_, after = accumulate(moves, Position.apply, initial=self.position)
        self._steps[self.cursor :] = [PlayerStep(action, tuple(moves), after, loading)]
        self.cursor += 1

    def undo(self) -> bool:
        if possible := self.cursor > 0:
            self.cursor -= 1
        return possible

    def redo(self) -> bool:
        if possible := self.cursor < len(self._steps):
            self.cursor += 1
        return possible
