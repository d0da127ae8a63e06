"""A move's place in the solver's plan, as data and in words."""

from dataclasses import dataclass
from itertools import chain
from typing import Literal

from yardcore.model.moves import Kind, Move
from yardcore.model.position import Position
from yardcore.model.reasons import Reason
from yardcore.simulation.explanation import TITLES, Explanation, put_in_words
from yardcore.simulation.ship_reasons import landing_sentence


@dataclass(frozen=True)
class PlanStep(Reason):
    """A move of the solver's plan."""

    rule: Literal["optimal", "best found", "partial"]
    step: int
    steps: int


@put_in_words.register
def _plan_step(reason: PlanStep, move: Move, before: Position) -> Explanation:
    plan = {"optimal": "a plan proven shortest", "best found": "the best plan found", "partial": "a partial plan"}
    waits = f"The ship waits for {max(chain(*before.stacks))}. " if move.kind is Kind.REHANDLE else ""
    sentence = (
        f"{waits}{landing_sentence(move, before)} It is move {reason.step} of {reason.steps} in {plan[reason.rule]}."
    )
    return Explanation(TITLES[move.kind], sentence, chosen=move.target)
