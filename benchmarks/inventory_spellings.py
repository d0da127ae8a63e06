"""Many ways to write down one yard, made without a look at the reader, and whether `yard check` reads them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_uppercase
from typing import Any

from benchmarks.inventories import ISO_TYPES, Stored, csv_text, inventory, stacks_of

# A pattern has the headings and the cells, each parted by "|". In the cells, b is the block, y the bay, r the row,
# R the row as a letter, t the tier, T the tier as a letter, and r0 and t0 count from 0.
PATTERNS = {
    "columns": ("Block|Bay|Row|Tier", "{b}|{y}|{r}|{t}"),
    "columns backwards": ("Tier|Row|Bay|Block", "{t}|{r}|{y}|{b}"),
    "padded columns": ("Yard Block|Yard Bay|Yard Row|Yard Tier", "{b}|{y:03}|{r:02}|{t:02}"),
    "stack and level": ("Area|Bay|Stack|Level", "{b}|{y}|{r}|{t}"),
    "lane and height": ("Block|Slot|Lane|Height", "{b}|{y}|{R}|{t}"),
    "columns from 0": ("Block|Bay|Row|Tier", "{b}|{y}|{r0}|{t0}"),
    "block apart": ("Block|Position", "{b}|{y:02}-{r:02}-{t}"),
    "tier apart": ("Location|Tier", "{b}-{y:02}-{r:02}|{t}"),
    "hyphens": ("Position", "{b}-{y:02}-{r:02}-{t}"),
    "unpadded": ("Position", "{b}-{y}-{r}-{t}"),
    "slashes": ("Yard Location", "{b}/{y:03}/{r}/{t:02}"),
    "spaces": ("Yard Position", "{b} {y:02} {r:02} {t}"),
    "underscores": ("Slot", "{b}_{y}_{r}_{t}"),
    "colons": ("Location", "{b}:{y:02}:{r:02}:{t:02}"),
    "commas": ("Position", "{b}, {y}, {r}, {t}"),
    "dots after a prefix": ("Position", "Y-PORT1-{b}.{y:02}.{r:02}.{t}"),
    "block joined to bay": ("Position", "{b}{y:02}-{r:02}-{t}"),
    "row first": ("Position", "{b}-{r:02}-{y:02}-{t}"),
    "tier before row": ("Position", "{b}-{y:02}-{t}-{r}"),
    "tier first": ("Position", "{b}.{t}.{r}.{y}"),
    "block last": ("Position", "{y:02}-{r:02}-{t}-{b}"),
    "labelled": ("Position", "{b}-B{y:02}-R{r}-T{t}"),
    "row letter": ("Position", "{b}-{y:02}-{R}-{t}"),
    "row letter, packed": ("Position", "{b}{y:02}{R}{t}"),
    "tier letter": ("Position", "{b}-{y:02}-{r:02}-{T}"),
    "rows from 0": ("Position", "{b}-{y:02}-{r0:02}-{t}"),
    "tiers from 0": ("Position", "{b}-{y:02}-{r:02}-{t0}"),
    "packed 2 2 1": ("Position", "{b}{y:02}{r:02}{t}"),
    "packed 2 1 1": ("Position", "{b}{y:02}{r}{t}"),
    "packed 2 2 2": ("Position", "{b}{y:02}{r:02}{t:02}"),
    "packed 3 2 1": ("Position", "{b}{y:03}{r:02}{t}"),
    "packed, row first": ("Position", "{b}{r:02}{y:02}{t}"),
    "packed after the block": ("Position", "{b}-{y:03}{r:02}{t:02}"),
}
NUMBERINGS: dict[str, Callable[[Stored], int]] = {
    "even": lambda box: box.even_bay,
    "lower": lambda box: box.bay,
    "upper": lambda box: box.bay if box.length == 20 else box.bay + 1,
    "lower from 0": lambda box: box.bay - 1,
}
NAMES = {
    "letters": ("A", "B"),
    "letter and digit": ("A1", "A2"),
    "digit and letter": ("1A", "2B"),
    "hyphens": ("EX-1", "NORTH-B"),
    "digits": ("11", "12"),
    "unequal": ("C", "C12"),
}
COMMONEST = ("columns", "hyphens", "dots after a prefix", "row letter, packed", "packed 2 2 1")
HEAPS = ("WORKSHOP", "CFS", "Y-PORT1-HEAP2")
SMALL = (12, 6, 5)


@dataclass(frozen=True)
class SpelledYard:
    """A file, the containers that stand soundly in it, and those of which a problem must name at least one."""

    name: str
    text: str
    sound: list[Stored]
    faulty: list[str] = field(default_factory=list)

    def fault_in(self, answer: dict[str, Any]) -> str:
        """What is wrong with the JSON of `yard check` for this file, or nothing."""
        if self.faulty and not any(number in str(answer["problems"]) for number in self.faulty):
            return "no problem names the planted error"
        if not self.faulty and answer["problems"] and not any(heap in self.text for heap in HEAPS):
            return f"a sound yard has the problem {answer['problems'][0]}"
        wanted = stacks_of(self.sound)
        known = {box.container for box in self.sound} - set(self.faulty)
        read = {}
        for stack in answer["stacks"]:
            if numbers := tuple(number for number in stack["containers"] if number in known):
                read[numbers] = stack
        true = {
            tuple(box.container for box in stack if box.container in known): place for place, stack in wanted.items()
        }
        true.pop((), None)
        if read.keys() != true.keys():
            return f"{len(true.keys() - read.keys())} of {len(true)} stacks differ"
        # The ground may be shifted, but a crane's ways and a stack's neighbours must be the true ones.
        shifts = {
            (block, read[numbers]["block"], read[numbers]["bay"] - bay, read[numbers]["row"] - row)
            for numbers, (block, bay, row) in true.items()
        }
        if not len(shifts) == len({shift[0] for shift in shifts}) == len({shift[1] for shift in shifts}):
            return f"the stacks are right, but not their places: {sorted(shifts)[:4]}"
        return ""


def spell(
    stored: Sequence[Stored], pattern: str, numbering: str = "even", names: str = "letters", heaps: int = 0
) -> str:
    """The yard as a CSV file. The last `heaps` containers get a heap's name for a position."""
    headings, cells = PATTERNS[pattern]
    rows: list[Sequence[object]] = [["Container", *headings.split("|"), "ISO", "Weight kg", "Vessel", "ETA", "POD"]]
    for index, box in enumerate(stored):
        place = cells.format(
            b=NAMES[names]["AB".index(box.block)],
            y=NUMBERINGS[numbering](box),
            r=box.row,
            r0=box.row - 1,
            R=ascii_uppercase[box.row - 1],
            t=box.tier,
            t0=box.tier - 1,
            T=ascii_uppercase[box.tier - 1],
        ).split("|")
        if index >= len(stored) - heaps:
            place = [HEAPS[index % len(HEAPS)]] + [""] * (len(place) - 1)
        rows.append([box.container, *place, ISO_TYPES[box.length], box.kg, box.vessel, box.eta, box.port])
    return csv_text(rows)


