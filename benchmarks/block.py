"""Compares the block's `planner` with `segregate`, which is common practice.

The parts: `flows` runs each flow in a block of 48x6x5, `tight` runs it in smaller blocks, and separate code replays
those runs. `weeks` shows how the gain depends on the length of a made-up flow. `future` checks that the planner does
not know the order of later arrivals. `speed` times the command and longer flows.
"""

import json
import random
import subprocess
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.block_replay import Cargo, Replay, read_conflowgen
from benchmarks.common import COMMAND, Verdicts, argument_parser, seconds
from yardcore.block.engine import run_block
from yardcore.block.flow import DEFAULT_CUTS, Arrival, Flow
from yardcore.block.traffic import made_up_flow

PARTS = ("flows", "tight", "weeks", "future", "speed")
REPLAYED_SEEDS, WEEKS_SEEDS = (300, 301), range(300, 308)  # of made-up flows
BLOCK = "48x6x5"
TIGHT_BLOCKS = ("14x6x5", "20x6x5", "25x6x5", "30x6x5", "24x8x4")
Run = dict[str, Any]


def command(*arguments: object) -> bytes:
    return subprocess.check_output([*COMMAND, "block", *map(str, arguments)], stderr=subprocess.DEVNULL)


def replayed(cargo: dict[str, Cargo], block: str, *source: object) -> list[Run]:
    """Runs `segregate` and `planner`, checks their moves, and adds `ship` and `gate` seconds per loaded container."""
    runs: list[Run] = json.loads(command(*source, "--block", block, "--strategy", "segregate,planner", "--json"))[
        "runs"
    ]
    for run in runs:
        Replay(cargo, block).check(run)
        run |= {"ship": run["ship_seconds"] / run["loaded"], "gate": run["gate_seconds"] / run["loaded"]}
    return runs


def cargo_of(flow: Flow) -> dict[str, Cargo]:
    def order(lot: Any) -> tuple[Any, ...]:
        return lot.vessel, -flow.calls[lot.call].ports.index(lot.port), lot.length, -lot.group

    return {
        box.name: Cargo(time, flow.calls[box.lot.call].time, order(box.lot), box.lot.length)
        for time, box in flow.arrivals
    }


def median_and_range(values: list[float], digits: int = 1) -> str:
    return f"median {median(values):.{digits}f}, from {min(values):.{digits}f} to {max(values):.{digits}f}"


def compare(verdicts: Verdicts, name: str, cargo: dict[str, Cargo], *source: object) -> tuple[Run, Run]:
    segregated, planned = replayed(cargo, BLOCK, *source)
    for run in (segregated, planned):
        print(f"{name}, {run['strategy']}: ship {run['ship']:.1f} s, gate {run['gate']:.1f} s, {run['rehandles']} reh.")
    verdicts.at_most("  ship seconds, against segregate", planned["ship"] / segregated["ship"], 0.9, "x")
    verdicts.at_most("  rehandles", planned["rehandles"], segregated["rehandles"] / 4)
    work = (planned["ship"] + planned["gate"]) / (segregated["ship"] + segregated["gate"])
    verdicts.at_most("  gate and ship seconds together", work, 1.1, "x")
    verdicts.at_most("  overflow", planned["overflow"], segregated["overflow"])
    return segregated, planned


def measure_flows(folders: list[Path], verdicts: Verdicts) -> None:
    pairs = [compare(verdicts, folder.name, read_conflowgen(folder, DEFAULT_CUTS), folder) for folder in folders]
    print(f"Over the {len(pairs)} ConFlowGen flows:")
    for runs in zip(*pairs, strict=True):
        for figure in ("ship", "gate", "rehandles", "overflow"):
            print(f"  {runs[0]['strategy']}, {figure}: {median_and_range([run[figure] for run in runs])}")
    savings = [100 * (1 - planned["ship"] / segregated["ship"]) for segregated, planned in pairs]
    print(f"  ship seconds saved, in %: {median_and_range(savings)}")
    for seed in REPLAYED_SEEDS:
        compare(verdicts, f"made-up flow {seed}", cargo_of(made_up_flow(seed)), "--seed", seed)


