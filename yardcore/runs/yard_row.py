"""What one strategy did in one working yard, over many flows."""

from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Any, NamedTuple

from yardcore.model.plugins import Plugins
from yardcore.runs.flow_row import FlowRow, OnEvent, flow_seed
from yardcore.yard.registry import OWN_YARD_STRATEGIES
from yardcore.yard.site import Site
from yardcore.yard.traffic import Traffic


class YardResult(NamedTuple):
    """The figures of one whole flow."""

    ship_delay_seconds: float
    truck_mean_seconds: float
    truck_p95_seconds: float
    crane_seconds: float
    rehandles: int
    preprocessing: int
    overflow: int
    set_aside: int
    containers: int
    late_ships: int
    rolled_bookings: int
    wrong_weights: int


@dataclass(frozen=True)
class Conditions:
    """A yard, and what comes to it: all that the strategies of one comparison share."""

    site: Site
    weeks: int | None  # of made-up traffic; None if `packed` is given
    notice_hours: float
    volume: float
    late: float
    late_hours: float
    rolled: float
    misdeclared: float
    packed: str = field(default="", compare=False, repr=False)  # a terminal's own traffic, from `pack_traffic`

    def traffic(self, seed: int, number: int) -> Traffic:
        from yardcore.runs.yard_resampling import reshuffled, unpack_traffic
        from yardcore.yard.made_up import made_up_traffic
        from yardcore.yard.surprises import with_surprises

        own_seed = flow_seed(seed, number)
        if self.weeks:
            plain = made_up_traffic(own_seed, self.weeks, self.volume)
        else:
            plain = reshuffled(unpack_traffic(self.packed), own_seed)
        plain = replace(plain, surprises=replace(plain.surprises, notice=timedelta(hours=self.notice_hours)))
        return with_surprises(plain, own_seed, self.late, self.late_hours, self.rolled, self.misdeclared)


@dataclass(frozen=True)
class YardSettings:
    conditions: Conditions
    strategy: str
    lmf: int | None = None  # only `park` has these two
    lml: int | None = None

    @property
    def plugins(self) -> Plugins:
        return OWN_YARD_STRATEGIES

    def result(self, seed: int, number: int, on_event: OnEvent) -> YardResult:
        from yardcore.yard.engine import run_yard

        run = run_yard(
            self.conditions.traffic(seed, number),
            self.strategy,
            self.conditions.site,
            flow_seed(seed, number),
            lmf=self.lmf or 0,
            lml=self.lml or 0,
            on_progress=(lambda _: on_event()) if on_event else None,
        )
        surprises = run.traffic.surprises
        return YardResult(
            **{name: figure for name, figure in run.totals._asdict().items() if name in YardResult._fields},
            late_ships=sum(surprises.true_times.get(call.vessel, call.time) > call.time for call in run.traffic.calls),
            rolled_bookings=len(surprises.rolled),
            wrong_weights=len(surprises.true_weights),
        )

    def as_dict(self) -> dict[str, Any]:
        conditions, sizes = self.conditions, [str(block.ground) for block in self.conditions.site.blocks]
        return {
            "blocks": len(sizes),
            "block": sizes[0] if len(set(sizes)) == 1 else "+".join(sizes),
            "weeks": conditions.weeks,
            "volume": conditions.volume,
            "late": conditions.late,
            "late_hours": conditions.late_hours,
            "rolled": conditions.rolled,
            "misdeclared": conditions.misdeclared,
            "strategy": self.strategy,
            "lmf": self.lmf,
            "lml": self.lml,
        }


class YardRow(FlowRow[YardSettings]):
    @property
    def overflows(self) -> bool:
        """Then it did less work than a row that found a place for every container."""
        return any(self.values("overflow"))

    def example_number(self, share: float) -> int:
        """The flow at this share of the way from the best to the worst, by overflow and then by ship delay."""
        return self.number_at(share, ("overflow", "ship_delay_seconds"))

    def as_dict(self) -> dict[str, Any]:
        return self.settings.as_dict() | {"overflows": self.overflows} | self.summary(YardResult._fields)

    def flow_records(self) -> list[dict[str, Any]]:
        """With `flow_seed`, `yard run` repeats a single made-up flow."""
        settings = self.settings.as_dict() | {"seed": self.seed}
        return [
            settings | {"number": number, "flow_seed": flow_seed(self.seed, number)} | flow._asdict()
            for number, flow in enumerate(self.flows, 1)
        ]
