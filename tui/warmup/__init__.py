"""Compiles the kernels into the cache while the app is open, in a separate process so that no key waits."""

import os
import subprocess
import sys
import threading
from contextlib import suppress

OFF_VARIABLE = "YARDCRAFT_NO_WARMUP"
DELAY_SECONDS = 1.0  # the first screens are still being imported


def warm_up_soon() -> None:
    if not os.environ.get(OFF_VARIABLE):
        timer = threading.Timer(DELAY_SECONDS, _run_process)
        timer.daemon = True
        timer.start()


def start() -> "subprocess.Popen[bytes]":
    """The process ends when its stdin closes, which happens however the app ends."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "tui.warmup"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
    )


def _run_process() -> None:
    with suppress(OSError), start() as process:
        process.wait()
