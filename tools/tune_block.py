"""Tunes the block planner's weights with CMA-ES, starting from those in use, and prints them.

Every generation runs on new made-up flows. Their seeds start at 10**12, far from any that a benchmark uses.
"""

import json
from itertools import count

import numpy as np

from benchmarks.common import argument_parser
from yardcore.block.engine import run_block
from yardcore.block.run import Totals
from yardcore.block.strategies.planner.strategy import Planner
from yardcore.block.strategies.planner.weights import FILE, CostFactors, tuned_weights
from yardcore.block.traffic import made_up_flow

FIRST_SEED = 10**12
BLOCKS = ("56x6x5", "48x6x5", "42x6x5", "32x6x5")
WEEKS = 4
POPULATION = 10
MAX_WORK = 1.05  # gate plus ship seconds, as a share of segregate's; more is penalised


def cost(planned: Totals, segregated: Totals) -> float:
    """What tuning minimises: mainly ship seconds against segregate's, plus total work, overflow and rehandles."""
    work = (planned.ship_seconds_each + planned.gate_seconds_each) / (
        segregated.ship_seconds_each + segregated.gate_seconds_each
    )
    ship = planned.ship_seconds_each / segregated.ship_seconds_each
    return (
        ship
        + 0.15 * work
        + 0.6 * max(work - MAX_WORK, 0)
        + (planned.overflow + planned.rehandles / 2) / planned.containers
    )


def tune(generations: int, step: float) -> CostFactors:
    import cma  # of the extra `tuning`, which --help must not need

    search = cma.CMAEvolutionStrategy(np.log(tuned_weights()), step, {"popsize": POPULATION, "seed": 1, "verbose": -9})
    seeds, means = count(FIRST_SEED), []
    for generation in range(generations):
        candidates, costs = search.ask(), np.zeros(POPULATION)
        for block in BLOCKS:
            flow = made_up_flow(next(seeds), WEEKS)
            segregated = run_block(flow, "segregate", block).totals
            planners = (Planner(CostFactors(*np.exp(logs).tolist())) for logs in candidates)
            costs += [cost(run_block(flow, planner, block).totals, segregated) / len(BLOCKS) for planner in planners]
        search.tell(candidates, costs.tolist())
        means.append(search.result.xfavorite)
        print(f"generation {generation + 1}: {np.median(costs):.3f}", np.exp(means[-1]).round(2).tolist(), flush=True)
    # The mean wanders with the noise, so its last quarter is averaged.
    return CostFactors(*(float(f"{value:.3g}") for value in np.exp(np.mean(means[3 * len(means) // 4 :], axis=0))))


def main() -> None:
    parser = argument_parser(__doc__, takes="about half a minute for each generation")
    parser.add_argument("--generations", type=int, default=30)
    parser.add_argument("--step", type=float, default=0.5, help="the first step size of CMA-ES, on a log scale")
    parser.add_argument("--write", action="store_true", help="replace the weights that the package uses")
    arguments = parser.parse_args()
    text = json.dumps(tune(arguments.generations, arguments.step)._asdict(), indent=1)
    print(text)
    if arguments.write:
        FILE.write_text(text + "\n")


if __name__ == "__main__":
    main()
