import shutil
from pathlib import Path

from tests.driving import click_on, lines, running, see, text, until
from tui.shift.screen import ShiftScreen
from yardcore.game.puzzles.diary import PuzzleLog
from yardcore.game.shift.code import ShiftRequest

STORED = Path(__file__).parent.parent / "stored"


async def test_a_returning_player_sees_every_mode_at_once_and_finds_it_in_the_records(data_folder):
    (data_folder / "games").mkdir(parents=True)
    shutil.copy(STORED / "game-1-level.json", data_folder / "games")
    PuzzleLog().note_attempt("a code", 600, solved=True, helped=False)
    async with running(tab="play", setup=ShiftRequest(3)) as pilot:
        await see(pilot, "Time in hand")
        await pilot.press(*"1234567", "space", "i")
        await see(pilot, "--code SHIFT1-3")
        await pilot.press("escape")
        await until(pilot, lambda: "Records" in text(pilot) and "--code" not in text(pilot))
        for words in ("0 of 39 stars, 3 earlier", "Daily bay", "rating 640", "high score 7", "Daily shift"):
            assert words in text(pilot)
        await click_on(pilot, "Records")
        await click_on(pilot, "Puzzles")
        await see(pilot, "Rating 640")
        await click_on(pilot, "Shifts")
        await see(pilot, "3 7 under way")
        await pilot.press("enter")
        assert isinstance(pilot.app.screen, ShiftScreen) and pilot.app.screen.shift.score == 7


async def test_a_narrow_footer_leaves_out_whole_keys_and_keeps_help():
    async with running(size=(60, 20)) as pilot:
        await until(pilot, lambda: lines(pilot)[-1].rstrip().endswith("? help"))
