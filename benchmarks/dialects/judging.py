"""Reads a sample with no flags, and compares the result with the containers that were written."""

import re
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from benchmarks.dialects.dialect import KG_IN
from benchmarks.dialects.sample import Sample
from benchmarks.dialects.truth import Box
from yardcore.base.errors import YardError
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list


class Outcome(Enum):
    RIGHT = "right with no flag"
    ASKED = "asked a question that names a flag"
    REFUSED = "refused and named no flag"
    MISREAD = "misread in silence"


class Judgement(NamedTuple):
    outcome: Outcome
    details: list[str]


def judge(sample: Sample) -> Judgement:
    try:
        found = read_list([sample.path], ListOptions())
    except YardError as error:
        return Judgement(Outcome.ASKED if re.search(r"--[a-z]", str(error)) else Outcome.REFUSED, [str(error)])
    faults = list(differences(sample, found))
    return Judgement(Outcome.MISREAD if faults else Outcome.RIGHT, faults)


def differences(sample: Sample, found: ContainerList) -> Iterator[str]:
    read = {container.name: container for container in found.containers}
    names, numbers = [container.name for container in found.containers], [box.number for box in sample.boxes]
    if sorted(names) != sorted(numbers):
        odd = sorted(set(names) ^ set(numbers))
        yield f"numbers: {len(names)} read for {len(numbers)}; in one list only: {', '.join(odd[:4])}"
        return
    if names != numbers:
        place = next(place for place, name in enumerate(names) if name != numbers[place])
        yield f"order: arrival {place + 1} is {numbers[place]}, read as {names[place]}"
    for box in sample.boxes:
        container = read[box.number]
        if found.unit not in KG_IN or abs(container.weight * KG_IN[found.unit] - box.gross) > 1:
            yield f"weight: {box.number} has {box.gross} kg, read as {container.weight:g} {found.unit}"
        yield from _field_differences(box, container, sample.stated, found.warnings)


def _field_differences(box: Box, container: Container, stated: list[str], warnings: list[str]) -> Iterator[str]:
    # The name of a call may have the voyage after the vessel.
    vessel = container.vessel and container.vessel.removesuffix(box.call.voyage).rstrip(" /")
    for field, truth, value in (
        ("length", box.length, container.length),
        ("vessel", box.call.vessel, vessel),
        ("port", box.port, container.port),
    ):
        expected = truth if field in stated else None
        owned_up = value is None and any(re.search(rf"\b{field}s?\b", warning.lower()) for warning in warnings)
        if value != expected and not owned_up:
            yield f"{field}: {box.number} has {expected}, read as {value}"
