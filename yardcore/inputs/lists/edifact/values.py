"""The weight in a MEA segment, the time in a DTM, and whether a DIM is out of gauge."""

import re
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.lists.edifact.segments import Segment
from yardcore.inputs.lists.numbers import KILOGRAMS, UNIT_WORDS

# How sure it is that a measure (element 6313) is of the whole container. Tare, net and the rating are not here.
GROSS, OF_EQUIPMENT, VERIFIED = 1, 2, 3
_MEASURES = {"G": GROSS, "WT": GROSS, "AET": OF_EQUIPMENT, "EGW": OF_EQUIPMENT, "VGM": VERIFIED}
PARTS = {"T": "tare", "AAL": "net", "AAA": "net", "N": "net"}
_NUMBER = re.compile(r"[0-9]{1,12}(?:[.,][0-9]{0,12})?")
_TIME = re.compile(r"([0-9]{6,14}) ?(?:([+-])([01]?[0-9])([0-5][0-9])?|([A-Z]{1,4}))?")
_OFF_STANDARD = ("5", "6", "7", "8", "9", "13")  # front, back, right, left, general and height


def weight_rank(measurement: Segment) -> int:
    """GROSS, OF_EQUIPMENT, VERIFIED, or 0. Before version 3, BAPLIE names the measure in element 1, not 2."""
    purpose, measure = measurement.value(1), measurement.value(2)
    if purpose == "VGM":
        return VERIFIED
    return OF_EQUIPMENT if purpose == "WT" and not measure else _MEASURES.get(measure, 0)


def kilograms(measurement: Segment, usual_unit: str | None) -> float:
    """The weight in a MEA segment, or 0 if the sender left it empty."""
    code, text = measurement.value(3), measurement.value(3, 2)
    if not text and _NUMBER.fullmatch(code):
        code, text = "", code
    if not text:
        return 0
    if not _NUMBER.fullmatch(text):
        raise YardError(f"the weight {quoted(text)} is not a number from 0 up")
    unit = UNIT_WORDS.get(code.lower()) if code else usual_unit
    if code and not unit:
        raise YardError(f"the unit {quoted(code)} is not KGM, TNE or LBR")
    if not unit:
        raise YardError(f"the weight needs {option('unit')}")
    return round(float(text.replace(",", ".")) * KILOGRAMS[unit], 3)


@lru_cache(maxsize=1024)
def moment(text: str, form: str) -> datetime | None:
    """The time in a DTM, or None. Senders often give a wrong `form` (element 2379), so the length decides first."""
    if not (match := _TIME.fullmatch(text)) or len(digits := match[1]) % 2:
        return None
    size = len(digits)
    if size == 6 or (size == 10 and form != "102") or (size == 12 and form in ("202", "302")):
        digits = "20" + digits
    zone = UTC if match[5] in ("Z", "UTC", "GMT") else None  # other names stand for the port's own time
    if match[2]:
        zone = timezone(int(match[2] + "1") * timedelta(hours=int(match[3]), minutes=int(match[4] or 0)))
    month, day, hour, minute, second = (int(digits[at : at + 2] or 0) for at in range(4, 14, 2))
    if not "1970" <= digits[:4] <= "2199":
        return None
    try:
        if (hour, minute, second) == (24, 0, 0):
            return datetime(int(digits[:4]), month, day, tzinfo=zone) + timedelta(days=1)
        return datetime(int(digits[:4]), month, day, hour, minute, second, tzinfo=zone)
    except ValueError:
        return None


def is_out_of_gauge(dimensions: Segment) -> bool:
    return dimensions.value(1) in _OFF_STANDARD and any(dimensions.value(2, n).strip("0.,") for n in (2, 3, 4))
