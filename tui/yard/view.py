"""The blocks of a yard from above, each with its crane, its zones and its queue."""

from dataclasses import dataclass, replace
from datetime import datetime
from math import ceil
from textwrap import wrap

from textual import events
from textual.message import Message

from tui.block.panels import fitted
from tui.block.vessels import colours, vessel_chip, vessel_colour
from tui.block.view import BlockPainter, stack_face
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.scene.view import draw_too_tall
from tui.yard.layout import Page, Tile, name_width, page_height, paginate
from yardcore.base.words import plural, printable
from yardcore.block.closeup import bay_at
from yardcore.block.flow import Box
from yardcore.yard.site import BlockPlan, Zone
from yardcore.yard.story import BlockStory, YardStory, bay_label

BARS = "▁▂▃▄▅▆▇"
ZONE_ROLES = {"reefer": "first", "dangerous": "bad"}
LONG_WAIT_MINUTES, VERY_LONG_WAIT_MINUTES = 10, 30


@dataclass(frozen=True)
class YardSelection:
    """What is looked at."""

    story: YardStory
    count: int
    time: datetime
    block: int  # its page is shown
    slot: int | None  # the selected one, in that block


def height_bar(share: float) -> str:
    return BARS[ceil(share * len(BARS)) - 1]


def _minutes_waited(block: BlockStory, time: datetime) -> int:
    return round(block.trucks.longest_wait(time).total_seconds() / 60)


def queue_role(block: BlockStory, time: datetime) -> str:
    minutes = _minutes_waited(block, time)
    return "good" if minutes < LONG_WAIT_MINUTES else "accent" if minutes < VERY_LONG_WAIT_MINUTES else "bad"


@dataclass(frozen=True)
class TilePainter(BlockPainter):
    plan: BlockPlan

    def number(self, slot: int) -> str:
        return bay_label(self.plan, self.yard, slot) if self.plan.spelling else str(slot)

    def draw_ruler(self) -> None:
        """A file's own numbers depend on the containers' length, so each stands over its bay, where there is room."""
        if not self.plan.spelling:
            super().draw_ruler()
            return
        layout, ends = self.layout, [0] * self.layout.bands
        for slot in layout.slots:
            x, band, label = layout.x(slot), layout.band(slot), self.number(slot)
            if bay_at(self.yard, slot) == slot and ends[band] < x <= self.canvas.width - len(label):
                ends[band] = self.canvas.put(x, layout.ruler(slot), label, self.look.ink("dim"))

    def face(self, stack: tuple[Box, ...], width: int) -> list[Span]:
        """Where there is no room for letters, a stack is a bar of its height."""
        look, call, share = self.look, stack[-1].lot.call, len(stack) / self.layout.ground.shape.tiers
        if self.layout.pitch >= (2 if look.mono else 3):
            return stack_face(look, stack, self.layout.ground.shape.tiers, width, brief=True)
        if look.ascii_only:
            return [(str(len(stack) if len(stack) < 10 else "+").center(width), vessel_chip(look, call, ruled=True))]
        return [(height_bar(share) * width, colours(look, vessel_colour(look, call)))]

    def draw_zone(self, zone: Zone) -> None:
        """Names it on the ruler, in each band that it reaches."""
        layout = self.layout
        slots = [slot for slot in layout.slots if zone.first <= slot <= zone.last]
        for band in {layout.band(slot) for slot in slots}:
            first, *_, last = [slot for slot in slots if layout.band(slot) == band] * 2
            width = layout.x(last) + layout.face_width(1) - layout.x(first)
            word = zone.cargo if width >= len(zone.cargo) else zone.cargo[0].upper()
            self.label_ruler(first, layout.x(first), word.center(width, "─"), self.look.ink(ZONE_ROLES[zone.cargo]))

    def draw_queue(self, block: BlockStory, time: datetime, crane: int) -> None:
        """In the lane, on whichever side of the crane has more room: a figure for each truck, and the longest wait."""
        look, layout = self.look, self.layout
        trucks, tractors = block.trucks.length(time), block.tractors.length(time)
        if not trucks and not tractors:
            return
        slot = crane if crane in layout.slots else layout.first
        left, right = layout.x(slot) - 2, layout.x(slot) + layout.face_width(2) + 3
        on_right = self.canvas.width - right >= left
        room = self.canvas.width - 1 - right if on_right else left - 1
        role, minutes = queue_role(block, time), _minutes_waited(block, time)
        words: list[Span] = []
        if trucks:
            words.append((f" {plural(trucks, 'truck')}{f', {minutes} min' if minutes else ''} ", look.band(role)))
        if tractors:
            words.append((f" {plural(tractors, 'tractor')} ", look.band("water")))
        if sum(len(text) for text, _ in words) > room:
            words = [(f" {trucks} ", look.band(role))] if trucks else []
        room -= sum(len(text) for text, _ in words)
        shape = "▃▅▅ " if on_right else " ▅▅▃"
        if len(shape) * (trucks + tractors) > room:
            shape = "▄ " if 2 * (trucks + tractors) <= room else "▌"
        figures = [(shape, look.band(role))] * trucks + [(shape, look.band("water"))] * tractors
        spans = figures[: max(room, 0)] + words
        if on_right:
            self.canvas.spans(right, layout.y(slot, 0), spans)
        else:
            self.canvas.spans(left - sum(len(text) for text, _ in spans), layout.y(slot, 0), reversed(spans))


