"""The forms whose first line gives the sizes, and whose stacks begin with their height."""

from yardcore.base.errors import YardError, check_number
from yardcore.inputs.layout.lines import LayoutLine, RawLayout
from yardcore.rules.bay import MAX_STACKS


def _without_title(lines: list[LayoutLine]) -> list[LayoutLine]:
    """The lines from the first that holds only numbers."""
    return next((lines[n:] for n, line in enumerate(lines) if len(line.words) > 1 and line.is_numbers()), [])


def is_counted(lines: list[LayoutLine]) -> bool:
    if len(lines := _without_title(lines)) < 2 or len(lines[0].words) > 3:
        return False
    header, *body = lines
    fitting = sum(line.is_numbers() and line.numbers()[0] == len(line.words) - 1 for line in body)
    # The rows of a list are all as long as its first.
    is_table = all(len(line.words) == len(header.words) for line in body) and header.numbers()[0] != len(body)
    return 2 * fitting >= len(body) and not is_table


def read_counted(lines: list[LayoutLine]) -> RawLayout:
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
        order = (
            " Its numbers must be the stacks, the tiers and the containers, in that order." if len(header) == 3 else ""
        )
        raise YardError(
            f"Line {lines[0].number} promises {header[0]} stacks and {header[-1]} containers, "
            f"but there are {found[0]} and {found[1]}.{order}"
        )
    return RawLayout({1: stacks}, header[1] if len(header) == 3 else None)
