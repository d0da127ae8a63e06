"""Parses times as people write them. A whole column is read at once, since one cell alone is often ambiguous."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.lists.times import parsing
from yardcore.inputs.lists.times.column import TimeColumn, in_order, keep_order_hint, steps_back
from yardcore.inputs.lists.times.days import ANY_YEAR, ORDERS
from yardcore.inputs.lists.times.parsing import DAY, NUMBER, DayAndTime, TimeOfDay, as_text, read_stamp
from yardcore.inputs.lists.times.parsing import join_date_and_clock as join_date_and_clock
from yardcore.inputs.lists.times.readings import across_midnight, choose_days, unswapped
from yardcore.inputs.lists.times.zones import clocks_went_back, with_zones

_MIDNIGHT = TimeOfDay()


class Times(NamedTuple):
    moments: list[datetime | None]  # None without a full date; either all have a time zone or none has
    order: list[int]  # the cells' indices, earliest first; equal ones keep the file's order
    notes: list[str]  # what was assumed


def looks_like_time(cell: Any) -> bool:
    """Whether a cell is a date or a time of day. Plain weights and counts are not."""
    if isinstance(cell, timedelta):
        return True
    text = as_text(cell)
    if NUMBER.fullmatch(text):
        return parsing.number_is_time(text)
    stamp = read_stamp(text)
    # 3-5 and 20/2 are more often something else.
    return stamp is not None and (len(text) > 4 or stamp.clock is not None)


def is_serial_day(cell: Any) -> bool:
    """Whether a cell may be a spreadsheet's count of days. A round one, as 46150.5, is a time only among others."""
    return bool(re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", text := as_text(cell))) and int(text[:5]) in parsing.SERIALS


def is_readable(cell: Any) -> bool:
    """Whether a cell is valid in a column of arrivals: a date, a time, or a number that gives only the order."""
    text = as_text(cell)
    return bool(NUMBER.fullmatch(text) or read_stamp(text) or isinstance(cell, timedelta))


def read_times(cells: Sequence[Any], rows: Sequence[int], dates: str | None = None) -> Times:
    """Parses a column's cells, given in the file's order. `dates` is "dmy", "mdy", "ymd", "same-day" or None."""
    if all(isinstance(cell, timedelta) for cell in cells) and (not cells or max(cells).days):
        return _only_order([cell.total_seconds() for cell in cells], [])
    corrected = unswapped(cells)
    column = TimeColumn([as_text(cell) for cell in corrected or cells], rows)
    if corrected:
        note = "The spreadsheet seems to have swapped day and month in some dates. They were changed back."
        column.notes.append(note)
    texts = column.texts
    if all(map(NUMBER.fullmatch, texts)):
        if not (converted := parsing.numbers_as_times(texts)):
            return _only_order([float(text.replace(",", ".")) for text in texts], [])
        texts, format_name = converted
        column.notes.append(f"The arrivals, such as {column.cite(0)}, were read as {format_name}.")
    stamps = _parse_cells(column, texts)
    seconds, zones = _seconds(column, stamps), [(stamp.clock or _MIDNIGHT).zone for stamp in stamps]
    if not (days := [stamp.day for stamp in stamps if stamp.day]):
        return _only_order(across_midnight(column, _in_one_zone(column, seconds, zones), dates), column.notes)
    ordinals = choose_days(column, days, seconds, dates)
    midnights = {ordinal: datetime.fromordinal(ordinal) for ordinal in {*ordinals}}
    local = [midnights[ordinal] + timedelta(0, second) for ordinal, second in zip(ordinals, seconds, strict=True)]
    keys = [ordinal * DAY + second for ordinal, second in zip(ordinals, seconds, strict=True)]
    back = steps_back(keys)
    is_wall_clock = len({*zones}) == 1 and (not zones[0] or "/" in zones[0])
    repeat_from = back[0] if is_wall_clock and days[0].has_year and clocks_went_back(local, back) else None
    moments = with_zones(column, local, zones, repeat_from)
    if moments[0].tzinfo:
        keys = [moment.timestamp() for moment in moments]
    if repeat_from is not None and (not moments[0].tzinfo or not steps_back(keys)):
        column.notes.append(f"Summer time seems to end before {column.cite(repeat_from)}, so the file's order is kept.")
        keys = [0] * len(keys)
    return Times([*moments], in_order(keys), column.notes) if days[0].has_year else _only_order(keys, column.notes)


def sort_key(moment: datetime | None) -> timedelta:
    """A key by which times with a zone and times without one can be compared. None comes first."""
    return moment.replace(tzinfo=None) - datetime.min - (moment.utcoffset() or timedelta()) if moment else timedelta()


def _only_order(keys: Sequence[float], notes: list[str]) -> Times:
    return Times([None] * len(keys), in_order(keys), notes)


def _parse_cells(column: TimeColumn, texts: Sequence[str]) -> list[DayAndTime]:
    """Parses every cell. Raises YardError if dates, dates without a year and bare times are mixed."""
    stamps = [stamp for text in texts if (stamp := read_stamp(text))]
    if len(stamps) < len(texts):
        place = next(place for place, text in enumerate(texts) if not read_stamp(text))
        raise column.bad_arrival(place, "is not a date or a time")
    if len({stamp.day and stamp.day.has_year for stamp in stamps}) == 1:
        return stamps
    reparsed = (s if s.clock else read_stamp(text, yearless=True) for s, text in zip(stamps, texts, strict=True))
    if len(yearless := [stamp for stamp in reparsed if stamp and stamp.day and not stamp.day.has_year]) == len(stamps):
        return yearless
    place = next(place for place, stamp in enumerate(stamps) if stamp.kind != stamps[0].kind)
    raise YardError(
        f"The arrival {column.cite(0)} is {stamps[0].kind}, but {column.cite(place)} is {stamps[place].kind}. "
        f"Write them alike; or {keep_order_hint()}."
    )


def _seconds(column: TimeColumn, stamps: Sequence[DayAndTime]) -> list[float]:
    """Each cell's time of day, in seconds from midnight."""
    clocks = [stamp.clock or _MIDNIGHT for stamp in stamps]
    bare = [place for place, stamp in enumerate(stamps) if not stamp.clock]
    if 0 < len(bare) < len(stamps):
        column.notes.append(f"A date without a clock, such as {column.cite(bare[0])}, counts as the start of its day.")
    digits = {clock.digits for clock in clocks} - {""}
    width = max(map(len, digits), default=4)
    # Among clocks with colons, a lone 0 is a spreadsheet's midnight.
    if width <= 2 and max(map(int, digits)) in range(1, 25):
        column.notes.append(f"Clocks such as {column.cite(0)} were read as whole hours.")
    else:
        width = 4 if width <= 4 else 6
    seconds_of = {text: parsing.digit_seconds(text, max(width, 2)) for text in digits}
    if None in seconds_of.values():
        place = next(place for place, clock in enumerate(clocks) if seconds_of.get(clock.digits, 0) is None)
        raise column.bad_arrival(place, "has no valid clock")
    return [seconds_of[clock.digits] or 0 if clock.digits else clock.seconds for clock in clocks]


def _in_one_zone(column: TimeColumn, seconds: list[float], zones: list[str]) -> list[float]:
    """Converts times of day that have no date to the time zone of the first."""
    if len({*zones}) == 1:
        return seconds
    start = datetime(ANY_YEAR, 1, 1)
    moments = with_zones(column, [start + timedelta(0, second) for second in seconds], zones, None)
    return [(moment - start.replace(tzinfo=moments[0].tzinfo)).total_seconds() % DAY for moment in moments]


def read_times_near(
    cells: Sequence[Any], rows: Sequence[int], dates: str | None, arrivals: Iterable[datetime | None]
) -> Times:
    """Reads vessels' times. They are too few to show whether day or month comes first, so the arrivals decide."""
    days = sorted(arrival.toordinal() for arrival in arrivals if arrival)
    readings = {}
    for order in ORDERS if days and not dates else ():
        with suppress(YardError):
            times = read_times(cells, rows, order)
            if ordinals := tuple(moment.toordinal() for moment in times.moments if moment):
                readings[ordinals] = times
    if len(readings) < 2:
        return read_times(cells, rows, dates)
    best = readings[min(readings, key=lambda ordinals: sum(abs(day - days[len(days) // 2]) for day in ordinals))]
    meaning = f"{best.moments[0]:%d %B %Y}"
    note = f"{quoted(cells[0])} was read as {meaning}, nearest to the arrivals ({option('dates')} sets it)."
    return best._replace(notes=[*best.notes, note])
