"""Compares a policy with a rival over many shapes, fills and NCIs.

The rival of `planner` is the paper's algorithm at its best settings. The rival of `expert` is `planner`.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import product
from statistics import median

import numpy as np
from numpy.typing import NDArray

from benchmarks.common import Verdicts, argument_parser
from yardcore import Settings, Shape, grid
from yardcore.base.machine import available_cores
from yardcore.runs.stats import Estimate
from yardcore.simulation.counting import count_bays

BAYS = range(1, 1001)
STACKS, TIERS, FILLS, NCIS = (4, 5, 6, 8, 12, 16, 20), (3, 4, 6, 8, 10), (0.6, 0.8, 1), (3, 5, 7, 10, 20, 40, 999)


def cells() -> Iterator[Settings]:
    for stacks, tiers, fill in product(STACKS, TIERS, FILLS):
        containers = round(fill * Shape(stacks, tiers).capacity)
        for nci in sorted({min(nci, containers) for nci in NCIS}):
            yield Settings(bay=f"{stacks}x{tiers}", containers=containers, nci=nci, policy="planner")


def totals(settings: Settings) -> NDArray[np.int64]:
    return np.asarray(count_bays(settings, 0, BAYS).sum(axis=1), np.int64)


def papers_best(cell: Settings) -> NDArray[np.int64]:
    """The totals of the paper's best settings. They are picked on the compared bays, which favours the paper."""
    rivals = grid(
        bay=cell.bay, containers=cell.count, nci=cell.nci, lmf=[0, 1, 2, 3, 4, 5, 7], lml=[0, 1], efs=[False, True]
    )
    return min(map(totals, rivals), key=np.sum)


def compare(policy: str, cell: Settings) -> tuple[Settings, float, Estimate]:
    rival = totals(cell) if policy == "expert" else papers_best(cell)
    gaps = totals(replace(cell, policy=policy)) - rival
    return cell, float(rival.mean()), Estimate.from_sums(len(gaps), int(gaps.sum()), int(gaps @ gaps))


def main() -> None:
    parser = argument_parser(__doc__, takes="a few minutes for planner, and about ten for expert")
    parser.add_argument("policy", choices=("planner", "expert"))
    policy, verdicts = parser.parse_args().policy, Verdicts()
    largest = grid(bay="32x12", nci=[10, 40, 373], policy="planner") if policy == "expert" else ()
    with ThreadPoolExecutor(available_cores()) as threads:
        results = list(threads.map(partial(compare, policy), [*largest, *cells()]))
    worse = [(cell, rival, gap) for cell, rival, gap in results if gap.mean > 0 and gap.differs_from_zero]
    for cell, rival, gap in [*results[: len(largest)], *worse]:
        print(
            f"  {cell.bay} N {cell.count} NCI {cell.nci}: rival {rival:.3f}, {policy} {gap.mean:+.3f} ±{gap.ci95:.3f}"
        )
    better = sum(gap.mean < 0 and gap.differs_from_zero for *_, gap in results)
    share = median(1 + gap.mean / rival for _, rival, gap in results if rival >= 1)
    print(f"Better in {better} of {len(results)} cells. Where its rival needs a move, a median {share:.0%} of that.")
    verdicts.at_most(f"Cells where {policy} is worse, beyond the 95% interval", len(worse), 0)
    verdicts.finish()


if __name__ == "__main__":
    main()
