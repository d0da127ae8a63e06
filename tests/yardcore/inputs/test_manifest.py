import csv
import io
from collections import Counter
from datetime import datetime
from itertools import combinations, pairwise

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yardcore import YardError
from yardcore.inputs.lists.checks import check_digit
from yardcore.inputs.lists.cuts import equal_groups, groups_at
from yardcore.inputs.lists.table.sheet import MAX_ROWS
from yardcore.inputs.manifest import Manifest
from yardcore.studies import work_order

HEADER = ["Container No", "Tare (kg)", "Net Weight (kg)", "Gross Weight (kg)", "Gate In", "Port"]
BOXES = [
    ("XMPU0018619", 18320.5, datetime(2026, 3, 14, 15, 19)),
    ("XMPU6531594", 9100, datetime(2026, 2, 28, 0, 5)),
    ("CSQU3054383", 27004, datetime(2026, 3, 2, 12, 0)),
    ("ABCU1234560", 9100, datetime(2026, 3, 2, 9, 30)),
]
CLEAN = [("XMPU6531594", 9100), ("ABCU1234560", 9100), ("CSQU3054383", 27004), ("XMPU0018619", 18320.5)]


def saved(separator=",", number=str, when="%Y-%m-%d %H:%M", header=HEADER, above="", below="", end="\n"):
    text = io.StringIO()
    rows = [
        [name, 2200, number(weight - 2200), number(weight), f"{time:{when}}", "Málaga"] for name, weight, time in BOXES
    ]
    csv.writer(text, delimiter=separator, lineterminator=end).writerows([header, *rows])
    return above + text.getvalue() + below


def listed(manifest):
    return [(container.name, container.weight) for container in manifest.source.containers]


def workbook(*rows, others=()):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for title, *lines in others:
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    book.save(file)
    return file.getvalue()


def european(weight):
    return f"{weight:,}".translate(str.maketrans(",.", ".,"))


