"""Seeded yards, written in random spellings, must be read as they stand or else asked about."""

import random
from string import ascii_uppercase

import pytest

from yardcore import YardError
from yardcore.inputs.inventory_request import read_inventory_request

BLOCKS = (["A", "B"], ["A1", "A2", "B1"], ["EXP-1", "EXP-2"], ["4D", "5E"], ["C13"], ["01", "02"], ["K", "R7"])
BAY_NUMBERS = {
    "even": lambda slot, length: 2 * slot - 1 if length == 20 else 2 * slot,
    "lower": lambda slot, length: slot,
    "upper": lambda slot, length: slot if length == 20 else slot + 1,
}


def random_yard(rng):
    """Each container's block, first slot, stack, tier and length."""
    places, rows = [], rng.randint(4, 8)
    for block in rng.choice(BLOCKS):
        slot, last = 1, rng.randint(12, 24)
        while slot < last:
            length = rng.choice((20, 40))
            if rng.random() < 0.85 or slot == 1:  # nothing else shows the number of the first slot
                for row in range(1, rows + 1):
                    places += [(block, slot, row, tier + 1, length) for tier in range(rng.randint(0, 4))]
            slot += length // 20
    rng.shuffle(places)
    return places


def random_spelling(rng):
    """The headings, and what writes a place's cells."""
    numbering, style = rng.choice(list(BAY_NUMBERS)), rng.choice(("columns", "packed", "parted", "parted"))
    first = 0 if rng.random() < 0.2 else 1
    first_bay = 1 if numbering == "even" else first
    forms = [rng.choice(("02", "03")), rng.choice(("02", "1", "A")), rng.choice(("1", "1", "02", "A"))]
    if style == "columns" or (style == "parted" and rng.random() < 0.3):
        forms[0] = "1"
    order = (0, 1, 2) if style == "columns" else rng.choice([(0, 1, 2)] * 4 + [(1, 0, 2), (2, 0, 1)])
    prefix, separator = rng.choice(("", "", "Y-TERM-")), rng.choice("-./ _") if style == "parted" else ""

    def cells(block, slot, row, tier, length):
        numbers = BAY_NUMBERS[numbering](slot, length), row, tier
        parts = [
            ascii_uppercase[number - 1] if form == "A" else format(number - 1 + start, form)
            for number, form, start in zip(numbers, forms, (first_bay, first, first), strict=True)
        ]
        parts = [block, *(parts[n] for n in order)]
        return tuple(parts) if style == "columns" else (prefix + separator.join(parts),)

    return "Block,Bay,Row,Tier" if style == "columns" else "Yard position", cells


def is_read(seed, folder):
    """False if it asks. Whatever it does read must be right."""
    rng = random.Random(seed)
    places, (headings, cells) = random_yard(rng), random_spelling(rng)
    rows = [f"BOX{n},{','.join(cells(*place))},{place[-1]},{9000 + n},TERN" for n, place in enumerate(places)]
    (path := folder / "yard.csv").write_text("\n".join([f"Container,{headings},Length,Gross kg,Vessel", *rows]))
    try:
        inventory = read_inventory_request({"manifest": str(path)})
    except YardError as error:
        assert "Choose one" in str(error), seed
        return False
    upwards = sorted(enumerate(places), key=lambda entry: entry[1])
    read = [(booking.name, booking.position) for booking in inventory.traffic.bookings]
    assert (read, inventory.problems) == ([(f"BOX{n}", place[:3]) for n, place in upwards], ()), seed
    for plan in inventory.site.blocks:
        for slot, length in ((3, 20), (30, 40)):
            assert plan.spelling.cells((slot, 2), 5, length) == cells(plan.name, slot, 2, 5, length), seed
    return True


@pytest.mark.parametrize("first_seed", [0, 20])
def test_a_yard_in_a_random_spelling_is_read_as_it_stands_and_written_alike(first_seed, tmp_path):
    assert sum(is_read(seed, tmp_path) for seed in range(first_seed, first_seed + 20)) >= 19
