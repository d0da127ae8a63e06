"""How one block's places are numbered and written in a user's file."""

from dataclasses import dataclass
from typing import NamedTuple

from yardcore.block.ground import slots_for
from yardcore.block.moves import Place

BETWEEN_CELLS = "\t"  # a position's cells are worked on as one text


class Scale(NamedTuple):
    """How bays, rows or tiers are written."""

    width: int = 1  # to which zeros pad a number
    letters: str = ""  # the alphabet, if they are letters; its first stands for 1

    def read(self, text: str) -> int:
        if not self.letters:
            return int(text)
        number = 0
        for letter in text.upper():
            number = number * len(self.letters) + self.letters.upper().index(letter) + 1
        return number

    def write(self, number: int) -> str:
        if not self.letters:
            return f"{number:0{self.width}}"
        first, last = divmod(number - 1, len(self.letters))
        return (self.write(first) if first else "") + self.letters[last]


class BayNumbering(NamedTuple):
    """A container in the first slot has the number `first`, and a long one `shift` more."""

    name: str
    step: int  # from one 20 ft slot's number to the next; 0 if only whole 40 ft bays are numbered
    shift: int
    first: int = 1

    def slot(self, number: int, length: int) -> int | None:
        """The container's first slot, or None if no container of that length can have that number."""
        if not self.step:
            return 2 * (number - self.first) + 1 if number >= self.first else None
        before, rest = divmod(number - self.first - (self.shift if slots_for(length) == 2 else 0), self.step)
        return None if rest or before < 0 else before + 1

    def number(self, slot: int, length: int) -> int:
        if not self.step:
            return self.first + (slot - 1) // 2
        return self.first + self.step * (slot - 1) + (self.shift if slots_for(length) == 2 else 0)


NUMBERINGS = {
    numbering.name: (numbering, meaning)
    for numbering, meaning in (
        (BayNumbering("even", 2, 1), "20 ft bays have every second number, and a 40 ft bay the one between its two"),
        (BayNumbering("lower", 1, 0), "each 20 ft slot has a number, and a 40 ft bay the lower of its two"),
        (BayNumbering("upper", 1, 1), "each 20 ft slot has a number, and a 40 ft bay the upper of its two"),
        (BayNumbering("odd-lower", 2, 0), "20 ft bays have every second number, and a 40 ft bay the lower of its two"),
        (BayNumbering("odd-upper", 2, 2), "20 ft bays have every second number, and a 40 ft bay the upper of its two"),
        (BayNumbering("whole", 0, 0), "each number is a bay with room for 40 ft"),
    )
}


@dataclass(frozen=True)
class FileSpelling:
    template: str  # with {bay}, {row} and {tier}, and all else as the file has it
    numbering: BayNumbering
    bays: Scale
    rows: Scale
    tiers: Scale
    first_row: int = 1
    first_tier: int = 1

    def bay(self, slot: int, length: int) -> str:
        written = self.bays.write(self.numbering.number(slot, length))
        # Where only 40 ft bays have numbers, a bay's second half has none of its own.
        return written if self.numbering.step or slot % 2 else f"{written}+"

    def block_and_bay(self, block: str, slot: int, length: int) -> str:
        """As a position has them, without a terminal's prefix. A space parts them where the file has another order."""
        before, bay = self.template.partition("{bay}")[0], self.bay(slot, length)
        if "{row}" not in before and "{tier}" not in before:
            start = shown(tuple(f"{before}{{bay}}".format(bay=bay).split(BETWEEN_CELLS)))
            if block in start.removesuffix(bay):
                return start[start.removesuffix(bay).rindex(block) :]
        return f"{block} {bay}"

    def cells(self, place: Place, tier: int, length: int) -> tuple[str, ...]:
        """What to write into the file's position columns."""
        row, level = self.rows.write(place[1] - 1 + self.first_row), self.tiers.write(tier - 1 + self.first_tier)
        return tuple(self.template.format(bay=self.bay(place[0], length), row=row, tier=level).split(BETWEEN_CELLS))

    def position(self, place: Place, tier: int, length: int) -> str:
        return shown(self.cells(place, tier, length))


def shown(cells: tuple[str, ...]) -> str:
    return "-".join(filter(None, cells))
