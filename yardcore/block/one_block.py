"""One block without a clock: each truck and each ship is served at once, and alone."""

from collections.abc import Iterable
from datetime import timedelta
from types import MappingProxyType
from typing import Literal, NamedTuple

from yardcore.base.errors import IllegalMoveError, quoted
from yardcore.block.flow import Arrival, Box, Flow
from yardcore.block.ground import Ground
from yardcore.block.history import History
from yardcore.block.moves import BlockMove, Crane
from yardcore.block.run import BlockRun
from yardcore.block.strategy import BlockSituation
from yardcore.block.terminal import Terminal
from yardcore.block.yard import Yard

NOTICE = timedelta(hours=3)  # how long before a call a strategy may prepare for it
MOST_MOVES_A_TURN = 100_000
_ARRIVALS_FIRST, _CALLS_SECOND = 0, 1


class BlockDecision(NamedTuple):
    method: Literal["take", "tidy", "prepare", "load"]  # the strategy's method that answers it
    turned_away: Box | None = None


class OneBlock(Terminal[BlockDecision]):
    def __init__(self, flow: Flow, ground: Ground, crane: Crane, seed: int = 0) -> None:
        super().__init__()
        self.flow, self.history = flow, History(Yard(ground), crane)
        self.overflow: list[Arrival] = []
        self.arrived = self.next_call = 0
        self._seed, self._to_come = seed, dict(flow.booked)
        for arrival in flow.arrivals:
            self._schedule(arrival.time, _ARRIVALS_FIRST, self._arrive, arrival)
        for number, call in enumerate(flow.calls):
            notice = max(call.time - NOTICE, flow.calls[number - 1].time) if number else call.time - NOTICE
            self._schedule(notice, _CALLS_SECOND, self._give_notice)
            self._schedule(call.time, _CALLS_SECOND, self._berth)

    @property
    def yard(self) -> Yard:
        return self.history.yard

    @property
    def situation(self) -> BlockSituation:
        to_come, turned_away = MappingProxyType(self._to_come), self._open[0].turned_away
        calls, crane = self.flow.calls, self.history.crane
        return BlockSituation(self.yard, self.time, calls, self.next_call, to_come, crane, self._seed, turned_away)

    def make(self, moves: Iterable[BlockMove]) -> None:
        """Makes moves towards an answer. An illegal one raises IllegalMoveError, and changes nothing."""
        for count, move in enumerate(moves):
            if count == MOST_MOVES_A_TURN:
                raise IllegalMoveError(f"At most {MOST_MOVES_A_TURN:,} moves may be made in a turn.")
            self.history.add(move, self.time, self.yard.apply(move))

    def answer(self, moves: Iterable[BlockMove] = ()) -> None:
        """Makes the last moves of an answer. The decision stays open if a truck or a ship then still waits."""
        self.make(moves)
        if self.yard.at_gate:
            raise IllegalMoveError("A strategy must place the container at the gate.")
        if self.yard.loading is not None:
            if left := self.yard.due:
                raise IllegalMoveError(f"The ship still waits for {quoted(left[0].name)}.")
            self.history.yard = self.yard._replace(loading=None)
            self.next_call += 1
        del self._open[0]

    def so_far(self, strategy: str) -> BlockRun:
        return BlockRun(strategy, self.flow, self.yard.ground, self.history.crane, self.history.steps, self.overflow)

    def _arrive(self, arrival: Arrival) -> None:
        self.arrived += 1
        self._to_come[arrival.box.lot] -= 1
        if self.yard.has_place_for(arrival.box.lot.length):
            self.history.yard = self.yard._replace(at_gate=arrival.box)
            self._open += [BlockDecision("take"), BlockDecision("tidy")]
        else:
            self.overflow.append(arrival)
            self._open.append(BlockDecision("tidy", turned_away=arrival.box))

    def _give_notice(self) -> None:
        self._open.append(BlockDecision("prepare"))

    def _berth(self) -> None:
        self.history.yard = self.yard._replace(loading=self.next_call)
        self._open += [BlockDecision("load"), BlockDecision("tidy")]
