"""A grid of styled characters, and a widget that redraws only what changed."""

import textwrap
from collections.abc import Callable, Iterable
from itertools import groupby

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.host import yard_app
from tui.look import Look
from tui.timers import Animation

Cell = tuple[str, Style]
Span = tuple[str, Style]
BLANK: Cell = (" ", Style.null())
EFFECT_FRAME_SECONDS = 1 / 12


class Canvas:
    """Holds only characters one cell wide. Whatever falls outside it is dropped."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.rows = [[BLANK] * width for _ in range(height)]
        self.buttons: list[tuple[Region, str]] = []

    def put(self, x: int, y: int, text: str, style: Style = BLANK[1], action: str | None = None) -> int:
        """Write text, which runs `action` when clicked, and return the column after it."""
        if 0 <= y < self.height and x < self.width:
            shown = text[max(-x, 0) : self.width - x]
            if not shown.isascii() and cell_len(shown) != len(shown):  # a file's name can have wide characters
                shown = "".join(character if cell_len(character) == 1 else "?" for character in shown)
            self.rows[y][max(x, 0) : max(x, 0) + len(shown)] = [(character, style) for character in shown]
        if action:
            self.buttons.append((Region(x, y, len(text), 1), action))
        return x + len(text)

    def spans(self, x: int, y: int, spans: Iterable[Span]) -> int:
        """Write pieces of text one after another, and return the column after them."""
        for text, style in spans:
            x = self.put(x, y, text, style)
        return x

    def key_buttons(self, x: int, y: int, look: Look, buttons: Iterable[tuple[str, str, str]], gap: int = 3) -> None:
        """Write a row of buttons, each given as its key, its words and its action."""
        for key, text, action in buttons:
            x = self.put(x, y, f" {key} ", look.chip("accent"), action)
            x = self.put(x, y, f" {text}", look.ink(), action) + gap

    def paragraph(self, area: Region, spans: Iterable[Span]) -> int:
        """Wrap styled sentences into an area, and return the row after the last one used."""
        cells = [(character, style) for text, style in spans if text for character in f"{text} "]
        text = "".join(character for character, _ in cells)
        lines = textwrap.wrap(text, max(area.width, 1), break_on_hyphens=False)
        start = 0
        for y, line in enumerate(lines[: max(area.height, 0)], area.y):
            start = text.index(line, start)
            self.spans(area.x, y, cells[start : start + len(line)])
            start += len(line)
        if len(lines) > area.height > 0:
            self.put(area.right - 1, area.bottom - 1, "…", cells[start][1])
        return area.y + min(len(lines), area.height)

    def card(self, around: Region, width: int, height: int, title: str, edge: Style) -> Region:
        """Clear and frame an area in the middle of another, and return it."""
        width = min(width, self.width)
        left = min(max(around.x + (around.width - width) // 2, 0), self.width - width)
        area, inner = Region(left, max(around.y + (around.height - height) // 2, 0), width, height), width - 2
        for y in range(area.y + 1, area.bottom - 1):
            self.put(area.x, y, f"│{' ' * inner}│", edge)
        self.put(area.x, area.y, f"╭{f' {title} '.center(inner, '─')}╮", edge)
        self.put(area.x, area.bottom - 1, f"╰{'─' * inner}╯", edge)
        return area

    def crop(self, x: int, kept: int, width: int) -> None:
        """Keep some columns from x on, and pad them to a new width."""
        self.rows = [(row[x : x + kept] + [BLANK] * width)[:width] for row in self.rows]
        self.width = width

    def is_free(self, x: int, y: int, filler: str) -> bool:
        """Whether a cell holds nothing, or only the filler."""
        inside = 0 <= y < self.height and 0 <= x < self.width
        return inside and (self.rows[y][x] == BLANK or self.rows[y][x][0] == filler)

    def is_blank(self, x: int, y: int) -> bool:
        """Whether a cell shows only the background."""
        if not (0 <= y < self.height and 0 <= x < self.width):
            return False
        character, style = self.rows[y][x]
        return character == " " and not (style.bgcolor or style.reverse or style.underline)

    def changes_since(self, old: "Canvas") -> list[Region]:
        """In each row that differs, the stretch from the first changed cell to the last."""
        changes = []
        for y, (before, after) in enumerate(zip(old.rows, self.rows, strict=True)):
            if before != after:
                columns = [x for x in range(self.width) if before[x] != after[x]]
                changes.append(Region(columns[0], y, columns[-1] - columns[0] + 1, 1))
        return changes


Effect = Callable[[Canvas, Look, float], None]  # draws over a picture, at a progress from 0 to 1


def look_of(widget: Widget) -> Look:
    return yard_app(widget).look


class CanvasView(Widget):
    """Subclasses implement `paint`, and call `redraw` when what they show has changed."""

    ALLOW_SELECT = False

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self._canvas = Canvas(0, 0)
        self._look: Look | None = None
        self.effect: Effect | None = None
        self._effect_animation = Animation(self, self.redraw, EFFECT_FRAME_SECONDS)

    def paint(self, canvas: Canvas, look: Look) -> None:
        raise NotImplementedError

    def redraw(self) -> None:
        old = self._canvas
        if self._is_stale():
            self._look = None  # a hidden view may come back at its old size
            self.refresh()
        elif changes := self._repaint().changes_since(old):
            self.refresh(*changes)

    def flash(self, effect: Effect, seconds: float) -> None:
        """Play an effect over the picture, in place of any other. Does nothing if animation is off."""
        self._effect_animation.start(seconds)
        self.effect = effect if self._effect_animation.running else None

    def end_effect(self) -> None:
        self._effect_animation.stop()
        self.effect = None

    def _is_stale(self) -> bool:
        return (self._canvas.width, self._canvas.height) != self.size or self._look is not look_of(self)

    def _repaint(self) -> Canvas:
        self._canvas, self._look = Canvas(*self.size), look_of(self)
        self.paint(self._canvas, self._look)
        if not self._effect_animation.running:
            self.effect = None
        if self.effect:
            self.effect(self._canvas, self._look, self._effect_animation.progress)
        return self._canvas

    def render_lines(self, crop: Region) -> list[Strip]:
        if self._is_stale():
            self._repaint()
        self._base = self.rich_style
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        if y >= self._canvas.height:
            return Strip.blank(self.size.width)
        runs = groupby(self._canvas.rows[y], key=lambda cell: cell[1])
        segments = [Segment("".join(c for c, _ in cells), self._base + style) for style, cells in runs]
        return Strip(segments, self._canvas.width)

    async def on_click(self, event: events.Click) -> None:
        for region, action in self._canvas.buttons:
            if region.contains(event.x, event.y):
                event.stop()
                await self.run_action(action)
                return
