"""Atomic writes: a draft file replaces its target once it is complete. A lock shows that a draft is still in use."""

import os
import shutil
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

WINDOWS = sys.platform == "win32"
_MINUTE, _DAY = 60, 86_400


def lock(file: IO[bytes]) -> bool:
    """Hold a file until it is closed. False where there are no locks; BlockingIOError if another holds it."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return True
        except BlockingIOError:
            raise
        except OSError:
            pass  # some network file systems have no locks
    return False


def let_go(file: IO[bytes]) -> None:
    """Close a file on Windows, which cannot move or delete an open one. Elsewhere it stays open, and so locked."""
    if WINDOWS:
        file.close()


@contextmanager
def drafting(path: Path) -> Iterator[IO[bytes]]:
    _remove_abandoned(path.parent)
    draft = path.with_name(f".yardcraft-{uuid.uuid4().hex}.draft")
    try:
        with draft.open("xb") as file:
            lock(file)
            with suppress(OSError):  # a new file, or a file system without modes
                shutil.copymode(path, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
            let_go(file)
            draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _remove_abandoned(folder: Path) -> None:
    """Remove the drafts of processes that were killed."""
    for draft in folder.glob(".yardcraft-*.draft"):
        with suppress(OSError):
            status = draft.stat()
            idle = time.time() - status.st_mtime
            if status.st_size or idle > _MINUTE:  # a new and empty one may be about to be locked
                with draft.open("r+b") as file:
                    abandoned = lock(file) or idle > _DAY
                if abandoned:
                    draft.unlink()
