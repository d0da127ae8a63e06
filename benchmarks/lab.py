"""Times `yardcraft paper` against the C version of the rules, larger batches, and keys in a long Lab table."""

import subprocess
import tempfile
from functools import partial
from statistics import median

from benchmarks.common import COMMAND, Baseline, Verdicts, argument_parser, seconds, with_reference
from benchmarks.pseudo_terminal import DOWN, END, UP, Terminal
from yardcore import Settings, run_batch
from yardcore.studies import Paper


def command_seconds(*arguments: str, status: int = 0) -> float:
    def run() -> None:
        if subprocess.run([*COMMAND, *arguments], capture_output=True).returncode != status:
            raise RuntimeError(f"{arguments} did not exit with {status}")

    return seconds(run)


def key_seconds() -> list[float]:
    """The time that the Lab takes to answer each of 30 keys, in a table of 10,000 rows."""
    with (
        tempfile.TemporaryDirectory() as data,
        Terminal("lab", size=(120, 40), environment={"YARDCRAFT_DATA": data}) as terminal,
    ):
        terminal.wait_for("Batch")
        terminal.send("\r")
        terminal.wait_for("How many stacks")
        for keys in ("4x3", *[DOWN] * 4, "0-99", DOWN, "0-99", *[DOWN] * 3, "10", "\r"):
            terminal.send(keys)
            terminal.listen(0.1)
        terminal.wait_for("Heat map", timeout=300)
        terminal.send(END)
        terminal.wait_for("99   99")
        return [terminal.response_seconds(keys) for keys in (UP, "\x1b[5~", DOWN, "\x1b[H", END) * 6]


def main() -> None:
    arguments = with_reference(argument_parser(__doc__, takes="about 2 minutes"))
    baseline, verdicts = Baseline(arguments.reference), Verdicts()
    command_seconds("batch")
    ratios = []
    for _ in range(3):
        c = sum(baseline.seconds(point, bays) for points, bays in Paper().stages() for point in points)
        ours = command_seconds("paper")
        ratios.append((ours / c, ours, c))
    ratio, ours, c = sorted(ratios)[1]
    verdicts.at_most(f"`paper` as a process, {ours:.1f} s, against C's {c:.1f} s", ratio, 1, "x")

    run_batch(Settings(), 1)
    few, many = (seconds(partial(run_batch, Settings(), bays)) for bays in (200_000, 2_000_000))
    verdicts.at_most("Time for ten times the bays", many / few, 12, "x")
    few, many = (command_seconds("batch", "--bays", "100", "--lmf", "0-99", "--lml", lml) for lml in ("0-9", "0-99"))
    start = command_seconds("batch", "--bays", "100", "--lmf", "0-1", "--lml", "0-1")
    verdicts.at_most("Time for ten times the rows, less the start", (many - start) / (few - start), 12, "x")

    keys = key_seconds()
    verdicts.at_most(
        f"The slowest key with 10,000 rows (median {median(keys) * 1000:.0f} ms)", max(keys) * 1000, 100, " ms"
    )
    refusal = command_seconds("batch", "--lmf", "0-999999999", status=2) / command_seconds("--version")
    verdicts.at_most("Refusing --lmf 0-999999999, against --version", refusal, 2, "x")
    verdicts.finish()


if __name__ == "__main__":
    main()
