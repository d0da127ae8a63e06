from contextlib import suppress
from datetime import datetime
from random import Random

import pytest

from tests.edifact import VESSEL, A, B, C, box, gate, interchange, message, order
from yardcore import YardError
from yardcore.inputs.manifest import read_typed_list

PLAIN = interchange(order(box(A, 20100, "LOC+11+SGSIN:139:6"), box(B, "8000.5", size="22G1")))


@pytest.fixture
def read(tmp_path):
    def read(content, **typed):
        (path := tmp_path / "list.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_typed_list({"manifest": str(path), **typed})

    return read


def weights(source):
    return [(container.name, container.weight) for container in source.containers]


def test_a_loading_order_gives_size_vessel_port_and_the_vessels_time(read):
    source = read(PLAIN)
    expected = (A, 20100, 6, None, 40, "SEA LARK 7W", "SGSIN", "standard", datetime(2026, 3, 12, 8), None)
    assert (source.containers[0][:10], source.containers[1].length, source.unit, source.warnings) == (
        expected,
        20,
        "kg",
        [],
    )


ONE_LINE = PLAIN.replace("\n", "")
SPELLINGS = {
    "one line": ONE_LINE,
    "wrapped": "\r\n".join(ONE_LINE[at : at + 17] for at in range(0, len(ONE_LINE), 17)),
    "own separators": "UNA|*,# ~" + PLAIN.translate(str.maketrans(":+.'", "|*,~")),
    "advice": "UNA:+.? '\n" + PLAIN,
    "control characters": ONE_LINE.replace("UNOA", "UNOB").translate(str.maketrans(":+'", "\x1f\x1d\x1c")),
    "lines for terminators": PLAIN.replace("'", ""),
    "no interchange": "".join(PLAIN.splitlines(True)[1:-1]),
    "no envelope": "".join(PLAIN.splitlines(True)[2:-2]),
    "mail header": "Subject: tomorrow's list\n\n" + PLAIN,
    "utf-16": PLAIN.encode("utf-16"),
    "two interchanges": interchange(order(box(A, 20100)))
    + "UNA|*,# ~"
    + interchange(order(box(B, "8000,5"))).translate(str.maketrans(":+'", "|*~")),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_the_syntax_may_vary(read, spelling):
    source = read(SPELLINGS[spelling])
    assert (weights(source), source.warnings) == ([(A, 20100), (B, 8000.5)], [])


def test_released_separators_are_text(read):
    assert read(PLAIN.replace("SEA LARK", "L?'ETOILE ?+?:??")).containers[0].vessel == "L'ETOILE +:? 7W"


def test_the_declared_character_set_is_used(read):
    text = interchange(order(box(A, 9000)), characters="UNOD").replace("SEA LARK", "ŚLĄSK")
    assert read(text.encode("iso8859-2")).containers[0].vessel == "ŚLĄSK 7W"


@pytest.mark.parametrize(
    ("segments", "kilograms"),
    [
        ("MEA+AAE+VGM+KGM:21000'MEA+AAE+G+KGM:20000", 21000),
        ("MEA+AAE+G+KGM:20000'MEA+AAE+VGM+KGM:21000", 21000),
        ("MEA+AAE+VGM+KGM:0'MEA+AAE+G+KGM:20000", 20000),
        ("MEA+WT+T+KGM:3800'MEA+AAE+MW+KGM:32500'MEA+AAE+AAL+KGM:9000'MEA+AAE+AET+KGM:12800", 12800),
        ("MEA+AAE+G+TNE:18,5", 18500),
        ("MEA+AAE+EGW+LBR:10000", 4535.924),
    ],
)
def test_the_weight_is_the_verified_or_else_the_gross(read, segments, kilograms):
    assert weights(read(order(box(A, None, segments)))) == [(A, kilograms)]


@pytest.mark.parametrize(
    ("segments", "cause"),
    [
        ("MEA+AAE+T+KGM:3800", "gross weight is missing"),
        ("DGS+IMD+3+1993'MEA+AAE+G+KGM:2000", "gross weight is missing"),
        ("MEA+AAE+G+KGM:9000'MEA+AAE+VGM+KGM:heavy", "'heavy' is not a number"),
        ("MEA+AAE+G+MTQ:30", "unit 'MTQ'"),
        ("MEA+AAE+G+:9000", "--unit"),
    ],
)
def test_a_container_without_a_sure_weight_is_a_bad_row(read, segments, cause):
    text = order(box(A, None, segments), box(B, 9000))
    with pytest.raises(YardError, match=cause):
        read(text)
    source = read(text, skip_bad="on")
    assert weights(source) == [(B, 9000)] and A in source.warnings[0]


def test_goods_give_their_container_its_cargo_but_not_its_weight(read):
    goods = f"GID+1'MEA+AAE+G+KGM:500'SGP+{B}'DGS+IMD+3+1993"
    source = read(message("CODECO", "34+1+9", goods, box(A, 9000), box(B, 8000)))
    assert [(c.weight, c.cargo) for c in source.containers] == [(9000, "standard"), (8000, "dangerous")]


@pytest.mark.parametrize(
    ("equipment", "cargo"),
    [
        (box(A, 9000, size="45R1"), "reefer"),
        (box(A, 9000, size="45R1").replace("+2+5", "+2+4"), "standard"),
        (box(A, 9000, "TMP+2+-18:CEL"), "reefer"),
        (box(A, 9000, "TMP+2+-18:CEL", "DGS+IMD+3+1993"), "dangerous"),
        (box(A, 9000, "DIM+9+CMT:::40"), "out-of-gauge"),
        (box(A, 9000, "DIM+15+CMT::40"), "out-of-gauge"),
        (box(A, 9000, "DIM+16+CMT:40"), "out-of-gauge"),
        (box(A, 9000, "FTX+HAN++NOR", size="45R1"), "standard"),
        (box(A, 9000, "TMP+2+999:CEL", size="45R1"), "standard"),
        (box(A, 9000, "TMP+2+4:CEL", size="45R1").replace("+2+5", "+2+4"), "reefer"),
        (box(A, 9000, "DIM+9+CMT:::0", "DIM+10+CMT:1219:244:259"), "standard"),
    ],
)
def test_special_cargo_is_marked(read, equipment, cargo):
    assert read(order(equipment)).containers[0].cargo == cargo


@pytest.mark.parametrize(
    ("vessel", "cell"),
    [
        ("TDT+20+7W++CALL1:103::SEA LARK", "MEA+WT++KGM:{1}'LOC+6+DEHAM'LOC+12+SGSIN'EQD+CN+{0}+4510+++5"),
        (VESSEL, "MEA+VGM++KGM:{1}'LOC+9+DEHAM'LOC+11+SGSIN'EQD+CN+{0}+45G1+++5'EQA+CN+OTHER"),
        (VESSEL, "EQD+CN+{0}:6346:5+45G1:6346:5+++5'MEA+AAE+AET+KGM:{1}'LOC+11+SGSIN'CNT+8:1"),
    ],
    ids=["1.5", "2.2", "3.1"],
)
def test_each_version_of_a_bay_plan_keeps_a_weight_with_its_container(read, vessel, cell):
    cells = [f"LOC+147+0020182::5'{cell.format(*own)}" for own in ((A, 9000), (B, 7000))]
    source = read(message("BAPLIE", "+1+9", vessel, *cells, "LOC+147+0020184::5"))
    assert weights(source) == [(A, 9000), (B, 7000)]
    assert {(c.vessel, c.port, c.length) for c in source.containers} == {("SEA LARK 7W", "SGSIN", 40)}


def test_a_chassis_is_no_container_and_keeps_its_weight(read):
    source = read(order(box(A, 9000), "EQD+CH+CHAS1'MEA+AAE+VGM+KGM:3000"))
    assert weights(source) == [(A, 9000)] and "CH CHAS1" in source.warnings[0]


def test_an_inland_leg_is_not_the_vessel(read):
    (container,) = read(order(box(A, 9000, "TDT+30+9+3+++++TRUCK1", "LOC+11+DEBER"))).containers
    assert (container.vessel, container.port) == ("SEA LARK 7W", None)


def test_gate_times_give_the_order_across_formats_and_zones(read):
    times = {A: "202603051000?+0100:205", B: "2603050830Z:301", C: "20260305091500?-01:304"}
    source = read("".join(message("CODECO", "34+1+9", box(name, 9000, f"DTM+7:{at}")) for name, at in times.items()))
    assert [container.name for container in source.containers] == [B, A, C]


def test_a_gate_time_that_is_no_date_is_named(read):
    with pytest.raises(YardError, match="'202603052561' is not a date"):
        read(gate(A, 9000, "2561"))


def test_a_discharge_is_an_arrival_and_a_loading_is_not(read):
    moved = box(A, 9000, "DTM+203:202603051000:203")
    arrivals = [read(message("COARRI", f"{code}+1+9", moved)).visits[0].arrival for code in (98, 270)]
    assert arrivals == [datetime(2026, 3, 5, 10), None]


@pytest.mark.parametrize("out", ["36+G2+9", "111+G2+9"])
def test_only_a_visit_that_no_gate_out_has_ended_counts(read, out):
    ins = gate(A, 4000, "0100") + gate(A, 21000, "0900") + gate(B, 9000, "0200")
    outs = "".join(gate(name, 4000, "0500", out) for name in (A, B, C))
    source = read(outs + ins)
    assert weights(source) == [(A, 21000)]
    assert [(c.name, c.state) for c in source.visits] == [(A, "departed"), (B, "departed"), (A, "in the yard")]
    assert source.visits[0].departure == datetime(2026, 3, 5, 5) and C in source.warnings[-1]


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (order(box(A), beginning="45+L2+3"), [(B, 8000)]),
        (order(box(C, 7000), beginning="45+L2+2"), [(A, 9000), (B, 8000), (C, 7000)]),
        (order(box(B, 8500), beginning="45+L2+4"), [(A, 9000), (B, 8500)]),
        (order(box(B, 8500), box(C, 7000), beginning="45+L2+5"), [(B, 8500), (C, 7000)]),
        (message("COPRAR", "45+L2+1", "RFF+ACW:L1") + order(box(C, 7000)), [(C, 7000)]),
        (message("VERMAS", "749+V+9", box(A, 9100, measure="VGM")) + order(box(A), beginning="45+L2+3"), [(B, 8000)]),
    ],
    ids=["deletion", "addition", "change", "replacement", "cancellation", "deletion after weighing"],
)
def test_later_messages_correct_an_order(read, later, expected):
    assert weights(read(order(box(A, 9000), box(B, 8000)) + later)) == expected


