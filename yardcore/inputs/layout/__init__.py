"""Reads a filled bay from a file: in a published benchmark form, where a low number leaves first, or in ours."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from yardcore.base.disk import check_format, named, read_bytes
from yardcore.base.errors import YardError, check_number
from yardcore.base.spelling import option
from yardcore.base.text import decode
from yardcore.base.words import plural
from yardcore.block.ground import MAX_SLOTS
from yardcore.inputs.examples import example_or
from yardcore.inputs.layout.forms import LayoutLine, RawLayout, is_published, read_published, split_lines
from yardcore.model.position import Position
from yardcore.model.shape import Shape
from yardcore.rules.bay import MAX_SPARE, MAX_TIERS

FORMAT = 1
MAX_MEGABYTES = 1
ENDINGS = (".bay", ".dat", ".txt")
_BORTFELDT_FORSTER = re.compile(r"cpmp_\d+_(\d{1,9})_", re.IGNORECASE)
ASSUMED_TIERS = "2 above the tallest stack"
_HEAD_BYTES = 65_536
_EDIFACT = re.compile(rb"(?:^|['\n])\s*(?:UNA:|UN[BH]\+|EQD\+CN)")
_MESSAGE_TYPE = re.compile(rb"UNH\+[^+]{0,40}\+([A-Z]{6})")
_LIST_SIGNS = re.compile(rb"\b[A-Z]{3}U ?\d{6}|\A.{0,500}(?i:weight|gross|vgm|kg\b)")


@dataclass(frozen=True)
class Layout:
    name: str
    position: Position  # in indices from 1, where a higher one leaves first
    numbers: tuple[int, ...]  # the file's own number for each index
    low_first: bool  # in the file's numbers, a low one leaves first
    tiers_from: str  # where the height limit came from, in words

    @property
    def tiers_are_assumed(self) -> bool:
        return self.tiers_from == ASSUMED_TIERS

    def number(self, index: int) -> int:
        return self.numbers[index - 1]

    def as_dict(self) -> dict[str, object]:
        """Its stacks from the ground up, in the file's own numbers."""
        stacks = self.position.bay_stacks
        return {"stacks": [[*map(self.number, stack)] for stack in stacks], "tiers": self.position.shape.tiers}

    def __str__(self) -> str:
        position, first = self.position, "low" if self.low_first else "high"
        spare = f", {position.spare} spare" if position.spare else ""
        size = f"{position.shape} (tiers {self.tiers_from}){spare}"
        return f"{size}, {position.in_bay} containers; a {first} number leaves first"


