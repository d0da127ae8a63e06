"""Weighs each way to read the positions by the stacks that it gives.

A reading's cost is roughly minus the logarithm of its likelihood. Faults cost the most. Among readings with none, a
compact yard in a customary spelling costs the least, so a rare spelling cannot explain away a file's few real errors.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from math import inf, log1p
from string import ascii_uppercase
from typing import NamedTuple

from yardcore.block.ground import MAX_SLOTS, slots_for
from yardcore.inputs.inventory.patterns import (
    LETTERS,
    PARTS,
    Pattern,
    PatternPart,
    PositionTerms,
    compiled,
    in_order,
    order_of,
    possible_patterns,
)
from yardcore.inputs.inventory.spelling import BETWEEN_CELLS, NUMBERINGS, BayNumbering, Scale
from yardcore.rules.bay import MAX_STACKS, MAX_TIERS

_KEPT_WITHIN = 5  # a reading that costs so much more than the best is no rival
_FAULT = 5  # for a container that floats, shares its place or cannot be read
_BLOCK = 3
_GAP = 1.5  # times the logarithm of a run of free slots
_RARE = 6  # for numbering from 0, with no other sign of it
_AGAINST_CUSTOM = 12  # for a tier that is not last, or columns that are not what their headings say
_ROW_FIRST = 3
_USUAL_ROWS = 7
_NUMBERING_COSTS = {"even": 0, "lower": 1, "upper": 1.1, "odd-lower": 7, "odd-upper": 8, "whole": 16}
_WHOLE = NUMBERINGS["whole"][0]

Bays = Mapping[tuple[int, int], int]  # how many containers have each bay number and length, as 20 or 40


class Fit(NamedTuple):
    cost: float
    faults: int  # containers
    pattern: Pattern
    numbering: BayNumbering
    whole_blocks: frozenset[str]  # those of only 40 ft that number whole bays, unlike the others
    scales: Mapping[str, Scale]
    firsts: Mapping[str, int]  # of the rows and the tiers
    places: tuple[Sequence[object], ...]  # to tell readings apart: the blocks, and the bays, rows and tiers as numbered


class _Column(NamedTuple):
    """One part of all the positions."""

    scale: Scale
    numbers: list[int]
    counts: Counter[int]


class _Cut(NamedTuple):
    """The positions as one pattern cuts them, before it is known which part is which."""

    cost: float
    unread: int
    pattern: Pattern
    blocks: list[str]
    columns: list[_Column]
    lengths: list[int]


def block_key(text: str | None) -> str:
    return (text or "").upper().strip(" -./_:\t")


def fits(texts: Sequence[str], lengths: Sequence[int], terms: PositionTerms) -> list[Fit]:
    """The best reading first, and then its rivals."""
    cuts = filter(None, (_cut(own, texts, lengths) for own in terms.patterns or possible_patterns(texts)))
    has_headings = texts[0].count(BETWEEN_CELLS) >= len(PARTS) - 1
    found: list[Fit] = []
    least = inf
    for cut in sorted(cuts, key=lambda cut: cut.cost):
        for order in [order_of(cut.pattern)] if terms.patterns else permutations(PARTS):
            cost = cut.cost + _order_cost(order, has_headings)
            for fit in _fits_in_order(cut, order, cost, terms, least + _KEPT_WITHIN):
                found.append(fit)
                least = min(least, fit.cost)
    return sorted((fit for fit in found if fit.cost <= least + _KEPT_WITHIN), key=lambda fit: fit.cost)


def _cut(pattern: Pattern, texts: Sequence[str], lengths: Sequence[int]) -> _Cut | None:
    matches = list(map(compiled(pattern).fullmatch, texts))
    read = [match for match in matches if match]
    if 2 * len(read) < len(texts):
        return None
    has_block = "block" in read[0].re.groupindex
    written = [match["block"] for match in read] if has_block else [""] * len(read)
    keys = {text: block_key(text) for text in set(written)}
    parts = [piece for piece in pattern if isinstance(piece, PatternPart) and piece.name != "block"]
    in_one_cell = BETWEEN_CELLS not in texts[0]
    columns = [_column([match[part.name] for match in read], part.form, in_one_cell) for part in parts]
    unread = len(texts) - len(read)
    cost = _FAULT * unread + _BLOCK * len(set(keys.values())) + _pattern_cost(pattern, list(keys))
    if texts[0].count(BETWEEN_CELLS) == len(PARTS) and pattern[1::2] != (BETWEEN_CELLS,) * len(PARTS):
        cost += _AGAINST_CUSTOM  # four columns are the four parts
    own_lengths = [length for length, match in zip(lengths, matches, strict=True) if match]
    return _Cut(cost, unread, pattern, [keys[text] for text in written], columns, own_lengths)


def _pattern_cost(pattern: Pattern, blocks: Sequence[str]) -> float:
    cost = 0.0
    if pattern[-1] == PatternPart("block") and any(blocks):
        cost += 4
    if isinstance(pattern[-1], str):
        cost += 3
    if not any(blocks):  # what seems a bay is more often a block's name
        cost += 4
    if isinstance(pattern[1], PatternPart) and pattern[1].form.isdecimal():  # a name may have taken the bay's digits
        cost += max(len(name) - len(name.rstrip("0123456789")) for name in blocks)
        if any(name.endswith("0") and not name.rstrip("0")[-1:].isdecimal() for name in blocks):
            cost += 4
    labels = [piece for piece in pattern if isinstance(piece, str) and piece.isalpha()]
    if len(labels) == 1:  # a lone letter is more often a part, or a block's name
        cost += 6
    elif len(labels) == 2 and any(name[-1:].isalpha() and not name[-2:].isalpha() and name[1:] for name in blocks):
        cost += 3
    return cost


def _column(texts: list[str], form: str, in_one_cell: bool) -> _Column:
    distinct = set(texts)
    if form == LETTERS:
        used = set("".join(distinct).upper())
        # Many yards skip the letters that look like digits.
        letters = "".join(c for c in ascii_uppercase if c in used or c not in "IO" or c > max(used))
        scale = Scale(1, letters.lower() if all(map(str.islower, distinct)) else letters)
    else:
        widths = {len(text) for text in distinct}
        padded = Counter(len(text) for text in texts if text[0] == "0" and text[1:])
        bare = sum(len(text) < min(padded, default=0) for text in texts) if padded and len(widths) > 1 else 0
        if padded.total() > bare:
            scale = Scale(padded.most_common(1)[0][0])
        else:
            scale = Scale(min(widths) if in_one_cell else 1)
    values = {text: scale.read(text) for text in distinct}
    numbers = [values[text] for text in texts]
    return _Column(scale, numbers, Counter(numbers))


def _order_cost(order: Sequence[str], has_headings: bool) -> float:
    if tuple(order) == PARTS:
        return 0
    cost = _ROW_FIRST if order.index("row") < order.index("bay") else 0
    return cost + (_AGAINST_CUSTOM if has_headings or order[-1] != "tier" else 0)


def _fits_in_order(cut: _Cut, order: Sequence[str], cost: float, terms: PositionTerms, most: float) -> Iterator[Fit]:
    """One for each numbering of the bays, unless it is sure to cost more than `most`."""
    bay, row, tier = (cut.columns[order.index(part)] for part in PARTS)
    firsts = {
        "row": terms.firsts.get("row", 0 if 5 * row.counts[0] * len(row.counts) >= len(row.numbers) else 1),
        "tier": terms.firsts.get("tier", 0 if tier.counts[0] and 2 * tier.counts[0] >= tier.counts[1] else 1),
    }
    firsts = {part: 1 if own.scale.letters else firsts[part] for part, own in (("row", row), ("tier", tier))}
    rows, tiers = range(firsts["row"], firsts["row"] + MAX_STACKS), range(firsts["tier"], firsts["tier"] + MAX_TIERS)
    faults = sum(count for number, count in row.counts.items() if number not in rows)
    faults += sum(count for number, count in tier.counts.items() if number not in tiers)
    used = [rows.index(number) + 1 for number in row.counts if number in rows]
    widest = max(used, default=0)
    cost += 0.7 * max(widest - _USUAL_ROWS, 0) + min(len(row.numbers) / 20, 1.5) * (widest - len(used))
    cost += 2 if bay.scale.letters else 0
    if cost + _FAULT * faults > most:
        return
    taken = set(zip(cut.blocks, bay.numbers, row.numbers, tier.numbers, strict=True))
    faults += len(cut.blocks) - len(taken)
    faults += sum(t > tiers[0] and (block, b, r, t - 1) not in taken for block, b, r, t in taken)
    if (cost := cost + _FAULT * faults) > most:
        return

    blocks: dict[str, dict[tuple[int, int], int]] = defaultdict(dict)
    for (block, number, length), count in Counter(zip(cut.blocks, bay.numbers, cut.lengths, strict=True)).items():
        blocks[block][number, length] = count
    scales = {"bay": bay.scale, "row": row.scale, "tier": tier.scale}
    pattern, places = in_order(cut.pattern, order), (cut.blocks, bay.numbers, row.numbers, tier.numbers)
    for numbering, custom in _numberings(terms, set(cut.lengths), 0 in firsts.values(), bool(bay.scale.letters)):
        more, misplaced, whole = _yard_cost(blocks, numbering)
        all_faults = cut.unread + faults + misplaced
        yield Fit(cost + custom + more, all_faults, pattern, numbering, whole, scales, firsts, places)


def _numberings(
    terms: PositionTerms, lengths: set[int], others_from_0: bool, in_letters: bool
) -> Iterator[tuple[BayNumbering, float]]:
    """Each with the cost of its rarity."""
    firsts = {1: 0.5, 0: 0.0} if others_from_0 else {1: 0, 0: _RARE}
    if in_letters or "bay" in terms.firsts:
        firsts = {1 if in_letters else terms.firsts["bay"]: 0}
    for name in [terms.numbering] if terms.numbering else NUMBERINGS:
        numbering, cost = NUMBERINGS[name][0], _NUMBERING_COSTS[name]
        if lengths == {20} and numbering.step == 2:  # a few odd numbers may be chance
            cost += 4.5
        elif lengths == {40} and not numbering.step:
            cost = 1.5
        for first, more in firsts.items():
            # From 0, the 20 ft bays have the even numbers, which is rare whatever the rows and tiers do.
            yield numbering._replace(first=first), cost + (_RARE if not first and numbering.step == 2 else more)


def _yard_cost(blocks: Mapping[str, Bays], numbering: BayNumbering) -> tuple[float, int, frozenset[str]]:
    """The cost, the containers that overlap or have no slot, and the blocks that number whole bays instead."""
    cost, faults, whole = 0.0, 0, set()
    long_bays: list[int] = []
    for block, bays in blocks.items():
        own = _block_cost(bays, numbering)
        if own[1] and numbering.step and len(blocks) > 1 and all(length == 40 for _, length in bays):
            other = _block_cost(bays, _WHOLE._replace(first=numbering.first))
            if other[0] + _AGAINST_CUSTOM < own[0]:
                own = other[0] + _AGAINST_CUSTOM, other[1], []
                whole.add(block)
        cost, faults = cost + own[0], faults + own[1]
        long_bays += own[2]
    if not all(slot % 2 for slot in long_bays):  # many yards keep to fixed pairs of slots
        cost += min(0.8 * len(long_bays), 4)
    return cost, faults, frozenset(whole)


def _block_cost(bays: Bays, numbering: BayNumbering) -> tuple[float, int, list[int]]:
    """The cost, the containers that overlap or have no slot, and the first slots of the long bays."""
    cost, faults, long_bays = 0.0, 0, []
    taken: set[int] = set()
    for (number, length), count in sorted(bays.items(), key=lambda bay: (-bay[1], bay[0])):
        slot = numbering.slot(number, length)
        slots = range(slot, slot + (slots_for(length) if numbering.step else 2)) if slot else None
        if not slots or slots[-1] > MAX_SLOTS or not taken.isdisjoint(slots):
            cost, faults = cost + _FAULT + min(2 * (count - 1), 2 * _FAULT), faults + count
            continue
        taken.update(slots)
        if length == 40:
            long_bays.append(slots[0])
    before = 0
    for slot in sorted(taken):
        cost, before = cost + _GAP * log1p(slot - before - 1), slot
    return cost, faults, long_bays
