"""Encodes numbers as a code that can be typed or read aloud, and decodes it.

It is Crockford's base 32, four bits to a character with a fifth for "more follows". Two check characters end it.
"""

import re
import zlib
from collections.abc import Iterable, Iterator

from yardcore.base.errors import YardError, quoted

TOO_NEW = "That code is from a newer Yardcraft."
MAX_LENGTH = 2000
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011")


def spell_numbers(numbers: Iterable[int]) -> str:
    body = "".join(map(_spell, numbers))
    return "-".join(re.findall(".{1,4}", body + _checksum(body)))


def read_numbers(code: str) -> Iterator[int] | None:
    """None if the check characters do not fit."""
    return _read_numbers(_normalised(code)[:-2]) if is_valid(code) else None


def is_valid(code: str) -> bool:
    plain = _normalised(code)
    return 4 <= len(plain) <= MAX_LENGTH and set(plain) <= set(_ALPHABET) and plain[-2:] == _checksum(plain[:-2])


def mistyped(text: str, kind: str) -> YardError:
    return YardError(f"{quoted(text)} is not {kind}. Is a character wrong or missing?")


def _normalised(code: str) -> str:
    return re.sub(r"[\s-]", "", code).upper().translate(_LOOK_ALIKES)


def _spell(number: int) -> str:
    *first, last = (int(digit, 16) for digit in reversed(f"{number:x}"))
    return "".join(_ALPHABET[16 + digit] for digit in first) + _ALPHABET[last]


def _read_numbers(body: str) -> Iterator[int]:
    number = shift = 0
    for digit in map(_ALPHABET.index, body):
        number, shift = number | digit % 16 << shift, shift + 4
        if digit < 16:
            yield number
            number = shift = 0


def _checksum(body: str) -> str:
    checksum = zlib.crc32(body.encode())
    return _ALPHABET[checksum % 32] + _ALPHABET[checksum // 32 % 32]
