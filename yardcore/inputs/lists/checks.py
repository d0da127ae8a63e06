"""Warnings about a list that can be read, but looks wrong."""

import re
from collections.abc import Sequence
from math import isnan
from string import ascii_uppercase, digits

from yardcore.base.errors import quoted
from yardcore.base.spelling import option
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.numbers import KILOGRAMS, is_plausible_weight

_ISO_NUMBER = re.compile(r"[A-Z]{4}[0-9]{7}")
# ISO 6346 numbers the letters from 10, without the multiples of 11.
_VALUES = dict(zip(digits + ascii_uppercase, (n for n in range(39) if n < 11 or n % 11), strict=True))


def check_digit(number: str) -> str:
    return str(sum(_VALUES[character] << place for place, character in enumerate(number[:10])) % 11 % 10)


def weight_text(weight: float) -> str:
    return f"{weight:,.3f}".rstrip("0").rstrip(".")


def has_iso_numbers(containers: Sequence[Container]) -> bool:
    sample = containers[:100]
    return sum(bool(_ISO_NUMBER.match(container.name)) for container in sample) * 2 >= len(sample)


def _are_two_visits(earlier: Container, later: Container) -> bool:
    """Whether one number may rightly stand twice, since the container left in between."""
    if {earlier.state, later.state} & {"departed", "cancelled"}:
        return True
    left = earlier.departure or (earlier.vessel_time if earlier.vessel != later.vessel else None)
    return bool(left and later.arrival and left.replace(tzinfo=None) < later.arrival.replace(tzinfo=None))


def check_containers(containers: Sequence[Container], unit: str | None, counted_in: str = "row") -> list[str]:
    latest: dict[str, Container] = {}
    repeated, mistyped, implausible, garbled = [], [], [], []
    are_numbers = has_iso_numbers(containers)
    for container in containers:
        name, weight, row = container.name, container.weight, container.row
        plain = name.upper().replace(" ", "").replace("-", "")
        earlier = latest.setdefault(plain, container)
        if earlier.row != row and _are_two_visits(earlier, container):
            latest[plain] = container
        elif earlier.row != row:
            repeated.append(f"{quoted(name)} in {counted_in}s {earlier.row:,} and {row:,}")
        if _ISO_NUMBER.fullmatch(plain) and plain[10] != check_digit(plain):
            mistyped.append(f"{plain} in {counted_in} {row:,} (expected {check_digit(plain)})")
        if "\ufffd" in name or (are_numbers and not (name.isascii() and name.isprintable())):
            garbled.append(f"{quoted(name)} in {counted_in} {row:,}")
        if unit and not isnan(weight) and not is_plausible_weight(weight * KILOGRAMS[unit]):
            implausible.append(f"{weight_text(weight)} {unit} in {counted_in} {row:,}")
    found = {
        "Repeated container number": repeated,
        "Wrong ISO 6346 check digit": mistyped,
        f"Odd characters in a container number; if the encoding is wrong, set {option('encoding')}": garbled,
        "Implausible weight": implausible,
    }
    return [with_cases(what, cases) for what, cases in found.items() if cases]
