"""Tunes the yard planner's weights with CMA-ES, starting from those in use, and prints them.

Each generation takes the next of the given flows, and the next of several yards. `tools/make_flows.py` makes flows.
Give none that a benchmark uses.
"""

import json
from collections.abc import Sequence
from itertools import cycle, islice

import numpy as np

from benchmarks.common import argument_parser
from yardcore.block.ground import parse_ground
from yardcore.inputs.yard_request import read_traffic
from yardcore.yard.engine import run_yard
from yardcore.yard.run import YardTotals
from yardcore.yard.site import Site
from yardcore.yard.strategies.planner.strategy import YardPlanner
from yardcore.yard.strategies.planner.weights import FILE, YardFactors, tuned_factors
from yardcore.yard.traffic import Traffic

# Blocks, their size, and the shares of segregate's ship delay, truck turn and crane time that are aimed at.
TWO_BLOCKS, ONE_BLOCK = (2, "40x6x5", (0.13, 0.70, 0.78)), (1, "72x6x5", (0.33, 0.45, 0.72))
TIGHT = (2, "24x6x5", (0.2, 0.8, 0.85))
YARDS = (TWO_BLOCKS, ONE_BLOCK, TWO_BLOCKS, TIGHT, TWO_BLOCKS)
POPULATION = 12
SHIP_WEIGHT = 0.15  # a ship's delay varies far more than the other two
CUTS = "8,14,20,26"


def cost(planned: YardTotals, segregated: YardTotals, aims: Sequence[float]) -> float:
    """What tuning minimises: the three shares, each against its aim, and overflow. Squares favour the worst."""
    ship = planned.ship_delay_seconds / segregated.ship_delay_seconds / aims[0]
    truck = planned.truck_mean_seconds / segregated.truck_mean_seconds / aims[1]
    crane = planned.crane_seconds / segregated.crane_seconds / aims[2]
    return SHIP_WEIGHT * ship**2 + truck**2 + 1.5 * crane**2 + 20 * planned.overflow / planned.containers


def tune(flows: Sequence[Traffic], generations: int, step: float) -> YardFactors:
    import cma  # of the extra `tuning`, which --help must not need

    search = cma.CMAEvolutionStrategy(np.log(tuned_factors()), step, {"popsize": POPULATION, "seed": 1, "verbose": -9})
    means = []
    for traffic, (blocks, size, aims) in islice(zip(cycle(flows), cycle(YARDS)), generations):
        site, candidates = Site.of([parse_ground(size)] * blocks), search.ask()
        segregated = run_yard(traffic, "segregate", site).totals
        planners = (YardPlanner(YardFactors(*np.exp(logs).tolist())) for logs in candidates)
        costs = [cost(run_yard(traffic, planner, site).totals, segregated, aims) for planner in planners]
        search.tell(candidates, costs)
        means.append(search.result.xfavorite)
        print(f"{blocks} of {size}: {np.median(costs):.3f}", np.exp(means[-1]).round(2).tolist(), flush=True)
    # The mean wanders with the noise, so its last quarter is averaged.
    return YardFactors(*(float(f"{value:.3g}") for value in np.exp(np.mean(means[3 * len(means) // 4 :], axis=0))))


def main() -> None:
    parser = argument_parser(__doc__, takes="about 15 seconds for each generation")
    parser.add_argument("flows", nargs="+", help="ConFlowGen folders")
    parser.add_argument("--generations", type=int, default=25)
    parser.add_argument("--step", type=float, default=0.35, help="the first step size of CMA-ES, on a log scale")
    parser.add_argument("--write", action="store_true", help="replace the weights that the package uses")
    arguments = parser.parse_args()
    flows = [read_traffic({"manifest": folder, "cuts": CUTS}).traffic for folder in arguments.flows]
    text = json.dumps(tune(flows, arguments.generations, arguments.step)._asdict(), indent=1)
    print(text)
    if arguments.write:
        FILE.write_text(text + "\n")


if __name__ == "__main__":
    main()
