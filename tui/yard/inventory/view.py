"""A yard as it stands, from above and one bay from the side, with the containers in one ship's way marked."""

from dataclasses import dataclass
from textwrap import wrap

from textual.geometry import Region

from tui.block.panels import fitted
from tui.block.vessels import vessel_chip, vessel_ink
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.yard.inventory.story import InventoryStory
from tui.yard.layout import Tile
from tui.yard.view import SiteView, TilePainter, YardSelection, height_bar
from yardcore.base.words import printable
from yardcore.block.closeup import bay_at
from yardcore.block.flow import Box
from yardcore.block.ground import slots_for
from yardcore.block.story import call_letter
from yardcore.yard.check import in_the_way

MARK, DOUBT = "◆", "?"
WIDEST_STACK, TALLEST_BOX = 20, 4


@dataclass(frozen=True)
class ShipSight(YardSelection):
    story: InventoryStory
    ship: int  # the call in whose way the marked containers are


@dataclass(frozen=True)
class MarkPainter(TilePainter):
    ship: int

    def face(self, stack: tuple[Box, ...], width: int) -> list[Span]:
        """Only the marks are solid, so that they stand out without colour too."""
        look = self.look
        if blockers := len(in_the_way(stack, self.ship)):
            return [(f"{MARK}{blockers}"[:width].center(width), look.chip("bad"))]
        holds_ship = any(box.lot.call == self.ship for box in stack)
        if look.mono or look.ascii_only:
            face = (call_letter(self.ship) if holds_ship else "-").center(width)
        else:
            face = height_bar(len(stack) / self.layout.ground.shape.tiers) * width
        return [(face, vessel_ink(look, self.ship) if holds_ship else look.ink("faint"))]

    def draw_doubt(self, bay: int) -> None:
        layout, standing = self.layout, self.yard.bays.get(bay)
        if bay in layout.slots:
            width = layout.face_width(slots_for(standing.length) if standing else 1)
            self.canvas.put(layout.x(bay), layout.y(bay, 0), DOUBT * width, self.look.chip("later"))


class MarkedSite(SiteView):
    def draw_block(self, picture: Canvas, look: Look, sight: YardSelection, tile: Tile) -> TilePainter:
        assert isinstance(sight, ShipSight)
        plan, block = sight.story.run.site.blocks[tile.block], sight.story.blocks[tile.block]
        painter = MarkPainter(picture, look, tile.layout, block.yard(sight.count), plan, sight.ship)
        painter.draw_ground()
        if made := block.made(sight.count):
            is_latest = sight.story.moves[sight.count - 1][0] == tile.block
            move = block.history.steps[made - 1].move if is_latest else None
            painter.draw_crane(painter.yard.crane[0], move, "accent" if is_latest else "dim")
        for name, bay in sight.story.inventory.doubtful_bays:
            if name == plan.name:
                painter.draw_doubt(bay)
        return painter

    def index_figure(self, sight: YardSelection, number: int) -> tuple[int, str]:
        assert isinstance(sight, ShipSight)
        bays = sight.story.blocks[number].yard(sight.count).bays.values()
        return sum(len(in_the_way(stack, sight.ship)) for bay in bays for stack in bay.stacks), "bad"


class NamedBay(CanvasView):
    """One bay from the side, with each container's number and ship. Under each stack is its lowest position."""

    _sight: ShipSight | None = None

    def show(self, sight: ShipSight) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (sight := self._sight) or not sight.slot:
            return
        plan, yard = sight.story.run.site.blocks[sight.block], sight.story.blocks[sight.block].yard(sight.count)
        bay, shape = bay_at(yard, sight.slot), plan.ground.shape
        length = yard.bays[bay].length if bay in yard.bays else 20
        pitch = max(min((canvas.width - 1) // shape.stacks, WIDEST_STACK), 2)
        rows = max(min((canvas.height - 1) // shape.tiers, TALLEST_BOX), 1)
        left = max(canvas.width - pitch * shape.stacks + 1, 0) // 2
        foot = min((canvas.height + rows * shape.tiers) // 2, canvas.height - 1)
        moved = sight.story.moves[sight.count - 1][1].move.box if sight.count else None
        for number, stack in enumerate(yard.stacks(bay), 1):
            x, blockers = left + (number - 1) * pitch, in_the_way(stack, sight.ship)
            position = _end_of(plan.position((bay, number), 1, length), pitch - 1)
            canvas.put(x, foot, position.center(pitch - 1), look.band())
            for tier in range(len(stack), shape.tiers):
                canvas.put(x + pitch // 2 - 1, foot - tier * rows - 1, "·", look.ink("faint"))
            for tier, box in enumerate(stack, 1):
                area = Region(x, foot - tier * rows, pitch - 1, rows)
                _draw_box(canvas, look, area, box, is_marked=box in blockers, is_moved=box == moved)


def _draw_box(canvas: Canvas, look: Look, area: Region, box: Box, *, is_marked: bool, is_moved: bool) -> None:
    lot, room, mark = box.lot, area.width, MARK if is_marked else ""
    lines = wrap(mark + printable(box.name), room)
    if len(lines) >= area.height:
        lines = [mark + _end_of(box.name, room - len(mark))]
    ship = fitted(lot.vessel, room) or "no ship"
    weight = f"{box.weight / 1000:.0f} t" if box.weight is not None else ""
    lines += [ship, f"{printable(lot.port)[: max(room - 5, 0)]} {weight}".strip(), ""]
    paper = look.ink() if look.mono else vessel_chip(look, lot.call, -0.5)
    if is_marked:
        paper = look.chip("bad")
    for row, line in enumerate(lines[: area.height]):
        style = paper + look.key if row == area.height - 1 else paper  # a rule parts it from the one below
        canvas.put(area.x, area.y + row, line[:room].ljust(room), style)
    if is_moved:
        canvas.put(area.x - 1, area.y, "▸", look.chip("accent"))
        canvas.put(area.right, area.y, "◂", look.chip("accent"))


def _end_of(text: str, width: int) -> str:
    return printable(text if len(text) <= width else f"…{text[len(text) + 1 - width :]}")
