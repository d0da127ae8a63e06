"""Arranges a list's warnings for every command: those that matter first, and those that are alike in one line."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from yardcore.base.spelling import option

MOST_LINES = 200
MERGED_FROM = 3
CASES_SHOWN = 4

# The first pattern that fits gives the rank, and a lower rank is shown earlier.
_RANKS = (
    (0, r"^Nothing in this list|^The list has no weights"),
    (1, r"^The yard positions"),
    (6, r"check digit|Odd characters|encoding is a guess|\(a total\)|Left out of the folder"),  # no figure changes
    (2, r"may be missing|whatever came after|gross weight\. If|net weights|as tares|units are mixed|A vessel calls"),
    (3, r"as not to be loaded|on hold"),
    (4, r"Left out|Set aside|No arrival time|Unlike containers"),
)
_OTHER_RANK = 5
_PARTICULAR = re.compile(r"""(?<!\w)'.*?'(?!\w)|".*?"|(?:(?:row|segment)s? )?\b[^\W\d]*\d(?:\w|[,.:/-]\d)*""")


def _rank(warning: str) -> int:
    return next((rank for rank, pattern in _RANKS if re.search(pattern, warning)), _OTHER_RANK)


def by_importance(warnings: Iterable[str]) -> list[str]:
    return sorted(warnings, key=_rank)


def warning_lines(warnings: Iterable[str]) -> list[str]:
    """The warnings for a person to read. Two are alike if they differ only in names, numbers and places."""
    kinds = defaultdict(list)
    for warning in warnings:
        words = frozenset(re.findall(r"\w+", _PARTICULAR.sub("", warning)))
        kinds[words - {"and", "more"}].append(warning)
    lines = by_importance(line for alike in kinds.values() for line in _merged(alike))
    if (hidden := len(lines) - MOST_LINES) > 0:
        lines[MOST_LINES:] = [f"{hidden:,} more; inspect {option('json')} lists them all."]
    return lines


def _merged(alike: Sequence[str]) -> Sequence[str]:
    if len(alike) < MERGED_FROM:
        return alike
    first, *others = alike
    known = _PARTICULAR.findall(first)
    differing = ([part for part in _PARTICULAR.findall(other) if part not in known] for other in others[:CASES_SHOWN])
    cases = ", ".join(parts[0] for parts in differing if parts)
    where = f" ({cases}{', ...' if len(others) > CASES_SHOWN else ''})" if cases else ""
    return [f"{first} {len(others):,} more are alike{where}; inspect {option('json')} lists them all."]
