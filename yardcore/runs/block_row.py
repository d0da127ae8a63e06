"""What one strategy did in one block, over many flows."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from math import fsum
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.block.flow import Flow
from yardcore.block.ground import MAX_FLOWS, Ground
from yardcore.block.moves import Crane
from yardcore.block.registry import OWN_STRATEGIES
from yardcore.model.scenario import MAX_SEED
from yardcore.runs.stats import Estimate


@dataclass(frozen=True)
class BlockSettings:
    strategy: str
    ground: Ground
    crane: Crane
    weeks: int | None  # of made-up traffic; None if `traffic` is given
    traffic: str = field(default="", compare=False, repr=False)  # a terminal's own, as `resampling.pack` gives it

    def flow(self, seed: int, number: int) -> Flow:
        from yardcore.block.resampling import resampled, unpack
        from yardcore.block.traffic import made_up_flow

        own_seed = flow_seed(seed, number)
        return made_up_flow(own_seed, self.weeks) if self.weeks else resampled(unpack(self.traffic), own_seed)


def flow_seed(seed: int, number: int) -> int:
    """Neighbouring seeds share no flow."""
    return (seed * MAX_FLOWS + number) % (MAX_SEED + 1)


class FlowResult(NamedTuple):
    ship_seconds: float  # for a loaded container
    gate_seconds: float
    rehandles: float
    overflow_percent: float  # of the containers that came to the gate
    peak_fill_percent: float


def run_flows(
    settings: BlockSettings, seed: int, numbers: range, on_event: Callable[[], object] | None = None
) -> tuple[FlowResult, ...]:
    from yardcore.block.engine import run_block

    if advice := OWN_STRATEGIES.advice([settings.strategy]):
        raise YardError(advice)

    def result(number: int) -> FlowResult:
        flow, own_seed = settings.flow(seed, number), flow_seed(seed, number)
        run = run_block(flow, settings.strategy, settings.ground, settings.crane, own_seed, on_event=on_event)
        totals = run.totals
        overflow = 100 * totals.overflow / len(flow.arrivals)
        return FlowResult(
            totals.ship_seconds_each, totals.gate_seconds_each, totals.rehandles, overflow, 100 * run.peak_fill
        )

    return tuple(map(result, numbers))


@dataclass(frozen=True)
class BlockRow:
    """Flows 1, 2, ... of a seed. They are few, so each is kept, and any two rows can be compared flow by flow."""

    settings: BlockSettings
    seed: int
    flows: tuple[FlowResult, ...] = ()

    def values(self, measure: str) -> list[float]:
        return [getattr(flow, measure) for flow in self.flows]

    def __getitem__(self, measure: str) -> Estimate:
        return _estimate(self.values(measure))

    def minus(self, other: "BlockRow", measure: str) -> Estimate:
        return _estimate([a - b for a, b in zip(self.values(measure), other.values(measure), strict=True)])

    def example_number(self, share: float) -> int:
        """The flow at this share of the way from the best to the worst, by overflow and then by ship seconds."""
        ranked = sorted(enumerate(self.flows, 1), key=lambda entry: (entry[1].overflow_percent, entry[1].ship_seconds))
        return ranked[int(share * (len(ranked) - 1))][0]

    def as_dict(self) -> dict[str, Any]:
        settings = self.settings
        document = {"strategy": settings.strategy, "block": str(settings.ground), "slots": settings.ground.slots}
        document |= {f"crane_{name}": seconds for name, seconds in asdict(settings.crane).items()}
        document |= {"weeks": settings.weeks, "seed": self.seed, "flows": len(self.flows)}
        document |= {name: self[name].mean for name in FlowResult._fields}
        return document | {f"{name}_ci95": self[name].ci95 for name in FlowResult._fields}


def _estimate(values: Sequence[float]) -> Estimate:
    mean = fsum(values) / len(values)
    return Estimate(mean, Estimate.from_sums(len(values), 0, fsum((value - mean) ** 2 for value in values)).ci95)
