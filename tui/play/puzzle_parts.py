"""The queue of arrivals under a puzzle, and the list of themes."""

from collections.abc import Callable, Iterable
from functools import partial

from textual.binding import Binding

from tui.canvas import Canvas
from tui.look import Look
from tui.play.panels import ToCome
from tui.widgets.menu import MenuItem, MenuScreen
from yardcore.game.puzzles.course import Wish
from yardcore.game.puzzles.diary import Standing
from yardcore.game.puzzles.puzzle import THEMES


class Queue(ToCome):
    """The arrivals in their true order."""

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self.position or not self.position.waiting:
            return
        gate, *later = self.position.waiting
        spans = [("Now ", look.ink("dim")), (f" {gate} ", look.chip("accent"))]
        spans.append(("  then" if later else "  and no more", look.ink("dim")))
        for index in later:
            spans += [(" ", look.ink()), (f" {index} ", look.chip("text"))]
        canvas.spans(max((canvas.width - sum(len(text) for text, _ in spans)) // 2, 0), canvas.height - 1, spans)


class ThemeMenu(MenuScreen):
    TAB = "play"
    ABOUT = "A puzzle belongs to a theme only if its best score cannot be reached without that idea."
    BINDINGS = [Binding("escape", "dismiss", "back")]

    def __init__(self, standing: Standing, choose: Callable[[Wish], None]) -> None:
        super().__init__()
        self._standing, self._choose = standing, choose

    def on_mount(self) -> None:
        standing = self._standing
        self.top_bar.show(f"Solved {standing.solved} of {standing.tried}, best streak {standing.best_streak}")

    def sections(self) -> Iterable[tuple[str, list[MenuItem]]]:
        def entry(title: str, summary: str, wish: Wish, about: str) -> MenuItem:
            return MenuItem(title, summary, partial(self._pick, wish), about)

        waiting = f"{len(self._standing.mistakes) or 'none'} waiting"
        mix = entry("A mix", "every theme", "mix", "You are not told the theme, and your mistakes come up in between.")
        own = entry("Your mistakes", waiting, "mistakes", "From your games and missed puzzles, until you solve them.")
        yield "Puzzles", [mix, own]
        yield "One theme", [entry(theme.title, "", theme, theme.lesson) for theme in reversed(THEMES)]

    def _pick(self, wish: Wish) -> None:
        self.dismiss()
        self._choose(wish)
