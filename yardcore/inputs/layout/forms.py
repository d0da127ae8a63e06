"""Parses the published forms of a layout: counted, keyed, and Lee and Lee's."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from yardcore.base.errors import YardError, check_number, quoted
from yardcore.rules.bay import MAX_STACKS

_NUMBER = re.compile(r"\+?(\d{1,9})(?:\.0+)?", re.ASCII)
_KEYS = {
    "stacks": "stacks|width|columns|rows",
    "tiers": "tiers|height|heightlimit|tierlimit",
    "containers": "containers|blocks|items",
    "bays": "bays",
}
_QUALIFIER = re.compile(r"^(?:number|num|no|n|of|maximum|max|total|bay(?!s)|stack(?!s))+")
_LEE_SIZES = 5  # after the name: bays, stacks, tiers, containers and groups


class LayoutLine(NamedTuple):
    number: int
    words: list[str]

    def numbers(self, start: int = 0) -> list[int]:
        found = []
        for word in self.words[start:]:
            if not (match := _NUMBER.fullmatch(word)):
                raise YardError(f"Line {self.number} has {quoted(word)} where a whole number belongs.")
            found.append(int(match[1]))
        return found

    def is_numbers(self, start: int = 0) -> bool:
        return all(map(_NUMBER.fullmatch, self.words[start:]))


class RawLayout(NamedTuple):
    stacks: dict[int, list[list[int]]]  # by bay; each from the ground up, in the file's own numbers
    tiers: int | None
    bays: int = 1  # in the file


def split_lines(text: str) -> list[LayoutLine]:
    lines = (line.partition("#")[0] for line in unicodedata.normalize("NFKC", text).lower().split("\n"))
    worded = (re.findall(r"[^\s,;:=|`\"']+", line) for line in lines)
    return [LayoutLine(number, words) for number, words in enumerate(worded, 1) if words]


def is_published(lines: list[LayoutLine]) -> bool:
    return _is_keyed(lines) or _lee_start(lines) is not None or _is_counted(lines)


def read_published(lines: list[LayoutLine]) -> RawLayout:
    if _is_keyed(lines):
        return _read_keyed(lines)
    return _read_counted(lines) if (start := _lee_start(lines)) is None else _read_lee(lines[start:])


def _without_title(lines: list[LayoutLine]) -> list[LayoutLine]:
    """The lines from the first that holds only numbers."""
    return next((lines[n:] for n, line in enumerate(lines) if len(line.words) > 1 and line.is_numbers()), [])


def _is_counted(lines: list[LayoutLine]) -> bool:
    """Whether the first line gives the sizes, and the stacks begin with their height."""
    if len(lines := _without_title(lines)) < 2 or len(lines[0].words) > 3:
        return False
    header, *body = lines
    fitting = sum(line.is_numbers() and line.numbers()[0] == len(line.words) - 1 for line in body)
    # The rows of a list are all as long as its first.
    is_table = all(len(line.words) == len(header.words) for line in body) and header.numbers()[0] != len(body)
    return 2 * fitting >= len(body) and not is_table


def _read_counted(lines: list[LayoutLine]) -> RawLayout:
    """`stacks containers` or `stacks tiers containers`, and then a stack to a line."""
    if not (lines := _without_title(lines)) or len(header := lines[0].numbers()) > 3:
        raise YardError(
            "It must begin with its numbers of stacks and containers, with or without the tiers between them; "
            "or have lines such as `Stack 1: 3 1 4`; or begin with `yardcraft bay 1`."
        )
    check_number("Its stacks", header[0], 2, MAX_STACKS)
    stacks = []
    for line in lines[1:]:
        height, *stack = line.numbers()
        if height != len(stack):
            raise YardError(f"Line {line.number} gives a height of {height}, but lists {len(stack)} containers.")
        stacks.append(stack)
    if [header[0], header[-1]] != (found := [len(stacks), sum(map(len, stacks))]):
        order = " Its numbers must be the stacks, the tiers and the containers, in that order."
        raise YardError(
            f"Line {lines[0].number} promises {header[0]} stacks and {header[-1]} containers, "
            f"but there are {found[0]} and {found[1]}.{order if len(header) == 3 else ''}"
        )
    return RawLayout({1: stacks}, header[1] if len(header) == 3 else None)


def _is_keyed(lines: list[LayoutLine]) -> bool:
    """Whether it has lines such as `Tiers: 5` and `Stack 1: 3 1 4`."""
    stacks = [line for line in map(_as_stack, lines) if line]
    # A list can have a column of stacks too, but then it has weights or container numbers.
    plain = [line for line in stacks if line.is_numbers() and max(line.numbers()) < 1000]
    return bool(stacks) and (any(map(_key, lines)) or 2 * len(plain) > max(len(stacks), 2))


def _read_keyed(lines: list[LayoutLine]) -> RawLayout:
    sizes: dict[str, int] = {}
    stacks: dict[int, list[int]] = {}
    for line in lines:
        if stack := _as_stack(line):
            label, *containers = stack.numbers()
            if label in stacks:
                raise YardError(f"Line {line.number} gives stack {label} again. A keyed file holds one bay.")
            stacks[label] = containers
        elif key := _key(line):
            if sizes.setdefault(key, size := line.numbers(-1)[0]) != size:
                raise YardError(f"Line {line.number} gives {size} {key}, but an earlier line gives {sizes[key]}.")
        elif re.fullmatch("|".join(_KEYS.values()), line.words[0]) or (
            stacks and "containers" not in sizes and line.is_numbers(-1)  # perhaps a stack, which nothing would miss
        ):
            raise YardError(f"Line {line.number} is neither a size, such as `Tiers: 5`, nor a stack: `Stack 1: 3 1 4`.")
    if sizes.get("bays", 1) != 1:
        raise YardError(f"It has {sizes['bays']} bays, but its stacks do not say which they are in.")
    if sizes.get("containers", found := sum(map(len, stacks.values()))) != found:
        raise YardError(f"It promises {sizes['containers']} containers, but there are {found}.")
    first = min(1, *stacks)
    count = check_number("Its stacks", sizes.get("stacks", max(stacks) + 1 - first), 2, MAX_STACKS)
    labels = range(first, first + count)
    if max(stacks) not in labels:
        raise YardError(f"It promises {count} stacks, from stack {first}, but has a stack {max(stacks)}.")
    # Only the count of containers shows that a stack which is left out is empty.
    if "containers" not in sizes and (missing := [label for label in labels if label not in stacks]):
        raise YardError(f"Stack {missing[0]} is missing. If it is empty, add the line `Stack {missing[0]}:`.")
    return RawLayout({1: [stacks.get(label, []) for label in labels]}, sizes.get("tiers"))


def _as_stack(line: LayoutLine) -> LayoutLine | None:
    """For a line such as `Stack 1: 3 1 4`, the stack's number and then its containers. For any other, None."""
    if not line.words[0].startswith("stack"):
        return None
    words = re.sub(r"^stack_?|[\[\]()]|(?<= )(empty|-)$", " ", " ".join(line.words)).split()
    return LayoutLine(line.number, words) if words and LayoutLine(line.number, words[:1]).is_numbers() else None


