"""The entry point. It imports next to nothing, so that the first frame waits only for what it needs."""

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn

COLLECT_AFTER = 200_000  # new objects; at Python's own pace, collecting slows the start and finds nothing


def main() -> NoReturn:
    gc.set_threshold(COLLECT_AFTER)
    bare = len(sys.argv) == 1 and "_YARDCRAFT_COMPLETE" not in os.environ
    if bare and all(map(os.isatty, range(3))):
        from tui.launch import open_app

        open_app("watch", {})
    from tui.cli import run

    if status := run():
        # A worker may be deep in the compiler, and an orderly exit would wait for it.
        with suppress(OSError):
            sys.stderr.flush()
        os._exit(status)
    sys.exit(0)
