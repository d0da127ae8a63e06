"""Plays the expert's training games, and turns them into examples to learn from.

Beside each game runs a twin: a copy that makes one different choice, and then gets the same arrivals for a while.
An example is a pair of bays, one from each.
"""

import random
from typing import Any, NamedTuple

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_bay, new_record
from yardcore.model.registry import GOAL_PRICES, MAX_MOVE_LIMIT
from yardcore.model.shape import Shape
from yardcore.policies.expert.network import DEAR, FEATURES
from yardcore.policies.expert.search import MIND, MOST_WAYS, Mind, best_way, blocker_price, still_to_pay, take_way
from yardcore.policies.planner.loop import OUTLOOK
from yardcore.policies.planner.outlook import Outlook, arrive, book
from yardcore.rules.bay import MAX_STACKS, Bay, clear, copy_bay, is_full, is_safe
from yardcore.rules.chance import ARRIVALS, below, shuffle, stream

FIRST_SEED = 10**12  # far from any that a benchmark or a level uses
# The lambda of TD(lambda). The best of several estimates tends to be too low, and with a small lambda that adds up.
LAMBDAS = {"total": 0.85, "rehandles": 0.96}
MAX_CORRECTION = 20.0  # a rehandle at a high price would otherwise upset the learning
TWIN_TURNS, TWIN_LAMBDA = 30, 0.95  # how long a twin lasts, and the lambda for its gap
MAX_RUNNER_UP_GAP = 1.0  # in moves; a choice that is further behind the best teaches little
VALUE, BLOCKERS, BEST, PLAYED, FORKS, TARGET, COLUMNS = range(7)  # the columns of a game's log
RANDOM_DROPS_IN_1000 = (0, 0, 0, 10, 30, 150)  # so that it also learns the bays that people make


class Examples(NamedTuple):
    rows: Any  # the features, stack after stack
    stacks: Any  # how many rows each example has
    targets: Any


