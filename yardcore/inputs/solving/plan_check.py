"""Replays a plan from another program, and says whether it is legal and complete."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.inputs.solve_request import Request
from yardcore.inputs.solving.plan_file import WrittenPlan
from yardcore.solver.replay import Referee, Replayed


@dataclass(frozen=True)
class PlanCheck:
    request: Request
    plan: WrittenPlan
    first_stack: int
    why: str  # the reason for `first_stack`, in words

    @classmethod
    def of(cls, request: Request, plan: WrittenPlan, first_stack: int | None = None) -> "PlanCheck":
        if first_stack is not None:
            return cls(request, plan, first_stack, "as asked")
        if plan.is_ours:
            return cls(request, plan, 1, "as in all of Yardcraft's JSON")
        sources, targets = {step.source for step in plan.steps}, {step.target for step in plan.steps}
        if 0 not in sources | targets:
            return cls(request, plan, 1, "since the plan has no stack 0")
        if 0 in sources or request.terms.task == "remarshal":
            return cls(request, plan, 0, "since the plan has a stack 0")
        if (last := len(request.layout.position.stacks)) in sources | targets:
            return cls(request, plan, 1, f"since the plan has a stack {last}")
        readings = (cls(request, plan, first, "since only then is the plan legal and full") for first in (0, 1))
        if len(full := [reading for reading in readings if reading.replayed.complete]) == 1:
            return full[0]
        raise YardError(f"A move to 0 may be a load, or a move to the first stack. Add {option('count_from', 1)} or 0.")

    @cached_property
    def replayed(self) -> Replayed:
        layout, terms, steps = self.request.layout, self.request.terms, self.plan.steps
        if self.first_stack == 1:
            steps = [step._replace(target=step.target or None) for step in steps]
        referee = Referee(terms.task, terms.unrestricted, self.first_stack, layout.number)
        return referee.replay(layout.position, steps)

    @property
    def count(self) -> int:
        return self.replayed.end.counts.total

    def verdict(self) -> str:
        end, complete, fault = self.replayed
        sorts = self.request.terms.task == "remarshal"
        if fault:
            step = fault.step
            line = f", on line {step.line}," if step.line else ""
            target = "the ship" if step.target is None else step.target
            return f"Move {fault.move} ({step.source} to {target}){line} is illegal. {fault.reason}"
        moves = plural(self.count, "move" if sorts else "rehandle")
        if complete:
            return f"The plan is legal, and {'sorts' if sorts else 'empties'} the bay in {moves}."
        left = plural(len(end.blockers()), "blocking container") if sorts else plural(end.in_bay, "container")
        spare = ", and a spare slot in use" if end.spare_in_use else ""
        return f"The plan is legal but unfinished: after {moves} it leaves {left} in the bay{spare}."

    def reading(self) -> str:
        words = f"Checked as {self.request.terms.rules}. Stacks count from {self.first_stack}, {self.why}."
        if self.request.terms.task == "remarshal":
            return words
        if written := sum(step.target is None or step.target < self.first_stack for step in self.plan.steps):
            implied = len(self.replayed.end.loaded) - written
            more = f", and {implied} more at the end" if implied > 0 else ""
            return f"{words} Loads are as written{more}."
        return f"{words} Each container is loaded as soon as it can be."

    def notes(self) -> list[str]:
        """Notes on where the plan's own figures differ from ours, and on which flags would make a failing plan pass."""
        position, terms, claims = self.request.layout.position, self.request.terms, self.plan.claims
        found = {"task": terms.task, "stacks": position.shape.stacks, "tiers": position.shape.tiers}
        found |= {"spare": position.spare} | ({"count": self.count} if self.replayed.complete else {})
        notes = [
            f"The plan gives its {key} as {quoted(claims[key])}, but here it is {value}."
            for key, value in found.items()
            if claims.get(key, value) != value
        ]
        if self.replayed.complete:
            return notes
        passing = next((flags for flags, other in self._alternatives() if other.replayed.complete), None)
        return [*notes, f"It would pass with {passing}."] if passing else notes

    def _alternatives(self) -> Iterator[tuple[str, "PlanCheck"]]:
        def under(**changes: Any) -> PlanCheck:
            return replace(self, request=replace(self.request, terms=replace(self.request.terms, **changes)))

        yield option("count_from", 1 - self.first_stack), replace(self, first_stack=1 - self.first_stack)
        if not self.request.layout.position.spare:
            retrieve = option("task", "retrieve")
            yield retrieve, under(task="retrieve")
            yield f"{retrieve} {option('unrestricted', True)}", under(task="retrieve", unrestricted=True)

    def as_dict(self) -> dict[str, Any]:
        terms, (_, complete, fault) = self.request.terms, self.replayed
        illegal = None
        if fault:
            stacks = {"from": fault.step.source, "to": fault.step.target}
            illegal = {"move": fault.move, "line": fault.step.line, **stacks, "reason": fault.reason}
        document = {"task": terms.task, "unrestricted": terms.unrestricted, "count_from": self.first_stack}
        document |= {"legal": not fault, "complete": complete, "count": self.count, "illegal": illegal}
        return document | {"verdict": self.verdict(), "reading": self.reading(), "notes": self.notes()}
