"""Finds where each container stands, and how each block writes its places."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from unicodedata import normalize

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.block.ground import LENGTHS
from yardcore.inputs.inventory.choosing import choose_fit
from yardcore.inputs.inventory.fitting import Fit, block_key
from yardcore.inputs.inventory.patterns import MAX_LENGTH, PARTS, compiled, pattern_text, read_terms
from yardcore.inputs.inventory.spelling import BETWEEN_CELLS, NUMBERINGS, BayNumbering, FileSpelling, shown
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.cells import is_blank

ONLY_BLOCK = "Yard"  # where the positions name none
_PREFIX = re.compile(r"(?i)Y-[^-\t]+-(?=.)")  # as Navis writes the yard of a terminal
_DECIMAL = re.compile(r"(?i)[0-9]+(?:[.,]0+|(?:[.,][0-9]+)?e\+?0?[0-2])")
_BARE_NAME = re.compile(r"\w{1,2}|[^\W\d]{1,2}[ -]?\d\d?|[^\W\d]{3,}(?:[ /-][^\W\d]{2,})*[ -]?\d{0,2}")


class Spot(NamedTuple):
    box: Container
    block: str
    bay: int  # its first slot
    stack: int  # from 1, as is the tier
    tier: int
    length: int  # one of LENGTHS


class Located(NamedTuple):
    spots: list[Spot]
    spellings: dict[str, FileSpelling]  # by block
    unplaced: list[tuple[Container, str]]  # each with what is wrong with its position
    in_heaps: list[Container]
    doubtful: set[tuple[str, int]]  # slots near which an unplaced container may stand


def locate(boxes: Sequence[Container], position: str, notes: Notes) -> Located:
    """`position` is what the user says of the pattern and the numbering."""
    terms, located = read_terms(position), Located([], {}, [], [], set())
    given = [compiled(pattern) for pattern in terms.patterns]
    slotted = []
    for box in boxes:
        text = _as_one_text(box.position or ())
        if len(text) > MAX_LENGTH:
            located.unplaced.append((box, "has a position that is too long"))
        elif _is_heap(text) and not any(pattern.fullmatch(text) for pattern in given):
            located.in_heaps.append(box)
        else:
            slotted.append((box, text))
    if not slotted:
        raise YardError(
            f"Positions such as {quoted(shown(boxes[0].position or ()))} are bare names, with no bay, row and tier. "
            f"Name other columns with {option('position_column')}, or give the pattern with {option('position')}."
        )
    # A length that is missing or odd may be either, so it has no say.
    known = [(box, text) for box, text in slotted if box.length in LENGTHS] or slotted
    fit = choose_fit([text for _, text in known], [20 if box.length == 20 else 40 for box, _ in known], terms, notes)
    pattern = compiled(fit.pattern)
    blocks = defaultdict(list)
    for box, text in slotted:
        if (match := pattern.fullmatch(text)) and all(_is_on_scale(match[part], fit, part) for part in PARTS):
            blocks[block_key(match.groupdict().get("block"))].append((box, match))
        else:
            located.unplaced.append((box, f"does not fit the pattern {pattern_text(fit.pattern)}"))
    for key, name in _names(blocks).items():
        numbering = fit.numbering
        if key in fit.whole_blocks:
            numbering = NUMBERINGS["whole"][0]._replace(first=numbering.first)
        template = _template([match for _, match in blocks[key]])
        bays, rows, tiers = (fit.scales[part] for part in PARTS)
        spelling = FileSpelling(template, numbering, bays, rows, tiers, fit.firsts["row"], fit.firsts["tier"])
        located.spellings[name] = spelling
        _place(name, blocks[key], spelling, located, notes)
    if not located.spots:
        raise YardError(f"No container has a place under this reading of the positions. Check {option('position')}.")
    return located


def _as_one_text(cells: Sequence[str]) -> str:
    """In columns of their own, a spreadsheet may have written the bay, row and tier as 4.0 or 4E+00."""
    texts = [normalize("NFKC", cell).strip().replace(BETWEEN_CELLS, " ") for cell in cells]
    for place in range(len(texts))[-len(PARTS) :] if len(texts) >= len(PARTS) else ():
        if _DECIMAL.fullmatch(texts[place]) and (number := float(texts[place].replace(",", "."))).is_integer():
            texts[place] = str(int(number))
    return BETWEEN_CELLS.join(texts)


def _is_heap(text: str) -> bool:
    name, *others = text.split(BETWEEN_CELLS)
    if others:
        return all(map(is_blank, others))
    return bool(_BARE_NAME.fullmatch(_without_prefix(name)))


def _without_prefix(text: str) -> str:
    return text[prefix.end() :] if (prefix := _PREFIX.match(text)) else text


def _is_on_scale(text: str, fit: Fit, part: str) -> bool:
    letters = fit.scales[part].letters.upper()
    return not letters or all(letter in letters for letter in text.upper())


def _names(blocks: Mapping[str, Sequence[tuple[Container, re.Match[str]]]]) -> dict[str, str]:
    """By each block's key, its name as the file mostly writes it, and without a prefix that tells nothing."""
    names = {}
    for key, own in blocks.items():
        written = Counter(sorted(match.groupdict().get("block", "") for _, match in own)).most_common(1)[0][0]
        names[key] = written.strip(" -./_:\t").replace(BETWEEN_CELLS, "-") or ONLY_BLOCK
    short = {key: _without_prefix(name) for key, name in names.items()}
    return short if len(set(short.values())) == len(names) else names


