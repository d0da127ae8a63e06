"""Checks the stepper against the C baseline, move for move, on random shapes and settings."""

import random

from benchmarks.common import Baseline, Verdicts, reference_folder
from yardcore import Scenario, Settings, simulate

BAYS = 6000


def random_settings(chance: random.Random) -> Settings:
    bay = chance.choice(("12x8", "8x6", *[f"{chance.randint(2, 16)}x{chance.randint(2, 10)}"] * 4))
    capacity = Settings(bay=bay).count
    containers = chance.choice((capacity, capacity, chance.randint(1, capacity)))
    return Settings(
        bay=bay,
        containers=containers,
        nci=chance.choice((containers, chance.randint(1, containers), min(5, containers))),
        lmf=chance.choice((0, 1, 2, 3, 4, 7, 10, 30)),
        lml=chance.choice((0, 1, 1, 2, 10)),
        efs=chance.random() < 0.3,
    )


def main() -> None:
    baseline, chance = Baseline(reference_folder(__doc__)), random.Random(1)
    different = moves = 0
    for number in range(1, BAYS + 1):
        scenario = Scenario.random(random_settings(chance), 1, number)
        timeline = simulate(scenario)
        first, later, _, rehandles = timeline.counts
        ours = [f"{move.kind} {move.index} {move.source} {move.target}" for move in timeline.moves]
        moves += len(ours)
        if [*ours, f"totals {first} {later} {rehandles}"] != baseline.trace(scenario.settings, scenario.arrivals):
            different += 1
            print(f"differs: {scenario}")
    verdicts = Verdicts()
    verdicts.at_most(f"Bays that differ, of {BAYS:,} with {moves:,} moves", different, 0)
    verdicts.finish()


if __name__ == "__main__":
    main()
