"""Runs a search for `yardcraft solve` so that Ctrl+C can stop it, and shows the plan for one bay."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

import typer

from tui.cli.output import progress_line, say_json, say_sections
from yardcore.base.words import printable
from yardcore.inputs.solve_request import Request
from yardcore.reports.moves import move_table

INTERRUPTED = 130
T = TypeVar("T")


def until_interrupted(search: Callable[[threading.Event, threading.Event], T], *, keep_best: bool = True) -> T:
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