def spelled_yards(seed: int) -> Iterator[SpelledYard]:
    mixed = inventory(seed, 2, SMALL, fill=0.5, forties=0.67, free=0.1)
    for pattern in PATTERNS:
        for numbering in NUMBERINGS if pattern in COMMONEST else ("even", "lower"):
            yield SpelledYard(f"{pattern}; {numbering}", spell(mixed, pattern, numbering), mixed)
    for pattern in COMMONEST:
        for names in list(NAMES)[1:]:
            yield SpelledYard(f"{pattern}; names of {names}", spell(mixed, pattern, names=names), mixed)
        more = [replace(box, container=f"YCHU{box.container[4:]}") for box in mixed[:5]]
        yield SpelledYard(f"{pattern}; heaps", spell(mixed + more, pattern, heaps=len(more)), mixed)
    for kind, stored in _other_yards(seed, mixed).items():
        for pattern, numbering in (("hyphens", "even"), ("columns", "lower"), ("packed 2 2 1", "upper")):
            yield SpelledYard(f"{pattern}; {numbering}; {kind}", spell(stored, pattern, numbering), stored)
    for kind, (stored, faulty) in _planted_errors(mixed).items():
        sound = [box for box in stored if box in mixed]
        for pattern, numbering in (("hyphens", "even"), ("columns", "lower"), ("packed 2 2 1", "upper")):
            yield SpelledYard(f"{pattern}; {numbering}; {kind}", spell(stored, pattern, numbering), sound, faulty)


def _other_yards(seed: int, mixed: list[Stored]) -> dict[str, list[Stored]]:
    return {
        "only 40 ft": inventory(seed, 2, SMALL, forties=1),
        "only 20 ft": inventory(seed, 2, SMALL, fill=0.4, forties=0),
        "on any two slots": [replace(box, bay=box.bay + 1) for box in mixed],
        "nearly empty": inventory(seed, 2, SMALL, fill=0.12, free=0.4),
        "ten rows": inventory(seed, 2, (8, 10, 4), fill=0.5),
        "more rows than bays": inventory(seed, 2, (4, 9, 5), forties=0.5),
    }


def _planted_errors(stored: list[Stored]) -> dict[str, tuple[list[Stored], list[str]]]:
    """For each kind of error, the yard with it and the containers that may be blamed."""
    low, second, top = next(stack for stack in stacks_of(stored).values() if len(stack) == 3 and stack[0].length == 40)
    stranger = replace(low, container="YCXU0000000")
    on_its_second_slot = replace(stranger, bay=low.bay + 1, length=20)
    return {
        "one floats": ([box for box in stored if box != second], [top.container]),
        "two in one place": ([*stored, stranger], [stranger.container, low.container]),
        "one in two places": ([*stored, replace(low, tier=4)], [low.container]),
        "a 20 ft overlaps a 40 ft": ([*stored, on_its_second_slot], [stranger.container]),
    }