def test_a_replaced_gate_in_leaves_the_others_of_its_booking(read):
    text = gate(A, 9000, "0100") + gate(B, 8000, "0200") + gate(A, 9500, "0300", "34+G1+5")
    assert weights(read(text)) == [(B, 8000), (A, 9500)]


@pytest.mark.parametrize("end", ["KGM:80", "8000.5'\n"])
def test_a_file_that_was_cut_short_is_refused(read, end):
    text = PLAIN[: PLAIN.index(end) + len(end)]
    with pytest.raises(YardError, match="cut short"):
        read(text)
    assert weights(read(text, skip_bad="on")) == [(A, 20100)]


@pytest.mark.parametrize(
    ("lost", "warning"), [("LOC+11+SGSIN:139:6'", "9 segments where UNT has '10'"), ("UNZ+1+7'", "no UNZ")]
)
def test_a_lost_segment_is_warned_about(read, lost, warning):
    assert warning in read(PLAIN.replace(lost, "")).warnings[0]


def test_other_messages_are_named(read):
    invoice = message("INVOIC", "380+1+9", box(C, 5000))
    with pytest.raises(YardError, match="only 'INVOIC'"):
        read(invoice)
    source = read(invoice + order(box(A, 9000)))
    assert weights(source) == [(A, 9000)] and "INVOIC" in source.warnings[0]


