"""Recognises the rows that are not containers: totals, averages, remarks and repeated headers."""

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from yardcore.inputs.lists.numbers import TONNES_BELOW, read_number
from yardcore.inputs.lists.table.cells import is_blank, is_container_number
from yardcore.inputs.lists.table.columns import Columns
from yardcore.inputs.lists.table.header import Header
from yardcore.inputs.lists.table.profile import ListColumn

_TOTAL = re.compile(
    r"(grand |sub ?-?|sous-)?tota(ls?|al|le|ux)\b.*|(zwischen)?sum(me|a)?:?|gesamt\w*:?"
    r"|(average|avg|mean|durchschnitt|mittelwert|moyenne|promedio|média|gemiddelde|среднее|평균|平均)\b.*"
    r"|(razem|(ara |genel )?toplam|итого|всего|jumlah|tổng( cộng)?)\b.*|(합계|소계|총계|[合小总總総][计計]).*",
    re.IGNORECASE,
)
_RULER = re.compile(r"[-–—=_+:*()\[\] ]*")


def why_no_container(header: Header, cells: Sequence[Any]) -> str | None:
    """Why a row is not a container, as far as can be told before the columns have roles. None if it may be one."""
    first = str(cells[0] or next(cell for cell in cells if cell != ""))
    if is_container_number(first):
        return None
    if any(cells == line for _, line in header.lines):
        return "the header again"
    if (len(cells) > 1 or len(first) > 3) and all(_RULER.fullmatch(str(cell)) for cell in cells):
        return "only dashes"
    is_alone = len(cells) - cells.count("") == 1 < len(header.headings)
    if first.startswith(("# ", "```")) or (is_alone and first.count(" ") > 2 and not _TOTAL.fullmatch(first)):
        return "a remark"
    return None


def is_labelled_total(cells: Sequence[Any]) -> bool:
    label = next((str(cell) for cell in cells if cell != "" and not read_number(cell)), "")
    return _TOTAL.fullmatch(label) is not None and not any(map(is_container_number, cells))


def find_totals(columns: Columns, rows: Sequence[Sequence[Any]]) -> set[int]:
    """The indices of the rows that hold totals, subtotals or averages, labelled or not."""
    ids, times = columns.of.get("id"), columns.of.get("time")
    if ids:
        names = ids.read(rows)
        unnamed = [n for n, name in enumerate(names) if not (ids.holds_ids and is_container_number(name))]
        totals = {n for n in unnamed if _TOTAL.fullmatch(str(names[n]))}
        totals |= {n for n in unnamed if (ids.holds_ids or names[n] == "") and is_labelled_total(rows[n])}
        suspects = [n for n in unnamed if ids.holds_ids or is_blank(names[n])]
    else:
        totals = {n for n, cells in enumerate(rows) if is_labelled_total(cells)}
        suspects = [n for n, cells in enumerate(rows) if "" in cells or n >= len(rows) - 2]
    if times:
        suspects = [n for n in suspects if is_blank(rows[n][times.places[0]])]
    if suspects and columns.measure.role == "weight":
        for column in columns.measure.columns:
            totals |= _sums(column, rows, suspects, totals, is_bare=not (ids or times))
    return totals


def _sums(
    column: ListColumn, rows: Sequence[Sequence[Any]], suspects: list[int], known: set[int], is_bare: bool
) -> set[int]:
    """The suspect rows whose weight is the sum of the rows since the last total, of all above, or of all others.

    `is_bare` means that the list has neither container numbers nor times, whose absence would mark a total.
    """
    numbers = list(map(read_number, column.read(rows)))
    found, candidates = set(), {*suspects, *known}
    for mark in ("point", "comma"):
        values = [(getattr(number, mark) or number.point or number.comma or 0) if number else 0 for number in numbers]
        counted = [0 if n in known or (n in candidates and not is_bare) else v for n, v in enumerate(values)]
        heaviest, start = max(counted), 0
        above = [0, *accumulate(counted)]
        for n in sorted(candidates):
            sums = (above[n] - above[start], above[n], above[-1] - counted[n])
            is_sum = values[n] > 0 and any(abs(values[n] - total) <= 0.002 * total for total in sums)
            if is_bare:  # a container may equal a sum by chance, so it must also be too heavy or have a gap
                is_sum = is_sum and n >= 2 and (max(kg or 0 for kg in column.kilograms[-2:]) > 45_000 or "" in rows[n])
            elif not any(number and number.in_doubt for number in numbers[n : n + 1]):
                is_sum = is_sum or (len(rows) > 4 and values[n] > 3 * heaviest > 0 and column.weights[-1] > 60_000)
            if is_sum or n in known:
                found.add(n)
                start = n + 1
        found |= _averages(values, candidates, found, is_bare)
    return found


def _averages(values: Sequence[float], candidates: set[int], totals: set[int], is_bare: bool) -> set[int]:
    """The last rows, if they hold the mean weight. In a bare list they must follow a total."""
    foot = len(values)
    while foot - 1 in candidates:
        foot -= 1
    if is_bare:
        foot = min((n for n in totals if n >= foot), default=len(values))
    weights = [value for n, value in enumerate(values[:foot]) if value and n not in totals]
    if len(weights) < 3:
        return set()
    mean = sum(weights) / len(weights)
    slack = 1 if mean > TONNES_BELOW else 0.051  # allows for rounding to a kilogram or a tenth of a tonne
    return {n for n in range(foot, len(values)) if abs(values[n] - mean) <= slack}
