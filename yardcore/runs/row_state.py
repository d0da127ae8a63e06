"""Converts a row to JSON and back, with nothing lost."""

from dataclasses import asdict
from math import isfinite
from typing import Any

from yardcore.block.ground import parse_ground
from yardcore.block.moves import Crane
from yardcore.model.registry import OWN_POLICIES
from yardcore.model.settings import Settings
from yardcore.runs.block_row import BlockRow, BlockSettings, FlowResult
from yardcore.runs.row import MEASURES, Row
from yardcore.runs.stats import Histogram, Moments

AnyRow = Row | BlockRow


def row_state(row: AnyRow) -> dict[str, Any]:
    if isinstance(row, BlockRow):
        return _block_state(row)
    return {
        "settings": {name: value for name, value in asdict(row.settings).items() if value is not None},
        "seed": row.seed,
        "histograms": {name: histogram.bays for name, histogram in row.histograms.items()},
        "examples": sorted(row.examples.items()),
        "moments": row.moments,
        "versus": row.versus,
    }


def row_from_state(state: dict[str, Any]) -> AnyRow:
    """Raises ValueError, or the like, if the state is inconsistent."""
    if "block" in state:
        return _block_row(state)
    OWN_POLICIES.mention(state["settings"].get("policy"))
    row = Row(
        Settings(**state["settings"]),
        int(state["seed"]),
        {name: Histogram(tuple(map(int, bays))) for name, bays in state["histograms"].items()},
        {int(total): int(number) for total, number in state["examples"]},
        Moments(*map(int, state["moments"])),
        Moments(*map(int, state["versus"])),
    )
    totals = {total for total, bays in enumerate(row.histograms["total"].bays) if bays}
    if not totals or totals != set(row.examples) or any(sum(row.histograms[m].bays) != row.bays for m in MEASURES):
        raise ValueError("the row's counts disagree")
    return row


def _block_state(row: BlockRow) -> dict[str, Any]:
    return {
        "block": str(row.settings.ground),
        "strategy": row.settings.strategy,
        "crane": asdict(row.settings.crane),
        "weeks": row.settings.weeks,
        "seed": row.seed,
        "flows": [flow._asdict() for flow in row.flows],
    }


def _block_row(state: dict[str, Any]) -> BlockRow:
    ground, crane = parse_ground(str(state["block"])), Crane(**state["crane"])
    flows = tuple(FlowResult(**flow) for flow in state["flows"])
    if not flows or not all(isfinite(value) and 0 <= value < 1e12 for flow in flows for value in flow):
        raise ValueError("the row's figures are impossible")
    return BlockRow(BlockSettings(str(state["strategy"]), ground, crane, state["weeks"]), int(state["seed"]), flows)
