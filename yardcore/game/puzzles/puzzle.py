"""A puzzle, its proof, and the idea that it needs."""

from dataclasses import dataclass

from yardcore.game.ideas import Idea
from yardcore.game.puzzles.search import Search, Solution, Without
from yardcore.model.position import Position

# A puzzle's theme is the first of these that its best score cannot do without.
THEMES = {
    Idea.PARK_AND_RETURN: Without.RETURNS,
    Idea.ACCEPT_BLOCKER: Without.CHOSEN_BLOCKERS,
    Idea.KEEP_LOW_OPEN: Without.SPARING,
    Idea.DIG_NOW: Without.MOVES,
    Idea.MIND_THE_ROOM: Without.LOOSE_FITS,
}


@dataclass(frozen=True)
class Puzzle:
    start: Position  # the arrivals come in this order, and the player sees it
    price: int  # of a rehandle
    best: int
    solution: Solution
    theme: Idea | None
    rating: int = 0  # 0 if it has none


@dataclass(frozen=True)
class PuzzleRequest:
    """A request to play puzzles, beginning with `first` if it is given."""

    first: Puzzle | None = None


def prove(start: Position, price: int, most: int, steps: int, rating: int = 0) -> Puzzle | None:
    """Finds the best score and the theme. None if that score is above `most`; TooHardError if `steps` run out."""
    found = Search(start, price, steps=steps).best(most)
    if found is None:
        return None
    best, solution = found
    needed = (idea for idea, without in THEMES.items() if Search(start, price, without, steps).within(best) is None)
    return Puzzle(start, price, best, solution, next(needed, None), rating)
