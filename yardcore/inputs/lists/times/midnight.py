"""Decides whether a column of times without dates passes midnight."""

from collections.abc import Sequence
from itertools import pairwise

from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.inputs.lists.times.cells import DAY
from yardcore.inputs.lists.times.column import TimeColumn, keep_order_hint, steps_back

SAME_DAY = "same-day"
_HOUR = 3600
_MAX_SHIFT_GAP = 6 * _HOUR  # the longest gap between two arrivals of one shift
_BREAK = 8 * _HOUR  # the list is taken to begin after a gap this long
_LONG_LIST = 6  # this many rows are unlikely to be sorted by chance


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
