"""Joins a list of further traffic to an inventory."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from math import isnan

from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.joining import Notes, full_names
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.table.cells import plain_number
from yardcore.inputs.lists.visits import same_call
from yardcore.inputs.yard.calls import LONGEST_STAY
from yardcore.inputs.yard.listed import reader_notes, reader_warnings

_FILLED = ("length", "port", "cargo", "port_order", "category", "leaves_by", "departure")


def with_further_traffic(
    placed: Sequence[Container], coming: Sequence[Container], further: ContainerList, unit: str | None, notes: Notes
) -> tuple[list[Container], list[Container]]:
    """Those with a position, and all that are to come. A container in both files is one, and so is a call."""
    if (unit is None) != (further.unit is None):
        raise YardError("One of the inventory and the list has weights, and the other indices. Give both the same.")
    notes.understood += [f"Further traffic: {line}" for line in reader_notes(further)]
    for line in reader_warnings(further):
        notes.warn("In the further traffic", line.removesuffix("."))
    scale = KILOGRAMS[further.unit or "kg"] / KILOGRAMS[unit or "kg"]
    own, others = [*placed, *coming], []
    for box in further.containers:
        if box.state == "cancelled" or box.category == "remain on board":
            notes.warn("Left out of the further traffic, as cancelled or remaining on board", quoted(box.name))
        else:
            name = f"{box.name} of the list" if box.name.startswith("#") else box.name
            others.append(box._replace(name=name, weight=round(box.weight * scale, 6), position=None))
    own, others = _with_common_calls(own, others, notes)

    places = {plain_number(box.name): place for place, box in enumerate(own)}
    new, same = [], 0
    for box in others:
        place = places.get(plain_number(box.name))
        if place is None or not _is_same_visit(own[place], box):
            new.append(box)
            continue
        del places[plain_number(box.name)]
        own[place], same = _filled(own[place], box, notes), same + 1
    notes.understood.append(f"The further traffic adds {len(new):,}; {same:,} of its containers are in the inventory.")
    return own[: len(placed)], own[len(placed) :] + new


def _naive(when: datetime) -> datetime:
    return when.replace(tzinfo=None)


def _with_common_calls(
    own: list[Container], others: list[Container], notes: Notes
) -> tuple[list[Container], list[Container]]:
    """Gives a call the fuller name, and where the files' times are near, the inventory's."""
    names = full_names(sorted({box.vessel for box in (*own, *others) if box.vessel}), notes)
    times: dict[str, set[datetime]] = defaultdict(set)
    for box in own:
        if box.vessel and box.vessel_time:
            times[names[box.vessel]].add(box.vessel_time)
    spelt = {name.upper(): name for name in sorted(names.values(), reverse=True)}

    def common(box: Container, is_own: bool) -> Container:
        if not box.vessel:
            return box
        vessel, time = names[box.vessel], box.vessel_time
        if time and times[vessel] and not is_own:
            apart, nearest = min((abs(_naive(when) - _naive(time)), when) for when in times[vessel])
            if apart and apart <= LONGEST_STAY:
                notes.warn("The list has another time for these calls, and the inventory's is taken", quoted(vessel))
            time = nearest if apart <= LONGEST_STAY else time
        return box._replace(vessel=spelt[vessel.upper()], vessel_time=time)

    return [common(box, True) for box in own], [common(box, False) for box in others]


def _is_same_visit(here: Container, listed: Container) -> bool:
    """The list may also have an earlier visit of that container, or a later one."""
    for first, second in ((here, listed), (listed, here)):
        leaves = first.departure or (first.vessel_time if first.category != "import" else None)
        if leaves and second.arrival and _naive(leaves) < _naive(second.arrival):
            return False
    return True


def _filled(here: Container, listed: Container, notes: Notes) -> Container:
    """The inventory counts over the list. Its arrival is its own, since that settles the time of the start."""
    gaps = {name: getattr(listed, name) for name in _FILLED if getattr(here, name) is None}
    if isnan(here.weight):
        gaps["weight"] = listed.weight
    if not here.position and not here.arrival:
        gaps |= {"arrival": listed.arrival, "yard": listed.yard}
    if here.vessel and listed.vessel and not same_call(here.vessel, listed.vessel):
        notes.warn("The list has another vessel for these, and the inventory's is taken", quoted(here.name))
    elif listed.vessel:
        gaps |= {"vessel": here.vessel or listed.vessel, "vessel_time": here.vessel_time or listed.vessel_time}
    return here._replace(**gaps)
