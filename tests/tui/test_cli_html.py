import csv
import re
from html import unescape
from pathlib import Path

import pytest

from tests.driving import click_on, fill, running, see, until
from yardcore.studies import paper

SIZING = "sizing --slots 8,60,70 --weeks 1 --flows 1 --strategy segregate"
YARD = "yard study --volume 0.1 --weeks 1 --flows 2"
COSTS = ["--crane-hour-cost", "120", "--ship-hour-cost", "2500.50"]
STORED = Path(__file__).parents[1] / "stored"


def answer(path):
    return unescape(re.search('<p class="answer">(.*?)</p>', path.read_text(encoding="utf-8"))[1])


def least(document, key):
    return min(document["rows"], key=lambda row: row[key])


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("batch --bay 4x3 --bays 5", lambda d: f"takes {d['rows'][0]['total']:.2f} ±"),
        ("batch --bay 5x4 --lmf 6,1,0 --bays 9", lambda d: f"moves in all: {least(d, 'total')['total']:.2f} ±"),
        ("advise --bay 4x3 --budget 1 --bays 5", lambda d: f"total {d['best']['total']:.2f}."),
        ("phases --bay 4x3 --allowance 2 --bays 4", lambda d: f": {least(d, 'total')['total']:.2f} ±"),
        (SIZING, lambda d: f"has {d['answers'][0]['slots']} slots"),
        (YARD, lambda d: f"least with {least(d, 'ship_delay_seconds')['strategy']}:"),
    ],
)
def test_a_page_begins_with_the_answer_of_its_figures_and_opens_again(cli, tmp_path, command, words):
    page = tmp_path / "report.HTML"
    document = cli.json(*command.split(), "--out", page)
    assert words(document) in answer(page)
    assert "<table>" in page.read_text(encoding="utf-8") and "<figure>" in page.read_text(encoding="utf-8")
    assert cli.json("open", page) == document


def test_no_winner_is_named_between_different_yards(cli, tmp_path):
    cli.json(*YARD.split(), "--strategy", "segregate", "--volume", "0.1,0.2", "--out", tmp_path / "r.html")
    assert answer(tmp_path / "r.html").startswith("Ships' delay runs from")


def test_a_yards_money_is_its_seconds_at_the_costs_and_is_no_part_of_the_stamp(cli, tmp_path):
    saved, table = tmp_path / "r.json", tmp_path / "r.csv"
    first, second = cli.json(*YARD.split(), *COSTS, "--out", saved, "--out", table)["rows"]
    assert first["cost"] == pytest.approx((first["crane_seconds"] * 120 + first["ship_delay_seconds"] * 2500.5) / 3600)
    assert second["cost_diff"] == pytest.approx(second["cost"] - first["cost"])
    line = next(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))
    assert float(line["cost"]) == pytest.approx(first["cost"]) and "cost" not in line["study"]
    assert "cost" not in cli.json("open", saved)["rows"][0]
    again = cli.json("open", saved, "--crane-hour-cost", "3600", "--out", tmp_path / "r.html")
    assert again["rows"][0]["cost"] == pytest.approx(first["crane_seconds"])
    assert "leaves out the ships" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_blocks_crane_is_paid_while_the_ship_waits_too(cli):
    row = cli.json("open", STORED / "sizing-1.json", *COSTS)["rows"][0]
    assert row["cost"] == pytest.approx((row["ship_seconds"] * 2620.5 + row["gate_seconds"] * 120) / 3.6)


def test_a_study_of_moves_refuses_costs(cli):
    assert "counts moves and not seconds" in cli.error("open", STORED / "export-1.json", *COSTS)


@pytest.mark.parametrize("amount", ["2,500", "2.500", "-1", "nan", "€5"])
def test_an_amount_that_could_be_misread_is_refused(cli, amount):
    assert "--ship-hour-cost must be" in cli.error(*SIZING.split(), f"--ship-hour-cost={amount}")


def test_a_page_of_format_1_opens(cli):
    assert cli.json("open", STORED / "export-1.html")["rows"] == cli.json("open", STORED / "export-1.json")["rows"]


def test_a_block_too_small_is_not_called_an_answer(cli, tmp_path):
    cli.json(*SIZING.split(), "--slots", "8", "--out", tmp_path / "r.html")
    assert answer(tmp_path / "r.html").startswith("None of the sizes tried")


def test_the_papers_page_names_each_claim_that_fails(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(paper, "PRECISE_BAYS", 10)
    claims = cli.json("paper", "--bays", "10", "--out", tmp_path / "r.html")["claims"]
    named = re.findall("<p>Does not hold: (.*?)</p>", unescape((tmp_path / "r.html").read_text(encoding="utf-8")))
    assert named and named == [claim["claim"] for claim in claims if not claim["holds"]]


async def test_the_lab_exports_a_page(tmp_path):
    async with running(tab="lab") as pilot:
        await see(pilot, "Batch")
        await click_on(pilot, "Batch")
        await fill(pilot, bay="4x3", bays=5)
        await until(pilot, lambda: pilot.app.screen.job.complete and pilot.app.screen.page.tab)
        await pilot.press("e")
        await fill(pilot, file=tmp_path / "r.html")
        await see(pilot, "Saved")
    assert answer(tmp_path / "r.html").startswith("4x3 NCI")
