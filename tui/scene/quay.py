"""The two ends of the yard: the queue at the gate, and the ship."""

from math import ceil

from tui.canvas import Canvas
from tui.look import Look
from tui.scene.boxes import IndexColours
from tui.scene.geometry import Geometry
from yardcore import Position


def draw_queue(canvas: Canvas, look: Look, geometry: Geometry, weights: IndexColours, queue: tuple[int, ...]) -> None:
    """The arrivals behind the one at the gate, nearest at the bottom."""
    rows = range(geometry.ground - 1, geometry.rail, -1)
    for y, index in zip(rows, queue, strict=False):
        x = canvas.put(geometry.left, y, str(index).rjust(3), look.ink("dim"))
        canvas.put(x, y, "▌", look.paint(weights.share(index)))
    if len(queue) > len(rows):
        canvas.put(geometry.left, geometry.rail, f"+{len(queue) - len(rows)}".rjust(3), look.ink("faint"))


class Ship:
    """The ship, whose hold fills from the bottom in half-block characters as containers are loaded."""

    def __init__(self, geometry: Geometry, position: Position) -> None:
        self._geometry = geometry
        self._x, self._columns = geometry.ship_x + 1, max(geometry.ship_width - 2, 1)
        self._keel = geometry.ground - 1
        self._rows = max(position.shape.tiers * geometry.box_height * 5 // 8, 1)
        containers, blocks = position.arrived + len(position.waiting), 2 * self._rows * self._columns
        filled = ceil(len(position.loaded) * blocks / containers)
        self._blocks = [position.loaded[block * containers // blocks] for block in range(filled)]

    @property
    def hatch(self) -> int:
        """The top row of a container as it is handed over."""
        return self._keel - self._rows - self._geometry.box_height

    def draw(self, canvas: Canvas, look: Look, weights: IndexColours) -> None:
        geometry, hull = self._geometry, look.ink("dim")
        if not geometry.ship_width:
            return
        canvas.put(geometry.ship_x, geometry.ground, " ship ".center(geometry.ship_width, "≈"), look.ink("water"))
        canvas.put(geometry.ship_x, self._keel, f"▝{'█' * self._columns}▘", hull)
        shares = [weights.share(index) for index in self._blocks]
        for row in range(self._rows):
            y = self._keel - 1 - row
            if row <= self._rows // 2:
                canvas.put(geometry.ship_x, y, f"▐{' ' * self._columns}▌", hull)
            lower = shares[2 * row * self._columns :][: self._columns]
            upper = shares[(2 * row + 1) * self._columns :][: self._columns]
            for column, share in enumerate(lower):
                above = upper[column] if column < len(upper) else None
                block = "█" if look.mono and above is not None else "▄"
                canvas.put(self._x + column, y, block, look.paint(share, above))
