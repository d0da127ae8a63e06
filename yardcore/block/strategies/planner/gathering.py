"""Remarshalling before a call, which saves the crane its trips to bays with only a few of the ship's containers."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from yardcore.block.flow import Box, Lot
from yardcore.block.moves import BlockMove, Crane
from yardcore.block.strategies.planner.carrying import carry
from yardcore.block.strategies.planner.route import route
from yardcore.block.strategies.planner.weights import CostFactors
from yardcore.block.yard import Yard


class Carry(NamedTuple):
    source: int
    target: int
    lots: frozenset[Lot]

    def takes(self, box: Box) -> bool:
        return box.lot in self.lots


def gather(yard: Yard, call: int, crane: Crane, w: CostFactors, most_moves: int) -> Iterator[BlockMove]:
    """Carry one visit's containers at a time to a better bay, for as long as that saves more than it costs."""
    seconds, stops = route(yard, call, crane, None)
    tried: set[Carry] = set()
    while True:
        visits = [(bay, frozenset(stop.lot for stop in own)) for bay, own in groupby(stops, key=lambda stop: stop.bay)]
        gains = {option: gain for option, gain in _options(yard, visits, crane, w) if option not in tried}
        if not gains:
            return
        best = max(gains, key=gains.__getitem__)
        tried.add(best)
        source, target, lots = best
        why = f"{min(lots).vessel} calls soon, and its crane is spared a trip to bay {source}."
        after, moves = carry(yard, source, target, best.takes, most_moves, why)
        shorter, new_stops = route(after, call, crane, None)
        if w.ship * (seconds - shorter) > _seconds(crane, moves):
            yard, seconds, stops = after, shorter, new_stops
            yield from moves


def _options(
    yard: Yard, visits: list[tuple[int, frozenset[Lot]]], crane: Crane, w: CostFactors
) -> Iterator[tuple[Carry, float]]:
    """Each carry that may pay, with what it would gain if it needed no digging."""
    for place, (source, lots) in enumerate(visits):
        around = [bay for bay, _ in visits[max(place - 1, 0) : place] + visits[place + 1 : place + 2]]
        count, length = sum(box.lot in lots for box in yard.bays[source].boxes), yard.bays[source].length
        now = sum(crane.between(source, bay) for bay in around)
        if w.ship * now < count * (crane.pick + 2 * crane.gantry):
            continue
        for target in (*yard.bays_with_room(length), *yard.free_ground(length)):
            saved = now - sum(crane.between(target, bay) for bay in around)
            gain = w.ship * saved - count * (crane.pick + 2 * crane.between(source, target))
            if gain > 0 and target != source and yard.room(target) >= count:
                yield Carry(source, target, lots), gain


def _seconds(crane: Crane, moves: list[BlockMove]) -> float:
    starts = [moves[0].spots[0], *(move.spots[1] for move in moves)]
    return crane.gantry + sum(crane.seconds(start, move) for start, move in zip(starts, moves, strict=False))
