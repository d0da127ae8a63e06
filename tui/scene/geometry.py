"""Where the parts of the yard go, for a given amount of room."""

from dataclasses import dataclass

from textual.geometry import Region

from yardcore.model.shape import Shape

FIGURE_ROWS = 4
QUEUE_WIDTH = 4
MIN_SHIP, MAX_SHIP = 9, 20
MAX_BOX_HEIGHT = 8


@dataclass(frozen=True)
class Geometry:
    """Lanes run left to right: 0 is the gate, then the stacks from 1, then the ship."""

    stacks: int
    box_width: int
    box_height: int
    width: int  # of the whole yard, which may be more than the room
    left: int
    queue_width: int
    ship_width: int
    rail: int
    ground: int
    figure_rows: int

    @classmethod
    def fit(
        cls, width: int, height: int, shape: Shape, digits: int, *, spare: int = 0, compact: bool = False
    ) -> "Geometry | None":
        """The largest yard that fits, or None if even the smallest is too tall.

        A compact one has no queue, no figures and a narrow ship, for two bays side by side.
        """
        lanes = shape.stacks + spare + 1
        queue, least_ship = (0, 0) if compact else (QUEUE_WIDTH, MIN_SHIP)
        least_box = max(digits, 2) + (1 if compact else 2)
        leg = 0 if compact else 1  # a column for the gantry's leg
        box_width = max((width - queue - least_ship - leg) // lanes - 1, least_box)
        if compact and box_width > least_box + 1:
            box_width = max((width - MIN_SHIP) // lanes - 1, least_box + 1)
        if box_width > MIN_SHIP:  # the ship grows too, and takes a lane like the others
            box_width = max((width - queue - 3) // (lanes + 1) - 1, MIN_SHIP - 1)
        levels = shape.tiers + 1  # one more for a container in the air
        figures = 0 if compact else FIGURE_ROWS
        # A cell is twice as tall as wide, so a box is between square and twice as wide as tall.
        box_height = max(min((height - 2 - figures) // levels, (box_width + 1) // 2, MAX_BOX_HEIGHT), 1)
        box_width = min(box_width, max(4 * box_height + 1, 7))
        free_rows = height - 2 - levels * box_height
        if free_rows < 0:
            return None
        figures = min(figures, free_rows)
        cable = min(free_rows - figures, 2)
        # Compact yards stand on the bottom row, so that two of different sizes share their ground.
        rail = free_rows - cable if compact else (free_rows - figures - cable + 1) // 2
        used = queue + lanes * (box_width + 1) + leg
        ship = min(max(width - used, least_ship), max(MAX_SHIP, 2 * box_width))
        if ship < least_box + 2:
            ship = 0
        ground = rail + 1 + cable + levels * box_height
        left = max(width - used - ship, 0) // 2
        return cls(lanes - 1, box_width, box_height, max(used + ship, width), left, queue, ship, rail, ground, figures)

    @property
    def ship_lane(self) -> int:
        return self.stacks + 1

    @property
    def ship_x(self) -> int:
        return self._slot_x(self.ship_lane)

    def _slot_x(self, lane: int) -> int:
        return self.left + self.queue_width + lane * self.pitch + (1 if lane and self.queue_width else 0)

    def x(self, lane: int) -> int:
        """The left edge of a container in a lane."""
        if lane == self.ship_lane:
            return self.ship_x + max(self.ship_width - self.box_width, 0) // 2
        return self._slot_x(lane)

    def y(self, tier: int) -> int:
        """The top row of a container at a tier."""
        return self.ground - tier * self.box_height

    def box(self, lane: int, tier: int) -> Region:
        return Region(self.x(lane), self.y(tier), self.box_width, self.box_height)

    @property
    def pitch(self) -> int:
        return self.box_width + 1

    def whole_lanes(self, x: int) -> int:
        """The last column up to x at which the picture can be cropped without splitting a container."""
        return x if x >= self.ship_x else x - (x - self.x(1) + 1) % self.pitch

    def stack_at(self, x: int) -> int | None:
        stack = (x - self.x(1)) // self.pitch + 1
        return stack if 1 <= stack <= self.stacks else None
