"""Reading flows and layouts from Python."""

import re
import warnings

import pytest

from yardcore import YardError, solve
from yardcore.inputs.api import InputNote, InputWarning, read_flow, read_layout
from yardcore.inputs.block_request import BlockRequest

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LIST = "Container,Weight t,Gate in,Vessel\nA,7.5,2026-05-04 10:00,Petrel\nB,21,2026-05-04 11:00,Petrel\n"
TWO_BAYS = "R 2 2 3 3 3\n1 1 2 1 1 2 3\n2 2 1 3 2\n"


@pytest.fixture
def saved(tmp_path):
    def saved(text, name="list.csv"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return saved


def weights_and_groups(flow):
    return [(arrival.box.weight, arrival.box.lot.group) for arrival in flow.arrivals]


def test_a_flow_is_the_one_that_the_command_reads():
    assert read_flow("example-terminal", nci=3) == BlockRequest.read({"manifest": "example-terminal", "nci": "3"}).flow


def test_cuts_and_list_options_are_values(saved):
    assert weights_and_groups(read_flow(saved(LIST))) == [(7500, 1), (21_000, 4)]
    assert weights_and_groups(read_flow(str(saved(LIST)), cuts=[5, 10], weight_column=2)) == [(7500, 2), (21_000, 3)]
    assert read_flow(saved(LIST + "C,heavy,2026-05-04 12:00,Petrel\n"), weight_column=2, skip_bad=True).containers == 2


def test_several_files_are_joined_and_a_table_gives_the_calls(saved):
    gate = saved("Container,Gate in,Vessel\nA,2026-05-04 10:00,Petrel\nB,2026-05-04 11:00,Petrel\n", "gate.csv")
    weights = saved("Container,Weight kg\nB,21000\nA,7500\n", "weights.csv")
    flow = read_flow([gate, weights], calls=saved("Vessel,ETA\nPetrel,2026-05-08 14:00\n", "calls.csv"))
    assert weights_and_groups(flow) == [(7500, 1), (21_000, 4)]
    assert str(flow.calls[0].time) == "2026-05-08 14:00:00"


def test_assumptions_reach_the_caller_as_warnings_that_name_keywords(saved):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read_flow(saved(LIST))
    said = {warning.category: str(warning.message) for warning in caught}
    assert "taken as 40 ft" in said[InputNote]
    assert "cuts= or nci=" in said[InputNote]
    assert "calls='FILE'" in said[InputWarning]
    assert {warning.filename for warning in caught} == {__file__}


def test_an_error_about_the_file_names_a_keyword(saved):
    with pytest.raises(YardError, match="with skip_bad=True"):
        read_flow(saved(LIST + "C,heavy,2026-05-04 12:00,Petrel\n"), weight_column=2)


@pytest.mark.parametrize(
    "options",
    [
        *({"cuts": cuts} for cuts in ("8,14", 8, [], [14, 8], [-1], [float("nan")], [True], ["8"])),
        *({"nci": 0}, {"nci": "3"}, {"nci": 2, "cuts": [8]}, {"calls": 3}, {"unit": "stone"}, {"sheet": 1}),
        *({"weight_column": 1.5}, {"id_column": False}, {"skip_bad": "maybe"}, {"colour": "red"}),
    ],
    ids=str,
)
def test_a_bad_option_is_named(saved, options):
    with pytest.raises(YardError, match=f"(?i){next(iter(options))}"):
        read_flow(saved(LIST), **options)


@pytest.mark.parametrize("read", [read_flow, read_layout])
@pytest.mark.parametrize("path", [None, 3, b"list.csv", "", "a\0b", [], [None], "no such file"])
def test_a_bad_path_is_refused(read, path):
    with pytest.raises(YardError, match=r"path must|no such file"):
        read(path)


def test_a_layout_can_be_solved_and_an_assumed_height_is_a_warning(saved):
    with pytest.warns(InputWarning, match="taking 4 tiers"):
        position = read_layout(saved("2 3\n2 1 3\n1 2\n"))
    assert position.stacks == ((3, 1), (2,))
    assert solve(position, "retrieve").timeline.counts.total == 2  # the top one blocks each of the others


def test_each_bay_of_a_file_is_reached_by_its_number(saved):
    assert [read_layout(saved(TWO_BAYS), number=n).stacks for n in (1, 2)] == [((2, 1), ()), ((), (1,))]
    with pytest.raises(YardError, match=r"It has 2 bays\. Pick one with number="):
        read_layout(saved(TWO_BAYS))


@pytest.mark.parametrize("options", [{"number": "1"}, {"tiers": 2.5}, {"spare": None}, {"bay": 1}], ids=str)
def test_a_bad_option_of_a_layout_is_named(options):
    with pytest.raises(YardError, match=f"(?i){next(iter(options))}"):
        read_layout("example", **options)


def test_a_list_given_as_a_layout_points_to_the_other_function(saved):
    with pytest.raises(YardError, match=re.escape("not a bay layout. read_flow takes lists.")):
        read_layout(saved(LIST))
