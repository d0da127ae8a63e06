"""Decodes a file's bytes, and detects the encoding if none is given."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from yardcore.base.code_pages import guess_code_page
from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 4000
_INVISIBLE = re.compile("[\0\ufeff\u200b-\u200f\u2060\x1a]")


class Decoded(NamedTuple):
    text: str  # with plain line ends, and nothing invisible
    encoding: str
    guessed: bool


def decode(data: bytes, path: Path, encoding: str = "", expected: Iterable[str] = ()) -> Decoded:
    """Words that are `expected` in the text help to tell a legacy code page."""
    known = encoding or _encoding(data)
    name = known or _code_page(data, expected)
    try:
        text = data.decode(name, "strict" if known else "replace")
    except UnicodeError:
        raise YardError(f"{named(path)} is not {quoted(name)} text, or is damaged.") from None
    except (LookupError, ValueError):
        raise YardError(f"There is no encoding {quoted(name)}. Try a name such as utf-8 or cp1252.") from None
    if len(re.findall("[\0-\b\x0e-\x19]", text[:4000])) > 2 + len(text[:4000]) // 50:
        raise YardError(f"{named(path)} is not a text file.")
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return Decoded(re.sub("\r\r?\n|\r", "\n", text), name, not known)


def _encoding(data: bytes) -> str | None:
    if marked := next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > max(len(data[:400]) // 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(data: bytes, expected: Iterable[str]) -> str:
    # No code page uses these bytes within a character, so the pieces between them are whole.
    lines = b"\n".join(islice((line for line in data.splitlines() if not line.isascii()), 2000))
    sample = b"\n".join(dict.fromkeys(piece for piece in re.split(rb"[\n\t,;]", lines) if not piece.isascii()))
    if len(sample) > _SAMPLE_BYTES:
        sample = sample[:_SAMPLE_BYTES].rpartition(b"\n")[0] or sample[:_SAMPLE_BYTES]
    as_utf8 = sample.decode(errors="replace")
    if len(re.findall("[^\0-\x7f\ufffd]", as_utf8)) > 3 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a stray byte
    return guess_code_page(sample, expected)
