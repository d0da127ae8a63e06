"""Lee and Lee's form, which can hold several bays."""

from itertools import pairwise

from yardcore.base.errors import YardError, check_number
from yardcore.inputs.layout.lines import LayoutLine, RawLayout
from yardcore.rules.bay import MAX_STACKS

_SIZES = 5  # after the name: bays, stacks, tiers, containers and groups


def is_lee(lines: list[LayoutLine]) -> bool:
    return _start(lines) is not None


def _start(lines: list[LayoutLine]) -> int | None:
    for place, (line, following) in enumerate(pairwise(lines)):
        if len(line.words) > _SIZES and line.is_numbers(-_SIZES) and following.is_numbers():
            # A title can end in numbers too, and a list's rows are all as long as each other.
            numbers = following.numbers()
            if len(numbers) > 2 and len(numbers) == 3 + 2 * numbers[2]:
                return place
        if len(line.words) > 1 and line.is_numbers():
            break
    return None


def read_lee(lines: list[LayoutLine]) -> RawLayout:
    """Each line has a bay, a stack, a height, and an id and a group for each container."""
    header, *body = lines[_start(lines) :]
    bays, width, tiers, promised, groups = header.numbers(-_SIZES)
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
