"""The tutorial's screen."""

from collections.abc import Callable

from tui.play.board_screen import BoardScreen
from tui.play.yard import PlayYard
from yardcore.base.words import plural
from yardcore.game.board import Action, Board
from yardcore.game.lessons import LESSONS, Lesson
from yardcore.simulation.explanation import Explanation


class TutorialScreen(BoardScreen):
    ABOUT = "Six small positions, with one idea each. Nothing here counts for your records."

    def __init__(self, when_done: Callable[[], None]) -> None:
        super().__init__(Board(LESSONS[0].start))
        self.number, self._when_done = 0, when_done

    @property
    def lesson(self) -> Lesson:
        return LESSONS[self.number]

    @property
    def accepts_moves(self) -> bool:
        return self.lesson.verdict(self.board) is None

    def board_changed(self, action: Action | None) -> None:
        super().board_changed(action)
        lesson, verdict = self.lesson, self.lesson.verdict(self.board)
        self.top_bar.show(f"Tutorial {self.number + 1} of {len(LESSONS)}")
        moves = plural(self.board.position.counts.total, "move")
        self.own.score.show([(f" {lesson.title} ", "accent!"), (f"  {moves}", "dim")])
        if verdict is None:
            self.panel.show(Explanation("Your task", lesson.task), "accent")
        elif verdict:
            onward = "Enter goes on." if self.number + 1 < len(LESSONS) else "Enter starts level 1."
            self.panel.show(Explanation("✓ Well done", lesson.moral, afterwards=onward), "good")
        else:
            self.panel.show(Explanation("Not quite", lesson.nudge, afterwards="Enter tries again."), "bad")

    def action_drop(self) -> None:
        verdict = self.lesson.verdict(self.board)
        if verdict is None:
            super().action_drop()
        elif verdict and self.number + 1 == len(LESSONS):
            self.dismiss()
            self._when_done()
        else:
            if verdict:
                self.number += 1
            self.board, self.cursor = Board(self.lesson.start), 1
            self.board_changed(None)

    def on_play_yard_pointed(self, event: PlayYard.Pointed) -> None:
        if event.gesture == "drop" and not self.accepts_moves:
            event.prevent_default()
            self.action_drop()
