"""`yardcraft yard study`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from tui.cli.options import RunFlags, with_block_run_flags, with_fields
from yardcore import YardError
from yardcore.inputs.fields import FIELDS, Typed
from yardcore.studies.request import TRADE_OFF, YARD

_TRADE_OFF = "Plot ship delay against truck turn, for park with LMF 0 to 10 and for planner. Other flags adjust it."
_PER_FLOW = "Export every flow's figures as CSV."
_DEFAULTS_SHOWN = YARD.defaults | {"blocks": FIELDS["blocks"].default}


@with_fields(*YARD.fields, lists=YARD.lists, **_DEFAULTS_SHOWN)
@with_block_run_flags
def study(
    files: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
    *,
    trade_off: Annotated[bool, typer.Option("--trade-off", help=_TRADE_OFF)] = False,
    typed: Typed,
    per_flow: Annotated[Path | None, typer.Option(metavar="FILE", help=_PER_FLOW)] = None,
    flags: RunFlags,
) -> None:
    """Compare strategies and yards over many made-up flows.

    Settings take lists. Every combination gets a row, on the same flows with the same surprises. A plus joins the
    blocks of one yard, as in 40x6x5+24x6x5.

    Example: yardcraft yard study --blocks 2,3 --late 0%,33% --flows 10
    """
    if files:
        raise YardError("A study of the yard makes up its flows, and reads no file. `yardcraft yard run` takes yours.")
    request = YARD.read({**TRADE_OFF, **typed} if trade_off else typed)
    from tui.cli.run_study import run_study  # here, so that the app's first frame does not wait for it

    run_study(request, replace(flags, per_bay=per_flow))
