"""What the manual says that a block makes of a list and a table of calls, as the command shows it."""

import csv

import pytest

HEAD = "Container,Weight kg,Gate in,Vessel,POD"
ROWS = ["A1,7000,2026-05-14 08:00,Tern,NLRTM", "A2,15000,2026-05-15 09:00,Tern,DEHAM"]
TIMED = "Container,Weight kg,Gate in,Vessel,Vessel ETA"
ETA = "2026-05-20 14:00"


@pytest.fixture
def command(tmp_path):
    def command(rows=ROWS, calls=None, head=HEAD):
        (tmp_path / "list.csv").write_text("\n".join([head, *rows]), encoding="utf-8")
        words = ["block --strategy segregate", tmp_path / "list.csv"]
        if calls:
            (tmp_path / "calls.csv").write_text(calls, encoding="utf-8")
            words += ["--calls", tmp_path / "calls.csv"]
        return words

    return command


@pytest.fixture
def read(cli, command):
    return lambda *arguments, **named: cli.json(*command(*arguments, **named))


@pytest.fixture
def placed(cli, command):
    """The work order's line for each arrival."""

    def placed(*arguments, **named):
        lines = csv.DictReader(cli.text(*command(*arguments, **named), "--csv").splitlines())
        return [line for line in lines if line["kind"] == "place"]

    return placed


def calls_of(document):
    return [(call["vessel"], call["time"][:16].replace("T", " "), *call["ports"]) for call in document["calls"]]


def warns(document, words):
    return any(words in warning for warning in document["warnings"])


def weighing(weights):
    return [f"A{n},{weight},2026-05-14 08:{n:02},Tern,NLRTM" for n, weight in enumerate(weights)]


@pytest.mark.parametrize(("unit", "weights"), [("kg", (7500, 21_250)), ("t", (7.5, 21.25))])
def test_the_work_order_gives_weights_in_kg(placed, unit, weights):
    lines = placed(weighing(weights), head=HEAD.replace("kg", unit))
    assert [float(line["weight_kg"]) for line in lines] == [7500, 21_250]


@pytest.mark.parametrize(("unit", "kilograms"), [("kg", 1), ("t", 1000), ("lb", 0.45359237)])
def test_the_default_cuts_are_at_8_14_20_and_26_tonnes_in_any_unit(placed, unit, kilograms):
    weights = [7990, 8010, 13_990, 14_010, 19_990, 20_010, 25_990, 26_010]
    lines = placed(weighing(round(kg / kilograms, 2) for kg in weights), head=HEAD.replace("kg", unit))
    assert [int(line["group"]) for line in lines] == [1, 2, 2, 3, 3, 4, 4, 5]
    assert [float(line["weight_kg"]) for line in lines] == pytest.approx(weights, abs=0.01)


def test_the_default_cuts_are_stated(read):
    assert any(note.startswith("2 weight groups, cut at 8, 14, 20 and 26 t") for note in read()["understood"])


@pytest.mark.parametrize(
    ("head", "ending", "assumed"),
    [(HEAD + ",Length", ",NLRTM,20", []), (HEAD, ",NLRTM", ["lengths"]), (HEAD[:-4], "", ["lengths", "ports"])],
)
def test_lengths_and_ports_are_assumed_only_where_the_list_has_none(read, head, ending, assumed):
    notes = " ".join(read([row[:-6] + ending for row in ROWS], head=head)["understood"])
    assert [what for what in ("lengths", "ports") if f"gives no {what}" in notes] == assumed


def test_a_list_keeps_its_lengths(placed):
    assert [line["length"] for line in placed([ROWS[0] + ",20", ROWS[1] + ",45"], head=HEAD + ",Length")] == [
        "20",
        "45",
    ]


