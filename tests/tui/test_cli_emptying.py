"""`solve --task empty-block` for one block."""

import json
import os
import signal
from pathlib import Path

from yardcore.block.emptying import search

TINY = "solve --task empty-block", Path(__file__).parent.parent / "stored" / "block-layout.txt"


def test_the_answer_comes_first_and_says_what_the_bound_assumes(cli):
    text = " ".join(cli.text(*TINY, "--nodes", 100).split())
    assert text.startswith("The plan empties the block in 174.3 s of crane time (2 min 54 s), with 1 relocation.")
    assert "1.40% above the bound of 171.9 s" in text and "fetched from where it first stands" in text
    assert "bay 1, stack 1 bay 1, stack 2 31.2" in text


def test_the_examples_plan_passes_the_check_and_another_crane_is_noted(cli, tmp_path):
    arguments = "solve example-block --task empty-block"
    document = cli.json(arguments, "--time-limit", 0)
    (tmp_path / "plan.json").write_text(json.dumps(document))
    assert cli.json(arguments, "--check", tmp_path / "plan.json")["crane_seconds"] == document["crane_seconds"]
    slower = cli.json(arguments, "--check", tmp_path / "plan.json", "--pick-seconds", 31)
    assert round(slower["crane_seconds"] - document["crane_seconds"]) == len(document["moves"])
    assert len(slower["notes"]) == 2


def test_the_check_has_the_exit_statuses_of_the_other_tasks(cli):
    assert [cli.run(*TINY, "--check", plan) for plan in ("1 1 1 2", "[]", "2 1 2 2", "1 1 1")] == [0, 1, 1, 2]


def test_watch_opens_the_plan(cli, monkeypatch):
    opened = []
    monkeypatch.setattr("tui.cli.emptying.open_app", lambda *_, emptying: opened.append(emptying))
    cli.text(*TINY, "--nodes", 100, "--watch")
    assert [(title, plan.crane_seconds) for title, plan in opened] == [("block-layout.txt", 174.3)]


def test_ctrl_c_gives_the_best_plan_so_far(cli, monkeypatch):
    real = search.empty_block

    def interrupted(block, seconds, stop, searching, **_):
        plan = real(block, nodes=100)
        searching.set()
        os.kill(os.getpid(), signal.SIGINT)
        assert stop.wait(10)
        return plan

    monkeypatch.setattr(search, "empty_block", interrupted)
    assert cli.json(*TINY)["complete"]
