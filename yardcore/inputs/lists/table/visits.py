"""Gathers a table's rows into visits: a log has several events for each, and a list may repeat a row."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from yardcore.base.errors import quoted
from yardcore.base.words import first_few, plural
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.containers import Departure
from yardcore.inputs.lists.table.cells import is_blank

_REPEATED = "Counted once, since its row is repeated exactly"


class TableRow(NamedTuple):
    number: int
    cells: list[Any]
    name: str  # the container's number as it is written
    key: str  # the same without spaces or dashes; empty if there is none
    direction: str  # in, out or within
    when: datetime | None


@dataclass(slots=True)
class TableVisit:
    rows: list[TableRow]  # in the order of their times
    out: TableRow | None = None  # the move that ended it

    def cells(self, weights: Collection[int]) -> list[Any]:
        """Each column's cell from the latest row that fills it. In the columns of `weights`, a 0 is no value."""
        if len(self.rows) == 1:
            return self.rows[0].cells
        merged = list(self.rows[0].cells)
        for row in self.rows[1:]:
            for place, cell in enumerate(row.cells[: len(merged)]):
                if not is_blank(cell) and not (place in weights and cell in (0, "0")):
                    merged[place] = cell
        return merged


def rows_named(numbers: Sequence[int]) -> str:
    return f"{'rows' if numbers[1:] else 'row'} {first_few([f'{number:,}' for number in numbers])}"


def _case(row: TableRow) -> str:
    return f"{quoted(row.name)} in row {row.number:,}"


def visits_of_list(rows: Sequence[TableRow]) -> tuple[list[TableVisit], list[str]]:
    """A visit for each row, and the warnings. Without container numbers, equal rows are different containers."""
    counts = Counter(row.key for row in rows)
    visits, repeated, seen = [], [], set()
    for row in rows:
        if row.key and counts[row.key] > 1:
            if (cells := tuple(row.cells)) in seen:
                repeated.append(_case(row))
                continue
            seen.add(cells)
        visits.append(TableVisit([row]))
    return visits, [with_cases(_REPEATED, repeated)] if repeated else []


def visits_of_log(rows: Sequence[TableRow]) -> tuple[list[TableVisit], list[str]]:
    """The visits and the warnings. `rows` are in the order of their times."""
    visits, lone_outs = [], []
    latest: dict[str, TableVisit] = {}
    doubts = defaultdict(list)
    for row in rows:
        visit = latest.get(row.key)
        if visit and row.cells == visit.rows[-1].cells:
            doubts[_REPEATED].append(_case(row))
        elif not visit and row.direction == "out":
            lone_outs.append(row.number)
        elif not visit or (visit.out and row.direction == "in"):
            visits.append(TableVisit([row]))
            if row.key:
                latest[row.key] = visits[-1]
        else:
            if row.direction == "out":
                visit.out = visit.out or row
            elif visit.out:
                doubts["Taken as gone, though it has an event after its move out"].append(_case(row))
            elif row.direction == "in" and any(earlier.direction == "in" for earlier in visit.rows):
                doubts["Taken as one visit, though it comes in again with no move out"].append(_case(row))
            visit.rows.append(row)
    warnings = [with_cases(what, cases) for what, cases in doubts.items()]
    if lone_outs:
        moves = plural(len(lone_outs), "move")
        warnings.append(f"Left out {moves} out with no move in, in {rows_named(sorted(lone_outs))}.")
    return visits, warnings


def departures_of(rows: Sequence[TableRow]) -> list[Departure]:
    """A Departure for each container whose last move in or out is out. `rows` are in the order of their times."""
    last, came_in = {}, set()
    for row in rows:
        if row.direction != "within":
            last[row.key] = row
        if row.direction != "out":
            came_in.add(row.key)
    return [Departure(key, row.when, key in came_in) for key, row in last.items() if row.direction == "out"]
