"""The planner over many bays."""

from typing import Any

import numpy as np

from yardcore.kernel.batch import BatchArrays, close_bay
from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_record
from yardcore.model.registry import KNOWLEDGE
from yardcore.model.settings import Settings
from yardcore.policies.planner.outlook import Outlook, ScoreFactors, arrive, book, expect, regime, weights_for
from yardcore.policies.planner.rule import plan_arrival
from yardcore.rules.bay import MAX_STACKS, clear
from yardcore.rules.beliefs import BOOKINGS, believe, strike_off
from yardcore.rules.chance import DECLARATIONS, stream

OUTLOOK = np.dtype(
    [
        *((name, np.int16, 1024) for name in ("lighter", "groups")),
        ("share", np.float64, 1024),
        ("order", np.int64, MAX_STACKS),
        ("scores", np.float64, 2 * MAX_STACKS),
        ("heaviest", np.int64),
        ("best", np.int64),
        ("least", np.float64),
    ],
    align=True,
)
WEIGHTS = np.dtype([(name, np.float64) for name in ScoreFactors._fields], align=True)


def new_planner(heaviest: int, weights: ScoreFactors) -> tuple[Any, Any]:
    """An outlook and its weights."""
    return new_record(OUTLOOK, heaviest=heaviest), new_record(WEIGHTS, **weights._asdict())


def worth_compiling(settings: Settings, bays: int) -> bool:
    microseconds = 15 * settings.shape.stacks  # for an arrival in plain Python
    return _kernel(settings).worth_calling(bays * settings.count * microseconds / 1e6)


def fill(settings: Settings, bays: BatchArrays, weights: ScoreFactors | None = None) -> None:
    bookings, (lmf, _, efs) = np.array(settings.bookings, np.int64), settings.limits
    weights = weights or weights_for(regime(settings.shape.stacks, settings.bookings), settings.price)
    heaviest, lists, knows = int(bookings[-1]), np.stack([bookings] * 3), KNOWLEDGE.index(settings.knows)
    if bays.plain:
        _kernel(settings).function(bays, Outlook(heaviest), weights, lists, knows, lmf, efs)
    else:
        _kernel(settings)(bays, *new_planner(heaviest, weights), lists, knows, lmf, efs)


def _kernel(settings: Settings) -> Kernel[..., None]:
    """Most batches know the true bookings, so they get a smaller kernel that compiles sooner."""
    return _fill_knowing if KNOWLEDGE.index(settings.knows) == BOOKINGS else _fill_believing


@Kernel
def _fill_knowing(
    bays: BatchArrays, view: Outlook, w: ScoreFactors, lists: Any, knows: int, lmf: int, efs: bool
) -> None:
    for row in range(len(bays.orders)):
        clear(bays.bay)
        book(view, lists[0])
        first = 0
        for index in bays.orders[row]:
            arrive(view, index)
            first += plan_arrival(bays.bay, view, w, index, lmf, efs)
        close_bay(bays, row, first, 0)


@Kernel
def _fill_believing(
    bays: BatchArrays, view: Outlook, w: ScoreFactors, lists: Any, knows: int, lmf: int, efs: bool
) -> None:
    for row in range(len(bays.orders)):
        clear(bays.bay)
        start_bay(view, lists)
        first = 0
        for turn, index in enumerate(bays.orders[row]):
            update_outlook(view, lists, knows, stream(bays.seed, bays.start + row, DECLARATIONS), turn, index)
            first += plan_arrival(bays.bay, view, w, index, lmf, efs)
        close_bay(bays, row, first, 0)


def start_bay(view: Outlook, lists: Any) -> None:
    """Reset for a new bay. `lists` has three rows: the bookings, the containers to come, and the estimate of those."""
    book(view, lists[0])
    for place in range(lists.shape[1]):
        lists[1, place] = lists[0, place]


def update_outlook(view: Outlook, lists: Any, knows: int, draws: int, turn: int, index: int) -> None:
    if knows == BOOKINGS:
        arrive(view, index)
    else:
        left = lists.shape[1] - turn - 1
        strike_off(lists[1], left, index)
        believe(knows, lists[0], lists[1], left, draws, lists[2])
        expect(view, lists[2], left)
