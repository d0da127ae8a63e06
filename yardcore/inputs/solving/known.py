"""Reads a table of known results, matches its rows to bays by name, and picks the columns that fit the task."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yardcore.base.disk import named, read_bytes
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, listing, plural
from yardcore.block.moves import Crane
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.table.sheet import MAX_MEGABYTES, Record, readings
from yardcore.inputs.solve_request import Terms
from yardcore.inputs.solving.bay_set import BayInSet, BaySet, name_key

_MOST_COLUMNS = 4
_UNKNOWN = ("", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "none", "null", "unknown")
_TIERS = re.compile(r"(max(imum)? ?)?tiers?|(height|tier) limit|max(imum)? ?height|h ?max")
_NO_RESULT = re.compile(r"bound|\blb\b|gap|%|\bcpu\b|run ?time|limit|node|stacks|tiers|height|containers|before|after")
_ANY_RESULT = re.compile(r"best|opt|moves|count|result|known|\bub\b|cost|objective")
_TASK_WORDS = {
    "empty-block": re.compile(r"second|time|crane|\bsecs?\b"),
    "remarshal": re.compile(r"marshal|\bc?pmp\b"),
    "retrieve": re.compile(r"reloc|rehandl|reshuffl|retriev|restricted|\b[ru]?[bc]rp\b"),
}
_CALLED_OPTIMAL = re.compile(r"(?<![a-z])opt(?:im(?:um|al?))?(?![a-z])")


@dataclass(frozen=True)
class KnownColumn:
    heading: str
    values: dict[BayInSet, float]  # without the bays whose result is unknown
    is_optimum: bool  # as the heading or the file's name says


@dataclass(frozen=True)
class KnownResults:
    path: Path = Path()
    matched: int = 0  # the bays that have a row
    columns: Sequence[KnownColumn] = ()
    notes: list[str] = field(default_factory=list)


def read_known(path: Path, bays: BaySet, column: str | None = None) -> KnownResults:
    table = _KnownTable(path, bays)
    matched, notes = len(table.rows), table.drop_other_heights()
    columns, terms = [], bays.terms
    for place in [table.place_of(column)] if column else table.fitting_places():
        heading = table.headings[place]
        fits = not _is_for_other_rules(heading, terms)
        if not fits:
            notes.append(f"The column {quoted(heading)} seems to be for other rules than {terms.rules}.")
        is_optimum = fits and bool(_CALLED_OPTIMAL.search(_words(f"{path.stem} {heading}")))
        columns.append(KnownColumn(heading, table.values(place), is_optimum))
    if terms.crane != Crane() or bays.entries[0].case.spare:
        changed = "crane's times" if terms.of_blocks else "spare slots"
        notes.append(f"The known results compare only if they had the same {changed}.")
    return KnownResults(path, matched, columns, notes)


def _words(heading: str) -> str:
    return " ".join(re.sub(r"[_.-]", " ", heading.casefold()).split())


def _task_of(heading: str) -> str | None:
    return next((task for task, words in _TASK_WORDS.items() if words.search(_words(heading))), None)


def _is_for_other_rules(heading: str, terms: Terms) -> bool:
    rule = re.search(r"(un ?)?restricted", _words(heading))
    return _task_of(heading) not in (None, terms.task) or bool(rule and bool(rule[1]) != terms.unrestricted)


def _cell(cells: Sequence[Any], place: int) -> Any:
    return cells[place] if place < len(cells) else ""


def _is_unknown(cell: Any) -> bool:
    return str(cell).casefold() in _UNKNOWN


class _KnownTable:
    def __init__(self, path: Path, bays: BaySet) -> None:
        self._path, self._terms, by_name = path, bays.terms, bays.by_name()

        def matches(records: list[Record], place: int) -> list[tuple[BayInSet, Record]]:
            found = ((by_name.get(name_key(str(_cell(record[1], place)))), record) for record in records)
            return [(entry, record) for entry, record in found if entry]

        ways, damage = [], []
        for sheet in readings(path, read_bytes(path, MAX_MEGABYTES), None, ""):
            try:
                records = list(sheet.records())
            except YardError as error:  # perhaps only with this separator
                damage.append(f" {error}")
                continue
            width = max((len(cells) for _, cells in records), default=0)
            ways += [(matches(records, place), records, place) for place in range(width) if width > 1]
        found, records, self._names = max(ways, key=lambda way: len(way[0]), default=([], [], 0))
        if not found:
            example, cause = quoted(bays.entries[0].case.name, 60), "".join(damage[-1:])
            raise YardError(f"No row of {named(path)} has a result and a name such as {example}.{cause}")
        self.headings = self._headings([cells for number, cells in records if number < found[0][1][0]])
        self.rows: dict[BayInSet, list[Record]] = {}
        for entry, (number, cells) in found:
            if any(cell != "" for cell in cells[len(self.headings) :]):
                raise YardError(f"Row {number:,} of {named(path)} has more cells than there are headings.")
            self.rows.setdefault(entry, []).append((number, cells))

    def _headings(self, above: list[list[Any]]) -> list[str]:
        """The widest row above the results in which no cell beside the names is a number; of equals, the last."""

        def width(cells: list[Any]) -> int:
            others = [cell for place, cell in enumerate(cells) if place != self._names and not _is_unknown(cell)]
            return 0 if any(read_number(cell) for cell in others) else len(others)

        header: list[Any] = max(reversed(above), key=width, default=[])
        if not width(header):
            raise YardError(f"{named(self._path)} needs a row of headings, such as name,best.")
        return [str(cell) for cell in header]

    def drop_other_heights(self) -> list[str]:
        """Leaves out the rows for another height limit, and returns a note on the bays that then have none."""
        for place, heading in enumerate(self.headings):
            if _TIERS.fullmatch(_words(heading)):
                for entry, rows in self.rows.items():
                    rows[:] = [row for row in rows if self._number(row, place) in (None, entry.case.tiers)]
        if not (dropped := [entry.case.name for entry, rows in self.rows.items() if not rows]):
            return []
        count = plural(len(dropped), self._terms.noun)
        return [f"The known results are for another height limit, and left out, on {count}: {first_few(dropped)}."]

    def place_of(self, column: str) -> int:
        places = [place for place, heading in enumerate(self.headings) if _words(heading) == _words(column)]
        if len(places) == 1:
            return places[0]
        if column.isdecimal() and len(column) < 6 and 1 <= int(column) <= len(self.headings):
            return int(column) - 1
        raise self._choose(f"has {len(places) or 'no'} columns named {quoted(column)}")

    def fitting_places(self) -> list[int]:
        terms, words = self._terms, [_words(heading) for heading in self.headings]
        own = "crane seconds" if terms.of_blocks else "count"
        if {own, "complete", "task"} <= set(words):
            return [self._own_export(words, own)]
        possible = [
            place
            for place, text in enumerate(words)
            if text and place != self._names and not _TIERS.fullmatch(text)
            if not _NO_RESULT.search(text.replace("upper bound", "ub")) and not _is_for_other_rules(text, terms)
            if not self._holds_only_words(place)
        ]
        for_task = [place for place in possible if _task_of(words[place])]
        likely = for_task or [place for place in possible if _ANY_RESULT.search(words[place])]
        if not likely and len(possible) == 1:
            return possible
        if not 1 <= len(likely) <= _MOST_COLUMNS:
            raise self._choose(f"does not say which column holds results of {terms.rules}")
        return likely

    def _own_export(self, words: list[str], own: str) -> int:
        """In a file of `--per-bay`, only the complete plans under the same rules are results."""
        wanted = {"task": self._terms.task, "unrestricted": str(self._terms.unrestricted).lower(), "complete": "true"}
        needs = {words.index(name): text for name, text in wanted.items() if name in words}
        for rows in self.rows.values():
            rows[:] = [row for row in rows if all(str(_cell(row[1], p)).lower() == text for p, text in needs.items())]
        return words.index(own)

    def _holds_only_words(self, place: int) -> bool:
        cells = [_cell(cells, place) for rows in self.rows.values() for _, cells in rows]
        known = [cell for cell in cells if not _is_unknown(cell)]
        return bool(known) and not any(re.search(r"\d", str(cell)) for cell in known)

    def _choose(self, trouble: str) -> YardError:
        others = [quoted(heading) for place, heading in enumerate(self.headings) if heading and place != self._names]
        return YardError(f"{named(self._path)} {trouble}. Set {option('best_column')} to {listing(others, 'or')}.")

    def values(self, place: int) -> dict[BayInSet, float]:
        values = {}
        for entry, rows in self.rows.items():
            numbers = {number for row in rows if (number := self._number(row, place)) is not None}
            if len(numbers) > 1:
                lines = first_few([str(number) for number, _ in rows])
                raise YardError(f"{named(self._path)} has different results for {entry.case.name}, in rows {lines}.")
            if numbers:
                values[entry] = numbers.pop()
        return values

    def _number(self, row: Record, place: int) -> float | None:
        if _is_unknown(cell := _cell(row[1], place)):
            return None
        where = f"Row {row[0]:,} of {named(self._path)} has {quoted(cell)} under {quoted(self.headings[place])}"
        if not (number := read_number(cell)) or number.unit:
            raise YardError(f"{where}, which is not a number. Leave the cell empty if it is unknown.")
        if not number.in_doubt:
            return number.comma if number.point is None else number.point
        # 4,520 or 4.520: the rest of the column may show which mark is the decimal one.
        others = filter(None, (read_number(_cell(cells, place)) for rows in self.rows.values() for _, cells in rows))
        has_comma = {other.point is None for other in others if other.point is None or other.comma is None}
        if len(has_comma) != 1:
            raise YardError(f"{where}, whose mark may be for decimals or for thousands.")
        return number.comma if has_comma.pop() else number.point
