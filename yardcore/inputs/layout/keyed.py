"""The keyed forms: `Tiers: 5`, `Stack 1: 3 1 4`."""

import re

from yardcore.base.errors import YardError, check_number
from yardcore.inputs.layout.lines import LayoutLine, RawLayout
from yardcore.rules.bay import MAX_STACKS

_KEYS = {
    "stacks": "stacks|width|columns|rows",
    "tiers": "tiers|height|heightlimit|tierlimit",
    "containers": "containers|blocks|items",
    "bays": "bays",
}
_QUALIFIER = re.compile(r"^(?:number|num|no|n|of|maximum|max|total|bay(?!s)|stack(?!s))+")


def is_keyed(lines: list[LayoutLine]) -> bool:
    stacks = [line for line in map(_as_stack, lines) if line]
    # A list can have a column of stacks too, but then it has weights or container numbers.
    plain = [line for line in stacks if line.is_numbers() and max(line.numbers()) < 1000]
    return bool(stacks) and (any(map(_key, lines)) or 2 * len(plain) > max(len(stacks), 2))


def read_keyed(lines: list[LayoutLine]) -> RawLayout:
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
