"""What the Lab's export dialog asks for, and the writing of that file."""

from dataclasses import dataclass
from pathlib import Path

from tui.lab.job import StudyJob
from yardcore import YardError, __version__
from yardcore.base.disk import named, typed_path
from yardcore.inputs.fields import FIELDS, Typed, given, read
from yardcore.runs.runner import Runner
from yardcore.studies.saved.export import RECOUNTED, check_export, export, export_per_bay


@dataclass(frozen=True)
class ExportRequest:
    path: Path
    per_bay: bool

    @classmethod
    def read(cls, typed: Typed) -> "ExportRequest":
        request = cls(typed_path(given(typed, "file") or FIELDS["file"].default), read(typed, "per_bay", False))
        check_export(request.path, per_bay=request.per_bay, force=read(typed, "force", False))
        return request

    def write(self, job: StudyJob, measure: str) -> str:
        """Returns what to tell the user."""
        try:
            if self.per_bay:
                with Runner() as runner:
                    export_per_bay(self.path, job.request, job.rows, runner)
            else:
                export(self.path, job.request, job.rows, measure, job.version)
        except YardError as error:
            return str(error)
        saved = f"Saved {named(self.path)}."
        return f"{saved} {RECOUNTED}" if self.per_bay and job.version != __version__ else saved
