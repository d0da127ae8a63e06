"""A player's attempt at a puzzle."""

from yardcore.game.board import LOAD_SHIP, Board, Phase
from yardcore.game.puzzles.puzzle import Puzzle, Search, Solution
from yardcore.model.moves import Kind
from yardcore.simulation.ship import loading_moves


class PuzzleAttempt(Board):
    """The ship is never called: its rehandles are counted, and the bay stays as the player left it."""

    def __init__(self, puzzle: Puzzle, actions: Solution = ()) -> None:
        super().__init__(puzzle.start, actions)
        self.puzzle = puzzle

    @property
    def moves_made(self) -> int:
        return self.position.counts.total

    def rehandled(self) -> list[int]:
        """The containers that the ship would rehandle if it came now."""
        return [move.index for move in loading_moves(self.position) if move.kind is Kind.REHANDLE]

    def score(self) -> int:
        return self.moves_made + self.puzzle.price * len(self.rehandled())

    def remaining_solution(self) -> Solution | None:
        """Actions that still reach the best score, or None if that is out of reach."""
        return Search(self.position, self.puzzle.price).within(self.puzzle.best - self.moves_made)

    @property
    def over(self) -> bool:
        """True after the last arrival, unless the best score is still in reach and needs another move."""
        return self.phase is Phase.CLOSING and self.remaining_solution() in (None, (LOAD_SHIP,))
