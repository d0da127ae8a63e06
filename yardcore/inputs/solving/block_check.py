"""Replays another program's plan for emptying a block, and puts any such plan's result in figures and words."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from yardcore.base.errors import IllegalMoveError, YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural, time_span
from yardcore.block.emptying.problem import EmptyingPlan, FilledBlock, TimedMove, timed_moves
from yardcore.block.moves import Place
from yardcore.inputs.solving.block_plan_file import ONLY_BAY, BlockStep, WrittenBlockPlan
from yardcore.solver import BLOCK_TASK

_TOLERANCE = 0.051  # a plan may round its seconds to a tenth


def gap(plan: EmptyingPlan) -> float | None:
    """How far a complete plan is above the bound, as a share of the bound."""
    bound = plan.block.bound
    return (plan.crane_seconds - bound) / bound if plan.complete and bound else None


def plan_figures(plan: EmptyingPlan) -> dict[str, Any]:
    share = gap(plan)
    return {
        "crane_seconds": plan.crane_seconds,
        "bound_seconds": plan.block.bound,
        "gap": None if share is None else round(share, 6),
        "gap_percent": None if share is None else round(100 * share, 4),
        "relocations": plan.relocations,
        "count": plan.relocations,
        "complete": plan.complete,
        "unrestricted": plan.unrestricted,
    }


def _outcome(plan: EmptyingPlan) -> str:
    seconds = f"{plan.crane_seconds:,.1f} s of crane time"
    if plan.crane_seconds >= 60:
        seconds += f" ({time_span(plan.crane_seconds)})"
    work = f"{seconds}, with {plural(plan.relocations, 'relocation')}"
    if not plan.complete:
        left = plan.block.containers - len(plan.moves) + plan.relocations
        return f"leaves {plural(left, 'container')} in the block after {work}."
    if (share := gap(plan)) is None:
        return f"empties the block in {work}."
    side = f"{abs(share):.2%} {'above' if share > 0 else 'below'}" if share else "equal to"
    return f"empties the block in {work}. That is {side} the bound of {plan.block.bound:,.1f} s."


def verdict(plan: EmptyingPlan) -> str:
    """For a plan from the search."""
    if not plan.complete:
        return f"No complete plan was found. This one {_outcome(plan)}"
    rules = "plan" if plan.unrestricted else "restricted plan"
    proof = f"No {rules} is quicker." if plan.optimal else "It is not proven the quickest."
    return f"The plan {_outcome(plan)} {proof}"


class BlockFault(NamedTuple):
    move: int  # among those that were written, from 1
    step: BlockStep
    reason: str


class BlockReplay(NamedTuple):
    plan: EmptyingPlan  # up to the fault
    fault: BlockFault | None

    @property
    def complete(self) -> bool:
        return self.plan.complete and not self.fault


@dataclass(frozen=True)
class BlockPlanCheck:
    block: FilledBlock
    numbers: tuple[int, ...]  # the file's own, in the order of leaving
    written: WrittenBlockPlan
    unrestricted: bool
    first: int  # what the plan calls the first bay and the first stack
    why: str  # the reason for `first`, in words

    @classmethod
    def of(
        cls,
        block: FilledBlock,
        numbers: tuple[int, ...],
        written: WrittenBlockPlan,
        unrestricted: bool = False,
        first: int | None = None,
    ) -> "BlockPlanCheck":
        def reading(first: int, why: str) -> BlockPlanCheck:
            return cls(block, numbers, written, unrestricted, first, why)

        if first is not None:
            return reading(first, "as asked")
        if written.claims.get("task") == BLOCK_TASK and "format" in written.claims:
            return reading(1, "as in all of Yardcraft's JSON")
        targets = [step.target for step in written.steps if step.target]
        if any(0 in step.source for step in written.steps) or any(bay == 0 for bay, stack in targets if stack):
            return reading(0, "since the plan has a bay or stack 0")
        if not any(0 in target for target in targets):
            return reading(1, "since the plan has no bay or stack 0")
        if any(len(block.bays) == step.source[0] or len(block.bays[0]) == step.source[1] for step in written.steps):
            return reading(1, "since the plan has the last bay or stack by that count")
        readings = (reading(first, "since only then is the plan legal and full") for first in (0, 1))
        if len(full := [check for check in readings if check.complete]) == 1:
            return full[0]
        raise YardError(f"A move to 0 may be to the truck, or to the first stack. Add {option('count_from', 1)} or 0.")

    @property
    def plan(self) -> EmptyingPlan:
        return self.replayed.plan

    @property
    def complete(self) -> bool:
        return self.replayed.complete

    def _from_one(self, place: Place) -> Place:
        return 1 if place[0] == ONLY_BAY else place[0] + 1 - self.first, place[1] + 1 - self.first

    @cached_property
    def _moves(self) -> list[tuple[Place, Place | None]]:
        """Counted from 1, where row 0 of a container's own bay is the truck."""
        moves: list[tuple[Place, Place | None]] = []
        for step in self.written.steps:
            source, target = self._from_one(step.source), step.target and self._from_one(step.target)
            moves.append((source, None if target in ((source[0], 0), (0, 0)) else target))
        return moves

    @cached_property
    def _trucks_written(self) -> int:
        return sum(target is None for _, target in self._moves)

    @cached_property
    def replayed(self) -> BlockReplay:
        done: list[TimedMove] = []
        places = {turn: place for place, stack in self.block.stacks.items() for turn in stack}
        stacks = {place: list(stack) for place, stack in self.block.stacks.items()}
        count, next_turn = 0, 1

        def to_trucks() -> Iterator[tuple[Place, None]]:
            while next_turn in places and stacks[places[next_turn]][-1] == next_turn:
                yield places[next_turn], None

        def filled_in() -> Iterator[tuple[Place, Place | None]]:
            nonlocal count
            for step, (source, target) in zip(self.written.steps, self._moves, strict=True):
                if not self._trucks_written:
                    yield from to_trucks()
                count += 1
                if stacks.get(source) and step.container not in (None, top := self.numbers[stacks[source][-1] - 1]):
                    raise _OtherContainerError(f"The container on top there is {top}, not {step.container}.")
                yield source, target
            yield from to_trucks()

        fault = None
        try:
            for move in timed_moves(self.block, filled_in(), unrestricted=self.unrestricted):
                done.append(move)
                stacks[move.source].pop()
                if move.target:
                    stacks[move.target].append(move.container)
                    places[move.container] = move.target
                else:
                    next_turn += 1
        except IllegalMoveError as error:
            fault = BlockFault(count, self.written.steps[count - 1], self._reason(error))
        return BlockReplay(EmptyingPlan(self.block, tuple(done), self.unrestricted), fault)

    def _reason(self, error: IllegalMoveError) -> str:
        """The rules count everything from 1, and the plan may not."""
        reason = str(error)
        if isinstance(error, _OtherContainerError):
            return reason
        if not reason.startswith("Container"):
            return f"Counting from 1: {reason}" if self.first == 0 else reason
        return re.sub(r"\d+", lambda turn: str(self.numbers[int(turn[0]) - 1]), reason)

    def verdict(self) -> str:
        plan, fault = self.replayed
        if fault:
            step = fault.step
            line = f", on line {step.line}," if step.line else ""
            target = _words(step.target) if step.target else "the truck"
            return f"Move {fault.move} ({_words(step.source)} to {target}){line} is illegal. {fault.reason}"
        return f"The plan is legal{', and' if plan.complete else ' but unfinished: it'} {_outcome(plan)}"

    def reading(self) -> str:
        rules = "unrestricted" if self.unrestricted else "restricted"
        words = f"Checked as {rules}. Bays and stacks count from {self.first}, {self.why}."
        if not self._trucks_written:
            return f"{words} Each container goes to its truck as soon as it can."
        implied = len(self.plan.moves) - len(self.written.steps)
        more = f", and {implied:,} more at the end" if implied > 0 else ""
        return f"{words} Moves to the truck are as written{more}."

    def notes(self) -> list[str]:
        """Notes on where the plan's own figures differ from ours, and on which flags would make a failing plan pass."""
        claims, block = self.written.claims, self.block
        found: dict[str, Any] = {"task": BLOCK_TASK, "bays": len(block.bays), "tiers": block.tiers}
        if self.complete:
            found |= {"crane_seconds": self.plan.crane_seconds, "relocations": self.plan.relocations}
        notes = [
            f"The plan gives its {key} as {quoted(claims[key])}, but here it is {value}."
            for key, value in found.items()
            if _differs(claims.get(key, value), value)
        ]
        if isinstance(crane := claims.get("crane"), dict):
            notes += [
                f"The plan was made with other crane times: here {option(f'{name}_seconds')} is {seconds:g}."
                for name, seconds in asdict(block.crane).items()
                if _differs(crane.get(name, seconds), seconds, 0)
            ]
        if self.unrestricted and self.written.steps and not self._trucks_written:
            notes.append("If the plan moves a container while the next could leave, write its moves to the truck too.")
        if self.complete:
            return notes
        alternatives = {
            option("count_from", 1 - self.first): replace(self, first=1 - self.first),
            option("unrestricted", True): replace(self, unrestricted=True),
        }
        passing = next((flags for flags, other in alternatives.items() if other.complete), None)
        return [*notes, f"It would pass with {passing}."] if passing else notes

    def as_dict(self) -> dict[str, Any]:
        plan, fault = self.replayed
        document = {
            "task": BLOCK_TASK,
            "count_from": self.first,
            "legal": not fault,
            **plan_figures(plan),
            "illegal": None,
        }
        if fault:
            places = {"from": _listed(fault.step.source), "to": _listed(fault.step.target)}
            illegal = {"move": fault.move, "line": fault.step.line, **places, "reason": fault.reason}
            document |= {"complete": False, "gap": None, "gap_percent": None, "illegal": illegal}
        return document | {"verdict": self.verdict(), "reading": self.reading(), "notes": self.notes()}


class _OtherContainerError(IllegalMoveError):
    """The plan names another container than the one that it moves."""


def _differs(claim: object, value: object, tolerance: float = _TOLERANCE) -> bool:
    if isinstance(claim, int | float) and isinstance(value, int | float):
        return not value - tolerance <= claim <= value + tolerance
    return claim != value


def _words(place: Place) -> str:
    return f"stack {place[1]}" if place[0] == ONLY_BAY else f"bay {place[0]} stack {place[1]}"


def _listed(place: Place | None) -> list[int] | int | None:
    if place is None:
        return None
    return place[1] if place[0] == ONLY_BAY else list(place)
