"""What `inspect` shows of lists that are not all exports, and how their warnings and columns are handled."""

import pytest

from tui.cli.inspect import _show_list
from yardcore import YardError
from yardcore.inputs.attempt import role_fields
from yardcore.inputs.lists.status import NoWeightsError
from yardcore.inputs.manifest import Manifest
from yardcore.reports.inspection import Inspection
from yardcore.runs.grid import listed_grid


def typed_for(folder, text):
    (path := folder / "list.txt").write_text(text)
    return {"manifest": str(path)}


@pytest.mark.parametrize(("heading", "cell"), [("Weight,", ","), ("", "")])
def test_imports_without_weights_are_shown_with_their_truck(tmp_path, capsys, heading, cell):
    rows = [f"{name},{cell}Import,GEN_TRUCK\n" for name in ("TSTU1000003", "TSTU1000019")]
    typed = typed_for(tmp_path, f"Container,{heading}Category,Vessel\n" + "".join(rows))
    with pytest.raises(NoWeightsError) as caught:
        Manifest.read(typed)
    inspection = Inspection(Manifest.without_bays(typed, caught.value.source))
    _show_list(inspection, [])
    assert inspection.as_dict()["statuses"] == {"import": 2}
    assert [line[-1] for line in inspection.first_rows().lines()] == ["truck", "truck"]
    assert "2 containers by status: import (2)." in capsys.readouterr().out


def test_exports_without_weights_are_still_refused(tmp_path):
    with pytest.raises(YardError) as caught:
        Manifest.read(typed_for(tmp_path, "Container,Category\nTSTU1000003,Export\nTSTU1000019,Import\n"))
    assert not isinstance(caught.value, NoWeightsError)


def test_json_names_every_container_without_a_time_and_says_where_they_go(tmp_path):
    boxes = [f"EQD+CN+BOX{n}+22G1++2+5'MEA+AAE+G+KGM:20000'" for n in range(13)]
    boxes[0] += "DTM+7:202603120600:203'"
    text = "UNH+1+CODECO:D:95B:UN'BGM+34+1+9'" + "".join(boxes) + "UNT+30+1'"
    manifest = Manifest.read(typed_for(tmp_path, text))
    (shown,) = (line for line in manifest.first_warnings if line.startswith("No arrival time"))
    (whole,) = (line for line in manifest.as_dict()["warnings"] if line.startswith("No arrival time"))
    assert shown.endswith("and 4 more. They are stacked last.")
    assert whole.endswith("'BOX12'. They are stacked last.")
    assert "last" not in " ".join(manifest.source.understood + manifest.source.warnings)  # a block sets them aside


@pytest.mark.parametrize(
    ("chosen", "fields"),
    [
        ({1: None}, {"state_column": "2"}),
        ({1: None, 2: None}, {"state_column": "none"}),
        ({4: None}, {"position_column": "3,5"}),
        ({6: "position"}, {"position_column": "3,4,5,6"}),
    ],
)
def test_a_role_stays_with_its_other_columns(chosen, fields):
    assert role_fields(chosen, {1: "state", 2: "state", 3: "position", 4: "position", 5: "position"}) == fields


def test_a_grid_over_lists_says_what_it_left_out():
    listed = listed_grid([("3x3", [1, 2, 3]), ("8x6", list(range(1, 41)))], policy=["park", "exact"])
    assert len(listed) == 3
    assert [note.partition(":")[0] for note in listed.notes] == ["Left out 1 combination"]
