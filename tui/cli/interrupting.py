"""Runs the solver's search so that Ctrl+C can stop it."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import typer

from yardcore import Plan

INTERRUPTED = 130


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
