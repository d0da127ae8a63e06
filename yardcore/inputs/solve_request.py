"""A layout file and what to do with it, from typed fields."""

import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.block.moves import Crane
from yardcore.inputs.fields import CRANE_FIELDS, FIELDS, Typed, given, read
from yardcore.inputs.layout import Layout, LayoutFile
from yardcore.solver import BLOCK_TASK, DEFAULT_SECONDS, DEFAULT_TASK, Plan, check_request, solve


def typed_layout(path: Path, typed: Typed) -> Layout:
    return LayoutFile.read(path).layout(read(typed, "tiers"), read(typed, "spare", 0), read(typed, "number"))


@dataclass(frozen=True)
class Terms:
    """The task, its rules and the limit of the search, which are the same for every bay of a run."""

    task: str = DEFAULT_TASK
    unrestricted: bool = False
    seconds: float = DEFAULT_SECONDS
    nodes: int | None = None
    crane: Crane = field(default_factory=Crane)  # only a block has one

    @classmethod
    def read(cls, typed: Typed) -> "Terms":
        try:
            seconds = float(given(typed, "time_limit") or DEFAULT_SECONDS)
        except ValueError:
            raise YardError(f"The time limit must be a number of seconds, not {quoted(typed['time_limit'])}.") from None
        unrestricted, nodes = read(typed, "unrestricted", False), read(typed, "nodes")
        if nodes is not None and given(typed, "time_limit"):
            raise YardError("Give a time limit or a limit of nodes, not both: only nodes alone repeat exactly.")
        task = FIELDS["any_task"].read(given(typed, "task") or DEFAULT_TASK)
        if task == BLOCK_TASK:
            from yardcore.inputs.block_request import read_crane  # slow to import

            if stray := [name for name in ("spare", "number") if given(typed, name)]:
                raise YardError(f"{option(stray[0])} is about one bay, but the task {task} takes the whole block.")
            check_request("retrieve", seconds, 0, unrestricted, nodes)
            return cls(task, unrestricted, seconds, nodes, read_crane(typed))
        if stray := [name for name in CRANE_FIELDS if given(typed, name)]:
            raise YardError(f"{option(stray[0])} is for {option('task', BLOCK_TASK)} only: {task} counts moves.")
        check_request(task, seconds, read(typed, "spare", 0), unrestricted, nodes)
        return cls(task, unrestricted, seconds, nodes)

    @property
    def of_blocks(self) -> bool:
        return self.task == BLOCK_TASK

    @property
    def noun(self) -> str:
        return "block" if self.of_blocks else "bay"

    @property
    def rules(self) -> str:
        if self.task == "remarshal":
            return "remarshalling"
        work = "emptying of blocks" if self.of_blocks else "retrieval"
        return f"unrestricted {work}" if self.unrestricted else f"restricted {work}"

    @property
    def limit(self) -> str:
        return f"{self.seconds:g} s" if self.nodes is None else plural(self.nodes, "node")


@dataclass(frozen=True)
class Request:
    layout: Layout
    terms: Terms

    @classmethod
    def read(cls, path: Path, typed: Typed) -> "Request":
        read(typed, "task")  # refuses the task of a whole block
        terms = Terms.read(typed)
        return cls(typed_layout(path, typed), terms)

    def solve(self, stop: threading.Event | None = None, searching: threading.Event | None = None) -> Plan:
        position, terms = self.layout.position, self.terms
        return solve(
            position, terms.task, terms.seconds, stop, searching, unrestricted=terms.unrestricted, nodes=terms.nodes
        )

    def document(self, plan: Plan) -> dict[str, Any]:
        """The plan for JSON, in the file's own numbers."""
        position, document = self.layout.position, plan.as_dict()
        for move in document["moves"]:
            move["index"] = self.layout.number(move["index"])
        size = {"stacks": position.shape.stacks, "tiers": position.shape.tiers, "spare": position.spare}
        return document | size | {"verdict": plan.verdict()}

    @property
    def renumbering(self) -> str:
        """A note for screens, which show indices, if those differ from the file's numbers."""
        same = self.layout.numbers == tuple(range(1, len(self.layout.numbers) + 1))
        return "" if same else "The file's numbers are shown by rank: the highest leaves first."
