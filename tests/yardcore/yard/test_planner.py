"""The planner of a working yard."""

import re
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache

import pytest

from yardcore.base.errors import YardError
from yardcore.block.flow import Booking
from yardcore.block.ground import parse_ground
from yardcore.model.moves import Kind
from yardcore.yard.engine import run_yard
from yardcore.yard.made_up import made_up_traffic
from yardcore.yard.site import BlockPlan, Site, Zone
from yardcore.yard.situation import Stay
from yardcore.yard.strategies.planner.places import rank_places
from yardcore.yard.strategies.planner.strategy import YardPlanner
from yardcore.yard.surprises import with_surprises
from yardcore.yard.terminal import WorkingYard
from yardcore.yard.traffic import Traffic, YardCall

START = datetime(2026, 3, 2)
HOUR = timedelta(hours=1)


def site(*sizes):
    return Site.of([parse_ground(size) for size in sizes])


ROOMY, ONE_BAY = site("24x6x5", "24x6x5"), site("2x3x3")


@cache
def traffic():
    return made_up_traffic(7, weeks=2, volume=0.6)


@cache
def roomy_run():
    return run_yard(traffic(), "planner", ROOMY)


def standing(name, vessel, stack, group=1, bay=1, **more):
    return Booking(name, START, vessel, group=group, position=("A", bay, stack), **more)


def moves_of(bookings, yard=ONE_BAY, due=5 * HOUR):
    run = run_yard(Traffic.of(bookings, [YardCall("Ada", START + due)], START), "planner", yard)
    return [step.move for _, step in run.moves]


def assert_ahead(planned, segregated):
    assert planned.ship_delay_seconds < 0.6 * segregated.ship_delay_seconds
    assert planned.truck_mean_seconds < 0.9 * segregated.truck_mean_seconds
    assert planned.crane_seconds < 0.9 * segregated.crane_seconds
    assert planned.overflow <= segregated.overflow


def test_it_is_ahead_of_common_practice_for_ships_trucks_and_cranes():
    assert_ahead(roomy_run().totals, run_yard(traffic(), "segregate", ROOMY).totals)


def test_it_stays_ahead_with_late_ships_rolled_bookings_and_wrong_weights():
    surprising = with_surprises(traffic(), 1, late=1 / 3, rolled=0.1, misdeclared=0.1)
    assert_ahead(*(run_yard(surprising, name, ROOMY).totals for name in ("planner", "segregate")))


def test_a_tight_yard_overflows_less_than_under_common_practice():
    planned, segregated = (run_yard(traffic(), name, site("14x6x5", "14x6x5")) for name in ("planner", "segregate"))
    assert planned.totals.overflow < segregated.totals.overflow


def test_special_cargo_keeps_to_its_slots_in_blocks_of_different_sizes():
    zones = (Zone("reefer", 1, 6), Zone("dangerous", 19, 20))
    yard = Site((BlockPlan("A", parse_ground("20x6x5"), zones), BlockPlan("B", parse_ground("31x4x4"))))
    cargo = {booking.name: booking.cargo for booking in traffic().bookings}
    moves = run_yard(traffic(), "planner", yard).moves
    reefers = {(n, s.move.target[0]) for n, s in moves if s.move.target and cargo[s.move.box.name] == "reefer"}
    assert reefers and reefers <= {(0, 1), (0, 3), (0, 5)}


def test_every_move_has_a_reason_that_names_no_place():
    for _, step in roomy_run().moves:
        assert step.move.reason.endswith(".") and not re.search(r"(?i)(bay|stack|slot) \d", step.move.reason)


def test_a_new_planner_for_each_decision_makes_the_same_moves():
    class Forgetful:
        def choose_bay(self, known, stay):
            return YardPlanner().choose_bay(known, stay)

        def next_moves(self, known, block):
            return YardPlanner().next_moves(known, block)

    surprising = with_surprises(made_up_traffic(3, weeks=2, volume=0.3), 1, late=0.5, rolled=0.2, misdeclared=0.2)
    assert run_yard(surprising, Forgetful(), ROOMY).moves == run_yard(surprising, "planner", ROOMY).moves


