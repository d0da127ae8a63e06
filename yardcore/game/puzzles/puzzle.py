"""A puzzle, and the exact search that proves its best score and finds the idea that it needs.

The search covers all that a player may do: place the arrival, move any top, or call the ship at the end.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Flag, auto

from yardcore.game.board import LOAD_SHIP, Action
from yardcore.game.ideas import Idea
from yardcore.model.moves import OUTSIDE
from yardcore.model.position import Position
from yardcore.rules.bay import NONE, Bay, drop
from yardcore.rules.choose import kang_stack, lowest_peak_stack
from yardcore.rules.loading import count_rehandles

Stacks = tuple[tuple[int, ...], ...]
MovedFrom = frozenset[tuple[int, int]]  # each container that was moved, with the stack that it left
Solution = tuple[Action, ...]


class Without(Flag):
    """Kinds of play that a search can forbid, to prove that the best score needs them."""

    NOTHING = 0
    MOVES = auto()
    RETURNS = auto()  # of a container to a stack that it has left
    CHOSEN_BLOCKERS = auto()  # an arrival on a heavier container, though a stack is safe
    SPARING = auto()  # anything but placing the arrival at once, when just one stack is safe for it
    LOOSE_FITS = auto()  # an arrival anywhere but on the closest safe stack, if there is one


# A puzzle's theme is the first of these that its best score cannot do without.
THEMES = {
    Idea.PARK_AND_RETURN: Without.RETURNS,
    Idea.ACCEPT_BLOCKER: Without.CHOSEN_BLOCKERS,
    Idea.KEEP_LOW_OPEN: Without.SPARING,
    Idea.DIG_NOW: Without.MOVES,
    Idea.MIND_THE_ROOM: Without.LOOSE_FITS,
}


class TooHardError(Exception):
    """The search ran out of steps, and has proven nothing."""


class Search:
    """Iterative deepening on the score.

    It prunes by two facts. Every blocker costs at least 1. If the arrivals do not all fit safely on the present
    stacks, one of them will block or a well-placed container must move, which costs 1 more.
    """

    def __init__(self, start: Position, price: int, without: Without = Without.NOTHING, steps: int = -1) -> None:
        self._start, self._price, self._tiers, self._steps = start, price, start.shape.tiers, steps
        self._moves, self._returns = Without.MOVES not in without, Without.RETURNS not in without
        self._sparing, self._loose_fits = Without.SPARING not in without, Without.LOOSE_FITS not in without
        self._chosen_blockers = Without.CHOSEN_BLOCKERS not in without
        self._failed_budgets: dict[tuple[Stacks, int, MovedFrom], int] = {}

    def best(self, most: int) -> tuple[int, Solution] | None:
        """The lowest cost from here and a way to it, unless that is above `most`."""
        for cost in range(most + 1):
            if (found := self.within(cost)) is not None:
                return cost, found
        return None

    def within(self, cost: int) -> Solution | None:
        blockers = len(self._start.blockers())
        return self._finish(self._start.stacks, 0, blockers, cost, frozenset()) if blockers <= cost else None

    def _finish(self, stacks: Stacks, placed: int, blockers: int, budget: int, moved: MovedFrom) -> Solution | None:
        if self._failed_budgets.get((stacks, placed, moved), -1) >= budget:
            return None
        self._steps -= 1
        if not self._steps:
            raise TooHardError
        waiting, peaks = self._start.waiting, [max(stack) if stack else 0 for stack in stacks]
        if budget == blockers and not _all_fit(peaks, waiting[placed:]):
            return None
        with_room = [number for number, stack in enumerate(stacks) if len(stack) < self._tiers]
        may_move = self._moves
        if placed < len(waiting):
            index = waiting[placed]
            targets, may_move = self._choices(index, peaks, with_room)
            for target in targets:
                blocking = blockers + 1 if index < peaks[target] else blockers
                if blocking <= budget:
                    found = self._finish(_dropped(stacks, target, index), placed + 1, blocking, budget, moved)
                    if found is not None:
                        return Action(OUTSIDE, target + 1), *found
        elif self._price * blockers <= budget and self._price * count_rehandles(Bay(self._tiers, stacks)) <= budget:
            return (LOAD_SHIP,)
        for source, index, rest in _tops(stacks) if may_move and budget else ():
            others = blockers - 1 if index < peaks[source] else blockers
            for target in with_room:
                blocking = others + 1 if index < peaks[target] else others
                if target != source and blocking < budget and (index, target) not in moved:
                    now_moved = moved if self._returns else moved | {(index, source)}
                    found = self._finish(_dropped(rest, target, index), placed, blocking, budget - 1, now_moved)
                    if found is not None:
                        return Action(source + 1, target + 1), *found
        self._failed_budgets[stacks, placed, moved] = budget
        return None

    def _choices(self, index: int, peaks: list[int], with_room: list[int]) -> tuple[list[int], bool]:
        """Where an arrival may go, and whether a move may come first."""
        safe = [stack for stack in with_room if peaks[stack] <= index]
        if len(safe) == 1 and not self._sparing:
            return safe, False
        if safe and not self._loose_fits:
            closest = max(peaks[stack] for stack in safe)
            return [stack for stack in safe if peaks[stack] == closest], self._moves
        return with_room if self._chosen_blockers or not safe else safe, self._moves


def _all_fit(peaks: list[int], arrivals: tuple[int, ...]) -> bool:
    """Whether all the arrivals can be placed safely if height is ignored. The closest fit is then always best."""
    peaks = sorted(peaks)
    for index in arrivals:
        safe = bisect_right(peaks, index)
        if not safe:
            return False
        peaks[safe - 1] = index
    return True


def _dropped(stacks: Stacks, target: int, index: int) -> Stacks:
    return *stacks[:target], (*stacks[target], index), *stacks[target + 1 :]


def _tops(stacks: Stacks) -> Iterator[tuple[int, int, Stacks]]:
    """Each stack that has a top, that top, and the bay without it."""
    for source, stack in enumerate(stacks):
        if stack:
            yield source, stack[-1], (*stacks[:source], stack[:-1], *stacks[source + 1 :])


def obvious_score(start: Position, price: int) -> int:
    """The score of Kang's rule with no moves, taking the lightest stack where none is safe."""
    bay = start.working_bay()
    for index in start.waiting:
        stack = kang_stack(bay, index)
        drop(bay, lowest_peak_stack(bay) if stack == NONE else stack, index)
    return price * count_rehandles(bay)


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
