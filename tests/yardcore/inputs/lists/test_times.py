import random
import re
from datetime import date, datetime, time, timedelta

import pytest

from yardcore import YardError
from yardcore.base.spelling import keyword_spelling
from yardcore.inputs.lists.times import join_date_and_clock, looks_like_time, read_times


def read(cells, dates=None):
    cells = cells.split("|") if isinstance(cells, str) else cells
    return read_times(cells, range(2, len(cells) + 2), dates)


SPELLINGS = """2026-03-25T20:14:00|2026/3/25 8:14 PM|25.03.2026 20.14|25.03.2026 20:14 Uhr|3/25/2026 8:14:00 p.m.
25-Mar-2026 2014|25MAR2026 2014|25MAR2026:20:14:00|202603252014|20260325201400|20260325 2014|20260325T201400
250320262014|46106.8430556|Wed Mar 25 20:14:00 2026|March 25th, 2026 at 8:14pm|20:14 25/03/2026|Wed 25/03/2026 20:14
25. März 2026 20:14|mer. 25 mars 2026 à 20h14|25 de marzo de 2026 20:14|25 mrt 2026 20:14|25 марта 2026 г. 20:14
25 Mart 2026 20:14|ngày 25 tháng 3 năm 2026 20:14|2026년 3월 25일 오후 8시 14분|2026. 3. 25. 오후 8:14
2026年3月25日(水) 午後8時14分|2026年03月25日 下午8:14|2026年3月25日20时14分|令和8年3月25日 20:14|115/03/25 20:14
２０２６／０３／２５ ２０：１４|25/03/2569 20:14|2026-03-25 20:14:00.000|25/03/2026, 20:14|2026-03-25-20.14.00"""


@pytest.mark.parametrize("cell", SPELLINGS.replace("\n", "|").split("|"), ids=ascii)
def test_a_time_is_read_however_it_is_spelt(cell):
    assert looks_like_time(cell)
    assert read([cell]).moments == [datetime(2026, 3, 25, 20, 14)]


@pytest.mark.parametrize(
    "cell", [18320, 18.32, "18.320", "12.05", 46086, "46086.5", "0814", "22G1", "XMPU0018619", "", "3-5", "MAERSK 12"]
)
def test_weights_counts_and_codes_are_no_times(cell):
    assert not looks_like_time(cell)


@pytest.mark.parametrize("day", ["2026-03-05", "2026-03-05 00:00:00", date(2026, 3, 5), 46086.0, 20260305])
@pytest.mark.parametrize("clock", ["0814", 814.0, "8.14", 8.14, 0.343055556, "081400", time(8, 14), "8:14 am"])
def test_a_date_and_a_clock_join(day, clock):
    assert read([join_date_and_clock(day, clock)]).moments == [datetime(2026, 3, 5, 8, 14)]


@pytest.mark.parametrize(
    ("clocks", "first"),
    [([14, 814], time(0, 14)), ([14, 9], time(14)), ([1475, 81400], None), ([1430, 81400], time(0, 14, 30))],
)
def test_the_column_shows_what_a_short_clock_means(clocks, first):
    cells = [join_date_and_clock("2026-03-05", clock) for clock in clocks]
    if first:
        assert read(cells).moments[0].time() == first
    else:
        with pytest.raises(YardError, match="row 2"):
            read(cells)


@pytest.mark.parametrize(
    "form", ["%y-%b-%d %H%M", "%d-%b-%y %H%M", "%y/%m/%d %H:%M", "%d/%m/%y %H:%M", "%m/%d/%y %I:%M %p", "%y%m%d%H%M"]
)
def test_a_week_of_two_digit_years_is_read_the_right_way_round(form):
    rng = random.Random(form)
    for _ in range(30):
        start = datetime(2024, 1, 1) + timedelta(rng.randrange(1500))
        moments = [start + timedelta(minutes=rng.randrange(10_000)) for _ in range(12)]
        assert read([f"{moment:{form}}" for moment in moments]).moments == moments


@pytest.mark.parametrize(
    ("cells", "order", "note"),
    [
        ("26-Apr-01 1412|26-Mar-31 0839", [1, 0], "1 April 2026"),
        ("05/03/2026 09:00|05/03/2026 08:00", [1, 0], "a guess"),
        ("02 Jan 22:38|31 Dec 08:16|01 Jan 10:30", [1, 2, 0], "pass New Year"),
        ("02 Jan 2014|31 Dec 0816", [1, 0], "pass New Year"),
        ("01/02 08:00|12/31 09:00", [1, 0], "pass New Year"),
        ("02 Apr 22:38|29 Feb 08:16", [1, 0], "lie in one"),
        ("22:32|23:56|00:33|05:04", [0, 1, 2, 3], "pass midnight"),
        ("2232|2356|0033|0504", [0, 1, 2, 3], "pass midnight"),
        ("00:33|22:32|02:00|23:56|01:10|23:00", [1, 5, 3, 0, 4, 2], "pass midnight"),
        ("14:00|08:00|17:30|09:00|12:00|06:10|21:00", [5, 1, 3, 4, 0, 2, 6], "one day"),
        ("2026-03-05 09:00 IST|2026-03-05 08:00 IST", [1, 0], "several meanings"),
        ("2026-10-25 01:30|2026-10-25 02:50|2026-10-25 02:10|2026-10-25 03:05", [0, 1, 2, 3], "Summer time"),
        ("2026-10-25 02:30 Europe/Berlin|2026-10-25 01:00 UTC", [0, 1], "came twice"),
        ("1772698500|1772698440", [1, 0], "Unix"),
    ],
)
def test_what_was_assumed_is_said(cells, order, note):
    times = read(cells)
    assert times.order == order
    assert note in " ".join(times.notes)


