"""How a message names an option: as a flag for a command, and as a keyword argument for a caller in Python."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")

_called_from_python = ContextVar("called_from_python", default=False)


def called_from_python() -> bool:
    """For advice that differs by more than an option's name."""
    return _called_from_python.get()


def option(name: str, value: object = None) -> str:
    """`option("time_column", 3)` is `--time-column 3` or `time_column=3`. True stands for a switch that is on."""
    if called_from_python():
        return f"{name}=" if value is None else f"{name}={value!r}"
    flag = "--" + name.replace("_", "-")
    return flag if value is None or value is True else f"{flag} {value}"


@contextmanager
def keyword_spelling() -> Iterator[None]:
    """Within it, messages name keyword arguments."""
    token = _called_from_python.set(True)
    try:
        yield
    finally:
        _called_from_python.reset(token)


def keywords_for_outside_callers(function: Callable[P, R]) -> Callable[P, R]:
    """For a public function that our commands use too: it runs under `keyword_spelling` unless our own code calls."""

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> R:
        caller = sys._getframe(1).f_globals.get("__name__", "")
        if caller.startswith(("yardcore.", "tui.")):
            return function(*args, **kwargs)
        with keyword_spelling():
            return function(*args, **kwargs)

    return call
