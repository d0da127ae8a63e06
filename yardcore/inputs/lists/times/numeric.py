"""Times that are written as plain numbers."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

from yardcore.inputs.lists.times.cells import SERIALS, clock_of_fraction, digit_seconds, from_serial, read_stamp

_UNIX = range(1_200_000_000, 2_000_000_000)  # from 2008 to 2033
# For each number of digits, how many of them can be the date.
_DATE_DIGITS = {6: (6,), 8: (8,), 10: (8, 6), 12: (8, 6), 14: (8,)}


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
