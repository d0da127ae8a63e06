"""What one strategy did in one block, over many flows."""

from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from yardcore.block.flow import Flow
from yardcore.block.ground import Ground
from yardcore.block.moves import Crane
from yardcore.block.registry import OWN_STRATEGIES
from yardcore.model.plugins import Plugins
from yardcore.runs.flow_row import FlowRow, OnEvent, flow_seed


class FlowResult(NamedTuple):
    ship_seconds: float  # for a loaded container
    gate_seconds: float
    rehandles: float
    overflow_percent: float  # of the containers that came to the gate
    peak_fill_percent: float


@dataclass(frozen=True)
class BlockSettings:
    strategy: str
    ground: Ground
    crane: Crane
    weeks: int | None  # of made-up traffic; None if `traffic` is given
    traffic: str = field(default="", compare=False, repr=False)  # a terminal's own, as `resampling.pack` gives it

    @property
    def plugins(self) -> Plugins:
        return OWN_STRATEGIES

    def flow(self, seed: int, number: int) -> Flow:
        from yardcore.block.resampling import resampled, unpack
        from yardcore.block.traffic import made_up_flow

        own_seed = flow_seed(seed, number)
        return made_up_flow(own_seed, self.weeks) if self.weeks else resampled(unpack(self.traffic), own_seed)

    def result(self, seed: int, number: int, on_event: OnEvent) -> FlowResult:
        from yardcore.block.engine import run_block

        flow = self.flow(seed, number)
        run = run_block(flow, self.strategy, self.ground, self.crane, flow_seed(seed, number), on_event=on_event)
        totals = run.totals
        overflow = 100 * totals.overflow / len(flow.arrivals)
        return FlowResult(
            totals.ship_seconds_each, totals.gate_seconds_each, totals.rehandles, overflow, 100 * run.peak_fill
        )


class BlockRow(FlowRow[BlockSettings]):
    def example_number(self, share: float) -> int:
        """The flow at this share of the way from the best to the worst, by overflow and then by ship seconds."""
        return self.number_at(share, ("overflow_percent", "ship_seconds"))

    def as_dict(self) -> dict[str, Any]:
        settings = self.settings
        document = {"strategy": settings.strategy, "block": str(settings.ground), "slots": settings.ground.slots}
        document |= {f"crane_{name}": seconds for name, seconds in asdict(settings.crane).items()}
        return document | {"weeks": settings.weeks} | self.summary(FlowResult._fields)
