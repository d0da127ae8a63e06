from dataclasses import replace
from datetime import timedelta

import pytest

from yardcore import YardError
from yardcore.yard.made_up import made_up_traffic
from yardcore.yard.surprises import describe_added, with_surprises
from yardcore.yard.traffic import SHIPS, Surprises, TrueWeight

PLAIN = made_up_traffic(1, 3, 0.2)
SHIP_TIMES = {call.vessel: call.time for call in PLAIN.calls if call.kind in SHIPS}


def added(seed=5, **shares):
    return with_surprises(PLAIN, seed, **shares).surprises


def test_only_ships_are_late_and_by_the_hours_given():
    later = {vessel: time + timedelta(hours=5) for vessel, time in SHIP_TIMES.items()}
    assert added(late=1, late_hours=5).true_times == later


def test_the_trucks_for_a_late_ships_imports_come_as_much_later():
    traffic = with_surprises(PLAIN, 5, late=1 / 3)
    late = traffic.surprises.true_times
    assert len(late) == 4
    for before, after in zip(PLAIN.bookings, traffic.bookings, strict=True):
        waits = before.pickup and before.came_by in late
        assert after == (before._replace(pickup=before.pickup + timedelta(hours=48)) if waits else before)


def test_a_larger_share_includes_a_smaller_ones_surprises():
    few, many = added(late=0.2, rolled=0.1, misdeclared=0.1), added(late=0.5, rolled=0.3, misdeclared=0.3)
    assert few.true_times.items() < many.true_times.items()
    assert few.rolled < many.rolled
    assert few.true_weights.items() < many.true_weights.items()


def test_each_kind_is_drawn_by_itself_from_the_seed():
    assert (
        added(late=0.5, rolled=0.1, misdeclared=0.2).rolled == added(rolled=0.1).rolled != added(6, rolled=0.1).rolled
    )


def test_no_booking_rolls_from_a_services_last_call():
    vessels = {PLAIN.bookings[number].vessel for number in added(rolled=1).rolled}
    assert vessels == {vessel for vessel in SHIP_TIMES if not vessel.endswith(" 3")}


def test_a_wrong_weight_is_one_group_off_within_the_groups():
    wrong = added(misdeclared=1).true_weights
    assert {true.group - PLAIN.bookings[number].group for number, true in wrong.items()} == {-1, 1}
    assert {true.group for true in wrong.values()} == {1, 2, 3, 4, 5}


def test_a_files_own_surprises_stand():
    number = next(number for number, booking in enumerate(PLAIN.bookings) if booking.vessel == "Tern 1")
    own = Surprises(
        {"Tern 1": SHIP_TIMES["Tern 1"] + timedelta(hours=1)}, frozenset({number}), {number: TrueWeight(9, 1)}
    )
    both = with_surprises(replace(PLAIN, surprises=own), 5, late=1, rolled=0.01, misdeclared=1).surprises
    assert own.true_times.items() < both.true_times.items()
    assert own.rolled < both.rolled
    assert own.true_weights.items() < both.true_weights.items()


def test_what_is_added_is_told_and_so_is_a_share_that_adds_nothing():
    understood, warnings = describe_added(made_up_traffic(1, 1, 0.1), late=0.5, rolled=0.1)
    assert understood == ["Surprises added: 2 of 4 ships 48 h late."]
    assert "later call" in warnings[0]


@pytest.mark.parametrize("share", [33, -0.1, float("nan"), "0.3"])
def test_a_share_lies_between_zero_and_one(share):
    with pytest.raises(YardError, match="Rolled must be a number from 0 to 1"):
        added(rolled=share)
