import csv
import io
from pathlib import Path

import pytest

from yardcore.studies import work_order

LIST = Path(__file__).parents[1] / "stored" / "block-list.csv"
SIZING = "sizing --slots 2,4 --flows 2 --strategy segregate --manifest"


def test_a_blocks_table_and_csv_name_what_overflows_and_is_set_aside(cli):
    arguments = "block --block 2x2x2 --strategy segregate", LIST
    text = cli.text(*arguments)
    assert "Overflow with segregate (1): A4." in text and "Reefer (1): A5." in text
    first, *rest = csv.DictReader(io.StringIO(cli.text(*arguments, "--csv")))
    assert (first["overflow_containers"], first["set_aside_containers"]) == ("A4", "A5 (reefer)")
    assert all(line["move"] and not line["overflow_containers"] for line in rest)


@pytest.mark.parametrize("ending", ["json", "csv", "md"])
def test_sizing_names_what_it_set_aside_in_an_export_and_when_that_is_opened(cli, tmp_path, ending):
    export = tmp_path / f"size.{ending}"
    assert "Reefer (1): A5." in cli.text(SIZING, LIST, "--out", export)
    assert "A5" in export.read_text().replace(" A5.", ' "A5"').split('"')
    assert cli.json("open", export)["set_aside"] == [{"reason": "reefer", "count": 1, "containers": ["A5"]}]


def test_markdown_has_the_answer_first_and_the_stamp_last(cli, tmp_path):
    cli.text(SIZING, LIST, "--out", tmp_path / "size.md")
    _, first, *_, last = (tmp_path / "size.md").read_text().split("\n\n")
    assert first.startswith("The smallest block") and "yardcraft/1/" in last


def test_an_older_sizing_does_not_claim_that_nothing_was_set_aside(cli):
    assert cli.json("open", LIST.with_name("sizing-1.json"))["set_aside"] is None


def test_plan_gives_the_net_result_and_the_real_figure_of_a_better_policy(cli):
    default, planner = cli.json("plan example"), cli.json("plan example --policy planner")
    assert default["net_moves_saved"] == default["kang_rehandles"] - default["total"] == 53 - 48
    assert (default["better_policy"]["total"], planner["better_policy"]) == (planner["total"], None)
    text = " ".join(cli.text("plan example").split())
    assert "this plan takes 5 moves fewer: 48 before the ship comes" in text
    assert f"--policy planner does better on this list: {planner['total']} moves" in text


def test_a_plan_that_spends_more_than_it_saves_says_so(cli):
    document, text = cli.json("plan example --bay 8x6"), " ".join(cli.text("plan example --bay 8x6").split())
    assert f"takes {document['total'] - document['kang_rehandles']} moves more" in text and "saves" not in text


def test_a_long_list_is_compared_on_its_first_bays(cli, monkeypatch):
    monkeypatch.setattr(work_order, "MOST_COMPARED", 1)
    better = cli.json("plan example")["better_policy"]
    assert (better["bays"], better["total"]) == (1, cli.json("plan example --policy planner")["bays"][0]["total"])


def test_a_stored_record_of_omissions_of_format_1_opens(cli):
    assert "Reefer (1): A5." in cli.text("open", LIST.with_name("sizing-omitted-1.json"))
