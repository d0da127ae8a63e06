from datetime import datetime

import pytest

from yardcore import YardError
from yardcore.inputs.block_request import BlockRequest
from yardcore.inputs.inventory_request import read_inventory_request
from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.standing import situation_at_start

HEADER = "Container,Yard position,Length,Gross kg,Vessel,ETA"
TERN = "9000,TERN,2026-05-09 14:00"
SOUND = [f"S{row}{tier},A-02-0{row}-{tier},40,{TERN}" for row in (1, 2, 3) for tier in (1, 2)]
SOUND += [f"T{bay}{row},A-0{bay}-0{row}-1,20,{TERN}" for bay in (5, 7, 9) for row in (1, 2)]


@pytest.fixture
def file_of(tmp_path):
    def write(rows, header=HEADER, name="yard.csv"):
        (tmp_path / name).write_text("\n".join([header, *rows]))
        return str(tmp_path / name)

    return write


@pytest.fixture
def read(file_of):
    def inventory(rows, header=HEADER, **typed):
        found = read_inventory_request({"manifest": file_of(rows, header), **typed})
        situation_at_start(found.traffic, found.site)  # whatever is read must be fit to start from
        return found

    return inventory


def places(inventory):
    return {booking.name: booking.position for booking in inventory.traffic.bookings}


@pytest.mark.parametrize(
    ("row", "kind", "name", "doubtful"),
    [
        ("X,A-05-01-3,20", "floating", "X", {3}),
        ("X,A-05-01-1,20", "doubled", "X", {3}),
        ("T51,A-07-01-2,20", "doubled", "T51", {3, 4}),
        ("X,A-03-01-1,20", "overlapping", "X", {1}),
        ("X,A-03-04-1,20", "overlapping", "X", {1}),
        ("X,,20", "no position", "X", set()),
        ("X,A-05-??-1,20", "bad position", "X", set()),
    ],
)
def test_a_fault_is_named_with_its_row_and_puts_its_bay_in_doubt(read, row, kind, name, doubtful):
    inventory = read([*SOUND, f"{row},{TERN}"], position="even")  # so few bays could hide an overlap
    assert [problem[:3] for problem in inventory.problems] == [(kind, name, 14)]
    assert inventory.doubtful_bays == {("A", bay) for bay in doubtful}
    assert places(inventory)["T91"] == ("A", 5, 1)


def test_a_bare_name_is_a_heap(read):
    inventory = read([*SOUND, f"X,Y-TERM-HEAP1,20,{TERN}"])
    assert [(entry.name, entry.reason) for entry in inventory.traffic.set_aside] == [("X", "in a heap")]


def test_numberings_that_fit_equally_are_asked_about_and_the_answer_is_taken(read):
    rows = [f"X,A-04-01-1,40,{TERN}", f"Y,A-08-01-1,20,{TERN}"]
    with pytest.raises(YardError, match=r"Choose one: .*position.*(lower.*upper|upper.*lower)"):
        read(rows)
    assert places(read(rows, position="{block}-{bay}-{row}-{tier},lower"))["X"] == ("A", 4, 1)
    assert places(read(rows, position="upper"))["X"] == ("A", 3, 1)


@pytest.mark.parametrize(("bays", "numbering"), [((2, 6, 10), "even"), ((1, 3, 5), "lower"), ((1, 2, 3), "whole")])
def test_a_yard_of_only_long_containers_says_which_numbering_is_assumed(read, bays, numbering):
    inventory = read([f"X{bay},A-{bay:02}-01-1,40,{TERN}" for bay in bays])
    assert [place[1] for place in places(inventory).values()] == [1, 3, 5]
    assert any(f"{numbering} is assumed" in line for line in inventory.understood)


def test_a_given_pattern_settles_the_order_of_the_parts(read):
    inventory = read([f"X,1/C/04/N,20,{TERN}"], position="{tier}/{row}/{bay}/{block},lower")
    assert places(inventory) == {"X": ("N", 4, 3)}
    assert inventory.site.blocks[0].position((11, 2), 3, 20) == "3/B/11/N"


def test_labels_in_a_position_are_no_parts(read):
    rows = [f"X{b}{r}{t},A-B0{b}-R0{r}-T{t},20,{TERN}" for b in (1, 2) for r in (1, 2) for t in (1, 2)]
    assert read(rows).site.blocks[0].position((7, 3), 2, 20) == "A-B07-R03-T2"


def test_a_pattern_without_a_tier_is_refused(read):
    with pytest.raises(YardError, match="once each"):
        read(SOUND, position="{block}-{bay}-{row}")


