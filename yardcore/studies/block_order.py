"""A block's work order: every move by container number, with its time and its places."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import Any, ClassVar

from yardcore.base.version import __version__
from yardcore.block.flow import SetAside
from yardcore.block.run import BlockRun, Step
from yardcore.inputs.block_request import BlockRequest
from yardcore.inputs.lists.cases import in_full
from yardcore.inputs.lists.omissions import as_records
from yardcore.reports.block_report import block_cost
from yardcore.reports.money import NO_COSTS, Costs

FORMAT = 1
HEADINGS = (
    *("strategy", "move", "time", "kind", "container"),
    *("from_bay", "from_stack", "from_tier", "to_bay", "to_stack", "to_tier", "seconds"),
    *("vessel", "port", "length", "group", "weight_kg"),
)
UNSTACKED_HEADINGS = ("overflow_containers", "set_aside_containers")
NAMES_IN_A_CELL = 400  # a spreadsheet's cell holds 32,767 characters


class MoveLines(ABC):
    """The CSV of a work order of several runs."""

    move_headings: ClassVar[tuple[str, ...]]
    runs: Sequence[Any]
    why: bool

    @property
    def headings(self) -> tuple[str, ...]:
        return (*self.move_headings, *(["why"] if self.why else []), *UNSTACKED_HEADINGS)

    def lines(self) -> Iterator[tuple[Any, ...]]:
        """A line for each move, in the order of `headings`.

        Programs take every line for a move, so the containers that have none are named in a run's first lines.
        """
        for run in self.runs:
            overflow = _cells([arrival.box.name for arrival in run.overflow])
            set_aside = _cells([f"{entry.name} ({entry.reason})" for entry in self._set_aside(run)])
            no_move = (run.strategy, *[None] * (len(self.headings) - len(UNSTACKED_HEADINGS) - 1))
            for move, *names in zip_longest(self._move_lines(run), overflow, set_aside):
                yield (*(move or no_move), *names)

    @abstractmethod
    def _move_lines(self, run: Any) -> Iterator[tuple[Any, ...]]: ...

    @abstractmethod
    def _set_aside(self, run: Any) -> Sequence[SetAside]: ...


@dataclass(frozen=True)
class BlockOrder(MoveLines):
    move_headings = HEADINGS

    request: BlockRequest
    runs: Sequence[BlockRun]
    why: bool = False  # with each move's reason
    costs: Costs = NO_COSTS

    def _set_aside(self, run: BlockRun) -> Sequence[SetAside]:
        return self.request.flow.set_aside

    def _move_lines(self, run: BlockRun) -> Iterator[tuple[Any, ...]]:
        """The place is empty where it is outside the block."""
        for number, step in enumerate(run.steps, 1):
            move, lot, (from_tier, to_tier) = step.move, step.move.box.lot, step.tiers
            yield (
                *(run.strategy, number, step.time.isoformat(), move.kind.value, move.box.name),
                *(*(move.source or (None, None)), from_tier, *(move.target or (None, None)), to_tier),
                *(round(step.seconds, 3), lot.vessel, lot.port, lot.length, lot.group),
                weight_cell(move.box.weight),
                *([move.reason] if self.why else []),
            )

    def as_dict(self) -> dict[str, Any]:
        request, flow = self.request, self.request.flow
        return {
            "format": FORMAT,
            "version": __version__,
            "flow": request.title,
            "block": str(request.ground),
            "crane": asdict(request.crane),
            "seed": request.seed,
            "calls": [{**call._asdict(), "time": call.time.isoformat()} for call in flow.calls],
            "set_aside_containers": set_aside_records(flow.set_aside),
            "left_out": as_records(request.left_out),
            "understood": request.understood,
            "warnings": list(map(in_full, request.warnings)),
            **({"costs": self.costs.as_dict()} if self.costs else {}),
            "runs": list(map(self._run, self.runs)),
        }

    def _run(self, run: BlockRun) -> dict[str, Any]:
        calls = zip(run.flow.calls, run.by_call, strict=True)
        return {
            "strategy": run.strategy,
            **run.totals._asdict(),
            "peak_fill": round(run.peak_fill, 4),
            **({"cost": round(block_cost(run, self.costs), 2)} if self.costs else {}),
            "vessels": [{"vessel": call.vessel, **totals._asdict()} for call, totals in calls],
            "overflow_containers": [arrival.box.name for arrival in run.overflow],
            "moves": list(map(self._move, run.steps)),
        }

    def _move(self, step: Step) -> dict[str, Any]:
        move, (from_tier, to_tier) = step.move, step.tiers
        return {
            "kind": move.kind.value,
            "container": move.box.name,
            "from": move.source,
            "to": move.target,
            "time": step.time.isoformat(),
            "from_tier": from_tier,
            "to_tier": to_tier,
            "seconds": round(step.seconds, 3),
            **({"why": move.reason} if self.why else {}),
        }


def set_aside_records(entries: Iterable[SetAside]) -> list[dict[str, Any]]:
    return [{"container": name, "vessel": vessel, "reason": reason} for name, vessel, reason in entries]


def weight_cell(weight: float | None) -> float | None:
    """A whole weight has no decimal point."""
    return int(weight) if weight and weight == int(weight) else weight


def _cells(names: Sequence[str]) -> list[str]:
    return ["; ".join(names[start : start + NAMES_IN_A_CELL]) for start in range(0, len(names), NAMES_IN_A_CELL)]
