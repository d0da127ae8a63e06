from datetime import datetime

import pytest

from yardcore.base.errors import YardError
from yardcore.inputs.lists.times import read_times
from yardcore.inputs.manifest import read_typed_list

A, B, C = "YCAU1000001", "YCAU2000002", "YCAU3000003"


@pytest.fixture
def read(tmp_path):
    def read(*lines):
        (tmp_path / "list").write_text("\n".join(lines))
        return read_typed_list({"manifest": str(tmp_path / "list")})

    return read


def names(found):
    return [container.name for container in found.containers]


def test_days_that_a_spreadsheet_took_for_months_are_changed_back():
    times = read_times(["13/03/2026 10:00", datetime(2026, 12, 3, 9), datetime(2026, 11, 3, 9)], [2, 3, 4])
    assert times.order == [2, 1, 0]
    assert "swapped" in times.notes[0]


def test_true_dates_beside_dates_in_text_stand():
    assert read_times(["13/03/2026 10:00", datetime(2026, 3, 12, 9)], [2, 3]).moments[1] == datetime(2026, 3, 12, 9)


def test_shuffled_clocks_with_a_long_pause_by_day_are_asked_about():
    with pytest.raises(YardError, match="--dates same-day"):
        read_times(["01:00", "16:00", "23:00", "08:00", "19:00", "04:30", "21:00"], range(7))


def test_a_dotted_clock_may_have_fractions_of_a_second():
    assert read_times(["16-Mar-26 01.38.00.000000 PM"], [2]).moments == [datetime(2026, 3, 16, 13, 38)]


def test_a_short_dotted_date_is_joined_to_its_clock(read):
    found = read("Uhrzeit;Datum;Container;Brutto", f"07:00;16.03.26;{A};9000", f"09:00;15.03.26;{B};12000")
    assert names(found) == [B, A]


def test_a_column_of_zones_counts(read):
    found = read("Unit,Weight,In,Time zone", f"{A},9000,2026-03-15 08:00,UTC", f"{B},12000,2026-03-15 12:00,JST")
    assert names(found) == [B, A]


def test_arrivals_in_an_unknown_form_get_a_warning(read):
    found = read("Unit,Weight,Gate in", f"{A},9000,161200Z Mar 26", f"{B},12000,151200Z Mar 26")
    assert any("--time-column 3" in warning for warning in found.warnings)


def test_the_weight_of_the_truck_is_passed_over(read):
    found = read("Unit,Truck gross,Container weight", f"{A},22000,9000", f"{B},26000,12000")
    assert [container.weight for container in found.containers] == [9000, 12000]


def test_a_verified_mass_counts_where_most_are_pending(read):
    found = read("Unit,Gross,VGM", f"{A},9000,9500", f"{B},12000,pending", f"{C},15000,pending")
    assert [container.weight for container in found.containers] == [9500, 12000, 15000]


def test_the_events_of_a_terminal_system_are_moves(read):
    found = read("Unit,Weight,Event", f"{A},9000,UNIT_IN_GATE", f"{B},12000,UNIT_OUT_GATE", f"{C},8000,UNIT_IN_GATE")
    assert names(found) == [A, C]


def test_a_title_may_say_that_the_weights_are_pounds(read):
    assert read("All weights in lbs", "Unit,Weight", f"{A},19000", f"{B},22000").unit == "lb"


def test_a_row_without_a_container_number_gets_a_warning(read):
    found = read("Unit,Weight", f"{A},9000", f"{B},12000", ",10500")
    assert "There is no container number in row 4." in found.warnings


def test_gate_times_keep_their_zones_beside_a_vessels_time_without_one(read):
    found = read(
        "UNH+1+CODECO:D:95B:UN'BGM+34+1+9'TDT+20+1E+1+++++9:146::ALBA'DTM+132:202603250800:203'",
        f"EQD+CN+{A}'DTM+7:202603150800?+00:303'MEA+AAE+G+KGM:9000'",
        f"EQD+CN+{B}'DTM+7:202603151200?+09:303'MEA+AAE+G+KGM:9000'UNT+11+1'",
    )
    assert names(found) == [B, A]
