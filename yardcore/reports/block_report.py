"""Runs of a block as one report, and what they cost."""

from collections.abc import Sequence

from yardcore.base.words import printable
from yardcore.block.run import BlockRun
from yardcore.inputs.block_request import BlockRequest, notes_of
from yardcore.model.plugins import short_name
from yardcore.reports.block_runs import (
    LEGEND,
    comparisons,
    flow_line,
    run_line,
    strategy_table,
    unstacked_lines,
    vessel_table,
)
from yardcore.reports.figure import Plot, Series
from yardcore.reports.money import Costs
from yardcore.reports.report import Report
from yardcore.reports.table import Page
from yardcore.reports.yard_runs import cost_sentence, crane_assumptions
from yardcore.runs.stats import Estimate


def block_cost(run: BlockRun, costs: Costs) -> float:
    totals = run.totals
    return costs.of(crane_seconds=totals.ship_seconds + totals.gate_seconds, ship_seconds=totals.ship_seconds)


def money_lines(runs: Sequence[BlockRun], costs: Costs) -> list[str]:
    """The cost of each run, and then how it was reckoned."""
    if not costs:
        return []
    amounts = [(printable(short_name(run.strategy)), block_cost(run, costs), len(run.overflow)) for run in runs]
    basis = "A ship's time is priced while the crane works for it."
    return [cost_sentence(amounts, costs), " ".join([basis, *costs.notes()])]


def block_report(request: BlockRequest, runs: Sequence[BlockRun], costs: Costs) -> Report:
    names, money = [short_name(run.strategy) for run in runs], money_lines(runs, costs)
    seconds = [(place, Estimate(run.totals.ship_seconds_each, None)) for place, run in enumerate(runs)]
    plot = Plot("A ship's wait for one container", "Strategy", "Seconds", [Series("ship", seconds)], names)
    setting = f"In a block of {request.ground}: {flow_line(request.flow)}\n{LEGEND}"
    unstacked = unstacked_lines(runs, request.left_out)
    crane = f"{crane_assumptions(request.crane)} Moves take no time on the clock."
    return Report(
        "Block",
        [*(comparisons(runs)[::-1] or map(run_line, runs)), *money[:1]],
        [Page("Strategies", setting, strategy_table(runs), plot)],
        [*notes_of((), request.warnings), *money[1:], crane, *request.understood],
        unstacked,
        subject=request.title,
        appendix=[Page(f"Vessels with {name}", "", vessel_table(run)) for name, run in zip(names, runs, strict=True)],
    )
