"""Gives each vessel's call a unique name, and puts its ports in order."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import timedelta

from yardcore.base.errors import quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few
from yardcore.block.flow import Call
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.joining import Notes

LONGEST_WAIT = timedelta(days=25)  # after a call's last container; mixing up days and months moves a date further


def with_port_names(containers: Sequence[Container]) -> list[Container]:
    """Adds the port's number, if the list has one, to the name of a port that is unnamed or reached twice."""
    stops = Counter(stop[:2] for stop in {(c.vessel, c.port, c.port_order) for c in containers})
    return [
        c._replace(port=f"{c.port or 'port'} {c.port_order}")
        if c.port_order is not None and (not c.port or stops[c.vessel, c.port] > 1)
        else c
        for c in containers
    ]


def calls_of(containers: Sequence[Container], visits: Sequence[Call | None], notes: Notes) -> list[Call | None]:
    """Each container's call. Nothing about a call depends on the order in which its containers come."""
    cargo: dict[Call, list[Container]] = defaultdict(list)
    ports: dict[Call, tuple[str, ...]] = {}
    for container, visit in zip(containers, visits, strict=True):
        if visit:
            cargo[bare := visit._replace(ports=())].append(container)
            ports[bare] = max(ports.get(bare, ()), visit.ports)
    calls = {}
    for visit, name in _names(sorted(cargo), notes).items():
        calls[visit] = Call(name, visit.time, _ports(name, ports[visit], cargo[visit], notes))
        _check_time(calls[visit], cargo[visit], notes)
    return [visit and calls[visit._replace(ports=())] for visit in visits]


def _names(visits: Sequence[Call], notes: Notes) -> Mapping[Call, str]:
    in_all, in_day = Counter(v.vessel for v in visits), Counter((v.vessel, v.time.date()) for v in visits)
    if several := [f"{quoted(vessel)} ({count:,})" for vessel, count in in_all.items() if count > 1]:
        notes.understood.append(f"A vessel with several times has a call for each: {first_few(several)}.")

    def name(visit: Call) -> str:
        if in_all[visit.vessel] == 1:
            return visit.vessel
        when = visit.time.date() if in_day[visit.vessel, visit.time.date()] == 1 else visit.time
        return f"{visit.vessel} {when}"

    return {visit: name(visit) for visit in visits}


def _ports(name: str, given: Sequence[str], own: Sequence[Container], notes: Notes) -> tuple[str, ...]:
    """The call's ports in order: first those of the table of calls, then by the list's numbers, then by name."""
    numbers = {container.port: container.port_order for container in own if container.port}
    rest = sorted(
        numbers.keys() - set(given), key=lambda port: (numbers[port] is None, numbers[port] or 0, port.casefold(), port)
    )
    case = f"{quoted(name)} to {first_few([*map(quoted, rest)])}"
    if given and rest:
        notes.warn("The table of calls lacks some ports, so they are assumed to come last, in this order", case)
    elif len(rest) > 1 and None in numbers.values():
        what = f"No order of the ports is given ({option('calls', 'FILE')} gives it)"
        notes.warn(f"{what}, so it is assumed to be alphabetical", case)
    if numbers and not all(container.port for container in own):
        notes.warn("Containers without a port are loaded last", quoted(name))
    return (*given, *rest)


def _check_time(call: Call, own: Sequence[Container], notes: Notes) -> None:
    arrivals = [container.arrival for container in own if container.arrival]
    case = f"{quoted(call.vessel)} at {call.time:%Y-%m-%d %H:%M}"
    advice = f"so check its time and {option('dates')}"
    if 2 * sum(arrival > call.time for arrival in arrivals) > len(arrivals):
        notes.warn(f"A vessel calls before most of its containers come, {advice}", case)
    elif arrivals and call.time - max(arrivals) > LONGEST_WAIT:
        notes.warn(f"A vessel calls weeks after its last container comes, {advice}", case)
