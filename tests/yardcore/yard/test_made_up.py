from collections import Counter
from datetime import timedelta
from itertools import accumulate
from zlib import crc32

import pytest

from yardcore import YardError
from yardcore.block.ground import slots_for
from yardcore.yard.made_up import made_up_traffic

TRAFFIC = made_up_traffic(3)
TIMES = {call.vessel: call.time for call in TRAFFIC.calls}


def test_a_seed_gives_the_same_traffic_in_every_version():
    assert crc32(repr([tuple(booking) for booking in TRAFFIC.bookings]).encode()) == 4053117793
    assert made_up_traffic(4, 1).bookings != made_up_traffic(3, 1).bookings


def test_containers_go_between_trucks_ships_and_trains():
    kinds = {None: "truck"} | {call.vessel: call.kind for call in TRAFFIC.calls}
    ways = {(kinds[booking.came_by], kinds[booking.vessel]) for booking in TRAFFIC.bookings}
    assert {("truck", "deep-sea"), ("feeder", "truck"), ("deep-sea", "feeder"), ("deep-sea", "train")} <= ways
    assert {booking.cargo for booking in TRAFFIC.bookings} == {"standard", "reefer", "dangerous"}


def test_every_container_comes_hours_before_it_leaves():
    assert not TRAFFIC.set_aside
    for booking in TRAFFIC.bookings:
        assert (booking.pickup or TIMES[booking.vessel]) - booking.arrival >= timedelta(hours=6)


def test_trucks_come_mostly_by_day_and_seldom_on_sunday():
    trucks = [box.pickup or box.arrival for box in TRAFFIC.bookings if box.pickup or not box.came_by]
    days = Counter(time.weekday() for time in trucks)
    assert sum(6 <= time.hour < 18 for time in trucks) > 0.75 * len(trucks)
    assert days[6] < days[5] < min(days[day] for day in range(5))


def test_the_peak_is_a_little_under_half_of_two_blocks():
    changes = []
    for box in (box for box in TRAFFIC.bookings if box.cargo == "standard"):
        changes += [(box.arrival, slots_for(box.length)), (box.pickup or TIMES[box.vessel], -slots_for(box.length))]
    assert 0.4 < max(accumulate(change for _, change in sorted(changes))) / 2400 < 0.5


def test_more_volume_adds_services_and_keeps_the_timetable():
    usual, busy = made_up_traffic(3, 1), made_up_traffic(3, 1, 4)
    assert set(usual.calls) < set(busy.calls)
    assert busy.containers / usual.containers == pytest.approx(4, rel=0.15)


@pytest.mark.parametrize(
    ("weeks", "volume", "words"), [(260, 50, "at most 150,000"), (1, 0, "Volume"), (0, 1, "Weeks")]
)
def test_traffic_past_the_limits_is_refused(weeks, volume, words):
    with pytest.raises(YardError, match=words):
        made_up_traffic(0, weeks, volume)
