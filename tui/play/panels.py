"""The score line above a bay in play, and the lines below it."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.geometry import Region

from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.scene.view import YardView
from yardcore import Position
from yardcore.game.commentary import index_runs

Words = Sequence[tuple[str, str]]  # text and colour role; a role that ends in ! colours the background
PREVIEW = 5


class WordLine(CanvasView):
    words: Words = ()
    aside: Words = ()  # at the right, if there is room

    def show(self, words: Words, aside: Words = ()) -> None:
        self.words, self.aside = words, aside
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        def spans(words: Words) -> list[Span]:
            return [(text, look.chip(role[:-1]) if role.endswith("!") else look.ink(role)) for text, role in words]

        end = canvas.spans(1, 0, spans(self.words))
        if (start := canvas.width - 1 - sum(len(text) for text, _ in self.aside)) > end:
            canvas.spans(start, 0, spans(self.aside))


class Side(Vertical):
    """One player's bay, under its score line."""

    def __init__(self, yard: YardView, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.score, self.yard = WordLine(), yard

    def compose(self) -> ComposeResult:
        yield from (self.score, self.yard)


class ToCome(CanvasView):
    """The containers still to come, sorted, so that their order stays hidden."""

    position: Position | None = None
    preview = False

    def show(self, position: Position, preview: bool) -> None:
        self.position, self.preview = position, preview
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self.position or len(self.position.waiting) < 2:
            return
        gate, *later = self.position.waiting
        runs = index_runs(later)
        spans = [
            (f"Next: {' '.join(map(str, later[:PREVIEW]))}  " if self.preview else "", look.ink("later", bold=True)),
            (f"{len(later)} to come:", look.ink("dim")),
            *((text, look.ink()) for lowest, text in runs if lowest < gate),
            (f"‹{gate}›", look.ink("accent", bold=True)),
            *((text, look.ink()) for lowest, text in runs if lowest >= gate),
        ]
        canvas.paragraph(Region(1, 0, canvas.width - 2, canvas.height), spans)


class PuzzleQueue(ToCome):
    """The arrivals of a puzzle, in their true order."""

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self.position or not self.position.waiting:
            return
        gate, *later = self.position.waiting
        spans = [("Now ", look.ink("dim")), (f" {gate} ", look.chip("accent"))]
        spans.append(("  then" if later else "  and no more", look.ink("dim")))
        for index in later:
            spans += [(" ", look.ink()), (f" {index} ", look.chip("text"))]
        canvas.spans(max((canvas.width - sum(len(text) for text, _ in spans)) // 2, 0), canvas.height - 1, spans)
