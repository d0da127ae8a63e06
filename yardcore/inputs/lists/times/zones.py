"""Attaches time zones to times, and recognises the repeated hour when summer time ends."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.times.column import TimeColumn, keep_order_hint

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
    """Whether a log's only step back in time fits the end of summer time: under an hour, early on a Sunday."""
    if len(back) != 1 or len(local) < 4:
        return False
    before, after = local[back[0] - 1], local[back[0]]
    is_the_week = (after.month == 10 and after.day > 24) or (after.month in (4, 11) and after.day < 8)
    return is_the_week and after.weekday() == 6 and 1 <= before.hour == after.hour <= 3 and before.day == after.day


def with_zones(
    column: TimeColumn, local: list[datetime], names: Sequence[str], repeat_from: int | None
) -> list[datetime]:
    """The local times with their UTC offsets. From index `repeat_from`, a repeated hour means its second pass."""
    distinct = dict.fromkeys(names)
    if not any(distinct):
        return local
    if "" in distinct:
        zoned = next(place for place, name in enumerate(names) if name)
        raise YardError(
            f"The time {column.cite(zoned)} has a time zone, but {column.cite(names.index(''))} has none. "
            f"Give all a zone, or none; or {keep_order_hint()}."
        )
    hours = _HOURS | (_IN_AMERICA if _AMERICAN & distinct.keys() else {})
    fixed = {name: _fixed_offset(name, hours) for name in distinct}
    for name in distinct:
        if fixed[name] or ("/" in name and _named_zone(name)):
            continue
        if len(distinct) > 1:
            raise YardError(
                f"The time zone of {column.cite(names.index(name))} is unknown or has several meanings, and other "
                f"rows have other zones. Write it as an offset, such as +05:30; or {keep_order_hint()}."
            )
        column.notes.append(f"The time zone {quoted(name)} is unknown or has several meanings. Times are as written.")
        return local
    moments, repeated, skipped = [], None, None
    for place, (moment, name) in enumerate(zip(local, names, strict=True)):
        if not (zone := fixed[name]):
            first, second = _offsets_at(name, moment.replace(minute=0, second=0, microsecond=0))
            zone = second if repeat_from is not None and place >= repeat_from else first
            if first.utcoffset(None) > second.utcoffset(None):
                repeated = place
            elif first != second:
                skipped = place
        moments.append(moment.replace(tzinfo=zone))
    if repeated is not None and repeat_from is None:
        column.notes.append(f"The hour of {column.cite(repeated)} came twice that night. It was taken for the first.")
    if skipped is not None:
        column.notes.append(f"The clocks skipped the hour of {column.cite(skipped)}. It was read as winter time.")
    return moments


def _fixed_offset(name: str, hours: dict[str, float]) -> timezone | None:
    if offset := _OFFSET.match(name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    return timezone(timedelta(hours=hours[name.upper()])) if name.upper() in hours else None


def _named_zone(name: str) -> ZoneInfo | None:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):  # OSError: a folder, such as America/Argentina
        return None


@lru_cache(maxsize=4096)
def _offsets_at(name: str, hour: datetime) -> tuple[timezone, ...]:
    """A zone's offset before and after any change of the clocks in this hour."""
    offsets = (hour.replace(tzinfo=ZoneInfo(name), fold=fold).utcoffset() for fold in (0, 1))
    return tuple(timezone(offset or timedelta()) for offset in offsets)
