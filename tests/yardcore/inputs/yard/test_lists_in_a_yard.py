import warnings
from datetime import UTC, datetime

import pytest

from yardcore import YardError
from yardcore.block.ground import parse_ground
from yardcore.inputs.api import read_flow, read_traffic
from yardcore.yard.engine import run_yard
from yardcore.yard.site import Site


def may(day, hour=0):
    return datetime(2026, 5, day, hour)


@pytest.fixture
def read(tmp_path):
    """Returns the traffic, and all that was said of it."""

    def read(*texts, calls=None, reader=read_traffic, **options):
        paths = [tmp_path / f"list{n}.txt" for n in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        if calls:
            (tmp_path / "calls.csv").write_text(calls)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            traffic = reader(paths, calls=calls and tmp_path / "calls.csv", **options)
        return traffic, "\n".join(str(warning.message) for warning in caught)

    return read


def routes(traffic):
    return {b.name: (b.came_by, b.vessel or b.pickup) for b in traffic.bookings}


def reasons(traffic):
    return {entry.name: entry.reason for entry in traffic.set_aside}


NAVIS = """Unit Nbr,Type ISO,Category,T-State,I/B Actual Visit,O/B Actual Visit,Weight (kg),Time In,Time Out
A,22G1,Import,Departed,TERN 1E,GEN_TRUCK,24000,2026-05-06 08:20,2026-05-08 10:00
B,22G1,Import,Yard,TERN 1E,GEN_TRUCK,,2026-05-06 08:10,
C,22G1,Export,Departed,GEN_TRUCK,TERN 1E,9000,2026-05-04 09:00,2026-05-06 11:00
D,22G1,Transship,Yard,TERN 1E,PETREL 7,27000,2026-05-06 08:30,
E,22G1,Export,Yard,HH-X 12,PETREL 7,12000,2026-05-07 09:00,
F,22G1,Through,Inbound,TERN 1E,TERN 1E,12000,,
G,22G1,Export,Retired,GEN_TRUCK,PETREL 7,12000,,
"""


def test_imports_and_transhipments_come_off_their_ship_and_departed_visits_are_run(read):
    traffic, said = read(NAVIS)
    assert routes(traffic) == {
        "A": ("TERN 1E", may(8, 10)),
        "B": ("TERN 1E", None),
        "C": (None, "TERN 1E"),
        "D": ("TERN 1E", "PETREL 7"),
        "E": (None, "PETREL 7"),
    }
    assert [b.name for b in traffic.bookings if b.came_by] == ["B", "A", "D"]
    assert [(c.time, c.service) for c in traffic.calls] == [
        (datetime(2026, 5, 6, 8, 10), "TERN"),
        (may(8, 9), "PETREL"),
    ]
    for told in ("stay in the yard to the end: 'B'", "Left out 2 of 7", "taken as deep-sea", "Taken as trucks"):
        assert told in said
    assert "not to be loaded" not in said


def test_a_table_of_calls_gives_kinds_services_and_surprises_whichever_time_stands_first(read):
    calls = """Vessel,ATA,ETA,Kind,Service
TERN 1E,2026-05-06 08:00,2026-05-05 20:00,Mainliner,AE1
PETREL 7,,2026-05-09 06:00,Feeder,Baltic
"""
    traffic, said = read(NAVIS, calls=calls)
    assert [(c.vessel, c.time, c.kind, c.service) for c in traffic.calls] == [
        ("TERN 1E", may(5, 20), "deep-sea", "AE1"),
        ("PETREL 7", may(9, 6), "feeder", "Baltic"),
    ]
    assert traffic.surprises.true_times == {"TERN 1E": may(6, 8)}
    assert "12.0 h late" in said


BOTH = """Container,Category,Booked weight (t),VGM (kg),Gate in,Vessel,ATA,ETA,Pick-up
A,Export,9,21000,2026-05-04 09:00,TERN,2026-05-06 12:00,2026-05-06 08:00,
B,Export,15,,2026-05-04 10:00,TERN,2026-05-06 12:00,2026-05-06 08:00,
C,Export,27,27000,2026-05-04 11:00,TERN,2026-05-06 12:00,2026-05-06 08:00,
D,Import,,12000,,TERN,2026-05-06 12:00,2026-05-06 08:00,2026-05-07 10:00
E,Import,,12000,,TERN,2026-05-06 12:00,2026-05-06 08:00,2026-05-06 10:00
F,Import,,12000,,,,,2026-05-07 11:00
G,Export,9,9000,2026-05-04 12:00,,,,
H,Import,,12000,2026-05-06 12:30,TERN,2026-05-06 12:00,2026-05-06 08:00,2026-05-02 10:00
"""


def test_the_plan_has_the_eta_and_the_booked_weight_and_the_surprises_the_truth(read):
    traffic, _ = read(BOTH)
    assert [(call.vessel, call.time) for call in traffic.calls] == [("TERN", may(6, 8))]
    assert [(b.name, b.group, b.weight) for b in traffic.bookings[:3]] == [
        ("A", 2, 9000),
        ("B", 3, 15000),
        ("C", 5, 27000),
    ]
    assert traffic.surprises.true_times == {"TERN": may(6, 12)}
    assert traffic.surprises.true_weights == {0: (4, 21000)}


def test_a_block_still_takes_the_verified_mass(read):
    flow, _ = read(BOTH, reader=read_flow)
    assert flow.arrivals[0].box.weight == 21000


def test_what_cannot_be_run_is_set_aside_by_name(read):
    traffic, said = read(BOTH)
    early = "its truck comes before it"
    assert reasons(traffic) == {"E": early, "F": "no arrival time", "G": "no vessel", "H": early}
    assert traffic.containers == 8
    assert "Set aside (no arrival time): 'F'" in said


@pytest.mark.parametrize("load", ["Load vessel", "Loading vessel", "Vessel"])
def test_a_discharge_vessel_is_not_the_one_that_loads_and_discharges_in_its_sequence(read, load):
    traffic, _ = read(
        f"""Container,Category,Weight,Gate in,Discharge vessel,I/B ETA,Discharge seq,{load},ETA
A,Transhipment,9000,,TERN 1E,2026-05-06 08:00,2,PETREL,2026-05-08 08:00
B,Import,9000,,TERN 1E,2026-05-06 08:00,1,,
C,Export,9000,2026-05-04 09:00,,,,TERN 1W,2026-05-06 08:00
D,Export,9000,2026-05-04 10:00,Train 4,2026-05-04 09:30,,PETREL,2026-05-08 08:00
"""
    )
    assert list(routes(traffic).items()) == [
        ("C", (None, "TERN 1W")),
        ("D", ("Train 4", "PETREL")),
        ("B", ("TERN 1W", None)),
        ("A", ("TERN 1W", "PETREL")),
    ]
    assert [call.kind for call in traffic.calls] == ["train", "deep-sea", "deep-sea"]


def test_a_ship_without_a_voyage_has_a_call_for_each_discharge(read):
    traffic, _ = read(
        "Container,Category,Weight,Time in,Vessel\n"
        "A,Import,9000,2026-05-04 09:00,TERN\nB,Import,9000,2026-05-04 09:05,TERN\n"
        "C,Import,9000,2026-05-11 09:00,TERN\n"
    )
    assert [(call.time, call.service) for call in traffic.calls] == [(may(4, 9), "TERN"), (may(11, 9), "TERN")]


def test_the_calls_take_the_zone_of_the_arrivals(read):
    text = "Container,Weight,Gate in,Vessel,ETA,ATA\nA,9000,2026-05-04T09:00Z,TERN,2026-05-06 08:00,2026-05-06 12:00\n"
    traffic, _ = read(text)
    assert traffic.calls[0].time == may(6, 8).replace(tzinfo=UTC)
    assert traffic.surprises.true_times == {"TERN": may(6, 12).replace(tzinfo=UTC)}


def message(kind, document, *segments):
    return "'".join(
        [f"UNH+1+{kind}:D:00B:UN", f"BGM+{document}+{document}+9", *segments, f"UNT+{len(segments) + 3}+1'"]
    )


def test_edifact_gives_the_discharge_both_times_and_both_weights(read):
    ship = "TDT+20+001+1+++++X:103::ALFA", "DTM+132:202605060800:203", "DTM+178:202605061200:203"
    box = "EQD+CN+{}+22G1++{}+5".format
    traffic, _ = read(
        message("COPRAR", 43, *ship, box("B", 3), "MEA+AAE+G+KGM:24000", box("A", 3), "MEA+AAE+G+KGM:8000"),
        message("COPRAR", 45, *ship, box("C", 2), "MEA+AAE+G+KGM:9000"),
        message("CODECO", 34, box("C", 2), "DTM+7:202605040900:203", "MEA+AAE+VGM+KGM:21000"),
        message("CODECO", 36, box("A", 3), "DTM+7:202605071000:203"),
    )
    assert list(routes(traffic).items()) == [
        ("C", (None, "ALFA 001")),
        ("B", ("ALFA 001", None)),
        ("A", ("ALFA 001", may(7, 10))),
    ]
    assert [call.time for call in traffic.calls] == [may(6, 8)]
    assert traffic.surprises.true_times == {"ALFA 001": may(6, 12)}
    assert (traffic.bookings[0].weight, traffic.surprises.true_weights) == (9000, {0: (4, 21000)})


def test_a_list_that_would_all_be_set_aside_is_refused_with_the_reasons(read):
    with pytest.raises(YardError, match=r"Nothing in this list can be run. No vessel \(1\): A"):
        read("Container,Weight,Gate in\nA,9000,2026-05-04 09:00\n")


def test_a_round_count_of_days_is_a_time_among_others(read):
    traffic, _ = read(
        "Container,Category,Weight,Time in,Pick-up\n"
        "A,Import,9000,46146.2569444444,46150.5\nB,Import,9000,46146.2916666667,46150.3333333333\n"
    )
    assert [booking.pickup for booking in traffic.bookings] == [may(8, 12), may(8, 8)]


def test_a_list_without_any_time_is_refused(read):
    with pytest.raises(YardError, match="A yard needs each arrival's full date"):
        read("Container,Weight,Vessel\nA,9000,TERN\n")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_conflowgen_services_are_told_apart_by_their_counts(tmp_path):
    tables = {
        "feeders": "id,vehicle_name,capacity_in_teu,realized_arrival\n"
        "1,1,800,2026-05-04 06:00:00\n2,2,800,2026-05-11 06:00:00\n3,1,800,2026-05-12 06:00:00\n",
        "trucks": "id,realized_container_pickup_time,realized_container_delivery_time\n1,2026-05-05 10:00:00,\n",
        "containers": "id,weight,length,storage_requirement,delivered_by,picked_up_by,delivered_by_vehicle,"
        "delivered_by_truck,picked_up_by_vehicle,picked_up_by_truck\n"
        "1,9,20,standard,feeder,truck,1,,,1\n2,9,20,standard,feeder,feeder,2,,3,\n",
    }
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text)
    traffic = read_traffic(tmp_path)
    assert routes(traffic) == {"1": ("Feeder 1", may(5, 10)), "2": ("Feeder 2", "Feeder 3")}
    assert [(call.kind, call.service[-1]) for call in traffic.calls] == [("feeder", n) for n in "112"]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_examples_run_as_they_are():
    traffic = read_traffic("example-yard")
    assert len(traffic.surprises.true_times) == 2
    assert run_yard(traffic, "segregate", Site.of([parse_ground("40x6x5")])).totals[:3] == (300, 165, 135)
    flow, exports = read_flow("example-terminal"), read_traffic("example-terminal")
    assert [call[:3] for call in exports.calls] == list(flow.calls)
