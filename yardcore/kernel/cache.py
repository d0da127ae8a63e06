"""Where compiled code is kept between runs. A folder that is not as it was sealed is built again."""

import hashlib
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from yardcore.base.folders import cache_folder

_ABANDONED_AFTER = 24 * 3600  # seconds


class CacheEntry:
    """The place for what is compiled from some sources."""

    def __init__(self, sources: Iterable[bytes]) -> None:
        self._name = _digest(sources)

    @property
    def _folder(self) -> Path:
        return cache_folder() / "kernels" / self._name

    def is_sealed(self) -> bool:
        # Damaged machine code may load without complaint, so the check cannot be left to numba.
        try:
            # From a folder that it cannot write, numba would turn to one of its own, which misses edits.
            tempfile.TemporaryFile(dir=self._folder).close()
            return (self._folder / "seal").read_bytes() == _contents(self._folder)
        except OSError:
            return False

    @contextmanager
    def opened(self) -> Iterator[Path]:
        """A folder to load from or compile into. Raises OSError if it cannot be written."""
        if self.is_sealed():
            yield self._folder
            with suppress(OSError):
                _seal(self._folder)  # numba adds to it on another kind of processor
            return
        # Two processes may compile at once, so each has a draft of its own, which takes the place when it is whole.
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix=f"{self._name}.draft", dir=self._folder.parent))
        yield draft
        with suppress(OSError):
            _seal(draft)
            if not self.is_sealed():
                shutil.rmtree(self._folder, ignore_errors=True)
                draft.rename(self._folder)
        shutil.rmtree(draft, ignore_errors=True)
        _sweep(self._folder.parent)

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


def _sweep(kernels: Path) -> None:
    """Remove the drafts of processes that ended while they compiled."""
    for draft in kernels.glob("*.draft*"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(draft)


def _seal(folder: Path) -> None:
    seal, contents = folder / "seal", _contents(folder)
    if not seal.is_file() or seal.read_bytes() != contents:
        seal.write_bytes(contents)


def _contents(folder: Path) -> bytes:
    return _digest(path.read_bytes() for path in sorted(folder.rglob("*.nb?"))).encode()


def _digest(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]
