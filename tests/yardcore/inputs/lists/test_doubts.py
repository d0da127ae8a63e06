import gc

import pytest

from yardcore.base.errors import YardError


def table(heading, cells):
    rows = (f"{name},{9000 + 1700 * n},{cell}" for n, (name, cell) in enumerate(zip("ABCD", cells, strict=True)))
    return "\n".join([f"Container,Gross kg,{heading}", *rows])


def has_warning(found, *parts):
    return any(all(part in warning for part in parts) for warning in found.warnings)


@pytest.mark.parametrize("cells", [["Zork", "Blip", "Zork", "Zork"], ["", "Zork", "", ""]])
def test_a_few_unknown_words_get_a_warning(read, cells):
    assert has_warning(read(table("Quux", cells)), "'Quux'", "'Zork'", "--hold-column 3")


def test_an_unknown_flag_in_figures_gets_a_warning(read):
    assert has_warning(read(table("Quux", "0100")), "'Quux'", "--hold-column 3")


def test_small_letters_among_vessels_in_capitals_get_a_warning(read):
    assert has_warning(read(table("Vessel", ["NORDIC DAWN", "Via zork"] * 2)), "'Via zork' (not in capitals)")


@pytest.mark.parametrize("heading", ["Customer", "Line", "Remarks", "Type"])
def test_a_heading_about_something_else_explains_its_words(read, heading):
    assert read(table(heading, ["Zork", "Blip", "Zork", ""])).warnings == []


@pytest.mark.parametrize(
    ("heading", "ship", "other", "why"),
    [
        ("Vessel", "NORDIC DAWN", "Zork", "a bare word"),
        ("Vessel,POD", "AURORA,DEHAM", "Zork,", "no port"),
        ("Vessel,ETA", "AURORA,2026-03-05 08:00", "Zork,", "no time"),
        ("Vessel,Category", "AURORA,Export", "Zork,Import", "no exports"),
    ],
)
def test_a_vessel_unlike_the_others_gets_a_warning(read, heading, ship, other, why):
    assert has_warning(read(table(heading, [ship, other, ship, ship])), "'Vessel'", f"'Zork' ({why})")


def test_vessels_that_all_have_one_word_get_no_warning(read):
    assert read(table("Vessel", ["AURORA", "HELGA", "AURORA", "HELGA"])).warnings == []


def test_unknown_events_beside_repeated_numbers_get_a_warning(read):
    found = read("Container,Gross kg,Quux\nA,9000,Zork\nB,8000,Zork\nA,9000,Blip")
    assert has_warning(found, "'Quux'", "'Blip'", "--direction-column 3")


def test_the_first_of_two_rival_ports_is_taken_with_a_warning(read):
    found = read(table("POD,Discharge port", ["DEHAM,BEANR", "DEHAM,FRLEH", "NLRTM,BEANR", "NLRTM,FRLEH"]))
    assert found.source.containers[0].port == "DEHAM"
    assert has_warning(found, "Column 3 is used", "--port-column")


def test_the_garbage_collector_runs_again_after_a_refusal(read):
    with pytest.raises(YardError):
        read("Container,Gross kg\nA,9000\nB,heavy\nC,8000")
    assert gc.isenabled()


def test_container_names_that_repeat_too_often_to_be_used_are_not_dropped_in_silence(cli, tmp_path):
    rows = [f"BOX{number},{9000 + 700 * number}" for number in range(12) for _ in range(2)]
    (tmp_path / "twice.csv").write_text("\n".join(["Container,Weight", *rows]))
    assert any("--id-column 1" in warning for warning in cli.json("inspect", tmp_path / "twice.csv")["warnings"])
