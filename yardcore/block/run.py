"""A finished run of a block: its moves with their times, and their totals."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from yardcore.block.flow import Arrival, Flow
from yardcore.block.ground import Ground
from yardcore.block.history import Step as Step
from yardcore.block.moves import SHIP_KINDS, Crane
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind


class Totals(NamedTuple):
    """Every container is loaded, or overflows, or is set aside."""

    containers: int
    loaded: int
    overflow: int
    set_aside: int
    rehandles: int
    preprocessing: int
    remarshal: int
    ship_seconds: float
    gate_seconds: float
    ship_gantries: int  # changes of bay while a ship waits

    @classmethod
    def of(cls, steps: Sequence[Step], overflow: int = 0, set_aside: int = 0) -> "Totals":
        made = Counter(step.move.kind for step in steps)
        for_ship = [step for step in steps if step.move.kind in SHIP_KINDS]
        return cls(
            containers=made[Kind.PLACE] + overflow + set_aside,
            loaded=made[Kind.LOAD],
            overflow=overflow,
            set_aside=set_aside,
            rehandles=made[Kind.REHANDLE],
            preprocessing=sum(made[kind] for kind in (Kind.FIRST, Kind.PARK, Kind.RETURN, Kind.LATER)),
            remarshal=made[Kind.REMARSHAL],
            ship_seconds=_seconds(for_ship),
            gate_seconds=_seconds(step for step in steps if step.move.kind not in SHIP_KINDS),
            ship_gantries=sum(step.gantry for step in for_ship),
        )

    @property
    def ship_seconds_each(self) -> float:
        return self.ship_seconds / max(self.loaded, 1)

    @property
    def gate_seconds_each(self) -> float:
        return self.gate_seconds / max(self.loaded, 1)


def _seconds(steps: Iterable[Step]) -> float:
    return round(sum(step.seconds for step in steps), 3)


@dataclass(frozen=True)
class BlockRun:
    strategy: str
    flow: Flow = field(repr=False)
    ground: Ground
    crane: Crane
    steps: Sequence[Step] = field(repr=False)
    overflow: Sequence[Arrival] = field(repr=False)

    def yard_after(self, moves: int) -> Yard:
        return self.steps[moves - 1].yard if moves else Yard(self.ground)

    @cached_property
    def totals(self) -> Totals:
        return Totals.of(self.steps, len(self.overflow), len(self.flow.set_aside))

    @cached_property
    def by_call(self) -> list[Totals]:
        """A rehandle counts for the ship that waits, and any other move for the vessel of its container."""
        steps: list[list[Step]] = [[] for _ in self.flow.calls]
        for step in self.steps:
            steps[step.move.box.lot.call if step.loading is None else step.loading].append(step)
        overflow = Counter(arrival.box.lot.vessel for arrival in self.overflow)
        set_aside = Counter(entry.vessel for entry in self.flow.set_aside)
        calls = zip(self.flow.calls, steps, strict=True)
        return [Totals.of(own, overflow[call.vessel], set_aside[call.vessel]) for call, own in calls]

    @cached_property
    def peak_fill(self) -> float:
        """The block is at its fullest just before some ship loads."""
        before_ships = (a for a, b in pairwise(self.steps) if a.loading is None and b.loading is not None)
        return max((step.yard.fill for step in before_ships), default=0)
