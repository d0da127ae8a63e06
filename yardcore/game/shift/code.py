"""Codes that give a friend the same shift, such as `SHIFT1-4821-37`: the edition, the seed and two check digits."""

import re
import zlib
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.game.spelling import TOO_NEW, mistyped
from yardcore.model.scenario import check_seed

EDITION = 1  # of `make_rota`. A change to what a seed gives needs a new one, with the old kept for old codes.
_CODE = re.compile(r"\bSHIFT[ -]?([0-9])[ -]?([0-9]{1,19})[ -]?([0-9]{2})(?![0-9]|-[0-9])", re.IGNORECASE)


class ShiftRequest(NamedTuple):
    """A request to play a shift."""

    seed: int | None = None  # None resumes the unfinished shift, or starts a random one if there is none


def shift_code(seed: int, edition: int = EDITION) -> str:
    return f"SHIFT{edition}-{seed}-{zlib.crc32(f'{edition}-{seed}'.encode()) % 100:02}"


def is_shift_code(text: str) -> bool:
    return bool(re.search(r"\bSHIFT[0-9]|^\W*SHIFT\W*[0-9]", text, re.IGNORECASE))


def read_shift_code(text: str) -> ShiftRequest:
    """The code may stand in a command line, or in a sentence."""
    match = _CODE.search(text)
    if not match or shift_code(int(match[2]), int(match[1])) != "SHIFT{}-{}-{}".format(*match.groups()):
        raise mistyped(text, "a shift's code")
    if int(match[1]) != EDITION:
        raise YardError(TOO_NEW)
    return ShiftRequest(check_seed(int(match[2])))
