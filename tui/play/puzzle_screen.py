"""Puzzles, one after another: a verdict after every action, then retry, the solution or the next."""

from collections.abc import Callable, Iterable
from functools import partial

from textual.binding import Binding

from tui.play.board_screen import BoardScreen
from tui.play.panels import PuzzleQueue
from tui.scene.effects import celebrate
from tui.widgets.menu import MenuItem, MenuScreen
from yardcore.base.words import plural, shortened
from yardcore.game.board import Action
from yardcore.game.puzzles.attempt import PuzzleAttempt, bill, lesson, solution_in_words, task
from yardcore.game.puzzles.code import puzzle_code
from yardcore.game.puzzles.course import PuzzleSequence, Wish, new_mistakes
from yardcore.game.puzzles.diary import PuzzleLog, Standing
from yardcore.game.puzzles.maker import make_puzzle
from yardcore.game.puzzles.puzzle import THEMES, Puzzle
from yardcore.game.saves import Saves
from yardcore.model.scenario import fresh_seed
from yardcore.simulation.explanation import Explanation


class PuzzleScreen(BoardScreen):
    ABOUT = (
        "You see the arrivals in their order. Reach the best score, which a full search has proven. Placing is free, "
        "a move costs 1, and each rehandle costs the puzzle's price. Only your first try counts for your rating. "
        "A puzzle that you miss comes back later, and so do mistakes from your games."
    )
    BINDINGS = [
        Binding("h", "hint", "hint", tooltip="The puzzle's idea. It halves what you gain."),
        Binding("s", "solution", "solution", tooltip="Step through the solution. It counts as a miss."),
        Binding("n", "next", "next", tooltip="The next puzzle. To skip one that you have not begun is free."),
        Binding("c", "choose_theme", "theme", tooltip="Choose one theme, a mix, or your own mistakes."),
        Binding("a", "retry", show=False, tooltip="Try again from the start. So does r."),
        Binding("r", "retry", show=False),
        Binding("u", "undo", show=False, tooltip="Undo."),
        Binding("right", "aim(1)", show=False, key_display="←→", tooltip="Move the crane. It follows the mouse too."),
        Binding("i", "share", show=False, tooltip="The puzzle's code, to share."),
    ]
    board: PuzzleAttempt

    def __init__(self, first: Puzzle | None = None) -> None:
        self.diary, self.course = PuzzleLog(), PuzzleSequence(fresh_seed())
        super().__init__(PuzzleAttempt(first or self.course.next_puzzle(self.diary.standing)))
        self.to_come, self._problem_shown = PuzzleQueue(), ""
        self._begin(self.board.puzzle)

    def _begin(self, puzzle: Puzzle) -> None:
        self.board, self.cursor, self._code = PuzzleAttempt(puzzle), 1, puzzle_code(puzzle)
        self._mistake = self.diary.standing.mistakes.get(self._code)
        self._rating_change: int | None = None  # of the rating, once the first try is judged
        self._hinted = self._guided = self._missed = self._over = self._lost = False

    def on_mount(self) -> None:
        self._prepare_next()
        search = partial(new_mistakes, Saves(), set(self.diary.standing.games))
        self.in_background(search, self._keep_mistakes, holds_keys=False)

    def _prepare_next(self) -> None:
        """Fill `make_puzzle`'s cache with the next puzzle, both for a win and for a miss at this one."""
        standing, rating = self.diary.standing, self.board.puzzle.rating
        changes = (standing.change(rating, solved=solved) if rating else 0 for solved in (True, False))
        seeds = [self.course.coming_seed(standing.rating + change) for change in changes]
        self.in_background(lambda: list(map(make_puzzle, seeds)), lambda _: None, "next", holds_keys=False)

    def _keep_mistakes(self, games: list[tuple[str, str, list[str]]]) -> None:
        for game in games:
            self.diary.note_game(*game)

    @property
    def accepts_moves(self) -> bool:
        return not self._over

    def board_changed(self, action: Action | None) -> None:
        way = self.board.remaining_solution()
        self._over, self._lost = self.board.over, way is None
        if self._lost or self._over:
            self._judge(solved=not self._lost)
        super().board_changed(action)
        if self._guided and way and not self._over:
            self.lifted, self.cursor = way[0].source or None, way[0].target
            self.show_board()
        if self._over and not self._lost and not self._guided:
            celebrate(self.yard)
        self._show_state()

    def _judge(self, *, solved: bool) -> None:
        """Record the first try at this puzzle. Later tries do not count."""
        if self._rating_change is None:
            rating, self._missed = self.board.puzzle.rating, not solved
            self._rating_change = self.diary.note_attempt(self._code, rating, solved=solved, helped=self._hinted)

    def _show_state(self) -> None:
        puzzle, standing, mistake = self.board.puzzle, self.diary.standing, self._mistake
        change = f" ({self._rating_change:+})" if self._rating_change else ""
        self.top_bar.show(f"Rating {standing.rating}{change}, streak {standing.streak}")
        source = f"rated {puzzle.rating}" if puzzle.rating else ""
        if mistake:
            source = "your mistake" if mistake.origin else "missed before"
        goal, moves = (f" Goal {puzzle.best} ", "accent!"), (f" {plural(self.board.moves_made, 'move')}", "text")
        price = (f"  a rehandle costs {puzzle.price}", "bad" if puzzle.price > 1 else "dim")
        self.own.score.show([goal, moves, price], [(source, "later" if mistake else "dim")])
        self.panel.show(*self._words())
        if (problem := self.diary.problem) and problem != self._problem_shown:
            self._problem_shown = problem
            self.notify(problem, severity="warning", timeout=12)

    def _words(self) -> tuple[Explanation, str]:
        board, puzzle = self.board, self.board.puzzle
        if self._lost and self._over:
            words = f"{bill(board)} The best is {puzzle.best}."
            keys = "Press a to try again, s for the solution, or n to go on."
            return Explanation("✗ Missed", words, afterwards=keys), "bad"
        if self._lost:
            words = f"A score of {puzzle.best} is out of reach now."
            keys = "Press u to undo, a to try again, or s for the solution. Or play on, to see why."
            return Explanation("✗ Not that", words, afterwards=keys), "bad"
        if self._over:
            solved = "✓ Solved this time" if self._missed else "✓ Solved"
            title = "That is the solution" if self._guided else solved
            if self._mistake and not self._missed:
                title += ", and off your list"
            words = f"{bill(board)} {lesson(puzzle.theme) if puzzle.theme else ''}"
            return Explanation(title, words, afterwards="Press n to go on."), "good"
        if self._guided:
            words = solution_in_words(puzzle)
            return Explanation("Solution", words, afterwards="Enter plays each step."), "later"
        if not board.position.waiting:
            return Explanation("✓ Nearly there", "All have arrived, but a move now saves more than it costs."), "good"
        if self._hinted:
            return Explanation("Hint", lesson(puzzle.theme)), "later"
        if board.cursor:
            return Explanation("✓ So far, so good", f"A score of {puzzle.best} is still in reach."), "good"
        origin = self._mistake and shortened(self._mistake.origin, 24)
        title = f"You went wrong here in {origin}" if origin else "Your task"
        return Explanation(title, task(puzzle), afterwards="↑ lifts a top, to move it."), "accent"

    def action_aim(self, step: int) -> None:
        if self._over and step > 0:
            self.action_next()
        else:
            super().action_aim(step)

    def action_hint(self) -> None:
        if not self._over:
            self._hinted = True
            self.panel.show(Explanation("Hint", lesson(self.board.puzzle.theme)), "later")

    def action_retry(self, guided: bool = False) -> None:
        self.board, self._guided = PuzzleAttempt(self.board.puzzle), guided
        self.board_changed(None)

    def action_solution(self) -> None:
        self._judge(solved=False)
        self.action_retry(guided=True)

    def action_next(self) -> None:
        if self.board.actions:
            self._judge(solved=False)
        wish = self.course.wish
        self.in_background(partial(self.course.next_puzzle, self.diary.standing), partial(self._show_puzzle, wish))

    def _show_puzzle(self, wish: Wish, puzzle: Puzzle) -> None:
        self.withdraw_code()
        if wish != self.course.wish:
            self.notify("No mistake of yours is left. Here is a new puzzle.")
        self.yard.end_effect()
        self._begin(puzzle)
        self.board_changed(None)
        self._prepare_next()

    def action_choose_theme(self) -> None:
        def choose(wish: Wish) -> None:
            self.course.wish = wish
            self.action_next()

        self.app.push_screen(ThemeMenu(self.diary.standing, choose))

    def action_share(self) -> None:
        self.share("puzzle", self._code)