@pytest.mark.parametrize(
    ("cell", "utc"),
    [("CET", 11), ("CEST", 10), ("KST", 3), ("(JST)", 3), ("Z", 12), ("GMT+8", 4), ("-0300", 15), ("Europe/Rome", 10)],
)
def test_zones_are_compared(cell, utc):
    one, other = read([f"2026-07-05 12:00 {cell}", f"2026-07-05 {utc}:00 UTC"]).moments
    assert one.tzinfo
    assert one == other


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("01/02/2026|02/01/2026", "'01/02/2026' in row 2 .* --dates dmy or mdy"),
        ("13/02/2026|02/13/2026", "do not agree"),
        ("2026-03-05 09:00 IST|2026-03-05 08:00 UTC", "IST' in row 2 .* --time-column"),
        ("2026-03-05 09:00 CET|2026-03-05 08:00", "row 3 has none"),
        ("2026-03-05 09:00|08:00", "row 3 is a time of day"),
        ("2026-03-05|soon", "'soon' in row 3"),
        ("08:00|10:00|12:00|15:00|17:00|08:30|11:00|16:00", "'08:30' in row 7 .* --dates same-day"),
        ("00:30|01:00|22:00|23:00", "--dates same-day"),
        ("01 Feb|01 Aug|01 Nov", "no year"),
    ],
)
def test_a_doubt_names_the_row_and_the_flag(cells, message):
    with pytest.raises(YardError, match=message):
        read(cells)


def test_the_flag_settles_a_doubt():
    assert read("05/03/26", "ymd").moments == [datetime(2005, 3, 26)]
    assert read("23:00|01:00", "same-day") == ([None, None], [1, 0], [])


def test_plain_numbers_give_only_an_order_and_ties_keep_their_places():
    assert read([3, 1.0, "3", "2"]) == ([None] * 4, [1, 3, 0, 2], [])


def test_damaged_cells_get_a_message():
    rng, cells = random.Random(1), SPELLINGS.replace("\n", "|").split("|")
    refused = 0
    for _ in range(1500):
        letters = list(rng.choice(cells))
        letters[rng.randrange(len(letters))] = rng.choice(["", "0", "99", "+", ":", " ", "T", "²", "٣", " Z", "/"])
        try:
            read(["".join(letters)])
        except YardError:
            refused += 1
    assert 0 < refused < 1500


@pytest.mark.parametrize("zone", ["Europe/Nowhere", "America/Argentina", "Europe/__init__", "UTC+25 (A/B)"])
def test_a_name_that_is_no_zone_leaves_the_times_as_written(zone):
    times = read([f"2026-07-05 12:00 {zone}"])
    assert times.moments == [datetime(2026, 7, 5, 12)]
    assert "is unknown" in times.notes[0]


@pytest.mark.parametrize(
    ("clocks", "offsets"), [("01:30 02:50 02:10 03:05", [2, 2, 1, 1]), ("01:30 02:10 02:50 03:05", [2, 2, 2, 1])]
)
def test_a_repeated_hour_is_in_winter_time_only_after_a_step_back(clocks, offsets):
    moments = read([f"2026-10-25 {clock} Europe/Berlin" for clock in clocks.split()]).moments
    assert [moment.utcoffset() for moment in moments] == [timedelta(hours=hours) for hours in offsets]


def test_an_hour_that_the_clocks_skip_keeps_the_old_offset():
    assert read(["2026-03-29 02:30 Europe/Berlin"]).moments[0].utcoffset() == timedelta(hours=1)


@pytest.mark.parametrize(
    ("cells", "flag", "keyword"),
    [
        ("01/02/2026 10:00|02/01/2026 10:00", "Set --dates dmy or mdy.", "Set dates='dmy' or 'mdy'."),
        ("2026-01-02 10:00|soon", "set --time-column.", "set time_column=."),
        ("2026-01-02 10:00|11:00", "--time-column none keeps", "time_column='none' keeps"),
    ],
)
def test_an_error_names_a_flag_to_a_command_and_a_keyword_to_python(cells, flag, keyword):
    with pytest.raises(YardError, match=re.escape(flag)):
        read(cells)
    with keyword_spelling(), pytest.raises(YardError, match=re.escape(keyword)):
        read(cells)
