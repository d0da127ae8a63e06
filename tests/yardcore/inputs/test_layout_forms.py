import random

import pytest

from yardcore import YardError
from yardcore.inputs.layout import LayoutFile, is_layout
from yardcore.inputs.solve_request import Request

BAY = {"stacks": [[30, 10, 20], [], [10, 40]], "tiers": 4}
KEYED = "Tiers: 4\nStacks: 3\nContainers: 5\nStack 0: 30 10 20\nStack 1:\nStack 2: 10 40\n"
LEE = "R1 1 3 4 5 4\n1 1 3 1 30 2 10 3 20\n1 2 0\n1 3 2 4 10 5 40\n"
TWO_BAYS = "R2 2 3 4 6 5\n1 1 1 6 50\n2 1 3 1 30 2 10 3 20\n2 3 2 4 10 5 40\n"
FORMS = {
    "three numbers": "3 4 5\n3 30 10 20\n0\n2 10 40\n",
    "keyed from 0": KEYED,
    "keyed from 1": "Label : A 1\nWidth : 3\nHeight : 4\nContainers : 5\nStack 1 : 30 10 20\nStack 3 : 10 40\n",
    "keyed by hand": "Max height = 4\nstack3: [10, 40]\nstack1: [30, 10, 20]\nstack2: empty\n",
    "Lee and Lee": LEE,
    "our own": "yardcraft bay 1\ntiers 4\n30 10 20\nempty\n10 40\n",
}


def read_layout(path, **options):
    return LayoutFile.read(path).layout(**options)


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "bay.txt").write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_bay(saved, form, encoding):
    path = saved("My bay\r\n" + FORMS[form].replace("\n", "\r\n"), encoding)
    assert is_layout(path.read_bytes())
    assert read_layout(path, spare=1).as_dict() == BAY


def test_the_number_picks_a_bay(saved):
    layout = Request.read(saved(TWO_BAYS), {"number": "2"}).layout
    assert (layout.as_dict(), layout.name) == (BAY, "bay.txt, bay 2 of 2")
    with pytest.raises(YardError, match="2 bays, so --number cannot be 3"):
        read_layout(saved(TWO_BAYS), number=3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TWO_BAYS, "2 bays. Pick one with --number"),
        (LEE.replace("1 2 0", "1 1 0"), "Line 3 gives stack 1 of bay 1 again"),
        (LEE.replace(" 5 40", ""), "Line 4 must have"),
        (FORMS["three numbers"].replace("3 4 5", "4 3 5"), "in that order"),
        (KEYED + KEYED, "Line 10 gives stack 0 again"),
        (KEYED + "Height: 5", "Line 7 gives 5 tiers"),
        (KEYED.replace("10 40", "10"), "promises 5 containers, but there are 4"),
        (KEYED.replace("Stack 2", "Stack 3"), "has a stack 3"),
        (KEYED.replace("Tiers: 4", "Tiers: four"), "Line 1 is neither"),
        ("Stacks: 3\nStack 1: 1\nStack 2: 2\n", "Stack 3 is missing"),
    ],
)
def test_a_doubtful_layout_is_still_a_layout_and_gets_a_message(saved, text, message):
    assert is_layout(text.encode())
    with pytest.raises(YardError, match=message):
        read_layout(saved(text))


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("UNB+UNOA:2+A+B'UNH+1+BAPLIE:D:95B:UN'EQD+CN+XMPU0018619'", r"EDIFACT \(BAPLIE\)"),
        ("Place,Container,Mass\nStack 1,XMPU0018619,9000\nStack 2,XMPU6531594,8000\n", "a container list"),
        ("no,kg\n2,9000\n1,8000\n1,7000\n1,6000\n", "a container list"),
    ],
)
def test_a_list_is_called_a_list(saved, text, kind):
    assert not is_layout(text.encode())
    with pytest.raises(YardError, match=kind):
        read_layout(saved(text))


def test_an_empty_file_is_called_empty(saved):
    with pytest.raises(YardError, match="is empty"):
        read_layout(saved("\n"))


def test_a_damaged_layout_is_read_or_refused(saved):
    rng, refused = random.Random(1), 0
    pieces = ["", "0", "7", "999999999", "-1", "\n", " ", ":", "Stack ", "\0", "²", "é", "[", "#"]
    for _ in range(600):
        letters = list(rng.choice([*FORMS.values(), TWO_BAYS]))
        for _ in range(rng.randint(1, 3)):
            letters[rng.randrange(len(letters))] = rng.choice(pieces)
        try:
            assert read_layout(saved("".join(letters))).position.in_bay
        except YardError:
            refused += 1
    assert 0 < refused < 600