class ThemeMenu(MenuScreen):
    TAB = "play"
    ABOUT = "A puzzle belongs to a theme only if its best score cannot be reached without that idea."
    BINDINGS = [Binding("escape", "dismiss", "back")]

    def __init__(self, standing: Standing, choose: Callable[[Wish], None]) -> None:
        super().__init__()
        self._standing, self._choose = standing, choose

    def on_mount(self) -> None:
        standing = self._standing
        self.top_bar.show(f"Solved {standing.solved} of {standing.tried}, best streak {standing.best_streak}")

    def sections(self) -> Iterable[tuple[str, list[MenuItem]]]:
        def entry(title: str, summary: str, wish: Wish, about: str) -> MenuItem:
            return MenuItem(title, summary, partial(self._pick, wish), about)

        waiting = f"{len(self._standing.mistakes) or 'none'} waiting"
        mix = entry("A mix", "every theme", "mix", "You are not told the theme, and your mistakes come up in between.")
        own = entry("Your mistakes", waiting, "mistakes", "From your games and missed puzzles, until you solve them.")
        yield "Puzzles", [mix, own]
        yield "One theme", [entry(theme.title, "", theme, theme.lesson) for theme in reversed(THEMES)]

    def _pick(self, wish: Wish) -> None:
        self.dismiss()
        self._choose(wish)