def test_sizes_come_from_the_file_unless_given_and_a_container_outside_is_named(read):
    assert [str(plan.ground) for plan in read(SOUND).site.blocks] == ["5x3x2"]
    assert [str(plan.ground) for plan in read(SOUND, block="9x6x5,B:8x4x4").site.blocks] == ["9x6x5", "8x4x4"]
    with pytest.raises(YardError, match=r"'T91' at 'A-09-01-1' \(row 12\)"):
        read(SOUND, block="4x6x5")


def test_each_status_has_its_part_in_the_yard(read):
    rows = [
        f"E,A-01-01-1,20,{TERN},Export,Yard,,2026-05-07 10:00",
        f"H,A-01-01-2,20,{TERN},Export,Yard,Customs,",
        "I,A-01-01-3,20,,GULL,2026-05-01 08:00,Import,Yard,,",
        f"D,A-01-01-1,20,{TERN},Export,Departed,,2026-05-01 10:00",
        f"C,,20,{TERN},Export,Inbound,,",
    ]
    inventory = read(rows, f"{HEADER},Category,T-State,Hold,Time in")
    found = [(booking.name, booking.vessel, bool(booking.position)) for booking in inventory.traffic.bookings]
    assert found == [("E", "TERN", True), ("H", None, True), ("I", None, True), ("C", "TERN", False)]
    assert (inventory.problems, inventory.traffic.start) == ((), datetime(2026, 5, 7, 10))


def test_ships_with_no_time_come_last_and_their_order_is_said(read):
    inventory = read([*SOUND, "X,A-05-01-2,20,9000,WREN,", "Y,A-07-01-2,20,9000,AUK,"], now="2026-05-08 22:00")
    assert [call.vessel for call in inventory.traffic.calls] == ["TERN", "AUK", "WREN"]
    assert any("in the order of their names: 'AUK' at 2026-05-10 14:00" in line for line in inventory.warnings)
    assert inventory.traffic.start == datetime(2026, 5, 8, 22)


def test_a_gate_message_may_give_a_position(tmp_path):
    units = "".join(f"EQD+CN+BOX{t}+22G1'LOC+147+A-01-02-{t}'MEA+AAE+G+KGM:9000'" for t in (2, 1))
    (path := tmp_path / "in.edi").write_text(f"UNH+1+CODECO:D:95B:UN'BGM+34+1+9'TDT+20+1N+1'{units}UNT+10+1'")
    inventory = read_inventory_request({"manifest": str(path)})
    assert list(places(inventory).items()) == [("BOX1", ("A", 1, 2)), ("BOX2", ("A", 1, 2))]


def test_a_run_from_an_inventory_loads_its_ships(file_of):
    assert YardRequest.read({"start": file_of(SOUND)}).run("segregate").totals.loaded == len(SOUND)


def test_further_traffic_shares_its_containers_and_calls_with_the_inventory(file_of):
    rows = ["S11,40,9,TERN,2026-05-09 16:00,2026-05-07 10:00", "N,40,30,TERN,2026-05-09 16:00,2026-05-09 10:00"]
    further = file_of(rows, "Container,Length,Gross t,Vessel,ETA,Time in", "list.csv")
    request = YardRequest.read({"start": file_of(SOUND), "manifest": further, "block": "12x4x4"})
    assert [call[:2] for call in request.traffic.calls] == [("TERN", datetime(2026, 5, 9, 14))]
    assert [(b.name, b.weight, b.group) for b in request.traffic.bookings if not b.position] == [("N", 30_000, 5)]
    assert request.run("segregate").totals.loaded == len(SOUND) + 1


def test_a_list_with_positions_points_to_the_commands_that_use_them(file_of):
    path = file_of([f"{row},2026-05-07 10:{n:02}" for n, row in enumerate(SOUND)], f"{HEADER},Time in")
    for request in (YardRequest, BlockRequest):
        with pytest.raises(YardError, match="use yard check"):
            request.read({"manifest": file_of(SOUND, name="untimed.csv")})
    assert any("yard check" in line and "start" in line for line in YardRequest.read({"manifest": path}).warnings)


@pytest.mark.parametrize("cells", ["12.0,2.0,1.0", "1.2E+01,2E+00,1E+00", "\uff11\uff12,2,1"])
def test_numbers_in_columns_are_read_however_a_spreadsheet_wrote_them(read, cells):
    inventory = read([f"X,A,{cells},20,{TERN}"], HEADER.replace("Yard position", "Block,Bay,Row,Tier"))
    assert places(inventory) == {"X": ("A", 12, 2)}
