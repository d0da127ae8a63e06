"""`yardcraft yard check` and `yardcraft yard tidy`, which start from a yard as it stands."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tui.cli.costs import with_costs
from tui.cli.options import BLOCK_GROUPS, flags_of, with_fields
from tui.cli.orders import ReportOutput, Why, with_files, with_report_output
from tui.cli.output import progress_line, results_only, say, say_pages, say_paragraph, warn, warn_all
from tui.launch import open_app
from yardcore.inputs.fields import INVENTORY_FIELDS, Typed
from yardcore.reports.money import Costs
from yardcore.reports.table import Page

if TYPE_CHECKING:
    from yardcore.inputs.inventory.inventory import Inventory
    from yardcore.reports.report import Report

MOST_LINES_PRINTED = 10  # of each table or list
_FILES = "An inventory, which is a container list with positions; or the word example."
_CHECK_OUT = "Write the report as .html or .md, all of the answer as .json, or the containers in the way as .csv."
_BUDGET = "The crane time to spend, all cranes together, such as 2h, 90m or 1h30."
_SHIP = "Work for this ship alone. Default: the coming ships in turn."
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILES)]
with_inventory_fields = with_fields(
    *(name for name in INVENTORY_FIELDS if name != "manifest"), block="as the file shows", **BLOCK_GROUPS
)


@dataclass(frozen=True)
class CheckOutput(ReportOutput):
    out: Annotated[Path | None, typer.Option(metavar="FILE", help=_CHECK_OUT)] = None
    csv: Annotated[bool, typer.Option("--csv", help="Print the containers in the way as CSV.")] = False


@with_inventory_fields
@flags_of(CheckOutput, "output")
@with_costs
def check(
    files: Files,
    *,
    output: CheckOutput,
    costs: Costs,
    watch: Annotated[bool, typer.Option("--watch", help="See the yard in the app, with those marked.")] = False,
    typed: Typed,
) -> None:
    """Say what is in each ship's way, and what loading it will cost.

    Reads the yard as it stands from an inventory, and names the file's errors with their rows.

    Example: yardcraft yard check example
    """
    from yardcore.reports.inventory import CheckReport
    from yardcore.studies.yard_check import YardCheck

    output.check_flags(watch=watch, why=False)
    inventory = _read(files, typed)
    if watch:
        open_app("watch", {}, standing=inventory)
        return
    output.check_file()
    with results_only():
        answer = YardCheck.of(inventory, costs)
        _deliver(inventory, answer, CheckReport(inventory, answer.ships, costs).report, output, "The answer")


@with_inventory_fields
@with_report_output
@with_costs
def tidy(
    files: Files,
    *,
    budget: Annotated[str, typer.Option(metavar="TIME", help=_BUDGET)] = "2h",
    ship: Annotated[str | None, typer.Option(metavar="NAME", help=_SHIP)] = None,
    each_crane: Annotated[bool, typer.Option("--each-crane", help="Give the whole budget to every crane.")] = False,
    output: ReportOutput,
    why: Why = False,
    costs: Costs,
    watch: Annotated[bool, typer.Option("--watch", help="Step through the moves in the app.")] = False,
    typed: Typed,
) -> None:
    """Plan the housekeeping that spares the ships most, within a crane time.

    Reads the yard as it stands from an inventory. The best work comes first, so that a driver can stop early.

    Example: yardcraft yard tidy example --budget 90m --out tonight.csv
    """
    from yardcore.inputs.tidy_request import read_budget, read_ship
    from yardcore.reports.tidying import TidyReport
    from yardcore.studies.tidy_order import TidyOrder
    from yardcore.yard.tidy import plan_tidying

    output.check_flags(watch=watch, why=why and not output.writes_report)
    seconds, inventory = read_budget(budget), _read(files, typed)
    vessel = read_ship(ship, inventory.traffic) if ship else None
    output.check_file()
    with progress_line("Planning the moves."):
        plan = plan_tidying(
            inventory.traffic,
            inventory.site,
            seconds,
            ship=vessel,
            each_crane=each_crane,
            closed_bays=inventory.doubtful_bays,
        )
    if watch:
        open_app("watch", {}, standing=inventory, tidying=plan)
        return
    with results_only():
        tidying = TidyReport(inventory, plan, seconds, each_crane, costs, why)
        _deliver(inventory, TidyOrder(tidying), tidying.report, output, "The work order")
        if plan.moves and not (output.csv or output.json):
            say()
            say_paragraph(f"Result: {tidying.result()}")


def _read(files: list[str], typed: Typed) -> "Inventory":
    from yardcore.inputs.inventory_request import read_inventory_request

    if files == ["example"] and not Path("example").exists():  # the plain example list has no positions
        files = ["example-inventory"]
    return read_inventory_request(with_files(typed, files))


def _deliver(
    inventory: "Inventory", data: Any, make_report: Callable[..., "Report"], output: ReportOutput, what: str
) -> None:
    """`make_report` may be given the most lines to list. `what` names the data, for a message."""
    from yardcore.inputs.block_request import notes_of
    from yardcore.reports.inventory import problem_lines

    output.send_with_report(data, make_report)
    report = make_report(MOST_LINES_PRINTED)
    warn_all(notes_of(inventory.understood, inventory.warnings))
    if output.csv or output.json:
        warn_all(report.verdict if output.csv else [])
        warn_all([*problem_lines(inventory, MOST_LINES_PRINTED), *report.left_out])
        return
    if sys.stderr.isatty():
        warn("")  # sets the verdict apart from the notes
    pages = [
        Page("Verdict", "\n".join(report.verdict)),
        *report.pages,
        *(() if output.out else report.appendix),
        Page("Left out", "\n".join(report.left_out)),
        Page("Assumptions", "\n".join(report.assumptions)),
    ]
    say_pages(page for page in pages if page.text)
    output.say_where(what)
