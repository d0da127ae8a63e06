"""The containers that stand in a yard at the start."""

from collections.abc import Iterable, Sequence

from yardcore.base.errors import YardError, quoted
from yardcore.block.flow import Booking, Box
from yardcore.block.ground import slots_for
from yardcore.block.stacks import YardBay
from yardcore.yard.ledger import Ledger
from yardcore.yard.site import BlockPlan, Site
from yardcore.yard.situation import BlockState, Stay, YardSituation
from yardcore.yard.traffic import Traffic


def situation_at_start(traffic: Traffic, site: Site) -> YardSituation:
    """What is known at the traffic's start, before anything has moved."""
    if not traffic.start:
        raise YardError("This traffic does not start from a yard as it stands.")
    known = YardSituation.of_empty_yard(site, traffic.calls)
    known.time = traffic.start
    fill_blocks(known.blocks, Ledger(traffic, known).arrive_standing())
    return known


def fill_blocks(blocks: Sequence[BlockState], standing: Iterable[tuple[Booking, Stay]]) -> None:
    """Each stack is listed from the ground up. A bay may be fuller than the rules allow, and begin at any slot."""
    by_name = {block.plan.name: block for block in blocks}
    bays: list[dict[int, list[list[Box]]]] = [{} for _ in blocks]
    for booking, stay in standing:
        assert booking.position
        name, stay.bay, stay.stack = booking.position
        if name not in by_name:
            raise YardError(f"{quoted(booking.name)} stands in block {quoted(name)}, which the yard does not have.")
        block = by_name[name]
        stay.block, stay.since = block.number, booking.arrival
        stacks = bays[block.number].setdefault(stay.bay, [[] for _ in range(block.plan.ground.shape.stacks)])
        _check_place(block.plan, stay, stacks)
        stacks[stay.stack - 1].append(stay.box)
    for block, own in zip(blocks, bays, strict=True):
        filled = {number: YardBay.of(tuple(map(tuple, own[number]))) for number in sorted(own)}
        for number, bay in filled.items():
            if slots_for(bay.length) == 2 and number + 1 in filled:
                raise YardError(f"Bays {number} and {number + 1} of block {block.plan.name} stand on the same slot.")
        block.fill(filled)


def _check_place(plan: BlockPlan, stay: Stay, stacks: list[list[Box]]) -> None:
    ground, last_slot = plan.ground, stay.bay + slots_for(stay.box.lot.length) - 1
    is_on_the_ground = stay.bay >= 1 and last_slot <= ground.slots and 1 <= stay.stack <= ground.shape.stacks
    if not is_on_the_ground or len(stacks[stay.stack - 1]) >= ground.shape.tiers:
        raise YardError(f"{quoted(stay.box.name)} stands outside block {plan.name}, which is {ground}.")
