"""Makes 500 puzzles of all themes and grades, times that, and confirms each best score with separate code."""

import sys
import time
from collections import Counter, defaultdict
from statistics import median

from benchmarks.common import Verdicts, argument_parser
from benchmarks.puzzle_oracle import lowest_score, obvious_score, score_of
from yardcore.game.puzzles.maker import make_puzzle
from yardcore.game.puzzles.puzzle import THEMES

SEEDS = range(8_000_000, 8_000_500)  # consecutive seeds go through every theme and grade


def main() -> None:
    argument_parser(__doc__, takes="under a minute").parse_args()
    seconds, wrong, solved_without_theme, obvious = [], 0, 0, 0
    ratings: dict[str, Counter[int]] = defaultdict(Counter)
    for seed in SEEDS:
        began = time.process_time()
        puzzle = make_puzzle(seed)
        seconds.append(time.process_time() - began)
        assert puzzle.theme
        ratings[puzzle.theme.title][puzzle.rating] += 1
        start, price, best = puzzle.start, puzzle.price, puzzle.best
        if lowest_score(start, price, best) != best or score_of(start, price, puzzle.solution) != best:
            wrong += 1
        if lowest_score(start, price, best, THEMES[puzzle.theme].name) is not None:
            solved_without_theme += 1
        if obvious_score(start, price) <= best:
            obvious += 1
    for theme, counts in ratings.items():
        print(f"{theme:<24}", "  ".join(f"{rating}: {count}" for rating, count in sorted(counts.items())))
    print(f"The median puzzle takes {median(seconds):.3f} s of processor time to make.")
    verdicts = Verdicts()
    verdicts.at_least("puzzles whose best score separate code confirms", len(SEEDS) - wrong, 500)
    verdicts.at_most("puzzles that can be solved without their theme's idea", solved_without_theme, 0)
    verdicts.at_most("puzzles that the obvious play solves", obvious, 0)
    verdicts.at_most("processor time to make the slowest", max(seconds), 1, " s")
    verdicts.at_most("imports of numba", 1 if "numba" in sys.modules else 0, 0)
    verdicts.finish()


if __name__ == "__main__":
    main()
