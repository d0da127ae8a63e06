"""The line that every export carries, from which its study can be run again.

    yardcraft/1/0.1.0/batch/lmf=0-10/bays=1000/seed=0/

It has no space, quote, comma or semicolon, so it survives CSV, Markdown, SVG and a spreadsheet.
"""

import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from yardcore.base.disk import check_format, damage_errors, named
from yardcore.base.errors import YardError, file_errors
from yardcore.base.spelling import option
from yardcore.base.version import __version__
from yardcore.base.words import listing, printable
from yardcore.model.registry import policy_info
from yardcore.studies.request import STUDIES, StudyRequest

FORMAT = 1
_SEARCHED_BYTES = 8_000_000  # a stamp may carry a terminal's traffic
_STAMP = re.compile(rb"yardcraft/(\d{1,9})/([\w.+-]+)/([a-z]+)((?:/\w+=[\w.%~-]*)+)/")
_SOLVE = "solve"


def solve_stamp(files: Sequence[Path], typed: Mapping[str, str], code: str) -> str:
    """The stamp of a table of `solve`, which names its files but does not hold them. `code` hashes users' solvers."""
    fields = {"files": shlex.join(map(str, files)), **typed, "code": code}
    return _line(__version__, _SOLVE, {name: text for name, text in fields.items() if text})


def _line(version: str, command: str, typed: Mapping[str, str]) -> str:
    fields = "".join(f"/{name}={quote(text, safe='', errors='replace')}" for name, text in typed.items())
    return f"yardcraft/{FORMAT}/{version}/{command}{fields}/"


def _fields(text: str) -> dict[str, str]:
    return {name: unquote(value) for name, value in (field.split("=") for field in text.split("/")[1:])}


def _only_a_table(path: Path, version: str, typed: dict[str, str]) -> YardError:
    files, code = typed.pop("files", "FILES"), typed.pop("code", "")
    flags = (option(name, True if name == "unrestricted" else shlex.quote(text)) for name, text in typed.items())
    command = printable(" ".join(["yardcraft solve", files, *flags]))
    return YardError(
        f"{named(path)} holds results of `solve` from Yardcraft {version}, but not the bays, so it cannot be run again "
        f"from here. It was made by: {command}"
        + (f"\nThe hash of the solvers' code was {printable(code)}." if code else "")
    )


@dataclass(frozen=True)
class Stamp:
    request: StudyRequest
    version: str = __version__

    def __str__(self) -> str:
        return _line(self.version, self.request.kind.command, self.request.typed)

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
        # Without its zero bytes, UTF-16 reads as ASCII. Markdown puts a backslash before an underscore.
        data = data.replace(b"\0", b"").replace(b"\\_", b"_").replace(b"\\~", b"~")
        match = _STAMP.search(data)
        if not match:
            raise YardError(f"{named(path)} is not a Yardcraft export: it does not say which study made it.")
        found, version, command, fields = (group.decode() for group in match.groups())
        check_format(path, int(found), FORMAT)
        if command == _SOLVE:
            raise _only_a_table(path, version, _fields(fields))
        with damage_errors(path):
            kind, typed = STUDIES[command], _fields(fields)
            kind.plugins.mention(typed.get(kind.plugin_field, ""))
            # Only the study's own fields, so that a stamp cannot name a manifest and have that file read.
            return cls(kind.read({name: text for name, text in typed.items() if name in kind.fields}), version)
