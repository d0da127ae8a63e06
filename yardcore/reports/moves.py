"""A list of moves as a table."""

from collections.abc import Callable, Sequence

from yardcore.base.words import shortened
from yardcore.model.moves import Counts
from yardcore.model.timeline import Timeline
from yardcore.reports.table import Column, Table
from yardcore.simulation.explanation import explain


def move_table(
    timeline: Timeline, *, why: bool = False, names: Sequence[str] = (), number: Callable[[int], int] = int
) -> Table:
    """`names` has each move's container, and `number` converts an index to the number in the user's file."""
    moves = timeline.moves

    def reason(n: int) -> str:
        explanation = explain(moves[n], timeline.positions[n])
        return f"{explanation.sentence} {explanation.afterwards}"

    columns = [Column("Move", lambda n: n + 1), Column("Kind", lambda n: moves[n].kind, numeric=False)]
    if names:
        columns.append(Column("Container", lambda n: shortened(names[n]), numeric=False))
    columns += [
        Column("Index", lambda n: number(moves[n].index)),
        Column("From", lambda n: moves[n].source or "gate"),
        Column("To", lambda n: moves[n].target or "ship"),
    ]
    if why:
        columns.append(Column("Why", reason, numeric=False))
    return Table(columns, range(len(moves)))


def counts_line(counts: Counts) -> str:
    remarshal = f"remarshal {counts.remarshal}, " if counts.remarshal else ""
    return f"First {counts.first}, Later {counts.later}, {remarshal}rehandles {counts.rehandles}, total {counts.total}"
