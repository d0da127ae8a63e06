"""A user's own numba code compiles the same, whether or not a kernel has been compiled in the process."""

import os
import subprocess
import sys

SCRIPT = """
import os
import numba
import numpy as np
from numba.core import compiler_machinery, event, lowering, typed_passes

def state():
    settings = {name: value for name, value in vars(numba.config).items() if name.isupper()}
    classes = (numba.types.Function, lowering.Lower, typed_passes.NativeLowering, numba.core.codegen.JITCodeLibrary)
    passes = set(compiler_machinery._pass_registry._registry)
    return settings, [dict(vars(kind)) for kind in classes], passes, dict(os.environ)

def add_four(values, others):  # LLVM's SLP pass would make one vector instruction of this
    a, b, c, d = values[0] + others[0], values[1] + others[1], values[2] + others[2], values[3] + others[3]
    values[0], values[1], values[2], values[3] = a, b, c, d

def is_vectorised(dispatcher):
    return "x double>" in dispatcher.inspect_llvm(dispatcher.signatures[0])

def users_code_is_vectorised():
    dispatcher = numba.njit(add_four)
    dispatcher(np.ones(4), np.ones(4))
    return is_vectorised(dispatcher)

class Watcher(event.Listener):
    seen = []
    def on_start(self, _):
        self.seen.append(state())
    on_end = on_start

assert not users_code_is_vectorised()
before = state()

from yardcore.kernel.jit import Kernel

kernel = Kernel(add_four)
with event.install_listener("numba:compile", Watcher()):
    kernel(np.ones(4), np.ones(4))
assert is_vectorised(kernel._compiled)
assert Watcher.seen and all(during == before for during in Watcher.seen), "changed while compiling"
assert state() == before, "changed afterwards"
assert not users_code_is_vectorised()
"""


def test_compiling_a_kernel_leaves_numba_as_it_was(tmp_path):
    (tmp_path / "researcher.py").write_text(SCRIPT)
    environment = os.environ | {"YARDCRAFT_CACHE": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, tmp_path / "researcher.py"], env=environment, check=True)
