"""Checks that we make the same moves as the C version of the rules, on random shapes and settings."""

import random

from benchmarks.common import Baseline, Verdicts, argument_parser, with_reference
from yardcore import Scenario, Settings, simulate

BAYS = 6000


def random_settings(rng: random.Random) -> Settings:
    bay = rng.choice(("12x8", "8x6", *[f"{rng.randint(2, 16)}x{rng.randint(2, 10)}"] * 4))
    capacity = Settings(bay=bay).count
    containers = rng.choice((capacity, capacity, rng.randint(1, capacity)))
    return Settings(
        bay=bay,
        containers=containers,
        nci=rng.choice((containers, rng.randint(1, containers), min(5, containers))),
        lmf=rng.choice((0, 1, 2, 3, 4, 7, 10, 30)),
        lml=rng.choice((0, 1, 1, 2, 10)),
        efs=rng.random() < 0.3,
    )


def main() -> None:
    arguments = with_reference(argument_parser(__doc__, takes="under a minute"))
    baseline, rng = Baseline(arguments.reference), random.Random(1)
    different = moves = 0
    for number in range(1, BAYS + 1):
        scenario = Scenario.random(random_settings(rng), 1, number)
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
