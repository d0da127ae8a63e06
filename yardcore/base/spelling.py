"""How a message names an option: as a flag for a command, and as a keyword argument for a caller in Python."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_called_from_python = ContextVar("called_from_python", default=False)


def option(name: str, value: object = None) -> str:
    """`option("time_column", 3)` is `--time-column 3` or `time_column=3`. True stands for a switch that is on."""
    if _called_from_python.get():
        return f"{name}=" if value is None else f"{name}={value!r}"
    flag = "--" + name.replace("_", "-")
    return flag if value is None or value is True else f"{flag} {value}"


@contextmanager
def keyword_spelling() -> Iterator[None]:
    """Within it, messages name keyword arguments. It also serves as a decorator of public functions."""
    token = _called_from_python.set(True)
    try:
        yield
    finally:
        _called_from_python.reset(token)
