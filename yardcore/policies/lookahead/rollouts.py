"""Rollouts: the expert goes on filling a bay for some arrivals, and its network estimates the remaining cost."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import lay_out, layout_array, new_bay, new_record
from yardcore.model.settings import Limits
from yardcore.model.shape import Shape
from yardcore.policies.expert.search import MIND, Mind, best_way, contents, take_way
from yardcore.policies.planner.loop import OUTLOOK
from yardcore.policies.planner.outlook import Outlook, arrive, book, expect
from yardcore.rules.bay import Bay
from yardcore.rules.chance import ROLLOUTS, shuffle, stream

Layout = Sequence[Sequence[int]]
FEW = 5  # with at most this many to come, every order is tried
PARTS_OF_A_MOVE = 4096  # costs are whole numbers of these, so that their sums are the same on every platform


class Rollouts:
    """An order is drawn from its number and the sorted containers, so the true one plays no part."""

    def __init__(
        self, shape: Shape, bookings: Sequence[int], to_come: Sequence[int], limits: Limits, price: int
    ) -> None:
        view = new_record(OUTLOOK, heaviest=max(bookings))
        mind = new_record(MIND, **contents(shape.stacks, bookings, price, limits))
        lists = np.array([sorted(to_come)] * 2, np.int64)
        self._work = (new_bay(shape), new_bay(shape), view, mind, np.array(bookings, np.int64), lists)

    def costs(self, layouts: Sequence[Layout], orders: range, depth: int) -> NDArray[np.int64]:
        """The further cost of each layout on each order, after playing `depth` of its arrivals."""
        costs = np.zeros((len(layouts), len(orders)), np.int64)
        _play_on(*self._work, np.stack([layout_array(layout) for layout in layouts]), orders.start, depth, costs)
        return costs


def draw_order(to_come: Any, number: int, order: Any) -> None:
    """The next arrival matters most, so in each run of as many orders as containers, each comes first once."""
    count = len(order)
    for turn in range(count):
        order[turn] = to_come[turn]
    if count <= FEW:
        for turn in range(count):
            number, ahead = divmod(number, count - turn)
            order[turn], order[turn + ahead] = order[turn + ahead], order[turn]
        return
    shuffle(order, count, stream(count, number // count, ROLLOUTS))
    order[0], order[number % count] = order[number % count], order[0]
    shuffle(order[1:], count - 1, stream(count, -1 - number, ROLLOUTS))


@Kernel
def _play_on(
    bay: Bay,
    scratch: Bay,
    view: Outlook,
    mind: Mind,
    bookings: Any,
    lists: Any,
    layouts: Any,
    first: int,
    depth: int,
    costs: Any,
) -> None:
    to_come, order = lists[0], lists[1]
    book(view, bookings)
    for column in range(costs.shape[1]):
        draw_order(to_come, first + column, order)
        for row in range(len(layouts)):
            lay_out(bay, layouts[row])
            expect(view, order, len(order))
            moves = 0
            for index in order[:depth]:
                arrive(view, index)
                way = best_way(bay, scratch, view, mind, index)
                costs[row, column] = int((moves + mind.least) * PARTS_OF_A_MOVE)
                moves += take_way(bay, way, index, mind.lmf)
