"""The entry point. It imports next to nothing, so that the first frame waits only for what it needs."""

import gc
import os
import signal
import sys

COLLECT_AFTER = 200_000  # new objects; with Python's default, garbage collection slows the start and frees nothing
INTERRUPTED = 130


def main() -> None:
    # Ctrl+C exits at once until a command runs: nothing needs cleaning up, and an import could mask the exception.
    usual = signal.getsignal(signal.SIGINT)
    exit_at_once = usual if usual == signal.SIG_IGN else lambda *_: os._exit(INTERRUPTED)
    signal.signal(signal.SIGINT, exit_at_once)
    gc.set_threshold(COLLECT_AFTER)
    bare = len(sys.argv) == 1 and "_YARDCRAFT_COMPLETE" not in os.environ
    if bare and all(map(os.isatty, range(3))):
        from tui.launch import open_app

        open_app("watch", {})
    _fill_closed_streams()
    from tui.cli import run

    try:
        signal.signal(signal.SIGINT, usual)
        status = run()
        signal.signal(signal.SIGINT, exit_at_once)
    except KeyboardInterrupt:
        status = INTERRUPTED
    try:
        sys.stderr.flush()
    except OSError:
        os._exit(status)  # an orderly exit would try again, and change the status
    if status:
        os._exit(status)  # a worker may be deep in the compiler, and an orderly exit would wait for it
    gc.freeze()  # spares the exit a slow garbage collection of the compiler's objects


def _fill_closed_streams() -> None:
    """Open a closed stream on the null device, so that no file gets its descriptor. Writing to stdout still fails."""
    for name, mode, access in (("stdin", "r", os.O_RDONLY), ("stdout", "w", os.O_RDONLY), ("stderr", "w", os.O_WRONLY)):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, access), mode))
