"""Finds where each container stands."""

from collections.abc import Sequence
from typing import NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.inventory.spelling import BayNumbering, FileSpelling, Scale
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes


class Spot(NamedTuple):
    box: Container
    block: str
    bay: int
    stack: int
    tier: int
    length: int


class Located(NamedTuple):
    spots: list[Spot]
    spellings: dict[str, FileSpelling]
    unplaced: list[tuple[Container, str, str]]


def locate(boxes: Sequence[Container], position: str, notes: Notes) -> Located:
    if any(len(box.position or ()) != 4 for box in boxes):
        raise YardError("Positions must be in four columns.")
    spots = [Spot(b, b.position[0], *map(int, b.position[1:]), b.length or 40) for b in boxes if b.position]  # type: ignore
    lower = BayNumbering("lower", 1, 0)
    return Located(
        spots,
        {s.block: FileSpelling(s.block + "\t{bay}\t{row}\t{tier}", lower, Scale(), Scale(), Scale()) for s in spots},
        [],
    )
