from dataclasses import replace

import pytest

from benchmarks.dialects.judging import Outcome, differences, judge, verdict
from benchmarks.dialects.sample import FEATURES, write_sample
from benchmarks.dialects.truth import with_check_digit
from yardcore.inputs.lists.containers import Container, ContainerList

READ_FEATURES = FEATURES


@pytest.fixture(scope="module")
def judgements(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dialects")
    return {seed: judge(write_sample(seed, folder, READ_FEATURES)) for seed in range(100)}


def test_no_random_list_is_misread_in_silence(judgements):
    assert {seed: details[0] for seed, (outcome, details) in judgements.items() if outcome == Outcome.MISREAD} == {}


def test_nearly_every_random_list_needs_no_flag(judgements):
    others = {seed: details[0] for seed, (outcome, details) in judgements.items() if outcome != Outcome.RIGHT}
    assert len(others) <= 5, others


def test_made_up_numbers_have_the_standards_check_digit():
    assert with_check_digit("CSQU305438") == "CSQU3054383"


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"name": "#1"}, "numbers"),
        ({"weight": 2200}, "weight"),
        ({"length": None}, "length"),
        ({"vessel": "MSC"}, "vessel"),
        ({"port": "DEHAM"}, "port"),
        ({}, "order"),
    ],
)
def test_the_judge_sees_each_kind_of_misreading(tmp_path, change, fault):
    sample = write_sample(0, tmp_path, ())._replace(stated=["length", "vessel", "port"])
    right = [Container(b.number, b.gross, 1, b.arrival, b.length, b.call.vessel, b.port) for b in sample.boxes]
    found = ContainerList(right, "kg", [], [])
    wrong = [right[0]._replace(**change), *right[1:]] if change else right[::-1]
    assert list(differences(sample, found)) == []
    assert [text.split(":")[0] for text in differences(sample, replace(found, containers=wrong))] == [fault]


def first_sample(folder, feature, fits=bool):
    samples = (write_sample(seed, folder, [feature]) for seed in range(200))
    return next(sample for sample in samples if sample.features and fits(sample))


def as_read(sample, warnings=(), **change):
    boxes = [box._replace(**change) for box in sample.visits]
    visits = [
        Container(b.number, b.gross, 1, category=b.category, state=b.state, hold=b.hold, leaves_by=b.leaves_by)
        for b in boxes
    ]
    to_load = [visit for visit, box in zip(visits, boxes, strict=True) if box.is_to_load]
    return ContainerList(to_load, "kg", [], list(warnings), visits=visits)


@pytest.mark.parametrize("feature", FEATURES)
def test_each_feature_changes_the_file(tmp_path, feature):
    sample = first_sample(tmp_path, feature, lambda sample: sample.path.suffix == ".csv")
    with_feature = sample.path.read_bytes()
    assert write_sample(int(sample.path.stem.removeprefix("list-")), tmp_path, ()).path.read_bytes() != with_feature


def test_loading_an_import_is_silent_unless_a_warning_doubts_its_column(tmp_path):
    def has_imports(sample):
        return list(sample.sources) == ["category"] and sample.boxes != sample.visits

    sample = first_sample(tmp_path, "statuses", has_imports)._replace(stated=[])
    heading = sample.sources["category"][0].heading
    assert verdict(sample, as_read(sample)).outcome == Outcome.RIGHT
    for warning, outcome in [
        ("'Seal' is not used.", Outcome.MISREAD),
        (f"Left out 1 by '{heading}'.", Outcome.MISREAD),
        (f"'{heading}' is not used.", Outcome.WARNED),
    ]:
        assert verdict(sample, as_read(sample, [warning], category=None)).outcome == outcome
