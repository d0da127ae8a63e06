"""A puzzle's code holds the bay itself, so it stays valid when the generator changes.

It is spelled like a game's code, after `PUZZLE-`: the format, the rating in hundreds, the price, the tiers, the
number of stacks, each stack's height and containers, and the arrivals.
"""

import re
from itertools import islice

from yardcore.base.errors import YardError, check_number
from yardcore.game.game import MAX_PRICE
from yardcore.game.puzzles.puzzle import Puzzle, TooHardError, prove
from yardcore.game.spelling import TOO_NEW, mistyped, read_numbers, spell_numbers
from yardcore.model.position import Position
from yardcore.model.shape import Shape
from yardcore.rules.bay import MAX_INDEX

FORMAT = 1
MOST_STACKS, MOST_ARRIVALS, MOST_SCORE, STEPS = 6, 9, 9, 50_000
_CODE = re.compile(r"\bPUZZLE-([\w-]*)", re.IGNORECASE)


def puzzle_code(puzzle: Puzzle) -> str:
    start = puzzle.start
    bay = [number for stack in start.stacks for number in (len(stack), *stack)]
    head = [FORMAT, puzzle.rating // 100, puzzle.price, start.shape.tiers, start.shape.stacks]
    return "PUZZLE-" + spell_numbers([*head, *bay, *start.waiting])


def is_puzzle_code(text: str) -> bool:
    return _CODE.search(text) is not None


def read_puzzle_code(text: str) -> Puzzle:
    """The code may stand in a command line or a sentence. The best score is proven afresh."""
    found = _CODE.search(text)
    numbers = read_numbers(found[1]) if found else None
    if numbers is None:
        raise mistyped(text, "a puzzle's code")
    try:
        if next(numbers) > FORMAT:
            raise YardError(TOO_NEW)
        hundreds, price, tiers, width = (next(numbers), next(numbers), next(numbers), next(numbers))
        shape = Shape(check_number("A puzzle's stacks", width, 2, MOST_STACKS), tiers)
        heights = (check_number("A stack's height", height, 0, tiers) for height in numbers)
        stacks = tuple([tuple(islice(numbers, next(heights))) for _ in range(width)])
    except StopIteration:
        raise YardError("That puzzle's code is cut short.") from None
    start = Position(shape, stacks, tuple(numbers))
    check_number("A puzzle's arrivals", len(start.waiting), 1, min(MOST_ARRIVALS, shape.capacity - start.in_bay))
    check_number("The price of a rehandle", price, 1, MAX_PRICE)
    for stack in (*stacks, start.waiting):
        for index in stack:
            check_number("A container's number", index, 1, MAX_INDEX)
    try:
        puzzle = prove(start, price, MOST_SCORE, STEPS, 100 * check_number("A puzzle's grade", hundreds, 0, 40))
    except TooHardError:
        puzzle = None
    if puzzle is None:
        raise YardError("That puzzle is too large for its best score to be proven.")
    return puzzle
