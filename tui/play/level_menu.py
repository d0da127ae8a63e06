"""The campaign's levels, with their stars."""

from collections.abc import Callable, Iterable
from functools import partial

from textual.binding import Binding

from tui.play.ending import EndingScreen
from tui.widgets.menu import MenuItem, MenuScreen
from yardcore.base.words import listing, plural, printable
from yardcore.game.game import Setup
from yardcore.game.levels import LEVELS, RETIRED, Level, star_text
from yardcore.game.progress import CampaignProgress
from yardcore.model.wording import policy_in_words


def stars_won(progress: CampaignProgress) -> str:
    return f"{progress.stars(*LEVELS)} of {3 * len(LEVELS)} stars"


def next_level(progress: CampaignProgress) -> Level:
    """The first of the levels with the fewest stars."""
    return min(LEVELS, key=progress.stars)


class LevelMenu(MenuScreen):
    TAB = "play"
    ABOUT = "Each level teaches one idea, and all are open. Finishing earns one star, and a lower score earns more."
    BINDINGS = [Binding("escape", "dismiss", "back")]

    def __init__(self, progress: CampaignProgress, play: Callable[[Setup], None]) -> None:
        super().__init__()
        self._progress, self._play = progress, play

    def fill(self) -> None:
        is_first = self.entry is None
        super().fill()
        if is_first:
            self.menu.highlighted = next_level(self._progress).number

    def sections(self) -> Iterable[tuple[str, list[MenuItem]]]:
        progress = self._progress
        ending = MenuItem("   The last ship sails", "the ending", lambda: self.app.push_screen(EndingScreen(progress)))
        levels = [self._level_entry(level) for level in LEVELS]
        yield f"The campaign, {stars_won(progress)}", [*levels, ending] if progress.campaign_won else levels
        earlier = [self._level_entry(level) for level in RETIRED if progress.best(level)]
        yield f"Earlier levels: {plural(progress.stars(*RETIRED), 'star')}", earlier

    def _level_entry(self, level: Level) -> MenuItem:
        summary = f"{star_text(self._progress.stars(level))}  {level.idea.title if level.idea else level.settings.bay}"
        about = f"{level.advice} Against {policy_in_words(level.settings)}."
        if best := self._progress.best(level):
            assists = f", with {printable(listing(best.record.assists))}" if best.record.assists else ""
            about = f"Your best: {best.own}{assists}. {level.next_star(best.own) or 'All three stars.'} {level.advice}"
        return MenuItem(f"{level.number:>2} {level.name}", summary, partial(self._pick, level), about)

    def _pick(self, level: Level) -> None:
        self.dismiss()
        self._play(level.setup)
