"""Checks that a list has the full dates that a block needs, and reconciles times with and without a zone."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime
from functools import cache

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.block.names import ListedCall
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.joining import Notes


def check_times(source: ContainerList, notes: Notes) -> None:
    columns = {column.role: column for column in source.columns}
    if not any(container.arrival for container in source.containers):
        if column := columns.get("time"):
            raise YardError(
                f"A block needs each arrival's full date, such as 2026-05-04 11:50, but {quoted(column.heading)} "
                f"has {quoted(next(iter(column.sample), ''))}. "
                f"Add the dates, or name another with {option('time_column')}."
            )
        raise YardError(
            "A block needs the time at which each container arrives, and this list has none. "
            f"Name a column with {option('time_column')}, or add a file of gate times."
        )
    if column := columns.get("vessel_time"):
        if timed := next((c for c in source.containers if c.vessel and c.vessel_time), None):
            example = f"{timed.vessel_time:%d %B %Y %H:%M} for {quoted(timed.vessel)}"
            notes.understood.append(f"The list has vessels' times in {quoted(column.heading)}, such as {example}.")
        for vessel in sorted({c.vessel for c in source.containers if c.vessel and not c.vessel_time}):
            what = f"{quoted(column.heading)} lacks a full date that can be read ({option('dates')} may help)"
            notes.warn(f"{what} in rows of", quoted(vessel))


def with_matching_zones(
    containers: Sequence[Container], entries: Sequence[ListedCall], notes: Notes
) -> tuple[list[Container], list[ListedCall]]:
    """Gives the vessels' times a zone if the arrivals have one, and otherwise takes theirs away."""
    arrivals = [container.arrival for container in containers if container.arrival]
    is_zoned = arrivals[0].tzinfo is not None
    times = (*(container.vessel_time for container in containers), *(entry.time for entry in entries))
    if not (example := next((when for when in times if when and (when.tzinfo is not None) != is_zoned), None)):
        return list(containers), list(entries)

    @cache
    def matched(when: datetime | None) -> datetime | None:
        if not when or (when.tzinfo is not None) == is_zoned:
            return when
        before = bisect_right(arrivals, when, key=lambda arrival: arrival.replace(tzinfo=None)) if is_zoned else 0
        return when.replace(tzinfo=arrivals[max(before - 1, 0)].tzinfo)  # summer time may begin between two calls

    has, lacks = ("arrivals", "vessels' times") if is_zoned else ("vessels' times", "arrivals")
    notes.warn(
        f"The {has} have a time zone and the {lacks} have none, so both are assumed to be on the same clock",
        f"{example} is taken as {matched(example)}",
    )
    return (
        [container._replace(vessel_time=matched(container.vessel_time)) for container in containers],
        [entry._replace(time=matched(entry.time)) for entry in entries],
    )
