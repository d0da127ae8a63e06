import shutil
from pathlib import Path

from tests.driving import click_on, running, see, text, until
from tests.tui.test_play import by_keys, match
from tui.play.campaign import stars_left
from tui.play.match import MatchScreen
from yardcore.game.hints import easy_run
from yardcore.game.levels import LEVELS, RETIRED, daily

STORED = Path(__file__).parent.parent / "stored"


async def test_every_level_names_its_idea_and_shows_whole_in_the_smallest_window():
    async with match(LEVELS[0].setup, (60, 20)) as pilot:
        menu = pilot.app.screen_stack[-2]
        for level in LEVELS:
            menu.play(level.setup)
            await see(pilot, level.setup.title)
            await see(pilot, f"{level.advice} Score {level.pars[0]} for ★★★")
            yard = pilot.app.screen.yard
            assert level.idea.title in text(pilot) and "…" not in text(pilot)
            assert yard.geometry and yard.geometry.width <= yard.size.width


async def test_the_last_level_ends_the_campaign():
    async with match(LEVELS[-1].setup, (60, 20)) as pilot:
        for step in LEVELS[-1].solution:
            await by_keys(pilot, *step)
        await pilot.press("enter", "enter", "enter")
        await see(pilot, "▲you")
        assert "★★★" in text(pilot) and "Kang's rule" in text(pilot)
        await pilot.press("right")
        await see(pilot, "3 of 39 stars")
        await pilot.press("escape")
        await see(pilot, "Campaign 3 of 39 stars")


def test_the_ending_says_where_stars_are_left():
    assert stars_left([3, 3]) == "Not a star is left on the quay."
    assert stars_left([3, 2]).endswith("on level 2.") and stars_left([0, 3, 1]).endswith("on levels 1 and 3.")
    assert stars_left([1] * 6).endswith("on 6 levels.")


async def test_tab_plays_up_to_a_choice_and_the_next_key_acts_there():
    setup = daily()
    run = easy_run(setup, setup.start)
    async with match(setup) as pilot:
        pilot.app.animated = True
        game = pilot.app.screen.game
        await pilot.press("tab", "tab")
        await see(pilot, "is yours to place")
        assert game.board.actions == run
        stack = next(stack for stack in range(1, 9) if game.board.position.has_room(stack))
        await pilot.press(str(stack))
        assert game.board.actions == [*run, (0, stack)] and not game.assists


async def test_stars_on_earlier_levels_are_shown_and_an_unfinished_one_goes_on(data_folder):
    (data_folder / "games").mkdir(parents=True)
    for name in ("game-1-level.json", "game-1-level-begun.json"):
        shutil.copy(STORED / name, data_folder / "games")
    async with running(tab="play", size=(120, 50)) as pilot:
        await until(pilot, lambda: isinstance(pilot.app.screen, MatchScreen))
        await pilot.press("escape")
        await click_on(pilot, "Campaign")
        await see(pilot, "Earlier levels: 3 stars")
        assert "3 The ship waits ★★★ 4x4" in text(pilot) and "campaign, 0 of" in text(pilot)
        await pilot.press("escape")
        await click_on(pilot, "▸ Level 4")
        await see(pilot, "to come")
        await pilot.press("4")
        game = pilot.app.screen.game
        assert (game.setup, game.placed) == (RETIRED[3].setup, 4)
