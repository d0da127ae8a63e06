"""A lower bound on the moves for a known arrival order: Greene's theorem, by Robinson-Schensted insertion."""

from collections.abc import MutableSequence, Sequence


def unavoidable_moves(
    arrivals: Sequence[int], stacks: int, rows: MutableSequence[int], lengths: MutableSequence[int]
) -> int:
    """The arrivals that do not fit the tableau's first `stacks` rows. The last two arguments are work space.

    Containers that never move form one non-decreasing run in each stack, and by Greene's theorem
    that many runs hold no more than that many rows. The height limit is ignored.
    """
    count, left_over = len(arrivals), 0
    for row in range(stacks):
        lengths[row] = 0
    for turn in range(count):
        index = arrivals[turn]
        for row in range(stacks):
            start = place = row * count
            while place < start + lengths[row] and rows[place] <= index:
                place += 1
            bumped, rows[place] = rows[place], index
            if place == start + lengths[row]:
                lengths[row] += 1
                break
            index = bumped
            left_over += row == stacks - 1
    return left_over
