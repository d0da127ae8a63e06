"""EDIFACT's segments, and the weights and times in them. pydifact needs half a minute for a million segments."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.text import decode
from yardcore.inputs.lists.edifact.codes import CHARACTER_SETS, NO_DATES, YEAR_LAST
from yardcore.inputs.lists.numbers import KILOGRAMS, UNIT_WORDS

HEAD_BYTES = 4000  # enough to tell the format by
MAX_SEGMENTS = 5_000_000
_MOST_ELEMENTS = 12  # no element that we read stands further on
_ADVICE = r"UNA([^\w\n]{2}[.,][^\w\n]{1,3}?)\s*(?=UN[BGH]|BGM)"
_START = re.compile(
    rf"{_ADVICE}|UNB[+\x1d]UNO[A-Z]|UNH\+[^+\n]{{0,35}}\+[A-Z]{{6}}[:']|^[ \t]*(?:BGM|TDT|EQD|LOC)\+\w{{0,3}}\+", re.M
)
# Separators are turned into these, which text never holds, so that released ones need no further care.
_COMPONENT, _ELEMENT, _END = "\x1f", "\x1d", "\x1c"
# How sure it is that a measure (element 6313) is of the whole container. Tare, net and the rating are not here.
GROSS, OF_EQUIPMENT, VERIFIED = 1, 2, 3
_MEASURES = {"G": GROSS, "WT": GROSS, "AET": OF_EQUIPMENT, "EGW": OF_EQUIPMENT, "VGM": VERIFIED}
PARTS = {"T": "tare", "AAL": "net", "AAA": "net", "N": "net"}
_NUMBER = re.compile(r"[0-9]{1,12}(?:[.,][0-9]{0,12})?")
_TIME = re.compile(r"([0-9]{6,14}) ?(?:([+-])([01]?[0-9])([0-5][0-9])?|([A-Z]{1,4}))?")


class Segment(NamedTuple):
    number: int  # in its file, from 1
    elements: list[str]  # the first is the tag

    def value(self, element: int, component: int = 1) -> str:
        """Both count from 1, as in the directories. What is left out is empty."""
        elements = self.elements
        text = elements[element] if element < len(elements) else ""
        if _COMPONENT not in text:
            return text.strip() if component == 1 else ""
        parts = text.split(_COMPONENT, component)
        return parts[component - 1].strip() if component <= len(parts) else ""


def is_edifact(data: bytes) -> bool:
    head = data[:HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    return bool(_START.search(head.replace("\r", "\n")))


class Segments:
    def __init__(self, path: Path, data: bytes, encoding: str = "") -> None:
        text = _text(path, data, encoding)
        start = _START.search(text)
        # Each interchange may bring its own separators. What stands before the first is a mail's or a log's header.
        first, *rest = re.split(_ADVICE, text[start.start() if start else 0 :])
        interchanges = [(":+.? '", first), *zip(rest[::2], rest[1::2], strict=True)]
        self._text = "".join(_plain(advice, body) for advice, body in interchanges).rstrip(" \t")
        if self._text.count(_END) > MAX_SEGMENTS:
            raise YardError(f"{named(path)} has more segments than the limit of {MAX_SEGMENTS:,}.")
        self.ends_whole = self._text.endswith(_END)

    def __iter__(self) -> Iterator[Segment]:
        texts = filter(None, map(str.strip, self._text.split(_END)))
        return (Segment(number, text.split(_ELEMENT, _MOST_ELEMENTS)) for number, text in enumerate(texts, 1))


def _text(path: Path, data: bytes, encoding: str) -> str:
    text, _, guessed = decode(data, path, encoding)
    declared = re.search(r"UNB\WUNO([C-L])", text[:HEAD_BYTES])
    return decode(data, path, CHARACTER_SETS[declared[1]]).text if guessed and declared else text


def _plain(advice: str, text: str) -> str:
    """The text with our own separators, and without release characters and line ends."""
    component, element, release, end = advice[0], advice[1], advice[3], advice[-1]
    if len(advice) < 5 or end == " " or (text.count(end) < text.count("\n") / 20 and _END not in text):
        text, end = text.replace("\n", _END), _END  # a line for each segment, and no other mark
    text = text.replace("\n", "")

    def separated(part: str) -> str:
        return part.replace(component, _COMPONENT).replace(element, _ELEMENT).replace(end, _END)

    pieces = [text] if release == " " else re.split(f"{re.escape(release)}(.)", text)
    pieces[::2] = map(separated, pieces[::2])
    return "".join(pieces)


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
    """The time in a DTM, or None. Senders often give a wrong `form` (element 2379), so the length counts too."""
    if not (match := _TIME.fullmatch(text)) or len(digits := match[1]) % 2 or form in NO_DATES:
        return None
    if form in YEAR_LAST:
        parts = YEAR_LAST[form]
        digits = "".join(digits[part] for part in parts) + digits[parts[0].stop :]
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
