"""`yardcraft block`."""

import shlex
from typing import TYPE_CHECKING, Annotated

import typer

from tui.cli.options import BLOCK_GROUPS, with_fields
from tui.cli.order_output import OrderOutput, with_order_output
from tui.cli.output import progress_line, results_only, say, say_paragraph, say_table, warn_all
from tui.launch import open_app
from yardcore import YardError
from yardcore.base.disk import named
from yardcore.base.spelling import option
from yardcore.inputs.fields import BLOCK_FIELDS, BLOCK_LIST_FIELDS, FIELDS, Typed

if TYPE_CHECKING:
    from yardcore.block.run import BlockRun
    from yardcore.inputs.block_request import BlockRequest
    from yardcore.studies.block_order import BlockOrder


@with_fields(*BLOCK_FIELDS, *BLOCK_LIST_FIELDS[1:], lists=["strategy"], **BLOCK_GROUPS)
@with_order_output
def block(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE...]", help="A list with arrival times and vessels, or a ConFlowGen folder."),
    ] = None,
    *,
    typed: Typed,
    order_output: OrderOutput,
    watch: Annotated[bool, typer.Option("--watch", help="See the block from above, in the app.")] = False,
    why: Annotated[bool, typer.Option("--why", help="Give each move of the work order its reason.")] = False,
) -> None:
    """Run a whole block: weeks of arrivals, several ships, and the crane's time.

    Compares strategies on one flow. With no file, the flow is made up from the seed.

    Example: yardcraft block --block 40x6x5 --strategy random,segregate,planner
    """
    if watch and order_output.wants_data:
        raise YardError("--watch opens the app, so it does not go with --out, --csv or --json.")
    if why and not order_output.wants_data:
        raise YardError("--why adds to the work order, so it needs --out, --csv or --json.")
    request = _request(files or [], typed)
    if watch:
        open_app("watch", {}, block=request)
        return

    from yardcore.studies.block_order import BlockOrder

    order_output.check_file()
    with results_only():
        warn_all(request.notes)
        runs = [_run(request, strategy, files or [], typed) for strategy in request.strategies]
        _deliver(BlockOrder(request, runs, why), order_output)


def _request(files: list[str], typed: Typed) -> "BlockRequest":
    from yardcore.inputs.block_request import BlockRequest

    if not files:
        return BlockRequest.read(typed)
    from yardcore.inputs.lists.reading import manifest_text

    return BlockRequest.read({**typed, "manifest": manifest_text(files)})


def _run(request: "BlockRequest", strategy: str, files: list[str], typed: Typed) -> "BlockRun":
    from yardcore.block.engine import StrategyError

    try:
        with progress_line(f"Running {strategy} on {request.flow.containers:,} containers."):
            return request.run(strategy)
    except StrategyError as error:
        words = ["yardcraft", "block", *files]
        for name, text in {**typed, "strategy": strategy}.items():
            words += [option(name)] if FIELDS[name].switch else [option(name), text]
        raise YardError(f"{error} To see it happen: {shlex.join(words)} --watch") from error


def _deliver(order: "BlockOrder", order_output: OrderOutput) -> None:
    from yardcore.reports.block_runs import flow_line, run_line

    order_output.send(order)
    if order_output.csv:
        warn_all([flow_line(order.request.flow), *map(run_line, order.runs)])
    elif not order_output.json:
        _print_tables(order)
        if order_output.out:
            what = "The work order of each strategy" if len(order.runs) > 1 else "The work order"
            say_paragraph(f"{what} is in {named(order_output.out)}.")


def _print_tables(order: "BlockOrder") -> None:
    """The summary comes last, so that it stays on the screen."""
    from yardcore.reports.block_runs import LEGEND, comparisons, flow_line, strategy_table, vessel_table

    request = order.request
    for run in order.runs:
        say(f"{run.strategy}, by vessel:")
        say_table(vessel_table(run))
        say()
    say_paragraph(f"{request.title}, in a block of {request.ground}: {flow_line(request.flow)}")
    say()
    say_table(strategy_table(order.runs))
    say()
    say_paragraph(LEGEND)
    if sentences := comparisons(order.runs):
        say()
        say_paragraph(" ".join(sentences))
