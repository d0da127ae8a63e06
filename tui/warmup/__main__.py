"""The background process that compiles the kernels."""

import os
import sys
import threading
from contextlib import suppress


def _exit_when_stdin_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    with suppress(AttributeError, OSError):  # the lowest priority; not every system has these calls
        os.nice(19)
        os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
    threading.Thread(target=_exit_when_stdin_closes, daemon=True).start()
    from tui.warmup.jobs import compile_what_is_missing

    compile_what_is_missing()
    os._exit(0)
