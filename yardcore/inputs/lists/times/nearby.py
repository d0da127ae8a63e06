"""Reads vessels' times. They are too few to show whether day or month comes first, so the arrivals decide."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Any

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.lists.times import Times, read_times
from yardcore.inputs.lists.times.days import ORDERS


def read_times_near(
    cells: Sequence[Any], rows: Sequence[int], dates: str | None, arrivals: Iterable[datetime | None]
) -> Times:
    """Like `read_times`, but ambiguous dates are read in the order that puts them nearest to the arrivals."""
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
