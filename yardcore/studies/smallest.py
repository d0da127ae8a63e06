"""The smallest block whose overflow is within the tolerance, for one strategy, and how sure that is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from yardcore.base.words import listing
from yardcore.model.plugins import short_name
from yardcore.runs.block_row import BlockRow

OVERFLOW, SHIP = "overflow_percent", "ship_seconds"


@dataclass(frozen=True)
class Smallest:
    rows: Sequence[BlockRow]  # smallest block first
    tolerance: float

    def _within(self, side: int) -> list[BlockRow]:
        """The rows within the tolerance, by the mean (side 0) or by its interval's low (-1) or high (1) end."""
        return [row for row in self.rows if row[OVERFLOW].mean + side * (row[OVERFLOW].ci95 or 0) <= self.tolerance]

    @property
    def row(self) -> BlockRow | None:
        return next(iter(self._within(0)), None)

    @property
    def clear_row(self) -> BlockRow | None:
        """The smallest whose whole interval is within the tolerance. One flow has no interval."""
        return next((row for row in self._within(1) if len(row.flows) > 1), None)

    def __str__(self) -> str:
        return f"{short_name(self.rows[0].settings.strategy)}: {' '.join(self._sentences())}"

    def _sentences(self) -> Iterator[str]:
        row, largest = self.row, self.rows[-1]
        if not row:
            yield f"none of the sizes tried. At {_slots(largest)} slots, {_overflow(largest)}. Try larger ones."
        else:
            yield f"{_slots(row)} slots, where {_overflow(row)}."
            cost = "" if row is largest else f", {row.minus(largest, SHIP).text('+')} against {_slots(largest)} slots"
            yield f"The ship waits {row[SHIP].text()} s a container{cost}."
            yield from self._doubts(row)
        if near := [_slots(other) for other in self._within(-1) if not row or _slots(other) < _slots(row)]:
            yield f"The noise does not rule out {listing(near, 'or')}."

    def _doubts(self, row: BlockRow) -> Iterator[str]:
        if len(row.flows) == 1:
            yield "One flow says nothing of the noise."
        elif (clear := self.clear_row) is not row:
            yield f"That is too close to call: {_slots(clear) if clear else 'no size tried'} is clearly enough."
        if row is self.rows[0]:
            yield "No smaller block was tried."
        within = self._within(0)
        if failing := [_slots(other) for other in self.rows if _slots(other) > _slots(row) and other not in within]:
            yield f"Yet more overflows at {listing(failing)}."

    def as_dict(self) -> dict[str, Any]:
        row, clear = self.row, self.clear_row
        cost = row.minus(self.rows[-1], SHIP) if row else (None, None)
        return {
            "strategy": self.rows[0].settings.strategy,
            "slots": row and _slots(row),
            "slots_beyond_noise": clear and _slots(clear),
            "is_smallest_tried": row is self.rows[0],
            "ship_seconds": row and row[SHIP].mean,
            "ship_seconds_over_largest": cost[0],
            "ship_seconds_over_largest_ci95": cost[1],
            "answer": str(self),
        }


def _slots(row: BlockRow) -> int:
    return row.settings.ground.slots


def _overflow(row: BlockRow) -> str:
    if not (worst := max(row.values(OVERFLOW))):
        return "nothing overflowed"
    return f"{row[OVERFLOW].text()}% overflow ({worst:.2f}% in the worst flow)"
