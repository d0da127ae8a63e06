"""Splits one cell into its date, time of day and zone. Ambiguities are resolved later, from the whole column."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

from yardcore.inputs.lists.times.days import Day, read_day

DAY = 86_400
NUMBER = re.compile(r"\d{1,17}(?:[.,]\d{1,20})?")
SERIALS = range(36_526, 62_000)  # a spreadsheet's serial day numbers, from 2000 to 2069
SERIAL_ZERO = datetime(1899, 12, 30)
_MAX_LENGTH = 80
_MORNING, _AFTERNOON = "오전|午前|上午|早上|凌晨", "오후|午後|下午|晚上|中午"
_ZONE = (
    r"(?:UTC|GMT)? ?[+-]\d{1,2}(?::?\d\d)?(?: ?[(\[][\w/ ]+[)\]]| [A-Z]{3,4})?"
    r"|[(\[]?(?:[A-Z][a-z]+(?:/[A-Za-z_-]+){1,2}|[A-Z]{2,5}|[Zz]|utc|gmt)[)\]]?"
)
_SUFFIX = rf"(?: ?(?P<half>(?i:[ap]\.? ?m\.?|[ap]\b)))?(?: ?(?i:uhr|uur|hrs?|hs|h|lt|local)\b\.?)? ?(?P<zone>{_ZONE})?"
_CLOCK = re.compile(
    rf"(?:(?P<before>{_MORNING}|{_AFTERNOON}|\b[AP]M) ?|(?<![\d.+]))(?P<hour>\d{{1,2}})"
    rf"(?:[:hH時时点點시] ?(?P<minute>\d{{1,2}})(?:[:分분m] ?(?P<second>\d{{1,2}}(?:[.,]\d{{1,9}})?)[秒초s]?|[分분])?"
    rf"|[時时点點시]){_SUFFIX}(?=$|[ ,])"
)
_PLAIN = re.compile(r"([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(Z|[+-]\d\d:\d\d)?")
# 20.14 and 2014 could be part of a date, so they count as a time only after one.
_DOTTED = re.compile(
    rf"(?:(?<=[ T_])|(?<=^\d{{4}}-\d\d-\d\d-))(?P<hour>\d{{1,2}})[.-](?P<minute>\d\d)"
    rf"(?:[.-](?P<second>\d\d(?:\.\d{{3,9}})?))?{_SUFFIX}$"
)
_DIGITS = re.compile(rf"(?:(?<= T)|(?<=[ T_/:-])(?=\d{{3}}))(?P<digits>\d{{1,6}})(?:\.\d+)?{_SUFFIX}$")
_COMPACT = re.compile(rf"(\d{{8}})(?P<digits>\d{{4}}|\d{{6}}){_SUFFIX}")
_FRACTION = re.compile(r"0[.,](?:\d|25|[6-9]\d|\d{3,20})")  # of a day; 0.14 is taken for a clock
_UNIX = range(1_200_000_000, 2_000_000_000)  # from 2008 to 2033
# For each number of digits, how many of them can be the date.
_DATE_DIGITS = {6: (6,), 8: (8,), 10: (8, 6), 12: (8, 6), 14: (8,)}


class TimeOfDay(NamedTuple):
    seconds: float = 0
    zone: str = ""
    digits: str = ""  # a time without separators, such as 814; its column decides between hh, hhmm and hhmmss


class DayAndTime(NamedTuple):
    day: Day | None
    clock: TimeOfDay | None

    @property
    def kind(self) -> str:
        return "a time of day" if not self.day else "a date" if self.day.has_year else "a date without a year"


def as_text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell.strip() if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("−", "-").strip()
    if isinstance(cell, datetime):  # a spreadsheet stores a time without a date on its epoch day
        return cell.time().isoformat() if cell.year <= 1904 else cell.isoformat(" ")
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def read_stamp(text: str, yearless: bool = False) -> DayAndTime | None:
    """Parses a cell, or returns None. With `yearless`, `05 Mar 2014` means 5 March at 20:14."""
    if len(text) > _MAX_LENGTH:
        return None
    head, _, tail = text.partition("T") if text[10:11] == "T" else text.rpartition(" ")
    # Fast path: both halves are cached. Bare digits are surely a time only after a date with a year.
    if (clock := _bare_clock(tail)) and (day := read_day(head)) and (day.has_year or not clock.digits):
        return DayAndTime(day, clock)
    text = " ".join(text.split())
    if match := _COMPACT.fullmatch(text):
        return _stamp(match[1], match)
    if (match := _CLOCK.search(text)) and (stamp := _stamp(f"{text[: match.start()]} {text[match.end() :]}", match)):
        return stamp
    if not yearless and (day := read_day(text)) and not NUMBER.fullmatch(text):
        return DayAndTime(day, None)
    for form in (_DOTTED, _DIGITS):
        if (match := form.search(text)) and (stamp := _stamp(text[: match.start()], match)) and stamp.day:
            return stamp
    return None


@lru_cache(maxsize=4096)
def _bare_clock(text: str) -> TimeOfDay | None:
    if plain := _PLAIN.fullmatch(text):
        return TimeOfDay(int(plain[1]) * 3600 + int(plain[2]) * 60 + int(plain[3] or 0), plain[4] or "")
    match = _CLOCK.fullmatch(text) or _DOTTED.match(f" {text}", 1) or _DIGITS.match(f" {text}", 1)
    return _clock(match) if match else None


def _stamp(rest: str, match: re.Match[str]) -> DayAndTime | None:
    rest = re.sub(r"(?<=[\d ])[T:]$", "", rest.strip())
    day, clock = read_day(rest) if rest else None, _clock(match)
    return DayAndTime(day, clock) if clock and (day or not rest) else None


def _clock(match: re.Match[str]) -> TimeOfDay | None:
    parts = match.groupdict()
    zone, half, digits = (parts["zone"] or "").strip(" ([])"), parts["half"] or parts.get("before"), parts.get("digits")
    if digits:
        seconds = digit_seconds(digits, 4 if len(digits) < 5 else 6)
    else:
        seconds = _seconds(int(parts["hour"]), int(parts["minute"] or 0), (parts["second"] or "0").replace(",", "."))
    if seconds is None:
        return TimeOfDay(0, zone, digits) if digits and digit_seconds(digits, 6) and " T" in match.string else None
    if not half:
        return TimeOfDay(seconds, zone, digits or "")
    afternoon = half[0] in "pP" or half in _AFTERNOON
    if seconds >= 13 * 3600 and not afternoon:
        return None
    noon = DAY // 2
    return TimeOfDay(seconds % noon + (noon if afternoon else 0), zone)


def digit_seconds(digits: str, width: int) -> float | None:
    """Seconds from midnight for hh, hhmm or hhmmss, which may have lost its leading zeros. None if invalid."""
    full = digits.zfill(width).ljust(6, "0")
    return _seconds(int(full[:2]), int(full[2:4]), full[4:])


def _seconds(hour: int, minute: int, second: str) -> float | None:
    return None if hour > 24 or minute > 59 or float(second) >= 61 else hour * 3600 + minute * 60 + float(second)


def from_serial(days: float) -> datetime:
    return SERIAL_ZERO + timedelta(seconds=round(days * DAY))


def join_date_and_clock(date_cell: Any, clock_cell: Any) -> str:
    """Joins a date cell and a time cell into one text for `read_times`."""
    day, clock = as_text(date_cell), as_text(clock_cell.time() if isinstance(clock_cell, datetime) else clock_cell)
    if not clock:
        return day
    if NUMBER.fullmatch(day):
        number = float(day.replace(",", "."))
        day = str(from_serial(number).date()) if int(number) in SERIALS and day[0] != "0" else day
        day = day.zfill(len(day) + len(day) % 2)
    elif ":" in day and (clock_in_day := _CLOCK.search(day)) and clock_in_day.start():
        day = day[: clock_in_day.start()].rstrip("T ")
    if clock.isdecimal():
        clock = f"T{clock}"
    elif _FRACTION.fullmatch(clock) or (isinstance(clock_cell, float) and 0 < clock_cell < 1):
        clock = clock_of_fraction(float(clock.replace(",", ".")))
    elif isinstance(clock_cell, float):
        clock = f"{clock_cell:.2f}"
    return f"{day} {clock}" if day else ""


def clock_of_fraction(of_day: float) -> str:
    return str(timedelta(seconds=min(round(of_day * DAY), DAY - 1)))


def number_is_time(text: str) -> bool:
    """Whether a number is a time that no weight or count could be mistaken for."""
    whole, _, decimals = text.replace(",", ".").partition(".")
    if decimals:
        return (int(whole) in SERIALS and len(decimals) > 3) or int(whole) in _UNIX
    return len(text) >= 8 and numbers_as_times([text]) is not None


def numbers_as_times(texts: Sequence[str]) -> tuple[list[str], str] | None:
    """Rewrites numbers as dates or times, and names the format found. None if they give only an order."""
    values = [float(text.replace(",", ".")) for text in texts]
    low, high = min(values), max(values)
    if int(low) in SERIALS and int(high) in SERIALS:
        return [str(from_serial(value)) for value in values], "a spreadsheet's count of days"
    for scale in (1, 1000):
        if int(low / scale) in _UNIX and int(high / scale) in _UNIX:
            return [str(datetime.fromtimestamp(value / scale, UTC)) for value in values], "Unix times"
    if 0 < high < 1:
        return [clock_of_fraction(value) for value in values], "fractions of a day"
    if all(re.fullmatch(r"([01]?\d|2[0-3])\.[0-5]\d", text) for text in texts):
        return [text.replace(".", ":") for text in texts], "hours and minutes"
    if not all(map(str.isdecimal, texts)):
        return None
    width = max(map(len, texts))
    if width > 5 and (converted := _compact_dates(texts, width + width % 2)):
        return converted, "dates without separators"
    # A counter that spans this much would have 60 to 99 in the minutes' place.
    could_be_clocks = width in (4, 6) and high - low >= 10 ** (width - 2)
    if could_be_clocks and all(digit_seconds(text, width) is not None for text in texts):
        return [_with_colons(text.zfill(width)) for text in texts], "clocks"
    return None


def _compact_dates(texts: Sequence[str], width: int) -> list[str] | None:
    if any(len(text) < width - 1 for text in texts):
        return None
    for cut in _DATE_DIGITS.get(width, ()):
        converted = [f"{text[:cut]} {_with_colons(text[cut:])}" for text in (text.zfill(width) for text in texts)]
        if all(map(read_stamp, converted)):
            return converted
    return None


def _with_colons(digits: str) -> str:
    return f"{digits[:2] or 0}:{digits[2:4] or 0}:{digits[4:] or 0}"
