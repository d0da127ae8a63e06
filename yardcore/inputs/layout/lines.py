"""Splits a layout file into lines of words, and defines what the reader of each form returns."""

import re
import unicodedata
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted

_NUMBER = re.compile(r"\+?(\d{1,9})(?:\.0+)?", re.ASCII)


class LayoutLine(NamedTuple):
    number: int
    words: list[str]

    def numbers(self, start: int = 0) -> list[int]:
        found = []
        for word in self.words[start:]:
            if not (match := _NUMBER.fullmatch(word)):
                raise YardError(f"Line {self.number} has {quoted(word)} where a whole number belongs.")
            found.append(int(match[1]))
        return found

    def is_numbers(self, start: int = 0) -> bool:
        return all(map(_NUMBER.fullmatch, self.words[start:]))


class RawLayout(NamedTuple):
    stacks: dict[int, list[list[int]]]  # by bay; each from the ground up, in the file's own numbers
    tiers: int | None
    bays: int = 1  # in the file


def split_lines(text: str) -> list[LayoutLine]:
    lines = (line.partition("#")[0] for line in unicodedata.normalize("NFKC", text).lower().split("\n"))
    worded = (re.findall(r"[^\s,;:=|`\"']+", line) for line in lines)
    return [LayoutLine(number, words) for number, words in enumerate(worded, 1) if words]
