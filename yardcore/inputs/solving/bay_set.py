"""Reads the bays or blocks in several files and folders, and groups them by benchmark series or else by size."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from yardcore.base.disk import MEGABYTE, named
from yardcore.base.errors import YardError, file_errors
from yardcore.base.words import natural_order, plural
from yardcore.inputs.layout import MAX_MEGABYTES, LayoutFile, is_layout
from yardcore.inputs.solve_request import Request, Terms
from yardcore.inputs.solving.block_task import read_block_task
from yardcore.inputs.solving.cases import BayCase, BlockCase

MAX_FILES = 100_000
_MOST_FAULTS_SHOWN = 5
_LAYOUT_ENDINGS = (".bay", ".dat")  # such a file is a layout, however damaged
_SERIES = re.compile(r"(.*\d[-_]\d+)[-_]\d+")  # data5-4-N, cpmp_16_5_48_10_29_N, R011606_0070_N
_ENDINGS = re.compile(r"(?:[._-](?:plan|solution|sol|moves)|\.(?:bay|dat|txt|json|csv|tsv|out))+(?=$|, bay )")
_BAY_OF_FILE = re.compile(r", bay (\d+) of \d+$")


def name_key(name: str) -> str:
    """What matches a bay to a plan or a known result: its name without folder, ending or letter case."""
    return _BAY_OF_FILE.sub(r"-\1", _ENDINGS.sub("", re.split(r"[/\\]", name)[-1].strip().casefold()))


@dataclass(frozen=True, eq=False)
class BayInSet:
    path: Path
    number: int  # of the bay in its file
    group: str
    case: BayCase | BlockCase


@dataclass
class BaySet:
    terms: Terms
    entries: list[BayInSet] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    has_several_in_a_file: bool = False

    @classmethod
    def read(cls, paths: Sequence[Path], terms: Terms, tiers: int | None, spare: int, number: int | None) -> "BaySet":
        """Every file is read before any is solved, so that a damaged one costs no waiting."""
        bays, faults = cls(terms), []
        for path in bays._files(paths):
            try:
                if terms.of_blocks:
                    bays._add_block(path, tiers)
                else:
                    bays._add(LayoutFile.read(path), tiers, spare, number)
            except YardError as error:
                faults.append(str(error))
        if more := faults[_MOST_FAULTS_SHOWN:]:
            faults[_MOST_FAULTS_SHOWN:] = [f"And {plural(len(more), 'more file')} cannot be read."]
        if faults:
            raise YardError("\n".join(faults))
        return bays

    def by_name(self) -> dict[str, BayInSet]:
        """The bays by `name_key`. Raises YardError if two have the same."""
        found: dict[str, BayInSet] = {}
        for entry in self.entries:
            if (other := found.setdefault(name_key(entry.case.name), entry)) is not entry:
                raise YardError(f"{named(other.path)} and {named(entry.path)} cannot be told apart by name.")
        return found

    def _add_block(self, path: Path, tiers: int | None) -> None:
        case = BlockCase(read_block_task(path, tiers, self.terms.crane), self.terms)
        series = _SERIES.fullmatch(path.stem)
        self.entries.append(BayInSet(path, 1, series[1] if series else case.shape, case))

    def _add(self, file: LayoutFile, tiers: int | None, spare: int, number: int | None) -> None:
        series, numbers = _SERIES.fullmatch(file.path.stem), [number] if number else file.filled or [1]
        for each in numbers:
            layout = file.layout(tiers, spare, each)
            group = series[1] if series else str(layout.position.shape)
            self.entries.append(BayInSet(file.path, each, group, BayCase(Request(layout, self.terms))))
        self.has_several_in_a_file |= not number and file.written.bays > 1
        if not number and (empty := file.written.bays - len(numbers)) > 0:
            self.notes.append(f"Left out {plural(empty, 'empty bay')} of {named(file.path)}.")

    def _files(self, paths: Sequence[Path]) -> list[Path]:
        files: dict[str, Path] = {}
        for path in paths:
            for file in self._layouts_in(path) if os.path.isdir(path) else [path]:
                if (real := os.path.realpath(file)) in files:
                    self.notes.append(f"{named(file)} is given twice, and counts once.")
                files.setdefault(real, file)
        return list(files.values())

    def _layouts_in(self, folder: Path) -> list[Path]:
        layouts = []
        for count, path in enumerate(files_in(folder), 1):
            if count > MAX_FILES:
                raise YardError(f"{named(folder)} holds more than the limit of {MAX_FILES:,} files.")
            if _is_meant_as_layout(path):
                layouts.append(path)
            else:
                why = "a link to a folder" if os.path.isdir(path) else "not a bay layout"
                self.notes.append(f"Skipped {named(path)}: it is {'hidden' if _is_hidden(path) else why}.")
        if not layouts:
            raise YardError(f"The folder {named(folder)} holds no bay layout.")
        return layouts


def _is_hidden(path: Path) -> bool:
    return path.name.startswith(".")


def files_in(folder: Path) -> Iterator[Path]:
    with file_errors("read", folder):
        paths = sorted(folder.iterdir(), key=lambda path: natural_order(path.name))
    for path in paths:
        is_entered = os.path.isdir(path) and not os.path.islink(path) and not _is_hidden(path)
        yield from files_in(path) if is_entered else [path]


def _is_meant_as_layout(path: Path) -> bool:
    if _is_hidden(path) or os.path.isdir(path):
        return False
    if path.suffix.lower() in _LAYOUT_ENDINGS:
        return True
    if not os.path.isfile(path):
        return False
    with file_errors("read", path), path.open("rb") as file:  # unlike read_bytes, this lets an export replace it
        return is_layout(file.read(MAX_MEGABYTES * MEGABYTE))