def test_restarted_from_its_own_yard_it_does_as_well_as_unbroken():
    whole, calls = roomy_run(), traffic().calls
    restart = calls[len(calls) // 2].time - HOUR
    places = {}  # in the order of their last moves, so each stack is listed from the ground up
    for block, step in whole.moves:
        if step.time < restart:
            places.pop(step.move.box.name, None)
            places[step.move.box.name] = step.move.target and (ROOMY.blocks[block].name, *step.move.target)
    by_name = {booking.name: booking for booking in traffic().bookings}
    bookings = [by_name[name]._replace(position=place) for name, place in places.items() if place]
    assert len(bookings) > 100
    bookings += [booking for booking in traffic().bookings if booking.name not in places]
    again = run_yard(replace(traffic(), bookings=tuple(bookings), start=restart), "planner", ROOMY)

    def figures(run):
        return [
            sum(step.seconds for _, step in run.moves if step.time >= restart),
            sum(ship.stay_seconds for ship in run.berthings if ship.planned >= restart),
            sum(truck.seconds for truck in run.served if truck.call is None and truck.step.time >= restart),
        ]

    assert figures(again) == pytest.approx(figures(whole), rel=0.04)


def test_the_ranking_begins_with_the_planners_choice_and_goes_on_to_dearer_bays():
    terminal, planner, seconds = WorkingYard(made_up_traffic(3, weeks=1, volume=0.3), ROOMY), YardPlanner(), 0
    while decision := terminal.next_decision():
        if isinstance(decision, Stay):
            places, choice = (
                rank_places(terminal.situation, decision, 3),
                planner.choose_bay(terminal.situation, decision),
            )
            assert places[0][:2] == choice[:2]
            assert [place.cost for place in places] == sorted(place.cost for place in places)
            assert len({place[:2] for place in places}) == len(places)
            seconds += len(places[1:2])
            terminal.assign(*choice)
        else:
            terminal.answer(planner.next_moves(terminal.situation, decision))
    assert seconds > 50


def test_a_discharge_is_shared_between_the_cranes():
    bookings = [Booking(f"C{n}", START, None, length=(20, 40)[n % 2], came_by="Ada") for n in range(40)]
    run = run_yard(Traffic.of(bookings, [YardCall("Ada", START)]), "planner", ROOMY)
    assert min(len(history.steps) for history in run.histories) >= 10
    assert run.totals.remaining == 40  # no truck ever comes for them


def test_an_import_does_not_bury_what_a_ship_takes_soon():
    bookings = [standing("E1", "Ada", 1), standing("I1", None, 2), standing("E2", "Ada", 3)]
    moves = moves_of([*bookings, Booking("I2", START + HOUR, None)])
    assert (moves[0].box.name, moves[0].target) == ("I2", (1, 2))


def test_an_idle_crane_digs_ahead_for_a_ship():
    moves = moves_of([standing("heavy", "Ada", 1, group=5), standing("light", "Ada", 1)])
    assert [move.kind for move in moves] == [Kind.REMARSHAL, Kind.LOAD, Kind.LOAD]
    assert "digs ahead for Ada" in moves[0].reason


def test_a_waiting_truck_comes_before_tidying():
    bookings = [standing("heavy", "Ada", 1, group=5), standing("light", "Ada", 1), standing("I", None, 2, pickup=START)]
    assert [move.kind for move in moves_of(bookings)][:2] == [Kind.DELIVER, Kind.REMARSHAL]


def test_an_idle_crane_takes_a_stray_container_to_its_lot():
    bookings = [standing("stray", "Ada", 1), *(standing(f"E{n}", "Ada", n, bay=3) for n in (1, 2, 3))]
    first = moves_of(bookings, site("4x3x3"))[0]
    assert (first.kind, first.box.name, first.target[0]) == (Kind.REMARSHAL, "stray", 3)


def test_an_overdue_call_is_loaded_at_once():
    moves = moves_of([standing("heavy", "Ada", 1, group=5), standing("light", "Ada", 1)], due=-30 * HOUR)
    assert [move.kind for move in moves] == [Kind.REHANDLE, Kind.LOAD, Kind.LOAD]


def full_bay():
    return [standing("E", "Ada", 1), standing("I1", None, 1), standing("I2", None, 2), standing("I3", None, 2)]


def test_a_bay_too_full_to_dig_in_is_dug_into_another():
    moves = moves_of(full_bay(), site("4x2x2"))
    assert [(move.box.name, move.target and move.target[0]) for move in moves] == [("I1", 3), ("E", None)]


def test_a_block_too_full_to_dig_in_is_named():
    with pytest.raises(YardError, match="block A has no room"):
        moves_of(full_bay(), site("2x2x2"))