def test_a_table_that_begins_like_edifact_is_a_table(read):
    assert weights(read("UNA,Container,Weight\n1,UNBU1,9000\n2,UNHU2,8000\n")) == [("UNBU1", 9000), ("UNHU2", 8000)]


def damaged(text, random):
    pieces = [*"'+:?\n 09,.\x1c\0é²", "UNA", "UNA:+.? '", "UNH+", "UNT+", "EQD+CN+", "LOC+147+", "GID+", "9" * 30, ""]
    for _ in range(random.randint(1, 6)):
        at, source = random.randrange(len(text)), random.randrange(len(text))
        piece = random.choice([*pieces, text[source : source + 60]])
        text = text[:at] + piece + text[at + random.choice((0, 1, 1, 8)) :]
    return text


def test_damaged_messages_give_a_list_or_a_message(read):
    whole = PLAIN + interchange(gate(A, 9000, "0100"), gate(B, 1, "0200", "36+1+9"), order(box(B), beginning="45+L1+5"))
    random, lists = Random(1), 0
    for _ in range(300):
        with suppress(YardError):
            source = read(damaged(whole, random), skip_bad="on")
            assert source.containers and all(container.weight > 0 for container in source.containers)
            lists += 1
    assert lists > 100


@pytest.mark.parametrize("written", ["280226:2", "022826:3", "28022026:4", "280220260000:5", "260228:101"])
def test_a_date_is_read_in_the_order_that_its_format_gives(read, written):
    source = read(message("CODECO", "34+1+9", box(A, 9000, f"DTM+7:{written}")))
    assert source.containers[0].arrival == datetime(2026, 2, 28)


def test_an_actual_departure_is_the_vessels_time(read):
    assert read(PLAIN.replace("DTM+132", "DTM+186")).containers[0].vessel_time == datetime(2026, 3, 12, 8)


def test_level_l_is_latin_9(read):
    text = interchange(order(box(A, 9000)), characters="UNOL").replace("SEA LARK", "CŒUR")
    assert read(text.encode("iso8859-15")).containers[0].vessel == "CŒUR 7W"
