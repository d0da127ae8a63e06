"""Joins columns that hold parts of one value: a date, its time and its zone, or the pieces of a container number."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from yardcore.inputs.lists.table.cells import is_clock, text_of
from yardcore.inputs.lists.table.choice import RoleChooser, column_option
from yardcore.inputs.lists.table.headings import heading_words, meanings_of, words_in
from yardcore.inputs.lists.table.profile import WEIGHTS, ListColumn, merged
from yardcore.inputs.lists.times import join_date_and_clock, looks_like_time

_CLOCK_IN_FIGURES = re.compile(r"([01]?\d|2[0-3])?[0-5]?\d|([01]?\d|2[0-3])([0-5]\d){2}|0\.\d+")
_CLOCK_WORDS = words_in("""hhmm hhmmss hhnn hhmi hm hms time tm tim clock hour hours hr hrs uhr uhrzeit zeit tijd heure
    hora ora godzina saat jam время""")
_NO_CLOCK = f"{WEIGHTS} foreign alien number id serial order index length type voyage temperature dangerous party"
_DOTTED_DATE = re.compile(r"\d\d?\.\d\d\.\d\d")
_ZONE_HEADING = re.compile(r"(?i)time.?zone|\btz\b|zeitzone|utc.?offset")
_NEUTRAL = {"moment", "other", "gate"}
_PARTS = {
    "year": words_in("year yr yyyy yy jahr jaar année año ano anno rok yıl год 년 연도 年"),
    "month": words_in("month mon mth monat maand mois mes mese miesiąc ay месяц 월 月"),
    "day": words_in("day dd tag dag jour día giorno dzień gün день 일 日"),
    "hour": words_in("hour hr hh stunde uur heure hora ora godzina saat час 시 時 时"),
    "minute": words_in("minute min mi minuut minuto minuta dakika минута 분 分"),
    "second": words_in("second sec ss sekunde seconde segundo 초 秒"),
}
_MONTHS = dict(enumerate(("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"), 1))
_EVENTS = {"arrival", "departure", "gate", "call", "sailing", "vessel", "moment"}


def with_joined(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """The columns, with each group of parts replaced by one joined column."""
    columns = _replaced(columns, _from_calendar_parts(columns))
    return _with_zones(_replaced(columns, [*_dates_and_clocks(columns), *_split_numbers(columns)]))


def _replaced(columns: Sequence[ListColumn], joined: Sequence[ListColumn]) -> list[ListColumn]:
    used = {place for column in joined for place in column.places}
    return sorted([*joined, *(c for c in columns if c.places[0] not in used)], key=lambda column: min(column.places))


def _from_calendar_parts(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """Joins day, month and year, or hour and minute, if their headings otherwise match: `In day`, `In month`."""
    events: dict[str, dict[str, ListColumn]] = defaultdict(dict)
    for column in columns:
        words = heading_words(column.heading)
        for word in words:
            rest = " ".join(other for other in words if other != word)
            if word == "mm":
                word = "minute" if "hour" in events[rest] else "month"
            part = next((part for part, names in _PARTS.items() if word in names), None)
            if part and meanings_of(rest) <= _EVENTS and (column.holds_numbers or part == "month"):
                events[rest].setdefault(part, column)
    found = []
    for parts in events.values():
        for names, join in ((("day", "month", "year"), _date), (("hour", "minute", "second"), _clock)):
            if names[0] in parts and names[1] in parts:
                found.append(merged([parts[name] for name in names if name in parts], join))
    return [column for column in found if column.holds_times]


def _date(*cells: Any) -> str:
    """Writes the month by name, so that the order of day and month is not ambiguous."""
    day, month, *year = map(text_of, cells)
    name = _MONTHS.get(int(month), "?") if month.isdecimal() and len(month) < 3 else month
    return " ".join([day, name, *(f"20{text}" if len(text) == 2 else text for text in year)]).strip()


def _clock(*cells: Any) -> str:
    return "" if cells[0] == "" else ":".join(text_of(cell).zfill(2) for cell in cells)


def _with_zones(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """Joins each column of time zones to the column of times before it."""
    found: list[ListColumn] = []
    for column in columns:
        if found and _ZONE_HEADING.search(column.heading) and column.distinct > 1 and found[-1].holds_times:
            found[-1] = replace(merged((found[-1], column), _in_zone), heading=found[-1].heading)
        else:
            found.append(column)
    return found


def _in_zone(moment: Any, zone: Any) -> str:
    return f"{moment} {zone}".strip() if moment != "" else ""


def _dates_and_clocks(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """Pairs each column of times of day with a column of dates: by matching headings first, then by distance."""
    clocks = [column for column in columns if _holds_clocks(column)]
    for date, column in pairwise(columns):
        if column not in clocks and _has_telling_figures(column) and date not in clocks and _holds_dates(date):
            clocks.append(column)
    # 15.03.26 could be a clock, but beside one that has a colon it is the date.
    if any(column.share(lambda text: ":" in text) > 0.9 for column in clocks):
        clocks = [c for c in clocks if not (c.share(_DOTTED_DATE.fullmatch) > 0.9 and _holds_dates(c))]
    dates = [column for column in columns if column not in clocks and _holds_dates(column)] if clocks else []
    pairs = []
    for clock in clocks:
        for date in dates:
            of_date, of_clock = date.meanings - _NEUTRAL, clock.meanings - _NEUTRAL
            # The 0.25 breaks a tie in favour of the date to the left, which is the usual order.
            distance = min(abs(one - other - 0.25) for one in clock.places for other in date.places)
            is_alike = bool(of_date) and of_date == of_clock
            is_only = len(dates) == len(clocks) == 1
            if is_alike or ((distance < 2 or is_only) and (of_clock <= of_date or of_date <= of_clock)):
                pairs.append((not is_alike, distance, date, clock))
    found, used = [], set[ListColumn]()
    for _, _, date, clock in sorted(pairs, key=lambda pair: pair[:2]):
        if used.isdisjoint((date, clock)):
            found.append(merged((date, clock), _date_with_clock))
            used |= {date, clock}
    return found


def _date_with_clock(date: Any, clock: Any) -> Any:
    return date if date == "" or clock == "" else join_date_and_clock(date, clock)


def _holds_clocks(column: ListColumn) -> bool:
    if column.says(WEIGHTS) and not column.says("moment"):
        return False
    is_headed = column.says("moment") and column.says_only("moment arrival departure gate")
    if is_headed and column.share(_CLOCK_IN_FIGURES.fullmatch) > 0.9:
        return True
    words = set(heading_words(column.heading))
    if words & _CLOCK_WORDS and _may_hold_figure_clocks(column):
        # A turn time in minutes or a count of hours is short, and a clock is so only just after midnight.
        return bool(words & {"hhmm", "hhmmss"}) or column.share(lambda text: len(text) > 2) > 0.6
    return sum(map(is_clock, column.filled)) > 0.9 * len(column.filled)


def _may_hold_figure_clocks(column: ListColumn) -> bool:
    is_other = column.says(_NO_CLOCK) or (column.counts_up and not column.says("moment"))
    return not is_other and column.share(lambda text: text == "2400" or _CLOCK_IN_FIGURES.fullmatch(text)) > 0.9


def _has_telling_figures(column: ListColumn) -> bool:
    """Whether the values suggest clocks where the heading does not: a leading zero, or many with no minute over 59."""
    if not (column.says_only("other arrival gate") and _may_hold_figure_clocks(column)) or column.repeats:
        return False
    has_zero = column.share(re.compile(r"0[1-9]\d\d(\d\d)?").fullmatch) > 0
    is_long = column.share(lambda text: len(text) > 2) > 0.6
    return is_long and (has_zero or (column.distinct >= 10 and not column.is_plausible))


def clock_doubts(chooser: RoleChooser) -> list[str]:
    """Warnings for a clock that only its values point to, and for one that may belong to the date of arrival."""
    arrival = chooser.table.chosen.get("time")
    if not arrival:
        return []
    parts = [column for column in chooser.single if column.places[0] in arrival.places]
    if len(parts) == 2 and not _holds_clocks(parts[1]) and _has_telling_figures(parts[1]):
        return [
            f"Only its values say that {parts[1].name} is the time of day for {parts[0].name}. "
            f"If it is not, remove it; {column_option('time')} chooses another arrival."
        ]
    if not _holds_dates(arrival) or arrival.share(re.compile(r" T\d| \d{3,6}$(?<! 20\d\d)").search) > 0.5:
        return []
    doubts = []
    for column in chooser.unassigned:
        is_beside = any(abs(column.places[0] - place) == 1 for place in arrival.places)
        is_clock_like = _may_hold_figure_clocks(column) or (column.says("moment") and not column.holds_times)
        is_clock_like = is_clock_like or column.share(re.compile(r"([01]?\d|2[0-3])[.,:][0-5]\d?").fullmatch) > 0.5
        if column.distinct > 1 and ((is_beside and is_clock_like) or _holds_clocks(column)):
            doubts.append(
                f"The order within a day is the file's, but {column.name} may be the time of day for {arrival.name}. "
                "If it is, head it Time, put it right after the date, and write it as 22:15 or 2215."
            )
    return doubts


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
                found.append(merged(columns[n : n + 3], _concatenate))
            elif holds(n + 1, "[0-9]{6}-?[0-9]?"):
                found.append(merged(columns[n : n + 2], _concatenate))
    return found


def _concatenate(*parts: Any) -> str:
    return "".join(map(text_of, parts))
