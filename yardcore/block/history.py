"""The moves made in one block. The block as it stood after any of them is worked out from a few snapshots."""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import final

from yardcore.block.flow import Box
from yardcore.block.moves import BlockMove, Crane
from yardcore.block.yard import Yard

MOVES_BETWEEN_SNAPSHOTS = 32


@final
@dataclass(slots=True)
class Step:
    """A move that has been made."""

    move: BlockMove
    time: datetime  # when it began; without a clock, that of the arrival or the call to which it belongs
    seconds: float
    gantry: bool  # the crane had to change bays
    tiers: tuple[int | None, int | None]  # at its source and its target, from 1
    loading: int | None  # the call whose ship waited for it
    at_gate: Box | None  # the container that still waited after it
    number: int  # among its block's moves, from 1
    history: "History" = field(compare=False, repr=False)

    @property
    def end(self) -> datetime:
        """On a clock, to the millisecond."""
        return self.time + timedelta(milliseconds=round(1000 * self.seconds))

    @property
    def yard(self) -> Yard:
        """The block after the move."""
        return self.history.yard_after(self.number)


class History:
    def __init__(self, start: Yard, crane: Crane) -> None:
        self.yard = start  # as it stands now
        self.crane = crane
        self.steps: list[Step] = []
        self._snapshots = [(0, start)]
        self._last_asked = (0, start)

    def add(self, move: BlockMove, time: datetime, after: Yard) -> Step:
        """Records a move that has been checked."""
        before, self.yard = self.yard, after
        gantry = any(spot[0] != before.crane[0] for spot in move.spots)
        tiers = (move.source and len(before.stack(move.source)), move.target and len(after.stack(move.target)))
        seconds, number = self.crane.seconds(before.crane, move), len(self.steps) + 1
        self.steps.append(Step(move, time, seconds, gantry, tiers, after.loading, after.at_gate, number, self))
        if number % MOVES_BETWEEN_SNAPSHOTS == 0:
            self._snapshots.append((number, after))
        return self.steps[-1]

    def amend(self, yard: Yard) -> None:
        """Records a change that is no move, such as a container's new ship. It shows from the last move on."""
        self.yard = yard
        self._snapshots.append((len(self.steps), yard))

    def yard_after(self, moves: int) -> Yard:
        known, yard = self._snapshots[bisect_right(self._snapshots, moves, key=lambda snapshot: snapshot[0]) - 1]
        last_asked = self._last_asked
        if known < last_asked[0] <= moves:  # views and exports mostly go forwards, a move at a time
            known, yard = last_asked
        for step in self.steps[known:moves]:
            yard = Yard(yard.ground, yard.bays_after(step.move), step.move.spots[1], step.at_gate, step.loading)
        self._last_asked = (moves, yard)
        return yard
