"""Makes the functions that a kernel calls (its parts) callable from compiled code.

With `register_jitable`, numba optimises each function and makes machine code of it, then again inside each caller,
and all that for each mix of integer types. That takes twice as long and gives slower code. Here a part is only
translated to LLVM, once, and the kernel is optimised as a whole. Only our own functions are registered.
"""

import inspect
from functools import cache
from itertools import chain
from typing import Any

import numpy as np
from numba import typeof, types
from numba.core import compiler
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from yardcore.kernel import vectors
from yardcore.rules.hints import narrow

_COMPILED_FORMS: dict[Any, Any] = {narrow: lambda value: np.int16(value), **vectors.COMPILED_FORMS}


class _Translation(JITCodeLibrary):  # type: ignore[misc]
    """A part's LLVM code. It is only linked into kernels, so it skips optimisation and machine code."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def finalize(self) -> None:
        self._finalized = True

    def with_all_it_calls(self) -> list[Any]:
        called = (
            other.with_all_it_calls() if isinstance(other, _Translation) else [other]
            for other in self._linking_libraries
        )
        return list(dict.fromkeys(chain([self], *called)))


@cache
def register(function: Any) -> None:
    """Let compiled code call a function."""
    parameters = inspect.signature(function)

    class Call(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            given = parameters.bind(*arguments, **keywords).arguments
            kinds = (
                given[name] if name in given else typeof(each.default) for name, each in parameters.parameters.items()
            )
            return _translated(function, tuple(map(_widened, kinds))).signature.replace(pysig=parameters)

    infer_global(function, types.Function(Call))

    @lower_builtin(function, types.VarArg(types.Any))  # type: ignore[untyped-decorator]
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        part = _translated(function, signature.args)
        context.add_linking_libs(part.library.with_all_it_calls())
        return context.call_internal(builder, part.fndesc, signature, arguments)


def _widened(kind: Any) -> Any:
    kind = types.unliteral(kind)
    return types.int64 if kind in types.signed_domain else kind


@cache
def _translated(function: Any, arguments: tuple[Any, ...]) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model, flags.forceinline = False, "numpy", not hasattr(function, "large")
    typing, target = cpu_target.typing_context, cpu_target.target_context
    library = _Translation(target.codegen(), function.__name__)
    form = _COMPILED_FORMS.get(function, function)
    return compiler.compile_extra(typing, target, form, arguments, None, flags, {}, library)
