"""Random placement over many bays."""

from yardcore.kernel.batch import BatchArrays, close_bay
from yardcore.kernel.jit import Kernel
from yardcore.model.settings import Settings
from yardcore.policies.random.policy import place_randomly
from yardcore.rules.bay import clear
from yardcore.rules.chance import PLACEMENTS, stream


def worth_compiling(settings: Settings, bays: int) -> bool:
    microseconds = 2 * settings.shape.stacks  # for an arrival in plain Python
    return _fill.worth_calling(bays * settings.count * microseconds / 1e6)


def fill(settings: Settings, bays: BatchArrays) -> None:
    (_fill.function if bays.plain else _fill)(bays)


@Kernel
def _fill(bays: BatchArrays) -> None:
    for row in range(len(bays.orders)):
        clear(bays.bay)
        draws = stream(bays.seed, bays.start + row, PLACEMENTS)
        for turn, index in enumerate(bays.orders[row]):
            place_randomly(bays.bay, index, draws + turn)
        close_bay(bays, row, 0, 0)
