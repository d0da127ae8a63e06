"""Clocks without a date, which may pass midnight."""

from collections.abc import Sequence
from itertools import pairwise

from yardcore.base.errors import YardError
from yardcore.inputs.lists.times.cells import DAY
from yardcore.inputs.lists.times.column import KEEP_ORDER, TimeColumn, steps_back

SAME_DAY = "same-day"
_HOUR = 3600
_NIGHT_PAUSE = 6 * _HOUR  # the longest between two arrivals of one shift
_NIGHT = 8 * _HOUR  # a pause so long shows where the list begins
_NO_CHANCE = 6  # rows, from which they are not in order by chance


def unroll(column: TimeColumn, clocks: Sequence[float], asked: str | None) -> list[float]:
    """Seconds from the first day's midnight."""
    start = None if asked == SAME_DAY or len({*clocks}) < 2 else _start_before_midnight(column, clocks)
    if start is None:
        if asked != SAME_DAY:
            column.notes.append("The times have no date. They were taken to lie in one day.")
        return list(clocks)
    column.notes.append(
        f"The times have no date. They were taken to pass midnight, from {column.cite(clocks.index(start))} "
        f"(--dates {SAME_DAY} if they do not)."
    )
    return [clock + DAY * (clock < start) for clock in clocks]


def _start_before_midnight(column: TimeColumn, clocks: Sequence[float]) -> float | None:
    ranked, back = sorted({*clocks}), steps_back(clocks)
    night = ranked[0] + DAY - ranked[-1]
    pause, after_pause = max((b - a, b) for a, b in pairwise(ranked))
    is_long = len(clocks) >= _NO_CHANCE
    # A log: the rows run up to midnight, and on from there.
    if len(back) == 1 and clocks[-1] < clocks[0] and night <= _NIGHT_PAUSE and (is_long or clocks[0] == after_pause):
        return clocks[0]
    # How often clocks spread over a whole day would leave so long a pause.
    chance = len(ranked) * (1 - pause / DAY) ** (len(ranked) - 1)
    drops = [place for place in back if clocks[place - 1] - clocks[place] > _HOUR]
    if back and pause > max(3 * night, _NIGHT) and chance < 0.02 and (len(drops) < 2 or len(back) > len(clocks) / 5):
        return after_pause
    # Long runs in order are the days of a log, or the groups of one day's list.
    if drops and is_long and len(back) <= len(clocks) / 5:
        raise _doubt(column, drops[0], drops[0] - 1)
    could_be_night = pause > _NIGHT_PAUSE and pause > 1.5 * night
    if (could_be_night or pause > DAY / 2) and (back or (pause > 3 * night and (chance < 0.2 or pause > DAY / 2))):
        raise _doubt(column, clocks.index(ranked[0]), clocks.index(after_pause))
    # Shuffled round the clock, the list may begin at any hour.
    if drops and night < max(_NIGHT, pause) and steps_back(clocks[::-1]):
        raise _doubt(column, clocks.index(ranked[0]), clocks.index(ranked[-1]))
    return None


def _doubt(column: TimeColumn, early: int, late: int) -> YardError:
    return YardError(
        f"The times have no date, so {column.cite(early)} may be before {column.cite(late)}, or after midnight on "
        f"the next day. Set --dates {SAME_DAY} if all are of one day; {KEEP_ORDER}."
    )