def _template(matches: Sequence[re.Match[str]]) -> str:
    """The commonest text around the bay, the row and the tier."""
    order = sorted(PARTS, key=matches[0].start)

    def around(match: re.Match[str]) -> tuple[str, ...]:
        edges = [0, *(edge for part in order for edge in match.span(part)), len(match.string)]
        return tuple(match.string[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))

    commonest = Counter(sorted(map(around, matches))).most_common(1)[0][0]
    first, *others = (text.replace("{", "{{").replace("}", "}}") for text in commonest)
    return first + "".join(f"{{{part}}}{text}" for part, text in zip(order, others, strict=True))


def _place(
    block: str, own: Sequence[tuple[Container, re.Match[str]]], spelling: FileSpelling, located: Located, notes: Notes
) -> None:
    numbering = spelling.numbering
    numbers = [spelling.bays.read(match["bay"]) for _, match in own]
    usual = Counter((number, box.length) for number, (box, _) in zip(numbers, own, strict=True))
    for number, (box, match) in zip(numbers, own, strict=True):
        length = box.length or 0
        if length not in LENGTHS:
            length = _likely_length(box, number, usual, numbering)
            what = "The length is missing or not 20, 40 or 45 ft, so these are taken as"
            notes.warn(f"{what} {length} ft", quoted(box.name))
        slot = numbering.slot(number, length)
        stack = spelling.rows.read(match["row"]) - spelling.first_row + 1
        tier = spelling.tiers.read(match["tier"]) - spelling.first_tier + 1
        if slot and stack >= 1 and tier >= 1:
            located.spots.append(Spot(box, block, slot, stack, tier, length))
            continue
        why = "is before the first row or tier" if slot else f"is {length} ft long, which its bay's number rules out"
        located.unplaced.append((box, why))
        if near := slot or numbering.slot(number, 40 if length == 20 else 20):
            located.doubtful.add((block, near))


def _likely_length(box: Container, number: int, usual: Counter[tuple[int, int | None]], numbering: BayNumbering) -> int:
    """That of its bay, or else the nearest that its bay's number allows."""
    nearest = sorted(LENGTHS, key=lambda length: abs(length - (box.length or 40)))
    return max(nearest, key=lambda length: (usual[number, length], numbering.slot(number, length) is not None))
