"""The moves of a plan that empties a block, as a table."""

from collections.abc import Callable
from itertools import accumulate

from yardcore.block.emptying.problem import EmptyingPlan
from yardcore.block.moves import Place
from yardcore.reports.table import Column, Table


def _place(place: Place | None) -> str:
    return f"bay {place[0]}, stack {place[1]}" if place else "truck"


def emptying_table(plan: EmptyingPlan, most: int, number: Callable[[int], int] = int) -> Table:
    """The first `most` moves. `number` converts a container's turn to its number in the user's file."""
    moves = plan.moves[:most]
    so_far = list(accumulate(move.seconds for move in moves))
    columns = [
        Column("Move", lambda n: n + 1),
        Column("Container", lambda n: number(moves[n].container)),
        Column("From", lambda n: _place(moves[n].source), numeric=False),
        Column("To", lambda n: _place(moves[n].target), numeric=False),
        Column("Seconds", lambda n: f"{moves[n].seconds:,.1f}"),
        Column("So far", lambda n: f"{so_far[n]:,.1f}"),
    ]
    return Table(columns, range(len(moves)))
