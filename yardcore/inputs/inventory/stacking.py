"""Builds the stacks from the containers' places, and names what cannot be as the file says."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from yardcore.base.errors import quoted
from yardcore.block.flow import SetAside
from yardcore.block.ground import Ground, slots_for
from yardcore.inputs.inventory.inventory import InventoryProblem
from yardcore.inputs.inventory.locating import Spot
from yardcore.inputs.inventory.spelling import shown
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.table.cells import plain_number

_IN_DOUBT = "That bay is in doubt."


def with_row(box: Container) -> str:
    """A container as a message names it."""
    place = f" at {quoted(shown(box.position))}" if box.position else ""
    return f"{quoted(box.name)}{place} (row {box.row:,})"


def _slots(spot: Spot) -> range:
    return range(spot.bay, spot.bay + slots_for(spot.length))


class Stacking:
    """`standing` lists each stack from the ground up. No two bays share a slot, and no number stands twice."""

    def __init__(self, spots: Sequence[Spot], grounds: Mapping[str, Ground]) -> None:
        self.problems: list[InventoryProblem] = []
        self.doubtful: set[tuple[str, int]] = set()
        self.set_aside: list[SetAside] = []
        self._grounds = grounds
        self._claims = Counter((s.block, slot, s.stack, s.tier) for s in spots for slot in _slots(s))
        in_order = sorted(spots, key=lambda s: (s.block, s.bay, s.stack, s.tier, s.box.name))
        self.standing = self._stacked(self._in_bays(self._each_number_once(in_order)))

    def _report(self, kind: str, spot: Spot, text: str) -> None:
        box = spot.box
        self.problems.append(InventoryProblem(kind, box.name, box.row, f"{with_row(box)} {text}", spot.block, spot.bay))

    def _floats(self, spot: Spot) -> bool:
        below = ((spot.block, slot, spot.stack, spot.tier - 1) for slot in _slots(spot))
        return spot.tier > 1 and not any(place in self._claims for place in below)

    def _is_unlikely(self, spot: Spot) -> bool:
        return self._floats(spot) or self._claims[spot.block, spot.bay, spot.stack, spot.tier] > 1

    def _each_number_once(self, spots: list[Spot]) -> list[Spot]:
        by_number = defaultdict(list)
        for spot in spots:
            by_number[plain_number(spot.box.name) or spot.box.name].append(spot)
        dropped = set()
        for own in (own for own in by_number.values() if len(own) > 1):
            kept = min(own, key=self._is_unlikely)
            for spot in (spot for spot in own if spot is not kept):
                dropped.add(id(spot))
                if spot[1:] == kept[1:]:
                    self._report("doubled", spot, f"repeats row {kept.box.row:,}, and is counted once.")
                    continue
                text = f"is also at {quoted(shown(kept.box.position or ()))} (row {kept.box.row:,}), and counts there."
                self._report("doubled", spot, f"{text} Both bays are in doubt.")
                self.doubtful |= {(kept.block, kept.bay), (spot.block, spot.bay)}
        return [spot for spot in spots if id(spot) not in dropped]

    def _in_bays(self, spots: list[Spot]) -> list[Spot]:
        """Of bays that share a slot, the fuller one keeps it."""
        bays = defaultdict(list)
        for spot in spots:
            bays[spot.block, spot.bay, slots_for(spot.length)].append(spot)
        owners: dict[tuple[str, int], Spot] = {}
        kept = []
        for own in sorted(bays.values(), key=lambda own: (-len(own), own[0].tier)):
            slots = [(own[0].block, slot) for slot in _slots(own[0])]
            if rivals := [owners[slot] for slot in slots if slot in owners]:
                self.doubtful |= {(rival.block, rival.bay) for rival in rivals}
                self.doubtful |= {slot for slot in slots if slot not in owners}
                kept += self._overlapping(own, rivals[0])
            else:
                owners |= dict.fromkeys(slots, own[0])
                kept += own
        return kept

    def _overlapping(self, spots: Iterable[Spot], rival: Spot) -> list[Spot]:
        """Those that can still be counted, as part of the rival's bay."""
        kept = []
        for spot in spots:
            text = f"is {spot.length} ft long, and overlaps the {rival.length} ft bay of {with_row(rival.box)}."
            if self._claims[spot.block, max(spot.bay, rival.bay), spot.stack, spot.tier] == 1:
                self._report("overlapping", spot, f"{text} It is counted in that bay, which is in doubt.")
                kept.append(spot._replace(bay=rival.bay, length=rival.length))
            else:
                self._report("overlapping", spot, f"{text} It is set aside. {_IN_DOUBT}")
                self.set_aside.append(SetAside(spot.box.name, spot.box.vessel, "overlapping"))
        return kept

    def _stacked(self, spots: list[Spot]) -> list[Spot]:
        stacks: dict[tuple[str, int, int], list[Spot]] = defaultdict(list)
        for spot in sorted(spots, key=lambda s: (s.block, s.bay, s.stack, s.tier, s.box.name)):
            stack = stacks[spot.block, spot.bay, spot.stack]
            if stack and stack[-1].tier == spot.tier:
                self.doubtful.add((spot.block, spot.bay))
                text = f"has the same place as {quoted(stack[-1].box.name)} (row {stack[-1].box.row:,})"
                if self._is_full(spot):
                    self._report("doubled", spot, f"{text}, and is set aside. {_IN_DOUBT}")
                    self.set_aside.append(SetAside(spot.box.name, spot.box.vessel, "two in one place"))
                    continue
                self._report("doubled", spot, f"{text}, and is counted as standing on it. {_IN_DOUBT}")
            elif self._floats(spot):
                self.doubtful.add((spot.block, spot.bay))
                self._report("floating", spot, f"has nothing beneath it, and is counted as lowered. {_IN_DOUBT}")
            stack.append(spot)
        return [spot for stack in stacks.values() for spot in stack]

    def _is_full(self, spot: Spot) -> bool:
        """Whether the file puts more in its stack than the block's height allows."""
        tiers = self._grounds[spot.block].shape.tiers
        return sum(self._claims[spot.block, spot.bay, spot.stack, tier] for tier in range(1, tiers + 1)) > tiers
