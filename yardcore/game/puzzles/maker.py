"""Generates a puzzle from a seed: tries random small bays until one needs the theme's idea and defeats Kang's rule."""

from contextlib import suppress
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from yardcore.game.ideas import Idea
from yardcore.game.puzzles.puzzle import THEMES, Puzzle, Search, TooHardError, Without, obvious_score, prove
from yardcore.model.position import Position
from yardcore.model.shape import Shape
from yardcore.rules import chance

DEALS = 50  # random bays to try at one grade
STEPS = 1500  # for one search. Steps are counted and time is not, so that every machine makes the same puzzle.


class Grade(NamedTuple):
    rating: int
    shape: Shape
    arrivals: int
    least_best: int  # the lowest best score allowed; 2 asks for a second paid move, or a second blocker


GRADES = (
    Grade(600, Shape(3, 4), 3, 0),
    Grade(800, Shape(3, 5), 4, 0),
    Grade(1000, Shape(4, 4), 4, 0),
    Grade(1200, Shape(4, 5), 5, 0),
    Grade(1400, Shape(4, 5), 6, 0),
    Grade(1600, Shape(4, 5), 7, 0),
    Grade(1800, Shape(4, 5), 7, 2),
)
MOST_BEST = 2  # the highest best score allowed, which keeps a puzzle within a minute, and its proof within a second
_THEMES = tuple(THEMES)
_PLACING_THEMES = (Idea.ACCEPT_BLOCKER, Idea.MIND_THE_ROOM)  # need no move, and never have the hardest grade


class RandomDraws:
    def __init__(self, seed: int, deal: int) -> None:
        self._draws = count(chance.stream(seed, deal, chance.ARRIVALS))

    def below(self, limit: int) -> int:
        return chance.below(next(self._draws), limit)

    def take(self, items: list[int]) -> int:
        return items.pop(self.below(len(items)))


def seed_for(theme: Idea, rating: int, number: int) -> int:
    """Packs a number, a theme and the grade nearest to `rating` into one seed."""
    grade = min(range(len(GRADES)), key=lambda grade: abs(GRADES[grade].rating - rating))
    return (number * len(GRADES) + grade) * len(_THEMES) + _THEMES.index(theme)


@lru_cache(maxsize=8)
def make_puzzle(seed: int) -> Puzzle:
    """If a hard grade yields nothing in its share of deals, the one below is tried, so that none takes long."""
    theme, grade = _THEMES[seed % len(_THEMES)], seed // len(_THEMES) % len(GRADES)
    if theme in _PLACING_THEMES:
        grade = min(grade, len(GRADES) - 2)
    share = DEALS * (8 if theme is Idea.MIND_THE_ROOM else 1)  # its deals are far quicker to judge
    candidates = (_try_deal(RandomDraws(seed, deal), theme, GRADES[max(grade - deal // share, 0)]) for deal in count())
    return next(filter(None, candidates))


def _try_deal(draws: RandomDraws, theme: Idea, grade: Grade) -> Puzzle | None:
    start = _deal(draws, theme, grade)
    if theme is Idea.PARK_AND_RETURN:
        price = 2 + draws.below(2)  # at a price of 1, a rehandle is as cheap as putting the container back
    else:
        price = 2 if theme is Idea.DIG_NOW and draws.below(3) == 0 else 1
    most = min(obvious_score(start, price) - 1, MOST_BEST)
    with suppress(TooHardError):
        if most >= grade.least_best and _is_promising(start, price, theme, most):
            puzzle = prove(start, price, most, STEPS, grade.rating)
            if puzzle and puzzle.theme is theme and puzzle.best >= grade.least_best:
                return puzzle
    return None


def _is_promising(start: Position, price: int, theme: Idea, most: int) -> bool:
    """Where the theme is about placing alone, a search with no moves throws most deals out quickly."""
    if theme not in _PLACING_THEMES:
        return True
    found = Search(start, price, Without.MOVES).best(0 if theme is Idea.MIND_THE_ROOM else most)
    return found is not None and Search(start, price, Without.MOVES | THEMES[theme]).within(found[0]) is None


def _deal(draws: RandomDraws, theme: Idea, grade: Grade) -> Position:
    """A bay in which nothing blocks yet, and which the arrivals fill to its capacity."""
    shape, parks = grade.shape, theme is Idea.PARK_AND_RETURN
    pool, to_come = list(range(1, shape.capacity + 1)), grade.arrivals - 2 if parks else grade.arrivals
    light_stack, arrivals = _take_light(draws, theme, shape.tiers, pool, to_come)
    while len(arrivals) < to_come:
        # A long queue of random weights nearly always costs too much, so its end comes from the heavier half.
        heavy = len(arrivals) >= 3 and theme not in (Idea.DIG_NOW, Idea.MIND_THE_ROOM)
        arrivals.append(pool.pop(-1 - draws.below(len(pool) // 2 if heavy else len(pool))))
    stacks: list[list[int]] = [[] for _ in range(shape.stacks - 1)]
    while pool:
        # For a parking puzzle the stacks are kept level, so that none is cheap to clear.
        limit = min(min(map(len, stacks)) + 1, shape.tiers) if parks else shape.tiers
        with_room = [stack for stack in stacks if len(stack) < limit] or [light_stack]
        with_room[draws.below(len(with_room))].append(draws.take(pool))
    stacks.insert(draws.below(shape.stacks), light_stack)
    order = tuple(draws.take(arrivals) for _ in range(to_come))
    return Position(shape, tuple(tuple(sorted(stack)) for stack in stacks), order)


def _take_light(
    draws: RandomDraws, theme: Idea, tiers: int, pool: list[int], to_come: int
) -> tuple[list[int], list[int]]:
    """Takes from the pool the light containers that the theme depends on: one stack of them, and some arrivals."""

    def lightest(count: int, among: int) -> list[int]:
        return [pool.pop(draws.below(among)) for _ in range(count)]

    if theme is Idea.DIG_NOW:
        return lightest(1 + draws.below(tiers - 1), len(pool) // 2), []
    if theme is Idea.MIND_THE_ROOM:
        return lightest(tiers - 1 - draws.below(2), 2), []
    stack = lightest(draws.below(tiers - 2), 1)
    if theme is Idea.PARK_AND_RETURN:
        arrivals = lightest(min(1 + draws.below(2), to_come), 2)
        return stack + lightest(1, 2), arrivals
    stack = stack or lightest(1, 1)
    extra = draws.below(2)  # drawn even if unused, so that a seed keeps its puzzle
    return stack, lightest(2 + extra if to_come > 3 else 2, 3)
