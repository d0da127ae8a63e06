"""Has numba compile a kernel, or load it from the cache.

numba's settings hold for the whole process, so none is changed: they would affect a user's own numba code.
What a kernel needs (a cache folder and vector code) is given to that kernel alone.
"""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from yardcore.kernel.cache import CacheEntry
from yardcore.kernel.parts import register

# No reference counting and no checks for division by zero: the rules neither allocate nor need them.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "nogil": True}


def compile_kernel(function: Any, parts: Iterable[Any], arguments: Iterable[Any], entry: CacheEntry) -> Any:
    for part in parts:
        register(part)
    signature = tuple(map(numba.typeof, arguments))
    with suppress(OSError), entry.opened() as folder:  # if the cache cannot be written, compile without it
        return _compiled(function, signature, folder)
    return _compiled(function, signature, None)


def _compiled(function: Any, signature: tuple[Any, ...], folder: Path | None) -> Any:
    kernel = numba.njit(pipeline_class=_VectorisingCompiler, **_OPTIONS)(function)
    if folder:
        kernel._cache = _cache_in(folder, function)
    kernel.compile(signature)
    kernel.disable_compile()
    return kernel


def _cache_in(folder: Path, function: Any) -> Any:
    """What `cache=True` gives a function, but in a folder of our choice."""
    locator = SimpleNamespace(
        get_cache_path=lambda: str(folder),
        ensure_cache_path=lambda: None,
        get_source_stamp=lambda: 0,  # the folder's name changes with the source
        get_disambiguator=lambda: "kernel",
    )

    class Files(CompileResultCacheImpl):  # type: ignore[misc]
        _locator_classes = (SimpleNamespace(from_function=lambda *_: locator),)

    class FolderCache(FunctionCache):  # type: ignore[misc]
        _impl_class = Files

    return FolderCache(function)


class _VectorisedLibrary(JITCodeLibrary):  # type: ignore[misc]
    """The scans over all stacks are unrolled, and only LLVM's SLP pass, which numba leaves off, vectorises those."""

    def _optimize_final_module(self) -> None:
        """The same two rounds as numba's own: one that inlines and tidies, then the full one."""
        builder = self._pass_builder(level=0, vectorise=False)
        tidying = builder.getModulePassManager()
        tidying.add_loop_rotate_pass()
        tidying.add_instruction_combine_pass()
        tidying.add_jump_threading_pass()
        tidying.run(self._final_module, builder)
        builder = self._pass_builder(level=3, vectorise=True)
        builder.getModulePassManager().run(self._final_module, builder)

    def _pass_builder(self, level: int, vectorise: bool) -> Any:
        tuning = llvm.create_pipeline_tuning_options(speed_level=level)
        tuning.loop_vectorization = tuning.slp_vectorization = vectorise
        return llvm.create_pass_builder(self.codegen._tm, tuning)


class _VectorisingCompiler(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        self.state.library = _VectorisedLibrary(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        self.state.library.enable_object_caching()
        return super().define_pipelines()
