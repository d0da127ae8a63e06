"""Runs the solver on the standard test bays, and compares it with published results.

Separate code replays every plan.
"""

import csv
import json
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from benchmarks.common import COMMAND, Verdicts, argument_parser, with_reference
from benchmarks.solver_replay import replay, stacks_in
from yardcore.inputs.solve_request import Request

Result = dict[str, Any]
RULES = {
    "restricted": {"task": "retrieve"},
    "unrestricted": {"task": "retrieve", "unrestricted": "on"},
    "remarshal": {"task": "remarshal"},
}
PUBLISHED = {
    "restricted": "the ant colony of Jovanovic, Tuba and Voss (2019), as quoted by others",
    "unrestricted": "the look-ahead of Jin, Zhu and Lim (2015), run at depth 2",
}
LARGE = {  # the published mean, and the target
    "restricted": {"6-10": (45.93, 45.9), "10-6": (79.50, 77.3), "10-10": (113.45, 112.5)},
    "unrestricted": {"6-10": (43.2, 42.4), "10-6": (73.8, 70.8), "10-10": (104.5, 102.0)},
}
# Sums over ten bays, proven by jinboszu/ucrp-idbb.
UNRESTRICTED_OPTIMA = {"3-3": 44, "3-5": 71, "3-8": 100, "4-4": 87, "4-5": 118, "4-7": 156}
UNRESTRICTED_OPTIMA |= {"5-4": 139, "5-5": 170, "5-6": 202}
# For the bays with no proven optimum of remarshalling.
BEST_KNOWN = {"5-4-5": 30, "5-4-8": 27, "5-5-1": 29, "5-5-2": 32, "5-6-3": 36, "5-6-4": 31, "5-6-9": 33, "5-6-10": 34}
PEER_MOVES = (29, 29, 36, 36, 42, 43, 51, 49, 36, 36, 103, 106)  # the beam search of rilianx/cpmp, by file name
NODES = 200_000


def solved(path: Path, rules: str, tiers: int | None = None, **limit: float) -> Result:
    """Solves a bay and returns the plan's JSON, plus the `wall` time. `tiers` defaults to the tallest stack + 2."""
    stacks = stacks_in(path)
    tiers = tiers or max(map(len, stacks)) + 2
    request = Request.read(
        path, RULES[rules] | {name: str(value) for name, value in (limit | {"tiers": tiers}).items()}
    )
    began = time.perf_counter()
    plan = request.solve()
    result = {"wall": time.perf_counter() - began} | request.document(plan)
    replay(stacks, tiers, RULES[rules]["task"], rules == "unrestricted", result)
    return result


def total(results: list[Result], key: str) -> float:
    return sum(float(result[key]) for result in results)


