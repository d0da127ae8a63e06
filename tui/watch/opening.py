"""Opening a file in Watch."""

from pathlib import Path

from tui.watch.reel import Reel
from tui.watch.screen import WatchScreen
from tui.widgets.file_picker import FilePicker
from yardcore.game.saves import load_game


def choose_file(screen: WatchScreen) -> None:
    def read(path: Path) -> Reel:
        return Reel.of_game(load_game(path))

    screen.app.push_screen(FilePicker("Open a game", (".json",), read), screen.play_reel)
