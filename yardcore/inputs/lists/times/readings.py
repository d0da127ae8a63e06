"""Chooses day-first, month-first or year-first for a column: the valid order that keeps its days closest together."""

from collections.abc import Sequence
from datetime import date, datetime
from itertools import pairwise
from math import log
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.inputs.lists.times.cells import DAY, as_text, read_stamp
from yardcore.inputs.lists.times.column import TimeColumn, in_order, keep_order_hint
from yardcore.inputs.lists.times.days import ORDERS, Day

_NAMES = {"dmy": "day/month", "mdy": "month/day", "ymd": "year/month/day"}
_CLEAR_LEAD = log(8)  # a reading wins outright if its scatter is lower by this much
_USUAL_GAP = 31  # days
_MAX_YEARLESS_SPAN = 120  # days; a list without years that spans more cannot be put in order across New Year
_YEAR = 366
_SWAP_GAIN = 3  # swapping back must shrink the span of the dates by this factor


class _Reading(NamedTuple):
    order: str
    ordinals: dict[Day, int]
    scatter: float  # the sum of the logarithms of the gaps between its days
    new_year: bool  # whether dates without a year were taken to pass New Year


def choose_days(column: TimeColumn, days: Sequence[Day], seconds: Sequence[float], asked: str | None) -> list[int]:
    """Each day's ordinal under the likeliest order, or the one in `asked`. Notes what was assumed."""
    best, *others = _readings(column, days, asked)
    chosen = [best.ordinals[day] for day in days]
    if others:
        _check_ambiguity(column, days, seconds, best, others)
    span = max(chosen) - min(chosen)
    first, last = (column.cite(chosen.index(day)) for day in (min(chosen), max(chosen)))
    if best.new_year and span > _MAX_YEARLESS_SPAN:
        raise YardError(
            f"The dates have no year, and {last} may come before or after {first}. "
            f"Add the years; or {keep_order_hint()}."
        )
    if best.new_year:
        column.notes.append(f"The dates have no year. They were taken to pass New Year, from {first}.")
    elif not days[0].has_year:
        column.notes.append("The dates have no year. They were taken to lie in one.")
    elif span > _YEAR // 2:
        column.notes.append(f"The arrivals span {span:,} days, from {first} to {last}.")
    return chosen


def _readings(column: TimeColumn, days: Sequence[Day], asked: str | None) -> list[_Reading]:
    """The different readings that fit every cell, the likeliest first."""
    distinct = list(dict.fromkeys(days))
    fitting: dict[str, dict[Day, int]] = {}
    misfits = []
    for index, order in enumerate(ORDERS):
        if asked in ORDERS and order != asked:
            continue
        ordinals = {day: ordinal for day in distinct if (ordinal := day.readings[index])}
        if misfit := next((day for day in distinct if day not in ordinals), None):
            misfits.append(f"{column.cite(days.index(misfit))} is not {order}")
        elif ordinals not in fitting.values():
            fitting[order] = ordinals
    if not fitting and asked in ORDERS:
        raise YardError(f"The date {misfits[0]}. Check {option('dates')}.")
    if not fitting:
        raise YardError(
            f"The dates do not agree on whether the day or the month comes first: {', and '.join(misfits[:2])}. "
            f"Mend them; or {keep_order_hint()}."
        )
    if "dmy" in fitting and all(day.dotted and day.has_year for day in distinct):
        fitting.pop("mdy", None)  # dots are not used where the month comes first
    readings = [_reading(order, ordinals) for order, ordinals in fitting.items()]
    return sorted(readings, key=lambda reading: (round(reading.scatter), _years_away(reading), reading.scatter))


def _reading(order: str, ordinals: dict[Day, int]) -> _Reading:
    days, new_year = sorted({*ordinals.values()}), False
    if not next(iter(ordinals)).has_year:  # the list is then taken to begin after its longest gap
        pause, first = max(((b - a, b) for a, b in pairwise(days)), default=(0, 0))
        if new_year := pause > days[0] + _YEAR - days[-1]:
            ordinals = {day: ordinal + _YEAR if ordinal < first else ordinal for day, ordinal in ordinals.items()}
            days = sorted({*ordinals.values()})
    return _Reading(order, ordinals, sum(log(b - a) for a, b in pairwise(days)), new_year)


def _years_away(reading: _Reading) -> int:
    return abs(date.fromordinal(min(reading.ordinals.values())).year - date.today().year)


def _check_ambiguity(
    column: TimeColumn, days: Sequence[Day], seconds: Sequence[float], best: _Reading, others: list[_Reading]
) -> None:
    """Raises YardError if another reading is about as likely and sorts differently. Otherwise notes the choice."""

    def order_under(reading: _Reading) -> list[int]:
        return in_order([reading.ordinals[day] * DAY + second for day, second in zip(days, seconds, strict=True)])

    def first_difference(rival: _Reading) -> int:
        return next(place for place, day in enumerate(days) if best.ordinals[day] != rival.ordinals[day])

    is_compact = best.scatter <= log(_USUAL_GAP) * (len({*best.ordinals.values()}) - 1)
    rivals = [other for other in others if not is_compact or other.scatter - best.scatter < _CLEAR_LEAD]
    for rival in rivals:
        if order_under(rival) != order_under(best):
            one, other = sorted((best.order, rival.order))
            other_value = option("dates", other).removeprefix(option("dates")).strip()  # quoted only in Python
            raise YardError(
                f"The date {column.cite(first_difference(rival))} can be {_NAMES[one]} or {_NAMES[other]}, "
                f"which changes the order. Set {option('dates', one)} or {other_value}."
            )
    place = first_difference((rivals or others)[0])
    day = date.fromordinal(best.ordinals[days[place]])
    meaning = f"{day.day} {day:%B} {day.year}" if days[place].has_year else f"{day.day} {day:%B}"
    why = "a guess that leaves the order as it is" if rivals else "which keeps the days closest together"
    column.notes.append(f"The date {column.cite(place)} was read as {meaning}, {why} ({option('dates')} sets it).")


def unswapped(cells: Sequence[Any]) -> list[Any] | None:
    """Repairs a workbook whose spreadsheet swapped day and month where it could, and left the other dates as text.

    Returns the cells with the swap undone, or None if nothing shows one.
    """
    dates = [cell for cell in cells if isinstance(cell, datetime)]
    if not dates or any(moment.day > 12 for moment in dates):
        return None
    stamps = [read_stamp(as_text(cell)) for cell in cells if isinstance(cell, str)]
    # A date left as text has a day above 12, so only one of day/month and month/day is valid.
    readings = [stamp.day.readings[:2] for stamp in stamps if stamp and stamp.day and stamp.day.has_year]
    written = [day for pair in readings if None in pair for day in pair if day]
    if not written:
        return None

    def span(moments: Sequence[datetime]) -> int:
        days = [*written, *(moment.toordinal() for moment in moments)]
        return max(days) - min(days)

    if _SWAP_GAIN * span([_swap(moment) for moment in dates]) >= span(dates):
        return None
    return [_swap(cell) if isinstance(cell, datetime) else cell for cell in cells]


def _swap(moment: datetime) -> datetime:
    return moment.replace(month=moment.day, day=moment.month)
