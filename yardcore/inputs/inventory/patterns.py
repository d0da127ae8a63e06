"""The patterns of positions: those that a user gives, and those that a file's own text allows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing
from yardcore.inputs.inventory.spelling import BETWEEN_CELLS, NUMBERINGS

PARTS = ("bay", "row", "tier")
LETTERS = "A"  # in place of a width
MAX_LENGTH = 60  # of a position or a pattern's part
_PART = re.compile(r"\{?(block|bay|row|tier)(?::([1-4]|a))?\}?", re.IGNORECASE)
_FIRST = re.compile(r"(bay|row|tier)s?-from-([01])")
_SEPARATOR = r"[\W_]+"
_RUN = re.compile(rf"[0-9]+|[^\W0-9_]+|{_SEPARATOR}")
_MOST_SHAPES = 3


class PatternPart(NamedTuple):
    name: str  # block, bay, row or tier
    form: str = ""  # its number of digits, or LETTERS; empty for any number of digits

    def __str__(self) -> str:
        return f"{{{self.name}:{self.form}}}" if self.form else f"{{{self.name}}}"


Pattern = tuple[PatternPart | str, ...]


class PositionTerms(NamedTuple):
    """What a user has said of the positions. All else is worked out."""

    patterns: list[Pattern]  # one pattern, with digits or letters wherever that is left open
    numbering: str | None
    firsts: dict[str, int]  # the number of the first bay, row or tier


def pattern_text(pattern: Pattern) -> str:
    return "".join(map(str, pattern)).replace(BETWEEN_CELLS, "-")


def compiled(pattern: Pattern) -> re.Pattern[str]:
    """Any separator stands for any other, and for the edge of a cell."""
    pieces = []
    for piece in pattern:
        if isinstance(piece, str):
            pieces.append(_SEPARATOR.join(map(re.escape, re.split(_SEPARATOR, piece))))
        elif piece.name == "block":
            pieces.append("(?P<block>.*?)")
        elif piece.form == LETTERS:
            pieces.append(f"(?P<{piece.name}>[A-Za-z]{{1,2}}?)" if _stands_alone(piece, pattern) else _letter(piece))
        else:
            pieces.append(f"(?P<{piece.name}>[0-9]{{{piece.form or '1,'}}})")
    return re.compile("".join(pieces), re.IGNORECASE)


def _letter(part: PatternPart) -> str:
    return f"(?P<{part.name}>[A-Za-z])"


def _stands_alone(part: PatternPart, pattern: Pattern) -> bool:
    place = pattern.index(part)
    return all(isinstance(other, str) for other in pattern[max(place - 1, 0) : place + 2] if other != part)


def read_terms(text: str) -> PositionTerms:
    """Such as `{block}{bay:2}{row:A}.{tier},upper,tiers-from-0`."""
    numbering, firsts, rest = None, {}, []
    for word in filter(None, map(str.strip, text.split(","))):
        if word.lower() in NUMBERINGS and not numbering:
            numbering = word.lower()
        elif first := _FIRST.fullmatch(word.lower()):
            firsts[first[1]] = int(first[2])
        else:
            rest.append(word)
    return PositionTerms(_with_letters(_parsed(",".join(rest))) if rest else [], numbering, firsts)


def _parsed(text: str) -> Pattern:
    pieces: list[PatternPart | str] = []
    end = 0
    for match in _PART.finditer(text):
        pieces += [text[end : match.start()], PatternPart(match[1].lower(), (match[2] or "").upper())]
        end = match.end()
    pattern = tuple(filter(None, [*pieces, text[end:]]))
    names = sorted(piece.name for piece in pattern if isinstance(piece, PatternPart))
    is_clean = not any(re.search(r"[{}]|,.*\w", piece) for piece in pattern if isinstance(piece, str))
    if names not in (sorted(PARTS), sorted(["block", *PARTS])) or not is_clean or len(text) > 4 * MAX_LENGTH:
        raise YardError(
            f"{option('position')} cannot be {quoted(text)}. Give a pattern with the bay, the row and the tier once "
            "each, such as {block}-{bay}-{row}-{tier} or {block}{bay:2}{row:A}{tier:1}, where 2 counts digits and A "
            f"means letters. After a comma, or alone, may come one of {listing(NUMBERINGS, 'or')} for the numbering "
            "of 40 ft bays, and bays-from-0, rows-from-0 or tiers-from-0."
        )
    return pattern


def _with_letters(pattern: Pattern) -> list[Pattern]:
    def forms(piece: PatternPart | str) -> list[PatternPart | str]:
        is_open = isinstance(piece, PatternPart) and piece.name != "block" and not piece.form
        return [piece, PatternPart(piece[0], LETTERS)] if is_open else [piece]

    found = [own for own in product(*map(forms, pattern)) if not _has_open_widths(own)]
    return sorted(found, key=lambda own: pattern_text(own).count(":"))


def _has_open_widths(pattern: Pattern) -> bool:
    """Whether two numbers of any width are in one run of digits, which could then be parted anywhere."""
    marks = "".join(
        "-" if isinstance(piece, str) or piece.name == "block" or piece.form == LETTERS else piece.form or "?"
        for piece in pattern
    )
    return bool(re.search(r"\?\d*\?", marks))


def possible_patterns(texts: Sequence[str]) -> list[Pattern]:
    """Each way to cut three parts off the end or the start of the commonest texts, named in the usual order."""
    shapes = {text: re.sub(r"[^\W0-9_]", "A", re.sub("[0-9]", "9", text)) for text in sorted(texts)}
    examples = {shape: text for text, shape in shapes.items()}
    found: dict[Pattern, None] = {}
    for shape, _ in Counter(shapes.values()).most_common(_MOST_SHAPES):
        runs = _RUN.findall(examples[shape])
        for pieces in _cuts(runs, len(PARTS)):
            found[in_order([PatternPart("block"), *reversed(pieces)])] = None
        if len(runs) > 2 and not runs[-2].isalnum():  # a last word may be the same in all
            for pieces in _cuts(runs[:-2], len(PARTS)):
                found[in_order([PatternPart("block"), *reversed(pieces), runs[-2] + runs[-1]])] = None
        for pieces in _cuts(runs[::-1], len(PARTS), with_labels=False):
            found[in_order([*pieces, PatternPart("block")])] = None
    return list(found)


def _cuts(runs: list[str], parts: int, with_labels: bool = True) -> Iterator[list[PatternPart | str]]:
    """The pieces, from the last run backwards."""
    if runs and not runs[-1].isalnum():
        for pieces in _cuts(runs[:-1], parts, with_labels):
            yield [runs[-1], *pieces]
    elif not parts:
        yield []
    elif runs:
        for pieces, rest in _last_parts(runs, with_labels):
            for others in _cuts(rest, parts - 1, with_labels):
                yield [*pieces, *others]


def _last_parts(runs: list[str], with_labels: bool) -> Iterator[tuple[list[PatternPart | str], list[str]]]:
    """Each part that the runs may end in, with what is left of them."""
    *before, last = runs
    if not last.isdecimal():
        stands_alone = len(last) == 2 and bool(before) and not before[-1].isalnum()
        yield [PatternPart("", LETTERS)], before if len(last) == 1 or stands_alone else [*before, last[:-1]]
        return
    if len(last) <= 4:
        yield [PatternPart("")], before
        if with_labels and before and before[-1].isalpha() and not (before[1:] and before[-2].isalnum()):
            yield [PatternPart(""), before[-1]], before[:-1]  # as the R of A-B12-R03-T2
    for width in range(1, min(len(last), 4)):
        yield [PatternPart("", str(width))], [*before, last[:-width]]
    if len(last) <= 3 and before and before[-1].isalpha():  # another block's name may end in a digit
        yield [PatternPart("", str(len(last)))], before


def in_order(pieces: Sequence[PatternPart | str], order: Sequence[str] = PARTS) -> Pattern:
    """The same cuts, with the parts named in that order."""
    names = iter(order)
    return tuple(
        piece if isinstance(piece, str) or piece.name == "block" else piece._replace(name=next(names))
        for piece in pieces
    )


def order_of(pattern: Pattern) -> tuple[str, ...]:
    return tuple(piece.name for piece in pattern if isinstance(piece, PatternPart) and piece.name != "block")
