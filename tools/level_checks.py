"""Checks a level: where its idea is needed, and what good play and Kang's rule can score on it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from math import sqrt
from typing import Any

from yardcore import Kind, Move, Position
from yardcore.game.adviser import LEAST_MISTAKE
from yardcore.game.game import Setup
from yardcore.game.ideas import Idea, idea_of
from yardcore.model.moves import OUTSIDE
from yardcore.model.policy import Situation
from yardcore.simulation.ship import rehandles_left

Turn = list[Move]
FIRST_MOVES = 5


def after(position: Position, turn: Turn) -> Position:
    return reduce(Position.apply, turn, position)


def drop(position: Position, stack: int) -> Turn:
    return [Move(Kind.PLACE, position.waiting[0], OUTSIDE, stack)]


@dataclass(frozen=True)
class Trap:
    """A tempting turn that the expert rates as a mistake."""

    move: int  # its number in the expert's game, from 1
    idea: Idea
    position: Position  # after the mistake
    digs: bool  # whether the mistake moves other containers too


class LevelChecker:
    """Plays one level in several ways, with the expert as the judge."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.expert: Any = setup.adviser("expert")
        self.kang, self.paper = setup.adviser("kang"), setup.adviser("park", lml=0)
        self.tolerance = LEAST_MISTAKE * sqrt(setup.price)

    def final_score(self, position: Position) -> int:
        return position.counts.total + self.setup.price * rehandles_left(position)

    def expert_score_from(self, position: Position) -> int:
        while position.waiting:
            position = after(position, self.expert.take(Situation.at(position)))
        return self.final_score(position)

    def traps(self, *, any_drop: bool = False, moves: int = 999) -> Iterator[Trap]:
        """Yields the tempting mistakes that could be made in the first `moves` moves of the expert's game.

        The turns of Kang's rule and of the paper's algorithm count as tempting. With `any_drop`, every drop does.
        """
        position, move = self.setup.start, 1
        while position.waiting and move <= moves:
            situation = Situation.at(position)
            way = self.expert.ways(situation)[0]
            best = self.expert.moves(situation, way)
            tempting = [self.kang.take(situation), self.paper.take(situation)]
            if any_drop:
                tempting = [drop(position, stack) for stack in self.expert.drops(situation)]
            for turn in tempting:
                worse = after(position, turn)
                loss = len(turn) - 1 + self.expert.cost_ahead(situation, worse.stacks) - way.score
                if loss > self.tolerance:
                    yield Trap(move, idea_of(position, best, turn), worse, len(turn) > 1)
            position, move = after(position, best), move + len(best)

    def near_equal_turns(self, position: Position) -> list[Turn]:
        """The turns that the expert rates nearly as good as its best."""
        situation = Situation.at(position)
        ways = self.expert.ways(situation, self.tolerance)
        limit = ways[0].score + self.tolerance
        drops = [drop(position, stack) for stack, score in self.expert.drops(situation).items() if score <= limit]
        return [*(self.expert.moves(situation, way) for way in ways if way.score <= limit), *drops]

    def kangs_choices(self, position: Position) -> list[Turn]:
        """The drops that Kang's rule allows: it leaves open which of two equal peaks to take."""
        [move] = self.kang.take(Situation.at(position))
        peaks = [max(stack, default=0) for stack in position.stacks]
        equal = [stack for stack, peak in enumerate(peaks, 1) if peak == peaks[move.target - 1]]
        return [drop(position, stack) for stack in equal if position.has_room(stack)]

    def scores(self, choices: Callable[[Position], list[Turn]]) -> Iterator[int]:
        """Yields the final score of every sequence of these choices. The order of a bay's stacks is ignored."""
        open_positions, seen = [self.setup.start], set()
        while open_positions:
            position = open_positions.pop()
            if (key := (position.counts.total, *sorted(position.stacks))) in seen:
                continue
            seen.add(key)
            if position.waiting:
                open_positions += [after(position, turn) for turn in choices(position)]
            else:
                yield self.final_score(position)
