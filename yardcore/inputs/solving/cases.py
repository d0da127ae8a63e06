"""A bay or a block as the bench sees it: it can be solved, handed to a user's solver, and have a plan replayed."""

import threading
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from time import monotonic
from typing import Any, Literal

from yardcore.base.errors import YardError, quoted
from yardcore.block.emptying.problem import EmptyingPlan
from yardcore.inputs.solve_request import Request, Terms
from yardcore.inputs.solving.block_check import BlockPlanCheck
from yardcore.inputs.solving.block_plan_file import WrittenBlockPlan, listed_steps
from yardcore.inputs.solving.block_task import BlockTask, check_block_plan
from yardcore.inputs.solving.plan_check import PlanCheck
from yardcore.inputs.solving.plan_file import WrittenPlan, read_plan, whole_number
from yardcore.solver.replay import NumberedMove

_GRACE_SHARE, _GRACE_SECONDS = 0.1, 0.1  # a search that stops at the limit ends a little after it


@dataclass(frozen=True)
class SolverResult:
    """What one solver made of one bay or block."""

    status: Literal["complete", "unfinished", "illegal", "unreadable", "missing", "error", "late"]
    cause: str = ""  # why it is not complete
    seconds: float | None = None  # of the search; a plan from a file has none
    cost: float | None = None  # moves or crane seconds, of a complete plan only
    bound: float | None = None
    optimal: bool = False
    impossible: bool = False
    document: dict[str, Any] = field(default_factory=dict)  # the plan, for JSON

    def timed(self, seconds: float) -> "SolverResult":
        return replace(self, seconds=seconds)


def seconds_allowed(limit: float) -> float:
    return limit * (1 + _GRACE_SHARE) + _GRACE_SECONDS


def too_late(seconds: float, limit: float) -> SolverResult | None:
    if seconds <= seconds_allowed(limit):
        return None
    return SolverResult("late", f"It took {seconds:.2f} s, past the limit of {limit:g} s.", seconds)


def _not_complete(check: PlanCheck | BlockPlanCheck) -> SolverResult:
    return SolverResult(
        "illegal" if check.replayed.fault else "unfinished", " ".join([check.verdict(), *check.notes()])
    )


def _record(terms: Terms, result: SolverResult, figures: dict[str, Any]) -> dict[str, Any]:
    """The plan's document, with the keys that every result has even if it has no plan."""
    seconds = None if result.seconds is None else round(result.seconds, 3)
    shared = {"task": terms.task, "unrestricted": terms.unrestricted, **figures, "complete": result.cost is not None}
    shared |= {"optimal": result.optimal, "seconds": seconds}
    return result.document | {key: value for key, value in shared.items() if key not in result.document}


def _pair(move: Any, count: int) -> NumberedMove:
    match move:
        case [source, target]:
            return NumberedMove(whole_number(source, count), None if target is None else whole_number(target, count))
    raise YardError(f"Move {count} must be a pair of stacks, such as (1, 3), not {quoted(move)}.")


def _limits(terms: Terms) -> dict[str, Any]:
    return {"task": terms.task, "unrestricted": terms.unrestricted, "seconds": terms.seconds}


@dataclass(frozen=True)
class BayCase:
    request: Request

    @property
    def terms(self) -> Terms:
        return self.request.terms

    @property
    def name(self) -> str:
        return self.request.layout.name

    @property
    def shape(self) -> str:
        return str(self.request.layout.position.shape)

    @property
    def tiers(self) -> int:
        return self.request.layout.position.shape.tiers

    @property
    def spare(self) -> int:
        return self.request.layout.position.spare

    def solve(self, stop: threading.Event, searching: threading.Event) -> SolverResult:
        plan = self.request.solve(stop, searching)
        document = self.request.document(plan)
        result = SolverResult("complete", "", plan.seconds, plan.count, plan.lower_bound, plan.optimal, False, document)
        if plan.complete:
            return result
        return replace(result, status="unfinished", cause=plan.verdict(), cost=None, impossible=plan.impossible)

    def as_plain_data(self) -> dict[str, Any]:
        """For a user's solver: number 1 leaves first, as in the literature, whatever the file's numbers are."""
        position, last = self.request.layout.position, len(self.request.layout.numbers)
        stacks = {number: [last + 1 - index for index in stack] for number, stack in enumerate(position.stacks, 1)}
        spare = list(stacks)[position.shape.stacks :]
        return {**_limits(self.terms), "stacks": stacks, "tiers": self.tiers, "spare": spare}

    def replay(self, moves: list[Any]) -> SolverResult:
        steps = [_pair(move, count) for count, move in enumerate(moves, 1)]
        for count, step in enumerate(steps, 1):
            if step.target == 0 or step.source == 0:  # in a file, 0 may stand for the ship
                return SolverResult("illegal", f"Move {count} has a stack 0, but stacks count from 1.")
        return self._judged(PlanCheck.of(self.request, WrittenPlan(steps), 1))

    def check(self, plan: Path, count_from: int | None) -> SolverResult:
        return self._judged(PlanCheck.of(self.request, read_plan(str(plan), self.name), count_from))

    def _judged(self, check: PlanCheck) -> SolverResult:
        if not check.replayed.complete:
            return _not_complete(check)
        shift = 1 - check.first_stack
        moves = [
            {"from": step.source + shift, "to": None if step.target is None else step.target + shift or None}
            for step in check.plan.steps
        ]
        return SolverResult("complete", cost=check.count, document={"moves": moves, "verdict": check.verdict()})

    def record(self, result: SolverResult) -> dict[str, Any]:
        size = {"stacks": self.request.layout.position.shape.stacks, "tiers": self.tiers, "spare": self.spare}
        return _record(self.terms, result, {"count": result.cost, "lower_bound": result.bound, **size})


