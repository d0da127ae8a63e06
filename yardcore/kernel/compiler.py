"""Has numba compile a kernel, or load it from the cache."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numba

from yardcore.kernel.cache import CacheEntry
from yardcore.kernel.parts import register
from yardcore.kernel.pipeline import Pipeline

# No reference counting and no checks for division by zero: the rules neither allocate nor need them.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "nogil": True}
_find_call_type = numba.types.Function.get_call_type
_call_types: dict[tuple[Any, ...], Any] = {}


def compile_kernel(function: Any, parts: Iterable[Any], arguments: Iterable[Any], entry: CacheEntry) -> Any:
    for part in parts:
        register(part)
    signature = tuple(map(numba.typeof, arguments))
    # The scans over all stacks are unrolled, and only the SLP pass turns those into vector code.
    with _replaced(numba.config, "SLP_VECTORIZE", 1), _replaced(numba.types.Function, "get_call_type", _call_type):
        with (
            suppress(OSError),  # a cache that cannot be written
            entry.opened() as folder,
            _replaced(numba.config, "CACHE_DIR", str(folder)),
        ):
            return numba.njit(signature, cache=True, pipeline_class=Pipeline, **_OPTIONS)(function)
        return numba.njit(signature, pipeline_class=Pipeline, **_OPTIONS)(function)


def _call_type(function: Any, context: Any, arguments: Any, keywords: Any) -> Any:
    """numba tries dozens of meanings for every `+` and subscript that it meets, and forgets the answer."""
    if keywords:
        return _find_call_type(function, context, arguments, keywords)
    key = (function, context, *arguments)
    if key not in _call_types:
        _call_types[key] = _find_call_type(function, context, arguments, keywords)
    return _call_types[key]


@contextmanager
def _replaced(owner: object, name: str, value: object) -> Iterator[None]:
    before = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, before)
