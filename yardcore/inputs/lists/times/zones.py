"""Time zones, and the night when the clocks go back."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone
from functools import lru_cache

from dateutil import tz

from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.times.column import KEEP_ORDER, TimeColumn

_NAMES_BY_HOURS = {
    -10: "HST", -9: "AKST", -8: "PST AKDT", -7: "MST PDT", -6: "MDT", -5: "EST CDT COT PET", -4: "EDT CLT",
    -3: "BRT ART UYT CLST ADT", 0: "Z UT UTC GMT WET", 1: "CET MEZ MET BST WEST WAT",
    2: "CEST MESZ MEST EET SAST CAT", 3: "EEST MSK TRT EAT", 5: "PKT", 5.5: "SLST", 7: "ICT WIB",
    8: "SGT HKT MYT PHT AWST WITA", 9: "KST JST WIT", 9.5: "ACST", 10: "AEST", 10.5: "ACDT", 11: "AEDT",
    12: "NZST", 13: "NZDT",
}  # fmt: skip
_HOURS = {name: hours for hours, names in _NAMES_BY_HOURS.items() for name in names.split()}
# These mean other zones elsewhere, so they count only beside another North American one.
_IN_AMERICA = {"CST": -6, "AST": -4}
_AMERICAN = {"EST", "EDT", "CDT", "MST", "MDT", "PDT", "ADT"}
_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-])([01]?\d):?([0-5]\d)?(?!\d)")


def clocks_went_back(local: Sequence[datetime], back: Sequence[int]) -> bool:
    """Whether a log's only step back is where summer time ends: under an hour, in a Sunday's small hours."""
    if len(back) != 1 or len(local) < 4:
        return False
    before, after = local[back[0] - 1], local[back[0]]
    is_the_week = (after.month == 10 and after.day > 24) or (after.month in (4, 11) and after.day < 8)
    return is_the_week and after.weekday() == 6 and 1 <= before.hour == after.hour <= 3 and before.day == after.day


def with_zones(
    column: TimeColumn, local: list[datetime], names: Sequence[str], repeat_from: int | None
) -> list[datetime]:
    """The moments with their offsets. From the place `repeat_from`, a repeated hour is the second one."""
    distinct = dict.fromkeys(names)
    if not any(distinct):
        return local
    if "" in distinct:
        zoned = next(place for place, name in enumerate(names) if name)
        raise YardError(
            f"The time {column.cite(zoned)} has a time zone, but {column.cite(names.index(''))} has none. "
            f"Give all a zone, or none; or {KEEP_ORDER}."
        )
    hours = _HOURS | (_IN_AMERICA if _AMERICAN & distinct.keys() else {})
    fixed = {name: _fixed(name, hours) for name in distinct}
    for name in distinct:
        if fixed[name] or ("/" in name and tz.gettz(name)):
            continue
        if len(distinct) > 1:
            raise YardError(
                f"The time zone of {column.cite(names.index(name))} is unknown or has several meanings, and other "
                f"rows have other zones. Write it as an offset, such as +05:30; or {KEEP_ORDER}."
            )
        column.notes.append(f"The time zone {quoted(name)} is unknown or has several meanings. Times are as written.")
        return local
    moments, doubtful = [], None
    for place, (moment, name) in enumerate(zip(local, names, strict=True)):
        if not (zone := fixed[name]):
            first, second = _zones_at(name, moment.replace(minute=0, second=0, microsecond=0))
            zone = second if repeat_from is not None and place >= repeat_from else first
            doubtful = place if first != second else doubtful
        moments.append(moment.replace(tzinfo=zone))
    if doubtful is not None and repeat_from is None:
        column.notes.append(f"The hour of {column.cite(doubtful)} came twice that night. It was taken for the first.")
    return moments


def _fixed(name: str, hours: dict[str, float]) -> timezone | None:
    if offset := _OFFSET.match(name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    return timezone(timedelta(hours=hours[name.upper()])) if name.upper() in hours else None


@lru_cache(maxsize=4096)
def _zones_at(name: str, hour: datetime) -> tuple[timezone, ...]:
    offsets = (hour.replace(tzinfo=tz.gettz(name), fold=fold).utcoffset() for fold in (0, 1))
    return tuple(timezone(offset or timedelta()) for offset in offsets)