def measure_tight_blocks(folders: list[Path], verdicts: Verdicts) -> None:
    """Only the blocks in which `segregate` overflows count as tight."""
    flows = [(folder.name, read_conflowgen(folder, DEFAULT_CUTS), [str(folder)]) for folder in folders]
    flows += [(f"made-up flow {seed}", cargo_of(made_up_flow(seed)), ["--seed", str(seed)]) for seed in REPLAYED_SEEDS]
    savings = []
    for (name, cargo, source), block in product(flows, TIGHT_BLOCKS):
        segregated, planned = replayed(cargo, block, *source)
        if segregated["overflow"]:
            verdicts.at_most(f"{name} in {block}: ship seconds", planned["ship"] / segregated["ship"], 1, "x")
            verdicts.at_most(f"{name} in {block}: overflow", planned["overflow"], segregated["overflow"])
            savings.append(100 * (1 - planned["ship"] / segregated["ship"]))
    print(f"In {len(savings)} tight blocks, ship seconds saved, in %: {median_and_range(savings)}")


def measure_weeks() -> None:
    print(f"Made-up flows of seeds {WEEKS_SEEDS[0]} to {WEEKS_SEEDS[-1]}, ship seconds saved, in %:")
    for weeks in (1, 2, 5):
        savings = []
        for seed in WEEKS_SEEDS:
            flow = made_up_flow(seed, weeks)
            segregated, planned = (run_block(flow, strategy, BLOCK).totals for strategy in ("segregate", "planner"))
            savings.append(100 * (1 - planned.ship_seconds_each / segregated.ship_seconds_each))
        print(f"  --weeks {weeks}: {median_and_range(savings)}")


def future_changes_earlier_moves(seed: int) -> bool:
    """Shuffles the arrivals after a random moment, and tells whether the planner's moves before it differ."""
    flow, rng = made_up_flow(seed, 3), random.Random(seed)
    seen = rng.randrange(100, len(flow.arrivals) - 100)
    now, rest = flow.arrivals[seen].time, rng.sample(flow.arrivals[seen:], len(flow.arrivals) - seen)
    other = replace(flow, arrivals=(*flow.arrivals[:seen], *(Arrival(now, box) for _, box in rest)))
    one, two = ([step for step in run_block(each, block="30x6x5").steps if step.time < now] for each in (flow, other))
    return one != two


def measure_speed(folder: Path, verdicts: Verdicts) -> None:
    whole = partial(command, folder, "--strategy", "random,segregate,planner", "--json")
    verdicts.at_most(
        "The first flow with three strategies, as a process", median(seconds(whole) for _ in range(3)), 3, " s"
    )
    short, long = (partial(run_block, made_up_flow(0, weeks)) for weeks in (5, 50))
    verdicts.at_most("Time for ten times the weeks", median(seconds(long) / seconds(short) for _ in range(3)), 12, "x")


def main() -> None:
    parser = argument_parser(__doc__, takes="about 2 minutes, and 20 seconds more for each further flow")
    parser.add_argument("flows", type=Path, nargs="*", default=[Path("../shared/data/flow")], help="ConFlowGen folders")
    parser.add_argument("--part", action="append", choices=PARTS, help="run only this part; repeatable")
    arguments, verdicts = parser.parse_args(), Verdicts()
    parts = arguments.part or PARTS
    if {"flows", "tight", "speed"}.intersection(parts):
        for folder in arguments.flows:
            if not (folder / "containers.csv").is_file():
                parser.error(f"{folder} has no containers.csv; tools/make_flows.py makes such folders")
    if "flows" in parts:
        measure_flows(arguments.flows, verdicts)
    if "tight" in parts:
        measure_tight_blocks(arguments.flows, verdicts)
    if "weeks" in parts:
        measure_weeks()
    if "future" in parts:
        changed = [seed for seed in range(5) if future_changes_earlier_moves(seed)]
        verdicts.at_most("Of 5 reordered futures, those that changed an earlier move", len(changed), 0)
    if "speed" in parts:
        measure_speed(arguments.flows[0], verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
