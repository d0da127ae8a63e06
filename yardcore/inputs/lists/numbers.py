"""Weights as people write them: `18320`, `18,320`, `18.320,5`, `18 320 kg`, `18,3 t`."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from statistics import median
from typing import Any, NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option

KILOGRAMS = {"kg": 1.0, "t": 1000.0, "lb": 0.45359237}
UNIT_WORDS = {
    **dict.fromkeys(("kg", "kgs", "kgm", "kilo", "kilos", "kilogram", "kilograms"), "kg"),
    **dict.fromkeys(("t", "mt", "tne", "ton", "tons", "tonne", "tonnes", "tonnen"), "t"),
    **dict.fromkeys(("kilogramm", "кг", "公斤", "千克", "キロ", "킬로그램"), "kg"),
    **dict.fromkeys(("tonelada", "toneladas", "tonnellate", "tấn", "т", "тонн", "吨", "噸", "トン", "톤"), "t"),
    **dict.fromkeys(("lb", "lbs", "lbr", "pound", "pounds", "libras", "磅"), "lb"),
}
LIGHTEST_KG, HEAVIEST_KG = 1500, 40_000  # an empty 20 ft box is about 2 t, and none is rated above 36 t
TONNES_BELOW = 200  # no container weighs so many tonnes, or so few kilograms
_WRITTEN = re.compile(r"'?\+?([0-9][0-9.,'’\s]{0,24}?|[.,][0-9]{1,20})(e[+-]?[0-9]{1,2})?\s*([^\W\d_]*)\.?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([.,' ])[0-9]{3})(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
_FACTOR = re.compile(r"(?<![\d.,])(?:(?P<tenth>0[.,]1|1/10)|(?P<thousand>1[.,' ]?000|'?000)|100|10)(?![\d.,%])")
_BESIDE_FACTOR = re.compile(r"(?i)[x×*] ?1|0s?\)|[01]s? ?(kg|t|lb|кг|т)")


class NumberReadings(NamedTuple):
    """A number's value if the decimal mark is a point, and if it is a comma; None where it cannot be that."""

    point: float | None
    comma: float | None
    unit: str | None = None

    @property
    def in_doubt(self) -> bool:
        return self.point is not None and self.comma is not None and self.point != self.comma


@lru_cache(maxsize=65_536, typed=True)
def read_number(cell: Any) -> NumberReadings | None:
    if type(cell) in (int, float):
        return NumberReadings(cell, cell) if 0 <= cell < 1e15 else None
    text = unicodedata.normalize("NFKC", str(cell)).lower()
    if text.isascii() and text.isdigit() and len(text) < 16:
        return NumberReadings(int(text), int(text))
    if text.endswith("#"):  # American for pounds
        text = f"{text[:-1]}lb"
    if not (match := _WRITTEN.fullmatch(text)) or (match[3] and match[3] not in UNIT_WORDS):
        return None
    digits = re.sub(r"\s", " ", match[1].strip()).replace("’", "'")
    point, comma = (_value(digits, mark, match[2] or "") for mark in ".,")
    return None if point is None and comma is None else NumberReadings(point, comma, UNIT_WORDS.get(match[3]))


def _value(digits: str, mark: str, exponent: str) -> float | None:
    whole, _, fraction = digits.partition(mark)
    grouped = not exponent and _GROUPED.fullmatch(whole)
    if (fraction and not fraction.isdigit()) or not (whole.isdigit() or not whole or grouped):
        return None
    return float(f"{re.sub('[^0-9]', '', whole) or 0}.{fraction or 0}{exponent}")


def settle(numbers: Sequence[NumberReadings], unit: str | None, mark: str | None) -> list[float]:
    """The numbers' values. An ambiguous `18,320` or `18.320` is read like the rest of its column, or by its unit."""
    shown = {"comma" if n.point is None else "point" for n in numbers if n.point is None or n.comma is None}
    doubtful = [number for number in numbers if number.in_doubt]
    if doubtful and not mark and len(shown) > 1:
        example = quoted(min(doubtful[0].point or 0, doubtful[0].comma or 0))
        raise YardError(
            f"The weights have both decimal points and decimal commas, so {example} is ambiguous. "
            f"Set {option('decimal')}."
        )
    mark = mark or next(iter(shown), None)
    if not unit and (plain := [n.point for n in numbers if n.point is not None and n.point == n.comma]):
        unit = "t" if median(plain) < TONNES_BELOW else "kg"

    def value(number: NumberReadings) -> float:
        if number.point is not None and number.point == number.comma:
            return number.point
        readings = [reading for reading in number[:2] if isinstance(reading, int | float)]
        if mark and number.in_doubt:
            return readings[1] if mark == "comma" else readings[0]
        # With no unit at all it makes no difference: 18.320 tonnes are 18,320 kg.
        return min(readings) if (number.unit or unit) == "t" else max(readings)

    return list(map(value, numbers))


def unit_by_size(values: Sequence[float]) -> str:
    """Guesses the unit. It is pounds only if many would be too heavy in kg, and all are plausible in pounds."""
    values = [value for value in values if value] or [0]
    if median(values) < TONNES_BELOW:
        return "t"
    too_heavy = sum(value > 40_000 for value in values)
    return "lb" if too_heavy >= max(2, len(values) / 10) and min(values) > 4000 and max(values) < 82_000 else "kg"


def is_plausible_weight(kilograms: float) -> bool:
    return LIGHTEST_KG <= kilograms <= HEAVIEST_KG


def rescaled(values: list[float], heading: str, unit: str | None) -> tuple[list[float], float]:
    """The values scaled by a factor in the heading, such as `100 kg` or `x1000`, and the factor used.

    Such a heading can mean multiply or divide, so the one that gives plausible weights is taken.
    """
    match = _FACTOR.search(heading)
    if not (match and _BESIDE_FACTOR.search(heading) and any(values)):
        return values, 1
    named = 0.1 if match["tenth"] else 1000 if match["thousand"] else int(match[0])
    usual = median(filter(None, values)) * KILOGRAMS[unit or "kg"]
    factor = next((factor for factor in (named, 1 / named) if is_plausible_weight(usual * factor)), 1)
    return [value * factor for value in values], factor


def units_where_mixed(values: Sequence[float], unit: str) -> dict[int, str]:
    """The unit, by index, of tonnes among kilograms or the reverse. No container's weight is plausible in both."""
    other = {"kg": "t", "t": "kg"}.get(unit)
    if not other or not any(is_plausible_weight(value * KILOGRAMS[unit]) for value in values):
        return {}
    size = KILOGRAMS[other]
    return {place: other for place, value in enumerate(values) if is_plausible_weight(value * size)}
