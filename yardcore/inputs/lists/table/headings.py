"""Looks up a heading's words in the vocabulary."""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any

from yardcore.inputs.lists.numbers import UNIT_WORDS
from yardcore.inputs.lists.table.vocabulary import MEANINGS

_PLAIN_LETTERS = str.maketrans("đıłø", "dilo") | dict.fromkeys(range(0x300, 0x370))
_UNSPACED = "\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_WORD = re.compile(rf"[{_UNSPACED}]+|[^\W\d_{_UNSPACED}]+")


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """A text's words, in lower case and without accents, digits or punctuation."""
    plain = unicodedata.normalize("NFKD", text[:200]).casefold().translate(_PLAIN_LETTERS)
    return " ".join(_WORD.findall(unicodedata.normalize("NFC", plain)))


_UNITS = {folded(word): unit for word, unit in UNIT_WORDS.items()}


def heading_words(heading: str) -> list[str]:
    return folded(_CAMEL.sub(" ", heading[:200])).split()


def words_in(text: str) -> frozenset[str]:
    return frozenset(map(folded, text.split()))


@cache
def _dictionary() -> tuple[re.Pattern[str], dict[str, set[str]]]:
    """A pattern that finds any word of the vocabulary, the longest first, and each word's meanings."""
    meanings, patterns = defaultdict(set), {}
    for meaning, entries in MEANINGS.items():
        for entry in entries.split():
            word = folded(entry)
            meanings[word].add(meaning)
            is_part = entry.endswith("*") or re.match(f"[{_UNSPACED}]", word)
            patterns[word] = word if is_part else rf"\b{word}\b"
    return re.compile("|".join(patterns[word] for word in sorted(patterns, key=len, reverse=True))), meanings


@lru_cache(maxsize=4096)
def meanings_of(heading: str) -> frozenset[str]:
    """Keys of MEANINGS, with `kg` for any unit of weight, and `other` for a word that is not known."""
    pattern, meanings = _dictionary()
    if re.fullmatch(r"(?i)(data|col|column|field|unnamed:?)[ _]?\d+", heading):  # a generated name, as from pandas
        return frozenset({"other"})
    text = " ".join(heading_words(heading))
    matches = pattern.findall(text)
    found = {meaning for match in matches for meaning in meanings[match]}
    known = {*" ".join(matches).split(), *_UNITS}
    if any(word not in known and not pattern.search(word) for word in text.split()):
        found.add("other")
    if unit_of(heading):
        found.add("kg")
    return frozenset(found - {"filler"})


def unit_of(heading: Any) -> str | None:
    text = re.sub(r"(?i)\bm/t\b", "mt", _CAMEL.sub(" ", str(heading)[:200]))
    units = {_UNITS[word] for word in folded(text).split() if word in _UNITS}
    return min(units, default=None)  # the T of `G.W.T (kg)` is no tonne


def is_planned_call(heading: str) -> bool:
    """Such as `ETA` or `Scheduled berthing`."""
    said = meanings_of(heading)
    return bool({"eta", "etb"} & set(heading_words(heading))) or ("planned" in said and "sailing" not in said)


def is_actual_call(heading: str) -> bool:
    """Such as `ATA` or `Actual arrival`."""
    is_actual = {"ata", "atb", "actual"} & set(heading_words(heading))
    return bool(is_actual) and not meanings_of(heading) & {"sailing", "departure"}


def names_service(heading: str) -> bool:
    return bool({"service", "svc", "loop", "dienst", "servicio"} & set(heading_words(heading)))


def is_known(heading: Any) -> bool:
    return bool(meanings_of(str(heading)) - {"other"})
