"""Keys typed ahead act in order, on the screen that would have been there."""

import asyncio
import threading

import pytest
from textual import events

from benchmarks.typeahead import TOURS, outcome
from tests.driving import running, text, until
from tui import typeahead
from tui.notices import Notice
from tui.play import match
from yardcore import Scenario, Settings
from yardcore.game.board import Action
from yardcore.game.code import game_code
from yardcore.game.game import Setup
from yardcore.game.hints import Hint
from yardcore.simulation.explanation import Explanation

SMALL = Setup(Scenario.of(Settings(bay="3x3"), [5, 3, 1, 4, 2]))


@pytest.fixture
async def gate():
    """Work that lasts until the test lets it end."""
    gate = threading.Event()
    yield gate
    gate.set()


async def shown(pilot, words):
    """Unlike `see`, this does not wait for the keys."""
    async with asyncio.timeout(30):
        while words not in text(pilot):
            await asyncio.sleep(0.01)


@pytest.mark.parametrize("name", TOURS)
async def test_random_keys_end_the_same_slowly_and_as_one_burst(name):
    tour = TOURS[name]
    keys = tour.draw(seed=1, count=12)
    assert await outcome(tour, keys, burst=True) == await outcome(tour, keys, burst=False)


async def test_values_typed_ahead_reach_their_fields():
    async with running() as pilot:
        await pilot.press(*"s6x4", "tab", "9", "enter", "down", "down")
        assert pilot.app.screen.recording.scenario.settings.bay == "6x4" and "Arrived 2/9" in text(pilot)


async def test_a_held_arrow_loses_no_step_and_shares_frames(monkeypatch):
    monkeypatch.setattr(typeahead, "CATCH_UP_SECONDS", 60)
    async with running() as pilot:
        pilot.app.animated, screen, shown = False, pilot.app.screen, set()
        draw = screen._compositor_refresh
        monkeypatch.setattr(screen, "_compositor_refresh", lambda: (shown.add(screen.count), draw()))
        await pilot.press(*["right"] * 30)
        assert screen.count == 30 and len(shown) < 6


async def test_a_scroll_has_landed_before_the_next_key():
    async with running() as pilot:
        await pilot.press("?", "down", "x")
        assert pilot.app.focused.scroll_y == 1


async def test_a_pasted_invitation_opens_its_game():
    async with running(tab="play") as pilot:
        await until(pilot, lambda: pilot.app.screen.entry)
        while pilot.app.screen.entry.title != "Enter a code":
            await pilot.press("up")
        message = events.Paste(f"Beat this:\n`yardcraft play --code {game_code(SMALL)}`")
        await pilot.press("enter", "enter", *"q ", message, "enter", "2")
        assert len(pilot.app.screen_stack) == 2
        assert pilot.app.screen.board.position.stacks == ((), (5,), ())


async def test_enter_waits_for_the_hint(monkeypatch, gate):
    monkeypatch.setattr(match, "hint_plan", lambda *_: gate.wait() and [Hint(Action(0, 3), Explanation("", ""))])
    async with running(tab="play", setup=SMALL) as pilot:
        pilot.send("h", "enter")
        await shown(pilot, "Thinking")
        gate.set()
        await pilot.settle()
        assert pilot.app.screen.board.position.stacks == ((), (), (5,))


async def test_a_held_enter_stops_at_the_result():
    async with running(tab="play", setup=SMALL) as pilot:
        await pilot.press(*"11223", *["enter"] * 6)
        await pilot.settle()
        assert type(pilot.app.screen).__name__ == "ResultScreen"
        await pilot.press("right", "1")
        assert pilot.app.screen.board.position.arrived == 1


async def test_behind_the_too_small_notice_only_q_acts():
    async with running(tab="play", setup=SMALL, size=(40, 12)) as pilot:
        await pilot.press("1", "w", "escape")
        assert "Too small" in text(pilot) and not pilot.app.screen.board.position.arrived
        await pilot.press("q")
        assert pilot.app.return_code == 0


async def test_work_that_keys_may_interrupt_does_not_hold_them(gate):
    async with running() as pilot:
        pilot.app.screen.in_background(gate.wait, bool, holds_keys=False)
        await pilot.press("right")
        assert pilot.app.screen.count == 1


async def test_ctrl_c_does_not_wait(gate):
    async with running() as pilot:
        pilot.app.screen.in_background(gate.wait, bool)
        await pilot.press("right", "ctrl+c")
        assert (pilot.app.return_code, pilot.app.screen.count) == (0, 0)


async def test_a_lone_q_does_not_wait_for_long_work(monkeypatch, gate):
    monkeypatch.setattr(typeahead, "LONG_WAIT_SECONDS", 0)
    async with running() as pilot:
        pilot.app.screen.in_background(gate.wait, bool)
        await pilot.press("q")
        assert pilot.app.return_code == 0


@pytest.mark.parametrize(("before", "ahead"), [("", "sq"), ("s", "q")])
async def test_a_q_typed_ahead_into_a_box_is_text(monkeypatch, gate, before, ahead):
    monkeypatch.setattr(typeahead, "LONG_WAIT_SECONDS", 0)
    async with running() as pilot:
        await pilot.press(*before)
        pilot.app.screen.in_background(gate.wait, bool)
        pilot.send(*ahead)
        await shown(pilot, "Still working")
        gate.set()
        await pilot.settle()
        assert pilot.app.return_code is None and pilot.app.focused.value == "q"


async def test_escape_gives_up_a_long_wait_and_its_keys(monkeypatch, gate):
    monkeypatch.setattr(typeahead, "LONG_WAIT_SECONDS", 0)
    async with running() as pilot:
        pilot.app.screen.in_background(gate.wait, bool)
        pilot.send("right", "right")
        await shown(pilot, "Still working")
        await pilot.press("escape", "right")
        assert pilot.app.screen.count == 1 and "Still working" not in text(pilot)


async def test_a_key_waits_for_a_handler_that_is_still_running():
    async with running() as pilot:
        screen, finish = pilot.app.screen, asyncio.Event()
        screen.top_bar.call_later(finish.wait)
        pilot.send("right")
        await asyncio.sleep(0.1)
        before = screen.count
        finish.set()
        await pilot.settle()
        assert (before, screen.count) == (0, 1)


async def test_withdrawing_a_notice_leaves_the_others_up():
    async with running() as pilot:
        first, second = Notice(pilot.app), Notice(pilot.app)
        first.show("Going soon", seconds=60)
        second.show("Staying", seconds=60)
        await shown(pilot, "Going soon")
        first.withdraw()
        await pilot.pause()
        assert "Going soon" not in text(pilot) and "Staying" in text(pilot)
