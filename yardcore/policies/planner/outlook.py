"""The planner's view of a bay: how many moves the containers still to come are likely to cost.

Line up the stacks with room by peak. The containers lighter than the peak of stack k + 1 are safe
only on the first k, and they are in trouble if they outnumber the room there, or if they are too
many to arrive in k rising runs: m shuffled containers of g groups need about 2 sqrt(m) - m / g.
Only + - * / and sqrt are used, so that every platform gets the same bits.
"""

import json
from collections.abc import Sequence
from functools import cache
from math import inf, sqrt
from pathlib import Path
from typing import NamedTuple

from yardcore.rules.bay import CLOSED, MAX_STACKS, NONE, Bay, cell_at
from yardcore.rules.hints import large

FILE = Path(__file__).with_name("weights.json")  # the tuned weights, which `tools/tune_planner.py` writes
_DEAR = 5  # from this price of a rehandle on, the weights for the fewest rehandles do better


class ScoreFactors(NamedTuple):
    """The weights of the planner's score. All are positive, and `tools/tune_planner.py` finds them."""

    stranded: float  # for each container that has no safe stack
    room: float
    room_margin: float  # spare slots wanted, per root of the containers
    room_credit: float
    room_softness: float
    room_softness_growth: float
    order: float
    order_growth: float
    runs_per_stack: float
    runs_credit: float
    order_softness: float
    runs_per_group: float
    shallow: float  # how much less a stack with little room counts as a run
    overlap: float  # how much less a level counts that adds few containers to the one below
    summed: float  # levels count by their sum, and by their length as a vector: mostly the worst
    worst: float
    blocker: float
    blocker_gap: float  # a blocker far lighter than what it covers is likely to move twice
    blocker_early: float  # and so is one that must move while the bay is still full
    blocker_unsorted: float  # and one that is heavier than the blocker under it
    dig_hope: float  # the most that a dig is assumed to improve the score; dearer digs are not tried


class Outlook:
    """What the planner knows of the bookings, and its work space. `loop.OUTLOOK` mirrors these fields."""

    def __init__(self, heaviest: int) -> None:
        self.heaviest = heaviest
        self.lighter = [0] * (heaviest + 2)  # by index: the containers to come that are lighter
        self.groups = [0] * (heaviest + 2)  # and how many distinct indices they have
        self.share = [0.0] * (heaviest + 2)  # by index: the share of all bookings that is lighter
        self.order = list(range(MAX_STACKS))  # stacks by key; kept between calls, so nearly sorted
        self.scores = [0.0] * (2 * MAX_STACKS)  # by option
        self.best, self.least = NONE, inf  # the option with the lowest score so far, and that score


@large
def expect(view: Outlook, indices: Sequence[int], count: int) -> None:
    """Set the containers to come to the first `count` of `indices`."""
    for index in range(view.heaviest + 2):
        view.lighter[index] = 0
    for place in range(count):
        view.lighter[indices[place] + 1] += 1
    view.groups[0] = 0
    for index in range(1, view.heaviest + 2):
        view.groups[index] = view.groups[index - 1] + (view.lighter[index] > 0)
        view.lighter[index] += view.lighter[index - 1]


def book(view: Outlook, bookings: Sequence[int]) -> None:
    expect(view, bookings, len(bookings))
    for index in range(view.heaviest + 2):
        view.share[index] = view.lighter[index] / len(bookings)
    for stack in range(MAX_STACKS):
        view.order[stack] = stack


def arrive(view: Outlook, index: int) -> None:
    """Remove one container from those to come."""
    was_last = view.lighter[index + 1] - view.lighter[index] == 1
    for heavier in range(max(index, 0) + 1, view.heaviest + 2):
        view.lighter[heavier] -= 1
        view.groups[heavier] -= was_last


def sort_stacks(bay: Bay, view: Outlook) -> None:
    for end in range(1, bay.stacks):
        stack, place = view.order[end], end
        key = bay.key[stack & (MAX_STACKS - 1)]
        while place > 0 and bay.key[view.order[place - 1] & (MAX_STACKS - 1)] > key:
            view.order[place] = view.order[place - 1]
            place -= 1
        view.order[place] = stack


def hinge(excess: float, softness: float) -> float:
    """About 2 * excess above zero, fading smoothly to nothing below."""
    return excess + sqrt(excess * excess + softness)


@large
def trouble_ahead(bay: Bay, view: Outlook, w: ScoreFactors) -> float:
    """The estimated cost, in moves, of the containers still to come."""
    sort_stacks(bay, view)
    total = squares = runs = 0.0
    room = below = 0
    for level in range(bay.stacks + 1):
        stack = view.order[level & (MAX_STACKS - 1)] & (MAX_STACKS - 1)
        last = level == bay.stacks or bay.key[stack] == CLOSED
        ceiling = (view.heaviest + 1 if last else bay.peak[stack]) & 1023
        confined = view.lighter[ceiling]
        if confined > below:
            trouble = w.stranded * confined
            if level:
                root, added = sqrt(confined), confined - below
                short = confined - room + w.room_margin * root - w.room_credit
                groups = w.runs_per_group * view.groups[ceiling]
                needed = root - confined / (2 * groups) if root < groups else groups / 2
                tangled = needed - w.runs_per_stack * runs - w.runs_credit
                trouble = w.room * hinge(short, w.room_softness + w.room_softness_growth * confined)
                trouble += (w.order + w.order_growth * root) * hinge(tangled, w.order_softness)
                trouble *= added / (added + w.overlap)
            total += trouble
            squares += trouble * trouble
            below = confined
        if last:
            break
        free = bay.tiers - bay.height[stack]
        room += free
        runs += free / (free + w.shallow)
    return w.summed * total + w.worst * sqrt(squares)


def blocker_cost(bay: Bay, view: Outlook, w: ScoreFactors, stack: int) -> float:
    """The rehandles that one stack's blockers are likely to cost."""
    cost = 0.0
    for tier in range(2, bay.height[stack] + 1 if bay.blockers else 0):
        index, peak = bay.cell[cell_at(stack, tier)], bay.cell_peak[cell_at(stack, tier)]
        if index < peak:
            cost += w.blocker + w.blocker_gap * (view.share[peak] - view.share[index])
            cost += w.blocker_early * view.share[peak]
            cost += w.blocker_unsorted * (bay.cell[cell_at(stack, tier - 1)] < index)
    return cost


def regime(stacks: int, bookings: Sequence[int]) -> str:
    """Which set of weights to use: whether the bay has ample, middling or few stacks for these bookings."""
    if len(set(bookings)) <= 1.5 * stacks or len(bookings) <= 0.4 * stacks**2:
        return "ample"
    return "middling" if len(bookings) <= 0.5 * stacks**2 else "tight"


@cache
def weights_for(regime: str, price: int) -> ScoreFactors:
    tuned = json.loads(FILE.read_text())
    if price >= _DEAR:
        return ScoreFactors(**tuned["rehandles"][regime])
    # Between the two goals a blocker costs in step with the price, and trouble ahead a little more.
    scales = dict.fromkeys(("blocker", "blocker_gap", "blocker_early"), float(price))
    scales |= dict.fromkeys(("summed", "worst", "dig_hope"), sqrt(sqrt(price)))
    return ScoreFactors(**{name: value * scales.get(name, 1) for name, value in tuned["total"][regime].items()})
