"""The text in a file, however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from yardcore.errors import YardError
from yardcore.files.disk import named

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A short file fits many code pages, so only those that spreadsheets write are tried, the commonest first.
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp949", "cp932", "gb18030", "cp950", "cp1254", "cp850", "mac_roman"]
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\x1a]")


def decode(data: bytes, path: Path) -> tuple[str, str]:
    """The text, with plain line ends and nothing invisible; and the name of its encoding."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise YardError(f"{named(path)} is not {encoding} text: see byte {error.start + 1:,}.") from None
    if "\0" in text:
        raise YardError(f"{named(path)} is not a text file.")
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return re.sub("\r*\n|\r", "\n", text), encoding


def _encoding(data: bytes) -> str:
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > max(len(data[:400]) // 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    telling = b"\n".join(line for line in data[:500_000].splitlines() if not line.isascii())[:20_000]
    matches = list(from_bytes(telling.rpartition(b"\n")[0] or telling, cp_isolation=_CODE_PAGES))
    tidiest = min((match.chaos for match in matches), default=0)
    fitting = {name for match in matches if match.chaos <= tidiest + 0.02 for name in match.could_be_from_charset}
    for name in _CODE_PAGES:
        try:
            if name in fitting and data.decode(name):
                return name
        except UnicodeDecodeError:
            continue
    return "latin-1"
