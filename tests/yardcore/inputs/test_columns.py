from math import isnan
from pathlib import Path

import pytest

from yardcore import YardError
from yardcore.inputs.fields import read_list_options
from yardcore.inputs.lists.checks import check_digit
from yardcore.inputs.lists.table.reader import read_table

IDS = [(number := f"XMPU{n * 7919:06}") + check_digit(number) for n in range(1, 9)]
GROSS = [18320, 9100, 27040, 12480, 22760, 7300, 15900, 25020]
TARE = [3880, 2210, 3750, 2300, 3900, 2180, 3820, 3700]
NET = [gross - tare for gross, tare in zip(GROSS, TARE, strict=True)]
HOURS = [9, 3, 14, 1, 20, 7, 11, 5]
GATE = [f"2026-03-15 {hour:02}:10" for hour in HOURS]
LATER = [f"2026-03-18 {22 - hour:02}:40" for hour in HOURS]
SHIPS = ["NORTH CAPE", "BLUE BAY"] * 4
CALLS = ["2026-03-20 08:00", "2026-03-22 14:00"] * 4
ARRIVED = [(name, weight) for _, name, weight in sorted(zip(HOURS, IDS, GROSS, strict=True))]


def read(header, *columns, below="", alone=True, **typed):
    lines = [header, *(";".join(map(str, row)) for row in zip(*columns, strict=True)), below]
    return read_table(Path("list.csv"), "\n".join(lines).encode(), read_list_options(typed), alone=alone)


def listed(found):
    return [(container.name, container.weight) for container in found.containers]


def by_row(found, field):
    return [getattr(container, field) for container in sorted(found.containers, key=lambda c: c.row)]


TABLES = {
    "no header": ("", GATE, NET, IDS, GROSS, TARE),
    "unknown headings": ("a;b;c;d;e;f", range(8), IDS, TARE, GROSS, LATER, GATE),
    "a rating": ("Box;Gross;Weight;In", IDS, [30480, 32500] * 4, GROSS, GATE),
    "a payload limit": ("Box;x;y;z;In", IDS, [30480] * 8, [30480 - t for t in TARE], GROSS, GATE),
    "tare and net": ("Box;Container weight;Cargo weight;In", IDS, TARE, NET, GATE),
    "a VGM reference": ("Box;VGM;VGM No;In", IDS, GROSS, range(20001, 20900, 120), GATE),
    "a nameless gross weight": ("Box;Cargo weight;Data7;In", IDS, NET, GROSS, GATE),
    "a VGM flag": ("Box;VGM;Weight;In", IDS, [1, 0] * 4, GROSS, GATE),
    "VGM with gaps": ("Box;Gross;VGM;In", IDS, [GROSS[0], GROSS[1], *[9000] * 6], ["", 0, *GROSS[2:]], GATE),
    "a vessel's time": ("Box;kg;Ship;Arrival;x", IDS, GROSS, SHIPS, CALLS, GATE),
    "a rival id": ("ID;Booking;Marks;kg;In", range(8), [f"MAEU99{n}1234" for n in range(8)], IDS, GROSS, GATE),
    "a row index": ("index;Box;Load;In", range(8), IDS, GROSS, GATE),
    "two header rows": ("Box;Weight (kg);;;Gate in\n;Tare;Net;Gross;", IDS, TARE, NET, GROSS, GATE),
    "a preamble": ("Vessel:;BLUE BAY;Date:;2026-03-01\nCount;8\n\nx;y;z", IDS, GROSS, GATE),
    "a split number": ("Prefix;Number;kg;In", [n[:4] for n in IDS], [n[4:] for n in IDS], GROSS, GATE),
    "dates and clocks": (
        "Box;kg;Out date;Out time;In date;In time",
        IDS,
        GROSS,
        *([t[part] for t in times] for times in (LATER, GATE) for part in (slice(10), slice(11, None))),
    ),
    **{
        header: (header, IDS, [g + 40 for g in GROSS[::-1]], GROSS, [t.replace("-18", "-11") for t in LATER], GATE)
        for header in (
            "Unit Nbr;Cargo Wt;Weight (kg);Last Move;Time In",
            "Containernummer;Nettogewicht;Bruttogewicht;Buchungsdatum;Eingangszeit",
            "Konteyner No;Net Ağırlık;BRÜT AĞIRLIK;Rezervasyon Tarihi;GİRİŞ TARİHİ",
            "Номер контейнера;Вес груза;Вес брутто;Дата букинга;Дата прибытия",
            "컨테이너번호;화물중량;총중량;예약일시;반입일시",
            "コンテナ番号;貨物重量;総重量;予約日時;搬入日時",
            "箱号;货重;毛重(公斤);订舱时间;进场时间",
        )
    },
}


