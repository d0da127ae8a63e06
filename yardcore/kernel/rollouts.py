"""Finishes half-filled bays on many orders of the containers still to come."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import layout_array, new_bay
from yardcore.policies import Policy
from yardcore.policies.park import ParkPolicy
from yardcore.position import Position
from yardcore.rules.bay import Bay, clear, drop
from yardcore.rules.chance import ROLLOUTS, shuffle, stream
from yardcore.rules.first import take_arrival
from yardcore.rules.loading import count_rehandles
from yardcore.settings import Limits


def _limits(price: int) -> Limits:
    return Limits(3 if price == 1 else 10, 0, False)


def finishing_policy(price: int) -> Policy:
    return ParkPolicy(_limits(price))


def finishing_costs(positions: Sequence[Position], price: int, orders: range) -> NDArray[np.float64]:
    """The further cost of each position on each order. All must wait for the same containers.

    An order is drawn from its number and the sorted containers, so the true one plays no part.
    """
    to_come = np.array(sorted(positions[0].waiting), np.int64)
    layouts = np.stack([layout_array(position.stacks) for position in positions])
    costs = np.zeros((len(positions), len(orders)))
    _finish(
        new_bay(positions[0].shape), layouts, to_come, to_come.copy(), orders.start, _limits(price).lmf, price, costs
    )
    return costs


@Kernel
def _finish(bay: Bay, layouts: Any, to_come: Any, order: Any, first: int, lmf: int, price: int, costs: Any) -> None:
    for column in range(costs.shape[1]):
        for turn in range(len(order)):
            order[turn] = to_come[turn]
        shuffle(order, len(order), stream(len(order), first + column, ROLLOUTS))
        for row in range(len(layouts)):
            clear(bay)
            for stack in range(bay.stacks):
                for tier in range(bay.tiers):
                    if layouts[row, stack, tier]:
                        drop(bay, stack, layouts[row, stack, tier])
            moves = 0
            for turn in range(len(order)):
                moves += take_arrival(bay, order[turn], lmf, False)
            costs[row, column] = moves + price * count_rehandles(bay)
