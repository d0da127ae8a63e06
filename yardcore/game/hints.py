"""Hints. Like the opponent, they know which containers are to come and not their order."""

from dataclasses import dataclass

from yardcore.base.errors import IllegalMoveError
from yardcore.base.words import plural
from yardcore.game.adviser import Adviser, Moves
from yardcore.game.board import LOAD_SHIP, Action, Phase
from yardcore.game.contrast import Names, contrast
from yardcore.game.game import Setup
from yardcore.game.ideas import Idea, IdeaResult
from yardcore.model.moves import Kind, Move
from yardcore.model.position import Position
from yardcore.simulation.explanation import Explanation, action
from yardcore.simulation.ship import loading_moves, rehandles_left

_WORTH_A_WORD = 0.01  # moves, between two ways


@dataclass(frozen=True)
class Hint:
    action: Action
    why: Explanation


def hint_plan(setup: Setup, position: Position, phase: Phase) -> list[Hint]:
    """The next move, and those that belong with it."""
    if phase is Phase.ARRIVING:
        return _arrival_hints(setup, position)
    if phase is Phase.REHANDLING:
        return [_rehandle_hint(position)]
    return [_closing_hint(position, setup.price)]


def _arrival_hints(setup: Setup, position: Position) -> list[Hint]:
    adviser = Adviser(setup)
    moves, idea, reason = adviser.best(position), "Little hangs on this one", ""
    if foil := _foil(adviser, position, moves):
        names = Names("this plan" if moves[1:] else "this", f"using stack {foil[0].target}")
        why = contrast(position, moves, foil, setup.price, names)
        spares_a_blocker = IdeaResult.of(position, foil).new_blockers > max(
            IdeaResult.of(position, moves).new_blockers, 0
        )
        idea, reason = why.idea.title, why.effects if spares_a_blocker else why.reason or why.effects
    elif moves[1:]:
        idea = "A close call"
    hints = []
    for number, move in enumerate(moves, 1):
        step = f" (step {number} of {len(moves)})" * (len(moves) > 1)
        words = f"{idea}: {_instruction(move)}{step}. {reason * (number == 1)}".strip()
        hints.append(Hint(Action.of(move), Explanation("Hint", words, chosen=move.target)))
    return hints


def _foil(adviser: Adviser, position: Position, best: Moves) -> Moves | None:
    """The tempting drop that is worse: that of Kang's rule, or else the nearest."""
    least = adviser.expected(position, best) + _WORTH_A_WORD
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
    safe = move.target in position.safe_stacks(move.index)
    idea, reason = (
        (Idea.USE_SAFE_STACK, "There it will not have to move again.")
        if safe
        else (Idea.COVER_CHEAPEST, "No stack is safe, and the ship needs that one last.")
    )
    words = f"{idea.title}: {_instruction(move)}. {reason}"
    return Hint(Action.of(move), Explanation("Hint", words, chosen=move.target))


def _closing_hint(position: Position, price: int) -> Hint:
    now = rehandles_left(position)
    savings: dict[Move, int] = {}
    for source, stack in enumerate(position.stacks, 1):
        for target in range(1, len(position.stacks) + 1) if stack and now else ():
            move = Move(Kind.LATER, stack[-1], source, target)
            try:
                savings[move] = now - rehandles_left(position.apply(move))
            except IllegalMoveError:
                continue
    best = max(savings, key=savings.__getitem__, default=None)
    if best and savings[best] * price > 1:
        words = f"Tidy up: {_instruction(best)}. That one move saves {plural(savings[best], 'rehandle')}."
        return Hint(Action.of(best), Explanation("Hint", words, chosen=best.target))
    words = "No single move saves more than it costs." if now else "Nothing is in the way."
    return Hint(LOAD_SHIP, Explanation("Hint", f"Load the ship. {words}"))
