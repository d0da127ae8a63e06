"""A working yard in the types that a block's strategy knows. All of it comes from what may be known."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, Self

from yardcore.base.errors import IllegalMoveError, quoted
from yardcore.base.spelling import called_from_python, option
from yardcore.block.flow import Box, Lot
from yardcore.block.ground import slots_for
from yardcore.block.moves import BlockMove, Place
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind
from yardcore.yard.site import STANDARD, BlockPlan, Site
from yardcore.yard.situation import NO_CALL, BlockState, Job, Stay, YardSituation


class CraneJob(NamedTuple):
    """One thing that a crane is wanted for."""

    kind: Kind  # PLACE, DELIVER or LOAD
    box: Box
    place: Place | None  # where the container stands; None until it is placed
    since: datetime
    vessel: str | None  # that waits for it; None for a truck

    @classmethod
    def of(cls, known: YardSituation, job: Job) -> "CraneJob":
        stay, vessel = job.stay, None if job.call is None else known.calls[job.call].call.vessel
        return cls(job.kind, stay.box, (stay.bay, stay.stack) if stay.stack else None, job.since, vessel)


@dataclass(frozen=True, slots=True, kw_only=True)
class RestrictedYard(Yard):
    """It offers only places that the yard's further rules allow: no towers, other cargo's slots or kept room."""

    cargo: str  # of the container at the gate, or else standard
    queue: int  # the trucks and tractors that wait for its crane
    _site: Site = field(repr=False)
    _plan: BlockPlan = field(repr=False)
    _kept: Mapping[int, Sequence[int]] = field(repr=False)  # by bay: the lengths of the others that wait for it
    _cargo_of: Callable[[Box], str] = field(repr=False, compare=False)

    @classmethod
    def of(cls, known: YardSituation, block: BlockState, at_gate: Stay | None = None) -> Self:
        kept = {bay: [s.box.lot.length for s in stays if s is not at_gate] for bay, stays in block.kept.items()}
        return cls(
            block.plan.ground,
            block.yard.bays,
            block.yard.crane,
            at_gate.box if at_gate else None,
            cargo=at_gate.cargo if at_gate else STANDARD,
            queue=len(block.queue),
            _site=known.site,
            _plan=block.plan,
            _kept={bay: lengths for bay, lengths in kept.items() if lengths},
            _cargo_of=lambda box: known.stays[box.name].cargo if box.name in known.stays else STANDARD,
        )

    @property
    def name(self) -> str:
        return self._plan.name

    def room(self, bay: int) -> int:
        return Yard.room(self, bay) - len(self._kept.get(bay, ()))

    def free_ground(self, length: int) -> list[int]:
        return [slot for slot in Yard.free_ground(self, length) if self._is_open(slot, length)]

    def bays_with_room(self, length: int) -> list[int]:
        return [bay for bay in Yard.bays_with_room(self, length) if self._is_open(bay, length)]

    def stacks_with_room(self, bay: int) -> list[int]:
        return self._usable_stacks(bay, None)

    def apply(self, move: BlockMove) -> Self:
        after = Yard(self.ground, self.bays, self.crane, self.at_gate, self.loading).apply(move)
        if move.target:
            self._check_further_rules(move.box, move.source, move.target)
        return self._replace(bays=after.bays, crane=after.crane, at_gate=after.at_gate)

    def _is_open(self, bay: int, length: int) -> bool:
        return self._plan.takes(self.cargo, bay, length) and not self._is_kept(bay, length)

    def _is_kept(self, bay: int, length: int) -> bool:
        for other, (other_length, *_) in self._kept.items():
            overlaps = other < bay + slots_for(length) and bay < other + slots_for(other_length)
            if overlaps and (other_length != length or self.room(bay) <= 0):
                return True
        return False

    def _usable_stacks(self, bay: int, source: int | None) -> list[int]:
        return self._site.usable_stacks(list(map(len, self.stacks(bay))), self.ground.shape.tiers, source)

    def _check_further_rules(self, box: Box, source: Place | None, target: Place) -> None:
        (bay, stack), length, cargo = target, box.lot.length, self._cargo_of(box)
        lifted_from = source[1] if source and source[0] == bay else None
        remedy = "Choose among yard.places(length)"
        if not lifted_from and not self._plan.takes(cargo, bay, length):
            raise IllegalMoveError(
                f"{quoted(box.name)} is {cargo} cargo, and bay {bay} is not meant for that: a working yard sets "
                f"slots apart. {remedy}, and leave special cargo in its own slots."
            )
        if not lifted_from and self._is_kept(bay, length):
            raise IllegalMoveError(f"A working yard keeps room at bay {bay} for containers that wait. {remedy}.")
        if stack not in self._usable_stacks(bay, lifted_from):
            setting = option("tower", self.ground.shape.tiers)
            setting = f"make_site(..., {setting})" if called_from_python() else setting
            raise IllegalMoveError(
                f"Stack {stack} of bay {bay} would stand more than {self._site.tower} tiers above both of its "
                f"neighbours, and a working yard allows no lone towers. {remedy} or yard.stacks_with_room(bay), "
                f"or lift the rule with {setting}."
            )


class StillToCome(Mapping[Lot, int]):
    """By lot, what is booked and not yet placed in any block, without the container at the gate."""

    def __init__(self, known: YardSituation, at_gate: Stay | None) -> None:
        self._calls, self._at_gate = known.calls, at_gate

    def __getitem__(self, lot: Lot) -> int:
        """0 for a lot that a surprise has done away with, since a strategy may remember it."""
        if lot.call == NO_CALL:
            return 0
        state = self._calls[lot.call]
        waiting = [stay for stay in state.here.get(lot, {}).values() if not stay.stack and stay is not self._at_gate]
        return state.to_come[lot] + len(waiting)

    def __iter__(self) -> Iterator[Lot]:
        return iter(sorted({lot for state in self._calls for lot in (*state.to_come, *state.here)}))

    def __len__(self) -> int:
        return sum(1 for _ in self)
