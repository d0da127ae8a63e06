"""EDIFACT's syntax: from a file's bytes to its segments. pydifact needs half a minute for a million of them."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError
from yardcore.base.text import decode

HEAD_BYTES = 4000  # enough to tell the format by
MAX_SEGMENTS = 5_000_000
_MOST_ELEMENTS = 12  # no element that we read stands further on
_ADVICE = r"UNA([^\w\n]{2}[.,][^\w\n]{1,3}?)\s*(?=UN[BGH]|BGM)"
_START = re.compile(
    rf"{_ADVICE}|UNB[+\x1d]UNO[A-Z]|UNH\+[^+\n]{{0,35}}\+[A-Z]{{6}}[:']|^[ \t]*(?:BGM|TDT|EQD|LOC)\+\w{{0,3}}\+", re.M
)
_CHARACTER_SETS = dict(zip("CDEFGHIJK", (f"iso8859-{part}" for part in (1, 2, 5, 7, 3, 4, 6, 8, 9)), strict=True))
# Separators are turned into these, which text never holds, so that released ones need no further care.
_COMPONENT, _ELEMENT, _END = "\x1f", "\x1d", "\x1c"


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


def count_equipment(data: bytes) -> int:
    """A quick count of the EQD segments, for checking the limit on rows before parsing."""
    return data.translate(None, b"\0\r\n").count(b"EQD")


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
    declared = re.search(r"UNB\WUNO([C-K])", text[:HEAD_BYTES])
    return decode(data, path, _CHARACTER_SETS[declared[1]]).text if guessed and declared else text


def _plain(advice: str, text: str) -> str:
    """The text with our own separators, and without release characters and line ends."""
    component, element, release = advice[0], advice[1], advice[3]
    end = advice[-1]
    if len(advice) < 5 or end == " " or (text.count(end) < text.count("\n") / 20 and _END not in text):
        text, end = text.replace("\n", _END), _END  # a line for each segment, and no other mark
    text = text.replace("\n", "")

    def separated(part: str) -> str:
        return part.replace(component, _COMPONENT).replace(element, _ELEMENT).replace(end, _END)

    pieces = [text] if release == " " else re.split(f"{re.escape(release)}(.)", text)
    pieces[::2] = map(separated, pieces[::2])
    return "".join(pieces)
