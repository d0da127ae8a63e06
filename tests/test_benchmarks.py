import json
import os
import re
import runpy
import sys
from pathlib import Path
from unittest.mock import patch

import pytest

from tools import choose_levels, tune_block, tune_planner

ROOT = Path(__file__).parent.parent
PROGRAMS = [
    path.relative_to(ROOT).as_posix()
    for folder in ("benchmarks", "tools")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if path.name == "__main__.py" or '__name__ == "__main__"' in path.read_text(encoding="utf-8")
]


def exit_status(program, *arguments):
    # The environment is restored because train_expert sets a variable as it starts.
    with patch.object(sys, "argv", [program, *arguments]), patch.dict(os.environ), pytest.raises(SystemExit) as ending:
        runpy.run_path(str(ROOT / program), run_name="__main__")
    return ending.value.code


def test_the_programs_are_found():
    assert {"benchmarks/block.py", "benchmarks/dialects/__main__.py", "tools/make_flows.py"} <= set(PROGRAMS)


@pytest.mark.timeout(40)  # a program that ignores --help would run for minutes
@pytest.mark.parametrize("program", PROGRAMS)
def test_help_runs_nothing_and_says_how_long_a_run_takes(program, capsys):
    assert exit_status(program, "--help") == 0
    text = " ".join(capsys.readouterr().out.split())
    assert text.startswith("usage:")
    assert re.search(r"takes [^.]*(second|minute|hour)", text, re.IGNORECASE)


@pytest.mark.parametrize(
    ("tool", "arguments", "slow_function", "result", "file_constant"),
    [
        (tune_block, [], "tune", tune_block.tuned_weights(), "FILE"),
        (tune_planner, ["total", "tight"], "tune", tune_planner.weights_for("tight", 1), "FILE"),
        (choose_levels, [], "search", {"pars": [0, 1]}, "CAMPAIGN_FILE"),
    ],
    ids=["tune_block", "tune_planner", "choose_levels"],
)
def test_a_tool_writes_only_when_asked(tool, arguments, slow_function, result, file_constant, tmp_path, monkeypatch):
    before = json.dumps(json.loads(getattr(tool, file_constant).read_text()))  # on one line, as no tool writes it
    copy = tmp_path / "copy.json"
    copy.write_text(before)
    monkeypatch.setattr(tool, file_constant, copy)
    monkeypatch.setattr(tool, slow_function, lambda *_: result)

    monkeypatch.setattr(sys, "argv", ["tool", *arguments])
    tool.main()
    assert copy.read_text() == before

    monkeypatch.setattr(sys, "argv", ["tool", *arguments, "--write"])
    tool.main()
    assert copy.read_text() != before and json.loads(copy.read_text()).keys() == json.loads(before).keys()


def test_training_does_not_start_without_a_place_for_the_weights(capsys):
    assert exit_status("tools/train_expert.py", "total", "--steps", "1") == 2
    assert "--out --write" in capsys.readouterr().err
