from datetime import datetime, timedelta

import pytest

from yardcore import YardError, run_yard
from yardcore.block.flow import Booking
from yardcore.block.ground import parse_ground
from yardcore.yard.check import check_ships, containers_in_the_way
from yardcore.yard.site import Site
from yardcore.yard.standing import situation_at_start
from yardcore.yard.traffic import Traffic, YardCall

NOW = datetime(2026, 5, 8)


def yard(*bays, size="4x3x4", hours=(5, 9)):
    """A bay is its stacks from the ground up. A5 is for ship A, in weight group 5, and T1 leaves by truck."""
    bookings = [
        Booking(name, NOW, None if name[0] == "T" else name[0], "", 20, int(name[1]), position=("A", bay, row))
        for bay, stacks in enumerate(bays, 1)
        for row, stack in enumerate(stacks, 1)
        for name in stack.split()
    ]
    calls = [YardCall(name, NOW + timedelta(hours=hour)) for name, hour in zip("AB", hours, strict=True)]
    return Traffic.of(bookings, calls, NOW), Site.of([parse_ground(size)])


def test_only_what_leaves_later_is_in_the_way():
    found = containers_in_the_way(situation_at_start(*yard(["A3 A4 A3b B1", "B2 A1 A1c T1", "A1b A5 A2"])))
    assert {call: [box.name for box in boxes] for call, boxes in found.items()} == {
        0: ["A3b", "B1", "T1", "A2"],
        1: ["T1"],
    }


def test_a_rehandle_and_two_loads_take_the_cranes_seconds():
    [first, _] = check_ships(*yard(["A5 A1", "A1b"], size="2x2x3"))
    rehandle, heavy, light = 30 + 1.2 + 1.2, 30 + 1.2 + 1.2, 30 + 2.4 + 2.4
    assert (first.rehandles, first.seconds) == (1, pytest.approx(rehandle + heavy + 2 * light))


def test_ships_that_are_overdue_together_still_load_in_turn():
    bays = ["A5 B1 A1", "B5 A2 B2"]
    on_time, overdue = (check_ships(*yard(bays, hours=hours)) for hours in ((5, 9), (-3, -3)))
    assert [(s.rehandles, s.seconds) for s in on_time] == [(s.rehandles, s.seconds) for s in overdue]


def test_a_bay_too_full_to_dig_in_spills_into_the_next():
    first, second = check_ships(*yard(["A5 B1", "B2 B3"], size="2x2x2"))
    assert (first.containers, first.rehandles, first.without_room, second.containers) == (1, 1, 0, 3)


def test_a_rehandle_for_which_the_block_has_no_room_is_counted_apart():
    first, _ = check_ships(*yard(["A5 B1", "B2 B3"], ["B4 B5", "B6 B7"], size="2x2x2"))
    assert (first.rehandles, first.without_room) == (1, 1)


@pytest.mark.parametrize("strategy", ["random", "segregate", "park", "planner"])
def test_a_bay_too_full_to_dig_in_is_dug_into_the_nearest_bay_with_room(strategy):
    traffic, site = yard(["A2 B1", "B2 B3"], size="3x2x2")
    run = run_yard(traffic, strategy, site)
    first = run.moves[0][1].move
    assert (first.source[0], first.target[0], run.totals.loaded) == (1, 2, 4)


def test_a_block_with_no_room_at_all_to_dig_asks_for_its_true_size():
    traffic, site = yard(["A2 B1", "B2 B3"], ["B4 B5", "B6"], size="2x2x2")
    with pytest.raises(YardError, match="'B1' is in the way, and block A has no room"):
        run_yard(traffic, "segregate", site)
