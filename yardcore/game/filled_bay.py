"""A filled bay, sorted or emptied by hand."""

from dataclasses import replace
from functools import reduce

from yardcore.game.board import Action, Board
from yardcore.model.moves import Counts, Kind, Move
from yardcore.model.position import Position
from yardcore.simulation.ship import loading_moves
from yardcore.solver import Plan, solve
from yardcore.solver.replay import rehandle_sources

HINT_SECONDS = 2


class PuzzleBoard(Board):
    closing_kind = Kind.REMARSHAL

    def __init__(self, layout: Position, task: str, *, unrestricted: bool = False) -> None:
        self.task, self.unrestricted = task, unrestricted
        free = loading_moves(layout, free_only=True) if task == "retrieve" else ()
        super().__init__(reduce(Position.apply, free, layout))

    @property
    def ship_waits(self) -> bool:
        return self.task == "retrieve"

    def in_the_way(self) -> list[int]:
        last = self.steps[-1].moves[-1] if self.cursor else None
        return rehandle_sources(self.position, last, unrestricted=self.unrestricted)

    @property
    def solved(self) -> bool:
        return self.position.finished if self.ship_waits else self.position.is_sorted


def next_move(board: PuzzleBoard, par: Plan) -> Move | None:
    """A hint: the next move of `par` if the player has followed it, or else the first of a new plan, if any."""
    made, position = [step.action for step in board.steps], board.position
    planned = [move for move in par.timeline.moves if move.target]
    if made == list(map(Action.of, planned[: len(made)])):
        return next(iter(planned[len(made) :]), None)
    if position.spare_in_use:
        return None
    bay = replace(position, loaded=(), counts=Counts())
    fresh = solve(bay, board.task, HINT_SECONDS, unrestricted=board.unrestricted).timeline.moves
    return next((move for move in fresh[:1] if not board.ship_waits or move.source in board.in_the_way()), None)


def stars(count: int, par: Plan) -> int:
    if not par.complete or count <= par.count:
        return 3
    return 2 if count <= par.count + max(par.count // 4, 2) else 1
