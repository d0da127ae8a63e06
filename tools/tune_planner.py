"""Tunes the planner's weights with CMA-ES, starting from those in use, and writes them back.

Every generation meets fresh bays of fresh shapes, so there is no fixed set to overfit. Its seeds
start at 10**12, far from any that a benchmark or a level uses.

    python -m tools.tune_planner total tight --minutes 5
"""

import argparse
import json
import random
import time
from functools import cache, partial

import cma
import numpy as np

from yardcore import Settings
from yardcore.kernel.batch import random_orders, run_loop
from yardcore.model.registry import GOAL_PRICES
from yardcore.policies.planner.loop import fill
from yardcore.policies.planner.outlook import ScoreFactors
from yardcore.policies.planner.weights import FILE, regime, weights_for
from yardcore.simulation.counting import count_bays

FIRST_SEED = 10**12
SHAPES_A_GENERATION = 24
ARRIVALS_A_SHAPE = 8000
POPULATION = 16
FLOOR = 0.08  # added to both sides of a ratio, for bays that need next to no moves


def random_bay(chance: random.Random, wanted: str) -> Settings:
    while True:
        shape = Settings(bay=f"{chance.randint(4, 20)}x{chance.choice((*range(3, 11), 9, 10))}").shape
        containers = round(shape.capacity * chance.choice((0.6, 0.6, 0.7, 0.8, 0.9, 1, 1)))
        groups = min(chance.choice((3, 4, 5, 7, 10, 12, 15, 18, 20, 25, 30, 40, 999, 999, 999)), containers)
        bay = Settings(bay=str(shape), containers=containers, nci=groups, policy="planner")
        # A bay that never needs a move teaches little.
        if regime(shape.stacks, bay.bookings) == wanted and (chance.random() < 0.1 or paper_cost(bay, 1) > 0.01):
            return bay


def mean_cost(counts: np.typing.NDArray[np.int32], price: int) -> float:
    return float(counts.sum() + (price - 1) * counts[:, 3].sum()) / len(counts)


@cache
def paper_cost(bay: Settings, price: int) -> float:
    rivals = (Settings(bay=bay.bay, containers=bay.count, nci=bay.groups, lmf=lmf, lml=0) for lmf in (1, 2, 3, 19))
    return min(mean_cost(count_bays(rival, FIRST_SEED, range(1, 601)), price) for rival in rivals)


def tune(goal: str, wanted: str, minutes: float, step: float) -> ScoreFactors:
    price, chance = GOAL_PRICES[goal], random.Random(FIRST_SEED)
    options = {"popsize": POPULATION, "seed": 1, "verbose": -9, "bounds": [-7, 6]}
    search = cma.CMAEvolutionStrategy(np.log(weights_for(wanted, price)).clip(-6.9, 5.9), step, options)
    papers_bays = [Settings(bay=bay, policy="planner") for bay in ("12x8", "8x6")] * 4 * (wanted == "tight")
    means, end = [], time.monotonic() + 60 * minutes
    while time.monotonic() < end:
        candidates, ratios = search.ask(), []
        loops = [partial(fill, weights=ScoreFactors(*np.exp(logs))) for logs in candidates]
        for bay in papers_bays + [random_bay(chance, wanted) for _ in range(SHAPES_A_GENERATION - len(papers_bays))]:
            orders = random_orders(
                bay, chance.randrange(FIRST_SEED, 2 * FIRST_SEED), range(ARRIVALS_A_SHAPE // bay.count)
            )
            costs = [mean_cost(run_loop(loop, bay, orders, 0, 0).counts, price) for loop in loops]
            ratios.append((np.array(costs) + FLOOR) / (paper_cost(bay, price) + FLOOR))
        # Coming near the paper's cost anywhere, or above it, counts fourfold.
        scores = (np.array(ratios) + 3 * np.maximum(np.array(ratios) - 0.9, 0)).mean(axis=0)
        search.tell(candidates, scores.tolist())
        means.append(search.result.xfavorite)
        print(f"generation {len(means)}: {np.median(scores):.3f} of the paper's cost", flush=True)
    # The mean wanders with the noise, so its last quarter is averaged.
    return ScoreFactors(*(float(f"{value:.4g}") for value in np.exp(np.mean(means[3 * len(means) // 4 :], axis=0))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("goal", choices=GOAL_PRICES)
    parser.add_argument("regime", choices=("ample", "middling", "tight"))
    parser.add_argument("--minutes", type=float, default=5)
    parser.add_argument("--step", type=float, default=0.3, help="the first spread, on a log scale")
    asked = parser.parse_args()
    weights = tune(asked.goal, asked.regime, asked.minutes, asked.step)
    tuned = json.loads(FILE.read_text())
    tuned[asked.goal][asked.regime] = weights._asdict()
    FILE.write_text(json.dumps(tuned, indent=1) + "\n")


if __name__ == "__main__":
    main()
