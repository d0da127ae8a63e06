"""`yardcraft solve` on many bays: the run, its table and its exports."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import fmean
from typing import Any

import typer

from tui.cli.interrupting import INTERRUPTED, until_interrupted
from tui.cli.output import outlasting_stdout, progress_line, say, say_json, say_paragraph, say_table, warn_all
from yardcore import Plan, YardError
from yardcore.base.disk import check_distinct, check_writable, named, replacing
from yardcore.base.spreadsheet import write_csv
from yardcore.base.words import plural
from yardcore.inputs.solving.bay_set import BaySet
from yardcore.reports.solved import Solved
from yardcore.runs.progress import Progress

_MOST_NOTES = 8


def solve_many(bays: BaySet, out: Sequence[Path], per_bay: Path | None, *, force: bool, json: bool) -> None:
    _check_outputs(out, per_bay, force)
    warn_all(bays.notes[:_MOST_NOTES])
    if (more := len(bays.notes) - _MOST_NOTES) > 0:
        warn_all([f"And {plural(more, 'more note')}, which --json includes."])
    solved = Solved(bays, _run(bays))
    if not solved.plans:
        raise typer.Exit(INTERRUPTED)
    with outlasting_stdout():
        if json:
            warn_all(solved.cautions())
        else:
            _show(solved)
        try:
            _export(solved, out, per_bay)
        finally:
            if json:
                say_json(solved.as_dict())
    if solved.not_run:
        raise typer.Exit(INTERRUPTED)


def _check_outputs(out: Sequence[Path], per_bay: Path | None, force: bool) -> None:
    endings = dict.fromkeys(out, (".csv", ".md")) | ({per_bay: (".csv",)} if per_bay else {})
    check_distinct([*out, *filter(None, [per_bay])])
    for path, allowed in endings.items():
        if path.suffix.lower() not in allowed:
            raise YardError(f"{named(path)} must end in {' or '.join(allowed)}.")
        check_writable(path, force=force)


def _run(bays: BaySet) -> list[Plan]:
    """The bay that Ctrl+C cuts short is dropped: it had less time than the others."""
    plans: list[Plan] = []
    count = len(bays.entries)
    opening = f"Solving {plural(count, 'bay')}, for up to {bays.terms.limit} each."
    with progress_line(opening) as report, suppress(typer.Exit, KeyboardInterrupt):
        for entry in bays.entries:
            plans.append(until_interrupted(entry.request.solve, keep_best=False))
            if report:
                left = (count - len(plans)) * fmean(plan.seconds for plan in plans[-20:])
                report(Progress(len(plans), count, len(plans) / count, left))
    return plans


def _show(solved: Solved) -> None:
    say_paragraph(solved.title())
    say()
    say_table(solved.table())
    for caution in solved.cautions():
        say()
        say_paragraph(caution)


def _export(solved: Solved, out: Sequence[Path], per_bay: Path | None) -> None:
    terms = solved.bays.terms
    limit = {"time_limit": terms.seconds if terms.nodes is None else None, "node_limit": terms.nodes}
    for path in out:
        if path.suffix.lower() == ".md":
            with replacing(path) as file:
                file.write(solved.markdown().encode())
        else:
            rules = {"task": terms.task, "unrestricted": terms.unrestricted}
            _write_rows(path, [group.as_dict() | rules | limit for group in solved.groups()])
    if per_bay:
        _write_rows(per_bay, [result | limit for result in solved.results()])


def _write_rows(path: Path, rows: list[dict[str, Any]]) -> None:
    names = [name for name in rows[0] if name != "moves"]
    write_csv(path, names, ([row[name] for name in names] for row in rows))
