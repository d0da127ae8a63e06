"""A block's moves in words, and one of its bays as a bay on its own: a Position, a Move and an Explanation."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from yardcore.base.words import printable, shortened
from yardcore.block.flow import Box, Lot
from yardcore.block.history import History
from yardcore.block.moves import BlockMove, Place
from yardcore.block.run import BlockRun, Step
from yardcore.block.stacking import indices
from yardcore.block.story import Story, call_letter
from yardcore.block.yard import Yard
from yardcore.model.moves import OUTSIDE, Kind, Move
from yardcore.model.position import Position
from yardcore.simulation.explanation import TITLES, Explanation


def bay_at(yard: Yard, slot: int) -> int:
    """The bay that covers a slot. Free ground goes by its own number."""
    return slot if slot in yard.bays or yard.is_free(slot) else slot - 1


def blocks(stack: Iterable[Box]) -> bool:
    """Whether some container lies on one that leaves earlier."""
    turns = [box.lot.turn for box in stack]
    return turns != sorted(turns, reverse=True)


def explain_step(step: Step, index: int | None = None) -> Explanation:
    """`index` is the number that the container bears in a picture of its bay."""
    move, lot = step.move, step.move.box.lot
    name = f"{shortened(move.box.name)} ({index})" if index else shortened(move.box.name)
    weight = f", {move.box.weight / 1000:.1f} t" if move.box.weight is not None else ""
    what = f"{name}, {lot.length} ft{weight}, for {_destination(lot)}"
    return Explanation(TITLES[move.kind], f"{what}. {printable(move.reason)}".strip(), afterwards=_way(step))


def _destination(lot: Lot) -> str:
    if lot.call < 0:
        return "a truck"
    return f"{shortened(lot.vessel)} to {shortened(lot.port)}" if lot.port else shortened(lot.vessel)


def _way(step: Step) -> str:
    source, target = step.move.source, step.move.target
    start = f"Bay {source[0]}, stack {source[1]}" if source else "Truck"
    bay = f"bay {target[0]}, " if target and (not source or source[0] != target[0]) else ""
    return f"{start} → {f'{bay}stack {target[1]}' if target else 'ship'}: {step.seconds:.0f} s."


class Closeup(NamedTuple):
    """One bay at one point of a run, in the terms of the single-bay views.

    Its lots are numbered anew after each ship. The containers that will come before the next ship are shown as waiting.
    """

    bay: int
    position: Position
    why: Explanation
    move: Move | None = None  # the last, if it was made here
    before: Position | None = None

    @classmethod
    def of(cls, story: Story, count: int, slot: int) -> "Closeup":
        return cls.among(story.run, story.at_slot[slot], story.departures, count, slot)

    @classmethod
    def among(
        cls, run: BlockRun | History, marks: Sequence[int], departures: Sequence[int], count: int, slot: int
    ) -> "Closeup":
        """`marks` are the numbers of the moves at that slot, and `departures` those of each ship's last move."""
        ship = bisect_left(departures, count)
        start = departures[ship - 1] if ship else 0
        end = departures[ship] if ship < len(departures) else len(run.steps)
        counts = marks[bisect_right(marks, start) : bisect_right(marks, end)]
        moves = [run.steps[made - 1].move for made in counts]
        made = bisect_right(counts, count)

        step = run.steps[count - 1] if made and counts[made - 1] == count else None
        bay = bay_at(run.yard_after(count), slot)
        if step and bay not in step.yard.bays:  # this move emptied it
            bay = bay_at(run.yard_after(count - 1), slot)
        yards = map(run.yard_after, (start, max(count - 1, start), count))  # a surprise can change a container's lot
        there = (box for yard in yards for stack in yard.stacks(bay_at(yard, slot)) for box in stack)
        index = indices(box.lot for box in (*there, *(move.box for move in moves)))

        position = _position(run.yard_after(count), bay, slot, moves, made, index)
        figures = {"vessels": _letters(run.yard_after(count), bay)}
        if not step:
            return cls(bay, position, Explanation(f"Bay {bay}", describe_bay(run.yard_after(count), bay), figures))
        before = _position(run.yard_after(count - 1), bay, slot, moves, made - 1, index)
        source, target = (
            place[1] if _covers(place, step.move, slot) and place else OUTSIDE for place in step.move[2:4]
        )
        move = Move(step.move.kind, index[step.move.box.lot], source, target, step.move.reason)
        safe = frozenset(before.safe_stacks(move.index) if target else ()) - {source}
        why = replace(explain_step(step, move.index), figures=figures, chosen=target, safe=safe)
        return cls(bay, position, why, move, before)


def _covers(place: Place | None, move: BlockMove, slot: int) -> bool:
    return place is not None and (place[0] == slot or (move.box.lot.length != 20 and place[0] == slot - 1))


def _position(yard: Yard, bay: int, slot: int, moves: list[BlockMove], made: int, index: Mapping[Lot, int]) -> Position:
    """The bay after the first `made` of the moves at its slot."""
    stacks = yard.stacks(bay)
    last_kind = {move.box: move.kind for move in moves[:made]}
    return Position(
        yard.ground.shape,
        tuple(tuple(index[box.lot] for box in stack) for stack in stacks),
        tuple(index[move.box.lot] for move in moves[made:] if not _covers(move.source, move, slot)),
        tuple(index[move.box.lot] for move in moves[:made] if move.kind is Kind.LOAD),
        frozenset(
            (number, tier)
            for number, stack in enumerate(stacks, 1)
            for tier, box in enumerate(stack, 1)
            if last_kind.get(box) is Kind.PARK
        ),
    )


def _letters(yard: Yard, bay: int) -> dict[int, object]:
    """Each stack's vessels, from the top down."""
    found = (dict.fromkeys(call_letter(box.lot.call) for box in reversed(stack)) for stack in yard.stacks(bay))
    return {number: "".join(letters)[:4] for number, letters in enumerate(found, 1)}


def describe_bay(yard: Yard, number: int) -> str:
    if not (bay := yard.bays.get(number)):
        return "Free ground."
    parts = [_destination(lot) for lot in sorted(box.lot for box in bay.boxes)]
    held = "; ".join(f"{parts.count(part)} for {part}" for part in dict.fromkeys(parts))
    capacity = yard.ground.shape.capacity  # a real bay can be fuller
    filled = f"{bay.filled} of {capacity}" if bay.filled <= capacity else f"overfull with {bay.filled}"
    return f"{bay.length} ft, {filled}: {held}."
