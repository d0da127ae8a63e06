"""A newcomer's first commands from an empty cache, and the speed of compiled batches, beside another checkout."""

import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.common import COMMAND, Verdicts, argument_parser, seconds

HERE = Path(__file__).parent.parent
COMMANDS = ("batch", "batch --policy planner", "solve example")
WARM_BAYS = {"park": 50_000, "planner": 3000, "expert": 200}
MOST_EXTRA_SECONDS, MOST_WARM_RATIO = 1.5, 1.05
_WARM_BATCH = """
import sys, time
from yardcore import Settings, run_batch
times = []
for _ in range(4):  # the first compiles or loads
    start = time.process_time()
    run_batch(Settings(policy=sys.argv[1]), int(sys.argv[2]), workers=1)
    times.append(time.process_time() - start)
print(min(times))
"""


def run(checkout: Path, words: list[str], cache: Path, scratch: Path) -> str:
    environment = os.environ | {"YARDCRAFT_CACHE": str(cache), "YARDCRAFT_DATA": str(cache)}
    environment |= {"PYTHONPATH": str(checkout), "PYTHONPYCACHEPREFIX": str(scratch), "PYTHONDONTWRITEBYTECODE": ""}
    return subprocess.run(words, cwd=checkout, env=environment, capture_output=True, text=True, check=True).stdout


def processor_seconds(work: Callable[[], object]) -> float:
    """The processor time of the child processes that `work` runs."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    work()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argument_parser(__doc__, takes="about 2 minutes")
    parser.add_argument("other", type=Path, help="the checkout to compare with, such as the last release")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--processor-time", action="store_true", help="for a busy machine, in place of the wall clock")
    arguments, verdicts = parser.parse_args(), Verdicts()
    if not (arguments.other / "yardcore").is_dir():
        parser.error(f"{arguments.other} is not a checkout of Yardcraft")
    checkouts, timer = (arguments.other.resolve(), HERE), processor_seconds if arguments.processor_time else seconds

    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)

        def first_run(command: str, checkout: Path) -> float:
            empty = Path(tempfile.mkdtemp(dir=scratch))
            return timer(lambda: run(checkout, [*COMMAND, *command.split()], empty, scratch))

        def warm_batch(policy: str, checkout: Path) -> float:
            words = [sys.executable, "-c", _WARM_BATCH, policy, str(WARM_BAYS[policy])]
            return float(run(checkout, words, scratch / "warm", scratch))

        def side_by_side(measure: Callable[[Path], float]) -> list[float]:
            rounds = [[measure(checkout) for checkout in checkouts] for _ in range(arguments.rounds)]
            return [median(times) for times in zip(*rounds, strict=True)]

        for checkout in checkouts:
            first_run("batch --bays 3000", checkout)  # an installation comes with Python's bytecode
        for command in COMMANDS:
            other, own = side_by_side(partial(first_run, command))
            name = f"first {command}: {own:.1f} s against {other:.1f} s"
            verdicts.at_most(name, own - other, MOST_EXTRA_SECONDS, " s more")
        for policy in WARM_BAYS:
            other, own = side_by_side(partial(warm_batch, policy))
            verdicts.at_most(f"warm {policy}: {own:.2f} s against {other:.2f} s", own / other, MOST_WARM_RATIO, "x")
    verdicts.finish()


if __name__ == "__main__":
    main()
