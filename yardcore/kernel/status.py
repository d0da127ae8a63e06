"""Notifies the command line or the app when a kernel compiles, so that it can explain the wait."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

COMPILING = "Compiling the rules for speed, which takes a few seconds."

Listener = Callable[[bool], object]
_listeners: list[Listener] = []


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """The listener gets True before a compile and False after it, on the thread that compiles."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


@contextmanager
def compiling() -> Iterator[None]:
    _tell(True)
    try:
        yield
    finally:
        _tell(False)


def _tell(begun: bool) -> None:
    for listener in _listeners[-1:]:  # only the latest: an app takes over from the command that opened it
        listener(begun)
