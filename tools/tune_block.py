"""Tunes the block planner's weights with CMA-ES, starting from those in use, and writes them back.

Every generation meets fresh made-up flows, whose seeds start at 10**12, far from any that a benchmark uses.

    python -m tools.tune_block --generations 30
"""

import argparse
import json
from itertools import count

import cma
import numpy as np

from yardcore.block.engine import run_block
from yardcore.block.run import Totals
from yardcore.block.strategies.planner.strategy import Planner
from yardcore.block.strategies.planner.weights import FILE, CostFactors, tuned_weights
from yardcore.block.traffic import made_up_flow

FIRST_SEED = 10**12
BLOCKS = ("56x6x5", "48x6x5", "42x6x5", "32x6x5")
WEEKS = 4
POPULATION = 10
MOST_WORK = 1.05  # of segregate's gate and ship seconds together; more counts heavily


def cost(own: Totals, usual: Totals) -> float:
    work = (own.ship_seconds_each + own.gate_seconds_each) / (usual.ship_seconds_each + usual.gate_seconds_each)
    ship = own.ship_seconds_each / usual.ship_seconds_each
    return ship + 0.15 * work + 0.6 * max(work - MOST_WORK, 0) + (own.overflow + own.rehandles / 2) / own.containers


def tune(generations: int, step: float) -> CostFactors:
    search = cma.CMAEvolutionStrategy(np.log(tuned_weights()), step, {"popsize": POPULATION, "seed": 1, "verbose": -9})
    seeds, means = count(FIRST_SEED), []
    for generation in range(generations):
        candidates, costs = search.ask(), np.zeros(POPULATION)
        for block in BLOCKS:
            flow = made_up_flow(next(seeds), WEEKS)
            usual = run_block(flow, "segregate", block).totals
            planners = (Planner(CostFactors(*np.exp(logs).tolist())) for logs in candidates)
            costs += [cost(run_block(flow, planner, block).totals, usual) / len(BLOCKS) for planner in planners]
        search.tell(candidates, costs.tolist())
        means.append(search.result.xfavorite)
        print(f"generation {generation + 1}: {np.median(costs):.3f}", np.exp(means[-1]).round(2).tolist(), flush=True)
    # The mean wanders with the noise, so its last quarter is averaged.
    return CostFactors(*(float(f"{value:.3g}") for value in np.exp(np.mean(means[3 * len(means) // 4 :], axis=0))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--generations", type=int, default=30)
    parser.add_argument("--step", type=float, default=0.5, help="the first spread, on a log scale")
    asked = parser.parse_args()
    FILE.write_text(json.dumps(tune(asked.generations, asked.step)._asdict(), indent=1) + "\n")


if __name__ == "__main__":
    main()
