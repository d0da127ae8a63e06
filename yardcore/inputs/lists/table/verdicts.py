"""The sum of the evidence for a column in a role."""

from typing import NamedTuple

from yardcore.inputs.lists.table.evidence import EVIDENCE, Clue
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.relations import ListTable

ENOUGH = 4  # points, to have a role at all
CLEAR_LEAD = 2


class ColumnScore(NamedTuple):
    column: ListColumn
    points: int
    clues: list[Clue]

    @property
    def reason(self) -> str:
        return "; ".join(clue.says for clue in self.clues if clue.points > 0)

    @property
    def objection(self) -> str:
        return "; ".join(clue.says for clue in self.clues if clue.points < 0)


def weigh(role: str, column: ListColumn, table: ListTable) -> ColumnScore:
    clues = [clue for clue in EVIDENCE[role] if clue.holds(column, table)]
    return ColumnScore(column, sum(clue.points for clue in clues), clues)
