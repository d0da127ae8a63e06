"""Random container lists in random dialects: how many are read right, asked about, or misread in silence."""

import tempfile
from pathlib import Path

from benchmarks.common import Verdicts, argument_parser
from benchmarks.dialects.judging import Outcome, judge
from benchmarks.dialects.sample import FEATURES, write_sample

UNSEEN_SEEDS = 1_000_000  # the tests, and any work on the reader, keep below


def show(seed: int, features: list[str], held_out: bool) -> None:
    sample = write_sample(seed, Path(tempfile.mkdtemp(prefix="dialects-")), features, held_out=held_out)
    outcome, details = judge(sample)
    print(f"{sample.path}{' (ambiguous on purpose)' if sample.ambiguous else ''}: {outcome.value}", *details, sep="\n")


def measure(seeds: range, features: list[str], held_out: bool) -> None:
    found: dict[Outcome, list[int]] = {outcome: [] for outcome in Outcome}
    ambiguous = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in seeds:
            sample = write_sample(seed, Path(folder), features, held_out=held_out)
            ambiguous += sample.ambiguous
            found[judge(sample).outcome].append(seed)
    print(f"{len(seeds):,} lists from seed {seeds.start}, {ambiguous} of them ambiguous on purpose")
    for outcome, its_seeds in found.items():
        examples = f"  such as {' '.join(map(str, its_seeds[:8]))}" if its_seeds and outcome != Outcome.RIGHT else ""
        print(f"{len(its_seeds):>7,} {outcome.value}{examples}")
    verdicts = Verdicts()
    verdicts.at_most("Lists misread in silence", len(found[Outcome.MISREAD]), 0)
    if not held_out:  # unknown words cannot be read right, only doubted
        verdicts.at_least("Lists right with no flag", 100 * len(found[Outcome.RIGHT]) / len(seeds), 95, "%")
    verdicts.finish()


def main() -> None:
    parser = argument_parser(__doc__, takes="about a minute for 2,000 lists")
    parser.prog = "python -m benchmarks.dialects"
    parser.add_argument("--first-seed", type=int, default=UNSEEN_SEEDS)
    parser.add_argument("--lists", type=int, default=2000)
    parser.add_argument("--show", type=int, metavar="SEED", help="write one list, and print how it is read wrongly")
    parser.add_argument("--features", nargs="*", choices=FEATURES, default=list(FEATURES), help="all unless given")
    parser.add_argument("--held-out", action="store_true", help="give statuses in words that the reader lacks")
    options = parser.parse_args()
    if options.lists < 1:
        parser.error("--lists must be at least 1")
    if options.show is None:
        measure(range(options.first_seed, options.first_seed + options.lists), options.features, options.held_out)
    else:
        show(options.show, options.features, options.held_out)


if __name__ == "__main__":
    main()
