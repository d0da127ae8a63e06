import pytest

from tests.edifact import VESSEL, A, B, C, box, gate, message, order
from yardcore import YardError
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list


@pytest.fixture
def visits(tmp_path):
    def visits(*texts, fields="name weight"):
        paths = [tmp_path / f"{number}.txt" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        found = read_list(paths, ListOptions()).visits
        return [tuple(getattr(visit, field) for field in fields.split()) for visit in found]

    return visits


def with_status(code, *segments):
    return box(*segments).replace("++2+5", f"++{code}+5")


def call(ship, day):
    return f"TDT+20+1+1+++++{ship}:103::{ship}'DTM+132:202603{day:02}0600:203"


def comes(day, kilograms, *head, function=9):
    return message("CODECO", f"34+G{day}+{function}", *head, box(A, kilograms, f"DTM+7:202603{day:02}0800:203"))


def booking(number, count, *more, function=9):
    lines = box("", 20000, f"EQN+{count}", "LOC+11+SGSIN")
    return message("COPARN", f"11+M{number}{function}+{function}", f"RFF+BN:{number}", VESSEL, lines, *more)


def test_a_discharge_order_says_where_each_container_goes(visits):
    onward = "TDT+30+2E+1+++++X:103::WREN'LOC+11+FIHEL"
    boxes = with_status("", A, 9000, "TDT+30++2"), with_status(6, B, 8000, onward), with_status(5, C, 7000)
    assert visits(order(*boxes, beginning="43+D1+9"), fields="category vessel port leaves_by") == [
        ("import", "SEA LARK 7W", None, "train"),
        ("transhipment", "WREN 2E", "FIHEL", None),
        ("remain on board", "SEA LARK 7W", None, None),
    ]


def test_a_transhipment_is_never_loaded_on_the_vessel_that_brought_it(visits):
    discharge = order(with_status(6, A, 9000, "LOC+11+DEHAM"), beginning="43+D1+9")
    assert visits(discharge, fields="vessel port") == [(None, None)]
    loading = message("COPRAR", "45+L+9", call("WREN", 20), box(A, 9000))
    assert visits(discharge, loading, fields="category vessel") == [("transhipment", "WREN 1")]


@pytest.mark.parametrize(
    ("text", "hold"), [("Customs hold", "Customs hold"), ("STOW IN HOLD", None), ("CUSTOMS HOLD RELEASED", None)]
)
def test_a_hold_is_read_from_free_text(visits, text, hold):
    assert visits(order(box(A, 9000, f"FTX+AAI+++{text}")), gate(A, 9000, "0100"), fields="hold") == [(hold,)]


def test_a_container_taken_off_the_order_is_cancelled_though_it_came_in(visits):
    texts = order(box(A, 9000), box(B, 8000)), gate(A, 9000, "0100"), order(box(A), beginning="45+L2+3")
    assert visits(*texts, fields="name state") == [(A, "cancelled"), (B, None)]


@pytest.mark.parametrize(
    ("second", "weights"),
    [
        (comes(7, 9500, call("WREN", 9)), [9000, 9500]),
        (comes(7, 9500), [9000, 9500]),
        (f"Container,Gross kg,Gate in\n{A},9500,2026-03-15 08:00\n", [9000, 9500]),
        (comes(2, 9000, call("LARK", 5)), [9000]),
        (comes(3, 9500, call("WREN", 9)), [9500]),
        (comes(15, 9500, call("WREN", 20), function=4), [9500]),
    ],
    ids=["another call", "no call", "table", "repeat", "moved to another call", "correction"],
)
def test_a_gate_in_after_the_vessels_call_is_a_second_visit(visits, second, weights):
    assert visits(comes(2, 9000, call("LARK", 5)), second) == [(A, weight) for weight in weights]


def test_orders_and_weighings_go_to_the_visit_that_they_fit(visits):
    orders = [message("COPRAR", f"45+{day}+9", call(ship, day), box(A)) for ship, day in (("WREN", 20), ("LARK", 5))]
    weighed = message("VERMAS", "749+V+9", "DTM+137:202603030000:203", box(A, 9100, measure="VGM"))
    found = visits(weighed, *orders, comes(2, 9000), comes(15, 7000), fields="vessel weight")
    assert found == [("LARK 1", 9100), ("WREN 1", 7000)]


def test_an_import_that_left_may_be_ordered_as_an_export(visits):
    landed = message("COARRI", "44+1+9", call("WREN", 1), with_status(3, A, 9000, "DTM+203:202603010900:203"))
    found = visits(landed, gate(A, 9000, "0100", "36+G+9"), order(box(A, 21000)), fields="category state weight")
    assert found == [("import", "departed", 9000), ("export", None, 21000)]


@pytest.mark.parametrize(
    ("later", "count"),
    [
        (booking("K1", 3), 5),
        (booking("K1", 1, function=5), 3),
        (booking("K1", 4, function=4), 6),
        (booking("K1", 1, function=2), 6),
        (booking("K1", 1, function=3), 4),
        (booking("K1", 3, function=1), 2),
    ],
    ids=["repeat", "replacement", "change", "addition", "deletion", "cancellation"],
)
def test_a_booking_is_as_many_containers_as_its_last_message_leaves(visits, later, count):
    assert visits(booking("K1", 3) + booking("K2", 2) + later, fields="state").count(("expected",)) == count


@pytest.mark.parametrize(
    "log",
    [
        message("CODECO", "34+G+9", box(A, 9000, "RFF+BN:K1", "DTM+7:202603050100:203")),
        f"Container,Gross kg,Gate in\n{A},9000,2026-03-05 01:00\n",
    ],
)
def test_a_container_at_the_gate_takes_a_place_in_its_booking(visits, log):
    assert visits(booking("K1", 2), log, fields="weight port") == [(9000, "SGSIN"), (20000, "SGSIN")]


def test_a_count_past_the_limit_is_refused(visits):
    with pytest.raises(YardError, match="limit"):
        visits(booking("K1", 10**12))


def test_an_import_needs_no_weight(visits):
    texts = order(with_status(3, A), beginning="43+D1+9"), order(box(B, 8000))
    assert visits(*texts, fields="name category") == [(A, "import"), (B, "export")]


def test_a_tables_move_out_ends_a_visit_from_a_message(visits):
    log = f"Container,Move,Time,Gross kg\n{A},OUT,2026-03-06 08:00,9000\n{B},IN,2026-03-06 09:00,8000\n"
    assert visits(gate(A, 9000, "0100"), log, fields="name state")[0] == (A, "departed")
