"""`yardcraft trace`."""

from typing import Annotated

import typer

from tui.cli.options import Json, with_fields
from tui.cli.output import say, say_json, say_table
from yardcore import simulate
from yardcore.fields import SCENARIO_FIELDS, Typed, read_scenario
from yardcore.reports.moves import counts_line, move_table


@with_fields(*SCENARIO_FIELDS)
def trace(
    typed: Typed,
    why: Annotated[bool, typer.Option("--why", help="Give the reason for each move.")] = False,
    json: Json = False,
) -> None:
    """Print one bay's moves.

    Example: yardcraft trace --bay 3x3 --arrivals 5,3,8,2,1 --why
    """
    scenario = read_scenario(typed)
    timeline = simulate(scenario)
    if json:
        origin = {"settings": scenario.settings.as_dict(), "seed": scenario.seed, "number": scenario.number}
        say_json({**timeline.as_dict(reasons=why), **origin, "arrivals": scenario.arrivals})
        return
    say(f"{scenario}\n")
    say_table(move_table(timeline, why=why))
    say(f"\n{counts_line(timeline.counts)}")
