"""Dates and clocks that have a column for each of their parts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from yardcore.inputs.lists.table.cells import text_of
from yardcore.inputs.lists.table.headings import heading_words, meanings_of, words_in
from yardcore.inputs.lists.table.profile import ListColumn, merged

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


def dates_and_clocks_in_parts(columns: Sequence[ListColumn]) -> list[ListColumn]:
    """Parts belong together if the rest of their headings is the same, as in `In day` and `In month`."""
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
    """With the month by name, so that nobody need ask which comes first."""
    day, month, *year = map(text_of, cells)
    name = _MONTHS.get(int(month), "?") if month.isdecimal() and len(month) < 3 else month
    return " ".join([day, name, *(f"20{text}" if len(text) == 2 else text for text in year)]).strip()


def _clock(*cells: Any) -> str:
    return "" if cells[0] == "" else ":".join(text_of(cell).zfill(2) for cell in cells)
