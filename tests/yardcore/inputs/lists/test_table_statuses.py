"""What a table's rows mean: categories, states, holds, times out, yard positions and logs of events."""

from datetime import datetime
from math import isnan

import pytest

from yardcore.base.errors import YardError
from yardcore.inputs.manifest import read_typed_list

A, B, C = "XMPU0018619", "XMPU6531594", "CSQU3054383"
YARD = "in the yard"


@pytest.fixture
def read(tmp_path):
    def read(*lines, **typed):
        (tmp_path / "list.csv").write_text("\n".join(lines), encoding="utf-8")
        return read_typed_list({"manifest": str(tmp_path / "list.csv"), **typed})

    return read


@pytest.fixture
def beside(read):
    """Reads three containers with further columns, given as the heading and three rows between bars."""

    def beside(columns, **typed):
        rows = zip(["Unit,Gross kg", f"{A},9000", f"{B},12000", f"{C},8000"], columns.split("|"), strict=True)
        return read(*map(",".join, rows), **typed)

    return beside


def each(found, field):
    return [getattr(visit, field) for visit in found.visits]


def warned(found):
    return " ".join(found.warnings)


@pytest.mark.parametrize(
    ("columns", "field", "expected"),
    [
        ("Category|EXPRT|IMPRT|THRGH", "category", ["export", "import", "remain on board"]),
        ("Kind|Export full|T/S|STRGE", "category", ["export", "transhipment", "storage"]),
        ("I/E|E|I|T", "category", ["export", "import", "transhipment"]),
        ("IX_CD|X|I|X", "category", ["export", "import", "export"]),
        ("Richtung|Ausfuhr|Einfuhr|Ausfuhr", "category", ["export", "import", "export"]),
        ("Operation|LOAD|DSCH|LOAD", "category", ["export", "import", "export"]),
        ("F/E|E|F|E", "category", [None] * 3),
        ("T-State|S40_YARD|S70_DEPARTED|S20_INBOUND", "state", [YARD, "departed", "expected"]),
        ("T-State|EC/In|Loaded|EC/Out", "state", [YARD, "departed", YARD]),
        ("T-State,V-State|Yard,Active|Yard,Retired|,Active", "state", [YARD, "cancelled", None]),
        ("Status|Departed|Departed|In yard", "state", ["departed", "departed", YARD]),
        ("Status|OK|Cancelled|OK", "state", [None, "cancelled", None]),
        ("Status|Loaded|Empty|Loaded", "state", [None] * 3),
        ("Vessel status|Arrived|Departed|Arrived", "state", [None] * 3),
        ("Time Out||2026-03-05 10:00|", "state", [None, "departed", None]),
        ("Planned pick-up||2026-03-05 10:00|", "state", [None] * 3),
        ("Planned pick-up||2026-03-05 10:00|", "departure", [None, datetime(2026, 3, 5, 10), None]),
        ("ETD|2026-03-05 10:00|2026-03-06 10:00|2026-03-07 10:00", "state", [None] * 3),
        ("Time Out|1900-01-01 00:00|1900-01-01 00:00|1900-01-01 00:00", "state", [None] * 3),
        ("Holds|Customs released|CUSTOMS|not released", "hold", [None, "CUSTOMS", "not released"]),
        ("Stop-Vsl,Stop-Road|false,true|true,false|false,false", "hold", [None, "Stop-Vsl", None]),
        ("On hold|0|1|0", "hold", [None, "On hold", None]),
        ("Status|Yard|On hold|Yard", "hold", [None, "On hold", None]),
        ("Hold released|Y|N|", "hold", [None, "Hold released: N", None]),
        ("Stop|No hold|No VGM|No", "hold", [None, "No VGM", None]),
        ("Hold|1|2|3", "hold", [None] * 3),
        ("O/B Actual Visit|GEN_TRUCK|RAIL|CAG612W", "leaves_by", ["truck", "train", None]),
        ("O/B Actual Visit|GEN_TRUCK|GEN_VESSEL|CAG612W", "vessel", [None, None, "CAG612W"]),
        ("Outbound mode|Vessel|Truck|Barge", "leaves_by", [None, "truck", "barge"]),
        ("Inbound mode|Vessel|Truck|Barge", "leaves_by", [None] * 3),
        ("Position|Y-T1-C13.62.02.2|V-CAG612-020482|", "position", [("Y-T1-C13.62.02.2",), None, None]),
        ("Where|A2-22-05-1|A2-22-05-2|", "position", [("A2-22-05-1",), ("A2-22-05-2",), None]),
        ("Yard loc|A222051||", "position", [("A222051",), None, None]),
        ("Tier,Row,Bay,Block|1,05,22,A|,,,|,,,", "position", [("A", "22", "05", "1"), None, None]),
        ("Position|0220482|0220484|0140206", "position", [None] * 3),
        ("Bay,Row,Tier|22,04,82|22,04,84|14,02,06", "position", [None] * 3),
    ],
)
def test_a_column_gives_its_meaning(beside, columns, field, expected):
    assert each(beside(columns), field) == expected


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ("Category|Export|Export|DMSTC", "'DMSTC' (first in row 4)"),
        ("T-State|Yard|Lost|Yard", "'Lost' (first in row 3)"),
        ("Category|AA|BB|AA", "--category-column 3"),
        ("Status|Loaded|Loaded|Loaded", "--state-column 3"),
    ],
)
def test_a_value_in_doubt_gets_a_warning(beside, columns, said):
    assert said in warned(beside(columns))