@dataclass(frozen=True)
class Benchmark:
    data: Path
    max_bays: int | None  # of each set; None for all
    verdicts: Verdicts

    def warm_up(self, rules: str) -> None:
        for name in ("cv/data5-6-3.dat", "cv-large/data10-10-1.dat"):
            solved(self.data / name, rules, time_limit=1)

    def known_optima(self, *filled_tiers: int) -> list[dict[str, str]]:
        rows = csv.DictReader((self.data / "cv/optimal.csv").read_text().splitlines())
        return [row for row in rows if int(row["max_tiers"]) - 2 in filled_tiers][: self.max_bays]

    def large(self, rules: str) -> None:
        self.warm_up(rules)
        print(f"Caserta-Voss, {rules}, 1 s a bay. Published: {PUBLISHED[rules]}.")
        for group, (published, target) in LARGE[rules].items():
            paths = [self.data / f"cv-large/data{group}-{number}.dat" for number in range(1, 41)][: self.max_bays]
            results = [solved(path, rules, time_limit=1) for path in paths]
            assert all(result["complete"] for result in results)
            moves, bound = (fmean(result[key] for result in results) for key in ("count", "lower_bound"))
            figures = f"{moves:.3f}; published {published}, bound {bound:.2f}, {total(results, 'optimal'):g} proven"
            self.verdicts.at_most(f"  {group}: {figures}", moves, target)

    def small(self, rules: str, column: str, filled_tiers: tuple[int, ...], seconds: float) -> None:
        self.warm_up(rules)
        rows = self.known_optima(*filled_tiers)
        results = [solved(self.data / "cv" / row["instance"], rules, time_limit=5) for row in rows]
        right = sum(got["optimal"] and got["count"] == int(row[column]) for got, row in zip(results, rows, strict=True))
        self.verdicts.at_least(f"Small bays, {rules}: proven at the known optimum", right, len(rows))
        self.verdicts.at_most("  all together, in one warm process", total(results, "wall"), seconds, " s")

    def unrestricted_optima(self) -> None:
        self.warm_up("unrestricted")
        print("Small bays, unrestricted, 5 s a bay: the mean, beside the proven optimum.")
        for group, optimum in UNRESTRICTED_OPTIMA.items():
            paths = [self.data / f"cv/data{group}-{number}.dat" for number in range(1, 11)][: self.max_bays]
            results = [solved(path, "unrestricted", time_limit=5) for path in paths]
            assert all(result["complete"] for result in results)
            assert len(paths) < 10 or total(results, "lower_bound") <= optimum <= total(results, "count"), group
            name = f"  {group}: {total(results, 'optimal'):g} of {len(paths)} proven, in {total(results, 'wall'):.2f} s"
            self.verdicts.at_most(name, total(results, "count") / len(paths), optimum / 10)

    def five_tiers(self) -> None:
        self.warm_up("remarshal")
        rows, reached, proven = self.known_optima(5), 0, 0
        for row in rows:
            path = self.data / "cv" / row["instance"]
            best = int(row["premarshalling_moves"] or BEST_KNOWN[path.stem.removeprefix("data")])
            result = solved(path, "remarshal", time_limit=5)
            assert result["lower_bound"] <= best, path
            assert not (result["complete"] and row["premarshalling_moves"]) or result["count"] >= best, path
            if result["complete"] and result["count"] <= best:
                reached += 1
            if result["optimal"]:
                proven += 1
            if not result["complete"] or result["count"] != best:
                print(f"  {path.name}: {result['verdict']} The best known has {best}.")
        self.verdicts.at_least(f"Five tiers, 5 s: at or below the best known ({proven} proven)", reached, len(rows))

    def bortfeldt_forster(self) -> None:
        self.warm_up("remarshal")
        paths = sorted((self.data / "bf").glob("*.bay"))[: self.max_bays]
        results = [solved(path, "remarshal", int(path.name.split("_")[2]), time_limit=5) for path in paths]
        peer = PEER_MOVES[: len(paths)]
        self.verdicts.at_least("Bortfeldt-Forster, 5 s: full plans", total(results, "complete"), len(paths))
        self.verdicts.at_most("  moves in sum, beside rilianx/cpmp", total(results, "count"), sum(peer))
        print("  moves: ", *(result["count"] for result in results), "\n  theirs:", *peer)
        print("  bounds:", *(result["lower_bound"] for result in results))

    def time_limit(self) -> None:
        cases = [(320, 1), (373, 0.2), (256, 0.2), (373, 1), (352, 3)][: self.max_bays]  # containers and seconds
        with tempfile.TemporaryDirectory() as folder:
            for rules in RULES:
                self.warm_up(rules)
                for count, limit in cases:
                    result = solved(random_bay(Path(folder), count), rules, 12, time_limit=limit)
                    name = f"32x12 with {count} containers, {rules}, {limit} s: the whole call"
                    self.verdicts.at_most(name, result["wall"], limit + max(limit / 10, 0.2), " s")

    def nodes(self) -> None:
        names = ("cv/data5-6-3.dat", "cv-large/data10-10-1.dat", "cv-large/data10-6-1.dat")[: self.max_bays]
        paths = [self.data / name for name in names]
        for rules, typed in RULES.items():
            flags = ["--task", typed["task"], "--nodes", str(NODES)]
            if "unrestricted" in typed:
                flags.append("--unrestricted")
            runs = [[solved(path, rules, nodes=NODES) for path in paths] for _ in range(2)]
            commands = ([*COMMAND, "solve", str(path), *flags, "--json"] for path in paths)
            runs.append([json.loads(subprocess.check_output(command)) for command in commands])
            same = sum(
                all(result[key] == first[key] for result in others for key in ("moves", "lower_bound", "nodes"))
                for first, *others in zip(*runs, strict=True)
            )
            self.verdicts.at_least(f"--nodes, {rules}: the same twice here and in a new process", same, len(paths))


def random_bay(folder: Path, count: int) -> Path:
    numbers = random.Random(count).sample(range(1, count + 1), count)
    stacks = (numbers[stack::32] for stack in range(32))
    path = folder / "random.dat"
    path.write_text("\n".join(" ".join(map(str, line)) for line in ([32, count], *([len(s), *s] for s in stacks))))
    return path


PARTS: dict[str, Callable[[Benchmark], None]] = {
    "large": lambda run: run.large("restricted"),
    "large-unrestricted": lambda run: run.large("unrestricted"),
    "small": lambda run: run.small("restricted", "relocations_restricted", (3, 4, 5), 1),
    "small-remarshal": lambda run: run.small("remarshal", "premarshalling_moves", (3, 4), 5),
    "optima": Benchmark.unrestricted_optima,
    "tall": Benchmark.five_tiers,
    "bf": Benchmark.bortfeldt_forster,
    "time-limit": Benchmark.time_limit,
    "nodes": Benchmark.nodes,
}


def main() -> None:
    parser = argument_parser(__doc__, takes="about 8 minutes for all parts")
    parser.add_argument("--part", action="append", choices=PARTS, help="run only this part; repeatable")
    parser.add_argument("--bays", type=int, metavar="N", help="a trial, on the first N bays of each set")
    arguments = with_reference(parser)
    run = Benchmark(arguments.reference / "data", arguments.bays or None, Verdicts())
    if run.max_bays:
        print("A trial: the targets for means and total times are those of the whole sets.")
    for part in arguments.part or PARTS:
        PARTS[part](run)
    run.verdicts.finish()


if __name__ == "__main__":
    main()
