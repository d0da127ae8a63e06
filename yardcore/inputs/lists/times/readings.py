"""Decides the day of each time in a column: the order of day and month, and whether it passes midnight."""

from collections.abc import Sequence
from datetime import date, datetime
from itertools import pairwise
from math import log
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.inputs.lists.times.column import TimeColumn, in_order, keep_order_hint, steps_back
from yardcore.inputs.lists.times.days import ORDERS, Day
from yardcore.inputs.lists.times.parsing import DAY, as_text, read_stamp

_NAMES = {"dmy": "day/month", "mdy": "month/day", "ymd": "year/month/day"}
_CLEAR_LEAD = log(8)  # a reading wins outright if its scatter is lower by this much
_USUAL_GAP = 31  # days
_MAX_YEARLESS_SPAN = 120  # days; a list without years that spans more cannot be put in order across New Year
_YEAR = 366
_SWAP_GAIN = 3  # swapping back must shrink the span of the dates by this factor
SAME_DAY = "same-day"
_HOUR = 3600
_MAX_SHIFT_GAP = 6 * _HOUR  # the longest gap between two arrivals of one shift
_BREAK = 8 * _HOUR  # the list is taken to begin after a gap this long
_LONG_LIST = 6  # this many rows are unlikely to be sorted by chance


class _Reading(NamedTuple):
    order: str
    ordinals: dict[Day, int]
    scatter: float  # the sum of the logarithms of the gaps between its days
    new_year: bool  # whether dates without a year were taken to pass New Year


def choose_days(column: TimeColumn, days: Sequence[Day], seconds: Sequence[float], asked: str | None) -> list[int]:
    """Each day's ordinal in the order `asked`, or in the one that keeps the days closest together."""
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

    def span(column: Sequence[Any]) -> int:
        days = [*written, *(cell.toordinal() for cell in column if isinstance(cell, datetime))]
        return max(days) - min(days)

    swapped = [c.replace(month=c.day, day=c.month) if isinstance(c, datetime) else c for c in cells]
    return swapped if _SWAP_GAIN * span(swapped) < span(dates) else None


def across_midnight(column: TimeColumn, clocks: Sequence[float], asked: str | None) -> list[float]:
    """Each time in seconds from the start of the first day, so that those after midnight sort last."""
    start = None if asked == SAME_DAY or len({*clocks}) < 2 else _start_before_midnight(column, clocks)
    if start is None:
        if asked != SAME_DAY:
            column.notes.append("The times have no date. They were taken to lie in one day.")
        return list(clocks)
    column.notes.append(
        f"The times have no date. They were taken to pass midnight, from {column.cite(clocks.index(start))} "
        f"({option('dates', SAME_DAY)} if they do not)."
    )
    return [clock + DAY if clock < start else clock for clock in clocks]


def _start_before_midnight(column: TimeColumn, clocks: Sequence[float]) -> float | None:
    """The time at which a list that passes midnight begins, or None for one day. Raises YardError if unclear."""
    ranked, back = sorted({*clocks}), steps_back(clocks)
    midnight_gap = ranked[0] + DAY - ranked[-1]
    gap, after_gap = max((b - a, b) for a, b in pairwise(ranked))  # the longest within the day
    is_long = len(clocks) >= _LONG_LIST
    # A sorted log: the times rise until midnight, drop once, and rise again.
    drops_once = len(back) == 1 and clocks[-1] < clocks[0]
    if drops_once and midnight_gap <= _MAX_SHIFT_GAP and (is_long or clocks[0] == after_gap):
        return clocks[0]
    # The probability that times spread at random over a day would leave a gap this long.
    chance = len(ranked) * (1 - gap / DAY) ** (len(ranked) - 1)
    drops = [place for place in back if clocks[place - 1] - clocks[place] > _HOUR]
    is_shuffled = len(back) > len(clocks) / 5
    if back and gap > max(3 * midnight_gap, _BREAK) and chance < 0.02 and (len(drops) < 2 or is_shuffled):
        return after_gap
    # Several long sorted runs may be successive days, or groups within one day.
    if drops and is_long and not is_shuffled:
        raise _ambiguity_error(column, drops[0], drops[0] - 1)
    could_be_night_shift = gap > max(_MAX_SHIFT_GAP, 1.5 * midnight_gap) or gap > DAY / 2
    if could_be_night_shift and (back or (gap > 3 * midnight_gap and (chance < 0.2 or gap > DAY / 2))):
        raise _ambiguity_error(column, clocks.index(ranked[0]), clocks.index(after_gap))
    # Unsorted times that cover the whole day may begin at any hour.
    if drops and midnight_gap < max(_BREAK, gap) and steps_back(clocks[::-1]):
        raise _ambiguity_error(column, clocks.index(ranked[0]), clocks.index(ranked[-1]))
    return None


def _ambiguity_error(column: TimeColumn, early: int, late: int) -> YardError:
    return YardError(
        f"The times have no date, so {column.cite(early)} may be before {column.cite(late)}, or after midnight on "
        f"the next day. Set {option('dates', SAME_DAY)} if all are of one day; {keep_order_hint()}."
    )
