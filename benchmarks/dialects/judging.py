"""Reads a sample with no flags, and compares the result with the containers that were written."""

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from benchmarks.dialects.dialect import KG_IN
from benchmarks.dialects.sample import Sample
from benchmarks.dialects.statuses import FIELDS
from benchmarks.dialects.truth import Box
from yardcore.base.errors import YardError
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list

GOES_WITHOUT_SAYING = ("export", "in the yard")


class Outcome(Enum):
    RIGHT = "right with no flag"
    ASKED = "asked a question that names a flag"
    WARNED = "misread, with a warning that names the doubt"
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
    return verdict(sample, found)


def verdict(sample: Sample, found: ContainerList) -> Judgement:
    faults = list(differences(sample, found))
    doubted = _doubted(sample, {fault.split(":")[0] for fault in faults}, found.warnings)
    if silent := [fault for fault in faults if fault.split(":")[0] not in doubted]:
        return Judgement(Outcome.MISREAD, silent)
    return Judgement(Outcome.WARNED if faults else Outcome.RIGHT, faults)


def _doubted(sample: Sample, kinds: set[str], warnings: list[str]) -> set[str]:
    """The kinds of fault whose column, or one of its words, a warning quotes. To say what was left out is no doubt."""
    doubts = " ".join(warning for warning in warnings if not warning.startswith("Left out"))
    doubted = {
        kind
        for kind, block in sample.sources.items()
        for column in block
        if kind in kinds and any(f"'{text}'" in doubts for text in (column.heading, *column.cells) if text)
    }
    if doubted & {"category", "state", "leaves_by"}:
        doubted.add("numbers")
    if "visits" in kinds and "events" in sample.features and f"'{sample.sources['state'][0].heading}'" in doubts:
        doubted |= {"visits", "numbers"}
    return doubted


def differences(sample: Sample, found: ContainerList) -> Iterator[str]:
    if sample.features & {"statuses", "events"}:
        yield from _status_differences(sample, found.visits)
    names, numbers = [container.name for container in found.containers], [box.number for box in sample.boxes]
    if sorted(names) != sorted(numbers):
        odd = sorted((Counter(names) - Counter(numbers)) + (Counter(numbers) - Counter(names)))
        yield f"numbers: {len(names)} read for {len(numbers)}; in one list only: {', '.join(odd[:4])}"
        return
    if names != numbers:
        place = next(place for place, name in enumerate(names) if name != numbers[place])
        yield f"order: arrival {place + 1} is {numbers[place]}, read as {names[place]}"
    for box, container in _pairs(sample.boxes, found.containers):
        if found.unit not in KG_IN or abs(container.weight * KG_IN[found.unit] - box.gross) > 1:
            yield f"weight: {box.number} has {box.gross} kg, read as {container.weight:g} {found.unit}"
        yield from _field_differences(box, container, sample.stated, found.warnings)


def _pairs(boxes: list[Box], containers: list[Container]) -> Iterator[tuple[Box, Container]]:
    """By number. The sort is stable, so a first visit meets a first visit."""
    return zip(sorted(boxes, key=lambda box: box.number), sorted(containers, key=lambda c: c.name), strict=True)


def _status_differences(sample: Sample, visits: list[Container]) -> Iterator[str]:
    if sorted(visit.name for visit in visits) != sorted(box.number for box in sample.visits):
        yield f"visits: {len(visits)} read for {len(sample.visits)}, or with other numbers"
        return
    for box, visit in _pairs(sample.visits, visits):
        for field in (field for field in FIELDS if field in sample.sources):
            truth, value = getattr(box, field), getattr(visit, field)
            if field == "hold":  # it is kept in the list's own words
                is_right = bool(truth) == bool(value)
            else:
                is_right = value == truth or (value is None and truth in GOES_WITHOUT_SAYING)
            if not is_right:
                yield f"{field}: {box.number} has {truth}, read as {value}"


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
