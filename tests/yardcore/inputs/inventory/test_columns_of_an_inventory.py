import os
import subprocess
import sys
from datetime import datetime

import pytest

from yardcore.inputs.inventory.arrival_lists import read_coming
from yardcore.inputs.inventory_request import read_inventory_request
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list

PLACES = [(bay, row, tier) for bay in (1, 2, 3) for row in (1, 2, 3, 4) for tier in range(1, 2 + (bay + row) % 3)]


@pytest.fixture
def saved(tmp_path):
    def write(*lines):
        (tmp_path / "yard.csv").write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / "yard.csv"

    return write


@pytest.mark.parametrize("name", ["T", "MT", "TON", "LB"])
def test_a_vessel_named_like_a_unit_is_a_vessel(saved, name):
    found = read_list([saved("Container,Weight,Vessel", f"A,20000,{name}", f"B,9000,{name}")], ListOptions())
    assert found.unit == "kg"
    assert [(box.weight, box.vessel) for box in found.containers] == [(20000, name), (9000, name)]


@pytest.mark.parametrize("heading", ["Block", "Type", "Boat"])
def test_a_t_beside_kilograms_is_no_unit(saved, heading):
    found = read_list([saved(f"Container,Weight,{heading}", "A,20000,T", "B,9000,T")], ListOptions())
    assert (found.unit, [box.weight for box in found.containers]) == ("kg", [20000, 9000])


@pytest.mark.parametrize("second", ["TERN", "GULL"])
def test_the_eta_of_a_short_inventory_is_the_ships(saved, second):
    rows = [f"A{n},9000,{ship},2026-05-09 14:00,A-01-01-{n}" for n, ship in ((1, "TERN"), (2, second))]
    found = read_list([saved("Container,Weight,Vessel,ETA,Position", *rows)], ListOptions())
    assert [(box.arrival, box.vessel_time) for box in found.containers] == [(None, datetime(2026, 5, 9, 14))] * 2


@pytest.mark.parametrize(
    ("headings", "form", "blocks"),
    [
        ("Block,Position", "{0},0{1}-0{2}-{3}", ["A", "B"]),
        ("Block,Position", "{0},0{1}0{2}{3}", ["A", "B"]),
        ("Position,Block", "0{1}-0{2}-{3},{0}", ["01", "02"]),
        ("Location,Tier", "{0}-0{1}-0{2},{3}", ["A", "B"]),
        ("Location,Row,Tier", "{0}-0{1},{2},{3}", ["A", "B"]),
        ("Block,Position,Tier", "{0},0{1}-0{2},{3}", ["A", "B"]),
        ("Block,Bay,Row,Tier", "{0},{1},{2},{3}", ["NORTH EXPORT"]),
        ("Block,Position", "{0},0{1}-0{2}-{3}", ["NORTH EXPORT", "SOUTH EXPORT"]),
        ("Block,Position,Tier", "{0},{0}-0{1}-0{2}-{3},{3}", ["A", "B"]),
        ("Block,Position,Tier", "{0},{0}0{1}0{2}{3},{3}", ["A", "B"]),
        ("Position,Service level", "{0}0{1}0{2}{3},3", ["A", "B"]),
        ("Block,Slot,Lane,Height", "{0},{1},{2},{3}", ["A", "B"]),
        ("Position", '"{0}, {1}, {2}, {3}"', ["A", "B"]),
        ("Area,Position", "Export,{0}-0{1}-0{2}-{3}", ["A", "B"]),
    ],
)
def test_a_position_may_be_split_over_some_columns(saved, headings, form, blocks):
    places = [(block, *place) for block in blocks for place in PLACES]
    rows = [f"C{n},9000,20,TERN,{form.format(*place)}" for n, place in enumerate(places)]
    found = read_inventory_request({"manifest": str(saved(f"Container,Weight,Length,Vessel,{headings}", *rows))})
    assert not found.problems
    assert {box.name: box.position for box in found.traffic.bookings} == {
        f"C{n}": place[:3] for n, place in enumerate(places)
    }


def test_notes_on_arrivals_name_the_file_without_its_folder(saved):
    path = saved("Container,Weight,Vessel", "A,20000,TERN")
    coming = read_coming([path], read_list([path], ListOptions()), None, ListOptions())
    assert {line.split(": ")[0] for line in coming.understood} == {"'yard.csv'"}


def test_a_vessel_that_the_terminal_cannot_spell_is_still_checked(saved):
    path = saved("Container,Weight,Vessel,Position", "A,20000,Ægir,A-01-01-1", "B,9000,Ægir,A-01-01-2")
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-m", "yardcraft", "yard", "check", str(path)]
    done = subprocess.run(command, env=ascii_only, capture_output=True, text=True, check=True)
    assert "1 container is in the way of ?gir" in done.stdout
