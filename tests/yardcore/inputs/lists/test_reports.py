"""Lists as people print, sum up and split them, and tables that only look like lists."""

from datetime import datetime

import openpyxl
import pytest

from yardcore.base.errors import YardError
from yardcore.inputs.lists.times import read_times
from yardcore.inputs.manifest import read_typed_list

A, B, C, D = "XMPU0018619", "XMPU6531594", "CSQU3054383", "ABCU1234560"
EARLY, LATE = "2026-03-15 08:00", "2026-03-16 07:00"


@pytest.fixture
def read(tmp_path):
    def read(*files):
        for number, content in enumerate(files):
            (tmp_path / f"{number}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_typed_list({"manifest": str(tmp_path)})

    return read


def boxes(found):
    return [(container.name, container.weight) for container in found.containers]


def warned(found):
    return " ".join(found.warnings)


def test_clocks_shuffled_round_the_day_are_asked_about():
    with pytest.raises(YardError, match="--dates same-day"):
        read_times(["21:50", "03:00", "14:30", "00:10", "18:00", "09:40", "06:20", "12:00"], range(8))


def test_clocks_in_order_round_the_day_stand():
    assert read_times(["00:10", "05:00", "09:40", "14:30", "18:00", "22:50"], range(6)).order == [*range(6)]


@pytest.mark.parametrize("codes", ["RE DI RM", "RE DM RE", "I O I"])
def test_gate_codes_under_any_heading_are_moves(read, codes):
    one, two, three = codes.split()
    found = read(f"Unit,Weight,Type\n{A},9000,{one}\n{B},12000,{two}\n{C},8000,{three}")
    assert boxes(found) == [(A, 9000), (C, 8000)]
    assert {container.cargo for container in found.containers} == {None}


def test_a_reefer_beside_a_dry_box_is_no_move(read):
    found = read(f"Unit,Weight,Type\n{A},9000,RE\n{B},12000,DC")
    assert (len(found.containers), found.warnings) == (2, [])


@pytest.mark.parametrize("column", ["Kind,LANE-IN,LANE-OUT,LANE-IN", "Type,I,O,X", "Tran type,XA,XB,XA"])
def test_what_may_be_directions_gets_a_warning(read, column):
    rows = zip(["Unit,Weight", f"{A},9000", f"{B},12000", f"{C},8000"], column.split(","), strict=True)
    assert "--direction-column 3" in warned(read("\n".join(map(",".join, rows))))


@pytest.mark.parametrize(
    "table",
    [
        "Employee,Gross,Net\nE1,5200,3900\nE2,7400,5100",
        "ID,Gross,Net\n17,5200,4900\n31,17400,9100",
        "Description,Unit,Gross\nBolts,pcs,5200\nNuts,pcs,7400\nPins,pcs,9100\nRods,pcs,3100",
        "Tracking No,Weight\n1Z44,12.5\n1Z97,3.2",
        "Cow ID,Live weight\n17,450\n31,520",
    ],
)
def test_another_trades_table_is_refused(read, table):
    with pytest.raises(YardError, match=r"no container list.*--weight-column"):
        read(table)


@pytest.mark.parametrize("table", ["12\n7", "index\n12\n7", "name,weight\nA,12\nB,7", "weight,vessel,x\n12,A,p\n7,B,q"])
def test_a_bare_list_is_read(read, table):
    assert [weight for _, weight in boxes(read(table))] == [12, 7]


def test_heavy_things_without_numbers_get_a_warning(read):
    assert "Only the weights" in warned(read("Lot,Weight\nx,12000\ny,7000"))


@pytest.mark.parametrize("odd", ["一".encode("gbk"), "컨".encode("cp949"), b"\x81"])
def test_odd_bytes_in_a_container_number_get_a_warning(read, odd):
    assert "--encoding" in warned(read(f"Unit,kg\n{A},9000\n{B},8000\n{C}".encode() + odd + b",7000"))


@pytest.mark.parametrize(
    "table",
    [
        f"Unit,Weight (100 kg),In\n{B},125,{LATE}\n{A},90,{EARLY}",
        f"Unit,Weight x1000,In\n{B},12.5,{LATE}\n{A},9,{EARLY}",
        f"Unit,Weight\n{A},9000\n{B},12.5",
        f"Unit;Weight;In\n;-;-;\n{B};12500;{LATE}\n{A};9000;{EARLY}",
        f"Unit,Weight,\n,Gross,Tare\n,kg,kg\n{A},9000,2200\n{B},12500,2300",
        f"Unit,kg,Year,Month,Day,Hour\n{B},12500,2026,3,1,7\n{A},9000,2026,2,28,8",
        f"Unit,kg,Date,Hour,Minute\n{B},12500,2026-03-15,8,10\n{A},9000,2026-03-15,8,5",
        f"Unit Weight Arrival\n{B} 12500 {LATE}\n{A} 9000 {EARLY}",
        "UNIT NO      VESSEL    OUT  GROSS KG  GATE IN\n"
        f"{B}  MSC ALBA         12,500  16 Mar 2026 07:00\n{A}  BORA              9,000  15 Mar 2026 08:00",
        f"UNIT        GROSS IN\n----------- ----- ----------------\n{B} 12500 {LATE}\n{A}  9000 {EARLY}",
        f"UNH+1+COPRAR:D:95B:UN'BGM+45+1+9'EQD+CN+{A}'MEA+AAE+AAL+KGM:7000'MEA+AAE+T+KGM:2000'"
        f"EQD+CN+{B}'MEA+AAE+AAL+KGM:7000'MEA+AAE+T+KGM:2000'MEA+AAE+G+KGM:12500'UNT+10+1'",
        f"UNH+1+CODECO:D:95B:UN'BGM+34+1+9'EQD+CN+{B}'MEA+AAE+G+KGM:12500'TDT+1++3'DTM+ACT:202603160700:203'"
        f"EQD+CN+{A}'MEA+AAE+G+KGM:9000'TDT+1++3'DTM+ACT:202603150800:203'UNT+11+1'",
    ],
    ids=range(12),
)
def test_each_form_gives_the_same_list(read, table):
    assert boxes(read(table)) == [(A, 9000), (B, 12500)]


def test_tonnes_among_kilograms_get_a_warning(read):
    assert "in t in row 3" in warned(read(f"Unit,Weight\n{A},9000\n{B},12.5\n{C},7000"))


def test_a_hash_means_pounds(read):
    found = read(f"Unit,Weight\n{A},48369#")
    assert (boxes(found), found.unit) == ([(A, 48369)], "lb")


def test_an_average_without_a_label_is_left_out(read):
    assert len(read(f"Unit,Weight\n{A},9000\n{B},12000\n{C},7000\n,9333").containers) == 3


def test_a_merged_cell_holds_for_all_its_rows(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Vessel", "Unit", "kg", "Gate in"])
    for ship, name, hour in [("ALBA", A, 9), (None, B, 7), ("BORA", C, 8)]:
        book.active.append([ship, name, 1000 * hour, datetime(2026, 3, 15, hour)])
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "list.xlsx")
    assert [(c.name, c.vessel) for c in read().containers] == [(B, "ALBA"), (C, "BORA"), (A, "ALBA")]


def test_a_vessel_named_once_does_not_claim_the_gate_times(read):
    rows = zip(["ALBA", "", "BORA", ""], [A, B, C, D], [4, 3, 2, 1], strict=True)
    found = read("Vessel,Unit,kg,Gate in\n" + "\n".join(f"{s},{n},9000,2026-03-15 0{h}:00" for s, n, h in rows))
    assert [container.name for container in found.containers] == [D, C, B, A]


@pytest.mark.parametrize(
    "outs",
    [
        f"Unit,Time,Move\n{A},{LATE},OUT\n{B},2026-03-14 07:00,OUT",
        f"UNH+1+CODECO:D:95B:UN'BGM+36+1+9'EQD+CN+{A}'DTM+7:202603160700:203'UNT+5+1'",
    ],
)
def test_a_later_move_out_in_another_file_ends_a_stay(read, outs):
    assert boxes(read(f"Unit,kg,In\n{A},9000,{EARLY}\n{B},8000,{EARLY}", outs)) == [(B, 8000)]


def test_a_gross_weight_counts_over_another_files_net(read):
    assert boxes(read(f"Unit,Gross\n{A},9000", f"Unit,Net\n{A},7000")) == [(A, 9000)]
