"""A yard as it stands, through the real commands: how positions are read, and what housekeeping clears.

Every plan is replayed by `tidy_replay.py`. Run it as `python -m benchmarks.inventory [PART ...]`.
"""

import io
import json
import random
import statistics
import subprocess
import tempfile
import time
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from benchmarks.common import COMMAND, Verdicts, argument_parser, with_reference
from benchmarks.inventories import SHIPS, Stored, as_csv, from_csv, inventory
from benchmarks.inventory_spellings import SpelledYard, spelled_yards
from benchmarks.tidy_replay import CUTS, IllegalTidyError, TidyReplayed, first_ship, replay
from tui.cli import run

SIZE = (48, 6, 5)
PARTS = ("spellings", "large", "generated", "rules", "time")
# By the hours of crane time, the most that may be left of the 93 that are in the way in large.csv.
MOST_LEFT = {1: 27, 2: 5}
IN_LARGE = 93


def answer(*words: object) -> dict[str, Any] | str:
    """The command's JSON, or its message if it stops."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as errors:
        status = run([*map(str, words), "--json"])
    return errors.getvalue().strip() if status else json.loads(out.getvalue())


def judge(yard: SpelledYard, folder: Path) -> tuple[str, str]:
    """The outcome, and the message or the fault. A wrong reading is "warned" of if a warning names `--position`."""
    (folder / "spelled.csv").write_text(yard.text, encoding="utf-8")
    read = answer("yard", "check", folder / "spelled.csv")
    if isinstance(read, str):
        return "asked", read
    fault = yard.fault_in(read)
    if not fault:
        return "right", ""
    return "warned" if any("--position" in warning for warning in read["warnings"]) else "misread", fault


def tidy_words(file: Path, stored: list[Stored], hours: int) -> list[str]:
    flags = {
        "block": "x".join(map(str, SIZE)),
        "cuts": ",".join(map(str, CUTS)),
        "ship": first_ship(stored),
        "budget": f"{hours}h",
    }
    return ["yard", "tidy", str(file), *(f"--{name}={value}" for name, value in flags.items())]


def tidied(file: Path, hours: int) -> TidyReplayed:
    stored = from_csv(file.read_text(encoding="utf-8"))
    plan = answer(*tidy_words(file, stored, hours))
    if isinstance(plan, str):
        raise SystemExit(plan)
    return replay(stored, plan, SIZE, [first_ship(stored)], 3600 * hours)


def spellings(data: Path, folder: Path, seed: int, verdicts: Verdicts) -> None:
    expected = json.loads((data / "expected.json").read_text(encoding="utf-8"))
    right = 0
    for name in expected["files"]:
        read = answer("yard", "check", data / name)
        if isinstance(read, dict) and sorted(s["containers"] for s in read["stacks"]) == sorted(expected["stacks"]):
            right += 1
    verdicts.at_least("reference spellings that give the expected stacks", right, len(expected["files"]))
    outcomes: Counter[str] = Counter()
    for yard in spelled_yards(seed):
        outcome, detail = judge(yard, folder)
        outcomes[outcome] += 1
        if outcome != "right":
            print(f"  {outcome}: {yard.name}: {' '.join(detail.split())[:200]}")
    counts = ", ".join(f"{outcomes[outcome]} {outcome}" for outcome in ("right", "asked", "warned"))
    print(f"{outcomes.total()} other spellings: {counts}")
    verdicts.at_most("other spellings that are misread in silence", outcomes["misread"], 0)


def large(data: Path, verdicts: Verdicts) -> None:
    for hours, most in MOST_LEFT.items():
        result = tidied(data / "large.csv", hours)
        verdicts.at_most(f"large.csv: left of {result.before} with a budget of {hours} h", result.after, most)
    verdicts.at_most("large.csv: left if the longer plan is stopped after 1 h", result.left_after(3600), MOST_LEFT[1])


def generated(folder: Path, seeds: range, verdicts: Verdicts) -> None:
    for hours, most in MOST_LEFT.items():
        results = []
        for seed in seeds:
            (folder / "yard.csv").write_text(as_csv(inventory(seed)), encoding="utf-8")
            results.append(tidied(folder / "yard.csv", hours))
        shares = [100 * result.after / result.before for result in results]
        print(
            f"  {hours} h: {', '.join(f'{r.after}/{r.before}' for r in results)}; the worst share is {max(shares):.1f}%"
        )
        target = round(100 * most / IN_LARGE, 1)
        verdicts.at_most(f"generated yards: median share left after {hours} h", statistics.median(shares), target, "%")


def rules(folder: Path, seeds: range, verdicts: Verdicts) -> None:
    """Small yards of many shapes, from nearly empty to full, tidied for all ships in turn."""
    illegal = moves = 0
    for seed in seeds:
        rng = random.Random(seed)
        size = rng.choice((4, 7, 12)), rng.choice((2, 3, 6, 8)), rng.choice((3, 4, 5, 6))
        stored = inventory(seed, 2, size, fill=rng.uniform(0.3, 1), imports=0.2, forties=0.6, free=rng.choice((0, 0.3)))
        (folder / "yard.csv").write_text(as_csv(stored), encoding="utf-8")
        block = "x".join(map(str, size))
        plan = answer("yard", "tidy", folder / "yard.csv", "--block", block, "--position", "lower", "--budget", "30m")
        if isinstance(plan, str):
            raise SystemExit(f"seed {seed}: {plan}")
        try:
            moves += len(replay(stored, plan, size, list(SHIPS), 1800).counts)
        except IllegalTidyError as fault:
            illegal += 1
            print(f"  seed {seed}, {block}: {fault}")
    verdicts.at_most(f"plans that break a rule, of {len(seeds)} with {moves:,} moves", illegal, 0)


def timed(data: Path, folder: Path, verdicts: Verdicts) -> None:
    (folder / "terminal.csv").write_text(as_csv(inventory(1, blocks=20, fill=0.56)), encoding="utf-8")
    for file, most in ((data / "large.csv", 5), (folder / "terminal.csv", 60)):
        stored = from_csv(file.read_text(encoding="utf-8"))
        start = time.perf_counter()
        words = [*tidy_words(file, stored, 2), "--each-crane", "--json"]
        text = subprocess.check_output([*COMMAND, *words], stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
        result = replay(stored, json.loads(text), SIZE, [first_ship(stored)], 7200, each_crane=True)
        name = f"a process tidies {len(stored):,} containers, leaving {result.after} of {result.before}"
        verdicts.at_most(name, seconds, most, " s")


def main() -> None:
    parser = argument_parser(__doc__, takes="about 2 minutes")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--yards", type=int, default=10, help="how many generated yards are tidied")
    given = with_reference(parser)
    if unknown := set(given.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    parts, data, verdicts = given.parts or PARTS, given.reference / "data/inventory", Verdicts()
    with tempfile.TemporaryDirectory() as name:
        if "spellings" in parts:
            spellings(data, Path(name), given.seed, verdicts)
        if "large" in parts:
            large(data, verdicts)
        if "generated" in parts:
            generated(Path(name), range(given.seed, given.seed + given.yards), verdicts)
        if "rules" in parts:
            rules(Path(name), range(given.seed, given.seed + 5 * given.yards), verdicts)
        if "time" in parts:
            timed(data, Path(name), verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
