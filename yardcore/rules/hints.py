"""Hints to the compiler, which change no value."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


def narrow(value: int) -> int:
    """Mark a value as fitting 16 bits, so that a compiled loop over all stacks is vectorised."""
    return value


def large(function: F) -> F:
    """Mark a function as too large to inline. The compiler inlines all others."""
    vars(function)["large"] = True
    return function