FORMS = {
    "clean": saved(),
    **{name: saved(end="\r\n").encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "tabs": saved("\t"),
    "old Mac": saved(end="\r"),
    "decimal commas": saved(";", lambda weight: str(weight).replace(".", ",")),
    "thousands": saved(number="{:,}".format),
    "European": saved(";", european, "%d.%m.%Y %H:%M"),
    "spaces and units": saved(number=lambda weight: f"{weight:,} kg".replace(",", "\u202f")),
    "American dates": saved(when="%m/%d/%y %I:%M %p"),
    "British dates": saved(when="%d/%m/%Y %H:%M:%S"),
    "named months": saved(when="%d-%b-%Y %H:%M"),
    "zones": saved(when="%Y-%m-%dT%H:%M:%S+09:00"),
    "a title": saved(above="Container weight list\nGross weights,March\n\n"),
    "a hint": saved(";", above="sep=;\n"),
    "empty rows": saved(end="\n,,,,,\n\n"),
    "other headers": saved(header=["UNIT_ID", "tare", "cargo_wt", "vgmKg", " ARRIVAL_TIME ", "x"]),
    "xlsx": workbook(
        ["Our list"],
        [],
        HEADER,
        *([name, 1, 2, weight, time] for name, weight, time in BOXES),
        others=[("Notes", ["none"])],
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_gives_the_clean_result(read, form):
    manifest = read(FORMS[form])
    assert listed(manifest) == CLEAN
    assert (manifest.arrivals(1), manifest.source.unit, manifest.source.warnings) == ((1, 1, 3, 2), "kg", [])


@pytest.mark.parametrize(
    ("content", "typed", "weights", "unit"),
    [
        ("18,5\n9\n", {}, [18.5, 9], "t"),
        ("weight\n18.320\n9.100\n", {}, [18320, 9100], "kg"),
        ("t\n18.320\n9.100\n", {}, [18.32, 9.1], "t"),
        ("weight\n18.325\n12\n", {}, [18.325, 12], "t"),
        ("weight,unit\n20,t\n9000,KG\n", {}, [20, 9], "t"),
        ("id,weight\n,[lb]\nA,40000\n", {}, [40000], "lb"),
        ("VGM,Gross\nY,5000\nN,4000\n", {}, [5000, 4000], "kg"),
        ("a,b\n7000,5\n6000,4\n", {"weight_column": "B", "unit": "t"}, [5, 4], "t"),
        ("x,7000\ny,6000\n", {"weight_column": "2"}, [7000, 6000], "kg"),
        ("kg,Arrival Time,Arrival Date\n5000,01:00,2026-01-02\n6000,9:00 pm,2026-01-01\n", {}, [6000, 5000], "kg"),
        ("kg,arrival\n5000,01/02/2026\n6000,02/01/2026\n", {"dates": "dmy"}, [6000, 5000], "kg"),
        ("kg,arrival\n5000,02/01/2026\n6000,01/01/2026\n", {}, [6000, 5000], "kg"),
        ("kg,arrival\n5000,2\n6000,1\n", {"time_column": "none"}, [5000, 6000], "kg"),
        ("kg,arrival\n5000,2026-01-01T08:00Z\n6000,2026-01-01T09:00+02:00\n", {}, [6000, 5000], "kg"),
        ("kg,arrival\n5000,2026-01-01T08:00-00:30\n6000,2026-01-01T08:15Z\n", {}, [6000, 5000], "kg"),
        ("kg,arrival\n5000,1:00 am\n6000,12:30 am\n7000,12:30 pm\n8000,1:00 pm\n", {}, [6000, 5000, 7000, 8000], "kg"),
        ("Weight group\n7\n3\n", {}, [7, 3], None),
    ],
)
def test_what_is_understood(read, content, typed, weights, unit):
    manifest = read(content, **typed)
    assert ([weight for _, weight in listed(manifest)], manifest.source.unit) == (weights, unit)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("id,kg\n", "no containers"),
        ("id,tare\nA,2200\n", "no column for a weight"),
        ("id,kg\nA,5000\nB,heavy\nC,\nD,-4\n", "row 3: the weight 'heavy' is not.*row 4: the weight is missing; row 5"),
        ("id,kg\nA,5000\nB,18,320\n", "row 3: it has 3 cells"),
        ('id,kg\nA,5000\n"B,6000\nC,7000\n', "Row 3 has a quote"),
        ("kg,arrival\n5000,01/02/2026\n6000,02/01/2026\n", "row 2 can be day/month or month/day"),
        ("kg,arrival\n5000,13/02/2026\n6000,02/13/2026\n", "do not agree"),
        ("kg,arrival\n5000,2026-02-30\n6000,2026-02-01\n", "row 2: the arrival '2026-02-30'"),
        ("kg,arrival\n5000,08:60\n6000,09:00\n", "row 2: the arrival '08:60'"),
        ("id;t\nA;1.5\nB;2,5\nC;3.125\n", "ambiguous"),
        ("weight,weight\n5000,6000\n", "could each be the weight"),
        (b"PK\x03\x04 broken", "damaged"),
        (bytes(range(256)) * 9, "not a text file"),
        (workbook(["kg"], [5000], others=[("B", ["kg"], [6000])]), "--sheet"),
        ("kg\n" + "5000\n" * (MAX_ROWS + 1), "limit of 250,000"),
    ],
    ids=lambda value: ascii(value[:30]) if isinstance(value, str) else "bytes",  # a workbook holds the time
)
def test_what_cannot_be_read_is_named(read, content, cause):
    with pytest.raises(YardError, match=cause):
        read(content)


def test_no_row_is_dropped_without_a_word_and_odd_ones_are_warned_of(read):
    content = "id,kg\nCSQU3054383,5000\nCSQU3054384,90\ncsqu 305438-3,7000\nX,?\nTotal,12090\n"
    manifest = read(content, skip_bad="on")
    assert len(listed(manifest)) == 3 and check_digit("CSQU3054383") == "3"
    for words in (
        "row 5: the weight '?'",
        "row 6 (a total)",
        "in rows 2 and 4",
        "CSQU3054384 in row 3 (expected 3)",
        "90 kg in row 3",
    ):
        assert words in " ".join(manifest.notes())


def test_groups_are_cut_over_the_whole_list_and_a_bay_is_chosen(read):
    content = "t\n" + "\n".join(map(str, [4, 5, 6, 7, 8, 9, 20, 21, 22, 23]))
    manifest = read(content, nci="2", bay="3x3")
    assert [manifest.arrivals(n) for n in (1, 2)] == [(1, 1, 1, 1, 1, 2, 2), (2, 2, 2)]
    assert manifest.notes()[4:] == ["    1: 4 to 8 t (5 containers)", "    2: 9 to 23 t (5 containers)"]
    assert "This is bay 2" in manifest.notes(2)[-1]
    assert read(content, cuts="6,21.5").arrivals(1) == (1, 1, 2, 2, 2, 2, 2, 2, 3, 3)
    assert "not 5, since equal weights" in read("t\n4\n4\n4\n9\n", nci="5").notes()[3]
    with pytest.raises(YardError, match="from 1 to 2"):
        manifest.scenario(3, 0)


@given(st.lists(st.integers(1, 9), min_size=1, max_size=40), st.integers(1, 5))
def test_groups_are_as_equal_as_they_can_be(weights, most):
    group_of, distinct = equal_groups(weights, most), sorted(set(weights))
    assert [group_of[weight] for weight in distinct] == sorted(group_of.values())

    def unevenness(group_of):
        return sum(size**2 for size in Counter(map(group_of.get, weights)).values())

    others = combinations(distinct[1:], min(most, len(distinct)) - 1)
    assert unevenness(group_of) == min(unevenness(groups_at(weights, cuts)) for cuts in others)


def test_thousands_of_weights_are_cut_nearly_evenly():
    weights = [n // 3 for n in range(30_000)]
    sizes = Counter(map(equal_groups(weights, 7).get, weights))
    assert sorted(sizes) == [*range(1, 8)] and max(sizes.values()) - min(sizes.values()) <= 3


@pytest.mark.parametrize("policy", ["park", "planner", "random"])
def test_a_work_order_moves_real_containers_and_is_the_same_compiled(policy, monkeypatch):
    manifest = Manifest.read({"manifest": "example", "bay": "5x5", "nci": "9", "policy": policy})
    order = work_order.WorkOrder.of(manifest, 0)
    weights, placed = dict(listed(manifest)), []
    for bay in order.as_dict()["bays"]:
        stacks = [[] for _ in range(6)]
        for move in bay["moves"]:
            assert (
                stacks[move["from"]].pop() == move["container"]
                if move["from"]
                else not placed.append(move["container"])
            )
            stacks[move["to"]].append(move["container"])
        assert not any(stacks[1:])
        assert all(manifest.group_of[weights[a]] >= manifest.group_of[weights[b]] for a, b in pairwise(stacks[0]))
    assert placed == list(weights)
    monkeypatch.setattr(work_order, "COMPILE_FROM", 0)
    assert work_order.WorkOrder.of(manifest, 0).as_dict() == order.as_dict()
