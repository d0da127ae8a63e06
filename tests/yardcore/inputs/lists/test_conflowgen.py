import re
from datetime import datetime

import pytest

from yardcore import YardError
from yardcore.base.disk import check_writable
from yardcore.inputs.manifest import read_typed_list

VEHICLE = "id,vehicle_name,realized_arrival\n"
TABLES = {
    "containers": "id,weight,length,storage_requirement,delivered_by,picked_up_by_initial,picked_up_by,"
    "delivered_by_vehicle,delivered_by_truck,picked_up_by_vehicle,destination_sequence_id,destination_name\n"
    "1,14,40,reefer,feeder,train,deep_sea_vessel,1,,3,2,Far\n"
    "2,6,20,standard,feeder,feeder,truck,1,,,,\n"
    "3,4,-1,empty,truck,feeder,feeder,,1.0,2.0,1.0,Near\n",
    "feeders": VEHICLE + "1,1,2026-03-02 06:00:00\n2,1,2026-03-09 06:00:00\n",
    "deep_sea_vessels": VEHICLE + "3,1,2026-03-07 14:00:00\n",
    "trucks": "id,realized_container_pickup_time,realized_container_delivery_time\n1,,2026-03-01 10:30:00.5\n",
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
    assert source.containers == [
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
    assert len(read_typed_list({"manifest": str(folder / "containers.csv")}).containers) == 3


def test_an_export_that_a_spreadsheet_saved_again_is_the_same(folder):
    before = read_typed_list({"manifest": str(folder)}).containers
    for name, text in TABLES.items():
        saved = re.sub(r"2026-03-(..)", r"\1.03.2026", text.replace(",", ";").replace(".0", ",0"))
        (folder / f"{name}.csv").write_text(saved)
    assert read_typed_list({"manifest": str(folder)}).containers == before
