from pathlib import Path

import pytest

from yardcore import YardError
from yardcore.base.spelling import keyword_spelling
from yardcore.studies.request import SIZING, STUDIES
from yardcore.studies.saved.stamp import Stamp


@pytest.mark.parametrize(
    ("command", "typed", "fields"),
    [
        ("batch", {"versus": "2", "lmf": " 0-1 ", "nci": ""}, "lmf=0-1/bays=1000/seed=0/versus=2"),
        ("paper", {"seed": "1_0", "lmf": "3"}, "bays=1000/seed=10"),
        ("advise", {"spare": "1", "price": "2.5", "bay": "3x3"}, "bay=3x3/price=2.5/bays=1000/seed=0/spare=1"),
        ("phases", {"spare": "1"}, "spare=1/bays=1000/seed=0"),
        ("sizing", {"slots": "8"}, "slots=8/bay=6x5/strategy=segregate%2Cplanner/tolerance=1/flows=8/weeks=4/seed=0"),
    ],
)
def test_a_stamp_has_the_text_that_release_0_2_gave_it_and_reads_back(command, typed, fields):
    stamp = f"yardcraft/1/0.2.0/{command}/{fields}/"
    assert str(Stamp(STUDIES[command].read(typed), "0.2.0")) == stamp
    assert str(Stamp.find(stamp.encode(), Path("export"))) == stamp


def test_a_message_names_a_flag_only_on_the_command_line():
    with pytest.raises(YardError, match="--calls needs a container list: add --manifest FILE"):
        SIZING.read({"calls": "calls.csv"})
    with keyword_spelling(), pytest.raises(YardError, match="calls= needs a container list: add manifest="):
        SIZING.read({"calls": "calls.csv"})
