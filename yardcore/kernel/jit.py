"""Marks functions for numba. A kernel finds by itself the functions that it calls, wherever they live."""

import inspect
import sys
import threading
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from yardcore.kernel.cache import CacheEntry
from yardcore.kernel.status import compiling

P = ParamSpec("P")
R = TypeVar("R")

COMPILE_SECONDS = 2.5  # about the least that a compile takes, with numba's own start
_COMPILER_FILES = [Path(__file__).with_name(name) for name in ("compiler.py", "parts.py", "pipeline.py", "vectors.py")]
_one_at_a_time = threading.Lock()  # as numba demands, of loading too


class Kernel(Generic[P, R]):
    """A function that is compiled, or loaded, at its first call. It runs without the GIL.

    `function` is the same as plain Python. Give that lists and Python's own numbers, which do not overflow:
    a `rules.bay.Bay`, or a `state.plain_record`. Nothing but a call imports numba.
    """

    def __init__(self, function: Callable[P, R]) -> None:
        self.function = function
        self._compiled: Callable[..., R] | None = None
        self._plain_seconds = 0.0

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if self._compiled is None:
            with _one_at_a_time:
                self._compiled = self._compiled or self._compile(args)
        return self._compiled(*args)

    @property
    def ready(self) -> bool:
        """Whether it is loaded or in the cache, so that a call will not compile."""
        return self._compiled is not None or self._entry.is_sealed()

    def worth_calling(self, plain_seconds: float) -> bool:
        """Whether to call the kernel for a job that would take `function` so long.

        If not, that time is noted, so that small jobs which add up to a compile get one.
        """
        if self.ready:
            return True
        self._plain_seconds = max(self._plain_seconds, self._entry.plain_seconds()) + plain_seconds
        self._entry.note_plain_seconds(self._plain_seconds)
        return self._plain_seconds > COMPILE_SECONDS

    @cached_property
    def _entry(self) -> CacheEntry:
        # numba itself notices edits only to the kernel's own file.
        functions, constants = _ingredients(self.function)
        files = [*_COMPILER_FILES, *map(Path, sorted(set(map(inspect.getfile, functions))))]
        recipe = [inspect.getfile(self.function), self.function.__name__, _versions(), *sorted(constants)]
        return CacheEntry([*map(str.encode, map(ascii, recipe)), *(file.read_bytes() for file in files)])

    def _compile(self, args: tuple[Any, ...]) -> Any:
        with nullcontext() if self.ready else compiling():
            from yardcore.kernel.compiler import compile_kernel  # imports numba

            return compile_kernel(self.function, _ingredients(self.function)[0], args, self._entry)


@cache
def _versions() -> str:
    return f"{sys.version} {version('numba')}"


def _ingredients(kernel: Any) -> tuple[set[FunctionType], set[str]]:
    """The functions that are compiled into a kernel, and the constants that they use."""
    functions, constants, unread = {kernel}, set(), [kernel]
    while unread:
        function = unread.pop()
        for name in _names(function.__code__) & function.__globals__.keys():
            value = function.__globals__[name]
            if isinstance(value, FunctionType) and value not in functions:
                functions.add(value)
                unread.append(value)
            elif isinstance(value, int | float | tuple | np.ndarray | np.generic):
                constants.add(f"{name}={value.tolist() if isinstance(value, np.ndarray) else value}")
    return functions, constants


def _names(code: CodeType) -> set[str]:
    return set(code.co_names).union(*(_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)))
