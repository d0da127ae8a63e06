import re
from datetime import datetime

import pytest
from openpyxl import Workbook

from yardcore import YardError
from yardcore.base.disk import check_writable
from yardcore.inputs.manifest import read_typed_list

VEHICLE = "id,vehicle_name,realized_arrival\n"
TABLES = {
    "containers": "id,weight,length,storage_requirement,delivered_by,picked_up_by_initial,picked_up_by,"
    "delivered_by_vehicle,delivered_by_truck,picked_up_by_vehicle,destination_sequence_id,destination_name,"
    "picked_up_by_truck\n"
    "1,14,40,reefer,feeder,train,deep_sea_vessel,1,,3,2,Far\n"
    "2,6,20,standard,feeder,feeder,truck,1,,,,,2.0\n"
    "3,4,-1,empty,truck,feeder,feeder,,1.0,2.0,1.0,Near\n",
    "feeders": VEHICLE + "1,1,2026-03-02 06:00:00\n2,1,2026-03-09 06:00:00\n",
    "deep_sea_vessels": VEHICLE + "3,1,2026-03-07 14:00:00\n",
    "trucks": "id,realized_container_pickup_time,realized_container_delivery_time\n1,,2026-03-01 10:30:00.5\n"
    "2,2026-03-04 09:15:00,\n",
    "barges": '""\n',
}


@pytest.fixture
def folder(tmp_path):
    for name, text in TABLES.items():
        (tmp_path / f"{name}.csv").write_text(text)
    return tmp_path


@pytest.mark.parametrize("name", ["", "containers.csv"])
def test_an_export_gives_the_containers_that_leave_by_vessel_as_they_were_delivered(folder, name):
    source = read_typed_list({"manifest": str(folder / name)})
    by_truck, by_feeder = datetime(2026, 3, 1, 10, 30, 0, 500_000), datetime(2026, 3, 2, 6)
    assert [container[:10] for container in source.containers] == [
        ("3", 4, 4, by_truck, None, "Feeder 2", "Near", "standard", datetime(2026, 3, 9, 6), 1),
        ("1", 14, 2, by_feeder, 40, "Deep-sea vessel 3", "Far", "reefer", datetime(2026, 3, 7, 14), 2),
    ]
    assert source.unit == "t"
    with pytest.raises(YardError, match="would destroy the input"):
        check_writable(folder / "trucks.csv", force=True)


def test_a_missing_table_is_named(folder):
    (folder / "trucks.csv").unlink()
    with pytest.raises(YardError, match=r"row 4: it needs trucks\.csv"):
        read_typed_list({"manifest": str(folder)})
    assert len(read_typed_list({"manifest": str(folder), "skip_bad": "on"}).containers) == 1


def test_the_table_of_containers_alone_is_a_table(folder):
    for name in TABLES.keys() - {"containers"}:
        (folder / f"{name}.csv").unlink()
    assert len(read_typed_list({"manifest": str(folder / "containers.csv")}).visits) == 3


def test_an_export_that_a_spreadsheet_saved_again_is_the_same(folder):
    before = read_typed_list({"manifest": str(folder)}).containers
    for name, text in TABLES.items():
        saved = re.sub(r"2026-03-(..)", r"\1.03.2026", text.replace(",", ";").replace(".0", ",0"))
        (folder / f"{name}.csv").write_text(saved)
    assert read_typed_list({"manifest": str(folder)}).containers == before


def with_rows(folder, *rows):
    (folder / "containers.csv").write_text(TABLES["containers"] + "\n".join(rows))
    return read_typed_list({"manifest": str(folder)})


def test_every_row_is_a_visit_with_the_way_it_leaves(folder):
    (folder / "trains.csv").write_text(VEHICLE + "7,1,2026-03-05 17:00:00\n")
    source = with_rows(folder, "4,9,20,standard,feeder,train,train,1,,7", "5,9,20,standard,train,truck,truck,7,,,,,2")
    pickup = datetime(2026, 3, 4, 9, 15)
    assert [(c.name, c.category, c.leaves_by, c.vessel, c.vessel_time, c.departure) for c in source.visits] == [
        ("3", "export", None, "Feeder 2", datetime(2026, 3, 9, 6), None),
        ("1", "transhipment", None, "Deep-sea vessel 3", datetime(2026, 3, 7, 14), None),
        ("2", "import", "truck", None, None, pickup),
        ("4", "import", "train", "Train 7", datetime(2026, 3, 5, 17), None),
        ("5", "storage", "truck", None, None, pickup),
    ]
    assert [container.name for container in source.containers] == ["3", "1"]


@pytest.mark.parametrize(
    ("row", "visits", "warning"),
    [
        ("4,9,20,standard,feeder,train,train,1,,7", 4, "it needs trains.csv"),
        ("4,9,20,standard,feeder,truck,truck,99,,,,,2", 4, "feeders.csv has no date for the id '99'"),
        ("4,heavy,20,standard,feeder,truck,truck,1,,,,,2", 3, "row 5: the weight 'heavy'"),
    ],
)
def test_a_fault_among_the_imports_is_only_a_warning(folder, row, visits, warning):
    source = with_rows(folder, row)
    assert ([container.name for container in source.containers], len(source.visits)) == (["3", "1"], visits)
    assert warning in " ".join(source.warnings)


def test_an_unreadable_time_of_pick_up_is_only_a_warning(folder):
    (folder / "trucks.csv").write_text(TABLES["trucks"].replace("2026-03-04 09:15:00", "soon"))
    source = read_typed_list({"manifest": str(folder)})
    assert [container.departure for container in source.visits] == [None, None, None]
    assert "'soon'" in " ".join(source.warnings)


def as_cell(text):
    if ":" in text:
        return datetime.fromisoformat(text)
    return float(text) if re.fullmatch(r"[-\d.]+", text) else text.strip('"') or None


@pytest.mark.parametrize("name", ["", "containers.xlsx"])
def test_an_export_as_workbooks_is_the_same(folder, name):
    before = read_typed_list({"manifest": str(folder)}).visits
    for table, text in TABLES.items():
        book = Workbook()
        for line in text.splitlines():
            book.active.append([as_cell(cell) for cell in line.split(",")])
        book.save(folder / f"{table}.xlsx")
        (folder / f"{table}.csv").unlink()
    assert read_typed_list({"manifest": str(folder / name)}).visits == before


@pytest.mark.parametrize("is_empty", [False, True])
def test_a_folder_without_its_containers_says_so(folder, is_empty):
    (folder / "containers.csv").unlink()
    if is_empty:
        (folder / "containers.csv").touch()
    with pytest.raises(YardError, match=r"ConFlowGen export, but no containers\.csv"):
        read_typed_list({"manifest": str(folder)})


def test_a_list_that_is_only_named_like_a_vehicles_table_is_read(tmp_path):
    (tmp_path / "trucks.csv").write_text("Container,Gross kg\nA,21000\nB,9000\n")
    assert len(read_typed_list({"manifest": str(tmp_path)}).containers) == 2


def test_a_trucks_time_keeps_its_microseconds(folder):
    (folder / "trucks.csv").write_text(TABLES["trucks"].replace("00.5", "00.241763"))
    assert read_typed_list({"manifest": str(folder)}).containers[0].arrival.microsecond == 241_763
