"""Opening a list in the app: seeing what was understood, and correcting it."""

import pytest

from tests.driving import click_on, fill, lines, running, see, text, until
from tui.widgets.listing.dialog import ListDialog
from yardcore.inputs.attempt import role_fields
from yardcore.inputs.lists.reading import read_list


@pytest.fixture
def readings(monkeypatch):
    made = []

    def counted(paths, options):
        made.append(options)
        return read_list(paths, options)

    monkeypatch.setattr("yardcore.inputs.manifest.read_list", counted)
    return made


async def open_list(pilot, path):
    await pilot.press("o")
    await pilot.pause()
    pilot.app.screen.query_one("#path").value = str(path)
    await pilot.press("enter")


async def test_a_question_is_answered_by_giving_a_column_its_role(tmp_path):
    (tmp_path / "list.any").write_text(
        "[b]갑,을\n" + "".join(f"{9000 + n * 731},{25000 - n * 917}\n" for n in range(5))
    )
    async with running(size=(60, 20)) as pilot:
        await open_list(pilot, tmp_path / "list.any")
        await see(pilot, "--weight-column")
        await see(pilot, "[b]갑")
        await pilot.press("enter", "down", "right")
        await see(pilot, "5 containers")
        await pilot.press("enter")
        await until(pilot, lambda: not isinstance(pilot.app.screen, ListDialog))
        assert pilot.app.screen.recording.scenario.arrivals == (5, 4, 3, 2, 1)


async def test_a_question_about_dates_puts_the_cursor_on_that_field(tmp_path):
    (tmp_path / "list.csv").write_text("Weight,Arrival\n9000,01/02/2026 10:00\n8000,02/01/2026 10:00\n")
    async with running() as pilot:
        await open_list(pilot, tmp_path / "list.csv")
        await until(pilot, lambda: getattr(pilot.app.focused, "id", None) == "dates")
        await pilot.press("right")
        await see(pilot, "2 containers")
        assert any("◂ dmy ▸" in line for line in lines(pilot))


async def test_a_column_that_is_set_unused_no_longer_groups():
    async with running(size=(120, 40)) as pilot:
        await open_list(pilot, "example-terminal")
        await see(pilot, "MORNING TERN, NLRTM, standard.")
        await pilot.press(*["down"] * 6, *["right"] * 4)
        await see(pilot, "MORNING TERN, standard.")


async def test_files_added_in_the_tree_open_as_one_list(tmp_path, monkeypatch):
    (tmp_path / "a.csv").write_text("Container,VGM (kg)\nXMPU0018619,14350\n")
    (tmp_path / "b.dat").write_text("Container,VGM (kg)\nXMPU0289631,13070\n")
    monkeypatch.chdir(tmp_path)
    async with running() as pilot:
        await pilot.press("o")
        await see(pilot, "b.dat")
        await pilot.press("down", "down", "plus", "down", "enter")
        await see(pilot, "2 containers")


async def test_the_file_is_read_once_on_the_way_to_a_study(readings):
    async with running(tab="lab") as pilot:
        await click_on(pilot, "Batch on a list")
        await fill(pilot, path="example")
        await see(pilot, "This is bay 1")
        await fill(pilot, bay="3x3", nci=4)
        await see(pilot, "enter Run")
        await pilot.press("enter")
        await see(pilot, "4 weight groups")
        assert len(readings) == 1 and "arrivals 1 to 7" in text(pilot)


@pytest.mark.parametrize(
    ("chosen", "fields"),
    [
        ({2: None}, {"time_column": "none"}),
        ({2: None, 3: "time"}, {"time_column": "3"}),
        ({2: "port"}, {"time_column": "none", "port_column": "2"}),
        ({1: "index"}, {"index_column": "1"}),
        ({4: "weight", 3: "weight"}, {"weight_column": "3"}),
    ],
)
def test_chosen_roles_become_the_readers_fields(chosen, fields):
    assert role_fields(chosen, {1: "weight", 2: "time"}) == fields
