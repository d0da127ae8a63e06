"""Writes a weight, a time or a size in the form that a column has already."""

import re
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from itertools import product
from math import ceil, isclose

from yardcore.inputs.lists.numbers import read_number

_NUMBER = re.compile(r"\d(?:[\d.,'’\s]*\d)?")
_SCALES = (1, 1000, 0.001, 100, 10, 0.1)  # a heading or a cell may have a factor or a unit of its own
_ISO_CODE = re.compile(r"[24L9][0-9C-F][A-Z][0-9A-Z]")
_ISO_SIZES = {20: "22", 40: "42", 45: "L5"}
_DAYS = ["%Y-%m-%d", "%Y%m%d", "%Y/%m/%d", "%Y.%m.%d", "%b %d, %Y", "%b %d %Y", "%B %d, %Y", "%y-%b-%d", "%d%b%y"]
_DAYS += [
    mark.join((*order, year))
    for order in (("%d", "%m"), ("%m", "%d"), ("%d", "%b"), ("%d", "%B"), ("{d}", "{m}"), ("{m}", "{d}"))
    for mark in "/.- "
    for year in ("%Y", "%y")
]
_CLOCKS = ["%H:%M", "%H:%M:%S", "{H}:%M", "{H}:%M:%S", "%H%M", "%H%M%S", "%H.%M", "%I:%M %p", "{I}:%M %p"]
_CLOCKS += ["%I:%M:%S %p", "{I}:%M:%S %p", "%H:%M:%SZ", "%H:%M:%S{zone}", "%H:%M{zone}", "%H:%M:%S.000"]
_TIME_FORMS = [*_DAYS, *_CLOCKS, *map("".join, product(_DAYS, (" ", "T", "", ", "), _CLOCKS))]


def weight_like(weight: float, samples: Sequence[tuple[str, float]], unit: str | None, usual_mark: str) -> str:
    """Each sample is a cell with the weight that was read from it, in the same unit as `weight`."""
    text, meant = max(samples, key=lambda sample: len(sample[0]), default=("0", 0))
    number, readings = _NUMBER.search(text), read_number(text)
    if not (number and readings):
        return f"{weight:g}"
    read_as = {".": readings.point, ",": readings.comma}
    marks = sorted(read_as, key=lambda mark: mark != usual_mark)
    fitting = ((scale, mark) for scale in _SCALES for mark in marks if isclose((read_as[mark] or 0) * scale, meant))
    scale, mark = next(fitting, (1, usual_mark))
    whole, _, fraction = number[0].partition(mark)
    # Rounded up, a weight that is just on a cut stays in its group.
    value = ceil(weight / scale - 1e-6) if unit == "lb" and not fraction else weight / scale
    decimals = max(len(fraction), len(f"{value:.3f}".rstrip("0").partition(".")[2]))
    thousands = re.sub(r"\d", "", whole)[:1]
    digits = f"{value:,.{decimals}f}".translate({ord(","): thousands, ord("."): mark})
    return text[: number.start()] + digits + text[number.end() :]


@lru_cache(maxsize=16)
def time_form(samples: tuple[tuple[str, datetime], ...]) -> str | None:
    """The form that gives each of these cells from the time that was read from it."""
    if not samples:
        return None
    forms = (form for form in _TIME_FORMS if all(_formed(when, form).lower() == text.lower() for text, when in samples))
    return next(forms, None)


def day_order(form: str | None) -> str | None:
    """dmy or mdy, for a form in which the two could be mixed up."""
    parts = re.match(r"[%{]([dm])\}?\W[%{][dm]", form or "")
    return {"d": "dmy", "m": "mdy"}[parts[1]] if parts else None


def time_like(when: datetime, samples: Sequence[tuple[str, datetime]]) -> str:
    """As ISO 8601 if the samples' form is not known."""
    if samples and when.tzinfo and samples[0][1].tzinfo:
        when = when.astimezone(samples[0][1].tzinfo)
    if not (form := time_form(tuple(samples))):
        return when.isoformat(" ", "seconds")
    text = _formed(when, form)
    return text.upper() if samples[0][0].isupper() else text


def _formed(when: datetime, form: str) -> str:
    parts = {"d": when.day, "m": when.month, "H": when.hour, "I": when.hour % 12 or 12}
    return when.strftime(form).format(zone=when.isoformat(timespec="seconds")[19:], **parts)


def size_style(text: str) -> str:
    if re.fullmatch(r"(20|40|45)\W*(ft)?", text, re.IGNORECASE):
        return "feet"
    return "iso" if _ISO_CODE.fullmatch(text) and text[1] != "0" and text[2:] not in ("HC", "HQ") else "trade"


def size_like(length: int, cargo: str, sample: str) -> str:
    """For a length that the column does not have yet. The type is the plainest that fits."""
    style = size_style(sample)
    if style == "feet":
        return f"{length}{sample[2:]}"
    if style == "iso":
        return _ISO_SIZES[length] + ("R1" if cargo == "reefer" else "G1")
    return f"{length}{'RF' if cargo == 'reefer' else 'DV'}"
