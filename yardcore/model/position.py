"""The bay between two moves, and the one function that checks and applies a move."""

from collections.abc import Sized
from dataclasses import dataclass, field
from itertools import accumulate
from numbers import Integral, Real

from yardcore.base.errors import IllegalMoveError, YardError, check_list, check_type, wrong_type
from yardcore.model.moves import OUTSIDE, Counts, Kind, Move, well_formed
from yardcore.model.shape import Shape
from yardcore.rules.bay import Bay, is_safe

Slot = tuple[int, int]  # stack and tier, both from 1
_STACKS = "a tuple of stacks, such as ((2, 1), ())"


@dataclass(frozen=True, slots=True)
class Position:
    shape: Shape
    stacks: tuple[tuple[int, ...], ...]  # each from the ground up; any spare slots follow, as stacks of one tier
    waiting: tuple[int, ...] = ()  # the arrivals to come; the first is at the gate
    loaded: tuple[int, ...] = ()
    parked: frozenset[Slot] = frozenset()
    counts: Counts = field(default_factory=Counts)

    def __post_init__(self) -> None:
        """Every move makes a position, so this checks only the outline. `solve` checks each container."""
        if not isinstance(self.shape, Shape):
            raise wrong_type("shape", self.shape, "a Shape, such as Shape(2, 3)")
        if not (type(self.stacks) is tuple and self.stacks and type(self.stacks[0]) is tuple):
            check_type("stacks", self.stacks, Sized, _STACKS)
            check_list("stacks", self.stacks, _STACKS, Sized)
        if type(self.waiting) is not tuple:
            check_type("waiting", self.waiting, Sized, "a tuple of indices")

    @classmethod
    def empty(cls, shape: Shape, arrivals: tuple[int, ...], spare: int = 0) -> "Position":
        check_type("shape", shape, Shape, "a Shape, such as Shape(2, 3)")
        check_type("spare", spare, Integral, "a whole number")
        return cls(shape, ((),) * (shape.stacks + spare), arrivals)

    @property
    def spare(self) -> int:
        return len(self.stacks) - self.shape.stacks

    @property
    def bay_stacks(self) -> tuple[tuple[int, ...], ...]:
        return self.stacks[: self.shape.stacks]

    @property
    def spare_in_use(self) -> bool:
        return any(self.stacks[self.shape.stacks :])

    def tiers(self, number: int) -> int:
        try:
            return self.shape.tiers if number <= self.shape.stacks else 1
        except TypeError:
            raise _no_stack(number) from None

    @property
    def is_sorted(self) -> bool:
        """Nothing blocks, and the spare slots are given back."""
        return not self.blockers() and not self.spare_in_use

    def stack(self, number: int) -> tuple[int, ...]:
        try:
            return self.stacks[number - 1]
        except (TypeError, IndexError):
            raise _no_stack(number) from None

    def top(self, number: int) -> int:
        self._check_exists(number)
        if not self.stack(number):
            raise IllegalMoveError(f"Stack {number} is empty.")
        return self.stack(number)[-1]

    def has_room(self, number: int) -> bool:
        return len(self.stack(number)) < self.tiers(number)

    @property
    def in_bay(self) -> int:
        return sum(map(len, self.stacks))

    @property
    def arrived(self) -> int:
        return self.in_bay + len(self.loaded)

    @property
    def finished(self) -> bool:
        return not self.waiting and not self.in_bay

    def working_bay(self) -> Bay:
        """A copy for the rules to change."""
        return Bay(self.shape.tiers, self.bay_stacks)

    def safe_stacks(self, index: int) -> list[int]:
        check_type("index", index, Real, "a whole number")
        bay = self.working_bay()
        return [stack + 1 for stack in range(bay.stacks) if is_safe(bay, stack, index)]

    def blockers(self) -> set[Slot]:
        """The containers that lie above a heavier one."""
        return {
            (number, tier)
            for number, stack in enumerate(self.stacks, 1)
            for tier, (index, peak) in enumerate(zip(stack, accumulate(stack, max), strict=True), 1)
            if index < peak
        }

    def apply(self, move: Move) -> "Position":
        """The position after a move. Raises IllegalMoveError, which says why, if it cannot be made."""
        if type(move) is not Move:
            move = well_formed(move)
        self._check_source(move)
        self._check_target(move)
        stacks, waiting, loaded, parked = list(self.stacks), self.waiting, self.loaded, self.parked
        if move.source == OUTSIDE:
            waiting = waiting[1:]
        else:
            parked -= {(move.source, len(self.stack(move.source)))}
            stacks[move.source - 1] = self.stack(move.source)[:-1]
        if move.target == OUTSIDE:
            loaded += (move.index,)
        else:
            stacks[move.target - 1] += (move.index,)
        if move.kind is Kind.PARK:
            parked |= {(move.target, len(stacks[move.target - 1]))}
        return Position(self.shape, tuple(stacks), waiting, loaded, parked, self.counts.after(move.kind))

    def _check_source(self, move: Move) -> None:
        if move.kind is Kind.DELIVER:
            raise IllegalMoveError("No truck fetches a container from a single bay.")
        if move.kind is Kind.PLACE:
            if move.source != OUTSIDE or self.waiting[:1] != (move.index,):
                raise IllegalMoveError(f"Container {move.index} is not at the gate.")
            return
        if self.top(move.source) != move.index:
            raise IllegalMoveError(f"Container {move.index} is not on top of stack {move.source}.")
        if self.waiting and move.kind in (Kind.REMARSHAL, Kind.REHANDLE, Kind.LOAD):
            raise IllegalMoveError(f"A {move.kind} move must wait for the last arrival.")
        if move.kind in (Kind.REHANDLE, Kind.LOAD) and self.spare_in_use:
            raise IllegalMoveError("The spare slots must be empty before the ship loads.")
        if self.loaded and move.kind not in (Kind.REHANDLE, Kind.LOAD):
            raise IllegalMoveError("The ship is loading, so every move in the bay is a rehandle.")

    def _check_target(self, move: Move) -> None:
        if move.kind is Kind.LOAD:
            heaviest = max(max(stack) for stack in self.stacks if stack)
            if move.target != OUTSIDE or move.index != heaviest:
                raise IllegalMoveError(f"The ship takes {heaviest} next.")
            return
        self._check_exists(move.target)
        if move.target == move.source:
            raise IllegalMoveError(f"Container {move.index} is on stack {move.target} already.")
        if move.target > self.shape.stacks and move.kind is not Kind.REMARSHAL:
            raise IllegalMoveError("The spare slots are lent for remarshalling only.")
        if not self.has_room(move.target):
            raise IllegalMoveError(f"Stack {move.target} is full.")

    def _check_exists(self, number: int) -> None:
        if number not in range(1, len(self.stacks) + 1):
            raise _no_stack(number)

    def __str__(self) -> str:
        tiers = (
            "".join(f"{stack[tier] if tier < len(stack) else '.':>4}" for stack in self.stacks)
            for tier in reversed(range(self.shape.tiers))
        )
        return "\n".join(tiers)


def _no_stack(number: object) -> YardError:
    if isinstance(number, Integral):
        return IllegalMoveError(f"There is no stack {number}.")
    return wrong_type("A stack's number", number, "a whole number")