@pytest.mark.parametrize(("again", "loaded"), [(ETA, 2), ("2026-05-20 14:01", 3)])
def test_a_number_is_in_the_yard_until_its_ship_has_loaded(read, again, loaded):
    document = read([*ROWS, f"A1,9000,{again},Petrel,SGSIN"], f"Vessel,ETA\nTern,{ETA}\nPetrel,2026-05-22 06:00")
    assert document["runs"][0]["loaded"] == loaded
    assert warns(document, "in the yard already): 'A1'") == (loaded == 2)


def test_a_vessel_without_a_call_is_named_and_a_late_container_is_not(read):
    rows = [*ROWS, "A3,9000,2026-05-21 08:00,Tern,DEHAM", "B1,9000,2026-05-16 08:00,Petrel,SGSIN"]
    document = read(rows, f"Vessel,ETA,Ports\nTern,{ETA},NLRTM DEHAM")
    assert document["warnings"] == ["Set aside, since their vessels have no call: 'Petrel'."]
    assert document["runs"][0]["set_aside"] == 2


@pytest.mark.parametrize(
    ("time", "early", "late"),
    [
        ("2026-05-14 07:59", True, False),
        ("2026-05-14 08:00", False, False),  # half of them have come
        ("2026-06-09 09:00", False, False),
        ("2026-06-09 09:01", False, True),
    ],
)
def test_a_call_is_doubted_before_most_of_its_containers_or_over_25_days_after_the_last(read, time, early, late):
    document = read(calls=f"Vessel,ETA\nTern,{time}")
    assert (warns(document, "before most"), warns(document, "weeks after")) == (early, late)


@pytest.mark.parametrize(("clock", "said"), [("", True), (" 14:00", False)])
def test_calls_without_clocks_load_at_the_start_of_the_day_and_say_so(read, clock, said):
    document = read(calls=f"Vessel,ETA\nTern,2026-05-20{clock}")
    assert calls_of(document)[0][1] == "2026-05-20" + (clock or " 00:00")
    assert any("no clocks" in note for note in document["understood"]) == said


def test_a_vessel_that_the_calls_lack_keeps_the_lists_time_and_one_that_agrees_is_not_mentioned(read):
    rows = [f"A1,7000,2026-05-14 08:00,Tern,{ETA}", "B1,8000,2026-05-15 08:00,Petrel,2026-05-22 06:00"]
    document = read(rows, f"Vessel,ETA\nTern,{ETA}", TIMED)
    assert calls_of(document) == [("Tern", ETA), ("Petrel", "2026-05-22 06:00")]
    assert document["warnings"] == ["Not in the table of calls, so the list's time is kept: 'Petrel'."]
    assert not read(rows, head=TIMED)["warnings"]


def test_a_container_takes_the_call_nearest_to_its_time_in_the_list(placed):
    rows = ["A1,7000,2026-05-14 08:00,Tern,2026-05-26 10:00", "A2,8000,2026-05-15 08:00,Tern,2026-05-21 10:00"]
    lines = placed(rows, f"Vessel,ETA\nTern,{ETA}\nTern,2026-05-27 14:00", TIMED)
    assert [line["vessel"] for line in lines] == ["Tern 2026-05-27", "Tern 2026-05-20"]


def test_a_container_without_a_time_takes_the_next_call_to_its_port_or_else_the_next(cli, command, placed):
    rows = [*ROWS, "A3,9000,2026-05-16 08:00,Tern,SGSIN", "A4,9000,2026-05-28 08:00,Tern,DEHAM"]
    calls = f"Vessel,ETA,Ports\nTern,{ETA},DEHAM\nTern,2026-05-27 14:00,NLRTM"
    assert [line["vessel"][-2:] for line in placed(rows, calls)] == ["27", "20", "20"]
    document = cli.json(*command(rows, calls))
    assert [vessel["set_aside"] for vessel in document["runs"][0]["vessels"]] == [0, 1]
    assert warns(document, "Each port has another time")


