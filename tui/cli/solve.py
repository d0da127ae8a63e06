"""`yardcraft solve`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from tui.cli.options import Force, Json, with_fields
from tui.cli.output import say_json, say_sections
from tui.launch import open_app
from yardcore import YardError
from yardcore.base.words import printable
from yardcore.inputs.fields import LAYOUT_FIELDS, Typed, read
from yardcore.solver import TASKS

Check = Annotated[
    str | None,
    typer.Option(metavar="PLAN", help="Replay a plan: our JSON or pairs of stacks, in a file or typed, as '1 3, 2 1'."),
]
CountFrom = Annotated[
    int | None,
    typer.Option(min=0, max=1, metavar="0|1", help="What that plan calls the first stack. Default: 0 if it has one."),
]
Out = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Export the table as .csv or .md. Repeatable.")]
PerBay = Annotated[Path | None, typer.Option(metavar="FILE", help="Export every bay's figures as CSV.")]


@with_fields(*LAYOUT_FIELDS, number="every bay")
def solve(
    files: Annotated[list[Path], typer.Argument(help="Bay layouts, or folders of them; or the word example.")],
    typed: Typed,
    check: Check = None,
    count_from: CountFrom = None,
    watch: Annotated[bool, typer.Option("--watch", help="Play the plan back in the app.")] = False,
    play: Annotated[bool, typer.Option("--play", help="Try it yourself, against the solver's par.")] = False,
    out: Out = None,
    per_bay: PerBay = None,
    force: Force = False,
    json: Json = False,
) -> None:
    """Find the fewest moves that sort or empty a filled bay.

    Reads the layouts of other solvers, and our own. Several bays give a table by group. Ctrl+C gives the best plan
    so far, or the table of the bays that are done. With --check, the status is 1 if the plan is illegal or unfinished.

    Example: yardcraft solve example --task remarshal --spare 1
    """
    from yardcore.inputs.solve_request import Request, Terms

    if [watch, play, json].count(True) > 1:
        raise YardError("Give only one of --watch, --play and --json.")
    if check and (watch or play):
        raise YardError("Give only one of --watch, --play and --check.")
    if count_from is not None and not check:
        raise YardError("--count-from is about a plan from elsewhere: add --check PLAN.")
    wants_table = len(files) > 1 or os.path.isdir(files[0]) or bool(out or per_bay)
    if wants_table and (check or watch or play):
        flag = "--check" if check else "--watch" if watch else "--play"
        raise YardError(f"{flag} takes one bay: not several files, a folder, --out or --per-bay.")
    if check:
        _check(files[0], typed, check, count_from, json)
    elif watch or play:
        open_app("play" if play else "watch", {}, layout=Request.read(files[0], typed))
    else:
        from tui.cli.solving import solve_many, solve_one
        from yardcore.inputs.solving.bay_set import BaySet

        terms = Terms.read(typed)
        bays = BaySet.read(files, terms, read(typed, "tiers"), read(typed, "spare", 0), read(typed, "number"))
        if bays.has_several_in_a_file or wants_table:
            solve_many(bays, out or [], per_bay, force=force, json=json)
        else:
            solve_one(bays.entries[0].request, json)


def _check(file: Path, typed: Typed, source: str, count_from: int | None, json: bool) -> None:
    from yardcore.inputs.solve_request import Request, Terms, typed_layout
    from yardcore.inputs.solving.plan_check import PlanCheck
    from yardcore.inputs.solving.plan_file import read_plan

    layout = typed_layout(file, typed)
    plan = read_plan(source, layout.name)
    if plan.claims.get("task") in TASKS:
        typed = {"task": plan.claims["task"], **typed}
    check = PlanCheck.of(Request(layout, Terms.read(typed)), plan, count_from)
    if json:
        say_json(check.as_dict())
    else:
        verdict = " ".join([check.verdict(), *check.notes()])
        say_sections(f"{printable(layout.name)}: {layout}. {check.reading()}", verdict)
    if not check.replayed.complete:
        raise typer.Exit(1)
