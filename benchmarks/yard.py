"""Checks a working yard and its `planner` against their targets. Separate code replays every finished run.

The parts: `agreement` compares `segregate` with the prototype's figures. `shares` gives `planner` as a share of
`segregate`, on the reference flow and on the folders given. `surprises` does so on made-up flows with surprises.
`future` changes what is not yet known. `speed` times the command on the reference flow, and `scale` on a large yard.
"""

import json
import os
import subprocess
import tempfile
import time
from argparse import Namespace
from pathlib import Path
from statistics import median

from benchmarks.common import COMMAND, Verdicts, argument_parser
from benchmarks.yard_future import CHANGES, decisions_before
from benchmarks.yard_replay import YardReplay, plain
from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.registry import STRATEGIES

Totals = dict[str, float]
Fields = dict[str, str]

FIGURES = {"ship_delay_seconds": "ship delay", "truck_mean_seconds": "truck turn", "crane_seconds": "crane hours"}
MOST_SHARES = {(2, 40): (0.13, 0.70, 0.78), (1, 72): (0.33, 0.45, 0.72)}  # by blocks and slots, in that order
PROTOTYPE_UNITS = {
    "ship_stay_seconds": 3600,
    "ship_delay_seconds": 3600,
    "truck_mean_seconds": 60,
    "crane_seconds": 3600,
    "rehandles": 1,
}
PROTOTYPE = {
    (1, 72): (160.5, 71.3, 6.70, 229, 740),
    (2, 40): (102.5, 13.2, 2.48, 175, 541),
    (3, 24): (94.2, 5.0, 1.96, 160, 647),
}
SURPRISES = {"late": str(1 / 3), "late_hours": "48", "rolled": "0.1", "misdeclared": "0.1"}
FIRST_SEED = 5000  # of made-up flows; tuning must not use these


def listed(folder: Path, blocks: int, slots: int) -> Fields:
    return {"manifest": str(folder), "cuts": "8,14,20,26", "block": f"{slots}x6x5", "blocks": str(blocks)}


def replayed(fields: Fields, *strategies: str) -> list[Totals]:
    """The totals of each strategy, as the replay works them out."""
    request = YardRequest.read(fields)
    return [YardReplay(request.traffic, request.site).check(plain(request.run(name))) for name in strategies]


def compared(name: str, fields: Fields) -> Totals:
    """The planner's figures as shares of common practice's, and how many more containers it let overflow."""
    common, planner = replayed(fields, "segregate", "planner")
    shares = {key: planner[key] / common[key] for key in FIGURES}
    in_words = ", ".join(f"{words} {shares[key]:.3f}" for key, words in FIGURES.items())
    print(f"  {name}: {in_words}; overflow {planner['overflow']} against {common['overflow']}", flush=True)
    return shares | {"overflow": planner["overflow"] - common["overflow"]}


def agreement(verdicts: Verdicts, arguments: Namespace) -> None:
    for (blocks, slots), figures in PROTOTYPE.items():
        [totals] = replayed(listed(arguments.flow, blocks, slots), "segregate")
        for (key, unit), expected in zip(PROTOTYPE_UNITS.items(), figures, strict=True):
            name = f"{blocks} x {slots}: {key.removesuffix('_seconds')} {totals[key] / unit:.4g} against {expected:g}"
            verdicts.at_most(name, 100 * abs(totals[key] / unit / expected - 1), 5, "%")


def shares(verdicts: Verdicts, arguments: Namespace) -> None:
    for (blocks, slots), targets in MOST_SHARES.items():
        for title, folders in (("the reference flow", [arguments.flow]), ("the other flows", arguments.folders)):
            if not folders:
                continue
            flows = [compared(str(folder), listed(folder, blocks, slots)) for folder in folders]
            for (key, words), target in zip(FIGURES.items(), targets, strict=True):
                values = [flow[key] for flow in flows]
                name = f"{blocks} x {slots}, {title}: {words}"
                verdicts.at_most(f"{name}, median" if len(flows) > 1 else name, median(values), target)
                if len(flows) > 1:
                    met = sum(value <= target for value in values)
                    print(f"  worst {max(values):.3f}; {met} of {len(flows)} flows meet the target")
            more = max(flow["overflow"] for flow in flows)
            verdicts.at_most(f"{blocks} x {slots}, {title}: more overflow, worst", more, 0)