@pytest.mark.parametrize(
    ("second", "names", "close"),
    [
        ("2026-05-20 18:00", ["Tern 2026-05-20 14:00:00", "Tern 2026-05-20 18:00:00"], True),
        ("2026-05-21 13:59", ["Tern 2026-05-20", "Tern 2026-05-21"], True),
        ("2026-05-21 14:00", ["Tern 2026-05-20", "Tern 2026-05-21"], False),
    ],
)
def test_a_vessels_calls_are_named_apart_and_doubted_within_a_day(read, second, names, close):
    document = read([f"A1,7000,2026-05-14 08:00,Tern,{ETA}", f"A2,8000,2026-05-15 08:00,Tern,{second}"], head=TIMED)
    assert [call[0] for call in calls_of(document)] == names
    assert len(document["warnings"]) == warns(document, "less than a day apart") == close
    assert any("has a call for each: 'Tern' (2)" in note for note in document["understood"])


def test_a_container_without_a_port_is_loaded_last_with_a_warning(read):
    document = read([ROWS[0], "A2,15000,2026-05-15 09:00,Tern,"], f"Vessel,ETA\nTern,{ETA}")
    assert [move["container"] for move in document["runs"][0]["moves"] if move["kind"] == "load"] == ["A1", "A2"]
    assert warns(document, "Containers without a port are loaded last: 'Tern'.")


def test_calls_without_a_zone_take_that_of_the_arrival_before_them(read):
    rows = ["A1,7000,2026-03-27 08:00+01:00,Tern,NLRTM", "B1,8000,2026-03-30 08:00+02:00,Petrel,SGSIN"]
    document = read(rows, "Vessel,ETA\nTern,2026-03-28 10:00\nPetrel,2026-03-31 10:00")
    assert [call["time"] for call in document["calls"]] == ["2026-03-28T10:00:00+01:00", "2026-03-31T10:00:00+02:00"]


@pytest.mark.parametrize(
    "calls",
    [
        f"Voyage,ETA,Ports\nTern,{ETA},NLRTM DEHAM",
        f"Terminal name,Vessel name,ETA,Ports\nNorth,Tern,{ETA},NLRTM DEHAM",
        f"Vessel,Vessel type,ETA,Ports\nTern,Feeder,{ETA},NLRTM DEHAM",
        f"Vessel,ETD,ETA,Ports\nTern,2026-05-21 02:00,{ETA},NLRTM DEHAM",
        f"Vessel,Cut-off,ETD,Ports\nTern,2026-05-19 02:00,{ETA},NLRTM DEHAM",
        f"Vessel,ETA,Port of loading,Ports\nTern,{ETA},GBFXT,NLRTM DEHAM",
        f"Vessel,ETA,Ports\nTern,{ETA},NLRTM DEHAM NLRTM",
        f"Vessel,ETA,Ports\nTérn,{ETA},Rotterdam (NLRTM) -> Hamburg (DEHAM)",
        f"Vessel,ETA,Port\nTern,{ETA},NLRTM\nTern,,DEHAM",
        f"Vessel,ETA,Seq,Port\nTern,{ETA},10,DEHAM\nTern,{ETA},9,NLRTM",
        f"Vessel,ETA,Port 10,Port 9\nTern,{ETA},DEHAM,NLRTM",
        f"Sailings\nTern,{ETA},NLRTM,DEHAM",
        f"1,Tern,GBFXT,{ETA},NLRTM,DEHAM",
    ],
)
def test_the_vessel_its_time_and_its_ports_are_found_among_other_columns(read, calls):
    document = read(calls=calls)
    assert calls_of(document) == [("Tern", ETA, "NLRTM", "DEHAM")] and not document["warnings"]


@pytest.mark.parametrize(
    ("calls", "taken"),
    [
        (f"Vessel,ETA,Ports\nTern,{ETA},NLRTM", "vessels from 'Vessel'; times from 'ETA'; ports from 'Ports'."),
        (f"Tern,{ETA}", "vessels from column 1; times from column 2; no ports."),
    ],
)
def test_the_columns_taken_from_the_calls_are_stated(read, calls, taken):
    assert any(note.startswith("1 call in") and note.endswith(taken) for note in read(calls=calls)["understood"])


