"""Values that a table spreads over neighbouring columns."""

import re
from collections.abc import Sequence
from typing import Any

from yardcore.inputs.lists.table.calendar import dates_and_clocks_in_parts
from yardcore.inputs.lists.table.cells import is_clock, text_of
from yardcore.inputs.lists.table.profile import ListColumn, merged
from yardcore.inputs.lists.times import join_date_and_clock, looks_like_time

_CLOCK_IN_FIGURES = re.compile(r"([01]?\d|2[0-3])?[0-5]?\d|([01]?\d|2[0-3])([0-5]\d){2}|0\.\d+")
_DOTTED_DATE = re.compile(r"\d\d?\.\d\d\.\d\d")
_ZONE_HEADING = re.compile(r"(?i)time.?zone|\btz\b|zeitzone|utc.?offset")
_NEUTRAL = {"moment", "other", "gate"}


def with_joined(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """The columns, with one in place of a date and its clock, and of the parts of a container number."""
    columns = _replaced(columns, dates_and_clocks_in_parts(columns))
    return _with_zones(_replaced(columns, [*_dates_and_clocks(columns), *_split_numbers(columns)]))


def _replaced(columns: Sequence[ListColumn], joined: Sequence[ListColumn]) -> list[ListColumn]:
    used = {place for column in joined for place in column.places}
    return sorted([*joined, *(c for c in columns if c.places[0] not in used)], key=lambda column: min(column.places))


def _with_zones(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """A column of zones belongs to the times before it."""
    found: list[ListColumn] = []
    for column in columns:
        if found and _ZONE_HEADING.search(column.heading) and column.distinct > 1 and found[-1].holds_times:
            found[-1] = _zoned(found[-1], column)
        else:
            found.append(column)
    return found


def _zoned(times: ListColumn, zones: ListColumn) -> ListColumn:
    def in_zone(moment: Any, zone: Any) -> str:
        return f"{moment} {zone}".strip() if moment != "" else ""

    def join(*parts: Any) -> str:
        return in_zone(times.join(*parts[:-1]) if times.join else parts[0], parts[-1])

    return ListColumn(times.places + zones.places, times.heading, list(map(in_zone, times.cells, zones.cells)), join)


def _dates_and_clocks(columns: Sequence[ListColumn]) -> list[ListColumn]:
    clocks = [column for column in columns if _holds_clocks(column)]
    # 15.03.26 could be a clock, but beside one that has a colon it is the date.
    if any(column.share(lambda text: ":" in text) > 0.9 for column in clocks):
        clocks = [
            column for column in clocks if not (column.share(_DOTTED_DATE.fullmatch) > 0.9 and _holds_dates(column))
        ]
    dates = [column for column in columns if column not in clocks and _holds_dates(column)] if clocks else []
    pairs = []
    for clock in clocks:
        for date in dates:
            of_date, of_clock = date.meanings - _NEUTRAL, clock.meanings - _NEUTRAL
            # A clock follows its date more often than not.
            distance = min(abs(one - other - 0.25) for one in clock.places for other in date.places)
            is_alike = bool(of_date) and of_date == of_clock
            is_only = len(dates) == len(clocks) == 1
            if is_alike or ((distance < 2 or is_only) and (of_clock <= of_date or of_date <= of_clock)):
                pairs.append((not is_alike, distance, date, clock))
    found, used = [], set[ListColumn]()
    for _, _, date, clock in sorted(pairs, key=lambda pair: pair[:2]):
        if used.isdisjoint((date, clock)):
            found.append(merged((date, clock), _moment))
            used |= {date, clock}
    return found


def _moment(date: Any, clock: Any) -> Any:
    if date == "" or clock == "":
        return date
    return join_date_and_clock(date, clock)


def _holds_clocks(column: ListColumn) -> bool:
    if column.says("weight gross vgm net tare kg") and not column.says("moment"):
        return False
    is_headed = column.says("moment") and column.says_only("moment arrival departure gate")
    if is_headed and column.share(_CLOCK_IN_FIGURES.fullmatch) > 0.9:
        return True
    return sum(map(is_clock, column.filled)) > 0.9 * len(column.filled)


def _holds_dates(column: ListColumn) -> bool:
    def is_date(text: str) -> bool:
        day = text.removesuffix(" 00:00:00").removesuffix(" 00:00")
        return ":" not in day and looks_like_time(join_date_and_clock(day, "12:30"))

    return (column.holds_times or column.says("moment arrival")) and column.share(is_date) > 0.7


def _split_numbers(columns: Sequence[ListColumn]) -> list[ListColumn]:
    def holds(place: int, pattern: str) -> bool:
        return place < len(columns) and columns[place].share(re.compile(pattern).fullmatch) > 0.9

    found = []
    for n in range(len(columns)):
        if holds(n, "[A-Z]{3}U") and not any(column.holds_ids for column in columns):
            if holds(n + 1, "[0-9]{6}") and holds(n + 2, "[0-9]"):
                found.append(merged(columns[n : n + 3], _run_together))
            elif holds(n + 1, "[0-9]{6}-?[0-9]?"):
                found.append(merged(columns[n : n + 2], _run_together))
    return found


def _run_together(*parts: Any) -> str:
    return "".join(map(text_of, parts))
