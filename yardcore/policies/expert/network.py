"""The learned value of a bay. Two layers run on each stack, their outputs are summed, and one more gives the value.

The inputs are a row of figures for each stack, with the stacks lined up by peak. Most figures count the containers
still to come, so that one network serves every shape, fill and NCI.
"""

from functools import cache
from math import sqrt
from pathlib import Path
from typing import Any

import numpy as np

from yardcore.policies.planner.outlook import Outlook
from yardcore.rules.bay import CLOSED, Bay, cell_at
from yardcore.rules.dense import ONE, UNITS, dense, dot, pool
from yardcore.rules.hints import large

FEATURES = 36
# Each has a line for each of its inputs; the first three have one more, for the bias.
LAYERS = {
    "first": (FEATURES + 1, UNITS),
    "second": (UNITS + 1, UNITS),
    "third": (UNITS + 1, UNITS),
    "from_third": (UNITS,),
    "from_pool": (UNITS,),
    "offset": (1,),
}
DEAR = 6  # from this price of a rehandle on, the network for the fewest rehandles is used


def within(value: float, limit: int) -> float:
    """`value / limit`, clipped to the range from -1 to 1."""
    return max(min(value * (1 / limit), 1.0), -1.0)


def runs_needed(containers: int, groups: int) -> float:
    """About how many rising runs so many shuffled containers fall into."""
    root = sqrt(containers)
    return 2 * root - containers / groups if root < groups else groups


def peak_below(bay: Bay, stack: int, lifts: int) -> int:
    return bay.cell_peak[cell_at(stack, max(bay.height[stack] - lifts, 0))]


def line_up(bay: Bay, order: Any) -> None:
    """Sort the stacks into `order` by peak, and among equals the fuller first."""
    for stack in range(bay.stacks):
        key, place = (bay.peak[stack] * 16 + 15 - bay.height[stack]) * 32 + stack, stack
        while place > 0 and order[place - 1] > key:
            order[place] = order[place - 1]
            place -= 1
        order[place] = key


@large
def describe(bay: Bay, view: Outlook, price: int, order: Any, rows: Any) -> None:
    line_up(bay, order)
    beyond = view.heaviest + 1
    left, all_room, lowest_open = view.lighter[beyond], 0, CLOSED
    for stack in range(bay.stacks):
        all_room += bay.tiers - bay.height[stack]
        if bay.height[stack] < bay.tiers:
            lowest_open = min(lowest_open, bay.peak[stack] + 0)

    room_before = open_before = 0
    for level in range(bay.stacks):
        stack, following = order[level] & 31, level + 1
        while following < bay.stacks and bay.height[order[following] & 31] == bay.tiers:
            following += 1
        peak, top, room = bay.peak[stack], bay.top[stack], bay.tiers - bay.height[stack]
        ceiling = bay.peak[order[following] & 31] if following < bay.stacks else beyond
        # Those too light for this stack, and those too light for the next one with room.
        shut_out, confined = view.lighter[peak], view.lighter[ceiling]
        room_so_far, open_so_far = room_before + room, open_before + (room > 0)
        blockers, lightest_blocker = 0, peak
        for tier in range(2, bay.height[stack] + 1 if bay.blockers else 0):
            if bay.cell[cell_at(stack, tier)] < bay.cell_peak[cell_at(stack, tier)]:
                blockers, lightest_blocker = blockers + 1, min(lightest_blocker, bay.cell[cell_at(stack, tier)])
        root = sqrt(shut_out)
        figures = (
            1.0 * (room == 0),
            1.0 * (room == 1),
            room / 4,
            bay.height[stack] * 0.17,
            root / 4,
            1.0 * (shut_out == 0),
            sqrt(confined) / 4,
            sqrt(confined - shut_out) * 0.33,
            sqrt(left - shut_out) / 4,
            within(view.lighter[peak + 1] - shut_out, 8),
            sqrt(view.groups[ceiling]) / 4,
            within(view.groups[ceiling] - view.groups[peak], 4),
            sqrt(open_so_far) / 2,
            sqrt(room_so_far) * 0.17,
            2 * within(room_so_far - confined, 10),
            2 * within(room_before - shut_out, 10),
            within(room_so_far - confined, 3),
            2 * within(shut_out - room_before, 40),
            2 * within(runs_needed(confined, view.groups[ceiling]) - open_so_far, 6),
            2 * within(runs_needed(shut_out, view.groups[peak]) - open_before, 6),
            (root - sqrt(view.lighter[peak_below(bay, stack, 1)])) * 0.4,
            (root - sqrt(view.lighter[peak_below(bay, stack, 2)])) * 0.4,
            (root - sqrt(view.lighter[peak_below(bay, stack, 3)])) * 0.4,
            (root - sqrt(view.lighter[peak_below(bay, stack, 5)])) * 0.4,
            1.0 * (lowest_open < top),
            1.0 * (lowest_open < bay.second[stack]),
            blockers / 2,
            1.0 * (top < peak),
            view.share[peak],
            view.share[top],
            view.share[peak] - view.share[lightest_blocker],
            sqrt(left) / 5,
            within(left, 6),
            within(all_room - left, 32) * 2,
            3 / bay.stacks,
            (price - 1) / 3,
        )
        for feature in range(FEATURES):
            rows[level, feature] = int(figures[feature] * ONE)
        room_before, open_before = room_so_far, open_so_far


def weights_file(goal: str) -> Path:
    """The file that `tools/train_expert.py` writes for a goal."""
    return Path(__file__).with_name(f"{goal}.npz")


@cache
def trained_weights(goal: str) -> dict[str, Any]:
    with np.load(weights_file(goal)) as file:
        return {name: file[name].astype(np.float32) for name in LAYERS}


def forward(mind: Any, stacks: int) -> float:
    """The value of the features in `mind.rows`."""
    dense(mind.rows, stacks, mind.first, mind.hidden)
    dense(mind.hidden, stacks, mind.second, mind.seen)
    pool(mind.seen, stacks, mind.pooled)
    dense(mind.pooled, 1, mind.third, mind.summary)
    level = (dot(mind.summary, mind.from_third) + dot(mind.pooled, mind.from_pool) + float(mind.offset[0])) / ONE**2
    # Never negative, and as exact for a thousandth of a move as for ten.
    root = (level + sqrt(level * level + 1)) / 2
    return root * root
