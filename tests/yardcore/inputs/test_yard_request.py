from datetime import timedelta

import pytest

from yardcore import YardError
from yardcore.inputs.fields import FIELDS, SURPRISE_FIELDS, WORKING_FIELDS
from yardcore.inputs.site_request import read_site
from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.site import Zone

SMALL = {"weeks": "1", "volume": "10%"}


@pytest.mark.parametrize(
    ("typed", "sizes"),
    [
        ({}, ["40x6x5"] * 2),
        ({"blocks": "3"}, ["40x6x5"] * 3),
        ({"block": "72x6x5"}, ["72x6x5"]),
        ({"block": "24x6x4", "blocks": "2"}, ["24x6x4"] * 2),
        ({"block": "40x6x5, 24x6x4, 24x6x4"}, ["40x6x5", "24x6x4", "24x6x4"]),
    ],
)
def test_the_blocks_follow_from_their_sizes_and_their_number(typed, sizes):
    assert [str(block.ground) for block in read_site(typed).blocks] == sizes


def test_slots_are_set_apart_in_every_block_or_in_one():
    first, second = read_site({"reefer_slots": "1-4", "dangerous_slots": "b:40"}).blocks
    assert first.zones == (Zone("reefer", 1, 4),)
    assert second.zones == (Zone("reefer", 1, 4), Zone("dangerous", 40, 40))


def test_the_defaults_that_are_shown_are_those_that_are_used():
    shown = {name: FIELDS[name].default for name in (*WORKING_FIELDS, *SURPRISE_FIELDS)} | {"late": "1"}
    explicit, implicit = YardRequest.read(SMALL | shown), YardRequest.read(SMALL | {"late": "1"})
    assert (explicit.site, explicit.traffic) == (implicit.site, implicit.traffic)


def test_every_setting_reaches_the_yard():
    typed = {"tractors": "2", "deep_sea_pace": "45.5", "other_pace": "90", "tower": "2", "patience_minutes": "10"}
    request = YardRequest.read(SMALL | typed | {"notice_hours": "6", "nci": "3", "lmf": "0", "pick_seconds": "9"})
    site = request.site
    assert (site.tractors, site.deep_sea_pace, site.other_pace, site.tower, site.patience) == (2, 45.5, 90, 2, 600)
    assert (request.lmf, request.lml, site.crane.pick) == (0, 1, 9)
    assert request.traffic.surprises.notice == timedelta(hours=6)
    assert {booking.group for booking in request.traffic.bookings} == {1, 2, 3}


def test_a_share_is_a_decimal_a_percentage_or_a_fraction():
    assert FIELDS["late"].read_list("0, .25, 33 %, 1/3, 0.33, 1") == [0, 0.25, 0.33, 1 / 3, 1]


def test_a_decimal_comma_is_not_taken_for_a_list():
    with pytest.raises(YardError, match="one value or two"):
        FIELDS["rolled"].read_list("0,1")


def test_a_request_runs_with_its_surprises_and_tells_of_them():
    request = YardRequest.read(SMALL | {"late": "1/2", "yard_strategy": "Segregate"})
    assert request.notes == ("Surprises added: 2 of 4 ships 48 h late.",)
    assert [news.kind for news in request.run(*request.strategies).news].count("late") == 2


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"block": "40x6x5,24x6x4", "blocks": "3"}, "one for each"),
        ({"block": "40x6"}, "slots x stacks x tiers"),
        ({"blocks": "101"}, "from 1 to 100"),
        ({"reefer_slots": "C:1-4"}, "no block 'C'"),
        ({"reefer_slots": "A:1-4,7-8"}, "in block A or in every block"),
        ({"reefer_slots": "39-42"}, "last reefer slot"),
        ({"reefer_slots": "1-4", "dangerous_slots": "A:4"}, "set apart twice"),
        ({"late": "33"}, "from 0 to 1, such as"),
        ({"late": "1/0"}, "from 0 to 1, such as"),
        ({"late_hours": "12"}, "--late-hours needs"),
        ({"other_pace": "50%"}, "from 1 to 3,600"),
        ({"volume": "50", "weeks": "52"}, "at most 150,000"),
        ({"yard_strategy": "best"}, "random, segregate, park, planner"),
        ({"calls": "calls.csv"}, "needs a container list"),
        ({"manifest": "list.csv", "volume": "2"}, "--volume is for made-up traffic"),
    ],
)
def test_bad_input_is_refused_with_its_cause(typed, words):
    with pytest.raises(YardError, match=words):
        YardRequest.read(typed)


def test_a_list_gives_its_traffic_and_names_what_it_leaves_out(tmp_path):
    rows = [
        "Container,Weight kg,Gate in,Vessel,Vessel ETA,State",
        "A1,7000,2026-05-14 08:00,Tern,2026-05-20 14:00,in yard",
        "A2,15000,2026-05-15 09:00,Tern,2026-05-20 14:00,cancelled",
    ]
    (tmp_path / "list.csv").write_text("\n".join(rows), encoding="utf-8")
    request = YardRequest.read({"manifest": str(tmp_path / "list.csv")})
    assert (request.title, [booking.name for booking in request.traffic.bookings]) == ("list.csv", ["A1"])
    assert [list(omission.names) for omission in request.left_out] == [["A2"]]
