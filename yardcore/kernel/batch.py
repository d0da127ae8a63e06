"""Counts the moves of many random bays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_bay
from yardcore.moves import Counts
from yardcore.rules.bay import Bay, clear
from yardcore.rules.chance import ARRIVALS, PLACEMENTS, shuffle, stream
from yardcore.rules.first import take_arrival
from yardcore.rules.later import later_preprocess
from yardcore.rules.loading import count_rehandles
from yardcore.rules.scatter import scatter_arrival
from yardcore.settings import Settings


def count_bays(settings: Settings, seed: int, numbers: range) -> NDArray[np.int32]:
    """A row of `Counts` for each of the numbered bays."""
    bookings = np.array(settings.bookings, np.int64)
    counts = np.zeros((len(numbers), len(Counts._fields)), np.int32)
    at_random = settings.policy == "random"
    bay = new_bay(settings.shape)
    _count_bays(bay, bookings, bookings.copy(), seed, numbers.start, at_random, *settings.limits, counts)
    return counts


@Kernel
def _count_bays(
    bay: Bay,
    bookings: Any,
    arrivals: Any,
    seed: int,
    start: int,
    at_random: bool,
    lmf: int,
    lml: int,
    efs: bool,
    counts: Any,
) -> None:
    for row in range(len(counts)):
        clear(bay)
        for turn in range(len(bookings)):
            arrivals[turn] = bookings[turn]
        shuffle(arrivals, len(arrivals), stream(seed, start + row, ARRIVALS))
        first = later = 0
        if at_random:
            draws = stream(seed, start + row, PLACEMENTS)
            for turn in range(len(arrivals)):
                scatter_arrival(bay, arrivals[turn], draws + turn)
        else:
            for turn in range(len(arrivals)):
                first += take_arrival(bay, arrivals[turn], lmf, efs)
                later += later_preprocess(bay, lml, efs)
        counts[row, 0], counts[row, 1], counts[row, 3] = first, later, count_rehandles(bay)
