"""The containers of a list, whatever way it is written."""

from datetime import datetime, timedelta
from random import Random
from string import ascii_uppercase, digits
from typing import NamedTuple

OWNERS = ("MSKU", "MSCU", "CMAU", "HLXU", "TGHU", "TCNU", "OOLU", "EGHU", "TEMU", "CAIU", "HMMU", "ONEU")
SHIPS = ("NORDIC DAWN", "PACIFIC TRADER", "BALTIC EXPRESS", "OCEAN HARMONY", "ATLANTIC SPIRIT", "ASIAN BRIDGE")
PORTS = ("SGSIN", "NLRTM", "CNSHA", "USLAX", "AEJEA", "BRSSZ", "JPYOK", "LKCMB", "MAPTM", "GBFXT")
TARES = {20: (2100, 2400), 40: (3600, 4000), 45: (4600, 4900)}
# ISO 6346 counts the letters from 10 and leaves out the multiples of 11.
VALUES = dict(zip(digits + ascii_uppercase, (n for n in range(39) if n == 0 or n % 11), strict=True))


class Call(NamedTuple):
    vessel: str
    voyage: str
    eta: datetime


class Box(NamedTuple):
    number: str
    gross: int  # kg, as are the tare and the rating
    tare: int
    rating: int
    arrival: datetime
    length: int
    call: Call
    port: str
    # Each of these is None unless the list says it.
    category: str | None = None
    state: str | None = None
    hold: str | None = None
    leaves_by: str | None = None
    event: str | None = None  # in a log's row, whose `arrival` is then the event's time

    @property
    def is_to_load(self) -> bool:
        for_ship = self.category in (None, "export", "transhipment") and not self.leaves_by
        return for_ship and self.state not in ("departed", "cancelled")


def draw_boxes(random: Random, start: datetime, hours: int) -> list[Box]:
    """In arrival order. No two come in the same minute, so that every format keeps the order."""
    count = round(8 * (300 / 8) ** random.random())
    end = start.replace(minute=0) + timedelta(hours=hours)
    calls = [
        Call(ship, f"{random.randint(1, 450):03}{random.choice('EWNS')}", end + timedelta(hours=random.randint(30, 99)))
        for ship in random.sample(SHIPS, random.randint(1, 3))
    ]
    ports = random.sample(PORTS, random.randint(1, 4))
    lengths = random.choice([(20,), (40,), (20, 40), (20, 40), (20, 20, 40, 40, 40, 45)])
    step = random.choice([1, 10, 20, 100])
    minutes = sorted(random.sample(range(hours * 60), count))
    boxes = []
    for serial, minute in zip(random.sample(range(10**6), count), minutes, strict=True):
        length = random.choice(lengths)
        boxes.append(
            Box(
                number=with_check_digit(f"{random.choice(OWNERS)}{serial:06}"),
                gross=random.randrange(6000, 30000, step),
                tare=random.randrange(*TARES[length], 10),
                rating=random.choice([30480, 32500]),
                arrival=start + timedelta(minutes=minute),
                length=length,
                call=random.choice(calls),
                port=random.choice(ports),
            )
        )
    return boxes


def with_check_digit(stem: str) -> str:
    return stem + str(sum(VALUES[sign] << place for place, sign in enumerate(stem)) % 11 % 10)
