"""A user's own policy, in every command and screen."""

import json
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from tests.driving import fill, running, see
from yardcore import Scenario, Settings, YardError, load_policy, policies, run_batch, simulate
from yardcore.game.code import game_code, read_code
from yardcore.game.game import Game, Setup
from yardcore.game.saves import Saves
from yardcore.model.registry import OWN_POLICIES, POLICIES, PolicyInfo

SOURCE = """
from pathlib import Path
from yardcore import Kind, Move

Path("imported").touch()

class Kang:
    def take(self, situation):
        print("thinking")
        peaks = {n: max(s, default=0) for n, s in enumerate(situation.stacks, 1) if len(s) < situation.tiers}
        safe = [n for n in peaks if peaks[n] <= situation.index]
        stack = max(safe, key=peaks.get) if safe else min(peaks, key=peaks.get)
        return [Move(Kind.PLACE, situation.index, 0, stack, "It [b]fits[/b] best.")]

class Raises(Kang):
    def take(self, situation):
        return super().take(situation) if situation.arrived < 2 or situation.index != 7 else 1 / 0

class Answers:
    def take(self, situation):
        return ANSWER
"""
OWN = "mine.py:Kang"


def forget():
    OWN_POLICIES.admitted.clear()
    vars(OWN_POLICIES).pop("installed", None)
    sys.modules.pop("mine", None)
    Path("imported").unlink(missing_ok=True)


@pytest.fixture(autouse=True)
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path[:])
    Path("mine.py").write_text(SOURCE)
    yield
    forget()


def install(monkeypatch):
    Path("mine-1.dist-info").mkdir()
    Path("mine-1.dist-info/METADATA").write_text("Name: mine\nVersion: 1\n")
    Path("mine-1.dist-info/entry_points.txt").write_text("[yardcraft.policies]\ntidy = mine:Kang\n")
    monkeypatch.syspath_prepend(Path.cwd())
    forget()


@pytest.mark.parametrize("name", [OWN, "mine:Kang", "tidy"])
def test_it_runs_on_the_same_bays_as_the_built_in_ones(cli, monkeypatch, name):
    install(monkeypatch)
    kang, own = cli.json(f"batch --bay 4x4 --bays 20 --bound --policy kang,{name}")["rows"]
    assert own["policy"] == name and own["total"] == kang["total"] > 0 == own["total_diff_ci95"]
    assert own["bound"] == kang["bound"]


def test_a_table_that_is_printed_row_by_row_has_room_for_a_long_name_and_a_large_bay(cli):
    lines = cli.text(f"batch --bay 3x3,32x12 --bays 20 --policy random,{OWN}").splitlines()
    rows = [line for line in lines if line.startswith(("Bay ", "3x3 ", "32x12 "))][:5]
    assert len(rows) == 5 and len(set(map(len, rows))) == 1


def test_it_traces_plans_and_is_advised(cli):
    assert "It [b]fits[/b] best." in cli.text(f"trace --bay 3x3 --why --policy {OWN}")
    assert cli.json(f"trace --bay 3x3 --why --policy {OWN}")["moves"][0]["reason"]["text"].startswith("It ")
    assert cli.json(f"plan example --policy {OWN}")["rehandles_saved"] == 0
    assert cli.json(f"advise --bay 3x3 --bays 10 --policy {OWN}")["best"]["policy"] == OWN


def test_a_new_folder_and_one_line_make_a_built_in_one(cli, monkeypatch, tmp_path):
    Path("lowest").mkdir()
    Path("lowest/policy.py").write_text(SOURCE.replace("max(safe,", "min(safe,"))
    monkeypatch.setattr(policies, "__path__", [*policies.__path__, str(tmp_path)])
    monkeypatch.setitem(POLICIES, "lowest", PolicyInfo("lowest.policy:Kang", "wastes low stacks"))
    kang, lowest = cli.json("batch --bay 4x4 --bays 20 --policy kang,lowest")["rows"]
    assert lowest["total"] > kang["total"]
    setup = Setup(Scenario.random(Settings(bay="3x3", policy="lowest")))
    assert Game.new(setup).rival.end.finished


