"""How a list is written: its words, numbers and times."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

Cell = str | int | float | datetime

_FORMS, _STATUSES, _HELD_OUT = (
    tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))
    for name in ("words.toml", "statuses.toml", "held_out.toml")
)
WORDS: dict[str, dict[str, str]] = {language: _FORMS[language] | _STATUSES[language] for language in _FORMS}
KG_IN = {"kg": 1.0, "t": 1000.0, "lb": 0.45359237}
UNIT_NAMES = {"kg": ("kg", "KG", "kgs"), "t": ("t", "MT", "tonnes"), "lb": ("lb", "LBS")}
MARKS = (("", "."), ("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("'", "."))  # thousands, decimal
ZONES = ({"UTC": 0}, {"KST": 9}, {"UTC": 0, "CET": 1}, {"CET": 1, "CEST": 2}, {"EST": -5, "EDT": -4, "GMT": 0})
TIME_FORMATS = (  # date, clock
    *[("%Y-%m-%d ", "%H:%M")] * 2,
    ("%Y-%m-%d ", "%H:%M:%S"),
    ("%Y-%m-%dT", "%H:%M:%S"),
    ("%Y/%m/%d ", "%H:%M"),
    ("%Y%m%d", "%H%M"),
    ("%d/%m/%Y ", "%H:%M"),
    ("%d.%m.%Y ", "%H:%M"),
    ("%d.%m.%Y ", "%H.%M"),
    ("%d-%m-%y ", "%H:%M"),
    ("%m/%d/%Y ", "%I:%M %p"),
    ("%d-%b-%Y ", "%H:%M"),
    ("%y-%b-%d ", "%H%M"),
    ("%y/%m/%d ", "%H:%M"),
    ("%d %b ", "%H:%M"),
    ("", "%H:%M"),
)


@dataclass
class Dialect:
    random: Random
    language: str
    spreadsheet: bool
    unit: str
    marks: tuple[str, str]
    date_format: str
    clock_format: str
    zones: dict[str, int]  # hours ahead of UTC
    unknown_share: float  # of the headings that a person could do without
    held_out: dict[str, str] | None = None  # words for statuses that replace those of its language

    @classmethod
    def draw(cls, random: Random) -> "Dialect":
        date_format, clock_format = random.choice(TIME_FORMATS)
        return cls(
            random,
            language=random.choice([*WORDS, *["english"] * 6, "terminal_system", "database"]),
            spreadsheet=random.random() < 0.12,
            unit=random.choice(["kg", "kg", "kg", "kg", "t", "t", "lb"]),
            marks=random.choice(MARKS),
            date_format=date_format,
            clock_format=clock_format,
            zones=random.choice(ZONES) if date_format == "%Y-%m-%d " and random.random() < 0.4 else {},
            unknown_share=random.choice([0, 0, 0, 0.3, 0.7]),
        )

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def word(self, key: str) -> str:
        words = self.held_out if self.held_out and key in self.held_out else WORDS[self.language]
        return self.random.choice(words[key].split("|"))

    def hold_out(self, random: Random) -> None:
        self.held_out = random.choice(list(_HELD_OUT.values()))

    def codes(self, key: str, meanings: Sequence[str | None]) -> dict[str | None, str]:
        """One set of words, which a whole column keeps to."""
        return dict(zip(meanings, self.word(key).split(";"), strict=True))

    def unknown_word(self) -> str:
        return self.random.choice(["Field", "Col", "F", "ZZ", "Data", "UDF"]) + str(self.random.randint(10, 999))

    def word_or_unknown(self, key: str) -> str:
        return self.unknown_word() if self.chance(self.unknown_share) else self.word(key)

    def period(self) -> tuple[datetime, int]:
        """The start and the hours of the arrivals. Without years they often pass New Year; without dates, midnight."""
        day = datetime(2025, 1, 1) + timedelta(days=self.random.randrange(730))
        if not self.date_format:
            return day.replace(hour=self.random.choice([6, 18, 22])), 10
        if "%y" not in self.date_format.lower() and self.chance(0.6):
            day = datetime(2025, 12, 30)
        return day.replace(hour=self.random.randrange(24)), self.random.choice([12, 48, 72, 144])

    def amount(self, value: float, places: int) -> Cell:
        if self.spreadsheet:
            return round(value, places) if places else round(value)
        return f"{value:,.{places}f}".translate({ord(","): self.marks[0], ord("."): self.marks[1]})

    def time(self, moment: datetime) -> Cell:
        if self.zones:
            zone = self.random.choice(list(self.zones))
            return f"{moment + timedelta(hours=self.zones[zone]):{self.date_format}{self.clock_format}} {zone}"
        if self.spreadsheet and "%Y" in self.date_format:
            return moment
        return f"{moment:{self.date_format}{self.clock_format}}"
