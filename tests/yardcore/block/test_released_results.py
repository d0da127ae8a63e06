"""The moves and totals that release 0.2.0 gave, which every later engine must give too."""

import json
from pathlib import Path

import pytest

from yardcore import BlockMove, Kind, made_up_flow, run_block
from yardcore.block.flow import Booking, Flow

RELEASED = Path(__file__).with_name("released_results.json")
BLOCKS = {"roomy": "16x4x4", "tight": "6x3x4"}


class OwnStrategy:
    """Written for 0.2.0. It has all four methods, and its moves depend on every part of the situation."""

    def take(self, situation):
        yard, box = situation.yard, situation.box

        def cost(place):
            buried = sum(other.lot.turn < box.lot.turn for other in yard.stacks(place[0])[place[1] - 1])
            return buried, place[0] not in yard.bays, situation.crane.travel(yard.crane, place)

        places = sorted(yard.places(box.lot.length), key=cost)
        choice = (situation.to_come[box.lot] + situation.time.hour + situation.seed) % 2
        return [BlockMove(Kind.PLACE, box, None, places[choice % len(places)])]

    def tidy(self, situation):
        return self._move_one(situation.yard) if situation.turned_away else []

    def prepare(self, situation):
        return self._move_one(situation.yard) if situation.calls[situation.next_call].time > situation.time else []

    def _move_one(self, yard):
        for number, bay in yard.bays.items():
            source = number, max(range(len(bay.stacks)), key=lambda stack: len(bay.stacks[stack])) + 1
            for target in reversed(yard.places(bay.length)):
                if target != source:
                    return [BlockMove(Kind.REMARSHAL, yard.top(source), source, target)]
        return []

    def load(self, situation):
        yard = situation.yard._replace()
        while yard.due:
            wanted = yard.due[-1]
            bay = next(number for number, bay in yard.bays.items() if wanted in bay.boxes)
            stack = next(number for number, stack in enumerate(yard.stacks(bay), 1) if wanted in stack)
            if yard.top((bay, stack)) == wanted:
                move = BlockMove(Kind.LOAD, wanted, (bay, stack), None)
            else:
                aside = next(other for other in yard.stacks_with_room(bay) if other != stack)
                move = BlockMove(Kind.REHANDLE, yard.top((bay, stack)), (bay, stack), (bay, aside))
            yard = yard.apply(move)
            yield move


def small_flow():
    """Every seventh container of two made-up weeks."""
    whole = made_up_flow(seed=7, weeks=2)
    bookings = [
        Booking(box.name, time, box.lot.vessel, box.lot.port, box.lot.length, box.lot.group, box.weight)
        for time, box in whole.arrivals[::7]
    ]
    return Flow.of(bookings, whole.calls)


def results(strategy, block):
    run = run_block(small_flow(), OwnStrategy() if strategy == "own" else strategy, BLOCKS[block], seed=3)
    moves = [
        f"{step.time:%d %H:%M} {step.move.kind} {step.move.box.name[-3:]} {step.move.source} {step.move.target} "
        f"{step.seconds:.1f}".replace(", ", ",")
        for step in run.steps
    ]
    return {
        "totals": str(tuple(run.totals)),
        "by_call": [str(tuple(totals)) for totals in run.by_call],
        "peak_fill": run.peak_fill,
        "overflow": " ".join(arrival.box.name for arrival in run.overflow),
        "moves": moves,
    }


@pytest.mark.parametrize("block", BLOCKS)
@pytest.mark.parametrize("strategy", ["random", "segregate", "planner", "own"])
def test_a_strategy_makes_the_moves_that_it_made_in_the_release(strategy, block):
    assert results(strategy, block) == json.loads(RELEASED.read_text())[f"{strategy} {block}"]
