"""`yardcraft plan`."""

from typing import TYPE_CHECKING, Annotated

import typer

from tui.cli.options import with_fields
from tui.cli.order_output import OrderOutput, with_order_output
from tui.cli.output import progress_line, say, say_paragraph, say_table, warn_all
from yardcore.base.disk import named
from yardcore.base.words import shortened
from yardcore.inputs.fields import FACTORS, MANIFEST_FIELDS, Typed, read
from yardcore.reports.table import Column, Table
from yardcore.runs.progress import Progress

if TYPE_CHECKING:
    from yardcore.studies.work_order import WorkOrder


@with_fields(
    *FACTORS, "seed", *MANIFEST_FIELDS[1:], containers="the capacity, in each bay", nci="one for each weight, up to 999"
)
@with_order_output
def plan(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE...",
            help="A list in CSV, TSV, xlsx or EDIFACT files; a folder; or the word example.",
        ),
    ],
    typed: Typed,
    order_output: OrderOutput,
) -> None:
    """Write a crane work order for a container list.

    Fills as many bays as the list needs, in the order of arrival. Each length, vessel, port and kind of cargo
    gets bays of its own.

    Example: yardcraft plan example --nci 10 --policy planner
    """
    from yardcore.inputs.lists.reading import manifest_text
    from yardcore.inputs.manifest import Manifest
    from yardcore.studies.work_order import WorkOrder

    manifest = Manifest.read({**typed, "manifest": manifest_text(files)})
    order_output.check_file()
    warn_all(manifest.notes())
    with progress_line() as report:
        bays = manifest.bays
        order = WorkOrder.of(
            manifest, read(typed, "seed", 0), lambda n: report and report(Progress(n, bays, n / bays, None))
        )
    order_output.send(order)
    if order_output.csv:
        warn_all([order.summary()])
    elif not order_output.json:
        if not order_output.out:
            say_table(_table(order))
            say()
        say_paragraph(
            order.summary() + (f" The work order is in {named(order_output.out)}." if order_output.out else "")
        )


def _table(order: "WorkOrder") -> Table:
    def column(place: int, heading: str) -> Column:
        if heading in ("container", "vessel", "port", "cargo"):
            return Column(heading.title(), lambda line: shortened(line[place]), numeric=False)
        unit = order.manifest.source.unit
        title = f"Weight {unit}" if heading == "weight" and unit else heading.title()
        return Column(title, lambda line: line[place], numeric=heading != "kind")

    return Table([column(*entry) for entry in enumerate(order.headings)], list(order.lines()))
