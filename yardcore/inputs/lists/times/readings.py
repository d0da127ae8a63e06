"""Which way round a column's dates are written. A column has one format, and a list spans days or weeks."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from math import log
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.lists.times.cells import DAY
from yardcore.inputs.lists.times.column import KEEP_ORDER, TimeColumn, in_order
from yardcore.inputs.lists.times.days import ORDERS, Day

_NAMES = {"dmy": "day/month", "mdy": "month/day", "ymd": "year/month/day"}
_CLEAR_LEAD = log(8)  # the gaps between a reading's days must multiply to an eighth of its rival's
_USUAL_GAP = 31  # days
_SEASON = 120
_YEAR = 366


class _Reading(NamedTuple):
    order: str
    ordinals: dict[Day, int]
    scatter: float
    new_year: bool


def choose_days(column: TimeColumn, days: Sequence[Day], seconds: Sequence[float], asked: str | None) -> list[int]:
    """The ordinal of each day."""
    best, *others = _readings(column, days, asked)
    chosen = [best.ordinals[day] for day in days]
    if others:
        _settle(column, days, seconds, best, others)
    if best.new_year:
        if max(chosen) - min(chosen) > _SEASON:
            raise YardError(
                f"The dates have no year, and {column.cite(chosen.index(max(chosen)))} may come before or after "
                f"{column.cite(chosen.index(min(chosen)))}. Add the years; or {KEEP_ORDER}."
            )
        column.notes.append(
            f"The dates have no year. They were taken to pass New Year, from {column.cite(chosen.index(min(chosen)))}."
        )
    elif not days[0].has_year:
        column.notes.append("The dates have no year. They were taken to lie in one.")
    elif max(chosen) - min(chosen) > _YEAR // 2:
        first, last = (column.cite(chosen.index(end(chosen))) for end in (min, max))
        column.notes.append(f"The arrivals span {max(chosen) - min(chosen):,} days, from {first} to {last}.")
    return chosen


def _readings(column: TimeColumn, days: Sequence[Day], asked: str | None) -> list[_Reading]:
    """The different readings that fit every cell, the likeliest first."""
    distinct = list(dict.fromkeys(days))
    fitting: dict[str, dict[Day, int]] = {}
    misfits = []
    for way, order in enumerate(ORDERS):
        if asked in ORDERS and order != asked:
            continue
        ordinals = {day: ordinal for day in distinct if (ordinal := day.readings[way])}
        if misfit := next((day for day in distinct if day not in ordinals), None):
            misfits.append(f"{column.cite(days.index(misfit))} is not {order}")
        elif ordinals not in fitting.values():
            fitting[order] = ordinals
    if not fitting and asked in ORDERS:
        raise YardError(f"The date {misfits[0]}. Check --dates.")
    if not fitting:
        raise YardError(
            f"The dates do not agree on whether the day or the month comes first: {', and '.join(misfits[:2])}. "
            f"Mend them; or {KEEP_ORDER}."
        )
    if "dmy" in fitting and all(day.dotted and day.has_year for day in distinct):
        fitting.pop("mdy", None)  # dots are not used where the month comes first
    readings = [_reading(order, ordinals) for order, ordinals in fitting.items()]
    return sorted(readings, key=lambda reading: (round(reading.scatter), _years_away(reading), reading.scatter))


def _reading(order: str, ordinals: dict[Day, int]) -> _Reading:
    days, new_year = sorted({*ordinals.values()}), False
    if not next(iter(ordinals)).has_year:  # then the list begins after its longest pause
        pause, first = max(((b - a, b) for a, b in pairwise(days)), default=(0, 0))
        if new_year := pause > days[0] + _YEAR - days[-1]:
            ordinals = {day: ordinal + _YEAR * (ordinal < first) for day, ordinal in ordinals.items()}
            days = sorted({*ordinals.values()})
    return _Reading(order, ordinals, sum(log(b - a) for a, b in pairwise(days)), new_year)


def _years_away(reading: _Reading) -> int:
    return abs(date.fromordinal(min(reading.ordinals.values())).year - date.today().year)


def _settle(
    column: TimeColumn, days: Sequence[Day], seconds: Sequence[float], best: _Reading, others: list[_Reading]
) -> None:
    """Ask if a rival is about as likely and changes the order; otherwise say what was chosen."""

    def order_under(reading: _Reading) -> list[int]:
        return in_order([reading.ordinals[day] * DAY + second for day, second in zip(days, seconds, strict=True)])

    def first_doubt(rival: _Reading) -> int:
        return next(place for place, day in enumerate(days) if best.ordinals[day] != rival.ordinals[day])

    is_compact = best.scatter <= log(_USUAL_GAP) * (len({*best.ordinals.values()}) - 1)
    rivals = [other for other in others if not is_compact or other.scatter - best.scatter < _CLEAR_LEAD]
    for rival in rivals:
        if order_under(rival) != order_under(best):
            one, other = sorted((best.order, rival.order))
            raise YardError(
                f"The date {column.cite(first_doubt(rival))} can be {_NAMES[one]} or {_NAMES[other]}, "
                f"which changes the order. Set --dates {one} or {other}."
            )
    place = first_doubt((rivals or others)[0])
    day = date.fromordinal(best.ordinals[days[place]])
    meaning = f"{day.day} {day:%B}" + f" {day.year}" * days[place].has_year
    why = "a guess that leaves the order as it is" if rivals else "which keeps the days closest together"
    column.notes.append(f"The date {column.cite(place)} was read as {meaning}, {why} (--dates sets it).")
