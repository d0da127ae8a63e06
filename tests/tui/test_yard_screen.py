from contextlib import asynccontextmanager
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from tests.driving import fill, lines, running, see, text, until
from tui.block.layout import BlockLayout
from tui.look import Look
from tui.plain import to_ascii
from tui.yard.layout import page_height, paginate
from tui.yard.playhead import PacedStory, YardPlayhead
from tui.yard.screen import WorkingYardScreen
from yardcore.block.flow import Booking
from yardcore.block.ground import parse_ground
from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.traffic import Surprises, Traffic, YardCall

DAY, HOUR = datetime(2026, 3, 2), timedelta(hours=1)
SMALL = parse_ground("8x3x3")
SITE = Site((BlockPlan("A", SMALL, (Zone("reefer", 3, 8),)), BlockPlan("B", SMALL)))
# Three trucks come at once, the heaviest first. The ship is six hours late, and brings two containers for trucks.
TRAFFIC = replace(
    Traffic.of(
        [
            *(Booking(f"E{n}", DAY + 8 * HOUR, "[b]Tern", "X", 40, 3 - n) for n in range(3)),
            *(Booking(f"I{n}", DAY, None, came_by="[b]Tern", pickup=DAY + (80 + n) * HOUR) for n in range(2)),
        ],
        [YardCall("[b]Tern", DAY + 48 * HOUR, ("X",))],
    ),
    surprises=Surprises({"[b]Tern": DAY + 54 * HOUR}),
)


def request(traffic=TRAFFIC, site=SITE, strategies=("segregate", "random")):
    return YardRequest(traffic, site, strategies, 0, 10, 1, "Tiny")


async def ready(pilot):
    screen = next(screen for screen in pilot.app.screen_stack if isinstance(screen, WorkingYardScreen))
    await until(pilot, lambda: len(screen.runs.stories) == len(screen.runs.names))
    await pilot.pause()
    return screen


@asynccontextmanager
async def yard(size=(80, 24), **changes):
    async with running(size=size, yard=request(**changes)) as pilot:
        yield pilot, await ready(pilot)


@pytest.mark.parametrize("size", [(60, 20), (80, 24), (120, 40)])
async def test_the_keys_jump_to_the_queue_the_surprise_the_call_and_the_result(size):
    async with yard(size) as (pilot, screen):
        await pilot.press("u")
        assert "3 trucks at block A" in text(pilot)
        await pilot.press("n")
        assert "[b]Tern will be 6.0 h late" in text(pilot)
        assert screen.playhead.time == DAY + 24 * HOUR
        await pilot.press("c")
        assert "to discharge 2 and load 3" in text(pilot)
        assert "0/2" in text(pilot)
        await pilot.press("end")
        assert "segregate: ship delay" in text(pilot)
        await pilot.press("left")
        assert "Delivery to a truck" in text(pilot)


async def test_a_flip_keeps_the_time_and_flipping_back_keeps_the_move():
    async with yard() as (pilot, screen):
        await pilot.press("home", "right", "right")
        time, before = screen.playhead.time, lines(pilot)
        await pilot.press("v")
        assert (screen.timeline.run.strategy, screen.playhead.time) == ("random", time)
        await pilot.press("v")
        assert lines(pilot) == before


async def test_every_move_can_be_zoomed_into_with_its_positions():
    async with yard() as (pilot, screen):
        await pilot.press("home")
        for block, step in screen.timeline.moves:
            await pilot.press("right", "enter")
            place, tier = (step.move.target, step.tiers[1]) if step.move.target else (step.move.source, step.tiers[0])
            assert f"{step.move.box.name} (" in text(pilot)
            assert f"{'AB'[block]}-{place[0]:02}-{place[1]:02}-{tier}" in text(pilot)
            await pilot.press("escape")


async def test_playing_runs_to_the_result_and_then_sets_no_timer():
    async with yard() as (pilot, screen):
        await pilot.press("plus", "plus", "space")
        await see(pilot, "Result")
        assert not screen.playing
        assert not screen.frame_timer.is_set
        assert not screen._progress_timer.is_set


def test_the_clock_keeps_its_speed_while_a_crane_works_and_hurries_while_none_does():
    playhead = YardPlayhead(PacedStory(request().run("segregate")))
    playhead.play_for(0.1)
    assert playhead.time == DAY + 8 * HOUR + timedelta(seconds=18)
    playhead.play_for(3)
    assert playhead.time > DAY + 40 * HOUR


