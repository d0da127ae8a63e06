"""An inventory with the moves that tidy it, if any, and what is in each ship's way after each of them."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from yardcore.block.flow import Box
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.yard.check import in_the_way
from yardcore.yard.run import YardRun
from yardcore.yard.situation import NO_CALL
from yardcore.yard.standing import situation_at_start
from yardcore.yard.story import YardStory
from yardcore.yard.tidy import TidyPlan


class BadBay(NamedTuple):
    block: int
    bay: int
    in_the_way: int


class InventoryStory(YardStory):
    def __init__(self, inventory: Inventory, plan: TidyPlan | None = None) -> None:
        traffic, site = inventory.traffic, inventory.site
        histories = plan.histories if plan else [block.history for block in situation_at_start(traffic, site).blocks]
        super().__init__(YardRun("", site, traffic, histories, plan.moves if plan else (), (), (), (), (), ()))
        self.inventory, self.plan = inventory, plan
        bays = [bay for block in self.blocks for bay in block.yard(0).bays.values()]
        self.ships = sorted({box.lot.call for bay in bays for box in bay.boxes} - {NO_CALL})
        self.in_the_way = [_by_call(stack for bay in bays for stack in bay.stacks)]  # after each count of moves
        for _, step in self.moves:
            before, after = step.history.yard_after(step.number - 1), step.yard
            counts = self.in_the_way[-1] + _by_call(map(after.stack, step.move.spots))
            self.in_the_way.append(counts - _by_call(map(before.stack, step.move.spots)))

    def ship_in_hand(self, count: int) -> int:
        """The first ship that is yet to gain by the moves; at their end, the first that has gained."""
        start, now, end = self.in_the_way[0], self.in_the_way[max(count - 1, 0)], self.in_the_way[-1]
        ships = [ship for ship in self.ships if not self.plan or ship in self.plan.calls]
        helped = [ship for ship in ships if end[ship] < start[ship]]
        to_help = [ship for ship in helped if end[ship] < now[ship] and count < len(self)]
        return (to_help or helped or [ship for ship in ships if start[ship]] or ships or self.ships or [NO_CALL])[0]

    def worst_bays(self, count: int, ship: int) -> list[BadBay]:
        bays = (
            BadBay(place, number, sum(len(in_the_way(stack, ship)) for stack in bay.stacks))
            for place, block in enumerate(self.blocks)
            for number, bay in sorted(block.yard(count).bays.items())
        )
        return sorted((bay for bay in bays if bay.in_the_way), key=lambda bay: -bay.in_the_way)


def _by_call(stacks: Iterable[tuple[Box, ...]]) -> Counter[int]:
    counts: Counter[int] = Counter()
    for stack in stacks:
        counts.update({call: len(in_the_way(stack, call)) for call in {box.lot.call for box in stack} - {NO_CALL}})
    return counts
