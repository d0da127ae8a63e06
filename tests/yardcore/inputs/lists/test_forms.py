from pathlib import Path

import pytest

from yardcore.base.errors import YardError
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list
from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table import sheet
from yardcore.inputs.lists.times import read_times

XLS = Path(__file__).with_name("load-list.xls").read_bytes()


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "list.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_list([path], ListOptions(**options))

    return read


def test_an_old_workbook_is_told_by_its_content(read):
    found = [(c.name, c.weight, c.length, c.arrival.hour) for c in read(XLS).containers]
    assert found == [("TSTU1000370", 9000.5, 20, 3), ("TSTU1000003", 21000, 40, 22)]


def ended_early(data):
    """Turns the record of the second row into the end of the sheet."""
    place = data.index(b"\x08\x02\x10\x00\x01\x00")
    return data[:place] + b"\x0a\x00" + data[place + 2 :]


def locked(data):
    end = data.index(b"\x09\x08\x10\x00\x00\x06\x05\x00") + 20
    return data[:end] + b"\x2f\x00" + data[end + 2 :]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (XLS[:1500], "damaged"),
        (ended_early(XLS), "some of its rows"),
        (locked(XLS), "without a password"),
        (b"<html><table><tr><td>kg</td></tr></table></html>", "web page or XML"),
        ('<?xml version="1.0"?>\n<Workbook/>'.encode("utf-16"), "web page or XML"),
    ],
    ids=["cut", "ended", "locked", "html", "xml"],
)
def test_an_unreadable_workbook_names_the_cause(read, content, cause):
    with pytest.raises(YardError, match=cause):
        read(content)


def test_an_old_workbook_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_CELLS", 10)
    with pytest.raises(YardError, match="limit of 10 cells"):
        read(XLS)


@pytest.mark.parametrize(
    ("heading", "running", "idle"),
    [
        ("EMPTY", "", "Y"),
        ("Is Empty", "0", "1"),
        ("Frght Kind", "FCL", "MTY"),
        ("F/E", "F", "E"),
        ("Status", "Full", "Empty"),
        ("Full", "Y", "N"),
        ("REEF_LIVE", "Y", ""),
        ("Reqs Power", "true", "false"),
        ("NOR", "N", "Y"),
        ("Remark", "", "NOR"),
        ("Reefer", "Y", "Non-operating"),
    ],
)
def test_an_empty_or_idle_reefer_is_standard_cargo(read, heading, running, idle):
    found = read(f"Container,ISO,kg,{heading}\nA,45R1,21000,{running}\nB,45R1,4500,{idle}")
    assert [c.cargo for c in found.containers] == ["reefer", "standard"]


@pytest.mark.parametrize(("heading", "cell"), [("Note", "x"), ("Cat", "E"), ("Origin", "NOR"), ("Empty depot", "ECT")])
def test_other_columns_leave_a_reefer_its_plug(read, heading, cell):
    assert read(f"Container,ISO,kg,{heading}\nA,45R1,21000,{cell}").containers[0].cargo == "reefer"


SIZES = {
    40: ["BASIC40", "NOM40", "40ft Hi-Cube General", "48UT", "48PF", "45RE", "45TN", "49P0", "40' Open Top High Cube"],
    20: ["BASIC20", "20 ft container", "20' General Purpose", "28UT", "20' Dry (8'6\")", "20,0", "20_DV"],
    45: ["NOM45", "45HC", "45' Hi-Cube Pallet Wide", "L5GP"],
    48: ["48HC", "48'", "M5G1"],
    None: ["A123", "BASIC", "Container 7"],
}


@pytest.mark.parametrize(("feet", "texts"), SIZES.items())
def test_codes_and_words_give_the_length(feet, texts):
    assert {text: length_of(text) for text in texts} == dict.fromkeys(texts, feet)


@pytest.mark.parametrize("heading", ["HHMM", "Time (hhmm)", "TRK_TM", "Event Time"])
@pytest.mark.parametrize("clocks", [("2215", "0340", "1105"), ("2215", "340", "1105"), ("221530", "34000", "110501")])
def test_a_clock_in_figures_is_joined_to_its_date(read, heading, clocks):
    rows = [f"{name},9000,2026-03-05,{clock}" for name, clock in zip("ABC", clocks, strict=True)]
    found = read("\n".join([f"Container,VGM,Date,{heading}", *rows]))
    assert [(c.name, c.arrival.hour) for c in found.containers] == [("B", 3), ("C", 11), ("A", 22)]


@pytest.mark.parametrize(("day", "note"), [("2026-03-29", "skipped"), ("2026-10-25", "came twice")])
def test_a_skipped_hour_is_told_from_a_repeated_one(day, note):
    (only,) = read_times([f"{day} 02:30 Europe/Berlin"], [2]).notes
    assert note in only


@pytest.mark.parametrize(
    ("table", "values", "doubt"),
    [
        ("id,gross,customer\nA,21000,Acme\nB,9000,Beta", [21000, 9000], "Only the weights"),
        ("id,group,customer\nA,3,Acme\nB,1,Beta", [3, 1], "Only the indices"),
        ("container,index\nA,1\nB,2\nC,3", [1, 2, 3], "count up"),
        ("container,weight,tare\nA,1000,3900\nB,9000,2200", [1000, 9000], "less than the tare"),
    ],
)
def test_a_plain_list_of_the_first_release_is_read_with_a_warning(read, table, values, doubt):
    found = read(table)
    assert [c.weight for c in found.containers] == values
    assert doubt in " ".join(found.warnings)


def test_two_size_columns_fill_each_others_gaps_and_tell_where_they_disagree(read):
    found = read("Container,ISO,Size,kg\nA,45G1,,9000\nB,,20DV,8000\nC,22G1,40HC,7000\nD,,40RH,9500")
    assert [c.length for c in found.containers] == [40, 20, 20, 40]
    assert found.containers[3].cargo == "reefer"
    assert "row 4 ('22G1', not '40HC')" in " ".join(found.warnings)


@pytest.mark.parametrize(("clock", "order", "doubt"), [("0340", "BA", "Only its values"), ("340", "AB", "may be the")])
def test_a_possible_clock_beside_a_date_gets_a_warning(read, clock, order, doubt):
    found = read(f"Container,VGM,Date,X\nA,9000,2026-03-05,2215\nB,8000,2026-03-05,{clock}")
    assert "".join(c.name for c in found.containers) == order
    assert doubt in " ".join(warning for warning in found.warnings if "time of day" in warning)


def test_numbers_under_a_heading_of_time_give_the_order(read):
    assert [c.name for c in read("Container,kg,eta\nA,9000,26\nB,8000,13").containers] == ["B", "A"]


def test_an_old_workbook_in_a_folder_is_read(tmp_path):
    (tmp_path / "list.xls").write_bytes(XLS)
    assert len(read_list([tmp_path], ListOptions()).containers) == 2
