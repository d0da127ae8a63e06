"""Settles how each container comes and leaves, where a list says it in more than one way."""

from collections.abc import Sequence
from datetime import datetime

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.inputs.block.listed import zone_matcher
from yardcore.inputs.block.names import ListedCall, match_vessels
from yardcore.inputs.lists.containers import Carrier, Container
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.status import position_advice
from yardcore.inputs.lists.table.codes import call_kind_named
from yardcore.inputs.lists.visits import same_call
from yardcore.yard.traffic import SHIPS


def with_routes(boxes: Sequence[Container]) -> list[Container]:
    """Afterwards `vessel` is the carrier out, and `vessel_time` and the inbound `time` are the planned times."""
    boxes = [_without_own_ship(box) for box in boxes]
    planned_in: dict[tuple[str | None, datetime], datetime] = {}
    planned_out: dict[tuple[str | None, datetime | None], datetime | None] = {}
    for box in boxes:
        inbound, outbound = box.yard.inbound, box.yard.outbound
        if inbound and inbound.time and inbound.actual:
            planned_in[inbound.name, inbound.actual] = inbound.time
        if outbound.time and outbound.actual:
            planned_out[box.vessel, box.vessel_time] = planned_out[box.vessel, outbound.actual] = outbound.time
    found = []
    for box in boxes:
        inbound, outbound = box.yard.inbound, box.yard.outbound
        if inbound and not inbound.time and inbound.actual:
            inbound = inbound._replace(time=planned_in.get((inbound.name, inbound.actual), inbound.actual))
        time = box.vessel_time or outbound.time or outbound.actual
        time = outbound.time if outbound.time and outbound.actual else planned_out.get((box.vessel, time), time)
        kind = outbound.kind or box.leaves_by or call_kind_named(box.vessel or "")
        if box.vessel and kind != outbound.kind:
            outbound = outbound._replace(kind=kind)
        if kind and kind not in SHIPS and (box.port or box.port_order is not None):  # it is loaded in any order
            box = box._replace(port=None, port_order=None)
        if (inbound, outbound, time) != (box.yard.inbound, box.yard.outbound, box.vessel_time):
            box = box._replace(vessel_time=time, yard=box.yard._replace(inbound=inbound, outbound=outbound))
        found.append(box)
    return found


def _without_own_ship(box: Container) -> Container:
    """The vessel of an import is the one that brings it, unless the list names that one apart."""
    if not box.vessel:
        return box
    inbound = box.yard.inbound
    if box.leaves_by == "truck":
        return box._replace(vessel=None, vessel_time=None)
    if box.category != "import":
        return box
    if not inbound and not box.leaves_by and call_kind_named(box.vessel) in (None, *SHIPS):
        inbound = box.yard.outbound._replace(name=box.vessel, time=box.yard.outbound.time or box.vessel_time)
    if not (inbound and inbound.name and same_call(inbound.name, box.vessel)):
        return box
    return box._replace(vessel=None, vessel_time=None, yard=box.yard._replace(inbound=inbound, outbound=Carrier()))


def with_trucks(boxes: Sequence[Container], entries: Sequence[ListedCall], notes: Notes) -> list[Container]:
    """On the land side, a carrier of which nothing but a name is known is a truck: some lists give its plate."""
    landside: set[str] = set()
    calls: set[str] = set()
    for box in boxes:
        if (inbound := box.yard.inbound) and inbound.name:
            is_known = inbound.time or inbound.kind or call_kind_named(inbound.name)
            (landside if box.category == "export" and not is_known else calls).add(inbound.name)
        if box.vessel:
            is_known = box.vessel_time or box.yard.outbound.kind
            (landside if box.category == "import" and not is_known else calls).add(box.vessel)
    trucks = {name for name, listed in match_vessels(sorted(landside - calls), entries).items() if not listed}
    for name in sorted(trucks):
        notes.warn(
            f"Taken as trucks, since they have no time or kind, nor a row in {option('calls', 'FILE')}", quoted(name)
        )
    found = []
    for box in boxes:
        if box.vessel in trucks:
            box = box._replace(vessel=None)
        if box.yard.inbound and box.yard.inbound.name in trucks:
            box = box._replace(yard=box.yard._replace(inbound=None))
        found.append(box)
    return found


def on_one_clock(
    boxes: list[Container], entries: list[ListedCall], notes: Notes, needs_times: bool = True
) -> tuple[list[Container], list[ListedCall]]:
    """Gives all times a zone if the arrivals have one, and otherwise takes theirs away."""
    times = {when for box in boxes for when in _other_times(box) if when}
    times |= {when for entry in entries for when in (entry.time, entry.actual) if when}
    ordered = sorted(times, key=lambda when: when.replace(tzinfo=None))
    arrivals = sorted(box.arrival for box in boxes if box.arrival)
    if not (needs_times or arrivals or ordered):
        return boxes, entries
    if needs_times and not arrivals and not (ordered and any(box.yard.inbound for box in boxes)):
        raise YardError(
            "A yard needs each arrival's full date, such as 2026-05-04 11:50, or the vessel that brings the container "
            f"and its time. This list has neither. Name a column with {option('time_column')}, "
            f"add a file of gate times, give {option('calls', 'FILE')}, or try the list example-yard."
            + position_advice(boxes)
        )
    if not (matched := zone_matcher(arrivals or ordered[:1], ordered, notes)):
        return boxes, entries

    def carrier(call: Carrier) -> Carrier:
        return call._replace(time=matched(call.time), actual=matched(call.actual))

    def container(box: Container) -> Container:
        inbound, outbound, *_, pickup = box.yard
        facts = box.yard._replace(
            inbound=carrier(inbound) if inbound else None, outbound=carrier(outbound), early_pickup=matched(pickup)
        )
        return box._replace(vessel_time=matched(box.vessel_time), departure=matched(box.departure), yard=facts)

    entries = [entry._replace(time=matched(entry.time), actual=matched(entry.actual)) for entry in entries]
    return list(map(container, boxes)), entries


def _other_times(box: Container) -> tuple[datetime | None, ...]:
    inbound, outbound = box.yard.inbound or Carrier(), box.yard.outbound
    carriers = inbound.time, inbound.actual, outbound.time, outbound.actual
    return box.vessel_time, box.departure, box.yard.early_pickup, *carriers
