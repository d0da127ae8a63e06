"""Checks the search that empties a block against the published results. Separate code replays every plan.

The parts: `large` runs the command on the two large files for 10 s each, and takes its peak memory. `bound` compares
our bound with the published one. `tiny` compares the search with a brute force. `gaps` gives each published block 1 s,
and `longer` 10 s, which takes five of the minutes.
"""

import csv
import json
import os
import random
import subprocess
import time
from argparse import Namespace
from functools import cache
from math import isfinite
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from benchmarks.common import COMMAND, Verdicts, argument_parser, with_reference
from benchmarks.emptying_replay import ReplayBlock, bound, least_seconds, read_block, replay
from yardcore.block.emptying.problem import FilledBlock
from yardcore.block.emptying.search import empty_block

KINDS = {"R": ("random", 4.9), "U": ("upside-down", 1.8)}  # by a name's first letter, with the most mean gap at 1 s
LARGE = ("R201606_1440_001", "U301608_2880_001")
TOLERANCE = 0.01  # seconds
FIRST_SEED = 10**12  # of the tiny blocks; tuning must not use these


class PublishedBlock(NamedTuple):
    path: Path
    bound_seconds: float
    shin_seconds: float

    def gap(self, seconds: float) -> float:
        return 100 * (seconds / self.bound_seconds - 1)


