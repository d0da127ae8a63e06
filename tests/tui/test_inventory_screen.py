from dataclasses import replace

import pytest

from tests.driving import click_on, lines, running, see, text, until
from tui.yard.inventory.screen import InventoryScreen
from tui.yard.inventory.story import InventoryStory
from yardcore.inputs.inventory_request import read_inventory_request
from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.tidy import plan_tidying

# Long containers have the even number between two odd bays. Two lie in Tern's way in bay 06, and one in bay 02.
ROWS = """Container,Block,Bay,Row,Tier,Length,Gross kg,Vessel,ETA
LOW1,NORTH EXPORT,02,1,1,40,28000,[b]Tern,2026-05-09 14:00
TOP1,NORTH EXPORT,02,1,2,40,9000,Heron,2026-05-11 06:00
LOW2,NORTH EXPORT,06,1,1,40,28000,[b]Tern,2026-05-09 14:00
MID2,NORTH EXPORT,06,1,2,40,28000,Heron,2026-05-11 06:00
[i]TOP2,NORTH EXPORT,06,1,3,40,5000,Heron,2026-05-11 06:00
SIDE,NORTH EXPORT,06,4,1,40,5000,Heron,2026-05-11 06:00
SHORT1,NORTH EXPORT,09,3,1,20,5000,Heron,2026-05-11 06:00
SHORT2,NORTH EXPORT,11,3,1,20,5000,Heron,2026-05-11 06:00
"""


def read(path):
    return replace(read_inventory_request({"manifest": str(path), "position_column": "2,3,4,5"}), warnings=())


@pytest.fixture
def path(tmp_path):
    (tmp_path / "yard.csv").write_text(ROWS)
    return tmp_path / "yard.csv"


@pytest.fixture
def inventory(path):
    return read(path)


@pytest.mark.parametrize("size", [(60, 20), (80, 24), (120, 40)])
async def test_the_keys_go_from_ship_to_ship_and_into_the_worst_bay(inventory, size):
    async with running(size=size, standing=inventory) as pilot:
        assert all(words in text(pilot) for words in ("3 containers in its way, in 2 bays", "◆2", "◆1", "NORTH"))
        await pilot.press("space", "right", "end", "x", "x")
        assert "Block NORTH EXPORT, bay 02" in text(pilot)
        await pilot.press("x", "enter")
        assert "Block NORTH EXPORT, bay 06" in lines(pilot)[0]
        assert all(words in text(pilot) for words in ("◆[i]TOP2", "◆MID2", " LOW2", "[b]Tern"))
        await pilot.press("escape", "c")
        assert "Heron" in text(pilot)
        assert "1 container in its way" in text(pilot)


async def test_a_tidying_is_planned_and_played_until_no_mark_is_left(inventory):
    async with running(standing=inventory) as pilot:
        await pilot.press("s", "enter")
        await see(pilot, "3 now, and 0 afterwards")
        await pilot.press("right")
        assert "From NORTH EXPORT-0" in text(pilot)
        assert "3 → 2" in text(pilot)
        await pilot.press("plus", "plus", "plus", "space")
        await see(pilot, "the last")
        assert "3 → 0" in text(pilot)
        assert "◆1" not in text(pilot)
        await pilot.press("escape")
        assert "3 containers in its way" in text(pilot)


def test_the_counts_after_each_move_are_those_of_the_plan():
    inventory = read_inventory_request({"manifest": "example-inventory"})
    plan = plan_tidying(inventory.traffic, inventory.site, 600)
    story = InventoryStory(inventory, plan)
    assert plan.moves
    in_order_of_ends = [tuple(counts[call] for call in plan.calls) for counts in story.in_the_way]
    assert (in_order_of_ends[0], in_order_of_ends[-1]) == (plan.in_the_way_by_call[0], plan.in_the_way_by_call[-1])


async def test_a_doubtful_bay_is_marked_and_names_its_problem(path):
    path.write_text(ROWS + "FLOAT,NORTH EXPORT,02,3,3,40,9000,Heron,2026-05-11 06:00\n")
    inventory = read(path)
    async with running(standing=inventory) as pilot:
        assert "???" in text(pilot)
        await click_on(pilot, "◆1")
        await see(pilot, "Doubtful.")
        await pilot.press("n")
        assert "FLOAT" in text(pilot)


async def test_a_list_with_positions_is_offered_as_a_yard(path):
    path.write_text(ROWS.replace("NORTH EXPORT", "A"))
    async with running() as pilot:
        await pilot.press("o")
        pilot.app.screen.query_one("Input").value = str(path)
        await pilot.press("enter")
        await see(pilot, "8 containers")
        await pilot.press("enter")
        await see(pilot, "Show the yard as it stands")
        await pilot.press("enter")
        await until(pilot, lambda: any(isinstance(screen, InventoryScreen) for screen in pilot.app.screen_stack))


async def test_a_run_from_an_inventory_numbers_its_bays_as_the_file_does(inventory):
    async with running(yard=YardRequest(inventory.traffic, inventory.site, ("segregate",), 0, 10, 1, "Tiny")) as pilot:
        await see(pilot, "Press space")
        assert "09 11" in text(pilot)
        await pilot.press("down", "enter")
        assert "Block NORTH EXPORT, bay 06" in lines(pilot)[0]
