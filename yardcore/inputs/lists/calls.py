"""Unifies the name and the time of each vessel's call, where the files of a list differ."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from yardcore.base.errors import quoted
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes, same_call

MOST_COMPARED = 500  # names are compared in pairs, and no terminal has more calls at a time


def with_common_calls(containers: Sequence[Container], notes: Notes) -> list[Container]:
    names = _full_names(list(dict.fromkeys(c.vessel for c in containers if c.vessel)), notes)
    times: dict[str, set[datetime]] = defaultdict(set)
    for container in containers:
        if container.vessel and container.vessel_time:
            times[names[container.vessel]].add(container.vessel_time)
    latest = {vessel: max(own) for vessel, own in times.items()}
    for vessel, own in times.items():
        if len(own) > 1:
            notes.warn("A vessel has several times, and the latest is taken", f"{quoted(vessel)} at {latest[vessel]}")

    def common(container: Container) -> Container:
        if not container.vessel:
            return container
        vessel = names[container.vessel]
        same = vessel == container.vessel and latest.get(vessel) == container.vessel_time
        return container if same else container._replace(vessel=vessel, vessel_time=latest.get(vessel))

    return list(map(common, containers))


def _full_names(vessels: list[str], notes: Notes) -> dict[str, str]:
    """Maps each name to the fullest one. A ship alone, or a voyage alone, stands for the one call that it fits."""
    names = {vessel: vessel for vessel in vessels}
    by_length = sorted(vessels, key=len, reverse=True) if len(vessels) <= MOST_COMPARED else []
    for place, vessel in enumerate(by_length):
        fitting = {names[longer] for longer in by_length[:place] if same_call(vessel, longer)}
        if len(fitting) == 1:
            names[vessel] = fitting.pop()
            notes.warn("Taken as one call", f"{quoted(vessel)} and {quoted(names[vessel])}")
    return names