def test_a_failure_names_the_bay_and_a_command_that_replays_it(cli):
    message = cli.error("batch --bay 3x3 --seed 4 --policy mine.py:Raises")
    found = re.search(r"mine.py:Raises failed in bay \d+ of seed 4 .* arrival \d .*Zero.*mine.py, line 17", message)
    assert cli.run("trace", *shlex.split(message.split("yardcraft trace")[1])) == 2
    assert found[0] in cli.err and "place" in cli.out


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("None", "a list of moves"),
        ("[]", "exactly one arrival"),
        ("[1]", "not a Move"),
        ("[Move(Kind.PLACE, situation.index, 0, 1.0)]", "not a Move"),
        ("[Move('place', situation.index, 0, 1)]", "arrival 4 .* Stack 1 is full"),
        ("iter(lambda: Move(Kind.FIRST, 1, 1, 2), None)", "at most"),
        ("exit(0)", "SystemExit"),
    ],
)
def test_a_wrong_answer_is_explained(cli, answer, cause):
    Path("mine.py").write_text(SOURCE.replace("ANSWER", answer))
    assert re.search(cause, cli.error("plan example --bay 3x3 --policy mine.py:Answers"))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gone.py:A", "No such file"),
        ("mine.py:Gone", "Gone"),
        ("mine.py:Path", "method take"),
        ("mine", "mine.py:Name"),
    ],
)
def test_a_wrong_name_is_explained(cli, name, cause):
    assert cause in cli.error(f"trace --policy {name}")


def test_no_output_lands_on_the_policy(cli):
    Path("out.csv").symlink_to("mine.py")
    cli.error(f"batch --bays 1 --policy {OWN} --out out.csv --force")
    assert Path("mine.py").read_text() == SOURCE


@pytest.mark.parametrize("name", [OWN, "mine:Kang", "tidy"])
def test_an_export_never_imports_what_it_names(cli, monkeypatch, name):
    install(monkeypatch)
    made = cli.json(f"batch --bay 3x3 --bays 5 --policy {name} --out a.json --out a.csv")
    forget()
    assert cli.json("open a.json") == made and f"--policy {name}" in cli.err
    assert f"--policy {name}" in cli.error("open a.csv")
    assert f"--policy {name}" in cli.error("open a.json --rerun")
    assert not Path("imported").exists()
    assert cli.json(f"open a.csv --policy {name}") == made


def test_an_export_opens_where_its_policy_is_not_installed(cli, monkeypatch):
    install(monkeypatch)
    made = cli.json("batch --bay 3x3 --bays 5 --policy tidy --out a.json")
    shutil.rmtree("mine-1.dist-info")
    forget()
    assert cli.json("open a.json") == made


def test_an_edited_policy_does_not_resume_the_old_ones_rows(cli):
    command = "batch --bay 3x3 --bays 30 --policy mine.py:Kang,mine.py:Raises --out a.json"
    assert cli.run(command) == 2 and Path("a.json.partial").exists()
    Path("mine.py").write_text(SOURCE.replace("1 / 0", "super().take(situation)").replace("max(safe,", "min(safe,"))
    cli.text(command)
    one, other = json.loads(Path("a.json").read_text())["rows"]
    assert one["total"] == other["total"]


def test_a_code_names_the_flag_and_imports_nothing():
    code = json.loads((Path(__file__).parent.parent / "stored" / "code-2.json").read_text())["code"]
    scenario = Scenario.random(Settings(bay="3x3", policy=f"some/where/{OWN}"), 5)
    assert game_code(Setup(scenario)) == code
    with pytest.raises(YardError, match=f"--policy {OWN}"):
        read_code(code)
    assert not Path("imported").exists()
    load_policy(f"./{OWN}")
    assert Game.new(read_code(code)).rival.counts == simulate(scenario.with_settings(policy="kang")).counts


def test_from_python_it_runs_once_it_is_loaded():
    settings = Settings(bay="3x3", policy=OWN)
    with pytest.raises(YardError, match="only if you name it"):
        run_batch(settings, 2)
    load_policy(OWN)
    assert run_batch(settings, 2)[0].bays == 2


async def test_watch_shows_its_reasons_and_its_failure():
    for name in (OWN, "mine.py:Raises"):
        load_policy(name)
    async with running(Scenario.of(Settings(bay="3x3", policy=OWN), [1, 2, 7])) as pilot:
        await see(pilot, "Press space")
        await pilot.press("right")
        await see(pilot, "It [b]fits[/b] best.")
        pilot.app.screen.open(pilot.app.screen.recording.scenario.with_settings(policy="mine.py:Raises"))
        await see(pilot, "arrival 3")


async def test_a_saved_game_goes_on_without_its_opponents_code():
    load_policy(OWN)
    Saves().save(Game.new(Setup(Scenario.random(Settings(bay="3x3", policy=OWN)))))
    forget()
    async with running(tab="play") as pilot:
        await see(pilot, "To run it")
        await pilot.press("1")
        await see(pilot, "It played")
    assert not Path("imported").exists()


async def test_the_lab_takes_it_typed():
    async with running(tab="lab", size=(120, 40)) as pilot:
        await pilot.press("enter")
        await fill(pilot, bay="3x3", policy=OWN, bays=5)
        await see(pilot, "over 5 bays of seed 0")
        await see(pilot, OWN)
