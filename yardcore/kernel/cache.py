"""Where compiled code is kept between runs. A folder that does not match its checksum is built again."""

import hashlib
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from yardcore.base.machine import cache_folder

_ABANDONED_AFTER = 24 * 3600  # seconds


class CacheEntry:
    """The cache folder of one kernel, named by a hash of its sources."""

    def __init__(self, sources: Iterable[bytes]) -> None:
        self._name = _digest(sources)

    @property
    def _folder(self) -> Path:
        return cache_folder() / "kernels" / self._name

    def is_intact(self) -> bool:
        # Damaged machine code may load without complaint, so the check cannot be left to numba.
        try:
            return (self._folder / "checksum").read_bytes() == _checksum(self._folder)
        except OSError:
            return False

    @contextmanager
    def opened(self) -> Iterator[Path]:
        """A folder to load from or compile into. Raises OSError if it cannot be written."""
        if self.is_intact():
            yield self._folder
            with suppress(OSError):
                _write_checksum(self._folder)  # numba adds to it on another kind of processor
            return
        # Two processes may compile at once, so each uses a draft folder and renames it when it is complete.
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix=f"{self._name}.draft", dir=self._folder.parent))
        yield draft
        with suppress(OSError):
            _write_checksum(draft)
            if not self.is_intact():
                shutil.rmtree(self._folder, ignore_errors=True)
                draft.rename(self._folder)
        shutil.rmtree(draft, ignore_errors=True)
        _remove_abandoned_drafts(self._folder.parent)

    def plain_seconds(self) -> float:
        """How long this code has run as plain Python, in all processes."""
        try:
            return float(self._folder.with_suffix(".plain").read_text())
        except (OSError, ValueError):
            return 0

    def note_plain_seconds(self, seconds: float) -> None:
        with suppress(OSError):
            self._folder.parent.mkdir(parents=True, exist_ok=True)
            self._folder.with_suffix(".plain").write_text(str(seconds))


def is_writable() -> bool:
    try:
        (cache_folder() / "kernels").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder() / "kernels").close()
    except OSError:
        return False
    return True


def _remove_abandoned_drafts(kernels: Path) -> None:
    """Remove the drafts of processes that ended while they compiled."""
    for draft in kernels.glob("*.draft*"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(draft)


def _write_checksum(folder: Path) -> None:
    file, checksum = folder / "checksum", _checksum(folder)
    if not file.is_file() or file.read_bytes() != checksum:
        file.write_bytes(checksum)


def _checksum(folder: Path) -> bytes:
    return _digest(path.read_bytes() for path in sorted(folder.rglob("*.nb?"))).encode()


def _digest(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]
