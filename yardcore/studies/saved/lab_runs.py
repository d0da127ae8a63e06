"""The runs that the Lab keeps, finished or not, in the user's data folder."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from yardcore.base.disk import read_each
from yardcore.base.errors import file_errors
from yardcore.base.folders import data_folder
from yardcore.base.version import __version__
from yardcore.studies.request import StudyRequest
from yardcore.studies.saved.export import StoredRun
from yardcore.studies.saved.journal import Journal, read_rows
from yardcore.studies.saved.stamp import Stamp

_FINISHED = b'{"finished":true}\n'


@dataclass(frozen=True)
class LabRun:
    path: Path
    stamp: Stamp
    finished: bool
    modified: float

    @classmethod
    def read(cls, path: Path) -> "LabRun":
        with file_errors("read", path), path.open("rb") as file:
            stamp, status = Stamp.find(file.readline(), path), path.stat()
            file.seek(max(status.st_size - len(_FINISHED), 0))
            return cls(path, stamp, file.read() == _FINISHED, status.st_mtime)

    @property
    def resumable(self) -> bool:
        return self.path == _path_of(self.stamp.request)

    def open(self) -> StoredRun:
        with file_errors("read", self.path):
            return StoredRun(self.stamp, read_rows(self.path.read_bytes(), self.path)[0])


def _path_of(request: StudyRequest) -> Path:
    """Each version and fingerprint has a file of its own, so a new run leaves an older one as it is."""
    key = f"{__version__} {request.fingerprint} {request}"
    return data_folder() / "runs" / f"{hashlib.sha256(key.encode()).hexdigest()[:16]}.jsonl"


def lab_journal(request: StudyRequest) -> Journal:
    """Opens the study's journal in the data folder, with the rows of an earlier run if there was one."""
    path = _path_of(request)
    with file_errors("write", path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
    return Journal(path, request)


def lab_runs() -> tuple[list[LabRun], list[str]]:
    """The runs, newest first, and a message for each file that cannot be read."""
    runs, problems = read_each(data_folder() / "runs", "*.jsonl", LabRun.read)
    return sorted(runs, key=lambda run: -run.modified), problems
