"""The timeline bar, with its buttons."""

from collections.abc import Sized
from dataclasses import dataclass

from textual import events
from textual.message import Message

from tui.canvas import Canvas, CanvasView
from tui.look import KIND_ROLES, Look
from yardcore import Kind, Timeline

# Where one cell covers several moves, the kind that is listed first is shown.
MARKS = {
    Kind.REHANDLE: "x",
    Kind.REMARSHAL: "s",
    Kind.FIRST: "d",
    Kind.PARK: "d",
    Kind.RETURN: "d",
    Kind.LATER: "t",
    Kind.PLACE: "─",
    Kind.LOAD: "≈",
}


class Scrubber(CanvasView):
    """The playback buttons and a track to click or drag, on the widget's last row. Subclasses draw the track."""

    SPEED_WIDTH = 5

    @dataclass
    class Scrubbed(Message):
        count: int

    def __init__(self) -> None:
        super().__init__()
        self.timeline: Sized = ()
        self._count, self._playing, self._speed = 0, False, ""
        self.track = range(0)

    def show(self, timeline: Sized, count: int, playing: bool, speed: str) -> None:
        self.timeline, self._count, self._playing, self._speed = timeline, count, playing, speed
        self.redraw()

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        """`head` is the cell of the track at which the current move lies."""
        raise NotImplementedError

    def paint(self, canvas: Canvas, look: Look) -> None:
        moves, button, x, y = len(self.timeline), look.ink("accent", bold=True), 0, canvas.height - 1
        for text, action in ((" « ", "turn(-1)"), ("‹ ", "step(-1)")):
            x = canvas.put(x, y, text, button, f"screen.{action}")
        x = canvas.put(x, y, " || " if self._playing else " ▶  ", look.chip("accent"), "screen.toggle_play")
        for text, action in ((" ›", "step(1)"), (" » ", "turn(1)")):
            x = canvas.put(x, y, text, button, f"screen.{action}")

        place, speed = f" {self._count}/{moves}".rjust(2 * len(str(moves)) + 2), self._speed.center(self.SPEED_WIDTH)
        self.track = range(x, canvas.width - len(place) - len(speed) - 6)
        x = canvas.put(self.track.stop, y, place, look.ink("dim"))
        x = canvas.put(x + 1, y, " -", button, "screen.speed(-1)")
        x = canvas.put(x, y, speed, look.ink("dim"))
        canvas.put(x, y, "+ ", button, "screen.speed(1)")

        if len(self.track) > 1 and moves:
            head = round(self._count * (len(self.track) - 1) / moves)
            self.draw_track(canvas, look, head)
            canvas.put(self.track[head], y, "●", look.chip("text"))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x in self.track:
            self.capture_mouse()
            self._scrub(event.x)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self.app.mouse_captured is self:
            self._scrub(event.x)

    def on_mouse_up(self) -> None:
        self.release_mouse()

    def _scrub(self, x: int) -> None:
        if len(self.track) > 1:
            self.post_message(self.Scrubbed(round((x - self.track.start) * len(self.timeline) / (len(self.track) - 1))))


class BayScrubber(Scrubber):
    timeline: Timeline

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        moves, cells = self.timeline.moves, len(self.track)
        for cell in range(cells):
            first = cell * len(moves) // cells
            kinds = {move.kind for move in moves[first : max((cell + 1) * len(moves) // cells, first + 1)]}
            kind = next(kind for kind in MARKS if kind in kinds)
            role = "first" if MARKS[kind] == "d" else KIND_ROLES[kind]
            if kind in (Kind.PLACE, Kind.LOAD):
                role = "dim" if cell < head else "faint"
            canvas.put(self.track[cell], 0, MARKS[kind], look.ink(role))
