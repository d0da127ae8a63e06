"""The work order of a plan for tidying, as lines for a driver and as a document."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from yardcore.base.version import __version__
from yardcore.reports.tidying import TidyReport
from yardcore.studies.yard_check import inventory_record, loading_record
from yardcore.studies.yard_order import MOVE_HEADINGS, move_line, move_record

FORMAT = 1


@dataclass(frozen=True)
class TidyOrder:
    tidying: TidyReport

    @property
    def headings(self) -> tuple[str, ...]:
        return (*MOVE_HEADINGS, "still_in_the_way", *(["why"] if self.tidying.why else []))

    def lines(self) -> Iterator[tuple[Any, ...]]:
        plan, blocks = self.tidying.plan, self.tidying.inventory.site.blocks
        for (block, step), left in zip(plan.moves, plan.in_the_way[1:], strict=True):
            yield (*move_line(blocks[block], step), left, *([step.move.reason] if self.tidying.why else []))

    def as_dict(self) -> dict[str, Any]:
        tidying, plan, costs = self.tidying, self.tidying.plan, self.tidying.costs
        return {
            "format": FORMAT,
            "version": __version__,
            "in_the_way_before": plan.in_the_way_before,
            "in_the_way_after": plan.in_the_way_after,
            "seconds": round(plan.seconds, 3),
            "budget_seconds": tidying.budget,
            "each_crane": tidying.each_crane,
            "for": [plan.traffic.calls[call].vessel for call in plan.calls],
            **({"net_saving": round(tidying.net_saving, 2)} if costs else {}),
            "half_hours": [stage._asdict() for stage in tidying.stages],
            "ships": [
                {"vessel": old.call.vessel, "before": loading_record(old, costs), "after": loading_record(new, costs)}
                for old, new in tidying.ships
            ],
            **inventory_record(tidying.inventory, costs),
            "moves": self._moves(),
        }

    def _moves(self) -> Iterator[dict[str, Any]]:
        plan, blocks = self.tidying.plan, self.tidying.inventory.site.blocks
        for (block, step), left in zip(plan.moves, plan.in_the_way[1:], strict=True):
            why = {"why": step.move.reason} if self.tidying.why else {}
            yield {**move_record(blocks[block], step), "still_in_the_way": left, **why}
