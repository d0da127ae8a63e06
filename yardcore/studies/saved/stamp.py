"""The line that every export carries, from which its study can be run again.

    yardcraft/1/0.1.0/batch/lmf=0-10/bays=1000/seed=0/

It has no space, quote, comma or semicolon, so it survives CSV, Markdown, SVG and a spreadsheet.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from yardcore.base.disk import check_format, damage_errors, named
from yardcore.base.errors import YardError, file_errors
from yardcore.base.version import __version__
from yardcore.base.words import listing
from yardcore.model.registry import policy_info
from yardcore.studies.request import STUDIES, StudyRequest

FORMAT = 1
_SEARCHED_BYTES = 8_000_000  # a stamp may carry a terminal's traffic
_STAMP = re.compile(rb"yardcraft/(\d{1,9})/([\w.+-]+)/([a-z]+)((?:/\w+=[\w.%~-]*)+)/")


@dataclass(frozen=True)
class Stamp:
    request: StudyRequest
    version: str = __version__

    def __str__(self) -> str:
        fields = "".join(f"/{name}={quote(text, safe='')}" for name, text in self.request.typed.items())
        return f"yardcraft/{FORMAT}/{self.version}/{self.request.kind.command}{fields}/"

    @property
    def why_results_differ(self) -> str:
        """Why counting the study again now gives other figures, if it does."""
        changed = [name for name in self.request.policies if self.version in policy_info(name).counted_otherwise_by]
        if not changed:
            return ""
        return f"The policy {listing(changed)} has been rebuilt since Yardcraft {self.version}, so its results differ."

    @classmethod
    def read(cls, path: Path) -> "Stamp":
        with file_errors("read", path), path.open("rb") as file:
            return cls.find(file.read(_SEARCHED_BYTES), path)

    @classmethod
    def find(cls, data: bytes, path: Path) -> "Stamp":
        # Without its zero bytes, UTF-16 reads as ASCII.
        match = _STAMP.search(data) or _STAMP.search(data.replace(b"\0", b""))
        if not match:
            raise YardError(f"{named(path)} is not a Yardcraft export: it does not say which study made it.")
        found, version, command, fields = (group.decode() for group in match.groups())
        check_format(path, int(found), FORMAT)
        with damage_errors(path):
            pairs = (field.split("=") for field in fields.split("/")[1:])
            kind, typed = STUDIES[command], {name: unquote(text) for name, text in pairs}
            kind.plugins.mention(typed.get(kind.plugin_field, ""))
            # Only the study's own fields, so that a stamp cannot name a manifest and have that file read.
            return cls(kind.read({name: text for name, text in typed.items() if name in kind.fields}), version)
