"""Where the parts of a block go when it is seen from above, for a given amount of room."""

from dataclasses import dataclass
from math import ceil

from yardcore.block.ground import Ground

MAX_PITCH = 10
MARGIN = 1  # on each side, for the crane's girders and the scrolling arrows


@dataclass(frozen=True)
class BlockLayout:
    """A long block is folded into bands, like a line of text. Each has a ruler, the stacks, and the truck lane."""

    ground: Ground
    bands: int
    band_slots: int
    pitch: float  # columns for a slot; at 1.5, each pair of slots has three
    depth: int  # rows for a stack
    rails: bool  # whether there are rows to draw the crane's rails in
    first: int = 1  # the first slot in view

    @classmethod
    def fit(cls, width: int, height: int, ground: Ground) -> "BlockLayout | None":
        """The largest picture of the whole block; or else of as much as fits. None if even one band is too tall."""
        stacks, room = ground.shape.stacks, width - 2 * MARGIN
        if not (most_bands := height // (stacks + 2)) or room < 4:
            return None

        def slots_in(bands: int) -> int:
            return 2 * -(-ground.slots // (2 * bands))  # even, so that no long bay is cut in two

        def pitch_in(bands: int) -> int:
            return min(room // slots_in(bands), MAX_PITCH)

        choices = range(1, most_bands + 1)
        bands = next((bands for bands in choices if pitch_in(bands) >= 3), most_bands)
        band_slots, pitch = slots_in(bands), pitch_in(bands)
        if not pitch:
            band_slots, pitch = room // 4 * 2, 2
        rows = height // bands
        depth = 2 if pitch >= 5 and rows >= 2 * stacks + 4 else 1
        return cls(ground, bands, band_slots, pitch, depth, rows >= depth * stacks + 4)

    @property
    def band_height(self) -> int:
        return self.depth * self.ground.shape.stacks + (4 if self.rails else 2)

    @property
    def height(self) -> int:
        return self.bands * self.band_height

    @property
    def width(self) -> int:
        return int(self.band_slots * self.pitch) + 2 * MARGIN

    @property
    def slots(self) -> range:
        """The slots in view."""
        return range(self.first, min(self.first + self.bands * self.band_slots, self.ground.slots + 1))

    def band(self, slot: int) -> int:
        return (slot - self.first) // self.band_slots

    def x(self, slot: int) -> int:
        return MARGIN + int((slot - self.first) % self.band_slots * self.pitch)

    def face_width(self, slots: int) -> int:
        """The columns of a stack in a bay of `slots` slots. Unless it has only one, one is left as a gap."""
        return max(int(slots * self.pitch) - 1, 1)

    def ruler(self, slot: int) -> int:
        """The row with the slot numbers of this slot's band."""
        return self.band(slot) * self.band_height

    def y(self, slot: int, row: int) -> int:
        """The top of a stack's cell. Row 0 is the truck lane, at the foot of the band."""
        return self.ruler(slot) + (2 if self.rails else 1) + (self.ground.shape.stacks - row) * self.depth

    def slot_at(self, x: int, y: int) -> int | None:
        column = ceil((x - MARGIN + 1) / self.pitch) - 1
        slot = self.first + y // self.band_height * self.band_slots + column
        return slot if 0 <= column < self.band_slots and slot in self.slots else None

    def first_to_show(self, slot: int) -> int:
        """The first slot of a view that includes `slot`. It moves in jumps, since a scroll redraws everything."""
        if slot in self.slots:
            return self.first
        shown = self.bands * self.band_slots
        return 1 + max(min(slot - shown // 2, self.ground.slots - shown + 1), 0) // 2 * 2
