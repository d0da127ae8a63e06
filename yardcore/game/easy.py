"""Which arrivals are easy enough to be played for the player."""

from math import sqrt
from typing import Any

from yardcore.game.board import Action, Board
from yardcore.game.game import Setup
from yardcore.game.ideas import Idea
from yardcore.game.levels import Level
from yardcore.model.moves import OUTSIDE
from yardcore.model.policy import Situation
from yardcore.model.position import Position
from yardcore.rules.choose import kang_stack

# Differences in expected score, in moves at a rehandle price of 1.
NOTICEABLE = 0.1
PLAUSIBLE = 0.25  # a player would not consider an alternative that is worse by more
FIRST_IDEAS = (Idea.USE_SAFE_STACK, Idea.KEEP_LOW_OPEN)  # while these are being learned, every drop is plausible


def easy_drop(setup: Setup, situation: Situation) -> Action | None:
    """Kang's safe stack, or None where the choice matters.

    A choice matters when an alternative is better, when a plausible one is worse, or when no stack is safe. So None
    does not tell whether Kang's rule is wrong.
    """
    stack = kang_stack(situation.working_bay(), situation.index) + 1
    if not stack:
        return None
    expert: Any = setup.adviser("expert")
    scale, ways = sqrt(setup.price), expert.ways(situation, PLAUSIBLE * sqrt(setup.price))
    natural = next(way for way in ways if way.stack == stack and not way.dig)
    level = Level.of(setup)
    if level and level.idea in FIRST_IDEAS and max(expert.drops(situation).values()) > natural.score + NOTICEABLE:
        return None
    for way in ways:
        lead = (way.score - natural.score) / scale
        costly = way.dig or max(situation.stacks[way.stack - 1], default=0) > situation.index
        if lead < -NOTICEABLE or (lead < PLAUSIBLE and (costly or lead > NOTICEABLE)):
            return None
    return Action(OUTSIDE, stack)


def easy_run(setup: Setup, position: Position) -> list[Action]:
    """The drops up to the next choice that matters. Each is decided before the next arrival is seen."""
    board = Board(position)
    while board.position.waiting and (action := easy_drop(setup, Situation.at(board.position))):
        board.act(action)
    return board.actions
