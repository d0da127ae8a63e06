"""Chooses among the readings of the positions, asks where they fit equally, and says what was understood."""

from collections.abc import Sequence
from shlex import quote

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, listing, plural
from yardcore.inputs.inventory.fitting import Fit, fits
from yardcore.inputs.inventory.patterns import PositionTerms, pattern_text
from yardcore.inputs.inventory.spelling import BETWEEN_CELLS, NUMBERINGS
from yardcore.inputs.lists.joining import Notes

_EQUAL_WITHIN = 2  # of cost
_MOST_FAULTS = 0.3  # as a share of the containers; more show a wrong reading, not a file with errors
_FEW_FAULTS = 4
_MOST_OFFERED = 4
_EXAMPLES = "such as {block}-{bay}-{row}-{tier} or {block}{bay:2}{row:2}{tier:1}"


def choose_fit(texts: Sequence[str], lengths: Sequence[int], terms: PositionTerms, notes: Notes) -> Fit:
    """`lengths` are 20 or 40."""
    example = quoted(min(texts).replace(BETWEEN_CELLS, "-"))
    if not (found := fits(texts, lengths, terms)):
        what = f"do not fit {option('position')}" if terms.patterns else "show no bay, row and tier"
        raise YardError(
            f"Positions such as {example} {what}. Give their pattern with {option('position')}, {_EXAMPLES}, where "
            f"packed digits need their widths; or name other columns with {option('position_column')}."
        )
    best = found[0]
    is_as_told = bool(terms.patterns and terms.numbering)
    if best.faults > max(_MOST_FAULTS * len(texts), _FEW_FAULTS) and not is_as_told:
        raise YardError(
            f"Positions such as {example} cannot be read as stacks: at best, {best.faults:,} of {len(texts):,} float, "
            f"overlap or do not fit. Check the lengths and {option('position_column')}, or give the pattern, "
            f"{_EXAMPLES}. To go on with those faults, give {_as_flag(best)}."
        )
    is_mixed = len(set(lengths)) > 1
    rivals = _rivals(found, is_mixed)
    if equals := [fit for fit in rivals if fit.cost - best.cost < _EQUAL_WITHIN]:
        choices = "; ".join(f"{_as_flag(fit)} ({_meaning(fit, best, equals)})" for fit in [best, *equals])
        raise YardError(f"Positions such as {example} fit the stacks equally in several ways. Choose one: {choices}.")
    notes.understood.append(_understood(best, example))
    if others := [_as_flag(fit) for fit in rivals if fit.faults <= best.faults]:
        notes.warn(f"The likeliest reading, {_as_flag(best)}, is assumed, but the stacks also fit", listing(others))
    if not (is_mixed or terms.numbering):
        notes.understood.append(
            f"All containers are {'20 ft' if lengths[0] == 20 else '40 ft or longer'}, so the stacks cannot prove how "
            f"bays are numbered, and {best.numbering.name} is assumed. Another numbering would change only distances "
            f"and free ground: {option('position')} takes {listing(NUMBERINGS, 'or')}."
        )
    if not any(best.places[0]):
        notes.understood.append("The positions name no block, so all are taken to be in one.")
    if len(set(best.places[-1])) == 1 and len(texts) > 20 and not terms.patterns:
        notes.warn(f"Every container is read as on the ground, so check {option('position')}", example)
    return best


def _rivals(found: Sequence[Fit], is_mixed: bool) -> list[Fit]:
    """The best reading of each other answer. With one length, all numberings give the same stacks."""
    distinct: list[Fit] = []
    for fit in found:
        same_places = (other for other in distinct if _has_same_places(fit, other))
        if not any(not is_mixed or other.numbering.name == fit.numbering.name for other in same_places):
            distinct.append(fit)
        if len(distinct) == _MOST_OFFERED:
            break
    return distinct[1:]


def _has_same_places(one: Fit, other: Fit) -> bool:
    """What the blocks are called makes no other answer."""
    (blocks, *numbers), (other_blocks, *other_numbers) = one.places, other.places
    if numbers != other_numbers:
        return False
    return len(set(zip(blocks, other_blocks, strict=True))) == len(set(blocks)) == len(set(other_blocks))


def _from_zero(fit: Fit) -> list[str]:
    return [f"{part}s" for part, first in {"bay": fit.numbering.first, **fit.firsts}.items() if not first]


def _as_flag(fit: Fit) -> str:
    words = [pattern_text(fit.pattern), fit.numbering.name, *(f"{parts}-from-0" for parts in _from_zero(fit))]
    return option("position", quote(",".join(words)))


def _meaning(fit: Fit, best: Fit, equals: Sequence[Fit]) -> str:
    if all(other.places == best.places for other in equals):
        return NUMBERINGS[fit.numbering.name][1]
    blocks, bays, rows, _ = fit.places
    names = first_few([quoted(name) for name in sorted(set(map(str, blocks)))])
    return f"{plural(len(set(bays)), 'bay')} and {plural(len(set(rows)), 'row')}, in {names}"


def _understood(fit: Fit, example: str) -> str:
    text = f"Positions such as {example} are read as {pattern_text(fit.pattern)}"
    if zero := _from_zero(fit):
        text += f", with {listing(zero)} from 0"
        text += " and bays from 1" if fit.numbering.first else ""
    text += f"; {NUMBERINGS[fit.numbering.name][1]} ({fit.numbering.name})."
    if fit.whole_blocks:
        text += f" In {listing(map(quoted, sorted(fit.whole_blocks)))}, {NUMBERINGS['whole'][1]}."
    for part, scale in fit.scales.items():
        if skipped := [letter for letter in "IO" if scale.letters and letter not in scale.letters.upper()]:
            text += f" The {part}s' letters are taken to skip {listing(skipped)}."
    return text