def test_a_role_can_be_named_or_switched_off(beside):
    assert each(beside("x|E|I|E", category_column="x"), "category") == ["export", "import", "export"]
    assert len(beside("Category|Export|Import|Export", category_column="none").containers) == 3
    assert each(beside("p,q|7,A|8,A|9,B", position_column="q,p"), "position")[0] == ("A", "7")


def test_a_visit_state_is_not_the_vessel(beside):
    found = beside("Outbound Carrier visit ID,Visit State|V1,1ACTIVE|V1,1ACTIVE|V2,1ACTIVE")
    assert (each(found, "vessel"), found.warnings) == (["V1", "V1", "V2"], [])


def test_only_a_row_to_be_loaded_needs_a_weight_and_a_time(read):
    lines = "Unit,Gross kg,Category,Time In", f"{A},,Import,", f"{B},9000,Export,2026-03-05 10:00"
    assert [(c.name, isnan(c.weight)) for c in read(*lines).visits] == [(B, False), (A, True)]
    with pytest.raises(YardError, match="row 2: the weight is missing"):
        read(*lines, all_rows="on")


def test_an_expected_container_without_a_time_comes_last(read):
    found = read("Unit,Gross kg,T-State,Time In", f"{A},8000,Inbound,", f"{B},9000,Yard,2026-03-05 10:00")
    assert [container.name for container in found.containers] == [B, A]
    assert "put last: row 2" in warned(found)


def test_a_log_gives_a_visit_for_each_stay(read):
    events = [(A, "Gate In", 9000), (B, "Discharge", 7000), (A, "Weigh", 9400), (A, "Yard Shift", ""), (A, "Load", 0)]
    events += [(C, "Gate Out", 5000), (A, "Gate In", 3000), (B, "Fumigate", "")]
    lines = [f"{name},{event},{kg},2026-03-05 0{hour}:00" for hour, (name, event, kg) in enumerate(events, 1)]
    found = read("Unit,Event,Gross kg,Time", *reversed(lines))
    assert [(c.name, c.weight, c.arrival.hour, c.state, c.departure) for c in found.visits] == [
        (A, 9400, 1, "departed", datetime(2026, 3, 5, 5)),
        (B, 7000, 2, YARD, None),
        (A, 3000, 7, YARD, None),
    ]
    assert "'Fumigate'" in warned(found)
    assert "Repeated" not in warned(found)


def test_a_log_without_times_keeps_a_second_visit(read):
    found = read("Unit,Gross kg,Move", f"{A},9000,IN", f"{A},9000,OUT", f"{A},9000,IN")
    assert each(found, "state") == ["departed", YARD]


def test_a_repeated_row_is_one_container_only_if_it_has_a_number(read):
    found = read("Unit,Gross kg", f"{A},9000", f"{B},9000", f"{A},9000")
    assert each(found, "name") == [A, B]
    assert "repeated exactly" in warned(found)
    assert len(read("Gross kg", "9000", "9000").containers) == 2


@pytest.mark.parametrize("none", ["0001-01-01 00:00:00", "0000-00-00", "1/1/0001 12:00:00 AM"])
def test_a_databases_date_for_none_is_no_time_out(read, none):
    rows = [f"{A},21000,2026-03-02 08:00,{none}", f"{B},9000,2026-03-02 09:00,{none}"]
    found = read("Container,Gross kg,Gate in,Time out", *rows, f"{C},15000,2026-03-02 10:00,2026-03-04 10:00")
    assert [box.name for box in found.containers] == [A, B]


@pytest.mark.parametrize("arrival", ["0001-01-01 00:00:00", "0026-03-02 09:00"])
def test_a_year_of_four_digits_gets_no_century(read, arrival):
    with pytest.raises(YardError, match="row 3: the arrival"):
        read(
            "Container,Gross kg,Gate in",
            f"{A},21000,2026-03-02 08:00",
            f"{B},9000,{arrival}",
            f"{C},1e4,2026-03-02 10:00",
        )
