"""Weights that are not in their column's unit: scaled by a factor in the heading, or tonnes mixed with kilograms."""

import re
from collections.abc import Sequence
from statistics import median

from yardcore.inputs.lists.checks import HEAVIEST_KG, LIGHTEST_KG
from yardcore.inputs.lists.numbers import KILOGRAMS

_FACTOR = re.compile(r"(?<![\d.,])(?:(?P<tenth>0[.,]1|1/10)|(?P<thousand>1[.,' ]?000|'?000)|100|10)(?![\d.,%])")
_BESIDE_FACTOR = re.compile(r"(?i)[x×*] ?1|0s?\)|[01]s? ?(kg|t|lb|кг|т)")


def _is_plausible(kilograms: float) -> bool:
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
    factor = next((factor for factor in (named, 1 / named) if _is_plausible(usual * factor)), 1)
    return [value * factor for value in values], factor


def units_where_mixed(values: Sequence[float], unit: str) -> dict[int, str]:
    """The unit, by index, of tonnes among kilograms or the reverse. No container's weight is plausible in both."""
    other = {"kg": "t", "t": "kg"}.get(unit)
    if not other or not any(_is_plausible(value * KILOGRAMS[unit]) for value in values):
        return {}
    size = KILOGRAMS[other]
    return {place: other for place, value in enumerate(values) if _is_plausible(value * size)}
