"""What is fixed about a yard: its blocks, the slots set apart in them, and the pace of its cranes and its quay."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from string import ascii_uppercase
from typing import NamedTuple, Protocol

from yardcore.base.errors import YardError, check_choice, check_list, check_number, check_type, quoted
from yardcore.block.ground import Ground, parse_ground, slots_for
from yardcore.block.moves import Crane, Place
from yardcore.yard.limits import check_decimal

MAX_BLOCKS = 100
STANDARD = "standard"
SPECIAL_CARGO = ("reefer", "dangerous")


class Zone(NamedTuple):
    """Slots that are set apart for one kind of special cargo."""

    cargo: str
    first: int
    last: int


class Spelling(Protocol):
    """How people write the places of one block. A bay is given by its first slot, and its containers' length."""

    def bay(self, slot: int, length: int) -> str: ...

    def position(self, place: Place, tier: int, length: int) -> str: ...


@dataclass(frozen=True)
class BlockPlan:
    """One block, which has one crane."""

    name: str
    ground: Ground
    zones: tuple[Zone, ...] = ()
    spelling: Spelling | None = None  # that of a user's inventory

    def __post_init__(self) -> None:
        check_type("A block's name", self.name, str, "text")
        check_type("A block's ground", self.ground, Ground, "a Ground")
        taken: set[int] = set()
        for cargo, first, last in self.zones:
            check_choice("The cargo for which slots are set apart", cargo, SPECIAL_CARGO)
            check_number(f"The first {cargo} slot of block {self.name}", first, 1, self.ground.slots)
            check_number(f"The last {cargo} slot of block {self.name}", last, first, self.ground.slots)
            if twice := taken.intersection(range(first, last + 1)):
                raise YardError(f"Slot {min(twice)} of block {quoted(self.name)} is set apart twice.")
            taken.update(range(first, last + 1))

    @cached_property
    def _cargo_by_slot(self) -> dict[int, str]:
        return {slot: zone.cargo for zone in self.zones for slot in range(zone.first, zone.last + 1)}

    def takes(self, cargo: str, bay: int, length: int) -> bool:
        """Whether every slot of that bay is meant for that cargo."""
        by_slot = self._cargo_by_slot
        return by_slot.get(bay, STANDARD) == cargo == by_slot.get(bay + slots_for(length) - 1, STANDARD)

    def bay_number(self, slot: int, length: int) -> str:
        """As a driver reads it, without the block's name."""
        return self.spelling.bay(slot, length) if self.spelling else f"{slot:02}"

    def position(self, place: Place, tier: int, length: int) -> str:
        """A place as a driver reads it: block, bay, row and tier."""
        if self.spelling:
            return self.spelling.position(place, tier, length)
        return f"{self.name}-{place[0]:02}-{place[1]:02}-{tier}"


@dataclass(frozen=True)
class Site:
    blocks: tuple[BlockPlan, ...]
    crane: Crane = field(default_factory=Crane)
    tractors: int = 4  # for each call
    deep_sea_pace: float = 60  # seconds for one lift at the quay
    other_pace: float = 120  # the same for a feeder, a barge or a train
    tower: int = 3  # tiers that a stack may rise above both of its neighbours
    patience: float = 1800  # seconds after which common practice serves a truck before a ship

    def __post_init__(self) -> None:
        blocks = check_list("A site's blocks", self.blocks, "those of a Site from make_site", BlockPlan)
        object.__setattr__(self, "blocks", blocks)
        check_type("The crane", self.crane, Crane, "a Crane")
        check_number("The number of blocks", len(self.blocks), 1, MAX_BLOCKS)
        check_number("The number of tractors", self.tractors, 1, 100)
        check_number("The height of a lone tower", self.tower, 1, 12)
        if len({block.name for block in self.blocks}) < len(self.blocks):
            raise YardError("Each block needs a name of its own.")
        for pace in (self.deep_sea_pace, self.other_pace):
            check_decimal("The quay's pace in seconds", pace, 0.001, 3600)
        check_decimal("A truck's patience in seconds", self.patience, 0, inf)

    @classmethod
    def of(cls, sizes: str | Ground | Sequence[str | Ground], crane: Crane | None = None) -> "Site":
        """Blocks named A, B, C and so on, with no slots set apart."""
        listed = [sizes] if isinstance(sizes, str | Ground) else sizes
        if not (listed := check_list("The blocks", listed, "a list of sizes such as ['40x6x5']", str | Ground)):
            raise YardError("A yard needs at least one block.")
        grounds = [parse_ground(size) if isinstance(size, str) else size for size in listed]
        blocks = tuple(BlockPlan(block_name(number), ground) for number, ground in enumerate(grounds))
        return cls(blocks, Crane() if crane is None else crane)

    def takes(self, cargo: str) -> bool:
        return cargo == STANDARD or any(zone.cargo == cargo for block in self.blocks for zone in block.zones)

    def has_ground_for(self, cargo: str, length: int) -> bool:
        """Whether such a container would find a place in the empty yard."""
        width = slots_for(length)
        bays = ((block, bay) for block in self.blocks for bay in range(1, block.ground.slots - width + 2, width))
        return any(block.takes(cargo, bay, length) for block, bay in bays)

    def pace(self, kind: str) -> float:
        """For that kind of call."""
        return self.deep_sea_pace if kind == "deep-sea" else self.other_pace

    def usable_stacks(self, heights: Sequence[int], tiers: int, source: int | None = None) -> list[int]:
        """The stacks of a bay, from 1, on which a container may be set. It is lifted from `source`, if that is given.

        None may become a lone tower, unless no other stack could take the container. Beside the bay is bare ground.
        """
        padded = [0, *heights, 0]
        if source:
            padded[source] -= 1
        with_room = [stack for stack in range(1, len(heights) + 1) if padded[stack] < tiers and stack != source]
        stable = [
            stack for stack in with_room if padded[stack] - max(padded[stack - 1], padded[stack + 1]) < self.tower
        ]
        return stable or with_room


def block_name(number: int) -> str:
    """From 0: A to Z, then AA, AB and so on."""
    first, last = divmod(number, len(ascii_uppercase))
    return (ascii_uppercase[first - 1] if first else "") + ascii_uppercase[last]
