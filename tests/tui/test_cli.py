import pytest


def test_trace_prints_the_contract(cli):
    document = cli.json("trace --bay 2W3H --arrivals 4,3,2 --lml 0")
    assert document["moves"][2:4] == [
        {"kind": "first", "index": 4, "from": 1, "to": 2},
        {"kind": "place", "index": 2, "from": 0, "to": 1},
    ]
    assert [document[key] for key in ("first", "later", "remarshal", "rehandles", "total")] == [1, 0, 0, 0, 1]


def test_trace_gives_reasons_as_words_and_as_data(cli):
    assert "criterion A" in cli.text("trace --bay 2x3 --arrivals 4,3,2 --lml 0 --why")
    reason = cli.json("trace --bay 2x3 --arrivals 4,3,2 --lml 0 --why")["moves"][2]["reason"]
    assert (reason["rule"], [option["cost"] for option in reason["options"]]) == ("A", [1, 2])


def test_trace_opens_any_bay_of_a_batch(cli):
    totals = [cli.json("trace --bay 6x4 --seed 3 --number", number)["total"] for number in (1, 2, 3)]
    assert cli.json("batch --bay 6x4 --seed 3 --bays 3")["rows"][0]["total"] == pytest.approx(sum(totals) / 3)


def test_batch_takes_lists_and_notes_what_it_leaves_out(cli):
    rows = cli.json("batch --bay 8x6,12x8 --nci 5,89 --lmf 0-4:2 --bays 20")["rows"]
    assert [(row["bay"], row["nci"]) for row in rows[::3]] == [("8x6", 5), ("12x8", 5), ("12x8", 89)]
    assert [row["lmf"] for row in rows[:3]] == [0, 2, 4]
    assert "Left out 3 combinations" in cli.err
    contract = "bay policy nci lmf lml efs bays first later preprocessing remarshal rehandles total total_ci95"
    assert set(contract.split()) <= set(rows[0])


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("trace --nci 90", "NCI must be from 1 to 89"),
        ("batch --nci 90", "NCI must be from 1 to 89"),
        ("trace --bay 2x2 --arrivals 1,2,3,4", "Too many arrivals"),
        ("trace --containers 90", "the capacity of 12x8"),
        ("trace --bay 33x8", "stacks of bay 33x8"),
        ("batch --bay 12x13", "tiers of bay 12x13"),
        ("watch --bay wide", "stacks x tiers"),
        ("trace --lmf ten", "LMF must be a whole number"),
        ("trace --arrivals 1,0", "index must be from 1"),
        ("trace --arrivals ,", "empty"),
        ("batch --lml 5-2", "must run upwards"),
        ("batch --lmf 0-999999999", "LMF must be from 0 to 999"),
        ("batch --lmf 0-999 --lml 0-999", "the limit is 20,000"),
        ("batch --policy best", "must be one of"),
        ("batch --bays 0", "Bays must be"),
        ("batch --seed -1", "Seed must be"),
        ("batch --workers 0", "Workers must be"),
        ("watch", "needs a terminal"),
    ],
)
def test_bad_input_names_its_cause(cli, command, cause):
    assert cause in cli.error(command)
