import csv
import json
import re
from pathlib import Path

import pytest

from yardcore import YardError
from yardcore.base.spelling import option
from yardcore.inputs.solve_request import Request

ROOT = Path(__file__).parents[2]
ONE, THREE = "3 4\n2 1 3\n1 2\n1 4\n", "3 6\n4 1 2 3 4\n1 5\n1 6\n"  # named by their fewest rehandles
BLOCK = "made-up 2 2 3 3 3\n1 1 2 1 1 2 2\n2 1 1 3 3\n"
RUN = "solve bays --task retrieve"
FAULTY = """
import os, sys, time
class Faulty(Lowest):
    def solve(self, task):
        if len(task["stacks"][1]) == 4:
            return super().solve(task)
        {}
"""


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = re.search(r"```python\n(.*?)```", (ROOT / "docs/solver.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    write({"mine.py": example, "bays/a.dat": ONE, "bays/b.dat": THREE})
    write({"blocks/R020203_0003_001.txt": BLOCK, "blocks/U020203_0003_001.txt": BLOCK, "blocks/known.csv": "a,b\n"})


def write(texts):
    for name, text in texts.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())


def add_faulty(line):
    """A solver that runs this line on the first bay, and solves the second."""
    write({"mine.py": Path("mine.py").read_text() + FAULTY.format(line)})


def column(document, key):
    return [result[key] for result in document["results"]]


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--pick-seconds 20", "empty-block only"),
        ("--task empty-block --spare 1", "--spare is about one bay"),
        ("--task empty-block --number 1", "--number is about one bay"),
        ("--task empty-block --play", "--play is for one bay"),
        ("--solver mine.py:Lowest --nodes 5", "cannot be counted"),
        ("--solver mine.py:Other", "Cannot load the solver"),
        ("--best-column x", "add --best"),
    ],
)
def test_flags_that_do_not_fit_are_refused(cli, flags, cause):
    assert cause in words(cli.error(f"solve bays/a.dat {flags}"))


def test_one_bay_in_the_app_cannot_be_given_the_task_of_a_block():
    with pytest.raises(YardError, match="remarshal"):
        Request.read(Path("example"), {"task": "empty-block"})


def test_the_manuals_solver_is_timed_on_blocks_by_the_cranes_seconds(cli):
    found = cli.json("solve blocks --task empty-block --solver mine.py:Lowest --pick-seconds 10")
    # Four picks; rows crossed: 1 to move the blocker, 1 + 1, 2 + 2 and 1 + 1 to the trucks; one change of bay.
    assert column(found, "crane_seconds") == [pytest.approx(4 * 10 + 9 * 1.2 + 43.5)] * 2
    assert [group["group"] for group in found["groups"]] == ["R020203_0003", "U020203_0003"]
    assert found["groups"][0]["mean_gap"] == pytest.approx(94.3 / found["groups"][0]["mean_bound"] - 1)
    assert "known.csv" in cli.err


def test_a_solver_that_changes_its_bay_and_prints_spoils_nothing(cli):
    add_faulty("print('x'); os.write(1, b'y'); return super().solve(task)")
    found = cli.json(f"{RUN} --solver mine.py:Faulty,builtin")
    assert column(found, "count") == [2, 1, 3, 3]  # Lowest puts 3 on 2, and moves it again
    assert [found["comparisons"][0][key] for key in ("bays", "better", "equal", "worse")] == [2, 1, 1, 0]


def test_a_solver_may_remarshal_with_a_spare_slot(cli):
    add_faulty("return [(1, task['spare'][0]), (task['spare'][0], 3)]")
    assert column(cli.json("solve bays/a.dat --spare 1 --solver mine.py:Faulty"), "count") == [2]


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("return [(2, 3)]", "illegal", "only the top of stack 1"),
        ("return [(0, 2)]", "illegal", "count from 1"),
        ("return []", "unfinished", "leaves 4 containers"),
        ("return [1, 3]", "unreadable", "must be a pair"),
        ("return None", "error", "list of moves"),
        ("1 / 0", "error", "ZeroDivisionError: division by zero (mine.py, line"),
        ("sys.exit(0)", "error", "SystemExit"),
        ("os._exit(7)", "error", "status 7"),
        ("time.sleep(0.6); return [(1, 3)]", "late", "past the limit"),
        ("while True: pass", "late", "stopped"),
    ],
)
def test_a_fault_costs_one_bay_and_is_never_a_result(cli, line, status, cause):
    add_faulty(line)
    found = cli.json(f"{RUN} --solver mine.py:Faulty --time-limit {0.3 if status == 'late' else 5}")
    assert (column(found, "status"), column(found, "count")) == ([status, "complete"], [None, 3])
    assert cause in found["results"][0]["cause"]


