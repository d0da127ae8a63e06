import pytest

SMALL = ("yard", "run", "--weeks", "1", "--volume", "0.05", "--strategy")


def warnings_of(cli, *arguments):
    return " ".join(cli.json(*SMALL, *arguments)["warnings"])


def test_slots_that_fit_no_long_bay_are_warned_of(cli):
    warnings = warnings_of(cli, "segregate", "--block", "4x3x3", "--reefer-slots", "2-3")
    assert "no bay can be opened for standard cargo of 40 ft" in warnings
    assert "standard cargo of 20 ft" not in warnings
    assert "no bay" not in warnings_of(cli, "segregate", "--block", "4x3x3", "--reefer-slots", "1-2")


@pytest.mark.parametrize(
    ("flag", "in_use"), [("--lmf", ["park"]), ("--lml", ["park"]), ("--notice-hours", ["random", "--late", "1"])]
)
def test_a_setting_that_changes_nothing_is_warned_of(cli, flag, in_use):
    assert f"{flag} changes nothing" in warnings_of(cli, "random", flag, "3")
    assert "changes nothing" not in warnings_of(cli, *in_use, flag, "3")


def test_the_verdict_is_a_whole_sentence_when_no_move_takes_time(cli):
    free = [f"--{name}-seconds=0" for name in ("pick", "row", "gantry", "slot")]
    assert "in place of segregate, the times are the same." in cli.text(*SMALL, "segregate,random", *free)


def test_times_in_several_zones_are_shown_with_their_offsets(cli, tmp_path):
    path = tmp_path / "zones.csv"
    path.write_text(
        "Container,Length,Weight (kg),Gate in,Vessel,ETA\n"
        "A,40,9000,2026-05-01T10:00+02:00,Ada,2026-05-04T08:00+02:00\n"
        "B,40,9000,2026-05-01T11:00+02:00,Bea,2026-05-04T07:00Z\n"
    )
    text = cli.text("yard", "run", str(path), "--strategy", "segregate")
    assert "05-04 08:00+0200" in text
    assert "05-04 07:00+0000" in text
