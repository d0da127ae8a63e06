"""A layout file as a block to be emptied, and its plans in the file's own numbers."""

from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.version import __version__
from yardcore.base.words import plural
from yardcore.block.emptying.problem import EmptyingPlan, FilledBlock, TimedMove
from yardcore.block.moves import Crane
from yardcore.inputs.examples import example_or
from yardcore.inputs.layout import ASSUMED_TIERS, LayoutFile
from yardcore.inputs.solving.block_check import BlockPlanCheck, plan_figures, verdict
from yardcore.inputs.solving.block_plan_file import read_block_plan
from yardcore.model.moves import Kind
from yardcore.solver import BLOCK_TASK

FORMAT = 1
MAX_CONTAINERS = 20_000
BOUND_ASSUMES = (
    "The bound assumes that each container is fetched from where it first stands, and that only blockers move, once "
    "each and by one row. An unrestricted plan can go below it, and now and then a restricted one does."
)


@dataclass(frozen=True)
class BlockTask:
    name: str
    block: FilledBlock
    numbers: tuple[int, ...]  # the file's own number for each of the block's, in the order of leaving
    low_first: bool = True  # in the file's numbers, a low one leaves first
    tiers_from: str = "from the file"

    def number(self, turn: int) -> int:
        return self.numbers[turn - 1]

    @property
    def notes(self) -> list[str]:
        if self.tiers_from != ASSUMED_TIERS:
            return []
        height = f"{self.block.tiers} tiers, {ASSUMED_TIERS}"
        return [f"{quoted(self.name)} gives no height limit: taking {height}. {option('tiers')} sets it."]

    @property
    def renumbering(self) -> str:
        """A note for where the block's own numbers are shown, if those differ from the file's."""
        if self.numbers == tuple(range(1, len(self.numbers) + 1)):
            return ""
        return f"Containers are numbered in the order in which they leave: 1 is the file's {self.numbers[0]}."

    def __str__(self) -> str:
        block, first = self.block, "low" if self.low_first else "high"
        size = f"{plural(len(block.bays), 'bay')} of {len(block.bays[0])}x{block.tiers} (tiers {self.tiers_from})"
        return f"{size}, {plural(block.containers, 'container')}; a {first} number leaves first"

    def document(self, plan: EmptyingPlan, seconds: float | None = None) -> dict[str, Any]:
        """The plan for JSON. `seconds` is how long the search took."""
        block = self.block
        return {
            "format": FORMAT,
            "version": __version__,
            "task": BLOCK_TASK,
            "name": self.name,
            **plan_figures(plan),
            "optimal": plan.optimal,
            "seconds": None if seconds is None else round(seconds, 3),
            "bays": len(block.bays),
            "stacks": len(block.bays[0]),
            "tiers": block.tiers,
            "containers": block.containers,
            "crane": asdict(block.crane),
            "verdict": verdict(plan),
            "bound_assumes": BOUND_ASSUMES,
            "notes": self.notes,
            "moves": [self._move(move) for move in plan.moves],
        }

    def _move(self, move: TimedMove) -> dict[str, Any]:
        return {
            "kind": (Kind.REHANDLE if move.target else Kind.LOAD).value,
            "container": self.number(move.container),
            "from": list(move.source),
            "to": list(move.target) if move.target else None,
            "seconds": round(move.seconds, 6),
        }


def read_block_task(path: Path, tiers: int | None = None, crane: Crane | None = None) -> BlockTask:
    """A Lee and Lee file is a whole block, and any other layout is a block of one bay."""
    file = LayoutFile.read(example_or(path, "block.txt"), "`yardcraft block` and `yard` take lists.")
    bays, tiers, tiers_from = file.all_bays(tiers)
    counts = Counter(number for bay in bays for stack in bay for number in stack)
    if counts.total() > MAX_CONTAINERS:
        raise YardError(f"{named(file.path)} has {counts.total():,} containers, above the limit of {MAX_CONTAINERS:,}.")
    number, most = counts.most_common(1)[0]
    if most > 1:
        raise YardError(
            f"{named(file.path)} has {most} containers with the number {number}. To empty a block, each needs a number "
            f"of its own, since their order changes the crane's time. {option('task', 'retrieve')} takes groups."
        )
    numbers = sorted(counts, reverse=not file.low_first)
    turns = {number: turn for turn, number in enumerate(numbers, 1)}
    in_turns = tuple(tuple(tuple(turns[number] for number in stack) for stack in bay) for bay in bays)
    block = FilledBlock(in_turns, tiers, crane or Crane())
    return BlockTask(file.path.name, block, tuple(numbers), file.low_first, tiers_from)


def check_block_plan(
    task: BlockTask, source: str, unrestricted: bool = False, count_from: int | None = None
) -> BlockPlanCheck:
    """Replays the plan in `source`: a file, `-` for standard input, or the moves themselves."""
    written = read_block_plan(source, task.name, len(task.block.bays))
    return BlockPlanCheck.of(task.block, task.numbers, written, unrestricted, count_from)
