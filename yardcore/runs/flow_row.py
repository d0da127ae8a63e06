"""What the studies of a block and of a yard share: a row of many flows, each of which is kept."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import fsum
from typing import Any, Generic, Protocol, TypeVar

from yardcore.base.errors import YardError
from yardcore.block.ground import MAX_FLOWS
from yardcore.model.plugins import Plugins
from yardcore.model.scenario import MAX_SEED
from yardcore.runs.stats import Estimate

OnEvent = Callable[[], object] | None  # called often during a run; to stop the run, raise in it


class FlowSettings(Protocol):
    """All that decides a row, apart from its seed."""

    @property
    def strategy(self) -> str: ...

    @property
    def plugins(self) -> Plugins:
        """Where the strategy is found, if it is a user's own."""

    def result(self, seed: int, number: int, on_event: OnEvent) -> tuple[float, ...]:
        """Runs one of the seed's flows, and gives its figures as a named tuple."""


SettingsT = TypeVar("SettingsT", bound=FlowSettings)


def flow_seed(seed: int, number: int) -> int:
    """Neighbouring seeds share no flow."""
    return (seed * MAX_FLOWS + number) % (MAX_SEED + 1)


def run_flows(settings: FlowSettings, seed: int, numbers: range, on_event: OnEvent = None) -> tuple[Any, ...]:
    if advice := settings.plugins.advice([settings.strategy]):
        raise YardError(advice)
    return tuple(settings.result(seed, number, on_event) for number in numbers)


@dataclass(frozen=True)
class FlowRow(Generic[SettingsT]):
    """Flows 1, 2, ... of a seed. They are few, so each is kept, and any two rows can be compared flow by flow."""

    settings: SettingsT
    seed: int
    flows: tuple[Any, ...] = ()

    def values(self, measure: str) -> list[float]:
        return [getattr(flow, measure) for flow in self.flows]

    def __getitem__(self, measure: str) -> Estimate:
        return _estimate(self.values(measure))

    def minus(self, other: "FlowRow[SettingsT]", measure: str) -> Estimate:
        return _estimate([a - b for a, b in zip(self.values(measure), other.values(measure), strict=True)])

    def number_at(self, share: float, measures: Sequence[str]) -> int:
        """The flow at this share of the way from the lowest to the highest, by these measures in turn."""
        ranked = sorted(enumerate(self.flows, 1), key=lambda entry: [getattr(entry[1], name) for name in measures])
        return ranked[int(share * (len(ranked) - 1))][0]

    def summary(self, measures: Sequence[str]) -> dict[str, Any]:
        """The seed, the number of flows, the means, and then their intervals."""
        means = {name: self[name].mean for name in measures}
        intervals = {f"{name}_ci95": self[name].ci95 for name in measures}
        return {"seed": self.seed, "flows": len(self.flows), **means, **intervals}


def _estimate(values: Sequence[float]) -> Estimate:
    mean = fsum(values) / len(values)
    return Estimate(mean, Estimate.from_sums(len(values), 0, fsum((value - mean) ** 2 for value in values)).ci95)
