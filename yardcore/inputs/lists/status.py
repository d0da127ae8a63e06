"""What a row means: where its container is going, where it is now, and so whether it is to be loaded."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import isnan

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import listing, plural
from yardcore.block.flow import SetAside
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.omissions import by_reason, reasons_text
from yardcore.inputs.lists.options import ListOptions


class NoWeightsError(YardError):
    """Nothing in the list can be stacked, but its visits can be shown."""

    source: ContainerList

    @classmethod
    def of(cls, source: ContainerList, message: str) -> "NoWeightsError":
        error = cls(message)
        warnings = ["The list has no weights, so nothing in it can be stacked.", *source.warnings]
        error.source = replace(source, containers=[], visits=source.containers, warnings=warnings)
        return error


def why_not_loaded(container: Container) -> str | None:
    """None for a container that a ship is to load. A list that says nothing of this is a list of exports."""
    if container.state in ("departed", "cancelled"):
        return container.state
    if container.category in ("import", "remain on board", "storage"):
        return container.category
    return f"leaves by {container.leaves_by}" if container.leaves_by else None


def status_of(container: Container) -> str:
    return why_not_loaded(container) or ("on hold" if container.hold else "to load")


def status_counts(containers: Sequence[Container]) -> dict[str, int]:
    return dict(Counter(map(status_of, containers)).most_common())


def statuses_text(containers: Sequence[Container]) -> str:
    return listing(f"{status} ({count:,})" for status, count in status_counts(containers).items())


def left_out(source: ContainerList) -> list[SetAside]:
    """The visits that are not among the list's containers, each with the reason."""
    taken = set(map(id, source.containers))
    takes_any_status = any(map(why_not_loaded, source.containers))
    return [
        SetAside(box.name, box.vessel, "no weight" if takes_any_status else why_not_loaded(box) or "no weight")
        for box in source.visits
        if id(box) not in taken
    ]


def with_loadable_apart(source: ContainerList, options: ListOptions) -> ContainerList:
    """A reader gives every visit as `containers`. This keeps them as `visits`, and leaves those to be loaded."""
    visits = source.containers
    loadable = [box for box in visits if not why_not_loaded(box)]
    takes_all = options.all_rows or not loadable
    taken = [box for box in (visits if takes_all else loadable) if not isnan(box.weight)]
    if visits and not taken:
        message = f"The list has no weights to stack by. Its containers are: {statuses_text(visits)}."
        raise NoWeightsError.of(source, message)
    source = replace(source, containers=taken, visits=visits, as_read=source)
    warnings, understood = [], list(source.understood)
    if others := [box for box in taken if why_not_loaded(box)]:
        if options.all_rows:
            understood.append(f"With {option('all_rows', True)}, these count as exports too: {statuses_text(others)}.")
        else:
            warnings.append(
                f"Nothing in this list is to be loaded. Its containers are: {statuses_text(visits)}. "
                "They are stacked as if they were exports, so the result is no real work order."
            )
    warnings += position_warnings(taken)
    if omitted := left_out(source):
        count, reasons = f"{len(omitted):,} of {len(visits):,}", reasons_text(by_reason(omitted))
        if takes_all:
            warnings.append(f"Left out {count}. {reasons}")
        else:
            warnings.append(
                f"Left out {count}, as not to be loaded. {reasons} {option('all_rows', True)} takes them too."
            )
    return replace(source, understood=understood, warnings=[*warnings, *hold_warnings(taken), *source.warnings])


def position_warnings(containers: Sequence[Container]) -> list[str]:
    if not (placed := sum(1 for box in containers if box.position)):
        return []
    return [
        f"The yard positions of {plural(placed, 'container')} were not used. "
        "The rehandles are those of an empty yard stacked anew, not of the yard as it stands. "
        f"For that, use yard check, or yard run with {option('start', 'FILE')}."
    ]


def position_advice(containers: Sequence[Container]) -> str:
    """For the end of an error about a list that may be meant as an inventory."""
    if not any(box.position for box in containers):
        return ""
    return f" It has positions: for the yard as it stands, use yard check, or yard run with {option('start', 'FILE')}."


def hold_warnings(containers: Sequence[Container]) -> list[str]:
    if not (held := [f"{quoted(box.name)} ({quoted(box.hold)})" for box in containers if box.hold]):
        return []
    count, verb = plural(len(held), "container"), "is" if len(held) == 1 else "are"
    return [with_cases(f"{count} on hold cannot be loaded until released, but {verb} stacked with the rest", held)]
