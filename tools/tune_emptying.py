"""Compares settings of the search that empties a block, on made-up blocks of the shapes of Lee and Lee.

    python -m tools.tune_emptying 40000 hot=0.3 hot=0.3,noise=0.2

The number is the steps for each block. Each line has the mean gap to the bound on random and on upside-down blocks,
and the processor time of a step.
"""

import random
import threading
import time
from statistics import mean

from benchmarks.common import argument_parser
from yardcore.block.emptying.cooling import cooled
from yardcore.block.emptying.problem import FilledBlock, timed_moves
from yardcore.block.emptying.routes import Tuning
from yardcore.block.emptying.rule import plan_by_rule
from yardcore.block.emptying.stays import moves_of, site_of, stays_of
from yardcore.solver.outcome import SearchBudget

ROWS = 16
SHAPES = ((1, 8), (2, 6), (2, 8), (4, 6), (4, 8), (6, 8))  # bays and tiers


def made_up(bays: int, tiers: int, seed: int, *, upside_down: bool) -> FilledBlock:
    chance = random.Random(seed)
    stacks: list[list[int]] = [[] for _ in range(bays * ROWS)]
    numbers = list(range(1, int(0.74 * len(stacks) * tiers) + 1))
    chance.shuffle(numbers)
    for number in numbers:
        chance.choice([stack for stack in stacks if len(stack) < tiers]).append(number)
    filled = [tuple(sorted(stack) if upside_down else stack) for stack in stacks]
    return FilledBlock(tuple(tuple(filled[bay * ROWS : (bay + 1) * ROWS]) for bay in range(bays)), tiers)


def gap(block: FilledBlock, tuning: Tuning, steps: int) -> float:
    budget = SearchBudget(0, threading.Event(), threading.Event(), steps)
    stays = cooled(site_of(block), stays_of(block, plan_by_rule(block)), budget, tuning)
    return 100 * (sum(move.seconds for move in timed_moves(block, moves_of(block, stays))) / block.bound - 1)


def main(steps: int, variants: list[str]) -> None:
    kinds = [[made_up(*shape, seed, upside_down=kind) for seed, shape in enumerate(SHAPES)] for kind in (False, True)]
    gap(kinds[0][0], Tuning(), 0)  # compiles
    for variant in variants or [""]:
        changes = {name: float(value) for name, value in (pair.split("=") for pair in variant.split(",") if pair)}
        began = time.process_time()
        gaps = [mean(gap(block, Tuning(**changes), steps) for block in blocks) for blocks in kinds]
        each = (time.process_time() - began) / max(1, steps * 2 * len(SHAPES))
        print(f"{gaps[0]:.2f}% {gaps[1]:.2f}% {each * 1e6:.1f} µs  {variant}", flush=True)


if __name__ == "__main__":
    parser = argument_parser(__doc__, "about 3 seconds for each variant at 40,000 steps")
    parser.add_argument("steps", type=int, help="for each block")
    parser.add_argument("variants", nargs="*", help="settings to compare, such as hot=0.3,noise=0.2")
    arguments = parser.parse_args()
    main(arguments.steps, arguments.variants)
