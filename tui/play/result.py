"""The result screen of a match, with keys for the review, a replay and the next game."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from tui.play.ending import EndingScreen
from tui.play.result_card import ResultCard
from tui.play.review_screen import Reviewer, ReviewScreen
from tui.scene.effects import celebrate
from tui.watch.recording import Recording
from tui.watch.screen import WatchScreen
from tui.widgets.form import FormDialog
from tui.widgets.sharing import SharingScreen
from yardcore.base.disk import check_writable, named, typed_path, write_json
from yardcore.game.code import game_code
from yardcore.game.field import PolicyScores
from yardcore.game.game import Game, Setup
from yardcore.game.levels import LEVELS, following, today
from yardcore.game.progress import CampaignProgress
from yardcore.game.saves import game_document
from yardcore.inputs.fields import FIELDS, Typed, given, read


class ResultScreen(SharingScreen):
    TAB = "play"
    ABOUT = "The score is your moves, plus your rehandles at their price. The review is being worked out already."
    BINDINGS = [
        # Not Enter, which ends a game and may still be held down.
        Binding("n", "next_game", "next", tooltip="The next level, or another bay like this one. So does →."),
        Binding("right", "next_game", show=False),
        Binding("r", "review", "review", tooltip="What each decision was worth."),
        Binding("a", "again", "again", tooltip="The same bay from the start."),
        Binding("v", "replay", "replay", tooltip="Replay your game in Watch."),
        Binding("e", "export", "export", tooltip="Save the game to a file."),
        Binding("i", "code", "code", tooltip="Show the game's code, and copy it if the terminal allows."),
        Binding("escape", "dismiss", "back"),
    ]

    def __init__(self, game: Game, play: Callable[[Game | Setup], None], progress: CampaignProgress) -> None:
        super().__init__()
        self.game, self._play, self._reviewer = game, play, Reviewer(game)
        self._progress, self._card = progress, ResultCard(game, progress.streak_words(today()))

    def compose_body(self) -> ComposeResult:
        yield self._card

    def on_mount(self) -> None:
        self.in_background(partial(PolicyScores.of, self.game.setup), self._card.show_policy_scores)
        self.run_worker(self._reviewer.run, thread=True)
        if self.game.won:
            celebrate(self._card)

    def on_unmount(self) -> None:
        self._reviewer.cancelled.set()

    def action_next_game(self) -> None:
        if self.game.setup != LEVELS[-1].setup:
            self._play(following(self.game.setup))
        elif self.game.won:
            self.app.switch_screen(EndingScreen(self._progress))
        else:
            self.action_again()

    def action_again(self) -> None:
        self._play(self.game.restarted())

    def action_review(self) -> None:
        self.app.push_screen(ReviewScreen(self._reviewer, self._play))

    def action_replay(self) -> None:
        self.app.push_screen(WatchScreen(Recording.of_game(self.game)))

    def action_code(self) -> None:
        self.share("game", game_code(self.game.setup))

    def action_export(self) -> None:
        def write(typed: Typed) -> Path:
            path = typed_path(given(typed, "game_file") or FIELDS["game_file"].default)
            check_writable(path, force=read(typed, "force", False))
            write_json(path, game_document(self.game))
            return path

        form = FormDialog("Export the game", ("game_file", "force"), {}, write, verb="Save")
        self.app.push_screen(form, lambda path: self.notify(f"Saved {named(path)}.") if path else None)
