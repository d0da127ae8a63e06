"""Made-up inventories: python -m benchmarks.inventories [--seed N] [--blocks N] [--block 48x6x5] > yard.csv

Each bay is meant for one of three ships but holds strays, and was filled in random order without lone towers.
`--write` writes the two files that come with Yardcraft instead. Never tune on seeds 1 to 10.
"""

import csv
import io
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_uppercase

from benchmarks.common import argument_parser

# Each ship's time and ports. A port that is called later comes later in the alphabet.
SHIPS = {
    "COPPER WREN": ("2026-03-09 14:00", ("BEANR", "GBFXT")),
    "SILVER PLOVER": ("2026-03-11 06:30", ("CNNGB", "KRPUS")),
    "BLUE AVOCET": ("2026-03-13 20:00", ("NOOSL",)),
}
ISO_TYPES = {20: "22G1", 40: "45G1"}
STRAYS = 0.25
STEP = 3
EXAMPLES = Path(__file__).parent.parent / "yardcore" / "inputs" / "examples"

# In a check digit, letters count from 10 and skip the multiples of 11.
_LETTER_VALUES = dict(zip(ascii_uppercase, (n for n in range(10, 39) if n % 11), strict=True))


@dataclass(frozen=True)
class Stored:
    """A container and its place. `bay` is its first 20 ft slot. An import has no vessel, time or port."""

    container: str
    block: str
    bay: int
    row: int
    tier: int
    length: int
    kg: int
    vessel: str = ""
    eta: str = ""
    port: str = ""

    @property
    def even_bay(self) -> int:
        """The bay where 20 ft slots have the odd numbers, and a 40 ft container the even one between two."""
        return 2 * self.bay - 1 if self.length == 20 else 2 * self.bay

    @property
    def category(self) -> str:
        return "Export" if self.vessel else "Import"


def inventory(
    seed: int,
    blocks: int = 1,
    size: tuple[int, int, int] = (48, 6, 5),
    fill: float = 0.6,
    imports: float = 0.0,
    forties: float = 0.75,
    free: float = 0.0,
) -> list[Stored]:
    """The containers of blocks A, B and so on, in random order.

    `size` is slots, rows and tiers, and `fill` the mean share of a used bay that is full. `imports` is the share of
    bays that are meant for imports, `free` of bays left empty, and `forties` of the ground under 40 ft bays.
    """
    rng = random.Random(seed)
    numbers = _numbers(rng)
    slots, rows, tiers = size
    long_slots = 2 * int(slots * forties / 2)
    bays = [(bay, 40) for bay in range(1, long_slots, 2)]
    if forties < 1:
        bays += [(bay, 20) for bay in range(long_slots + 1, slots + 1)]
    stored = []
    for block in map(_block_name, range(blocks)):
        for bay, length in bays:
            if rng.random() < free:
                continue
            owner = _any_owner(rng, imports)
            count = min(round(rows * tiers * fill * rng.uniform(0.77, 1.23)), rows * tiers - tiers + 1)
            for row, tier in _places(rng, count, rows, tiers):
                vessel = _any_owner(rng, imports) if rng.random() < STRAYS else owner
                box = _container(rng, next(numbers), length, vessel)
                stored.append(replace(box, block=block, bay=bay, row=row, tier=tier))
    rng.shuffle(stored)
    return stored


def arrivals(seed: int, count: int, forties: float = 0.75) -> list[Stored]:
    """Exports for the same ships, with no place yet and with numbers that no inventory has."""
    rng = random.Random(seed)
    numbers = _numbers(rng, owners="N")
    return [
        _container(rng, next(numbers), 40 if rng.random() < forties else 20, _any_owner(rng, 0)) for _ in range(count)
    ]


def as_csv(stored: Sequence[Stored]) -> str:
    """The inventory in plain columns. It has a column for the category only if there are imports."""
    header = ["Container", "Block", "Bay", "Row", "Tier", "Length", "Gross kg", "Vessel", "ETA", "POD", "Category"]
    rows: list[list[object]] = [
        [s.container, s.block, s.bay, s.row, s.tier, s.length, s.kg, s.vessel, s.eta, s.port, s.category]
        for s in stored
    ]
    width = len(header) - 1 if all(box.vessel for box in stored) else len(header)
    return csv_text([header[:width], *(row[:width] for row in rows)])


