"""A yard's work order: lines that a driver can follow, and a document from which other programs can replay the runs."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

from yardcore.base.version import __version__
from yardcore.block.flow import SetAside
from yardcore.block.history import Step
from yardcore.inputs.lists.cases import in_full
from yardcore.inputs.lists.omissions import as_records
from yardcore.inputs.yard_request import YardRequest
from yardcore.model.moves import Kind
from yardcore.reports.inventory import move_positions
from yardcore.reports.money import NO_COSTS, Costs
from yardcore.reports.yard_runs import run_cost
from yardcore.studies.block_order import MoveLines, set_aside_records, weight_cell
from yardcore.yard.quay import Berthing
from yardcore.yard.run import Served, YardRun
from yardcore.yard.site import BlockPlan, Site
from yardcore.yard.traffic import SHIPS, Traffic

FORMAT = 1
MOVE_HEADINGS = (
    *("crane", "move", "start", "end", "container", "from", "to", "instruction"),
    *("kind", "vessel", "port", "length", "weight_kg"),
)
TRUCK = "truck"
INSTRUCTIONS = {
    Kind.PLACE: "Take it from {source} and stack it at {target}.",
    Kind.FIRST: "Move it from {source} to {target}, to clear a place for an arriving container.",
    Kind.PARK: "Set it aside from {source} to {target} for a moment.",
    Kind.RETURN: "Put it back from {source} to {target}.",
    Kind.LATER: "Move it from {source} to {target}, to tidy the bay.",
    Kind.REMARSHAL: "Move it from {source} to {target}, to save time later.",
    Kind.REHANDLE: "Move it out of the way, from {source} to {target}.",
    Kind.LOAD: "Lift it from {source} and send it to {target}.",
    Kind.DELIVER: "Lift it from {source} onto its truck.",
}


@dataclass(frozen=True)
class YardOrder(MoveLines):
    move_headings = ("strategy", *MOVE_HEADINGS)

    request: YardRequest
    runs: Sequence[YardRun]
    why: bool = False  # with each move's reason
    costs: Costs = NO_COSTS

    def _set_aside(self, run: YardRun) -> Sequence[SetAside]:
        return run.set_aside

    def _move_lines(self, run: YardRun) -> Iterator[tuple[Any, ...]]:
        for plan, step, _, vessel in _moves(run):
            yield (run.strategy, *move_line(plan, step, vessel), *([step.move.reason] if self.why else []))

    def as_dict(self) -> dict[str, Any]:
        """For `json_pieces`: the long lists are generators."""
        request, traffic = self.request, self.request.traffic
        return {
            "format": FORMAT,
            "version": __version__,
            "flow": request.title,
            "seed": request.seed,
            "lmf": request.lmf,
            "lml": request.lml,
            "site": site_record(request.site),
            "start": iso_time(traffic.start),
            "notice_seconds": traffic.surprises.notice.total_seconds(),
            "calls": _calls(traffic),
            "bookings": _bookings(traffic),
            "left_out": as_records(request.left_out),
            "understood": request.understood,
            "warnings": list(map(in_full, request.warnings)),
            **({"costs": self.costs.as_dict()} if self.costs else {}),
            "runs": (self._run(run) for run in self.runs),
        }

    def _run(self, run: YardRun) -> dict[str, Any]:
        calls = run.traffic.calls
        return {
            "strategy": run.strategy,
            **run.totals._asdict(),
            **({"cost": round(run_cost(run, self.costs), 2)} if self.costs else {}),
            "notes": list(run.notes),
            "ships": [_berthing(one) for one in run.berthings if one.call.kind in SHIPS],
            "trains_and_barges": [_berthing(one) for one in run.berthings if one.call.kind not in SHIPS],
            "cranes": [
                {
                    "block": plan.name,
                    "seconds": use.seconds,
                    "busy_share": round(use.share, 4),
                    "worst_hour": iso_time(use.worst_hour),
                    "worst_hour_share": round(use.worst_share, 4),
                }
                for plan, use in zip(run.site.blocks, run.cranes, strict=True)
            ],
            "news": [
                {"time": iso_time(news.time), "kind": news.kind, "vessel": calls[news.call].vessel, "text": news.text}
                for news in run.news
            ],
            "overflow_containers": [arrival.box.name for arrival in run.overflow],
            "overflow_times": [iso_time(arrival.time) for arrival in run.overflow],
            "set_aside_containers": set_aside_records(run.set_aside),
            "moves": (self._move(*entry) for entry in _moves(run)),
        }

    def _move(self, plan: BlockPlan, step: Step, served: Served | None, vessel: str | None) -> dict[str, Any]:
        return {
            **move_record(plan, step),
            "vessel": vessel,
            "waiting_since": iso_time(served.since) if served else None,
            **({"why": step.move.reason} if self.why else {}),
        }


def move_line(plan: BlockPlan, step: Step, vessel: str | None = None) -> tuple[Any, ...]:
    """In the order of `MOVE_HEADINGS`. The vessel is the one that brings or takes the container in this move."""
    move, lot = step.move, step.move.box.lot
    source, target = move_positions(plan, step)
    instruction = INSTRUCTIONS[move.kind].format(source=source or vessel or "the truck", target=target or vessel)
    return (
        *(plan.name, step.number, step.time.isoformat(" ", "seconds"), step.end.isoformat(" ", "seconds")),
        *(move.box.name, source or vessel or TRUCK, target or vessel or TRUCK, instruction),
        *(move.kind.value, lot.vessel, lot.port, lot.length, weight_cell(move.box.weight)),
    )


def move_record(plan: BlockPlan, step: Step) -> dict[str, Any]:
    move, (source, target) = step.move, move_positions(plan, step)
    return {
        "kind": move.kind.value,
        "container": move.box.name,
        "block": plan.name,
        "from": move.source,
        "to": move.target,
        "start": iso_time(step.time),
        "end": iso_time(step.end),
        "from_tier": step.tiers[0],
        "to_tier": step.tiers[1],
        "from_position": source,
        "to_position": target,
    }


def _moves(run: YardRun) -> Iterator[tuple[BlockPlan, Step, Served | None, str | None]]:
    """Each move with its block, the truck or tractor that it serves, and the vessel that brings or takes it."""
    all_served = iter(run.served)  # in the order of their moves
    for block, step in run.moves:
        kind = step.move.kind
        served = next(all_served) if kind in (Kind.PLACE, Kind.DELIVER) else None
        vessel = step.move.box.lot.vessel if kind is Kind.LOAD else None
        if served and served.call is not None:
            vessel = run.traffic.calls[served.call].vessel
        yield run.site.blocks[block], step, served, vessel


def iso_time(time: datetime | None) -> str | None:
    return time.isoformat(timespec="milliseconds") if time else None


def site_record(site: Site) -> dict[str, Any]:
    blocks = [
        {"name": plan.name, "size": str(plan.ground), "zones": [zone._asdict() for zone in plan.zones]}
        for plan in site.blocks
    ]
    return {
        "blocks": blocks,
        "crane": asdict(site.crane),
        "tractors": site.tractors,
        "deep_sea_pace": site.deep_sea_pace,
        "other_pace": site.other_pace,
        "tower": site.tower,
        "patience": site.patience,
    }


def _calls(traffic: Traffic) -> list[dict[str, Any]]:
    true_times = traffic.surprises.true_times
    return [
        {
            "vessel": call.vessel,
            "kind": call.kind,
            "service": call.service,
            "ports": call.ports,
            "planned": iso_time(call.time),
            "time": iso_time(true_times.get(call.vessel, call.time)),
        }
        for call in traffic.calls
    ]


def _bookings(traffic: Traffic) -> Iterator[dict[str, Any]]:
    surprises = traffic.surprises
    for number, booking in enumerate(traffic.bookings):
        true_group, true_weight = surprises.true_weights.get(number, (booking.group, booking.weight))
        yield {
            "container": booking.name,
            "arrival": iso_time(booking.arrival),
            "came_by": booking.came_by,
            "vessel": booking.vessel,
            "pickup": iso_time(booking.pickup),
            "port": booking.port,
            "length": booking.length,
            "cargo": booking.cargo,
            "group": booking.group,
            "weight_kg": weight_cell(booking.weight),
            "true_group": true_group,
            "true_weight_kg": weight_cell(true_weight),
            "rolled": number in surprises.rolled,
            "position": booking.position,
        }


def _berthing(berthing: Berthing) -> dict[str, Any]:
    return {
        "vessel": berthing.call.vessel,
        "kind": berthing.call.kind,
        "planned": iso_time(berthing.planned),
        "start": iso_time(berthing.call.time),
        "end": iso_time(berthing.end),
        "discharged": len(berthing.ashore),
        "loaded": len(berthing.aboard),
        "stay_seconds": berthing.stay_seconds,
        "delay_seconds": berthing.delay_seconds,
    }
