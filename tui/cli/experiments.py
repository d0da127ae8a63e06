"""The commands that run many bays."""

from tui.cli.options import Json, Workers, with_fields
from tui.cli.output import progress_line, say, say_json, say_table, warn
from yardcore.experiments.grid import read_grid, varying_factors
from yardcore.experiments.runner import DEFAULT_BAYS, Runner
from yardcore.fields import FACTORS, Typed, read
from yardcore.reports.rows import row_table


@with_fields(*FACTORS, "arrivals", "bays", "seed", lists=True)
def batch(typed: Typed, workers: Workers = None, json: Json = False) -> None:
    """Run settings over many random bays.

    Settings take lists, and numbers take ranges too. Every combination gets a row, on the same bays.

    Example: yardcraft batch --lmf 0-10 --nci 5,10,89
    """
    grid, bays, seed = read_grid(typed), read(typed, "bays", DEFAULT_BAYS), read(typed, "seed", 0)
    for note in grid.notes:
        warn(note)
    with progress_line() as report, Runner(workers, report) as runner:
        rows = list(runner.rows(grid.points, bays, seed))
    if json:
        say_json({"rows": [row.as_dict() for row in rows]})
    else:
        say(f"Means for one bay with 95% intervals, over {bays:,} bays of seed {seed}.\n")
        say_table(row_table(rows, varying_factors(grid)))