def from_csv(text: str) -> list[Stored]:
    """The containers of an inventory in those plain columns."""
    stored = []
    for row in csv.DictReader(io.StringIO(text)):
        bay, stack, tier, length, kg = (int(row[name]) for name in ("Bay", "Row", "Tier", "Length", "Gross kg"))
        booking = row["Vessel"], row["ETA"], row["POD"]
        stored.append(Stored(row["Container"], row["Block"], bay, stack, tier, length, kg, *booking))
    return stored


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def stacks_of(stored: Iterable[Stored]) -> dict[tuple[str, int, int], list[Stored]]:
    """The stack at each block, bay and row, from the ground up."""
    stacks: dict[tuple[str, int, int], list[Stored]] = {}
    for box in sorted(stored, key=lambda box: (box.block, box.bay, box.row, box.tier)):
        stacks.setdefault((box.block, box.bay, box.row), []).append(box)
    return stacks


def example_inventory() -> list[Stored]:
    return inventory(108, blocks=2, size=(12, 6, 5), fill=0.52, imports=0.15, forties=0.67, free=0.15)


def examples() -> dict[str, str]:
    """The text of each example file, by its name."""
    standing: list[Sequence[object]] = [
        ["Container", "Position", "Type", "Gross kg", "Category", "Vessel", "ETA", "POD"]
    ]
    for s in sorted(example_inventory(), key=lambda box: box.container):
        position = f"{s.block}-{s.even_bay:02}-{s.row:02}-{s.tier}"
        standing.append([s.container, position, ISO_TYPES[s.length], s.kg, s.category, s.vessel, s.eta, s.port])
    coming: list[Sequence[object]] = [["Container", "Type", "Gross kg", "Category", "Vessel", "ETA", "POD"]]
    coming += [[s.container, ISO_TYPES[s.length], s.kg, s.category, s.vessel, s.eta, s.port] for s in arrivals(102, 6)]
    return {"inventory.csv": csv_text(standing), "arrivals.csv": csv_text(coming)}


def _block_name(index: int) -> str:
    lap, letter = divmod(index, 26)
    return f"{ascii_uppercase[letter]}{lap or ''}"


def _numbers(rng: random.Random, owners: str = "ABCD") -> Iterator[str]:
    """Distinct container numbers with the right check digit."""
    used = set()
    while True:
        start = f"YC{rng.choice(owners)}U{rng.randrange(1_000_000):06}"
        if start not in used:
            used.add(start)
            values = [_LETTER_VALUES[sign] if sign.isalpha() else int(sign) for sign in start]
            yield f"{start}{sum(value * 2**place for place, value in enumerate(values)) % 11 % 10}"


def _any_owner(rng: random.Random, imports: float) -> str:
    """A ship's name, or nothing for an import."""
    return "" if rng.random() < imports else rng.choice(list(SHIPS))


def _container(rng: random.Random, number: str, length: int, vessel: str) -> Stored:
    box = Stored(number, "", 0, 0, 0, length, rng.randrange(3000, 30000, 5))
    if not vessel:
        return box
    eta, ports = SHIPS[vessel]
    return replace(box, vessel=vessel, eta=eta, port=rng.choice(ports))


def _places(rng: random.Random, count: int, rows: int, tiers: int) -> Iterator[tuple[int, int]]:
    heights = [0] * (rows + 2)  # with bare ground on both sides
    for _ in range(count):
        with_room = [row for row in range(1, rows + 1) if heights[row] < tiers]
        row = rng.choice(
            [row for row in with_room if heights[row] + 1 - max(heights[row - 1], heights[row + 1]) <= STEP]
        )
        heights[row] += 1
        yield row, heights[row]


def main() -> None:
    parser = argument_parser(__doc__, takes="a second")
    parser.add_argument("--seed", type=int, default=100)
    parser.add_argument("--blocks", type=int, default=1)
    parser.add_argument("--block", default="48x6x5")
    for name, share in (("fill", 0.6), ("imports", 0.0), ("forties", 0.75), ("free", 0.0)):
        parser.add_argument(f"--{name}", type=float, default=share)
    parser.add_argument("--write", action="store_true")
    given = parser.parse_args()
    if given.write:
        for name, text in examples().items():
            (EXAMPLES / name).write_text(text, encoding="utf-8")
        return
    slots, rows, tiers = map(int, given.block.split("x"))
    stored = inventory(
        given.seed, given.blocks, (slots, rows, tiers), given.fill, given.imports, given.forties, given.free
    )
    print(as_csv(stored), end="")


if __name__ == "__main__":
    main()