class SiteView(CanvasView):
    @dataclass
    class Picked(Message):
        block: int
        slot: int
        clicks: int

    def __init__(self) -> None:
        super().__init__()
        self.tiles: Page = []  # as they are drawn
        self._sight: YardSelection | None = None

    def show(self, sight: YardSelection) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (sight := self._sight):
            return
        plans, drawn = sight.story.run.site.blocks, {tile.block: tile.layout for tile in self.tiles}
        self.tiles = []
        if not (pages := paginate(plans, canvas.width, canvas.height)):
            rows = max(plan.ground.shape.stacks for plan in plans) + 2
            draw_too_tall(canvas, look, "A block has too many stacks for the window.", rows)
            return
        page = next(page for page in pages if any(tile.block == sight.block for tile in page))
        left = max(canvas.width - max(tile.x + tile.layout.width for tile in page), 0) // 2
        top = (canvas.height - page_height(page)) // 2 if len(pages) == 1 else 0
        for number, x, y, layout in page:
            if number in drawn and replace(drawn[number], first=1) == layout:  # keep its scrolling
                layout = drawn[number]
            cursor = sight.slot if number == sight.block else None
            in_focus = cursor or sight.story.blocks[number].yard(sight.count).crane[0]
            self.tiles.append(Tile(number, left + x, top + y, replace(layout, first=layout.first_to_show(in_focus))))
            self._draw_tile(canvas, look, sight, self.tiles[-1], cursor)
        if len(pages) > 1 and page_height(page) < canvas.height:
            self._draw_index(canvas, look, sight)

    def _draw_tile(self, canvas: Canvas, look: Look, sight: YardSelection, tile: Tile, cursor: int | None) -> None:
        plans, layout = sight.story.run.site.blocks, tile.layout
        picture = Canvas(min(layout.width, canvas.width - tile.x), layout.height)
        painter = self.draw_block(picture, look, sight, tile)
        if cursor:
            painter.draw_cursor(cursor)
        for row, cells in zip(canvas.rows[tile.y :], picture.rows, strict=False):
            row[tile.x : tile.x + picture.width] = cells
        gutter, stacks = name_width(plans), layout.ground.shape.stacks
        style = look.chip("text") if cursor else look.ink(bold=True)
        lines = wrap(printable(plans[tile.block].name), gutter)[: stacks + 1]
        for y, line in enumerate(lines, tile.y + layout.y(layout.first, stacks)):
            canvas.put(tile.x - gutter, y, line.rjust(gutter), style)

    def draw_block(self, picture: Canvas, look: Look, sight: YardSelection, tile: Tile) -> TilePainter:
        plan, block = sight.story.run.site.blocks[tile.block], sight.story.blocks[tile.block]
        yard, (slot, step) = block.yard(sight.count), block.crane(sight.count, sight.time)
        if step:
            bays = [spot[0] for spot in step.move.spots]
            yard = replace(yard, crane=(bays[1] if slot == bays[1] else bays[0], 0))
        painter = TilePainter(picture, look, tile.layout, yard, plan)
        painter.draw_ground()
        for zone in plan.zones:
            painter.draw_zone(zone)
        painter.draw_queue(block, sight.time, int(slot))
        painter.draw_crane(slot, step and step.move, "accent" if step else "dim")
        return painter

    def index_figure(self, sight: YardSelection, number: int) -> tuple[int, str]:
        """What stands beside a block's name in the index, and its role: the length of its queue."""
        block = sight.story.blocks[number]
        return block.trucks.length(sight.time), queue_role(block, sight.time)

    def _draw_index(self, canvas: Canvas, look: Look, sight: YardSelection) -> None:
        """Every block with a figure, or as many as fit around those on this page."""
        plans, y = sight.story.run.site.blocks, canvas.height - 1
        gutter, on_page = name_width(plans), {tile.block for tile in self.tiles}
        pitch = min(max(canvas.width // len(plans), gutter + 2), gutter + 4)
        fitting = canvas.width // pitch
        first = max(min(min(on_page) - fitting // 3, len(plans) - fitting), 0)
        for place, number in enumerate(range(first, min(first + fitting, len(plans)))):
            style = look.chip("dim") if number in on_page else look.ink("dim")
            x = canvas.put(place * pitch, y, fitted(plans[number].name, gutter), style, f"screen.pick({number})")
            count, role = self.index_figure(sight, number)
            if count:
                canvas.put(x, y, str(count) if len(str(count)) < pitch - gutter else "+", look.ink(role, bold=True))

    def on_click(self, event: events.Click) -> None:  # type: ignore[override]
        for block, x, y, layout in self.tiles:
            if 0 <= event.y - y < layout.height and (slot := layout.slot_at(event.x - x, event.y - y)):
                self.post_message(self.Picked(block, slot, event.chain))
                return
