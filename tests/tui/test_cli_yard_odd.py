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


def answer_of_study(cli, *arguments):
    return " ".join(cli.json("yard study --weeks 1 --volume 0.2 --flows 1 --strategy", *arguments)["answer"])


def test_a_study_does_not_blame_the_slots_for_what_misses_its_ship(cli):
    slots = ("--reefer-slots", "1-4", "--dangerous-slots", "5-8")
    answer = answer_of_study(cli, "segregate", "--late", "100%", "--late-hours", "720", *slots)
    assert "comes after its vessel" in answer
    assert "slots" not in answer
    assert "any dangerous cargo with no slots" in answer_of_study(cli, "segregate", *slots[:2])


def test_a_study_says_that_segregate_stands_in_for_a_users_missing_methods(cli, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text("class First:\n    def next_job(self, situation, jobs):\n        return jobs[0]\n")
    assert "First has no method, segregate's rules decide" in answer_of_study(cli, f"{path}:First")
    assert "has no method" not in answer_of_study(cli, "segregate")
