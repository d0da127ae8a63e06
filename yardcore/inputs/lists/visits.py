"""Sorts what is said of one container number into its visits to the yard."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from yardcore.base.disk import named
from yardcore.inputs.lists.containers import Container

_SAME_MOVE = timedelta(hours=12)  # two reports of one move may differ by a time zone
_MUCH_LATER = timedelta(days=7)
_MOST_COMPARED = 50  # of one number's mentions or visits, so that a number given thousands of times stays quick


class Mention(NamedTuple):
    """What one row or message says of a container."""

    container: Container  # with no name if it has no number; its weight is in kg, or NaN
    path: Path
    counted_in: str  # row or segment
    verified: bool = False  # the weight is a verified gross mass (VGM)
    inbound: bool = False  # it is of the vessel that brought the container, so other mentions' vessels win
    corrects: bool = False  # a correction, so differing from an earlier mention needs no warning
    sent: int = 0  # its place in the order of sending
    fault: str = ""  # why the container cannot be read, if it cannot
    is_net: bool = False  # the weight is a net weight, so any other weight wins
    move: str = ""  # in or out, if it reports a move
    dated: datetime | None = None  # when its message was written
    booking: str = ""  # the booking's number
    is_booking: bool = False  # its weight is an estimate, so any other weight wins
    empty: bool = False
    needs_plug: bool | None = None  # None where only the container's type speaks

    @property
    def place(self) -> str:
        return f"{self.counted_in} {self.container.row:,} of {named(self.path)}"

    @property
    def onward_vessel(self) -> str | None:
        is_brought_by = self.inbound and self.container.category != "transhipment"
        return None if is_brought_by or self.move == "out" else self.container.vessel

    def changed(self, **values: Any) -> "Mention":
        return self._replace(container=self.container._replace(**values))


Stay = list[Mention]  # all that is said of one visit


def same_call(one: str, other: str) -> bool:
    """Whether two names mean one call: they are equal, or one is just the other's ship or just its voyage."""
    short, long = sorted((name.upper().replace("/", " ").split() for name in (one, other)), key=len)
    has_voyage = bool(long) and any(map(str.isdigit, long[-1]))
    return short == long or (has_voyage and short in (long[:-1], long[-1:]))


def stays_of(
    mentions: Sequence[Mention], call_times: dict[str, datetime], warn: Callable[[str, Mention], None]
) -> list[Stay]:
    """The moves make the visits, and then each other mention goes to the visit that it fits."""
    if len(mentions) == 1 and mentions[0].move != "out":
        return [list(mentions)]
    moves, facts = [m for m in mentions if m.move], [m for m in mentions if not m.move]
    if facts and all(fact.inbound for fact in facts) and [move.move for move in moves] == ["out"]:
        return [facts + moves]  # an order to discharge stands for the move in
    if all(map(_moved, moves)):
        moves.sort(key=lambda move: _moved(move) or datetime.min)
    ordered = [vessel for fact in facts[-_MOST_COMPARED:] if (vessel := fact.onward_vessel)]
    stays: list[Stay] = []
    for move in moves:
        if move.move == "out" and not stays:
            warn("Left out moves out of the gate that follow no move in", move)
        elif move.move == "out" or (stays and not _comes_back(_ends_of(stays[-1]), move, ordered, call_times)):
            stays[-1].append(move)
        else:
            stays.append([move])
    for fact in sorted(facts, key=lambda fact: not fact.container.vessel):
        possible = [stay for stay in stays[-_MOST_COMPARED:] if _may_belong(fact, _ends_of(stay))]
        if len(possible) > 1:
            possible = _best_fits(fact, possible, call_times)
        if len(possible) > 1:
            warn("It is not clear which visit is meant, so the last is taken", fact)
        if possible:
            possible[-1].append(fact)
        else:
            stays.append([fact])
    return stays


def _ends_of(stay: Stay) -> Stay:
    return stay if len(stay) <= _MOST_COMPARED else [stay[0], *stay[-_MOST_COMPARED:]]


def _moved(move: Mention) -> datetime | None:
    return move.container.departure if move.move == "out" else move.container.arrival


def _arrival(stay: Stay) -> datetime | None:
    return next((m.container.arrival for m in stay if m.container.arrival), None)


def _vessels(stay: Stay) -> list[str]:
    return [vessel for mention in stay if (vessel := mention.onward_vessel)]


def _has_left(stay: Stay) -> bool:
    return any(mention.container.state == "departed" for mention in stay)


def _is_for(vessel: str | None, vessels: Sequence[str]) -> bool:
    return vessel is not None and any(same_call(vessel, other) for other in vessels)


