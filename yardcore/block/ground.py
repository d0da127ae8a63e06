"""The size of a block."""

import re
from dataclasses import dataclass

from yardcore.base.errors import YardError, check_number, check_type, quoted
from yardcore.model.shape import Shape

MAX_SLOTS = 200
MAX_FLOWS = 1000  # for each row of a study
LENGTHS = (20, 40, 45)
DEFAULT_BLOCK = "48x6x5"
DEFAULT_WEEKS, MAX_WEEKS = 5, 260  # of a made-up flow

_SPELLING = re.compile(r"(\d{1,9})\s*[x×*]\s*(\d{1,9})\s*[x×*]\s*(\d{1,9})", re.IGNORECASE)


@dataclass(frozen=True, order=True)
class Ground:
    """A row of 20 ft slots, numbered from 1. A bay of longer boxes takes an odd slot and the next."""

    slots: int
    shape: Shape  # of each bay

    def __post_init__(self) -> None:
        check_type("The shape of a block's bays", self.shape, Shape, "a Shape")
        check_number(f"The slots of block {self}", self.slots, 2, MAX_SLOTS)

    def __str__(self) -> str:
        return f"{self.slots}x{self.shape}"

    @property
    def capacity(self) -> int:
        """In 20 ft units."""
        return self.slots * self.shape.capacity


def parse_ground(text: str) -> Ground:
    if not (match := _SPELLING.fullmatch(text.strip())):
        raise YardError(f"The block must be slots x stacks x tiers, such as {DEFAULT_BLOCK}, not {quoted(text)}.")
    return Ground(int(match[1]), Shape(int(match[2]), int(match[3])))


def slots_for(length: int) -> int:
    return 1 if length == 20 else 2


def partner(slot: int) -> int:
    """The other slot of a pair."""
    return slot + 1 if slot % 2 else slot - 1
