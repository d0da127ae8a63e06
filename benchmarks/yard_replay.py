"""Replays a working yard's moves on the clock, by the model's rules, and works out the totals.

It shares no logic with the engine: it reads only the fields of the traffic and the site, and the run as it is in JSON.
Times are whole milliseconds.

Where the model is silent, it reads it so: what is set aside beforehand is not lifted at the quay. Room is kept in a bay
from the moment that a container appears. One that misses its call because its own ship is late goes to the service's
next call, or is set aside. A booking rolls once, and only if the service has a call to come. A number that is in the
yard already is set aside. What was due before the start happens at the start.
"""

import heapq
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import count
from math import ceil
from typing import Any

SHIPS = ("deep-sea", "feeder")
PREPROCESSING = ("first", "park", "return", "later")
NOT_ONLY_IN_BAY = ("place", "load", "deliver", "remarshal")
ENDS, GATE, QUAY, LOADING, BEGINS = range(5)  # the order of what happens at one moment


def plain(run: Any) -> dict[str, Any]:
    """A `YardRun` as plain data."""
    moves = [
        {
            "kind": step.move.kind.value,
            "container": step.move.box.name,
            "block": run.site.blocks[block].name,
            "from": step.move.source and list(step.move.source),
            "to": step.move.target and list(step.move.target),
            "start": step.time.isoformat(),
            "end": step.end.isoformat(),
        }
        for block, step in run.moves
    ]
    return {**run.totals._asdict(), "moves": moves}


@dataclass(eq=False)
class _Berth:
    call: Any
    time: int
    pace: int
    tractors: int
    last_lift: int
    to_lift: deque["_Visit"] = field(default_factory=deque)
    booked: dict["_Visit", None] = field(default_factory=dict)
    has_come: bool = False
    lifting: bool = False
    loading: bool = False
    lifts: int = 0
    unbegun: Counter[Any] = field(default_factory=Counter)  # the loads, by their place in the loading order
    aboard: list[int] = field(default_factory=list)


@dataclass(eq=False)
class _Visit:
    number: int
    booking: Any
    group: int
    come: int = 0  # when its truck or its ship does
    may_roll: bool = False
    is_set_aside: bool = False
    appeared: int = 0
    brought_by: _Berth | None = None
    leaves_by: _Berth | None = None


@dataclass
class _Bay:
    length: int
    stacks: list[list[_Visit]]
    count: int = 0  # with those for which room is kept


class _Block:
    def __init__(self, plan: Any) -> None:
        self.slots: int = plan.ground.slots
        self.width: int = plan.ground.shape.stacks
        self.tiers: int = plan.ground.shape.tiers
        self.zones = {slot: cargo for cargo, first, last in plan.zones for slot in range(first, last + 1)}
        self.bays: dict[int, _Bay] = {}
        self.crane, self.busy = (1, 0), False

    def has_room(self, number: int, booking: Any) -> bool:
        slots = [number] if booking.length == 20 else [number, number + 1]
        if any(self.zones.get(slot, "standard") != booking.cargo for slot in slots):
            return False
        if bay := self.bays.get(number):
            return bool(bay.length == booking.length) and bay.count < self.width * self.tiers - self.tiers + 1
        if booking.length > 20 and number % 2 == 0:
            return False
        return all(1 <= slot <= self.slots and not self._covered(slot) for slot in slots)

    def _covered(self, slot: int) -> bool:
        return slot in self.bays or (slot - 1 in self.bays and self.bays[slot - 1].length > 20)

    def keep_room(self, number: int, booking: Any) -> _Bay:
        bay = self.bays.setdefault(number, _Bay(booking.length, [[] for _ in range(self.width)]))
        bay.count += 1
        return bay

    def release_room(self, number: int) -> None:
        self.bays[number].count -= 1
        if not self.bays[number].count:
            del self.bays[number]


