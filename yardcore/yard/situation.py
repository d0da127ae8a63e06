"""All that a strategy may know. The terminal writes into it what has happened or been announced, and nothing else."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from yardcore.block.flow import Box, Lot
from yardcore.block.ground import LENGTHS, slots_for
from yardcore.block.history import History
from yardcore.block.moves import Place
from yardcore.block.yard import Yard, YardBay
from yardcore.model.moves import Kind
from yardcore.rules.bay import MAX_INDEX
from yardcore.yard.site import BlockPlan, Site
from yardcore.yard.traffic import SHIPS, YardCall

NO_CALL = -1  # the `call` of a lot that leaves by truck
LAST_TURN = 10**30  # and its `turn`, since nobody knows when the truck will come
_MOST_CALLS, _TURNS_PER_CALL = 10**6, 10**7


@dataclass(eq=False, slots=True)
class Stay:
    """A container in the yard, or waiting to be placed there."""

    box: Box  # replaced when its ship, its ship's time or its weight turns out otherwise
    cargo: str
    came_by: int | None  # the call that brought it; None for a truck
    since: datetime
    block: int = 0  # its place among the blocks
    bay: int = 0  # where it stands, or where room is kept for it
    stack: int = 0  # 0 until it is placed
    reason: str = ""  # for the choice of its bay


class Job(NamedTuple):
    """One thing that a crane is wanted for."""

    kind: Kind  # PLACE, DELIVER or LOAD
    stay: Stay
    since: datetime
    call: int | None  # the call that waits for it; None for a truck


class BlockState:
    """A block, its crane and its queue. Room is kept in a bay for each container that waits to be placed."""

    def __init__(self, number: int, plan: BlockPlan, history: History) -> None:
        self.number, self.plan, self.history = number, plan, history
        self.busy_until: datetime | None = None  # the end of the move that its crane is making
        self.queue: list[Job] = []  # to place and to deliver, oldest first
        self.kept: dict[int, list[Stay]] = {}  # by bay: the containers that wait to be placed there
        self.lengths: dict[int, int] = {}  # of each bay that has containers or kept room, oldest first
        self.containers = 0  # with those that wait
        self._free_ground: dict[tuple[int, str], list[int]] = {}
        self._full: set[int] = set()
        self._with_room: dict[tuple[int, str], list[int]] = {}

    @property
    def yard(self) -> Yard:
        """What stands where, and where the crane is once its move has ended."""
        return self.history.yard

    def room(self, bay: int) -> int:
        return self.yard.room(bay) - len(self.kept.get(bay, ()))

    def bays_with_room(self, length: int, cargo: str) -> list[int]:
        """In the order in which they were opened."""
        if (length, cargo) not in self._with_room:
            bays = [bay for bay, own in self.lengths.items() if own == length and bay not in self._full]
            self._with_room[length, cargo] = [bay for bay in bays if self.plan.takes(cargo, bay, length)]
        return list(self._with_room[length, cargo])

    def is_free(self, slot: int) -> bool:
        return 1 <= slot <= self.plan.ground.slots and slot not in self.lengths and self.lengths.get(slot - 1, 20) == 20

    def free_ground(self, length: int, cargo: str) -> list[int]:
        """The slots where a new bay can begin. The list is shared, so do not change it."""
        if (length, cargo) not in self._free_ground:
            width = slots_for(length)
            self._free_ground[length, cargo] = [
                slot
                for slot in range(1, self.plan.ground.slots + 1, width)
                if self.is_free(slot) and self.is_free(slot + width - 1) and self.plan.takes(cargo, slot, length)
            ]
        return self._free_ground[length, cargo]

    def has_place_for(self, stay: Stay) -> bool:
        length = stay.box.lot.length
        return bool(self.free_ground(length, stay.cargo) or self.bays_with_room(length, stay.cargo))

    def boxes_in(self, bay: int) -> list[Box]:
        """With those that wait to be placed there."""
        standing = self.yard.bays[bay].boxes if bay in self.yard.bays else []
        return standing + [stay.box for stay in self.kept.get(bay, ())]

    def on_top_of(self, stay: Stay) -> tuple[Box, ...]:
        """The containers that lie on a placed one, from the lowest."""
        stack = self.yard.stack((stay.bay, stay.stack))
        return stack[stack.index(stay.box) + 1 :]

    def fill(self, bays: Mapping[int, YardBay]) -> None:
        """For the terminal, with the bays that are there at the start."""
        self.history.amend(Yard(self.plan.ground, bays))
        for number, bay in bays.items():
            self.containers += bay.filled
            self.note_change(number, bay.length)

    def note_change(self, bay: int, length: int) -> None:
        """For the terminal, after a container has been given to a bay or taken from it."""
        is_full = self.room(bay) <= 0
        if is_full != (bay in self._full):
            self._full ^= {bay}
            self._with_room.clear()
        in_use = bay in self.yard.bays or bay in self.kept
        if in_use != (bay in self.lengths):
            self._free_ground.clear()
            self._with_room.clear()
            if in_use:
                self.lengths[bay] = length
            else:
                del self.lengths[bay]


@dataclass
class CallState:
    """A call as far as it is known."""

    number: int  # its place in the timetable as it was planned, which a lot has as its `call`
    call: YardCall  # with the time at which it is now expected
    phase: Literal["expected", "discharging", "loading", "gone"] = "expected"
    to_discharge: int = 0
    to_come: Counter[Lot] = field(default_factory=Counter)  # booked on it and not yet in the yard
    here: dict[Lot, dict[str, Stay]] = field(default_factory=dict)  # booked on it, in the yard, and not yet loaded
    under_way: int = 0  # loads that have begun and are not yet aboard

    @property
    def due(self) -> list[Stay]:
        """What it takes next, in any order. Some may still wait to be placed."""
        if self.phase != "loading" or not self.here:
            return []
        turn = min(lot.turn for lot in (*self.here, *self.to_come))
        return [stay for lot, stays in self.here.items() if lot.turn == turn for stay in stays.values()]


class YardSituation:
    def __init__(self, site: Site, blocks: Iterable[BlockState], calls: Iterable[YardCall], seed: int) -> None:
        self.site, self.seed, self.time = site, seed, datetime.min
        self.blocks = list(blocks)
        self.calls = [CallState(number, call) for number, call in enumerate(calls)]
        self.at_quay: list[CallState] = []  # in the order of their arrival
        self.stays: dict[str, Stay] = {}  # by the container's name
        self._origin = self.calls[0].call.time if self.calls else self.time

    @classmethod
    def of_empty_yard(cls, site: Site, calls: Iterable[YardCall], seed: int = 0) -> "YardSituation":
        blocks = (BlockState(n, plan, History(Yard(plan.ground), site.crane)) for n, plan in enumerate(site.blocks))
        return cls(site, blocks, calls, seed)

    def lot(self, call: int | None, port: str, length: int, group: int) -> Lot:
        """The lot of such a container, by what is known now. Its turn depends on its own call alone."""
        if call is None:
            return Lot(LAST_TURN, NO_CALL, "", "", length, 0)
        vessel, time, ports, kind, _ = self.calls[call].call
        first_turn = (round((time - self._origin).total_seconds()) * _MOST_CALLS + call) * _TURNS_PER_CALL
        if kind not in SHIPS:
            return Lot(first_turn, call, vessel, "", length, 0)
        # The later port first, then the shorter length, then the heavier group. A port that the call lacks is last.
        port_rank = len(ports) - 1 - ports.index(port) if port in ports else len(ports)
        rank = (port_rank * len(LENGTHS) + LENGTHS.index(length)) * (MAX_INDEX + 1) + MAX_INDEX - group
        return Lot(first_turn + rank, call, vessel, port, length, group)

    def jobs(self, block: BlockState) -> list[Job]:
        """What that block's crane could begin now: its queue, and then the loads that may begin."""
        jobs = [job for job in block.queue if job.kind is Kind.PLACE or job.stay.stack]
        for state in self.at_quay:
            if state.under_way < self.site.tractors:
                here = (stay for stay in state.due if stay.block == block.number and stay.stack)
                jobs += [Job(Kind.LOAD, stay, self.time, state.number) for stay in here]
        return jobs

    def usable_stacks(self, block: BlockState, bay: int, source: Place | None = None) -> list[int]:
        """The stacks of a bay on which a container may be set now, by the rule against lone towers."""
        heights, lifted = list(map(len, block.yard.stacks(bay))), source[1] if source and source[0] == bay else None
        return self.site.usable_stacks(heights, block.plan.ground.shape.tiers, lifted)
