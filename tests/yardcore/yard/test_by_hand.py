from dataclasses import replace

import pytest

from tests.clocked_yards import box, call, site_of, traffic_of
from yardcore import Site, Traffic, YardError, make_site, run_yard, with_surprises

BLOCKS = site_of().blocks
ADA, BEA = call("Ada", 100), call("Bea", 200)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Site(["40x6x5"]), "make_site, but it holds the str '40x6x5'"),
        (lambda: Site(2), "not the int 2"),
        (lambda: Site(BLOCKS, crane=30), "The crane must be a Crane"),
        (lambda: Site(BLOCKS, other_pace="120"), "pace in seconds must be a number"),
        (lambda: Site(BLOCKS, patience=float("nan")), "patience in seconds must be a number"),
        (lambda: Site.of([40]), "sizes such as"),
        (lambda: make_site([""]), "slots x stacks x tiers"),
        (lambda: Traffic("flow.csv", ()), "calls must be those of a Traffic"),
        (lambda: Traffic((), [{"name": "A"}]), "bookings must be those of a Traffic"),
        (lambda: Traffic((), (), surprises=None), "surprises must be"),
        (lambda: Traffic((), (), start="2026-03-02"), "start must be a datetime"),
        (lambda: Traffic.of([box("A")._replace(arrival="noon")], []), "arrival must be a datetime"),
        (lambda: Traffic.of([], [call("Ada", 0, kind="Feeder")]), "kind of a call must be one of"),
    ],
)
def test_a_site_or_traffic_of_the_wrong_types_is_refused(build, message):
    with pytest.raises(YardError, match=message):
        build()


@pytest.mark.parametrize("use", [run_yard, with_surprises])
@pytest.mark.parametrize(
    ("traffic", "message"),
    [
        (Traffic((BEA, ADA), ()), "in the order of their times"),
        (Traffic((ADA,), (box("A", vessel="Bea"),)), "'A' cannot be run: its vessel has no call"),
        (Traffic((), (box("A", length=53),)), "53 ft long"),
        (replace(traffic_of([box("A")], rolled={0}), bookings=()), "surprises are for other bookings"),
    ],
)
def test_traffic_that_was_changed_by_hand_is_checked_before_use(use, traffic, message):
    with pytest.raises(YardError, match=message):
        use(traffic)


def test_lists_do_as_well_as_tuples():
    traffic = Traffic([ADA], [box("A", vessel="Ada")])
    assert run_yard(traffic, "segregate", Site(list(BLOCKS))).totals.loaded == 1
