"""Reads the column of times out, and tells a time that has passed from one that is only planned."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from yardcore.base.words import capitalised
from yardcore.inputs.lists.table.cells import is_blank
from yardcore.inputs.lists.table.headings import heading_words, words_in
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.values import read_vessel_times
from yardcore.inputs.lists.table.visits import rows_named
from yardcore.inputs.lists.times import looks_like_time

_PAST = words_in("""actual out gateout outgate outdate outtime timeout dateout exit left departed picked loaded
    ausgang ausfahrt uit sortie salida saída uscita wyjazd çıkış выезд вывоз keluar""")
_PAST_UNSPACED = ("반출", "출문", "搬出", "出場", "出场", "出闸", "出閘", "离场")
_MANY = 500  # so many different times show by themselves whether day or month comes first


class TimeOut(NamedTuple):
    when: datetime | None = None
    has_left: bool = False


def stands_for_none(when: datetime) -> bool:
    """Some systems write a date such as 1900-01-01 or 9999-12-31 for none."""
    return not 1970 < when.year < 2999


def _records_the_past(column: ListColumn) -> bool:
    """A heading such as Departure or Pick-up may be a plan, so it does not."""
    words = heading_words(column.heading)
    is_past = any(word in _PAST or word.startswith(_PAST_UNSPACED) for word in words)
    return is_past and not column.says("planned sailing vessel")


def read_times_out(
    column: ListColumn | None,
    rows: Sequence[Sequence[Any]],
    numbers: Sequence[int],
    arrivals: Sequence[datetime | None],
    dates: str | None,
) -> tuple[list[TimeOut], list[str]]:
    """Each row's time out, and the warnings. A time has a zone only if the arrivals have."""
    if not column:
        return [TimeOut()] * len(rows), []
    cells, is_past = column.read(rows), _records_the_past(column)
    moments = read_vessel_times(column, rows, dates, arrivals if len(set(cells)) < _MANY else [])
    zone = next((arrival.tzinfo for arrival in arrivals if arrival), None)
    found, doubtful = [], []
    for cell, when, arrival, number in zip(cells, moments, arrivals, numbers, strict=True):
        if when and not (zone and when.tzinfo):
            when = when.replace(tzinfo=zone)
        is_void = when and (stands_for_none(when) or (arrival and when.date() < arrival.date()))
        is_time = not is_void and bool(when or looks_like_time(cell))
        found.append(TimeOut(when, is_past) if is_time else TimeOut())
        if not is_time and not is_blank(cell):
            doubtful.append(number)
    name, warnings = capitalised(column.name), []
    if doubtful:
        warnings.append(f"{name} is no time after the arrival, and is ignored, in {rows_named(sorted(doubtful))}.")
    if not is_past and not column.says("planned sailing") and any(map(is_blank, cells)):
        warnings.append(f"{name} is taken as a plan, not as a record. Head it Time out if they have left.")
    return found, warnings
