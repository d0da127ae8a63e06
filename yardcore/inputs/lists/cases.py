"""A warning about many cases: a person reads the first few, and JSON has them all."""

from collections.abc import Sequence

from yardcore.base.words import first_few


class AbridgedWarning(str):
    whole: str


def _abridged(short: str, whole: str) -> str:
    warning = AbridgedWarning(short)
    warning.whole = whole
    return warning


def with_cases(what: str, cases: Sequence[str], separator: str = ", ") -> str:
    return _abridged(f"{what}: {first_few(cases, separator)}.", f"{what}: {separator.join(cases)}.")


def in_full(warning: str) -> str:
    return warning.whole if isinstance(warning, AbridgedWarning) else warning


def extended(warning: str, before: str = "", after: str = "") -> str:
    """Adds text to a warning, which keeps all its cases."""
    return _abridged(before + warning + after, before + in_full(warning) + after)