@pytest.mark.parametrize("table", TABLES)
def test_the_gross_weight_and_the_arrival_are_told_from_their_rivals(table):
    assert listed(read(*TABLES[table])) == ARRIVED


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (("Box;a;b", IDS, GROSS, GROSS[::-1]), "--weight-column"),
        (("Box;kg;a;b", IDS, GROSS, GATE, GATE[::-1]), "--time-column"),
        (("a;b;kg", IDS, IDS[::-1], GROSS), "--id-column"),
        (("Box;Gross", IDS, [30480, 32500] * 4), "those of ratings.*--weight-column"),
        (("Box;Payload;Tare", IDS, [30480 - tare for tare in TARE], TARE), "a limit.*--weight-column"),
        (("Box;kg;ETA;x", IDS, GROSS, GATE, LATER), "--time-column"),
        (("id;name;class", range(8), "abcdefgh", [2, 1] * 4), "no container list"),
        (("name;weight (kg)", "abcdefgh", range(60, 84, 3)), "no container list"),
    ],
)
def test_a_doubt_is_a_question_that_names_the_flag(table, cause):
    with pytest.raises(YardError, match=cause):
        read(*table)


def test_a_flag_settles_a_doubt_or_turns_a_role_off():
    found = read("Box;a;b;Vessel", IDS, GROSS, GROSS[::-1], SHIPS, weight_column="2", vessel_column="none")
    assert (by_row(found, "weight"), set(by_row(found, "vessel"))) == (GROSS, {None})
    assert [(c.role, c.reason) for c in found.columns][1] == ("weight", "--weight-column names it")


def test_totals_without_a_label_are_left_out_and_named():
    names, weights = (
        [*IDS[:4], "", *IDS[4:], "", ""],
        [*GROSS[:4], sum(GROSS[:4]), *GROSS[4:], sum(GROSS[4:]), sum(GROSS)],
    )
    found = read("Box;kg", names, weights)
    assert by_row(found, "weight") == GROSS
    assert found.warnings == [f"Left out row {row} (a total)." for row in (6, 11, 12)]
    assert by_row(read("kg", [*GROSS, sum(GROSS)]), "weight") == GROSS


def test_a_container_without_a_number_is_no_total():
    assert by_row(read("Box;kg", [*IDS[:7], ""], GROSS), "weight") == GROSS


def test_a_gate_log_tells_what_stayed_from_what_left():
    moves = ["IN", "IN", "OUT", "IN", "OUT", "IN", "IN", "IN"]
    found = read("Box;kg;Time;x", [*IDS[:4], IDS[0], *IDS[5:]], GROSS, sorted(GATE), moves)
    assert by_row(found, "name") == [IDS[0], IDS[1], IDS[3], *IDS[5:]]
    assert by_row(found, "state") == ["departed", *["in the yard"] * 5]


def test_a_ship_with_two_voyages_has_two_names():
    found = read("Box;kg;I/B Vessel;O/B Vessel;Voy", IDS, GROSS, ["X", "Y"] * 4, SHIPS, ["1E", "7W", "2E", "7W"] * 2)
    assert by_row(found, "vessel")[:3] == ["NORTH CAPE 1E", "BLUE BAY", "NORTH CAPE 2E"]


def test_length_vessel_and_port_are_told_without_headings():
    found = read("", IDS, GROSS, ["22G1", "45G1"] * 4, ["DEHAM"] * 8, ["NLRTM"] * 3 + ["SGSIN"] * 5, SHIPS, CALLS)
    assert found.containers[1][4:7] == (40, "BLUE BAY", "NLRTM")
    assert found.containers[1].vessel_time.day == 22


def test_special_cargo_is_gathered_from_all_its_columns():
    def marks(place, mark, rest=""):
        return [mark if n == place else rest for n in range(8)]

    columns = marks(0, "45R1", "45G1"), marks(1, 0), marks(2, "3"), marks(3, 25, 0), marks(4, "Y", "N")
    found = read("Box;kg;ISO;Temp;IMO class;Overheight;Reefer", IDS, GROSS, *columns)
    assert by_row(found, "cargo") == ["reefer", "reefer", "dangerous", "out-of-gauge", "reefer", *["standard"] * 3]


def test_a_plausible_column_that_is_not_used_is_warned_of():
    assert "--vessel-column 3" in read("Box;kg;x", IDS, GROSS, SHIPS).warnings[0]


def test_one_of_several_files_needs_no_weights():
    found = read("Box;Gate in", IDS, GATE, alone=False)
    assert by_row(found, "name") == IDS and all(map(isnan, by_row(found, "weight")))


def test_a_rare_mark_in_a_long_list_is_not_missed():
    found = read("kg;IMO", GROSS * 250, ["3" if n == 77 else "" for n in range(2000)])
    assert by_row(found, "cargo").index("dangerous") == 77
