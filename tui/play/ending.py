"""The end of the campaign: the ship sails with a container for every star."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.geometry import Region

from tui.canvas import Canvas, CanvasView
from tui.look import Look
from tui.scene.effects import celebrate
from tui.widgets.screen import TabScreen
from yardcore.base.words import listing, plural
from yardcore.game.levels import LEVELS
from yardcore.game.progress import CampaignProgress

PITCH = 4
FAREWELL = "You have beaten the planner, which knew all that you knew."
STILL_OPEN = "The yard stays open: there are shifts, puzzles and a new daily bay, and the expert waits in free play."


def stars_left(stars: list[int]) -> str:
    short = [number for number, won in enumerate(stars, 1) if won < 3]
    if not short:
        return "Not a star is left on the quay."
    levels = f"level{'s' if len(short) > 1 else ''} {listing(short)}" if len(short) < 5 else plural(len(short), "level")
    return f"Stars are still to be had on {levels}."


class EndingCard(CanvasView):
    DEFAULT_CSS = "EndingCard { height: 1fr; }"

    def __init__(self, progress: CampaignProgress) -> None:
        super().__init__()
        self._stars = [progress.stars(level) for level in LEVELS]

    def paint(self, canvas: Canvas, look: Look) -> None:
        whole = Region(0, 0, canvas.width, canvas.height)
        area = canvas.card(whole, 68, 18, "The last ship sails", look.ink("good"))
        headline = f" You are the yard master: {sum(self._stars)} of {3 * len(LEVELS)} stars "
        canvas.put(area.x + (area.width - len(headline)) // 2, area.y + 2, headline, look.chip("good"))
        self._draw_ship(canvas, look, area, area.y + 7)
        words = [(FAREWELL, look.ink()), (f"{stars_left(self._stars)} {STILL_OPEN}", look.ink("dim"))]
        canvas.paragraph(Region(area.x + 3, area.y + 11, area.width - 6, 6), words)

    def _draw_ship(self, canvas: Canvas, look: Look, area: Region, deck: int) -> None:
        length = PITCH * len(LEVELS) + 1
        bow = area.x + (area.width - length) // 2
        canvas.put(bow, deck, " " * length, look.chip("dim"))
        for place, stars in enumerate(self._stars):
            x = bow + 1 + PITCH * place
            canvas.put(x, deck, str(place + 1).center(3), look.chip("dim"))
            for tier in range(3):
                won = tier < stars
                style = look.box(place / len(LEVELS)) if won else look.ink("dim")
                canvas.put(x, deck - 1 - tier, " ★ " if won else " ☆ ", style)
        canvas.put(bow + 1, deck + 1, f"▝{'█' * (length - 4)}▘", look.ink("dim"))
        canvas.put(area.x + 1, deck + 2, "≈" * (area.width - 2), look.ink("water"))


class EndingScreen(TabScreen):
    TAB = "play"
    ABOUT = "The ship has a stack for each level, and a container for each of your stars."
    BINDINGS = [Binding("escape", "dismiss", "menu")]

    def __init__(self, progress: CampaignProgress) -> None:
        super().__init__()
        self._card = EndingCard(progress)

    def compose_body(self) -> ComposeResult:
        yield self._card

    def on_mount(self) -> None:
        celebrate(self._card)