def test_solvers_are_compared_only_on_the_bays_that_both_completed(cli):
    add_faulty("return []")
    text = words(cli.text(f"{RUN} --solver builtin,mine.py:Faulty"))
    assert "on the 1 bay that both have: 3.00 moves against 3.00" in text
    assert "cover different bays" in text and "Faulty, unfinished, on a.dat" in text


@pytest.mark.parametrize(
    "table",
    [
        "instance,premarshalling_moves,relocations_restricted,lower_bound\na.dat,9,1,0\nb.dat,9,2,0\nc.dat,9,9,9\n",
        "Results, 2024\n\nName;Best\n\nA;1,0\nx/B.DAT;2,0\n".encode("utf-16"),
        "\ufeffsize\tfile\tmoves\r\n3\ta\t1\r\n3\tb\t2\r\n",
    ],
)
def test_known_results_are_matched_by_name_however_they_were_saved(cli, table):
    write({"best.csv": table})
    [compared] = cli.json(f"{RUN} --best best.csv")["comparisons"]
    assert [compared[key] for key in ("better", "equal", "worse")] == [0, 1, 1]
    assert compared["gap"] == pytest.approx(1 / 3)


def test_an_empty_cell_is_unknown_and_a_beaten_optimum_gives_a_warning(cli):
    write({"optimal.csv": "name,relocations\na,\nb,4\n"})
    text = words(cli.text(f"{RUN} --best optimal.csv"))
    assert "names 2 of the 2 bays. Known: 1" in text and "1 better, 0 equal, 0 worse" in text
    assert "calls an optimum, on b.dat" in text


def test_results_for_another_height_limit_are_left_out(cli):
    write({"best.csv": "name,max_tiers,best\na,4,1\nb,9,2\n"})
    assert column(cli.json(f"{RUN} --best best.csv"), "known_best") == [1, None]
    assert "another height limit" in cli.err


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("name,x,y\na,1,2\n", option("best_column")),
        ("name,relocations_unrestricted\na,1\n", option("best_column")),
        ("name,best\nq,1\n", "No row"),
        ("a,1\nb,2\n", "headings"),
        ("name,best\na,1\na.dat,2\n", "different results"),
        ("name,best\na,1x\n", "not a number"),
        ("name,best\na,1,5\n", "more cells"),
        ("name;best\na;1,234\n", "decimals or for thousands"),
    ],
)
def test_a_table_in_doubt_is_refused(cli, table, cause):
    write({"best.csv": table})
    assert cause in words(cli.error(f"{RUN} --best best.csv"))


def test_a_column_can_be_chosen(cli):
    write({"best.csv": "name,x,y\na,1,2\n"})
    assert column(cli.json(f"{RUN} --best best.csv --best-column Y"), "known_y") == [2, None]


def test_a_folder_of_plans_names_the_missing_and_the_illegal(cli):
    write({"bays/c.dat": ONE, "plans/A_plan.txt": "1 3", "plans/c.dat.sol": "2 3", "plans/z.txt": "1 2"})
    assert cli.run(f"{RUN} --check plans --json") == 1
    found = json.loads(cli.out)
    assert (column(found, "status"), column(found, "count")) == (["complete", "missing", "illegal"], [1, None, None])
    assert "z.txt" in cli.err and "missing, on b.dat" in cli.err


def test_plans_for_blocks_bring_their_own_task(cli):
    plan = json.dumps({"task": "empty-block", "moves": [[[1, 1], [1, 2]]]})
    write({"plans/R020203_0003_001.json": plan, "plans/U020203_0003_001.json": plan})
    assert column(cli.json("solve blocks --check plans"), "crane_seconds") == [174.3] * 2
    assert cli.json("solve blocks/R020203_0003_001.txt --check plans/R020203_0003_001.json")["crane_seconds"] == 174.3


def test_every_export_has_a_stamp_that_open_explains_without_running_code(cli):
    add_faulty("return []")
    names = ["t.csv", "t.md", "t.html", "t.json"]
    found = cli.json(f"{RUN} --solver mine.py:Faulty --per-bay each.csv", *(f"--out={name}" for name in names))
    code = re.search(r"/code=(\w{16})/", found["study"])[1]
    Path("mine.py").unlink()
    for name in [*names, "each.csv"]:
        error = words(cli.error("open", name))
        assert f"yardcraft {RUN} --solver mine.py:Faulty --time-limit 5" in error and code in error
    assert [row["count"] for row in csv.DictReader(Path("each.csv").read_text().splitlines())] == ["", "3"]


def test_a_stored_table_of_format_1_is_explained_and_serves_as_known_results(cli):
    stored = ROOT / "tests/stored/solve-1.csv"
    assert f"yardcraft {RUN}" in words(cli.error("open", stored))
    assert column(cli.json(f"{RUN} --best", stored), "known_count") == [1, 3]
