"""The timeline bar, with its buttons."""

from dataclasses import dataclass

from textual import events
from textual.message import Message

from tui.canvas import Canvas, CanvasView
from tui.look import KIND_ROLES, Look
from yardcore import Kind, Timeline

# Where one cell covers several moves, the earliest of these that occurs is shown.
MARKS = {
    Kind.REHANDLE: "x",
    Kind.REMARSHAL: "r",
    Kind.FIRST: "f",
    Kind.PARK: "f",
    Kind.RETURN: "f",
    Kind.LATER: "l",
    Kind.PLACE: "─",
    Kind.LOAD: "≈",
}


class Scrubber(CanvasView):
    @dataclass
    class Scrubbed(Message):
        count: int

    def __init__(self) -> None:
        super().__init__()
        self._timeline: Timeline | None = None
        self._count, self._playing, self._speed = 0, False, ""
        self.track = range(0)

    def show(self, timeline: Timeline, count: int, playing: bool, speed: str) -> None:
        self._timeline, self._count, self._playing, self._speed = timeline, count, playing, speed
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if self._timeline is None:
            return
        moves, button = self._timeline.moves, look.ink("accent", bold=True)
        x = 0
        for text, action in ((" « ", "turn(-1)"), ("‹ ", "step(-1)")):
            x = canvas.put(x, 0, text, button, f"screen.{action}")
        x = canvas.put(x, 0, " || " if self._playing else " ▶  ", look.chip("accent"), "screen.toggle_play")
        for text, action in ((" ›", "step(1)"), (" » ", "turn(1)")):
            x = canvas.put(x, 0, text, button, f"screen.{action}")

        place = f" {self._count}/{len(moves)}".rjust(2 * len(str(len(moves))) + 2)
        self.track = range(x, canvas.width - len(place) - 11)
        x = canvas.put(self.track.stop, 0, place, look.ink("dim"))
        x = canvas.put(x + 1, 0, " -", button, "screen.speed(-1)")
        x = canvas.put(x, 0, self._speed.center(5), look.ink("dim"))
        canvas.put(x, 0, "+ ", button, "screen.speed(1)")

        cells = len(self.track)
        if cells < 2 or not moves:
            return
        head = round(self._count * (cells - 1) / len(moves))
        for cell in range(cells):
            first = cell * len(moves) // cells
            kinds = {move.kind for move in moves[first : max((cell + 1) * len(moves) // cells, first + 1)]}
            kind = next(kind for kind in MARKS if kind in kinds)
            role = "first" if MARKS[kind] == "f" else KIND_ROLES[kind]
            if kind in (Kind.PLACE, Kind.LOAD):
                role = "dim" if cell < head else "faint"
            canvas.put(self.track[cell], 0, MARKS[kind], look.ink(role))
        canvas.put(self.track[head], 0, "●", look.chip("text"))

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
        if self._timeline is not None and len(self.track) > 1:
            self.post_message(
                self.Scrubbed(round((x - self.track.start) * len(self._timeline) / (len(self.track) - 1)))
            )