def published(arguments: Namespace, every: int = 1) -> list[PublishedBlock]:
    with (arguments.folder / "published.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))[::every]
    return [
        PublishedBlock(arguments.folder / f"{row['name']}.txt", float(row["bound_seconds"]), float(row["shin_seconds"]))
        for row in rows
    ]


def filled(block: ReplayBlock) -> FilledBlock:
    starts = range(0, len(block.stacks), block.rows)
    return FilledBlock(tuple(block.stacks[start : start + block.rows] for start in starts), block.tiers)


def replayed(block: ReplayBlock, moves: list[dict[str, Any]], claimed: float) -> float:
    seconds = replay(block, moves)
    if abs(seconds - claimed) > TOLERANCE:
        raise SystemExit(f"A plan is said to take {claimed} s, but its replay takes {seconds:.1f} s.")
    return seconds


def searched(block: ReplayBlock, limit: float) -> float:
    plan = empty_block(filled(block), limit)
    return replayed(block, [{"from": move.source, "to": move.target} for move in plan.moves], plan.crane_seconds)


@cache
def timed_search(path: Path, limit: float) -> tuple[float, float]:
    """The crane's seconds, and those that the search and the replay took."""
    block = read_block(path)
    empty_block(filled(block), 0.01)  # so that compiling is not timed
    began = time.perf_counter()
    return searched(block, limit), time.perf_counter() - began


def as_a_process(path: Path, limit: float) -> tuple[dict[str, Any], float]:
    """The command's JSON, and its peak memory in MB."""
    words = ["solve", str(path), "--task", "empty-block", "--time-limit", str(limit), "--json"]
    with subprocess.Popen([*COMMAND, *words], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The command failed on {path}.")
    return json.loads(output), usage.ru_maxrss / 1024


def large(verdicts: Verdicts, arguments: Namespace) -> None:
    as_a_process(published(arguments)[0].path, 0.1)  # so that compiling is not measured
    for name in LARGE:
        path = arguments.folder / f"{name}.txt"
        block, (result, megabytes) = read_block(path), as_a_process(path, 10 * arguments.scale)
        seconds = replayed(block, result["moves"], result["crane_seconds"])
        verdicts.at_most(f"{name} at {10 * arguments.scale:g} s: gap", 100 * (seconds / bound(block) - 1), 3.5, "%")
        verdicts.at_most(f"{name}: peak memory", megabytes, 400, " MB")


def bounds(verdicts: Verdicts, arguments: Namespace) -> None:
    rows, wrong = published(arguments), 0
    for row in rows:
        block = read_block(row.path)
        if any(abs(found - row.bound_seconds) > TOLERANCE for found in (filled(block).bound, bound(block))):
            wrong += 1
    verdicts.at_most(f"Bounds that differ from the published one, of {len(rows)}", wrong, 0)


def tiny_block(seed: int) -> ReplayBlock:
    rng = random.Random(seed)
    bays, rows, tiers = rng.choice([(1, 3, 4), (1, 4, 3), (1, 4, 4), (2, 2, 3), (2, 3, 3), (3, 2, 3)])
    stacks: list[list[int]] = [[] for _ in range(bays * rows)]
    count = rng.randint(6, 9)
    for number in rng.sample(range(1, count + 1), count):
        rng.choice([stack for stack in stacks if len(stack) < tiers]).append(number)
    return ReplayBlock(bays, rows, tiers, tuple(map(tuple, stacks)))


def tiny(verdicts: Verdicts, arguments: Namespace) -> None:
    blocks = [tiny_block(FIRST_SEED + number) for number in range(0, 200, arguments.every)]
    optima = [(block, seconds) for block in blocks if isfinite(seconds := least_seconds(block))]
    missed = sum(abs(searched(block, arguments.scale) - seconds) > TOLERANCE for block, seconds in optima)
    verdicts.at_most(f"Tiny blocks on which the brute force's optimum is missed, of {len(optima)}", missed, 0)


def gaps(verdicts: Verdicts, arguments: Namespace) -> None:
    rows, limit = published(arguments, arguments.every), arguments.scale
    found = {row: timed_search(row.path, limit)[0] for row in rows}
    for row, seconds in found.items():
        print(f"  {row.path.stem}: {row.gap(seconds):.2f}%, Shin {row.gap(row.shin_seconds):.2f}%")
    print(f"  the slowest search took {max(timed_search(row.path, limit)[1] for row in rows):.2f} s")
    for letter, (kind, target) in KINDS.items():
        if own := [row for row in rows if row.path.name.startswith(letter)]:
            shin = fmean(row.gap(row.shin_seconds) for row in own)
            name = f"{len(own)} {kind} blocks at {limit:g} s: mean gap (Shin {shin:.2f}%)"
            verdicts.at_most(name, fmean(row.gap(found[row]) for row in own), target, "%")
    verdicts.at_least("Blocks better than Shin", sum(found[row] < row.shin_seconds for row in rows), len(rows))


def longer(verdicts: Verdicts, arguments: Namespace) -> None:
    rows, limits = published(arguments, arguments.every), (arguments.scale, 10 * arguments.scale)
    found = {row: [row.gap(timed_search(row.path, limit)[0]) for limit in limits] for row in rows}
    for letter, (kind, _) in KINDS.items():
        if own := [found[row] for row in rows if row.path.name.startswith(letter)]:
            short, long = (fmean(column) for column in zip(*own, strict=True))
            name = f"{len(own)} {kind} at {limits[1]:g} s: {long:.2f}% against {short:.2f}%; points gained"
            verdicts.at_least(name, short - long, 0.01)
    better, worse = sum(long < short for short, long in found.values()), sum(b > a for a, b in found.values())
    print(f"  of {len(rows)} blocks, {better} are better than at {limits[0]:g} s, and {worse} worse")
    ahead = sum(found[row][1] < row.gap(row.shin_seconds) for row in rows)
    verdicts.at_least(f"Blocks better than Shin at {limits[1]:g} s", ahead, len(rows))


# `large` is first, because the peak memory of a process is at least that of the one that started it.
PARTS = {"large": large, "bound": bounds, "tiny": tiny, "gaps": gaps, "longer": longer}


def main() -> None:
    parser = argument_parser(__doc__, takes="about 7 minutes")
    parser.add_argument("--part", choices=PARTS, action="append", help="run only this one; may be repeated")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="search only every Nth block")
    parser.add_argument("--scale", type=float, default=1, help="of every time limit, for a quick trial")
    arguments = with_reference(parser)
    arguments.folder, verdicts = arguments.reference / "data/lee-lee", Verdicts()
    for name, part in PARTS.items():
        if name in (arguments.part or PARTS):
            part(verdicts, arguments)
    verdicts.finish()


if __name__ == "__main__":
    main()
