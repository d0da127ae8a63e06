"""Chooses the next puzzle: a new one, or one that the player got wrong before."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from yardcore.base.errors import YardError
from yardcore.game.ideas import Idea
from yardcore.game.puzzles.code import puzzle_code, read_puzzle_code
from yardcore.game.puzzles.diary import Standing
from yardcore.game.puzzles.maker import make_puzzle, seed_for
from yardcore.game.puzzles.mistakes import puzzles_from
from yardcore.game.puzzles.puzzle import THEMES, Puzzle
from yardcore.game.saves import Saves, load_game
from yardcore.rules import chance

Wish = Idea | Literal["mix", "mistakes"]
REPEAT_AFTER = 3  # puzzles between a miss and its repeat, and between two repeats
GAMES_AT_ONCE = 5


@dataclass
class PuzzleSequence:
    seed: int
    wish: Wish = "mix"
    _made: int = 0
    _since_mistake: int = REPEAT_AFTER - 1

    def coming_seed(self, rating: int) -> int:
        """The seed of the next new puzzle. A mix goes through all the themes, in a new order each round."""
        rounds, place = divmod(self._made, len(THEMES))
        order = list(range(len(THEMES)))
        chance.shuffle(order, len(order), chance.stream(self.seed, rounds, chance.ARRIVALS))
        theme = self.wish if isinstance(self.wish, Idea) else list(THEMES)[order[place]]
        return seed_for(theme, rating, 1000 * self.seed + self._made)

    def next_puzzle(self, standing: Standing) -> Puzzle:
        if mistake := self._due_mistake(standing):
            self._since_mistake = 0
            return mistake
        if self.wish == "mistakes":  # none is left
            self.wish = "mix"
        puzzle = make_puzzle(self.coming_seed(standing.rating))
        self._made += 1
        self._since_mistake += 1
        return puzzle

    def _due_mistake(self, standing: Standing) -> Puzzle | None:
        asked = self.wish == "mistakes"
        if not asked and (self.wish != "mix" or self._since_mistake < REPEAT_AFTER):
            return None
        for code, mistake in list(standing.mistakes.items()):
            if asked or not mistake.last_seen or standing.tried - mistake.last_seen >= REPEAT_AFTER:
                standing.mistakes[code] = standing.mistakes.pop(code)  # to the back, in case it is skipped
                with suppress(YardError):
                    return read_puzzle_code(code)
        return None


def new_mistakes(saves: Saves, searched: set[str]) -> list[tuple[str, str, list[str]]]:
    """Makes puzzles from the latest finished games not in `searched`. Returns each game's id, title and codes."""
    fresh = [record for record in saves.records() if record.scores and record.path.stem not in searched]
    found = []
    for record in fresh[:GAMES_AT_ONCE]:
        with suppress(YardError):  # the menu reports a damaged game
            codes = list(map(puzzle_code, puzzles_from(load_game(record.path))))
            found.append((record.path.stem, record.setup.title, codes))
    return found
