"""Cuts printed reports, whose columns are lined up with spaces, into cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, pairwise
from unicodedata import east_asian_width

Span = tuple[int, int]
_Records = Iterator[tuple[int, list[str]]]
_SAMPLE = 2000  # lines
_MAX_LENGTH = 1000  # characters in a line
_ID = re.compile(r"\b[A-Z]{4} ?[0-9]{6}(?:[ -]?[0-9](?![0-9.,]))?\b")
_SEPARATOR = re.compile(r"[\t;|]|(?<!\d),|,(?!\d)")
_RULER = re.compile(r" *[-=_]{2,}( +[-=_]+)+ *")
_WEIGHT = re.compile(r"(?!20[0-4]\d$)([1-9]\d{3,4}|\d+[.,][\d.,]*)")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+(?: \d\d?:\d\d\S*(?: [AP]M\b)?)?")  # a clock stays with its date
_FILLER = "\0"  # the second half of a wide character


def aligned_reader(lines: Sequence[str]) -> Callable[[], _Records] | None:
    """A function that yields the report's numbered rows, or None if the text is not such a report."""
    head = [_pad_wide(line) for line in islice(filter(str.strip, lines), _SAMPLE) if len(line) < _MAX_LENGTH]
    data = [line for line in head if _ID.search(line)] or [line for line in head if re.search(r"\S  +\d", line)]
    if len(data) * 4 < len(head) or sum(bool(_SEPARATOR.search(line)) for line in data) * 2 >= len(data):
        return None
    above = head[: head.index(data[0])]
    if len(spans := _spans(data, above)) > 1 and not _is_ragged(data, spans):
        header = next((line for line in reversed(above) if line.strip(" -=_")), "")
        headings = [phrase.span() for phrase in _PHRASE.finditer(header)]
        if len(headings) > len(spans):  # some columns are empty
            spans = sorted(spans + [own for own in headings if all(_overlap(own, span) <= 0 for span in spans)])
        return partial(_records, lines, partial(_cut, spans=spans, headings={*above}))
    for pattern in (_PHRASE, _WORD):
        counts = {len(pattern.findall(line)) for line in (*above[-1:], *data)}
        if len(counts) == 1 and counts != {1} and not all(_ID.fullmatch(line.strip()) for line in data):
            return partial(_records, lines, pattern.findall)
    return None


def _records(lines: Sequence[str], cut: Callable[[str], list[str]]) -> _Records:
    for row, line in enumerate(lines, 1):
        if line.strip() and line.strip(" -=_"):
            yield row, [cell.replace(_FILLER, "") for cell in cut(_pad_wide(line))]


def _cut(line: str, spans: Sequence[Span], headings: set[str]) -> list[str]:
    """A line's cells. Text that sticks out of its column goes to the column that it overlaps most."""
    if line in headings and len(phrases := _PHRASE.findall(line)) == len(spans):
        return phrases
    inside = [line[start:end].strip() for start, end in spans]
    if line not in headings and " ".join(inside).split() == line.split():
        return inside
    cells: list[list[str]] = [[] for _ in spans]
    for phrase in _PHRASE.finditer(line):
        crosses_columns = sum(_overlap(phrase.span(), span) > 0 for span in spans) > 1
        for word in re.finditer(r"\S+", phrase[0]):
            start, end = phrase.start() + word.start(), phrase.start() + word.end()
            overlaps = [_overlap((start, end) if crosses_columns else phrase.span(), span) for span in spans]
            if sum(overlap > 0 for overlap in overlaps) > 1 and line not in headings:
                return [line.strip()]  # such as a page's title
            cells[overlaps.index(max(overlaps))].append(word[0])
    return [" ".join(words) for words in cells]


def _pad_wide(line: str) -> str:
    """Pads wide characters, so that an index into the line is a column on the page."""
    return line if line.isascii() else "".join(c + _FILLER if east_asian_width(c) in "WF" else c for c in line)


def _overlap(one: Span, other: Span) -> int:
    """How many characters two spans share. If negative, the distance between them."""
    return min(one[1], other[1]) - max(one[0], other[0])


def _spans(data: Sequence[str], above: Sequence[str]) -> list[Span]:
    """The span of each column. Names and times contain spaces, so a single space splits only with further evidence."""
    occupied = {n for line in data for n, c in enumerate(_ID.sub(lambda m: "x" * len(m[0]), line)) if c != " "}
    page = "".join("x" if n in occupied else " " for n in range(max(occupied) + 1))
    ruler = next(filter(_RULER.fullmatch, reversed(above)), None)

    def stands_alone(span: Span) -> bool:
        """Whether it holds only container numbers or only weights."""
        cells = [cell for line in data if (cell := line[span[0] : span[1]].strip())]
        return all(map(_ID.fullmatch, cells)) or all(map(_WEIGHT.fullmatch, cells))

    def are_separate(left: Span, right: Span) -> bool:
        if ruler:
            return " " in ruler.ljust(right[0])[left[1] : right[0]]
        has_unit = all(re.fullmatch("(?i)kgs?|t|lbs?|", line[right[0] : right[1]].strip()) for line in data)
        has_heading = bool(above) and re.match(r"  \S", above[-1][right[0] - 2 :])
        starts_number = all(_ID.match(line[right[0] :]) for line in data)
        return right[0] - left[1] > 1 or bool(has_heading) or (stands_alone(left) and not has_unit) or starts_number

    runs = [run.span() for run in re.finditer("x+", page)]
    spans = runs[:1]
    for left, right in pairwise(runs):
        if are_separate(left, right):
            spans.append(right)
        else:
            spans[-1] = (spans[-1][0], right[1])
    return spans


def _is_ragged(data: Sequence[str], spans: Sequence[Span]) -> bool:
    """Whether weights share cells with dates or names, which shows that the columns are not lined up after all."""
    cells = (line[start:end].split() for line in data for start, end in spans)
    firsts = [words[0] for words in cells if len(words) > 1 and len(words[1]) > 3 and words[0].count(".") < 2]
    return sum(bool(_WEIGHT.fullmatch(word)) for word in firsts) * 2 > len(data)
