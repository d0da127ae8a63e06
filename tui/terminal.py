"""The terminal that the app runs in, and leaving it as it was found."""

import asyncio
import codecs
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, NoReturn

from yardcore import YardError

if TYPE_CHECKING:
    from textual.app import App

GRACE_SECONDS = 2.0
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT")
_HUNG_UP = 129


def require_terminal() -> None:
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise YardError("The app needs a terminal. Without one, use trace, batch, paper, advise, solve or plan.")


def run_to_the_end(app: "App[None]") -> NoReturn:
    """Whatever the user keeps is on the disk after every step, so the process ends without waiting for its threads."""
    loop = asyncio.new_event_loop()

    def leave(number: int, _: object) -> None:
        loop.call_soon_threadsafe(lambda: app.exit(return_code=128 + number))
        threading.Timer(GRACE_SECONDS, os._exit, [128 + number]).start()

    for name in _ENDING_SIGNALS:
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), leave)
    threading.Thread(target=_end_with_the_terminal, daemon=True).start()
    _forgive_stray_bytes()
    asyncio.set_event_loop(loop)
    app.run(loop=loop)
    with suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
    os._exit(app.return_code or 0)


def _forgive_stray_bytes() -> None:
    """Textual reads keys as strict UTF-8 and has no setting for it, so one é from a Latin-1 terminal would crash it."""
    if os.name == "posix":
        from textual.drivers import linux_driver

        lenient = partial(codecs.getincrementaldecoder("utf-8"), errors="ignore")
        vars(linux_driver)["getincrementaldecoder"] = lambda _: lenient


def _end_with_the_terminal() -> None:
    # A dropped link sends no SIGHUP under nohup or setsid, and Textual would spin on the dead terminal.
    misses = 0
    while misses < 2:  # one failed call must not end a game
        time.sleep(0.3)
        misses = 0 if os.isatty(0) else misses + 1
    os._exit(_HUNG_UP)
