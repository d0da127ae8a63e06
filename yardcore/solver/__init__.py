"""Optimal plans for a bay that is filled already: remarshalling it, or emptying it."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from numbers import Real
from typing import Any, Literal

from yardcore.base.errors import YardError, check_choice, check_number, check_type, quoted
from yardcore.base.words import plural
from yardcore.model.moves import Kind, Move, Reason
from yardcore.model.plugins import Plugins
from yardcore.model.position import Position
from yardcore.model.timeline import Timeline
from yardcore.simulation.explanation import TITLES, Explanation, put_in_words
from yardcore.simulation.ship import landing_sentence, rehandles_left
from yardcore.solver.given import checked, free_loads, loading, ranked
from yardcore.solver.outcome import SearchBudget, SearchResult

__all__ = ["Plan", "solve"]

TASKS = ("remarshal", "retrieve")
DEFAULT_TASK, DEFAULT_SECONDS, MAX_SECONDS = TASKS[0], 5.0, 86_400
MAX_NODES = 10**15
BLOCK_TASK = "empty-block"  # not among TASKS, which are about one bay
BUILT_IN = "builtin"
OWN_SOLVERS = Plugins("solver", "yardcraft.solvers", "solve", (BUILT_IN,))


@dataclass(frozen=True)
class Plan:
    task: str
    timeline: Timeline  # building it has checked every move
    lower_bound: int
    complete: bool  # False for a partial plan
    impossible: bool  # no full plan exists
    seconds: float
    nodes: int = 0  # the bays that the search looked at
    unrestricted: bool = False

    def __post_init__(self) -> None:
        check_choice("The task", self.task, TASKS)
        check_type("timeline", self.timeline, Timeline, "a Timeline")

    @property
    def count(self) -> int:
        return self.timeline.counts.total

    @property
    def optimal(self) -> bool:
        return self.complete and self.count == self.lower_bound

    def verdict(self) -> str:
        start, end = self.timeline.start, self.timeline.end
        moves = plural(self.count, "move" if self.task == "remarshal" else "rehandle")
        if self.complete:
            proof = "proven optimal" if self.optimal else f"not proven optimal: no plan has under {self.lower_bound}"
            return f"{moves}, {proof}."
        missing = "No full plan exists" if self.impossible else "No full plan was found"
        if self.task == "retrieve":
            return f"{missing}: a container that is in the way has nowhere to go. {end.in_bay} stay in the bay."
        left = "rehandles" if start.in_bay <= start.shape.capacity else "blocking containers"
        saved = f"takes the {left} from {rehandles_left(ranked(start))} to {rehandles_left(ranked(end))}"
        return f"{missing}; spare slots may help. " + (
            f"The best partial plan {saved} in {moves}." if self.count else "No move was found that helps."
        )

    def as_dict(self) -> dict[str, Any]:
        document = {"task": self.task, "moves": [move.as_dict() for move in self.timeline.moves], "count": self.count}
        document |= {"lower_bound": self.lower_bound, "optimal": self.optimal, "complete": self.complete}
        if self.task == "remarshal":
            document |= {
                "rehandles_before": rehandles_left(ranked(self.timeline.start)),
                "rehandles_after": rehandles_left(ranked(self.timeline.end)),
            }
        document |= {"unrestricted": self.unrestricted, "nodes": self.nodes}
        return document | {"impossible": self.impossible, "seconds": round(self.seconds, 3)}

    def with_loading(self) -> Timeline:
        """The plan, and after remarshalling the ship as well, if the bay can load it."""
        start, end = self.timeline.start, self.timeline.end
        if self.task == "retrieve" or not (self.complete or start.in_bay <= start.shape.capacity):
            return self.timeline
        return Timeline.of(start, [*self.timeline.moves, *loading(end)])


def check_request(task: str, seconds: Any, spare: int, unrestricted: Any = False, nodes: Any = None) -> str:
    task = check_choice("The task", task, TASKS)
    if isinstance(seconds, bool) or not isinstance(seconds, Real):
        raise YardError(f"The time limit must be a number of seconds, not {quoted(seconds)}.")
    if seconds < 0 or not seconds <= MAX_SECONDS:  # the second refuses NaN too
        raise YardError(f"The time limit must be from 0 to {MAX_SECONDS:,} seconds, not {seconds}.")
    if spare and task == "retrieve":
        raise YardError("Spare slots are lent for remarshalling only, not for the task retrieve.")
    if not isinstance(unrestricted, bool):
        raise YardError(f"Unrestricted must be True or False, not {quoted(unrestricted)}.")
    if unrestricted and task != "retrieve":
        raise YardError("Unrestricted is for the task retrieve only: in remarshalling any top container may move.")
    if nodes is not None:
        check_number("The node limit", nodes, 0, MAX_NODES)
    return task


def solve(
    position: Position,
    task: str = DEFAULT_TASK,
    seconds: float = DEFAULT_SECONDS,
    stop: threading.Event | None = None,
    searching: threading.Event | None = None,
    *,
    unrestricted: bool = False,
    nodes: int | None = None,
) -> Plan:
    """The best plan found until it is proven, the time is up, or `stop` is set.

    Compiling comes first and does not count as time. `searching` is set when it is over and there is a first plan.
    With `nodes`, that much work is the limit in place of `seconds`, and the result repeats exactly.
    `unrestricted` lets retrieval move any top container, not only those on the next to leave.
    """
    position = checked(position)
    task = check_request(task, seconds, position.spare, unrestricted, nodes)
    budget = SearchBudget(float(seconds), stop, searching, nodes)
    if task == "retrieve":
        with budget.compiling():
            from yardcore.solver.retrieval import search as retrieve
        outcome = retrieve(ranked(position), budget, unrestricted=unrestricted)
    else:
        from yardcore.solver.remarshalling import search as remarshal

        outcome = remarshal(ranked(position), budget)
    timeline = Timeline.of(position, _moves(position, outcome, Kind.REHANDLE if task == "retrieve" else Kind.REMARSHAL))
    complete = timeline.end.finished if task == "retrieve" else timeline.end.is_sorted
    return Plan(
        task, timeline, outcome.lower_bound, complete, outcome.impossible, budget.elapsed, budget.nodes, unrestricted
    )


def _moves(position: Position, outcome: SearchResult, kind: Kind) -> Iterator[Move]:
    steps, proven = len(outcome.plan), len(outcome.plan) == outcome.lower_bound
    reason = PlanStep("partial" if not outcome.complete else "optimal" if proven else "best found", 0, steps)
    for step in range(steps + 1):
        for load in free_loads(position) if kind is Kind.REHANDLE else ():
            position = position.apply(load)
            yield load
        for source, target in outcome.plan[step : step + 1]:
            move = Move(kind, position.top(source + 1), source + 1, target + 1, replace(reason, step=step + 1))
            position = position.apply(move)
            yield move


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
