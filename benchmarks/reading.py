"""Reading container lists: the reference files against their expected values, and the time for long lists."""

import gc
import json
import re
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from datetime import datetime, timedelta
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.common import COMMAND, Verdicts, argument_parser, with_reference
from tui.main import COLLECT_AFTER
from yardcore import YardError
from yardcore.inputs.layout import LayoutFile
from yardcore.inputs.lists.checks import check_digit
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.reading import read_list
from yardcore.inputs.manifest import Manifest

Box = tuple[str, int, datetime]
LONG = 100_000
LOAD_LIST, LOAD_LIST_LENGTHS = "coprar-loadlist-long.xls", {40: 1104, 20: 187}


def boxes(count: int) -> list[Box]:
    random, start = Random(1), datetime(2026, 3, 1)
    numbers = (f"YCAU{serial:06}" for serial in random.sample(range(1_000_000), count))
    return [
        (number + check_digit(number), random.randrange(4000, 30_000, 20), start + timedelta(minutes=minute))
        for number, minute in zip(numbers, random.sample(range(3 * count), count), strict=True)
    ]


def as_csv(listed: list[Box]) -> str:
    rows = (f"{name},45G1,{weight},{when:%Y-%m-%d %H:%M},NORTH STAR,SGSIN\n" for name, weight, when in listed)
    return "Container,ISO,Gross kg,Gate in,Vessel,POD\n" + "".join(rows)


def as_edifact(listed: list[Box]) -> str:
    """A message for each container, as gates send them, which is the longest way."""
    return "".join(
        f"UNH+{n}+CODECO:D:95B:UN:ITG14'BGM+34+{n}+9'TDT+20+012E+1++YCA+++9000001:146:11:NORTH STAR'"
        f"EQD+CN+{name}+45G1:102:5++2+5'DTM+7:{when:%Y%m%d%H%M}:203'LOC+11+SGSIN'MEA+AAE+G+KGM:{weight}'"
        f"CNT+16:1'UNT+9+{n}'\n"
        for n, (name, weight, when) in enumerate(listed, 1)
    )


def reading_seconds(write: Callable[[list[Box]], str], count: int) -> float:
    listed = boxes(count)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "list")).write_text(write(listed))
        start = time.process_time()
        found = read_list([path], ListOptions()).containers
        took = time.process_time() - start
    assert [container[:2] for container in found] == [box[:2] for box in sorted(listed, key=lambda box: box[2])]
    return took


def is_right(path: Path, expected: dict[str, Any]) -> bool:
    if "stacks" in expected:
        layout = LayoutFile.read(path).layout()
        stacks = [list(map(layout.number, stack)) for stack in layout.position.stacks]
        tiers = layout.position.shape.tiers
        return bool(stacks == expected["stacks"] and tiers == expected.get("tiers", tiers))
    manifest = Manifest.read({"manifest": str(path)})
    source = manifest.source
    counted = source.visits if "count" in expected else source.containers
    found = [(box.name, box.weight * KILOGRAMS[source.unit or "kg"]) for box in counted]
    if "count" in expected:
        return bool(len(found) == expected["count"] and abs(sum(kg for _, kg in found) - expected["total_kg"]) <= 1)
    wanted = expected.get("containers", [])
    bay_of = {box.name: bay for bay in range(1, manifest.bays + 1) for box in manifest.containers(bay)}
    return (
        [name for name, _ in found] == [name for name, _ in wanted]
        and all(abs(one[1] - other[1]) <= 1 for one, other in zip(found, wanted, strict=True))
        and not any(
            {bay_of[name] for name in one} & {bay_of[name] for name in other}
            for one, other in combinations(expected.get("apart", []), 2)
        )
    )


def miss(path: Path, expected: dict[str, Any]) -> str | None:
    try:
        return None if is_right(path, expected) else "misread"
    except YardError as error:
        allowed = expected.get("refuse") or (expected.get("may_ask") and "--" in str(error))
        return None if allowed else str(error)


def answer(command: str, path: Path) -> Any:
    done = subprocess.run([*COMMAND, command, str(path), "--json"], capture_output=True, text=True, check=False)
    if done.returncode:
        raise YardError(f"{command} fails: {done.stderr.strip()}")
    return json.loads(done.stdout)


def meaning_miss(path: Path, expected: dict[str, Any]) -> str | None:
    """Runs `inspect` and `plan`, which must both take the file, and compares what they say."""
    try:
        inspected, plan = answer("inspect", path), answer("plan", path)
    except YardError as error:
        return str(error)
    rows, warnings = inspected["containers"], plan["manifest"]["warnings"]
    moves = [move for bay in plan["bays"] for move in bay["moves"]]
    found = {
        "planned": sorted(move["container"] for move in moves if move["kind"] == "load"),
        "order": [row["container"] for row in rows],
        "length": [row["length"] for row in rows],
        "vessel": [row["vessel"] for row in rows],
        "standard": [row["container"] for row in rows if row["cargo"] in (None, "standard")],
    }
    for key, wanted in expected.items():
        if key == "warns":
            if not any(re.search(wanted, warning) for warning in warnings):
                return f"no warning of plan matches {wanted}"
        elif found[key] != (sorted(wanted) if key == "planned" else wanted):
            return f"{key} is {found[key]}, not {wanted}"
    if "planned" in expected:
        if len(rows) <= len(expected["planned"]):
            return "inspect lacks the rows that plan left out"
        if not any("left out" in line.lower() for line in warnings + plan["manifest"]["understood"]):
            return "plan does not say what it left out"
    return None


def check_load_list(path: Path, verdicts: Verdicts) -> None:
    try:
        lengths = Counter(row["length"] for row in answer("inspect", path)["containers"])
    except YardError as error:
        print(f"  {path.name}: {error}")
        lengths = Counter()
    wrong = sum(abs(lengths[feet] - LOAD_LIST_LENGTHS.get(feet, 0)) for feet in {*lengths, *LOAD_LIST_LENGTHS})
    verdicts.at_most("Containers too many or too few by length, in the xls load list", wrong, 0)


def main() -> None:
    gc.set_threshold(COLLECT_AFTER)  # as the command does
    data = with_reference(argument_parser(__doc__, takes="about a minute")).reference / "data"
    verdicts = Verdicts()
    for folder, check in (("lists", miss), ("public", miss), ("meanings", meaning_miss)):
        known = json.loads((data / folder / "expected.json").read_text())
        misses = {name: why for name, expected in known.items() if (why := check(data / folder / name, expected))}
        verdicts.at_least(f"Files in {folder}/ that give their expected values", len(known) - len(misses), len(known))
        for name, why in misses.items():
            print(f"  {name}: {why}")
    check_load_list(data / "public" / LOAD_LIST, verdicts)
    for name, write in (("CSV", as_csv), ("EDIFACT", as_edifact)):
        short, long = min(reading_seconds(write, LONG // 10) for _ in range(2)), reading_seconds(write, LONG)
        verdicts.at_most(f"{LONG:,} containers as {name}, in processor time", long, 10, " s")
        verdicts.at_most(f"Ten times the containers as {name}, against the time", long / short, 15, " times")
    verdicts.finish()


if __name__ == "__main__":
    main()
