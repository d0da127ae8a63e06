"""A bay's moves from first to last, and the position after each."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from numbers import Integral
from typing import Any

from yardcore.base.errors import check_list, check_type
from yardcore.model.moves import Counts, Kind, Move
from yardcore.model.position import Position


@dataclass(frozen=True)
class Timeline:
    """`positions[n]` is the bay after n moves. Building one checks that every move is legal."""

    start: Position = field(repr=False)
    moves: tuple[Move, ...]
    positions: tuple[Position, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        check_type("start", self.start, Position, "a Position")
        object.__setattr__(self, "moves", check_list("moves", self.moves, "a list of Moves"))
        object.__setattr__(self, "positions", tuple(accumulate(self.moves, Position.apply, initial=self.start)))

    @classmethod
    def of(cls, start: Position, moves: Iterable[Move]) -> "Timeline":
        return cls(start, check_list("moves", moves, "a list of Moves"))

    @property
    def end(self) -> Position:
        return self.positions[-1]

    def __len__(self) -> int:
        return len(self.moves)

    def __repr__(self) -> str:
        return f"<Timeline of {len(self)} moves on {self.start.shape}: {self.counts.as_dict()}>"

    @property
    def counts(self) -> Counts:
        return self.end.counts

    @cached_property
    def turns(self) -> tuple[int, ...]:
        """The move counts at which one arrival, or the loading of one container, is complete."""
        ends = [0]
        for count, (move, following) in enumerate(zip(self.moves, self.moves[1:], strict=False), 1):
            leads_on = move.kind in (Kind.FIRST, Kind.PARK, Kind.REHANDLE)
            if waiting := len(self.positions[ends[-1]].waiting):  # an arrival is one turn, whatever its moves' kinds
                leads_on = len(self.positions[count].waiting) == waiting
            if not leads_on and following.kind not in (Kind.RETURN, Kind.LATER):
                ends.append(count)
        return (*ends, len(self)) if self.moves else (0,)

    @cached_property
    def decisions(self) -> tuple[int, ...]:
        """The move counts just after the first move of each preprocessing decision."""
        turn_starts = set(self.turns)
        return tuple(
            before + 1
            for before, move in enumerate(self.moves)
            if move.kind in (Kind.LATER, Kind.REMARSHAL)
            or (
                before in turn_starts
                and (move.kind in (Kind.FIRST, Kind.PARK) or getattr(move.reason, "weighs_digs", False))
            )
        )

    def matching(self, other: "Timeline", count: int) -> int:
        """The point of this timeline that is as far through the arrivals as `count` is in `other`."""
        check_type("other", other, Timeline, "a Timeline")
        check_type("count", count, Integral, "a whole number")
        if count >= len(other):
            return len(self)
        turn = min(bisect_left(other.turns, count), len(self.turns) - 1)
        if count == other.turns[turn]:
            return self.turns[turn]
        return min(self.turns[turn - 1] + count - other.turns[turn - 1], self.turns[turn])

    def as_dict(self, *, reasons: bool = False) -> dict[str, Any]:
        return {"moves": [move.as_dict(reasons=reasons) for move in self.moves], **self.counts.as_dict()}


def mark_after(marks: tuple[int, ...], count: int) -> int | None:
    place = bisect_right(marks, count)
    return marks[place] if place < len(marks) else None


def mark_before(marks: tuple[int, ...], count: int) -> int | None:
    place = bisect_left(marks, count)
    return marks[place - 1] if place else None
