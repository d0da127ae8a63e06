"""What the benchmarks share: the argument parser, the reference files, the C baseline, timing and verdicts."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from yardcore import Settings

COMMAND = (sys.executable, "-m", "yardcraft")


def argument_parser(description: str | None, takes: str) -> argparse.ArgumentParser:
    """A parser whose `--help` gives the description and then the running time, such as `takes="about 2 minutes"`.

    Parse before doing any work, even if there are no flags, so that `--help` runs nothing.
    """
    return argparse.ArgumentParser(
        description=f"{(description or '').strip()}\n\nTakes {takes}.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def with_reference(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Adds `--reference` to the parser, and parses the command line."""
    parser.add_argument("--reference", type=Path, default=Path("../shared"), help="holds baseline/ and data/")
    arguments = parser.parse_args()
    if not arguments.reference.is_dir():
        parser.error(f"{arguments.reference} is not there; name the folder of reference files with --reference")
    return arguments


class Baseline:
    """The plain C version of the rules, built with `cc -O2`."""

    def __init__(self, reference: Path) -> None:
        self._folder = tempfile.TemporaryDirectory()
        self._program = str(Path(self._folder.name, "baseline"))
        subprocess.run(["cc", "-O2", "-o", self._program, reference / "baseline/baseline.c", "-lm"], check=True)

    def _run(self, *arguments: object, text: str = "") -> str:
        words = [str(int(word) if isinstance(word, bool) else word) for word in arguments]
        return subprocess.check_output([self._program, *words], input=text, text=True)

    def seconds(self, settings: Settings, bays: int) -> float:
        """The time for that many bays, as the C program measures it, without its start-up."""
        shape = settings.shape
        report = self._run("bench", shape.stacks, shape.tiers, settings.groups, *settings.limits, bays)
        return float(report.split()[-1]) * bays / 1e6

    def trace(self, settings: Settings, arrivals: tuple[int, ...]) -> list[str]:
        """A line for each move, and a last line with the totals."""
        shape = settings.shape
        return self._run(
            "trace", shape.stacks, shape.tiers, *settings.limits, text=" ".join(map(str, arrivals))
        ).splitlines()


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


class Verdicts:
    """Prints each figure beside its target, and fails the run if one is missed."""

    def __init__(self) -> None:
        self._missed = 0

    def at_least(self, name: str, value: float, target: float, unit: str = "") -> None:
        self._report(name, f"{value:,.4g}{unit}", f"at least {target:,g}{unit}", value >= target)

    def at_most(self, name: str, value: float, target: float, unit: str = "") -> None:
        self._report(name, f"{value:,.4g}{unit}", f"at most {target:,g}{unit}", value <= target)

    def _report(self, name: str, value: str, target: str, met: bool) -> None:
        if not met:
            self._missed += 1
        print(f"{name:<66} {value:>12}  {target:<20} {'ok' if met else 'MISSED'}", flush=True)

    def finish(self) -> None:
        sys.exit(1 if self._missed else 0)