async def test_the_twentieth_block_is_reached_by_a_key():
    async with yard(site=Site.of([parse_ground("40x6x5")] * 20)) as (pilot, screen):
        await pilot.press("B")
        assert "Block T, bay 1" in text(pilot)
        assert [tile.block for tile in screen.body.view.tiles] == [18, 19]


@pytest.mark.parametrize("room", [(42, 13), (62, 17), (94, 26)])
def test_blocks_of_any_size_each_get_a_place_of_their_own(room):
    sizes = ("40x6x5", "3x2x2", "200x6x5", "24x10x4", "7x4x4", "72x6x5")
    pages = paginate(Site.of([parse_ground(size) for size in sizes]).blocks, *room)
    assert [tile.block for page in pages for tile in page] == list(range(len(sizes)))
    for page in pages:
        cells = [
            (x + layout.x(slot), y + layout.y(slot, row))
            for _, x, y, layout in page
            for slot in layout.slots
            for row in range(layout.ground.shape.stacks + 1)
        ]
        assert len(set(cells)) == len(cells)
        assert max(cells)[0] < room[0]
        assert page_height(page) < room[1]


@pytest.mark.parametrize("pitch", [1, 1.5, 2, 3])
def test_a_click_finds_the_slot_that_is_drawn_there(pitch):
    layout = BlockLayout(SMALL, 1, 8, pitch, 1, False)
    assert [layout.slot_at(layout.x(slot), 1) for slot in layout.slots] == list(layout.slots)


async def test_a_standing_yard_without_moves_takes_every_key():
    standing = Traffic.of([Booking(name, DAY, None, position=("B", 3, 2)) for name in ("[i]M", "N")], [], DAY)
    async with running() as pilot:
        await pilot.app.push_screen(WorkingYardScreen(request(standing)))
        await ready(pilot)
        assert "reefer" in text(pilot)
        await pilot.press("space", "right", "left", "c", "n", "x", "v", "end", "home", "u")
        await see(pilot, "No truck comes")


async def test_in_ascii_without_colour_the_stacks_show_their_heights():
    async with yard(site=Site.of([parse_ground("40x3x3")] * 2)) as (pilot, screen):
        pilot.app._apply_look(Look(depth="none", ascii_only=True))
        await pilot.press("home", "n")
        _, x, y, layout = screen.body.view.tiles[0]
        drawn = [lines(pilot)[1 + y + layout.y(1, row)][x + 1 : x + 3].strip(" ·") for row in (1, 2, 3)]
        assert sum(int(height or 0) for height in drawn) == 3
        assert "?" not in to_ascii("".join(lines(pilot)[:-1]))


async def test_a_failing_strategy_shows_its_error_and_its_moves_so_far(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("yardcore.inputs.yard_request.made_up_traffic", lambda *_: TRAFFIC)
    (tmp_path / "failing_yard.py").write_text(
        "from yardcore.yard.strategies.segregate import CommonPractice\n"
        "class Failing(CommonPractice):\n"
        "    def choose_bay(self, known, stay):\n"
        "        if stay.box.name == 'I0':\n"
        "            raise ValueError('no imports')\n"
        "        return super().choose_bay(known, stay)\n"
    )
    async with yard() as (pilot, screen):
        await pilot.press("s")
        await fill(pilot, yard_strategy="failing_yard.py:Failing")
        await ready(pilot)
        assert "no imports" in text(pilot)
        await pilot.press("enter", "left")
        assert screen.count == 3
        assert "Placement" in text(pilot)


async def test_y_opens_a_yard_whose_settings_can_be_changed(monkeypatch):
    monkeypatch.setattr("yardcore.inputs.yard_request.made_up_traffic", lambda *_: TRAFFIC)
    async with running() as pilot:
        await pilot.press("y")
        screen = await ready(pilot)
        await pilot.press("s")
        await fill(pilot, blocks=3, yard_strategy="random")
        await ready(pilot)
        assert (len(screen.timeline.blocks), screen.timeline.run.strategy) == (3, "random")
        await pilot.press("escape")
        assert pilot.app.screen is not screen