class ReplayBuffer:
    """The latest pairs of examples. Drawing from many games at once steadies the learning."""

    def __init__(self, size: int, seed: int) -> None:
        self._rows, self._stacks = np.zeros((size, 2, MAX_STACKS, FEATURES), np.int16), np.zeros(size, np.int64)
        self._targets, self._added, self._rng = np.zeros((size, 2)), 0, np.random.default_rng(seed)

    def add(self, rows: Any, targets: Any) -> None:
        places, stacks = (self._added + np.arange(len(targets))) % len(self._targets), rows.shape[2]
        self._rows[places, :, :stacks], self._stacks[places], self._targets[places] = rows, stacks, targets
        self._added += len(targets)

    def draw(self, pairs: int) -> Examples:
        places = self._rng.integers(min(self._added, len(self._targets)), size=pairs)
        stacks = np.repeat(self._stacks[places], 2)
        example, stack = np.nonzero(np.arange(MAX_STACKS) < stacks[:, None])
        return Examples(self._rows[places[example // 2], example % 2, stack], stacks, self._targets[places].ravel())


def random_bay(rng: random.Random) -> tuple[Shape, Any]:
    """Draws a shape and its bookings: often one of the paper's two bays, otherwise any shape, fill and NCI."""
    kind = rng.random()
    if kind < 0.45:
        if kind < 0.25:
            shape = Shape(12, 8)
        elif kind < 0.36:
            shape = Shape(8, 6)
        else:
            shape = Shape(rng.randint(2, 4), rng.randint(3, 7))
        return shape, np.arange(1, shape.capacity + 1)
    shape = Shape(rng.randint(2, 32 if kind > 0.96 else 20 if kind > 0.7 else 10), rng.randint(2, 12))
    count = max(round(shape.capacity * rng.choice((rng.uniform(0.5, 1), 1))), 2)
    groups = min(rng.choice((rng.randint(2, 12), rng.randint(2, 40), count)), count)
    if rng.random() < 0.25:  # groups as uneven as a real list has
        return shape, np.sort([int(rng.triangular(1, groups + 1, groups)) for _ in range(count)])
    return shape, np.arange(count) * groups // count + 1


class SelfPlay:
    def __init__(self, goal: str, seed: int) -> None:
        self._goal, self._rng = goal, random.Random(FIRST_SEED + seed)
        self._mind, self._outlook = new_record(MIND, lmf=MAX_MOVE_LIMIT), new_record(OUTLOOK)

    def play(self, weights: dict[str, Any], arrivals: int, memory: ReplayBuffer) -> None:
        """Plays games until about `arrivals` containers have come, and adds their examples to `memory`."""
        for name, values in weights.items():
            self._mind[name] = values
        while arrivals > 0:
            shape, bookings = random_bay(self._rng)
            for _ in range(max(60 // len(bookings), 1)):
                memory.add(*self._game(shape, bookings))
                arrivals -= len(bookings)

    def _game(self, shape: Shape, bookings: Any) -> tuple[Any, Any]:
        rng, count = self._rng, len(bookings)
        self._mind["price"] = (
            rng.choice((*[1] * 20, *range(2, DEAR))) if self._goal == "total" else GOAL_PRICES[self._goal]
        )
        self._outlook["heaviest"] = bookings[-1]
        rows, log = np.empty((count, 2, shape.stacks, FEATURES), np.float32), np.zeros((count, 2, COLUMNS))
        draws, random_drops_in_1000 = (
            stream(rng.randrange(FIRST_SEED, 2 * FIRST_SEED), 0, ARRIVALS),
            rng.choice(RANDOM_DROPS_IN_1000),
        )
        bay, twin, scratch = (new_bay(shape) for _ in range(3))
        _play(bay, twin, scratch, self._outlook, self._mind, bookings.copy(), draws, random_drops_in_1000, rows, log)
        set_targets(log, LAMBDAS[self._goal])
        return rows[:-1], log[:-1, :, TARGET]  # the last bay's cost is known exactly


@Kernel
def _play(
    bay: Bay,
    twin: Bay,
    scratch: Bay,
    outlook: Outlook,
    mind: Mind,
    order: Any,
    draws: int,
    random_drops_in_1000: int,
    rows: Any,
    log: Any,
) -> None:
    """Plays one game and its twins. Fills `rows` with the features of each turn, and `log` with its values."""
    clear(bay)
    book(outlook, order)
    shuffle(order, len(order), draws)
    twin_until = 0
    for turn, index in enumerate(order):
        arrive(outlook, index)
        way, random_stack = best_way(bay, scratch, outlook, mind, index), below(draws - 3 * turn - 1, bay.stacks)
        other = runner_up(mind, draws - 3 * turn - 3)
        if (
            below(draws - 3 * turn - 2, 1000) < random_drops_in_1000
            and not is_full(bay, random_stack)
            and (mind.price < DEAR or is_safe(bay, random_stack, index))
        ):
            way = random_stack
        forks = turn >= twin_until
        if forks:
            copy_bay(bay, twin)
            twin_until = turn + (TWIN_TURNS if other != way else 1)
        take_and_log(bay, scratch, outlook, mind, way, index, rows[turn, 0], log[turn, 0])
        if not forks:
            other = best_way(twin, scratch, outlook, mind, index)
        take_and_log(twin, scratch, outlook, mind, other, index, rows[turn, 1], log[turn, 1])
        log[turn, 1, FORKS] = forks


def runner_up(mind: Mind, draws: int) -> int:
    """Picks one of the next best of the scored choices at random, or the best if no other is close."""
    chosen, least = mind.best, MAX_RUNNER_UP_GAP
    for place in range(mind.count):
        behind = (mind.scores[place] - mind.least) * (1 + below(draws * MOST_WAYS + place, 4)) / 2
        if 0 < behind < least:
            chosen, least = mind.ways[place], behind
    return int(chosen)


def take_and_log(
    bay: Bay, scratch: Bay, outlook: Outlook, mind: Mind, way: int, index: int, rows: Any, log: Any
) -> None:
    moves = take_way(bay, way, index, mind.lmf)
    log[VALUE], log[BEST] = still_to_pay(bay, scratch, outlook, mind), mind.least
    log[BLOCKERS], log[PLAYED] = blocker_price(mind) * bay.blockers, moves + log[VALUE]
    for stack in range(bay.stacks):
        for feature in range(FEATURES):
            rows[stack, feature] = mind.rows[stack, feature]


@Kernel
def set_targets(log: Any, td_lambda: float) -> None:
    """Sets each turn's TD(lambda) target: the next turn's best score, corrected by the errors of later estimates.

    Where a twin's game ends, it takes the main game's correction, so that later luck affects both alike.
    """
    correction = gap = 0.0
    for turn in range(len(log) - 2, -1, -1):
        main, twin, later, twin_later = log[turn, 0], log[turn, 1], log[turn + 1, 0], log[turn + 1, 1]
        if later[PLAYED] != later[BEST]:
            correction = gap = 0.0  # what follows a worse choice says nothing about the best one
        error = later[BEST] - main[VALUE]
        correction = error + td_lambda * correction
        gap = 0.0 if twin_later[FORKS] else twin_later[BEST] - twin[VALUE] - error + TWIN_LAMBDA * gap
        main[TARGET] = main[VALUE] - main[BLOCKERS] + max(min(correction, MAX_CORRECTION), -MAX_CORRECTION)
        twin[TARGET] = twin[VALUE] - twin[BLOCKERS] + max(min(correction + gap, MAX_CORRECTION), -MAX_CORRECTION)
