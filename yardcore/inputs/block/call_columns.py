"""Which columns of a table of calls hold the vessel, the time and the ports."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.table.cells import is_blank, is_clock
from yardcore.inputs.lists.table.headings import folded, meanings_of
from yardcore.inputs.lists.times import looks_like_time

_ROTATION = {"ports", "pods", "rotation", "route", "itinerary", "hafen", "havens", "puertos", "portos", "escales"}


class CallColumns(NamedTuple):
    """The columns' positions, from 0."""

    ship: int
    voyage: int | None
    time: list[int]  # none, one, or a date and a clock
    ports: list[int]
    order: int | None  # of the ports, where each has a row


def _meanings(heading: Any) -> frozenset[str]:
    is_rotation = _ROTATION & set(folded(str(heading)).split())
    return meanings_of(str(heading)) | ({"port"} if is_rotation else set())


def is_header(cells: Sequence[Any]) -> bool:
    meanings = [said for cell in cells if (said := _meanings(cell) - {"other"})]
    names_vessel = any(said & {"vessel", "voyage", "name"} for said in meanings)
    return len(meanings) > 1 and names_vessel and not any(map(looks_like_time, cells))


def find_call_columns(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> CallColumns:
    """The rows are all as wide as the headings, which are empty where there are none."""
    filled = {n: cells for n in range(len(headings)) if (cells := [row[n] for row in rows if not is_blank(row[n])])}
    said = {n: _meanings(headings[n]) for n in filled}
    times = [n for n, cells in filled.items() if 2 * sum(map(looks_like_time, cells)) >= len(cells)]
    times = [n for n in times if not said[n] & {"vessel", "voyage"} or said[n] & {"moment", "call", "sailing"}] or times
    times = times or [n for n in filled if said[n] & {"moment", "call", "sailing"} and "port" not in said[n]]
    words = [n for n in filled if n not in times]
    numbers = [n for n in words if all(map(read_number, filled[n]))]
    if not any(headings):
        names = [n for n in words if n not in numbers]
        if not (names and times):
            raise YardError("It needs a column of vessels, and one of times.")
        return CallColumns(names[0], None, _time(times, said, filled), [n for n in names[1:] if n > times[0]], None)

    voyages = [n for n in words if "voyage" in said[n] and "inbound" not in said[n]]
    ships = [n for n in words if said[n] & {"vessel", "name"} and not said[n] & {"port", "party", "voyage", "type"}]
    ships.sort(key=lambda n: ("vessel" not in said[n], n in numbers, "name" not in said[n]))
    if not (ships := ships or voyages):
        raise YardError("It has no column of vessels.")
    ports = [n for n in words if said[n] & {"port", "discharge", "destination", "order"} and n != ships[0]]
    ports = [n for n in ports if not said[n] & {"origin", "final", "inbound"}]
    counts = [n for n in ports if any(map(read_number, filled[n]))]
    order = None if counts == ports else next(iter(counts), None)
    ports = [n for n in ports if n != order and (n not in counts or said[n] & {"port", "discharge", "destination"})]
    while ports and ports[-1] + 1 < len(headings) and not headings[ports[-1] + 1]:  # they run on beyond their heading
        ports.append(ports[-1] + 1)
    if not (times or ports):
        raise YardError("It has no column of times, and none of ports.")
    voyage = next((n for n in voyages if n != ships[0]), None)
    return CallColumns(ships[0], voyage, _time(times, said, filled), _by_number(ports, headings), order)


def _time(times: Sequence[int], said: dict[int, frozenset[str]], filled: dict[int, list[Any]]) -> list[int]:
    """The best column of times, preferring arrival to sailing, and the column of clocks beside it if there is one."""

    def rank(n: int) -> tuple[bool, ...]:
        is_other = bool(said[n] & {"paperwork", "gate", "discharge", "destination"})
        return n in clocks, is_other, bool(said[n] & {"sailing", "departure"}), not said[n] & {"call", "arrival"}

    clocks = [n for n in times if all(map(is_clock, filled[n]))]
    best = sorted(times, key=rank)[:1]
    return best + [n + 1 for n in best if n + 1 in clocks and n not in clocks]


def _by_number(ports: list[int], headings: Sequence[str]) -> list[int]:
    """Sorts columns headed Port 1, Port 2 and so on by those numbers."""
    numbers = ["".join(filter(str.isdecimal, headings[n]))[:9] for n in ports]
    return [n for _, n in sorted(zip(map(int, numbers), ports, strict=True))] if all(numbers) else ports
