import json
import os
from pathlib import Path

import pytest

STORED = Path(__file__).parent.parent / "stored"
HEADER = "Container,Block,Bay,Row,Tier,Length,Gross kg,Vessel,ETA,POD"
TERN, HERON = "TERN,2026-05-09 14:00,DEHAM", "GREY HERON,2026-05-13 20:00,SEGOT"
ROWS = [
    f"YCAU0000011,A,1,1,1,40,21000,{TERN}",
    f"YCAU0000027,A,1,2,1,40,9000,{TERN}",
    f"YCAU0000032,A,1,3,1,40,27000,{TERN}",
    f"YCAU0000048,A,3,1,1,40,15000,{HERON}",
    f"YCAU0000053,A,3,1,2,40,15500,{HERON}",
    f"YCAU0000069,A,5,1,1,20,7000,{HERON}",
    f"YCAU0000074,A,6,1,1,20,7500,{HERON}",
]
PLACE = "yard place yard.csv --block 8x3x4"
ONE = "--container NEWU0000010 --length 40 --weight 21.5t --vessel tern --port ham"


@pytest.fixture(autouse=True)
def yard(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save("yard.csv", HEADER, *ROWS)


def save(name, *lines):
    Path(name).write_text("\n".join(lines) + "\n")


def lines_of(name):
    return Path(name).read_text().splitlines()


def test_a_container_goes_on_its_own_kind_and_has_a_second_choice(cli):
    (advice,) = cli.json(f"{PLACE} {ONE}")["advice"]
    assert (advice["block"], advice["to"], advice["tier"], advice["position"]) == ("A", [1, 1], 2, "A-1-1-2")
    assert "TERN" in advice["why"]
    assert advice["otherwise"]["to"][0] != 1


def test_the_json_keeps_all_that_version_1_had(cli):
    save(
        "gate.csv",
        "Container,Length,Gross kg,Vessel,POD",
        "NEWU0000010,40,21500,TERN,DEHAM",
        "YCAU0000011,40,9000,TERN,",
    )
    stored, made = json.loads((STORED / "yard-advice-1.json").read_text()), cli.json(f"{PLACE} gate.csv")
    assert stored.keys() <= made.keys()
    for old, new in zip(stored["advice"], made["advice"], strict=True):
        assert {key: type(value) for key, value in old.items()}.items() <= {k: type(v) for k, v in new.items()}.items()


def test_later_arrivals_see_the_earlier_ones(cli):
    save("gate.csv", "Box no;Size;VGM (t);Ship;POD", *(f"NEWU00000{n}0;42G1;21,5;Tern;DEHAM" for n in (1, 2)))
    first, second = cli.json(f"{PLACE} gate.csv --out next.csv")["advice"]
    assert (first["position"], second["position"]) == ("A-1-1-2", "A-1-1-3")
    assert lines_of("next.csv") == [HEADER, *ROWS, *(f"NEWU00000{n}0,A,1,1,{n + 1},40,21500,{TERN}" for n in (1, 2))]


def test_each_container_without_a_place_is_named_with_the_cause(cli):
    rows = ["ycau 000001-1,42G1,9000,TERN", "NEWU0000010,45R1,9000,TERN", "NEWU0000020,42G1,,TERN"]
    rows += ["NEWU0000030,42G1,9000,", "NEWU0000040,32G1,9000,TERN", "NEWU0000050,42G1,9000,TERN"]
    save("gate.csv", "Container,Type,Gross kg,Vessel", *rows)
    advice = cli.json(f"{PLACE} gate.csv")["advice"]
    assert [one["to"] is None for one in advice] == [True] * 5 + [False]
    for one, cause in zip(advice, ("by row 2", "--reefer-slots", "no weight", "no vessel", "30 ft"), strict=False):
        assert cause in one["why"]


def test_a_reefer_goes_to_its_slots(cli):
    assert cli.json(f"{PLACE} {ONE} --cargo reefer --reefer-slots 7-8")["advice"][0]["to"][0] == 7


def test_a_bay_with_errors_is_never_offered(cli):
    save("yard.csv", HEADER, *ROWS, f"YCAU0000080,A,1,2,3,40,9000,{TERN}")
    (advice,) = cli.json(f"{PLACE} {ONE}")["advice"]
    assert {advice["to"][0], advice["otherwise"]["to"][0]} == {3, 7}
    assert "YCAU0000080" in cli.err


def test_a_full_yard_says_so(cli):
    assert "No bay of 45 ft has room" in cli.text(f"yard place yard.csv --block 6x3x4 {ONE} --length 45")


def test_a_new_vessel_is_said_to_be_last_and_can_be_placed_again(cli):
    cli.text(f"{PLACE} {ONE} --vessel Skua --out next.csv")
    assert "assumed to call last" in cli.err
    (advice,) = cli.json(f"yard place next.csv --block 8x3x4 {ONE} --vessel skua --container NEWU0000020")["advice"]
    assert "Skua that load with it" in advice["why"]


@pytest.mark.parametrize("numbers", [["NEWU0000010", "NEWU0000020", "YCAU0000011"], [""] * 3])
def test_what_has_come_is_struck_off_the_bookings(cli, numbers):
    save("booked.csv", "Container,Length,Gross kg,Vessel,POD", *(f"{n},40,21000,TERN,DEHAM" for n in numbers))
    save("yard.csv", HEADER, ROWS[0], *ROWS[3:])
    cli.text(f"{PLACE} {ONE} --bookings booked.csv")
    assert "Of 3 bookings, 1 " in cli.err


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_the_next_file_has_the_users_own_forms(cli, encoding):
    head = ["Bestand für heute", "", "Container;Block;Bay;Row;Tier;Size;VGM (t);Vessel;ETA;POD;Remark"]
    rows = [
        'YCAU0000011;A;01;01;1;45G1;21,00;TERN;19.05.2026 14:00;DEHAM;"=1+1"',
        "YCAU0000027;A;01;02;1;45G1;9,25;TERN;19.05.2026 14:00;DEHAM; Tür ",
        "YCAU0000069;A;03;01;1;22G1;7,10;TERN;19.05.2026 14:00;DEHAM;",
        "YCAU0000074;A;04;01;1;22G1;7,10;TERN;19.05.2026 14:00;DEHAM;",
    ]
    before = "\r\n".join([*head, *rows, ""])
    Path("yard.csv").write_bytes(before.encode(encoding))
    save(
        "gate.csv", "Container,Type,Weight,Vessel,ETA,POD,remark", "NEWU0000010,42G1,21500,SKUA,06/07/2026 08:00,X,=A1"
    )
    bay, stack = cli.json(f"{PLACE} gate.csv --out next.csv")["advice"][0]["to"]
    after = Path("next.csv").read_bytes().decode(encoding)
    assert after.startswith(before)
    cells = after.removeprefix(before).split(";")
    assert cells[:4] == ["NEWU0000010", "A", f"{bay:02}", f"{stack:02}"]
    assert cells[5:] == ["42G1", "21,50", "SKUA", "06.07.2026 08:00", "X", "'=A1\r\n"]


def test_an_expected_row_gets_its_position_and_state_in_place(cli):
    rows = [f"{row},Yard" for row in ROWS]
    save("yard.csv", f"{HEADER},T-State", f'"NEWU0000010",,,,,40,21500,{TERN},Inbound', *rows)
    cli.text(f"{PLACE} --container NEWU0000010 --out next.csv")
    assert lines_of("next.csv")[1:] == [f'"NEWU0000010",A,1,1,2,40,21500,{TERN},Yard', *rows]


def test_another_voyage_of_a_ship_is_another_call(cli):
    save("yard.csv", f"{HEADER},Voyage", *(f"{row},1W" for row in ROWS))
    save("gate.csv", "Container,Length,Gross kg,Vessel,Voy,POD", "NEWU0000010,40,21500,TERN,2W,DEHAM")
    assert "for TERN 2W" in cli.text(f"{PLACE} gate.csv --out next.csv")
    assert lines_of("next.csv")[-1].endswith(",TERN,,DEHAM,2W")


def test_one_row_with_no_header_is_known_by_the_inventorys_names(cli):
    save("gate.csv", "NEWU0000010,42G1,21500,TERN,DEHAM")
    assert "40 ft, 21.5 t, for TERN to DEHAM" in cli.text(f"{PLACE} gate.csv")


def test_an_import_is_written_with_no_vessel(cli):
    assert "for a truck" in cli.text(f"{PLACE} --container NEWU0000010 --length 40 --import --out next.csv --weight 9t")
    assert lines_of("next.csv")[-1].endswith(",40,9000,,,")


def test_one_row_is_read_in_the_inventorys_pounds(cli):
    save("yard.csv", HEADER.replace("kg", "lb"), *ROWS)
    save("gate.csv", "Container,Length,Weight,Vessel,POD", "NEWU0000010,40,22046,TERN,DEHAM")
    assert "10.0 t" in cli.text(f"{PLACE} gate.csv")


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_no_input_is_written_over(cli, link):
    link("yard.csv", "other.csv")
    assert "would destroy the input" in cli.error(f"{PLACE} {ONE} --out other.csv --force")
    assert lines_of("yard.csv") == [HEADER, *ROWS]


def test_a_file_that_would_be_misread_is_not_kept(cli, monkeypatch):
    monkeypatch.setattr("yardcore.inputs.inventory.new_rows.weight_like", lambda *_: "9000")
    assert "nothing was written" in cli.error(f"{PLACE} {ONE} --out next.csv --out advice.md")
    assert not Path("next.csv").exists()
    assert not Path("advice.md").exists()


def test_the_page_keeps_a_users_text_as_text(cli):
    assert "give that again" in cli.text(f"{PLACE} {ONE} --container <b>1 --out a.html --out next.csv")
    assert "&lt;b&gt;1 goes to A-1-1-2" in Path("a.html").read_text()


def test_the_page_charts_the_arrivals_by_ship(cli):
    cli.text(f"{PLACE} {ONE} --out a.html")
    chart = Path("a.html").read_text().partition("Arrivals by ship")[2].partition("</section>")[0]
    assert "TERN" in chart
    assert "GREY HERON" not in chart


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "--container"),
        (f"yard.csv {ONE}", "does not go with a list"),
        (f"{ONE} --weight 900t", "--weight"),
        (f"{ONE} --length long", "--length"),
        (f"{ONE} --import", "leaves by truck"),
        (f"{ONE} --eta soon", "--eta"),
        (f"{ONE} --out next.xlsx", "must end in"),
    ],
)
def test_bad_flags_are_named(cli, words, cause):
    assert cause in cli.error(f"{PLACE} {words}")


def test_a_typed_size_code_is_written_as_typed(cli):
    save("yard.csv", HEADER, *(row.replace(",40,", ",45G1,").replace(",20,", ",22G1,") for row in ROWS))
    text = cli.text(f"{PLACE} {ONE.replace('--length 40', '--length 42g1')} --out next.csv")
    assert ",42G1," in lines_of("next.csv")[-1] and "assumed" not in text


def test_a_vessel_that_is_a_word_of_a_known_one_is_pointed_out(cli):
    cli.text(f"{PLACE} {ONE.replace('tern', 'heron')} --out advice.md")
    assert "not taken for one vessel: 'heron' and 'GREY HERON'" in Path("advice.md").read_text()


def test_the_word_example_is_the_example_inventory(cli):
    assert cli.json("yard place example example-arrivals") == cli.json("yard place example-inventory example-arrivals")