@pytest.mark.parametrize("line", ["Vessel,ETA,Ports", "# draft", "All times may still change"])
def test_a_repeated_header_or_a_remark_among_the_calls_is_left_out_by_its_row(read, line):
    document = read(calls=f"Vessel,ETA,Ports\nTern,{ETA},NLRTM DEHAM\n{line}")
    assert document["warnings"] == ["Left out of the calls: row 3."]


@pytest.mark.parametrize(
    ("listed", "called"),
    [("Tern 12E", "Tern,"), ("Tern", "Tern 12E,"), ("12E", "Tern,12E"), ("Tern/12E", "MV Tern,12E")],
)
def test_either_side_may_lack_the_voyage_or_the_ship(read, listed, called):
    document = read([row.replace("Tern", listed) for row in ROWS], f"Vessel,Voyage,ETA\n{called},{ETA}")
    assert calls_of(document)[0][:2] == (listed, ETA)


@pytest.mark.parametrize(
    ("calls", "cause"),
    [
        (f"Vessel,ETA\n,{ETA}\nTern,{ETA}", "Row 2 has no vessel"),
        ("Tern,NLRTM\nPetrel,SGSIN", "a column of vessels, and one of times"),
        (f"Vessel,ETA\n,{ETA}", "no column of vessels"),
        ("Vessel,ETA\nTern,", "no column of times, and none of ports"),
        (f"Tern,{ETA}" + ",NLRTM" * 99, "100 columns"),
    ],
)
def test_a_table_of_calls_that_cannot_be_used_is_refused_with_its_cause(cli, command, calls, cause):
    assert cause in " ".join(cli.error(*command(calls=calls)).split())


@pytest.mark.parametrize(
    ("stops", "ports"),
    [
        (["2,Aden", "1,Suez"], ["Suez", "Aden"]),
        (["3,Suez", "2,Aden", "1,Suez"], ["Suez 1", "Aden", "Suez 3"]),
        (["10,", "9,"], ["port 9", "port 10"]),
    ],
)
def test_conflowgens_ports_keep_their_numbered_order_and_a_second_stop_is_its_own(cli, tmp_path, stops, ports):
    head = (
        "id,weight,length,storage_requirement,delivered_by,picked_up_by_initial,picked_up_by,"
        "delivered_by_vehicle,delivered_by_truck,picked_up_by_vehicle,destination_sequence_id,destination_name"
    )
    rows = [f"{n},14,40,standard,feeder,feeder,feeder,1,,2,{stop}" for n, stop in enumerate(stops, 1)]
    (tmp_path / "containers.csv").write_text("\n".join([head, *rows]))
    (tmp_path / "feeders.csv").write_text("id,realized_arrival\n1,2026-03-02 06:00:00\n2,2026-03-09 06:00:00\n")
    document = cli.json("block --strategy segregate", tmp_path)
    assert calls_of(document) == [("Feeder 2", "2026-03-09 06:00", *ports)] and not document["warnings"]


def test_a_vessel_with_a_long_name_is_not_taken_for_a_remark(read):
    name = "Star of the North Sea"
    assert calls_of(read([row.replace("Tern", name) for row in ROWS], f"Vessel,ETA\n{name},{ETA}"))[0][:2] == (
        name,
        ETA,
    )


def test_a_number_that_is_spaced_differently_is_the_same_container(read):
    rows = [ROWS[0].replace("A1", "CSQU3054383"), ROWS[1].replace("A2", "CSQU 305438-3")]
    assert read(rows)["runs"][0]["set_aside"] == 1


def test_calls_that_the_list_has_nothing_for_are_named(read):
    notes = read(calls=f"Vessel,ETA\nTern,{ETA}\nGannet,{ETA}")["understood"]
    assert any("nothing for the calls of 'Gannet'" in note for note in notes)
