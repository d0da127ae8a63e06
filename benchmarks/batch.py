"""Measures the speed of a batch against the C version of the rules, the gain from a second worker, and memory."""

import os
import subprocess
from functools import partial
from statistics import median

from benchmarks.common import COMMAND, Baseline, Verdicts, argument_parser, seconds, with_reference
from yardcore import Settings, grid, run_batch

BAYS = 50_000
ROUNDS = 5


def speed_ratio(baseline: Baseline, settings: Settings) -> tuple[float, float]:
    """Times C and us in turn. Returns the median of C's time over ours, and our microseconds for a bay."""
    ours = partial(run_batch, settings, BAYS, workers=1)
    rounds = [(baseline.seconds(settings, BAYS // 5) * 5, seconds(ours)) for _ in range(ROUNDS)]
    return median(c / us for c, us in rounds), median(us for _, us in rounds) * 1e6 / BAYS


def peak_megabytes(bays: int) -> float:
    process = subprocess.Popen([*COMMAND, "batch", "--bays", str(bays)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError("the batch failed")
    return usage.ru_maxrss / 1024


def main() -> None:
    arguments = with_reference(argument_parser(__doc__, takes="about 2 minutes"))
    baseline, verdicts = Baseline(arguments.reference), Verdicts()
    subprocess.run([*COMMAND, "batch"], stdout=subprocess.DEVNULL, check=True)
    # First, since a child's peak includes the memory of the process that started it.
    for bays in (100_000, 10_000_000):
        verdicts.at_most(f"Peak memory at {bays:,} bays", peak_megabytes(bays), 300, " MB")

    run_batch(Settings(), 1)
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    for settings in grid(bay=["12x8", "8x6"], lmf=[10, 3, 0], lml=[1, 0]):
        ratio, microseconds = speed_ratio(baseline, settings)
        target = 7 if settings.limits == Settings().limits else 3
        verdicts.at_least(f"{settings}: {microseconds:.1f} us a bay, against C", ratio, target, "x")
    os.sched_setaffinity(0, cores)

    one, two = (partial(run_batch, Settings(), 300_000, workers=workers) for workers in (1, 2))
    verdicts.at_least("Two workers against one", median(seconds(one) / seconds(two) for _ in range(ROUNDS)), 1.7, "x")
    verdicts.finish()


if __name__ == "__main__":
    main()
