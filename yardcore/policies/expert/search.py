"""The ways to take an arrival, and their scores: the moves, the price of the blockers, and the value of the result.

A way is one of the planner's options, a drop or a dig, after up to MOST_FREE moves of any top. It is packed into one
number: the option lowest, and above it each free move in turn.

The planner's way is scored first, and any other must beat it by `mind.doubt`. The network cannot tell smaller
differences, and in a bay that needs almost no moves all differences are that small.
"""

from collections.abc import Mapping, Sequence
from math import inf
from types import SimpleNamespace
from typing import Any

import numpy as np

from yardcore.model.settings import Limits
from yardcore.policies.expert.network import DEAR, FEATURES, LAYERS, describe, forward, trained_weights
from yardcore.policies.planner.outlook import Outlook, ScoreFactors, regime, weights_for
from yardcore.policies.planner.rule import DIG, best_option, safe_stacks_worth_trying, take_option
from yardcore.rules.bay import FIRST, MAX_STACKS, NONE, Bay, is_full, is_safe, may_take_from, shift, undo
from yardcore.rules.dense import UNITS
from yardcore.rules.dig import NO_DIG, within_reach
from yardcore.rules.hints import large
from yardcore.rules.remarshal import disorder

Mind = Any  # the expert's weights, settings and work space: a record of `MIND`, or a `plain_mind`

MOST_FREE = 4
MOST_WAYS = 512
NARROW = 4  # on so few stacks every free move is tried, and more of them are followed up
_OPTION_BITS, _MOVE_BITS = 6, 10
# The most that a blocking drop, or a dig, is assumed to improve the score. Options that need more are not tried.
_DROP_GAIN, _DIG_GAIN = 0.2, 0.7
_TROUBLE = 0.9  # an arrival that costs less is not worth a free move
DOUBT = 0.04  # by how many moves a way must beat the planner's choice
_NUMBERS = {
    **LAYERS,
    "rows": (MAX_STACKS, FEATURES),
    "hidden": (MAX_STACKS, UNITS),
    "seen": (MAX_STACKS, UNITS),
    "pooled": (1, UNITS),
    "summary": (1, UNITS),
}
MIND = np.dtype(
    [
        *((name, np.float32, size) for name, size in sorted(_NUMBERS.items(), key=lambda entry: entry[0] == "offset")),
        ("order", np.int64, MAX_STACKS),
        *((name, np.int64, MOST_WAYS) for name in ("ways", "openings")),  # those scored, and those to follow up
        *((name, np.float64, MOST_WAYS) for name in ("scores", "floors")),
        *((name, np.int64) for name in ("count", "queued", "best", "usual", "price", "lmf")),
        *((name, np.float64) for name in ("least", "margin", "doubt")),  # ways within the margin are scored too
        ("planner", [(name, np.float64) for name in ScoreFactors._fields]),
        ("efs", np.bool_),
    ],
    align=True,
)


def free_move(way: int, place: int) -> tuple[int, int]:
    """The source and the target."""
    packed = way >> _OPTION_BITS + _MOVE_BITS * place
    return packed >> 5 & 31, packed & 31


def option_of(way: int) -> int:
    return way & 2 * DIG - 1


def free_moves_in(way: int) -> int:
    count = 0
    while way >> _OPTION_BITS + _MOVE_BITS * count:
        count += 1
    return count


def make_free_moves(bay: Bay, way: int) -> int:
    for place in range(free_moves_in(way)):
        source, target = free_move(way, place)
        shift(bay, FIRST, source, target)
    return free_moves_in(way)


@large
def take_way(bay: Bay, way: int, index: int, lmf: int) -> int:
    """Make a way's moves, and return how many cost something."""
    return make_free_moves(bay, way) + take_option(bay, option_of(way), index, lmf)


def blocker_price(mind: Mind) -> int:
    """The fixed cost of a blocker. The `total` network adds the rest of the price; the `rehandles` one does not."""
    price: int = mind.price
    return 1 if price < DEAR else price


@large
def still_to_pay(bay: Bay, scratch: Bay, view: Outlook, mind: Mind) -> float:
    """The cost to expect from here to the loaded ship."""
    price: int = mind.price
    if not view.lighter[view.heaviest + 1]:
        return 1.0 * price * disorder(bay, scratch)
    describe(bay, view, price if price < DEAR else 1, mind.order, mind.rows)
    return blocker_price(mind) * bay.blockers + forward(mind, bay.stacks)


@large
def try_way(bay: Bay, scratch: Bay, view: Outlook, mind: Mind, way: int, spent: int, index: int, limit: int) -> None:
    """Score a way whose `spent` free moves have been made, and note it."""
    mark = bay.trail_length
    moves = NO_DIG if way == mind.usual else take_option(bay, option_of(way), index, limit)
    if moves != NO_DIG:
        score = spent + moves + still_to_pay(bay, scratch, view, mind)
        undo(bay, mark)
        score += mind.doubt * (mind.usual != NONE)
        if score < mind.least:
            mind.least, mind.best = score, way
        if mind.count < MOST_WAYS:
            mind.ways[mind.count], mind.scores[mind.count] = way, score
            mind.count += 1