def _is_import(stay: Stay) -> bool:
    return (not _vessels(stay) and any(m.inbound for m in stay)) or any(m.container.category == "import" for m in stay)


def _comes_back(stay: Stay, move: Mention, ordered: Sequence[str], call_times: dict[str, datetime]) -> bool:
    """Whether a move in begins a new visit. If not, it repeats or corrects the last."""
    before, now = _arrival(stay), move.container.arrival
    if now and any(mention.container.arrival == now for mention in stay):
        return False
    if any(mention.move == "out" for mention in stay):
        return True
    if not before or not now:
        return False
    left = next((m.container.departure for m in stay if m.container.state == "departed"), None)
    if left:
        return left <= now
    vessels, vessel = _vessels(stay), move.onward_vessel
    is_other_call = bool(vessel and vessels) and not _is_for(vessel, vessels)
    if now - before < _SAME_MOVE:
        return False
    if _has_left(stay) or (_is_import(stay) and not _is_import([move])):
        return True
    if is_other_call and (now - before >= _MUCH_LATER or (move.counted_in == "row" and move.path == stay[0].path)):
        return True
    times = [m.container.vessel_time for m in stay] + [call_times.get(name) for name in vessels or ordered]
    has_called = any(when and before <= when < now for when in times)
    return has_called and (now - before >= _MUCH_LATER or not _is_for(vessel, vessels))


def _may_belong(fact: Mention, stay: Stay) -> bool:
    """A container may be moved to another call while it waits, but not once its visit is over."""
    box, vessel, vessels = fact.container, fact.onward_vessel, _vessels(stay)
    is_other_call = bool(vessel and vessels) and not _is_for(vessel, vessels)
    if fact.counted_in == "row":  # a table has told its own visits apart
        rows = [mention.container for mention in stay if mention.path == fact.path]
        if any((row.state, row.category) != (box.state, box.category) for row in rows):
            return False
    if fact.inbound and not box.arrival and _arrival(stay) and not any(m.inbound for m in stay):
        return box.category == "transhipment" or _is_import(stay)  # it came by land, so not from this ship
    if not is_other_call:
        is_another_load = bool(vessel) and not vessels and box.category != "import" and not fact.empty
        return not (is_another_load and _has_left(stay) and (_is_import(stay) or any(m.empty for m in stay)))
    if any(m.container.departure or m.container.state in ("departed", "cancelled") for m in (fact, *stay)):
        return False
    arrival = _arrival(stay)
    return not (arrival and box.vessel_time and box.vessel_time + _SAME_MOVE < arrival)


def _best_fits(fact: Mention, stays: list[Stay], call_times: dict[str, datetime]) -> list[Stay]:
    """Each sign in turn narrows the choice, if any visit has it."""
    box = fact.container
    call = box.departure or box.vessel_time or call_times.get(fact.onward_vessel or "")
    arrivals = [when for stay in stays if (when := _arrival(stay))]
    nearest = min(arrivals, key=lambda when: abs(when - (box.arrival or when)), default=None)
    last_in_time = max((when for when in arrivals if call and when <= call), default=None)
    ends = {id(stay): _end(_ends_of(stay), call_times) for stay in stays}
    written = fact.dated and fact.dated.replace(tzinfo=None)
    current = next((stay for stay in stays if written and written <= ends[id(stay)]), None)
    signs: list[Callable[[Stay], object]] = [
        lambda stay: _is_for(fact.onward_vessel, _vessels(_ends_of(stay))),
        lambda stay: fact.booking and any(m.booking == fact.booking for m in _ends_of(stay)),
        lambda stay: box.arrival and _arrival(stay) == nearest,
        lambda stay: last_in_time and _arrival(stay) == last_in_time,
        lambda stay: _is_import(_ends_of(stay)) == _is_import([fact]),
        lambda stay: stay is current and ends[id(stay)] != datetime.max,
        lambda stay: not _has_left(_ends_of(stay)),
        lambda stay: stay is current and stay is stays[-1],
        lambda stay: any(abs(m.container.weight - box.weight) <= 1 for m in _ends_of(stay)),
    ]
    fitting = stays
    for sign in signs:
        fitting = list(filter(sign, fitting)) or fitting
    return fitting


def _end(stay: Stay, call_times: dict[str, datetime]) -> datetime:
    times = [m.container.departure for m in stay] + [call_times.get(vessel) for vessel in _vessels(stay)]
    return next((when.replace(tzinfo=None) for when in times if when), datetime.max)
