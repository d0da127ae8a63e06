"""`yardcraft yard study`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from tui.cli.costs import with_costs
from tui.cli.options import BLOCK_GROUPS, RunFlags, with_block_run_flags, with_fields
from tui.cli.orders import with_files
from yardcore.inputs.fields import FIELDS, Typed
from yardcore.reports.money import Costs
from yardcore.studies.request import PACKED_FIELDS, TRADE_OFF, YARD

_TRADE_OFF = "Plot ship delay against truck turn, for park with LMF 0 to 10 and for planner. Other flags adjust it."
_FILES = "A list or a ConFlowGen folder, to shuffle. Without one, the flows are made up."
_FLAGS = [name for name in (*YARD.fields, *YARD.manifest_fields) if name not in (*PACKED_FIELDS, "manifest")]
_PER_FLOW = "Export every flow's figures as CSV."
_DEFAULTS_SHOWN = YARD.defaults | BLOCK_GROUPS | {"blocks": FIELDS["blocks"].default}


@with_fields(*_FLAGS, lists=YARD.lists, **_DEFAULTS_SHOWN)
@with_block_run_flags
@with_costs
def study(
    files: Annotated[list[str] | None, typer.Argument(metavar="[FILE...]", help=_FILES)] = None,
    *,
    trade_off: Annotated[bool, typer.Option("--trade-off", help=_TRADE_OFF)] = False,
    typed: Typed,
    per_flow: Annotated[Path | None, typer.Option(metavar="FILE", help=_PER_FLOW)] = None,
    flags: RunFlags,
    costs: Costs,
) -> None:
    """Compare strategies and yards over many flows.

    Settings take lists. Every combination gets a row, on the same flows with the same surprises. A plus joins the
    blocks of one yard, as in 40x6x5+24x6x5.

    Example: yardcraft yard study --blocks 2,3 --late 0%,33% --flows 10
    """
    typed = with_files(typed, files or [])
    request = YARD.read({**TRADE_OFF, **typed} if trade_off else typed)
    from tui.cli.run_study import run_study  # here, so that the app's first frame does not wait for it

    run_study(request, replace(flags, per_bay=per_flow), costs=costs)
