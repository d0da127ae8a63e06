"""What a yard as it stands will cost its ships: the containers in the way, and the crane's work to load each ship."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from yardcore.block.flow import Box
from yardcore.block.ground import MAX_SLOTS, slots_for
from yardcore.block.history import Step
from yardcore.yard.site import STANDARD, BlockPlan, Site
from yardcore.yard.situation import NO_CALL, BlockState, Stay, YardSituation
from yardcore.yard.standing import situation_at_start
from yardcore.yard.strategies.segregate import CommonPractice, nearest_other_bays
from yardcore.yard.terminal import WorkingYard
from yardcore.yard.traffic import Traffic, YardCall

LOADING_RULE = (
    "The ships load in turn, each in its loading order: the later port first, then the shorter length, then the "
    "heavier group. The crane takes the nearest container that is due, and sets what lies on it on another stack of "
    "the bay by Kang's rule, as the strategy segregate does."
)
_BETWEEN_CALLS = timedelta(days=60)  # longer than any loading, so that no two calls share a crane


class BayInTheWay(NamedTuple):
    block: int  # its place among the blocks
    bay: int  # its first slot
    length: int
    boxes: list[Box]  # those in the way


class ShipCheck(NamedTuple):
    """One call, which may also be a train or a barge."""

    number: int  # its place among the calls
    call: YardCall
    containers: int  # that stand in the yard
    bays: list[BayInTheWay]  # the worst first
    rehandles: int
    seconds: float  # of all cranes, to load it
    delay_seconds: float  # for which the quay waits for the yard
    without_room: int  # rehandles for which the block has no place, and which are reckoned as set down beyond its end

    @property
    def in_the_way(self) -> list[Box]:
        return [box for bay in self.bays for box in bay.boxes]


def in_the_way(stack: Sequence[Box], call: int) -> list[Box]:
    """Those of a stack, from the ground up, that lie above one of that call's that leaves before them."""
    found, first_turn = [], None
    for box in stack:
        if first_turn is not None and box.lot.turn > first_turn:
            found.append(box)
        elif box.lot.call == call:
            first_turn = box.lot.turn
    return found


def bays_in_the_way(known: YardSituation) -> dict[int, list[BayInTheWay]]:
    """For each call, by its number, the bays with something in its way. The worst comes first."""
    found: dict[int, list[BayInTheWay]] = {state.number: [] for state in known.calls}
    for block in known.blocks:
        for number, bay in sorted(block.yard.bays.items()):
            for call in {box.lot.call for box in bay.boxes} - {NO_CALL}:
                if boxes := [box for stack in bay.stacks for box in in_the_way(stack, call)]:
                    found[call].append(BayInTheWay(block.number, number, bay.length, boxes))
    return {call: sorted(bays, key=lambda bay: -len(bay.boxes)) for call, bays in found.items()}


def containers_in_the_way(known: YardSituation) -> dict[int, list[Box]]:
    """For each call, by its number. One container may be in the way of several."""
    return {call: [box for bay in bays for box in bay.boxes] for call, bays in bays_in_the_way(known).items()}


def check_ships(traffic: Traffic, site: Site) -> list[ShipCheck]:
    """Loads the calls in turn by `LOADING_RULE`. Nothing arrives meanwhile, and no truck fetches anything."""
    bays = bays_in_the_way(situation_at_start(traffic, site))
    open_site = replace(site, blocks=tuple(map(_opened, site.blocks)))
    terminal, rule = WorkingYard(_only_loading(traffic), open_site), _Loading(site)
    while block := terminal.next_decision():
        assert isinstance(block, BlockState)
        terminal.answer(rule.next_moves(terminal.situation, block))
    terminal.check_finished()
    run = terminal.so_far("segregate")
    steps: list[list[Step]] = [[] for _ in traffic.calls]
    for _, step in run.moves:
        steps[(step.time - run.berthings[0].call.time) // _BETWEEN_CALLS].append(step)
    return [
        ShipCheck(
            number,
            call,
            containers=len(berthing.aboard),
            bays=bays[number],
            rehandles=len(own) - len(berthing.aboard),
            seconds=round(sum(step.seconds for step in own), 3),
            delay_seconds=berthing.delay_seconds,
            without_room=rule.without_room[number],
        )
        for number, (call, berthing, own) in enumerate(zip(traffic.calls, run.berthings, steps, strict=True))
    ]


def after_moves(traffic: Traffic, site: Site, moves: Iterable[tuple[int, Step]]) -> Traffic:
    """The traffic that starts from the yard as these moves within its blocks leave it."""
    moved: dict[str, tuple[str, int, int]] = {}
    for block, step in moves:
        assert step.move.target
        moved.pop(step.move.box.name, None)  # what is set down later lies higher, so it is listed later
        moved[step.move.box.name] = (site.blocks[block].name, *step.move.target)
    standing = {booking.name: booking for booking in traffic.bookings if booking.position}
    unmoved = [booking for booking in traffic.bookings if not (booking.position and booking.name in moved)]
    set_down = [standing[name]._replace(position=position) for name, position in moved.items()]
    return replace(traffic, bookings=(*unmoved, *set_down))


def _opened(plan: BlockPlan) -> BlockPlan:
    """A rehandle must find a place, so no slot is set apart, and there is ground beyond the block's end."""
    return replace(plan, zones=(), ground=replace(plan.ground, slots=MAX_SLOTS))


def _only_loading(traffic: Traffic) -> Traffic:
    assert traffic.start
    start = traffic.start.replace(tzinfo=None, microsecond=0)
    calls = (call._replace(time=start + number * _BETWEEN_CALLS) for number, call in enumerate(traffic.calls))
    standing = (
        booking._replace(arrival=start, came_by=None, pickup=None, cargo=STANDARD)
        for booking in traffic.bookings
        if booking.position
    )
    return Traffic(tuple(calls), tuple(standing), start=start)


class _Loading(CommonPractice):
    """Where a bay is too full to dig in, it uses the ground beyond the block's end last, and counts that."""

    def __init__(self, site: Site) -> None:
        super().__init__()
        self._true_slots = [plan.ground.slots for plan in site.blocks]
        self.without_room = Counter[int]()  # by call

    def bay_to_dig_into(self, known: YardSituation, block: BlockState, stay: Stay) -> int:
        last_bay = self._true_slots[block.number] - slots_for(stay.box.lot.length) + 1
        bay = min(nearest_other_bays(block, stay), key=lambda other: other > last_bay)
        if bay > last_bay:
            self.without_room[known.at_quay[0].number] += 1
        return bay