def try_options(
    bay: Bay, scratch: Bay, view: Outlook, mind: Mind, opening: int, spent: int, floor: float, index: int
) -> None:
    """The drops and digs that can come near the best. `floor` is the score if the arrival cost nothing."""
    worth_trying = safe_stacks_worth_trying(bay, index)
    for stack in range(bay.stacks):
        if worth_trying >> stack & 1:
            try_way(bay, scratch, view, mind, opening + stack, spent, index, 0)

    for stack in range(bay.stacks):
        # Digging a blocker out saves its price.
        gain = _DIG_GAIN + mind.price * (bay.top[stack] < bay.peak[stack])
        affordable = int(min(mind.least + mind.margin - floor + gain, mind.lmf - spent))
        may_dig = affordable > 0 and may_take_from(bay, stack, mind.efs) and not is_safe(bay, stack, index)
        if may_dig and within_reach(bay, stack, index, affordable):
            try_way(bay, scratch, view, mind, opening + stack + DIG, spent, index, affordable)

    for stack in range(bay.stacks):
        promising = floor + blocker_price(mind) - _DROP_GAIN < mind.least + mind.margin
        if promising and not is_full(bay, stack) and not is_safe(bay, stack, index):
            try_way(bay, scratch, view, mind, opening + stack, spent, index, 0)


def queue_free_moves(bay: Bay, scratch: Bay, view: Outlook, mind: Mind, opening: int, spent: int, floor: float) -> None:
    """Note each further free move with the score that it would have if the arrival then cost nothing."""
    mark, troubled = bay.trail_length, mind.least - floor > _TROUBLE * (1 if bay.stacks > NARROW else 0.5)
    for source in range(bay.stacks):
        blocks = bay.top[source] < bay.peak[source]
        if bay.height[source] and may_take_from(bay, source, mind.efs) and (troubled or blocks):
            targets = -1 if bay.stacks <= NARROW and troubled else safe_stacks_worth_trying(bay, bay.top[source])
            for target in range(bay.stacks):
                if targets >> target & 1 and target != source and not is_full(bay, target) and mind.queued < MOST_WAYS:
                    shift(bay, FIRST, source, target)
                    mind.floors[mind.queued] = spent + 1 + still_to_pay(bay, scratch, view, mind)
                    mind.openings[mind.queued] = opening + (source * 32 + target << _OPTION_BITS + _MOVE_BITS * spent)
                    mind.queued += 1
                    undo(bay, mark)


def lowest_floor(mind: Mind) -> int:
    lowest = 0
    for place in range(mind.queued):
        if mind.floors[place] < mind.floors[lowest]:
            lowest = place
    return lowest


@large
def best_way(bay: Bay, scratch: Bay, view: Outlook, mind: Mind, index: int) -> int:
    """Best first over the free moves. Afterwards `mind.ways` and `mind.scores` hold all that were scored."""
    mark = bay.trail_length
    mind.least, mind.count, mind.queued, mind.usual = inf, 0, 1, NONE
    if mind.doubt:
        usual = best_option(bay, view, mind.planner, index, mind.lmf, mind.efs)
        try_way(bay, scratch, view, mind, usual, 0, index, mind.lmf)
        mind.usual = usual
    mind.openings[0], mind.floors[0] = 0, still_to_pay(bay, scratch, view, mind)
    for _ in range(10 if bay.stacks <= NARROW else 3):
        place = lowest_floor(mind)
        opening, floor = int(mind.openings[place]), float(mind.floors[place])
        if floor >= mind.least + mind.margin:
            break
        mind.floors[place] = inf
        spent = make_free_moves(bay, opening)
        try_options(bay, scratch, view, mind, opening, spent, floor, index)
        if spent < min(mind.lmf, MOST_FREE):
            queue_free_moves(bay, scratch, view, mind, opening, spent, floor)
        undo(bay, mark)
    best: int = mind.best
    return best


def contents(stacks: int, bookings: Sequence[int], price: int, limits: Limits) -> dict[str, Any]:
    network = trained_weights("total" if price < DEAR else "rehandles")
    planner = weights_for(regime(stacks, bookings), price)
    return {**network, "planner": planner, "doubt": DOUBT, "price": price, "lmf": limits.lmf, "efs": limits.efs}


def plain_mind(contents: Mapping[str, Any], margin: float = 0.0) -> Mind:
    work_space: dict[str, Any] = {name: np.zeros(size, np.float32) for name, size in _NUMBERS.items()}
    work_space |= {name: [0] * MOST_WAYS for name in ("order", "ways", "openings", "scores", "floors")}
    return SimpleNamespace(**{**work_space, **contents}, margin=margin)
