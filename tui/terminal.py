"""The terminal that the app runs in."""

import sys

from yardcore import YardError


def require_terminal() -> None:
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise YardError("The app needs a terminal. Without one, use trace or batch: see yardcraft --help.")
