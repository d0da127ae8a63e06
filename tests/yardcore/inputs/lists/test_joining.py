from datetime import datetime
from itertools import permutations

import pytest

from tests.edifact import A, B, C, box, gate, message, order
from tui.cli.options import gather_typed
from yardcore import YardError
from yardcore.base.disk import check_writable
from yardcore.inputs.lists import reading
from yardcore.inputs.lists.reading import manifest_text
from yardcore.inputs.manifest import read_typed_list

ORDER = order(box(A, 9000, "LOC+11+SGSIN"), box(B, None, "LOC+11+CNSHA"))
GATE = gate(A, 9000, "1100") + gate(B, None, "1000")
WEIGHED = message("VERMAS", "749+V1+9", box(A, 9400, measure="VGM"), box(B, 7000, measure="VGM"))


@pytest.fixture
def write(tmp_path):
    def write(*texts):
        paths = [tmp_path / f"{number}.txt" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        return paths

    return write


def read(paths, **typed):
    return read_typed_list({"manifest": manifest_text(paths), **typed})


def test_weights_times_and_ports_are_joined_in_any_order_of_the_files(write):
    for paths in permutations(write(ORDER, GATE, WEIGHED)):
        source = read(paths)
        assert [(c.name, c.weight, c.arrival.hour, c.port, c.vessel_time) for c in source.containers] == [
            (B, 7000, 10, "CNSHA", datetime(2026, 3, 12, 8)),
            (A, 9400, 11, "SGSIN", datetime(2026, 3, 12, 8)),
        ]
        assert source.warnings == []


def test_a_table_in_tonnes_joins_messages_however_it_spaces_the_numbers(write):
    source = read(write(f"Container,Gross (t)\n{A[:4].lower()} {A[4:]},9.0\n{B},7.5\n", ORDER))
    assert ([(c.weight, c.port) for c in source.containers], source.unit) == ([(9000, "SGSIN"), (7500, "CNSHA")], "kg")


def test_two_weights_of_one_rank_are_warned_about(write):
    source = read(write(order(box(A, 9000)), gate(A, 12000, "1000")))
    assert source.containers[0].weight == 12000
    assert "12,000 kg in segment 3" in source.warnings[0] and "not 9,000 kg" in source.warnings[0]


def test_a_container_that_no_file_weighs_is_a_bad_row(write):
    paths = write(ORDER, GATE)
    with pytest.raises(YardError, match=f"{B}.*weight is missing.*--skip-bad"):
        read(paths)
    assert [container.name for container in read(paths, skip_bad="on").containers] == [A]


def test_containers_without_a_time_come_last_with_a_warning(write):
    source = read(write(order(box(A, 9000), box(C, 5000)), gate(C, 5000, "1000")))
    assert [container.name for container in source.containers] == [C, A]
    assert "No arrival time for 1 of 2" in source.warnings[0]


def test_the_vessel_that_loads_counts_over_the_one_that_brought(write):
    brought = message("COARRI", "98+1+9", "TDT+20+1E+1+++++X:103::OTHER", box(A, 9000, "DTM+203:202603010900:203"))
    source = read(write(order(box(A, 9000)), brought))
    assert (source.containers[0].vessel, source.containers[0].arrival.day, source.warnings) == ("SEA LARK 7W", 1, [])


def test_a_call_has_one_name_though_a_message_lacks_the_voyage(write):
    source = read(write(order(box(A, 9000)), order(box(B, 8000)).replace("+7W+", "++")))
    assert {container.vessel for container in source.containers} == {"SEA LARK 7W"}


def test_a_cancellation_applies_though_its_file_is_named_first(write):
    deletion = message("COPRAR", "45+L2+3", "DTM+137:202603020000:203", box(A))
    original = message("COPRAR", "45+L1+9", "DTM+137:202603010000:203", box(A, 9000), box(B, 8000))
    assert [container.name for container in read(write(deletion, original)).containers] == [B]


def test_a_table_without_numbers_cannot_be_joined(write):
    with pytest.raises(YardError, match="no container numbers"):
        read(write("Weight\n9000\n8000\n", ORDER))


def test_a_folder_is_its_lists_and_none_may_be_overwritten(write, tmp_path):
    write(ORDER, GATE)
    (tmp_path / "VERMAS.0001").write_text(WEIGHED)
    (tmp_path / "photo.jpg").write_bytes(b"\xff\xd8")
    source = read([tmp_path])
    assert [container.weight for container in source.containers] == [7000, 9400] and "photo.jpg" in source.warnings[0]
    with pytest.raises(YardError, match="would destroy the input"):
        check_writable(tmp_path / "VERMAS.0001", force=True)


def test_an_empty_folder_is_no_list(tmp_path):
    with pytest.raises(YardError, match="holds no container list"):
        read([tmp_path])


@pytest.mark.parametrize(("limit", "value"), [("MAX_ROWS", 3), ("MAX_FILES", 1), ("MAX_MEGABYTES", 0.0003)])
def test_limits_hold_for_the_files_together(write, tmp_path, monkeypatch, limit, value):
    paths = write(ORDER, WEIGHED)
    monkeypatch.setattr(reading, limit, value)
    for named in (paths, [tmp_path]):
        with pytest.raises(YardError, match="than the limit"):
            read(named)


def test_the_flag_may_be_repeated(write):
    assert len(read_typed_list(gather_typed(manifest=list(map(str, write(ORDER, WEIGHED))))).containers) == 2


def test_a_table_without_weights_gives_the_gate_times(write):
    source = read(write(WEIGHED, f"Container,Gate in\n{A},2026-03-05 11:00\n{B},2026-03-05 10:00\n"))
    assert [(c.name, c.weight, c.arrival.hour) for c in source.containers] == [(B, 7000, 10), (A, 9400, 11)]


def test_a_tables_verified_weight_counts_over_another_tables_gross(write):
    tables = f"Container,VGM kg\n{A},9400\n{B},7000\n", f"Container,Gross kg\n{A},9000\n{B},7100\n"
    for paths in permutations(write(*tables)):
        assert [container.weight for container in read(paths).containers] == [9400, 7000]


def test_another_file_fills_a_gap_in_a_tables_weights(write):
    source = read(write(f"Container,VGM kg\n{A},\n{B},7000\n{C},5000\n", ORDER))
    assert ([container.weight for container in source.containers[:2]], source.containers[0].name) == ([9000, 7000], A)
    assert not any("nan" in warning for warning in source.warnings)


def test_a_warning_that_many_files_share_is_one_line(write):
    source = read(
        write(*(f"Container,Gross kg\nYCAU100{n}01X,9000\n{name},90000\n" for n, name in enumerate((A, B, C))))
    )
    (line,) = [warning for warning in source.warnings if "Implausible" in warning]
    assert all(f"{n}.txt" in line for n in range(3))
