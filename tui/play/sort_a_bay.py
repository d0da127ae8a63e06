"""The game of sorting or emptying a filled bay, with the solver's number of moves as the par."""

import threading
from functools import partial

from textual import events
from textual.binding import Binding

from tui.play.board_screen import BoardScreen
from tui.watch.recording import Recording
from tui.watch.screen import WatchScreen
from yardcore import Move
from yardcore.base.words import plural, printable
from yardcore.game.board import Action
from yardcore.game.filled_bay import PuzzleBoard, next_move, stars
from yardcore.game.levels import star_text
from yardcore.inputs.solve_request import Request
from yardcore.simulation.explanation import Explanation, action
from yardcore.solver import Plan

_TASKS = {
    "remarshal": ("Sort the bay", "Move containers until none lies on a heavier one."),
    "retrieve": ("Empty the bay", "The ship takes the heaviest as soon as it is free. Move what is in its way."),
}


class SortScreen(BoardScreen):
    ABOUT = "Sort or empty a filled bay in as few moves as you can. The par is the solver's plan. It is not saved."
    BINDINGS = [
        Binding("h", "hint", "hint", tooltip="The solver's next move; Enter then plays it."),
        Binding("v", "show_plan", "solver's plan", tooltip="Play the solver's plan back."),
    ]
    board: PuzzleBoard

    def __init__(self, request: Request) -> None:
        terms = request.terms
        super().__init__(PuzzleBoard(request.layout.position, terms.task, unrestricted=terms.unrestricted))
        self._request, self._stop = request, threading.Event()
        self.par: Plan | None = None

    def on_mount(self) -> None:
        self.top_bar.show(f"Sort a bay: {printable(self._request.layout.name)}")
        self.in_background(partial(self._request.solve, self._stop), self._set_par, holds_keys=False)

    def on_unmount(self) -> None:
        self._stop.set()

    def ready_for(self, event: events.Event) -> bool:
        return bool(self.par) or not (isinstance(event, events.Key) and event.key in ("h", "v"))

    def _set_par(self, par: Plan) -> None:
        self.par = par
        self._show_state()

    @property
    def accepts_moves(self) -> bool:
        return not self.board.solved

    def board_changed(self, action: Action | None) -> None:
        self.workers.cancel_group(self, "hint")
        super().board_changed(action)
        self._show_state()

    def _show_state(self) -> None:
        par, count, blocking = self.par, self.board.position.counts.total, len(self.board.position.blockers())
        mark = "working out the par…" if not par else f"par {par.count}" if par.complete else "no par"
        score = [(f" {plural(count, 'move')} ", "accent!"), (f" {blocking} blocking" if blocking else "", "bad")]
        self.own.score.show(score, [(mark, "dim")])
        solver = f"The solver: {par.verdict()}" if par else ""
        if self.board.solved:
            title = f"Solved {star_text(stars(count, par))}" if par else "Solved"
            words = f"You took {plural(count, 'move')}. {solver}"
            self.panel.show(Explanation(title, words, afterwards="Esc leaves, and u goes back."), "good")
        else:
            title, task = _TASKS[self.board.task]
            if self.board.unrestricted:
                task += " Any other top may move too."
            if self.board.start.spare:
                task += " The spare slots must end empty."
            self.panel.show(Explanation(title, f"{task} {solver}", afterwards=self._request.renumbering), "accent")

    def action_hint(self) -> None:
        if self.par and self.accepts_moves:
            self.panel.show(Explanation("Hint", "Thinking…"), "later")
            self.in_background(partial(next_move, self.board, self.par), self._show_hint, "hint")

    def _show_hint(self, move: Move | None) -> None:
        words = "The solver has no move from here. Empty the spare slots, or undo."
        if move:
            self.lifted, self.cursor = None if self.board.forced_source() else move.source, move.target
            self.show_board()
            words = f"Take {action(move)}. Enter plays it."
        self.panel.show(Explanation("Hint", words), "later")

    def action_show_plan(self) -> None:
        if self.par:
            self.app.push_screen(WatchScreen(Recording.of_plan(self._request, self.par)))