@dataclass(frozen=True)
class LayoutFile:
    path: Path
    written: RawLayout
    low_first: bool

    @classmethod
    def read(cls, path: Path, advice: str = "`yardcraft plan` and `inspect` take lists.") -> "LayoutFile":
        """`advice` ends the error for a file that turns out to be a container list."""
        path = example_or(path, "yard.bay")
        data = read_bytes(path, MAX_MEGABYTES)
        if not is_layout(data) and (kind := _kind_of_list(data)):
            raise YardError(f"{named(path)} is {kind}, not a bay layout. {advice}")
        lines = split_lines(decode(data, path).text)
        if not lines:
            raise YardError(f"{named(path)} is empty.")
        own = _own_start(lines)
        if own is not None:
            version = "".join(lines[own].words[2:])
            check_format(path, int(version) if re.fullmatch("[0-9]{1,9}", version) else None, FORMAT)
        with _errors_naming(path):
            return cls(path, read_published(lines) if own is None else _read_own(lines[own + 1 :]), own is None)

    @property
    def filled(self) -> list[int]:
        """The numbers of the bays that hold a container."""
        return sorted(number for number, stacks in self.written.stacks.items() if any(stacks))

    def layout(self, tiers: int | None = None, spare: int = 0, number: int | None = None) -> Layout:
        """Without `tiers` the height limit is the file's, that in a Bortfeldt-Forster name, or the tallest stack + 2.

        `number` picks one of the file's bays.
        """
        spare = check_number("Spare slots", spare, 0, MAX_SPARE)
        tiers = tiers if tiers is None else check_number("Tiers", tiers, 2, MAX_TIERS)
        with _errors_naming(self.path):
            stacks = self._stacks(number)
            shape, tiers_from = self._shape(stacks, tiers)
        numbers = sorted({value for stack in stacks for value in stack}, reverse=self.low_first)
        index = {value: place for place, value in enumerate(numbers, 1)}
        indexed = tuple(tuple(index[value] for value in stack) for stack in stacks)
        name = f"{self.path.name}, bay {number} of {self.written.bays}" if self.written.bays > 1 else self.path.name
        return Layout(name, Position(shape, indexed + ((),) * spare), tuple(numbers), self.low_first, tiers_from)

    def all_bays(self, tiers: int | None = None) -> tuple[list[list[list[int]]], int, str]:
        """Every bay's stacks in the file's own numbers, the height limit as for `layout`, and where that came from."""
        tiers = tiers if tiers is None else check_number("Tiers", tiers, 2, MAX_TIERS)
        with _errors_naming(self.path, "block"):
            count = check_number("Its bays", self.written.bays, 1, MAX_SLOTS)
            if not self.filled:
                raise YardError("It holds no container.")
            empty: list[list[int]] = [[] for _ in self.written.stacks[self.filled[0]]]
            bays = [self.written.stacks.get(number, empty) for number in range(1, count + 1)]
            tallest = max(range(count), key=lambda place: max(map(len, bays[place])))
            shape, tiers_from = self._shape(bays[tallest], tiers, f" of bay {tallest + 1}")
        return bays, shape.tiers, tiers_from

    def _stacks(self, number: int | None) -> list[list[int]]:
        bays = self.written.bays
        if number is None and bays > 1:
            raise YardError(f"It has {bays} bays. Pick one with {option('number')}, from 1 to {bays}.")
        if number is not None and not 1 <= number <= bays:
            raise YardError(f"It has {plural(bays, 'bay')}, so {option('number')} cannot be {number}.")
        if not any(stacks := self.written.stacks.get(number or 1, [])):
            raise YardError(f"Its bay {number} holds no container." if bays > 1 else "It holds no container.")
        return stacks

    def _shape(self, stacks: list[list[int]], tiers: int | None, of_bay: str = "") -> tuple[Shape, str]:
        tallest, named_tiers = max(map(len, stacks)), _BORTFELDT_FORSTER.match(self.path.name)
        limits = {
            "as asked": tiers,
            "from the file": self.written.tiers,
            "from its name": named_tiers and int(named_tiers[1]),
            ASSUMED_TIERS: min(tallest + 2, MAX_TIERS),
        }
        tiers_from, height = next((words, limit) for words, limit in limits.items() if limit is not None)
        shape = Shape(len(stacks), height)
        if tallest > height:
            stack = [*map(len, stacks)].index(tallest) + 1
            raise YardError(f"Stack {stack}{of_bay} is {tallest} high, above the limit of {height} tiers.")
        return shape, tiers_from


@contextmanager
def _errors_naming(path: Path, kind: str = "bay") -> Iterator[None]:
    try:
        yield
    except YardError as error:
        raise YardError(f"Cannot read {named(path)} as a {kind}. {error}") from None


def is_layout(data: bytes) -> bool:
    """Whether a file's content looks like a layout, even a damaged one."""
    try:
        lines = split_lines(decode(data[:_HEAD_BYTES], Path()).text)
    except YardError:
        return False
    return _own_start(lines) is not None or is_published(lines)


def _kind_of_list(data: bytes) -> str | None:
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return "a workbook or an archive"
    start = data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _EDIFACT.search(start):
        kind = _MESSAGE_TYPE.search(start)
        return f"a list of containers in EDIFACT ({kind[1].decode()})" if kind else "an EDIFACT message"
    return "a container list" if _LIST_SIGNS.search(start) else None


def _own_start(lines: list[LayoutLine]) -> int | None:
    return next((place for place, line in enumerate(lines) if line.words[:2] == ["yardcraft", "bay"]), None)


def _read_own(lines: list[LayoutLine]) -> RawLayout:
    if not lines or lines[0].words[0] != "tiers" or len(lines[0].words) != 2:
        raise YardError("Its second line must give the height limit, such as `tiers 5`.")
    stacks = [[] if line.words in (["empty"], ["-"]) else line.numbers() for line in lines[1:]]
    return RawLayout({1: stacks}, lines[0].numbers(1)[0])
