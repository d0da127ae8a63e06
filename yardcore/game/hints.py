"""Help for the player: hints, and which arrivals are easy enough to be played for them.

Like the opponent, both know which containers are to come and not their order.
"""

from contextlib import suppress
from dataclasses import dataclass
from math import sqrt
from typing import Any

from yardcore.base.errors import IllegalMoveError
from yardcore.base.words import plural
from yardcore.game.adviser import Adviser, Moves
from yardcore.game.board import LOAD_SHIP, Action, Board, Phase
from yardcore.game.contrast import ChoiceNames, contrast
from yardcore.game.game import Setup
from yardcore.game.ideas import Idea, TurnOutcome
from yardcore.game.levels import Level
from yardcore.model.moves import OUTSIDE, Kind, Move
from yardcore.model.policy import Situation
from yardcore.model.position import Position
from yardcore.rules.choose import kang_stack
from yardcore.simulation.explanation import Explanation, action
from yardcore.simulation.ship import loading_moves, rehandles_left

_LEAST_DIFFERENCE = 0.01  # in moves; ways that are closer count as equal
# Differences in expected score, in moves at a rehandle price of 1.
NOTICEABLE = 0.1
PLAUSIBLE = 0.25  # a player would not consider an alternative that is worse by more
FIRST_IDEAS = (Idea.USE_SAFE_STACK, Idea.KEEP_LOW_OPEN)  # while these are being learned, every drop is plausible


@dataclass(frozen=True)
class Hint:
    action: Action
    why: Explanation


def _hint(move: Move, words: str) -> Hint:
    return Hint(Action.of(move), Explanation("Hint", words, chosen=move.target))


def hint_plan(setup: Setup, position: Position, phase: Phase) -> list[Hint]:
    """A hint for each move of the next turn."""
    if phase is Phase.ARRIVING:
        return _arrival_hints(setup, position)
    if phase is Phase.REHANDLING:
        return [_rehandle_hint(position)]
    return [_closing_hint(position, setup.price)]


def _arrival_hints(setup: Setup, position: Position) -> list[Hint]:
    adviser = Adviser(setup)
    moves, idea, reason = adviser.best(position), "Little hangs on this one", ""
    if tempting := _tempting_drop(adviser, position, moves):
        names = ChoiceNames("this plan" if len(moves) > 1 else "this", f"using stack {tempting[0].target}")
        why = contrast(position, moves, tempting, setup.price, names)
        blockers, other_blockers = (TurnOutcome.of(position, way).new_blockers for way in (moves, tempting))
        idea, reason = why.idea.title, why.effects if other_blockers > max(blockers, 0) else why.reason or why.effects
    elif len(moves) > 1:
        idea = "A close call"
    hints = []
    for number, move in enumerate(moves, 1):
        step = f" (step {number} of {len(moves)})" if len(moves) > 1 else ""
        hints.append(_hint(move, f"{idea}: {_instruction(move)}{step}. {reason if number == 1 else ''}".strip()))
    return hints


def _tempting_drop(adviser: Adviser, position: Position, best: Moves) -> Moves | None:
    """A worse drop to compare the hint with: that of Kang's rule if it is worse, or else the least bad."""
    least = adviser.expected(position, best) + _LEAST_DIFFERENCE
    expected = {drop: adviser.expected(position, drop) for drop in adviser.drops(position)}
    worse = sorted((drop for drop in expected if expected[drop] > least), key=expected.__getitem__)
    simple = adviser.simple(position)
    return simple if simple in worse else next(iter(worse), None)


def _instruction(move: Move) -> str:
    if move.kind is Kind.PLACE:
        return f"drop {move.index} on stack {move.target}"
    return f"{'bring back' if move.kind is Kind.RETURN else 'move'} {action(move)}"


def _rehandle_hint(position: Position) -> Hint:
    move = next(loading_moves(position))
    if move.target in position.safe_stacks(move.index):
        idea, reason = Idea.USE_SAFE_STACK, "There it will not have to move again."
    else:
        idea, reason = Idea.COVER_CHEAPEST, "No stack is safe, and the ship needs that one last."
    return _hint(move, f"{idea.title}: {_instruction(move)}. {reason}")


def _closing_hint(position: Position, price: int) -> Hint:
    now = rehandles_left(position)
    savings: dict[Move, int] = {}
    for source, stack in enumerate(position.stacks, 1):
        for target in range(1, len(position.stacks) + 1) if stack and now else ():
            move = Move(Kind.LATER, stack[-1], source, target)
            with suppress(IllegalMoveError):
                savings[move] = now - rehandles_left(position.apply(move))
    best = max(savings, key=savings.__getitem__, default=None)
    if best and savings[best] * price > 1:
        return _hint(best, f"Tidy up: {_instruction(best)}. That one move saves {plural(savings[best], 'rehandle')}.")
    words = "No single move saves more than it costs." if now else "Nothing is in the way."
    return Hint(LOAD_SHIP, Explanation("Hint", f"Load the ship. {words}"))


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
    while board.position.waiting and (drop := easy_drop(setup, Situation.at(board.position))):
        board.act(drop)
    return board.actions
