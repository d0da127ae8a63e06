"""The lines under the yard: why the last move was made, and the counters."""

from textual.geometry import Region

from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from yardcore import Position
from yardcore.simulation.captions import plain_title
from yardcore.simulation.explanation import Explanation


class WhyPanel(CanvasView):
    why, _role = Explanation("", ""), "text"

    def show(self, why: Explanation, role: str) -> None:
        self.why, self._role = why, role
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        canvas.put(0, 0, "─" * canvas.width, look.ink("faint"))
        end = canvas.put(1, 0, f" {plain_title(self.why.title)} ", look.chip(self._role))
        legend = self.legend(look)
        start = canvas.width - 1 - sum(len(text) for text, _ in legend)
        if start > end:
            canvas.spans(start, 0, legend)
        sentences = [(self.why.sentence, look.ink()), (self.why.afterwards, look.ink("dim"))]
        canvas.paragraph(Region(1, 1, canvas.width - 2, canvas.height - 1), sentences)

    def legend(self, look: Look) -> list[Span]:
        dim = look.ink("dim")
        scale = [(" light ", dim), *(("█", look.paint(step / 4)) for step in range(5)), (" heavy ", dim)]
        return [
            *([] if look.mono else scale),
            *((" ✓", look.ink("good", bold=True)), ("safe  ", dim)),
            *(("!", look.chip("bad")), ("blocks  ", dim)),
            *(("()", look.chip("accent")), ("parked ", dim)),
        ]


class Counters(CanvasView):
    _position: Position | None = None

    def show(self, position: Position) -> None:
        self._position = position
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not (position := self._position):
            return
        counts, containers = position.counts, position.arrived + len(position.waiting)
        phase, done = ("Loaded", len(position.loaded)) if position.loaded else ("Arrived", position.arrived)
        roomy = canvas.width >= 110
        figures = [
            (phase, f"{done}/{containers}", "text"),
            ("Blocking", len(position.blockers()), "bad"),
            ("Digging (First)" if roomy else "Digging", counts.first, "first"),
            ("Tidying (Later)" if roomy else "Tidying", counts.later, "later"),
            *([("Sorting", counts.remarshal, "later")] if counts.remarshal else []),
            ("Rehandles", counts.rehandles, "bad"),
            ("Total", counts.total, "accent"),
        ]
        while len(figures) > 3 and sum(len(f"{label} {value}  ") for label, value, _ in figures) > canvas.width:
            figures.pop(1)
        x = 1
        room = canvas.width - sum(len(label) + 1 + max(len(str(value)), 2) for label, value, _ in figures)
        for label, value, role in figures:
            x = canvas.put(x, 0, f"{label} ", look.ink("dim"))
            x = canvas.put(x, 0, str(value).ljust(2), look.ink(role if value else "dim", bold=bool(value)))
            x += max(min(room // len(figures), 4), 1)