@dataclass(frozen=True)
class BlockCase:
    task: BlockTask
    terms: Terms
    spare = 0

    @property
    def name(self) -> str:
        return self.task.name

    @property
    def shape(self) -> str:
        return f"{len(self.task.block.bays)}x{len(self.task.block.bays[0])}x{self.tiers}"

    @property
    def tiers(self) -> int:
        return self.task.block.tiers

    def solve(self, stop: threading.Event, searching: threading.Event) -> SolverResult:
        from yardcore.block.emptying.search import empty_block

        terms, clock = self.terms, SearchClock(searching)
        try:
            plan = empty_block(
                self.task.block, terms.seconds, stop, clock, unrestricted=terms.unrestricted, nodes=terms.nodes
            )
        except YardError as error:  # a block that is too full must not stop the others
            return SolverResult("unfinished", str(error), clock.seconds)
        seconds = clock.seconds
        return self._of_plan(plan, seconds)

    def as_plain_data(self) -> dict[str, Any]:
        block = self.task.block
        stacks = {place: list(stack) for place, stack in block.stacks.items()}
        return {**_limits(self.terms), "stacks": stacks, "tiers": self.tiers, "spare": [], "crane": asdict(block.crane)}

    def replay(self, moves: list[Any]) -> SolverResult:
        block = self.task.block
        steps = [step._replace(container=None) for step in listed_steps(moves, len(block.bays))]
        for count, step in enumerate(steps, 1):
            if 0 in (*step.source, *(step.target or ())):  # in a file, 0 may stand for the truck
                return SolverResult("illegal", f"Move {count} has a bay or stack 0, but both count from 1.")
        plan = WrittenBlockPlan(steps)
        return self._judged(BlockPlanCheck.of(block, self.task.numbers, plan, self.terms.unrestricted, 1))

    def check(self, plan: Path, count_from: int | None) -> SolverResult:
        return self._judged(check_block_plan(self.task, str(plan), self.terms.unrestricted, count_from))

    def _judged(self, check: BlockPlanCheck) -> SolverResult:
        return self._of_plan(check.plan, None) if check.complete else _not_complete(check)

    def _of_plan(self, plan: EmptyingPlan, seconds: float | None) -> SolverResult:
        document = self.task.document(plan)
        document.pop("seconds", None)  # `record` adds them
        if not plan.complete:
            return SolverResult("unfinished", document["verdict"], seconds, impossible=plan.optimal, document=document)
        return SolverResult(
            "complete", "", seconds, plan.crane_seconds, plan.block.bound, plan.optimal, False, document
        )

    def record(self, result: SolverResult) -> dict[str, Any]:
        figures = {"crane_seconds": result.cost, "bound_seconds": self.task.block.bound, "gap": None}
        return _record(self.terms, result, figures)


class SearchClock(threading.Event):
    """Passes on that the search has begun, and times it from then, so that compiling does not count."""

    def __init__(self, searching: threading.Event) -> None:
        super().__init__()
        self._searching, self._began = searching, monotonic()

    def set(self) -> None:
        if not self.is_set():
            self._began = monotonic()
        super().set()
        self._searching.set()

    @property
    def seconds(self) -> float:
        return monotonic() - self._began