def surprises(verdicts: Verdicts, arguments: Namespace) -> None:
    seeds = range(FIRST_SEED, FIRST_SEED + arguments.flows)
    for blocks, slots in MOST_SHARES:
        site = {"block": f"{slots}x6x5", "blocks": str(blocks)}
        flows = [compared(f"made-up flow {seed}", {"seed": str(seed), **site, **SURPRISES}) for seed in seeds]
        for key, words in FIGURES.items():
            values = [flow[key] for flow in flows]
            name = f"{blocks} x {slots}: {words}, median {median(values):.3f}, worst {max(values):.3f}; flows ahead"
            verdicts.at_least(name, sum(value < 1 for value in values), len(flows))
        print(f"  the planner has more overflow in {sum(flow['overflow'] > 0 for flow in flows)} of {len(flows)} flows")


def future(verdicts: Verdicts, arguments: Namespace) -> None:
    request = YardRequest.read(listed(arguments.flow, 2, 40) | SURPRISES)
    traffic, site = request.traffic, request.site
    moment = traffic.calls[len(traffic.calls) // 2].time
    for strategy in STRATEGIES:
        for name, change in CHANGES.items():
            changed, known = change(traffic, moment)
            one, other = (decisions_before(known, each, strategy, site) for each in (traffic, changed))
            assert one and changed != traffic, "nothing was compared"
            different = abs(len(one) - len(other)) + sum(a != b for a, b in zip(one, other, strict=False))
            verdicts.at_most(f"{strategy}, other {name}: of {len(one):,} decisions, changed", different, 0)


def as_a_process(fields: Fields, strategies: str) -> tuple[float, float, Totals]:
    """The seconds and the peak MB of a command that writes its work order, and the replayed totals of its last run."""
    files = [fields["manifest"]] if "manifest" in fields else []
    flags = [f"--{name}={text}" for name, text in fields.items() if name != "manifest"]
    with tempfile.TemporaryDirectory() as folder:
        order, start = Path(folder, "order.json"), time.perf_counter()
        command = [*COMMAND, "yard", "run", *files, *flags, f"--strategy={strategies}", f"--out={order}"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert status == 0, "the command failed"
        runs = json.loads(order.read_text(encoding="utf-8"))["runs"]
    request = YardRequest.read(fields)
    totals = [YardReplay(request.traffic, request.site).check(run) for run in runs]
    return seconds, usage.ru_maxrss * 1024 / 1e6, totals[-1]  # Linux counts in KiB


def speed(verdicts: Verdicts, arguments: Namespace) -> None:
    _, *warm = (as_a_process(listed(arguments.flow, 2, 40), "segregate,planner") for _ in range(4))
    verdicts.at_most("The reference flow with two strategies, median of 3", median(run[0] for run in warm), 5, " s")


def scale(verdicts: Verdicts, arguments: Namespace) -> None:
    fields = {"blocks": "20", "volume": "10", "weeks": str(arguments.weeks), "seed": str(FIRST_SEED)}
    seconds, megabytes, totals = as_a_process(fields, arguments.strategy)
    print(f"  {totals['set_aside']:,} set aside, and an overflow of {totals['overflow']:,}")
    verdicts.at_least("Thousands of containers stacked", (totals["containers"] - totals["set_aside"]) / 1000, 100)
    verdicts.at_most(f"20 blocks with {arguments.strategy}: time", seconds, 120, " s")
    verdicts.at_most(f"20 blocks with {arguments.strategy}: peak memory", megabytes, 600, " MB")


# `scale` is first, because the peak memory of a process is at least that of the one that started it.
PARTS = {part.__name__: part for part in (scale, speed, agreement, shares, surprises, future)}


def main() -> None:
    parser = argument_parser(__doc__, takes="about 10 minutes with 16 folders")
    parser.add_argument("folders", type=Path, nargs="*", help="more ConFlowGen folders, for `shares`")
    parser.add_argument("--part", choices=PARTS, action="append", help="run only this one; may be repeated")
    parser.add_argument("--reference", type=Path, default=Path("../shared"), help="holds data/flow/")
    parser.add_argument("--flows", type=int, default=20, help="made-up flows, for `surprises`")
    parser.add_argument("--weeks", type=int, default=12, help="of made-up traffic, for `scale`")
    parser.add_argument("--strategy", default="planner", help="for `scale`")
    arguments = parser.parse_args()
    arguments.flow, chosen = arguments.reference / "data/flow", arguments.part or PARTS
    if not arguments.flow.is_dir() and set(chosen) - {"scale", "surprises"}:
        parser.error(f"{arguments.flow} is not there; name the folder of reference files with --reference")
    verdicts = Verdicts()
    for name, part in PARTS.items():
        if name in chosen:
            part(verdicts, arguments)
    verdicts.finish()


if __name__ == "__main__":
    main()
