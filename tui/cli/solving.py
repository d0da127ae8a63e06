"""Runs the solver for `yardcraft solve`, on one bay or many, so that Ctrl+C can stop it; and shows the results."""

import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from statistics import fmean
from typing import Any

import typer

from tui.cli.output import outlasting_stdout, progress_line, say_json, say_sections, warn_all
from yardcore import Plan, YardError
from yardcore.base.disk import check_distinct, check_writable, named, replacing
from yardcore.base.spreadsheet import write_csv
from yardcore.base.words import plural, printable
from yardcore.inputs.solve_request import Request
from yardcore.inputs.solving.bay_set import BaySet
from yardcore.reports.moves import move_table
from yardcore.reports.solved import Solved
from yardcore.runs.progress import Progress

INTERRUPTED = 130
_MOST_NOTES = 8


def until_interrupted(search: Callable[[threading.Event, threading.Event], Plan], *, keep_best: bool = True) -> Plan:
    """Ctrl+C stops the search at its best plan. With none to keep, or pressed twice, it raises `typer.Exit`."""
    stop, searching = threading.Event(), threading.Event()

    def interrupted(*_: object) -> None:
        if stop.is_set() or not searching.is_set() or not keep_best:
            raise typer.Exit(INTERRUPTED)
        stop.set()

    # On a thread of its own, since the compiler holds signals back and swallows what they raise.
    usual, thread = signal.signal(signal.SIGINT, interrupted), ThreadPoolExecutor(1)
    try:
        plan = thread.submit(search, stop, searching)
        while not plan.done():
            wait([plan], 0.1)  # Windows cannot interrupt an endless wait
        return plan.result()
    finally:
        stop.set()
        thread.shutdown(wait=False)
        signal.signal(signal.SIGINT, usual)


def solve_one(request: Request, json: bool) -> None:
    with progress_line(f"Searching for up to {request.terms.limit}."):
        plan = until_interrupted(request.solve)
    if json:
        say_json(request.document(plan))
        return
    layout = request.layout
    rule = " Any top may move." if plan.unrestricted else ""
    moves = [move_table(plan.timeline, number=layout.number)] if plan.timeline.moves else []
    say_sections(f"{printable(layout.name)}: {layout}.{rule}", *moves, plan.verdict())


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
            say_sections(solved.title(), solved.table(), *solved.cautions())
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
