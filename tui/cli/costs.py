"""The flags that put a price on time. `@with_costs` hands a command the argument `costs: Costs`."""

import re
from dataclasses import dataclass
from typing import Annotated

import typer

from tui.cli.options import FlagGroup, flags_of
from yardcore import YardError
from yardcore.reports.money import Costs


@dataclass(frozen=True)
class CostFlags:
    crane_hour_cost: Annotated[
        str | None, typer.Option(metavar="X", help="What an hour of a yard crane's work costs, to show money.")
    ] = None
    ship_hour_cost: Annotated[
        str | None, typer.Option(metavar="X", help="What an hour of a ship's time costs, to show money.")
    ] = None
    currency: Annotated[str | None, typer.Option(metavar="TEXT", help="A label for the money, such as EUR.")] = None


def _read_costs(crane_hour_cost: str | None, ship_hour_cost: str | None, currency: str | None) -> Costs:
    crane_hour, ship_hour = _amount("--crane-hour-cost", crane_hour_cost), _amount("--ship-hour-cost", ship_hour_cost)
    return Costs(crane_hour, ship_hour, (currency or "").strip())


def _amount(flag: str, text: str | None) -> float | None:
    if text is None:
        return None
    # 2,500 and 2.500 are each two and a half in some countries, and a thousand times that in others.
    if not re.fullmatch(r"[0-9]+(\.[0-9]{1,2})?", text.strip()):
        form = "with no separator of thousands and at most two decimals, such as 2500 or 87.50"
        raise YardError(f"{flag} must be an amount of 0 or more, {form}, not {text!r}.")
    return float(text)


with_costs = FlagGroup(flags_of(CostFlags, "costs").flags, _read_costs, "costs")
