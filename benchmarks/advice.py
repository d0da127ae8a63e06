"""`yard place`, fed one container at a time, against one unbroken run of `planner`; and its time as a process.

A week's exports come by truck to a made-up inventory, until six hours before the first ship. Each goes through the
command, from the file that the last one wrote. `planner` then loads the ships from the last file. The unbroken run
starts from the first file, and knows all the bookings. Ship seconds are the cranes' while a ship waits for them.
"""

import csv
import io
import random
import subprocess
from contextlib import redirect_stderr, redirect_stdout
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import inventories
from benchmarks.common import COMMAND, Verdicts, argument_parser, seconds
from tui import cli
from yardcore.inputs.inventory_request import read_inventory_request
from yardcore.yard.engine import run_yard

BLOCK = "48x6x5"
FIRST_CALL = datetime.fromisoformat(min(time for time, _ in inventories.SHIPS.values()))
CUT_OFF = FIRST_CALL - timedelta(hours=6)
START = CUT_OFF - timedelta(weeks=1)
HEADER = ["Container", "Block", "Bay", "Row", "Tier", "Length", "Gross kg", "Vessel", "ETA", "POD", "Gate in", "State"]
MEASURES = ("ship seconds", "first ship's seconds", "ships' stay")


def row(box: inventories.Stored, time: datetime, stands: bool) -> list[object]:
    place = [box.block, box.bay, box.row, box.tier] if stands else [""] * 4
    facts = [box.length, box.kg, box.vessel, box.eta, box.port, f"{time:%Y-%m-%d %H:%M}"]
    return [box.container, *place, *facts, "In yard" if stands else "Expected"]


def saved(path: Path, rows: list[list[object]]) -> Path:
    path.write_text(inventories.csv_text([HEADER, *rows]))
    return path


def loaded(path: Path) -> tuple[float, float, float]:
    """The `MEASURES` of a run of `planner` from that inventory."""
    inventory = read_inventory_request({"manifest": str(path), "block": BLOCK})
    run = run_yard(inventory.traffic, "planner", inventory.site)
    if inventory.problems or run.totals.loaded != inventory.traffic.containers:
        raise SystemExit(f"Not every container of {path} was loaded.")
    waited = [step for _, step in run.moves if step.loading is not None]
    first = sum(step.seconds for step in waited if step.loading == 0)
    return sum(step.seconds for step in waited), first, run.totals.ship_stay_seconds


def one_at_a_time(start: Path, coming: list[list[object]], with_bookings: bool) -> Path:
    folder, current = start.parent, start
    bookings = ["--bookings", saved(folder / "bookings.csv", coming)] if with_bookings else []
    for number, arrival in enumerate(coming):
        gate, following = saved(folder / "gate.csv", [arrival]), folder / f"next-{number % 2}.csv"
        words = ["yard", "place", current, gate, "--block", BLOCK, *bookings, "--out", following, "--force"]
        with redirect_stdout(io.StringIO()), redirect_stderr(said := io.StringIO()):
            if cli.run(list(map(str, words))):
                raise SystemExit(said.getvalue())
        current = following
    with current.open() as file:
        if not {arrival[0] for arrival in coming} <= {line["Container"] for line in csv.DictReader(file)}:
            raise SystemExit("An arrival got no place.")
    return current


def excesses(folder: Path, seed: int, blocks: int, count: int) -> dict[bool, list[float]]:
    """In per cent, for each of the `MEASURES`: with bookings and without."""
    rng = random.Random(seed)
    stored = inventories.inventory(seed, blocks, fill=0.4, free=0.4)
    standing = [row(box, START - timedelta(minutes=7 * age), True) for age, box in enumerate(stored)]
    times = sorted(START + (CUT_OFF - START) * rng.random() for _ in range(count))
    coming = [row(box, time, False) for box, time in zip(inventories.arrivals(seed, count), times, strict=True)]
    unbroken, start = loaded(saved(folder / "whole.csv", standing + coming)), saved(folder / "start.csv", standing)
    found = {}
    for with_bookings in (True, False):
        stepped = loaded(one_at_a_time(start, coming, with_bookings))
        found[with_bookings] = [100 * (own / other - 1) for own, other in zip(stepped, unbroken, strict=True)]
    return found


def process_seconds(folder: Path, writes: bool) -> float:
    """The median of five, on about 450 containers."""
    path = folder / "large.csv"
    path.write_text(inventories.as_csv(inventories.inventory(1, fill=0.5)))
    gate = folder / "one.csv"
    gate.write_text("Container,Length,Gross kg,Vessel,POD\nYCNU7091451,40,27895,BLUE AVOCET,NOOSL\n")
    out = ["--out", str(folder / "after.csv"), "--force"] if writes else []
    words = [*COMMAND, "yard", "place", str(path), str(gate), "--block", BLOCK, *out]
    return median(seconds(lambda: subprocess.run(words, check=True, capture_output=True)) for _ in range(5))


def main() -> None:
    parser = argument_parser(__doc__, "about 10 minutes")
    parser.add_argument("--seeds", type=int, default=6, help="how many yards; odd seeds have one block, even ones two")
    parser.add_argument("--arrivals", type=int, default=200, help="in the week")
    arguments, verdicts = parser.parse_args(), Verdicts()
    with TemporaryDirectory() as name:
        folder = Path(name)
        found = [excesses(folder, seed, 2 - seed % 2, arguments.arrivals) for seed in range(1, arguments.seeds + 1)]
        for with_bookings, how in ((True, "with bookings"), (False, "without bookings")):
            for number, measure in enumerate(MEASURES):
                more = [own[with_bookings][number] for own in found]
                verdicts.at_most(f"More {measure}, {how}: typical", median(more), 5, "%")
                verdicts.at_most(f"More {measure}, {how}: worst", max(more), 5, "%")
        verdicts.at_most("One piece of advice, as a process", process_seconds(folder, False), 1, " s")
        verdicts.at_most("The same, with the next inventory", process_seconds(folder, True), 1, " s")
    verdicts.finish()


if __name__ == "__main__":
    main()
