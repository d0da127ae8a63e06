"""The expert over many bays, compiled."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from yardcore.kernel.batch import BatchArrays, close_bay
from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_bay, new_record
from yardcore.model.registry import KNOWLEDGE
from yardcore.model.settings import Settings
from yardcore.policies.expert.search import MIND, Mind, best_way, contents, take_way
from yardcore.policies.planner.loop import OUTLOOK, start_bay, update_outlook
from yardcore.policies.planner.outlook import Outlook
from yardcore.rules.bay import Bay, clear
from yardcore.rules.chance import DECLARATIONS, stream


def fill(settings: Settings, bays: BatchArrays, changes: Mapping[str, Any] | None = None) -> None:
    """`changes` replace fields of the `MIND` record, such as its weights."""
    bookings = np.array(settings.bookings, np.int64)
    usual = contents(settings.shape.stacks, settings.bookings, settings.price, settings.limits)
    view, mind = new_record(OUTLOOK, heaviest=bookings[-1]), new_record(MIND, **{**usual, **(changes or {})})
    _fill(bays, new_bay(settings.shape), view, mind, np.stack([bookings] * 3), KNOWLEDGE.index(settings.knows))


@Kernel
def _fill(bays: BatchArrays, scratch: Bay, view: Outlook, mind: Mind, lists: Any, knows: int) -> None:
    for row in range(len(bays.orders)):
        clear(bays.bay)
        start_bay(view, lists)
        first = 0
        for turn, index in enumerate(bays.orders[row]):
            update_outlook(view, lists, knows, stream(bays.seed, bays.start + row, DECLARATIONS), turn, index)
            first += take_way(bays.bay, best_way(bays.bay, scratch, view, mind, index), index, mind.lmf)
        close_bay(bays, row, first, 0)
