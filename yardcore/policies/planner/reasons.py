"""Why the planner chose a way to take an arrival, as data and in words."""

from dataclasses import dataclass
from typing import Literal

from yardcore.base.words import plural
from yardcore.model.moves import Kind, Move
from yardcore.model.position import Position
from yardcore.model.reasons import Reason
from yardcore.rules.choose import kang_stack
from yardcore.simulation.explanation import TITLES, Explanation, dig_step, put_in_words


@dataclass(frozen=True)
class PlanOption:
    """One way to take an arrival. Its score is its moves, plus `blockers`, plus `ahead`."""

    stack: int
    dig: bool
    moves: int
    blockers: float  # the change in the rehandles that this stack is likely to cost
    ahead: float  # what the containers to come are likely to cost in the bay that results
    score: float
    orders: int = 0  # both unused, but part of the JSON
    played: float | None = None


@dataclass(frozen=True)
class PlanChoice(Reason):
    """The options that came near enough to be scored, the chosen one first."""

    rule: Literal["lowest score"]
    index: int
    options: tuple[PlanOption, ...]


def score_text(value: float) -> str:
    """At most four characters, to fit under a stack."""
    return f"{value:.1f}" if value < 99.95 else f"{value:.0f}"


def _way(option: PlanOption) -> str:
    return f"digging stack {option.stack}" if option.dig else f"stack {option.stack}"


@put_in_words.register
def _plan_choice(reason: PlanChoice, move: Move, before: Position) -> Explanation:
    chosen = reason.options[0]
    figures: dict[str, dict[int, object]] = {}
    for label, dig in (("drop", False), ("dig", True)):
        if scores := {option.stack: score_text(option.score) for option in reason.options if option.dig == dig}:
            figures[label] = dict(scores)
    verdict = _score_verdict(reason)
    if chosen.dig:
        opening = f"For {reason.index}, stack {chosen.stack} is dug, at {plural(chosen.moves, 'move')}."
        title = TITLES[Kind.FIRST if move.kind is Kind.PLACE else move.kind]
        return Explanation(title, f"{opening} {verdict} {dig_step(move)}", figures, chosen.stack)
    safe, peak = before.safe_stacks(move.index), max(before.stack(move.target), default=0)
    opening = f"{move.index} goes to stack {move.target}"
    if move.target not in safe:
        opening += f" and blocks {peak}" + (", to keep the safe stacks for lighter ones." if safe else ".")
    elif (kang := kang_stack(before.working_bay(), move.index) + 1) != move.target:
        opening += f", which saves the room on Kang's choice, stack {kang}."
    else:
        opening += ", as by Kang's rule."
    return Explanation("Planner", f"{opening} {verdict}", figures, move.target, frozenset(safe))


def _score_verdict(reason: PlanChoice) -> str:
    chosen, *others = reason.options
    parts = [plural(chosen.moves, "move")] if chosen.dig else []
    if abs(chosen.blockers) >= 0.05:
        parts.append(f"{chosen.blockers:+.1f} for blockers")
    made_of = f" ({', '.join(parts)}, +{chosen.ahead:.1f} for those to come)" if parts else " for those to come"
    rival = f"next is {_way(others[0])} at {others[0].score:.1f}" if others else "no other way comes close"
    return f"Its likely cost is {chosen.score:.1f}{made_of}; {rival}."
