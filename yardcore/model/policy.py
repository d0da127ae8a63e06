"""What a policy is given, and what it must answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Protocol

from yardcore.base.errors import YardError, check_type
from yardcore.model.moves import Move, StackOption
from yardcore.model.position import Position
from yardcore.rules.bay import Bay, is_full, is_safe


@dataclass(frozen=True)
class Situation:
    """All that may be known at one arrival. The order of the later ones is not part of it."""

    tiers: int
    stacks: tuple[tuple[int, ...], ...]
    index: int
    to_come: tuple[int, ...]  # lightest first

    def __post_init__(self) -> None:
        check_type("tiers", self.tiers, Integral, "a whole number")
        check_type("stacks", self.stacks, Iterable, "a tuple of stacks")
        check_type("index", self.index, Integral, "a whole number")
        check_type("to_come", self.to_come, Iterable, "a tuple of indices")

    @classmethod
    def at(cls, position: Position) -> "Situation":
        check_type("position", position, Position, "a Position")
        if not len(position.waiting):
            raise YardError("No container waits at the gate in this position.")
        index, *later = position.waiting
        return cls(position.shape.tiers, position.bay_stacks, index, tuple(sorted(later)))

    @property
    def arrived(self) -> int:
        return sum(map(len, self.stacks))

    @cached_property
    def bookings(self) -> tuple[int, ...]:
        return tuple(sorted((*(index for stack in self.stacks for index in stack), self.index, *self.to_come)))

    def working_bay(self) -> Bay:
        return Bay(self.tiers, self.stacks)


class Policy(Protocol):
    """Made afresh for each bay: with no arguments, or by its class method `for_bay(scenario, price)` if it has one."""

    def take(self, situation: Situation) -> list[Move]:
        """The moves for one arrival: exactly one `place`, and any preprocessing around it."""


def stack_options(bay: Bay, index: int, excluded: int | None = None) -> tuple[StackOption, ...]:
    return tuple(
        StackOption(stack + 1, bay.peak[stack], is_safe(bay, stack, index))
        for stack in range(bay.stacks)
        if stack != excluded and not is_full(bay, stack)
    )
