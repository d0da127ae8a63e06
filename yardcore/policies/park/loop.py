"""The paper's rules over many bays."""

from yardcore.kernel.batch import INTERLEAVED, BatchArrays, close_interleaved
from yardcore.kernel.jit import Kernel
from yardcore.model.settings import Settings
from yardcore.policies.park.first import take_arrival
from yardcore.policies.park.later import later_preprocess
from yardcore.rules.bay import clear


def worth_compiling(settings: Settings, bays: int) -> bool:
    stacks, lml = settings.shape.stacks, settings.limits.lml
    microseconds = 10 + stacks * (3 if lml else 1)  # for an arrival in plain Python
    return _fill.worth_calling(bays * settings.count * microseconds / 1e6)


def fill(settings: Settings, bays: BatchArrays) -> None:
    (_fill.function if bays.plain else _fill)(bays, *settings.limits)


@Kernel
def _fill(bays: BatchArrays, lmf: int, lml: int, efs: bool) -> None:
    interleaved, orders, counts = bays.interleaved, bays.orders, bays.counts
    for row in range(0, len(orders), INTERLEAVED):
        lanes = min(INTERLEAVED, len(orders) - row)
        for lane in range(lanes):
            clear(interleaved[lane])
        for turn in range(len(orders[row])):
            for lane in range(lanes):
                moves = take_arrival(interleaved[lane], orders[row + lane][turn], lmf, efs)
                if moves:  # as in `close_interleaved`
                    counts[row + lane, 0] += moves
            for lane in range(lanes if lml else 0):
                counts[row + lane, 1] += later_preprocess(interleaved[lane], lml, efs)
        close_interleaved(bays, row, lanes)