def _key(line: LayoutLine) -> str | None:
    name = _QUALIFIER.sub("", re.sub("[._-]", "", "".join(line.words[:-1])))
    return next((key for key, names in _KEYS.items() if name in names.split("|") and line.is_numbers(-1)), None)


def _lee_start(lines: list[LayoutLine]) -> int | None:
    for place, (line, following) in enumerate(pairwise(lines)):
        if len(line.words) > _LEE_SIZES and line.is_numbers(-_LEE_SIZES) and following.is_numbers():
            # A title can end in numbers too, and a list's rows are all as long as each other.
            numbers = following.numbers()
            if len(numbers) > 2 and len(numbers) == 3 + 2 * numbers[2]:
                return place
        if len(line.words) > 1 and line.is_numbers():
            break
    return None


def _read_lee(lines: list[LayoutLine]) -> RawLayout:
    """Lee and Lee's form. Each line has a bay, a stack, a height, and an id and a group for each container."""
    header, *body = lines
    bays, width, tiers, promised, groups = header.numbers(-_LEE_SIZES)
    check_number("Its stacks", width, 2, MAX_STACKS)
    stacks: dict[tuple[int, int], list[int]] = {}
    for line in body:
        numbers = line.numbers()
        if len(numbers) < 3 or len(numbers) != 3 + 2 * numbers[2]:
            raise YardError(f"Line {line.number} must have a bay, a stack, a height, and two numbers for each tier.")
        bay, stack = numbers[:2]
        if not (1 <= bay <= bays and 1 <= stack <= width):
            raise YardError(f"Line {line.number} has stack {stack} of bay {bay}, outside {bays} by {width}.")
        if (bay, stack) in stacks:
            raise YardError(f"Line {line.number} gives stack {stack} of bay {bay} again.")
        stacks[bay, stack] = numbers[4::2]
    if (found := sum(map(len, stacks.values()))) != promised:
        raise YardError(f"Line {header.number} promises {promised} containers, but there are {found}.")
    if (found := len({group for stack in stacks.values() for group in stack})) > groups:
        raise YardError(f"Line {header.number} promises {groups} groups, but there are {found}.")
    by_bay = {bay: [stacks.get((bay, stack), []) for stack in range(1, width + 1)] for bay, _ in stacks}
    return RawLayout(by_bay, tiers, bays)