class YardReplay:
    """Replays one run. Raises AssertionError at the first illegal move or wrong total."""

    def __init__(self, traffic: Any, site: Any) -> None:
        self._traffic, self._site, self._surprises = traffic, site, traffic.surprises
        self._now, self._serial = 0, count()
        self._events: list[tuple[int, int, int, Callable[..., None], tuple[Any, ...]]] = []
        self._blocks = {plan.name: _Block(plan) for plan in site.blocks}
        self._berths: dict[str, _Berth] = {}
        self._places: dict[str, deque[dict[str, Any]]] = defaultdict(deque)  # the moves that no visit has claimed
        self._to_come: Counter[str] = Counter()  # visits, by the container's name
        self._present: set[str] = set()
        self._waiting: dict[int, _Visit] = {}  # by the id of the move that will place it
        self._made: Counter[str] = Counter()
        self._turns: list[int] = []
        self._crane_time = 0
        self._set_aside, self._overflow = len(traffic.set_aside), 0

    def check(self, run: dict[str, Any]) -> dict[str, float]:
        """Gives the totals, having compared those that the run states."""
        starts = [self._clock(datetime.fromisoformat(move["start"])) for move in run["moves"]]
        assert starts == sorted(starts), "the moves are not in the order in which they begin"
        for start, move in zip(starts, run["moves"], strict=True):
            self._at(start, BEGINS, self._begin, move)
            if move["kind"] == "place":
                self._places[move["container"]].append(move)
        self._read_traffic()
        while self._events:
            self._now, _, _, action, arguments = heapq.heappop(self._events)
            action(*arguments)
        totals = self._totals()
        for name, value in totals.items():
            assert abs(run.get(name, value) - value) < 0.01, f"{name} is {value}, not {run[name]}"
        return totals

    def _clock(self, time: datetime) -> int:
        return -((datetime(2000, 1, 1, tzinfo=time.tzinfo and UTC) - time) // timedelta(milliseconds=1))

    def _due(self, time: datetime) -> int:
        return max(self._clock(time), self._clock(self._traffic.start or time))

    def _at(self, time: int, order: int, action: Callable[..., None], *arguments: Any) -> None:
        heapq.heappush(self._events, (time, order, next(self._serial), action, arguments))

    # What comes

    def _read_traffic(self) -> None:
        site, traffic = self._site, self._traffic
        for call in traffic.calls:
            time = self._due(self._surprises.true_times.get(call.vessel, call.time))
            pace = round(1000 * (site.deep_sea_pace if call.kind == "deep-sea" else site.other_pace))
            berth = self._berths[call.vessel] = _Berth(call, time, pace, site.tractors, last_lift=time)
            self._at(time, QUAY, self._come, berth)
        cargoes = {"standard"} | {cargo for block in self._blocks.values() for cargo in block.zones.values()}
        for number, booking in enumerate(traffic.bookings):
            visit = _Visit(number, booking, booking.group, leaves_by=self._berths.get(booking.vessel))
            visit.may_roll = number in self._surprises.rolled
            if booking.position:
                self._stand(visit)
            elif booking.cargo in cargoes:
                self._expect(visit)
            else:
                self._set_aside += 1
                continue
            if visit.leaves_by:
                visit.leaves_by.booked[visit] = None

    def _stand(self, visit: _Visit) -> None:
        block, bay, stack = visit.booking.position
        self._blocks[block].keep_room(bay, visit.booking).stacks[stack - 1].append(visit)
        self._present.add(visit.booking.name)
        visit.come = self._due(self._traffic.start)

    def _expect(self, visit: _Visit) -> None:
        carrier = visit.brought_by = self._berths.get(visit.booking.came_by)
        visit.come = carrier.time if carrier else self._due(visit.booking.arrival)
        self._to_come[visit.booking.name] += 1
        if carrier:
            carrier.to_lift.append(visit)
        else:
            self._at(visit.come, GATE, self._appear, visit)

    def _come(self, berth: _Berth) -> None:
        berth.has_come = True
        berth.to_lift = deque(visit for visit in berth.to_lift if not visit.is_set_aside)
        for visit in [visit for visit in berth.booked if visit.come > self._now]:
            carrier = visit.brought_by
            was_planned_in_time = carrier and carrier.call.time <= berth.call.time
            later = self._next_call(berth, self._expected(carrier)) if carrier and was_planned_in_time else None
            self._rebook(visit, later)
            if not later:
                visit.is_set_aside = True
                self._set_aside += 1
                self._to_come[visit.booking.name] -= 1
        self._lift(berth)

    def _expected(self, berth: _Berth) -> int:
        """The call's time, as far as it is known now."""
        planned = self._clock(berth.call.time)
        true = self._clock(self._surprises.true_times.get(berth.call.vessel, berth.call.time))
        notice = self._surprises.notice / timedelta(milliseconds=1)
        return true if self._now >= min(planned, true) - notice else planned

    def _next_call(self, missed: _Berth, time: int) -> _Berth | None:
        berths = list(self._berths.values())
        later = berths[berths.index(missed) + 1 :] if missed.call.service else []
        same = (berth for berth in later if berth.call.service == missed.call.service and not berth.has_come)
        return next((berth for berth in same if self._expected(berth) >= time), None)

    def _rebook(self, visit: _Visit, berth: _Berth | None) -> None:
        if old := visit.leaves_by:
            del old.booked[visit]
            if old.loading:
                old.unbegun -= Counter([self._order(visit)])
        visit.leaves_by = berth
        if berth:
            berth.booked[visit] = None

    def _appear(self, visit: _Visit) -> None:
        if visit.is_set_aside:
            return
        name, visit.appeared = visit.booking.name, self._now
        self._to_come[name] -= 1
        places = self._places[name]
        if name in self._present:
            self._set_aside += 1
        # Where a number comes again, the next move that places it may be meant for the later visit.
        elif places and (not self._to_come[name] or self._has_a_place(visit)):
            move = places.popleft()
            block = self._blocks[move["block"]]
            assert block.has_room(move["to"][0], visit.booking), f"bay {move['to'][0]} has no room for {name}"
            block.keep_room(move["to"][0], visit.booking)
            self._waiting[id(move)] = visit
            self._present.add(name)
            return
        else:
            self._overflow += 1
            self._at(self._now, LOADING, self._check_overflow, visit)  # after the others that appear at this moment
        self._rebook(visit, None)
        self._free_tractor(visit)

    def _has_a_place(self, visit: _Visit) -> bool:
        return any(b.has_room(bay, visit.booking) for b in self._blocks.values() for bay in range(1, b.slots + 1))

    def _check_overflow(self, visit: _Visit) -> None:
        assert not self._has_a_place(visit), f"{visit.booking.name} overflowed, though it had a place"

    # The quay

    def _lift(self, berth: _Berth) -> None:
        if berth.lifting or berth.loading:
            return
        if not berth.to_lift:
            self._at(self._now, LOADING, self._begin_loading, berth)
        elif berth.tractors:
            berth.lifting, berth.tractors = True, berth.tractors - 1
            self._at(self._now + berth.pace, QUAY, self._lifted, berth)

    def _lifted(self, berth: _Berth) -> None:
        berth.lifting, berth.lifts, berth.last_lift = False, berth.lifts + 1, self._now
        self._appear(berth.to_lift.popleft())
        self._lift(berth)

    def _free_tractor(self, visit: _Visit) -> None:
        if visit.brought_by:
            visit.brought_by.tractors += 1
            self._lift(visit.brought_by)

    def _begin_loading(self, berth: _Berth) -> None:
        if berth.loading:
            return
        later = self._next_call(berth, self._now)
        for visit in list(berth.booked):
            if visit.number in self._surprises.true_weights:
                visit.group = self._surprises.true_weights[visit.number].group
            if visit.may_roll and later:
                visit.may_roll = False
                self._rebook(visit, later)
        berth.loading, berth.unbegun = True, Counter(map(self._order, berth.booked))

    def _order(self, visit: _Visit) -> tuple[Any, ...]:
        assert visit.leaves_by
        call, port = visit.leaves_by.call, visit.booking.port
        if call.kind not in SHIPS:
            return ()
        return -call.ports.index(port) if port in call.ports else 1, visit.booking.length, -visit.group

    def _load(self, visit: _Visit, end: int) -> None:
        berth, name = visit.leaves_by, visit.booking.name
        assert berth and berth.loading, f"no call is loading {name}"
        assert self._order(visit) == min(berth.unbegun), f"{name} is out of the loading order"
        under_way = sum(time > self._now for time in berth.aboard[-self._site.tractors :])
        assert under_way < self._site.tractors, f"too many loads are under way for {name}"
        berth.unbegun -= Counter([self._order(visit)])
        berth.lifts, berth.last_lift = berth.lifts + 1, max(end, berth.last_lift) + berth.pace
        berth.aboard.append(berth.last_lift)

    # The cranes

    def _begin(self, move: dict[str, Any]) -> None:
        kind, name, source, target = move["kind"], move["container"], move["from"], move["to"]
        block, end = self._blocks[move["block"]], self._clock(datetime.fromisoformat(move["end"]))
        assert kind in (*NOT_ONLY_IN_BAY, *PREPROCESSING, "rehandle"), f"{kind} is no kind of move"
        assert (source is None, target is None) == (kind == "place", kind in ("load", "deliver")), "wrong places"
        assert all(1 <= place[1] <= block.width for place in (source, target) if place), "there is no such stack"
        assert not block.busy, f"the crane is busy when it should move {name}"
        assert end - self._now == self._travel(block, source, target), f"the move of {name} takes another time"
        if source:
            stack = block.bays[source[0]].stacks[source[1] - 1] if source[0] in block.bays else []
            assert stack and stack[-1].booking.name == name, f"{name} is not on top"
            visit = stack.pop()
        else:
            assert id(move) in self._waiting, f"{name} has not appeared"
            visit = self._waiting.pop(id(move))
        if source and not (target and target[0] == source[0]):
            if target:
                assert kind == "remarshal", f"{name} left its bay"
                assert block.has_room(target[0], visit.booking), f"bay {target[0]} has no room for {name}"
                block.keep_room(target[0], visit.booking)
            block.release_room(source[0])
        if target:
            self._set_down(block, visit, source, target)
        if kind == "load":
            self._load(visit, end)
        elif kind == "deliver":
            pickup = visit.booking.pickup
            assert not visit.booking.vessel and pickup and self._clock(pickup) <= self._now, f"no truck wants {name}"
            self._turns.append(end - self._due(pickup))
        elif kind == "place" and not visit.brought_by:
            self._turns.append(end - visit.appeared)
        if not target:
            self._present.remove(name)
        block.busy = True
        self._made[kind] += 1
        self._crane_time += end - self._now
        self._at(end, ENDS, self._end, block, visit if kind == "place" else None)

    def _end(self, block: _Block, placed: _Visit | None) -> None:
        block.busy = False
        if placed:
            self._free_tractor(placed)

    def _set_down(self, block: _Block, visit: _Visit, source: Any, target: Any) -> None:
        stacks = block.bays[target[0]].stacks
        heights = [0, *map(len, stacks), 0]
        could = [k for k in range(1, block.width + 1) if heights[k] < block.tiers and [target[0], k] != source]
        stable = [k for k in could if heights[k] + 1 - max(heights[k - 1], heights[k + 1]) <= self._site.tower]
        assert target[1] in could, f"stack {target[1]} cannot take {visit.booking.name}"
        assert target[1] in stable or not stable, f"{visit.booking.name} makes a lone tower"
        stacks[target[1] - 1].append(visit)

    def _travel(self, block: _Block, source: Any, target: Any) -> int:
        crane = self._site.crane
        seconds: float = crane.pick
        for bay, row in (source or (target[0], 0), target or (source[0], 0)):
            seconds += crane.row * abs(row - block.crane[1])
            if bay != block.crane[0]:
                seconds += crane.gantry + crane.slot * abs(bay - block.crane[0])
            block.crane = bay, row
        return round(1000 * seconds)

    def _totals(self) -> dict[str, float]:
        bays = [bay for block in self._blocks.values() for bay in block.bays.values()]
        left = [visit for bay in bays for stack in bay.stacks for visit in stack]
        for visit in left:
            wanted = visit.leaves_by if visit.booking.vessel else visit.booking.pickup
            assert not wanted, f"{visit.booking.name} was left behind"
        gone = self._made["load"] + self._made["deliver"] + self._overflow + self._set_aside
        containers = len(self._traffic.bookings) + len(self._traffic.set_aside)
        assert gone + len(left) == containers, "a container is not accounted for"
        ships, turns = [berth for berth in self._berths.values() if berth.call.kind in SHIPS], sorted(self._turns)
        stay = sum(ship.last_lift - ship.time for ship in ships)
        return {
            "containers": containers,
            "loaded": self._made["load"],
            "delivered": self._made["deliver"],
            "remaining": len(left),
            "overflow": self._overflow,
            "set_aside": self._set_aside,
            "rehandles": self._made["rehandle"],
            "preprocessing": sum(self._made[kind] for kind in PREPROCESSING),
            "remarshal": self._made["remarshal"],
            "crane_seconds": self._crane_time / 1000,
            "ship_stay_seconds": stay / 1000,
            "ship_delay_seconds": (stay - sum(ship.lifts * ship.pace for ship in ships)) / 1000,
            "trucks": len(turns),
            "truck_mean_seconds": sum(turns) / len(turns) / 1000 if turns else 0,
            "truck_p95_seconds": turns[ceil(0.95 * len(turns)) - 1] / 1000 if turns else 0,
        }
