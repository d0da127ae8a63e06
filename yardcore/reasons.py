"""Why a move was made, as data: the candidates, their figures, and the rule that chose.

`yardcore.explain` puts them into words. Stacks count from 1.
"""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Reason:
    rule: str


@dataclass(frozen=True)
class StackOption:
    stack: int
    peak: int
    safe: bool


@dataclass(frozen=True)
class StackChoice(Reason):
    """A choice among the stacks with room."""

    rule: Literal["kang", "lowest peak", "random"]
    options: tuple[StackOption, ...]


@dataclass(frozen=True)
class DigOption:
    """A dig into one stack. It has no figures if EFS or a lack of room rules it out."""

    stack: int
    obstacle: Literal["efs", "room", "lmf"] | None
    m1: int | None = None
    m2: int | None = None
    cost: int | None = None
    tops: int | None = None


@dataclass(frozen=True)
class DigChoice(Reason):
    """First-Preprocessing for an arrival that has no safe stack."""

    rule: Literal["A", "B", "leftmost", "fallback"]
    index: int
    stack: int
    lmf: int
    options: tuple[DigOption, ...]


@dataclass(frozen=True)
class LaterOption:
    """The best Later move from one stack: d is `second` - `top`."""

    source: int
    target: int
    second: int
    top: int
    d: int


@dataclass(frozen=True)
class LaterChoice(Reason):
    rule: Literal["lowest D"]
    options: tuple[LaterOption, ...]


@dataclass(frozen=True)
class LaterStop(Reason):
    """Why Later-Preprocessing made no further move after an arrival."""

    rule: Literal["limit", "empty stack", "no gain", "no move"]
    lml: int
    best: LaterOption | None = None


@dataclass(frozen=True)
class LoadOption:
    stack: int
    depth: int


@dataclass(frozen=True)
class LoadChoice(Reason):
    """The stacks that hold the heaviest index, and how deep it lies in each."""

    rule: Literal["heaviest"]
    options: tuple[LoadOption, ...]
