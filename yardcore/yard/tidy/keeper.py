"""The housekeeping of one block: what each bay has to offer, and the making of the moves."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from yardcore.block.flow import Box
from yardcore.block.moves import BlockMove, Place
from yardcore.block.stacks import Stacks
from yardcore.block.yard import Yard
from yardcore.model.moves import Kind
from yardcore.yard.check import in_the_way
from yardcore.yard.rules import check_move
from yardcore.yard.situation import LAST_TURN, NO_CALL, BlockState, YardSituation
from yardcore.yard.tidy.route import Choice
from yardcore.yard.tidy.search import BaySearch, Offer, Outlet, UsableStacks

WIDTH = 60  # of the beam, until the block has used up its share of the work
LEAST_WIDTH = 2
STUBBORN = 3  # how much wider a bay is searched again, when nothing else is left to do for a call


class _Found(NamedTuple):
    offers: list[Offer]
    outlet: Outlet | None
    outlet_stacks: Stacks  # as the search saw them


class Housekeeper:
    def __init__(self, known: YardSituation, block: BlockState, closed: Collection[int], work: int) -> None:
        """`work` is the number of moves that may be tried before the searches narrow."""
        self.block, self.seconds = block, 0.0
        self._known, self._closed, self._work_allowed, self._work = known, closed, work, 0
        self._usable = UsableStacks(known.site, block.plan.ground.shape.tiers)
        self._call, self._effort = NO_CALL, 1
        self._found: dict[int, _Found] = {}  # by bay

    def turn_to(self, call: int, *, stubborn: bool) -> None:
        self._call, self._effort = call, STUBBORN if stubborn else 1
        self._found.clear()

    def choices(self, most_seconds: float) -> list[Choice]:
        """What all its bays offer. Those that have changed are searched again."""
        for bay in self.block.yard.bays:
            if bay not in self._found:
                self._found[bay] = self._search(bay, most_seconds)
        return [Choice(self.block.number, bay, offer) for bay, found in self._found.items() for offer in found.offers]

    def take(self, choice: Choice) -> None:
        """Makes its moves. If they are out of date, it leaves that bay to be searched again."""
        if self._still_holds(choice):
            self._make(choice.offer.moves)
        else:
            del self._found[choice.bay]

    def _make(self, moves: Sequence[tuple[Place, Place]]) -> None:
        known, block = self._known, self.block
        for source, target in moves:
            box = block.yard.top(source)
            stay = known.stays[box.name]
            reason = self._reason(box, source, target)
            move = BlockMove(Kind.REMARSHAL, box, source, target, reason)
            bays = block.yard.bays_after(move)
            check_move(known, block, stay, move)
            start = block.history.steps[-1].end if block.history.steps else known.time
            step = block.history.add(move, start, Yard(block.plan.ground, bays, target))
            self.seconds += step.seconds
            stay.bay, stay.stack = target
            for bay in (source[0], target[0]):
                block.note_change(bay, box.lot.length)
                self._found.pop(bay, None)

    def _still_holds(self, choice: Choice) -> bool:
        """Other work may have changed the bay to which it carries, or taken that ground."""
        _, outlet, stacks = self._found[choice.bay]
        if not outlet or all(target[0] == choice.bay for _, target in choice.offer.moves):
            return True
        is_there = outlet.bay in self._bays_for(self._known.stays[next(iter(outlet.takes))].box)
        return is_there and self.block.yard.stacks(outlet.bay) == stacks

    def _search(self, bay: int, most_seconds: float) -> _Found:
        yard = self.block.yard
        blockers = [box for stack in yard.stacks(bay) for box in in_the_way(stack, self._call)]
        if not blockers or bay in self._closed or most_seconds < self._known.site.crane.pick:
            return _Found([], None, ())
        outlet = self._outlet(bay, blockers)
        search = BaySearch(self._known.site, yard, bay, outlet, self._call, self._usable)
        narrowing = min(1, self._work_allowed / max(self._work, 1)) ** 4
        offers = search.offers(max(LEAST_WIDTH, round(WIDTH * self._effort * narrowing)), most_seconds)
        self._work += search.work
        return _Found(offers, outlet, yard.stacks(outlet.bay) if outlet else ())

    def _outlet(self, home: int, blockers: list[Box]) -> Outlet | None:
        """The bay that is nearest for the number of these containers that it could take."""
        yard, crane = self.block.yard, self._known.site.crane
        tiers, by_kind = yard.ground.shape.tiers, Counter(map(self._kind, blockers))
        best: tuple[float, int, tuple[int, str]] | None = None
        for kind in by_kind:
            boxes = [box for box in blockers if self._kind(box) == kind]
            for bay in self._bays_for(boxes[0]):
                if bay == home:
                    continue
                stacks = yard.stacks(bay)
                usable = [stacks[stack] for stack in self._usable[tuple(map(len, stacks))][-1]]
                floors = [(self._first_turn(stack), tiers - len(stack)) for stack in usable]
                places = [sum(room for turn, room in floors if box.lot.turn <= turn) for box in boxes]
                if taken := min(len(places) - places.count(0), max(places), self.block.room(bay), 3):
                    cost = (crane.pick + 2 * crane.between(home, bay)) * (1 + 1 / taken)
                    if not best or cost < best[0]:
                        best = (cost, bay, kind)
        if not best:
            return None
        return Outlet(best[1], {box.name for box in yard.bays[home].boxes if self._kind(box) == best[2]})

    def _kind(self, box: Box) -> tuple[int, str]:
        return box.lot.length, self._known.stays[box.name].cargo

    def _bays_for(self, box: Box) -> list[int]:
        kind = self._kind(box)
        bays = [*self.block.bays_with_room(*kind), *self.block.free_ground(*kind)]
        return [bay for bay in bays if bay not in self._closed]

    def _first_turn(self, stack: Sequence[Box]) -> int:
        """Of the containers for this call and the earlier ones."""
        return min((box.lot.turn for box in stack if 0 <= box.lot.call <= self._call), default=LAST_TURN)

    def _hinders(self, box: Box, under: Sequence[Box]) -> bool:
        return box in in_the_way((*under, box), self._call)

    def _reason(self, box: Box, source: Place, target: Place) -> str:
        yard, vessel = self.block.yard, self._known.calls[self._call].call.vessel
        under = yard.stack(source)[:-1]
        if self._hinders(box, yard.stack(target)):
            return f"It is set aside for now, so that others can be put in order for {vessel}."
        if self._hinders(box, under):
            if source[0] != target[0]:
                return f"It lies on a container that {vessel} takes before it, and another bay has a better place."
            return f"It lies on a container that {vessel} takes before it, and here it does not."
        if in_the_way(under, self._call):
            return f"It covers a container that is in the way of {vessel}."
        return f"It makes room for containers that are in the way of {vessel}."
