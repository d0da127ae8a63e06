"""A block with its crane, its gate and its ship, and the rules of serving one truck or one ship at a time."""

from dataclasses import dataclass, replace
from typing import Any, Self

from yardcore.base.errors import IllegalMoveError, check_type, quoted
from yardcore.block.flow import Box
from yardcore.block.moves import CRANE_START, SHIP_KINDS, BlockMove, Spot
from yardcore.block.stacks import Block
from yardcore.block.stacks import YardBay as YardBay
from yardcore.model.moves import Kind


@dataclass(frozen=True, slots=True)
class Yard(Block):
    crane: Spot = CRANE_START
    at_gate: Box | None = None
    loading: int | None = None  # the call whose ship waits

    def _replace(self, **changes: Any) -> Self:
        """A changed copy, as a NamedTuple gives it. Strategies call this."""
        return replace(self, **changes)

    @property
    def next_turn(self) -> int | None:
        return min((bay.next_turn for bay in self.bays.values()), default=None)

    @property
    def due(self) -> list[Box]:
        """What the waiting ship takes next, in any order."""
        turn = self.next_turn
        boxes = (box for bay in self.bays.values() if bay.next_turn == turn for box in bay.boxes)
        return [box for box in boxes if box.lot.turn == turn and box.lot.call == self.loading]

    def apply(self, move: BlockMove) -> "Yard":
        """The block after a move. Raises IllegalMoveError, which says why, if it cannot be made."""
        check_type("A move", move, BlockMove, "a BlockMove")
        self._check_kind(move)
        at_gate = self.at_gate if move.source else None
        return Yard(self.ground, self.bays_after(move), move.spots[1], at_gate, self.loading)

    def _check_kind(self, move: BlockMove) -> None:
        kind, box, source, target, _ = move
        if (source is None, target is None) != (kind is Kind.PLACE, kind is Kind.LOAD):
            raise IllegalMoveError("Only a place move comes from a truck, and only a load move goes to one.")
        if kind is Kind.DELIVER:
            raise IllegalMoveError("No truck fetches a container from a block without a clock.")
        if kind is Kind.PLACE and box != self.at_gate:
            raise IllegalMoveError(f"{quoted(box.name)} is not at the gate.")
        if self.loading is None and kind in SHIP_KINDS:
            raise IllegalMoveError(f"A {kind} move must wait for a ship.")
        if self.loading is not None and kind not in SHIP_KINDS:
            raise IllegalMoveError("A ship is loading, so every move in the block is a rehandle.")
        if kind is Kind.LOAD and (box.lot.turn, box.lot.call) != (self.next_turn, self.loading):
            raise IllegalMoveError(f"The ship does not take {quoted(box.name)} next.")
        if source and target and source[0] != target[0] and kind is not Kind.REMARSHAL:
            raise IllegalMoveError(f"A {kind} move stays within its bay.")
        if kind is Kind.REMARSHAL and self.at_gate:
            raise IllegalMoveError("Remarshalling must wait until the truck at the gate is served.")
        if target and target[0] not in self.bays and target[0] % 2 == 0 and box.lot.length != 20:
            raise IllegalMoveError(f"A bay of {box.lot.length} ft begins at an odd slot, not at {target[0]}.")
