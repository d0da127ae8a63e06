"""A player's attempt at a puzzle, and what the puzzle tells the player."""

from collections import Counter

from yardcore.base.words import capitalised, listing, plural
from yardcore.game.board import LOAD_SHIP, Action, Board, Phase
from yardcore.game.ideas import Idea
from yardcore.game.puzzles.puzzle import Puzzle, Search, Solution
from yardcore.model.moves import Kind
from yardcore.model.position import Position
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


def task(puzzle: Puzzle) -> str:
    arrivals = "the arrival" if len(puzzle.start.waiting) == 1 else "all the arrivals"
    return (
        f"Place {arrivals} for a score of {puzzle.best}. "
        f"A move costs 1. A container left on a heavier one costs {puzzle.price} each time the ship must shift it."
    )


def lesson(theme: Idea | None) -> str:
    return f"{theme.title}: {theme.lesson}" if theme else "Look at what comes next, and where each could go."


def step_in_words(position: Position, step: Action) -> str:
    if step.source:
        return f"move {position.top(step.source)} from {step.source} to {step.target}"
    return f"{position.waiting[0]} to stack {step.target}"


def solution_in_words(puzzle: Puzzle) -> str:
    attempt, words = PuzzleAttempt(puzzle), []
    for step in puzzle.solution:
        if step != LOAD_SHIP:
            words.append(step_in_words(attempt.position, step))
            attempt.act(step)
    return capitalised("; ".join(words)) + "."


def bill(attempt: PuzzleAttempt) -> str:
    """How the score adds up, such as `Score 2: 1 move, and the ship rehandles 7.`"""
    moves, rehandled = attempt.moves_made, Counter(attempt.rehandled())
    named = [f"{index}" + {1: "", 2: " twice"}.get(times, f" {times} times") for index, times in rehandled.items()]
    ship = f"the ship rehandles {listing(named)}" if rehandled else "nothing blocks"
    return f"Score {attempt.score()}: {plural(moves, 'move') if moves else 'no moves'}, and {ship}."
