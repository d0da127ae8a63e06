"""The review of a match: its key decisions, every arrival, and how the scores developed."""

import threading
from collections.abc import Callable
from contextlib import suppress

from textual.app import ComposeResult
from textual.binding import Binding

from tui.play.comparison import ComparisonView
from tui.widgets.report import ReportScreen
from yardcore.base.words import printable
from yardcore.game.decision import Judgement
from yardcore.game.game import Game
from yardcore.game.review import Review, review
from yardcore.game.review_report import comment_on, highlights, review_pages
from yardcore.reports.page import Page
from yardcore.runs.runner import Cancelled


class Reviewer:
    """Computes a game's review. It is started on a thread as soon as the game ends."""

    def __init__(self, game: Game) -> None:
        self.game, self.cancelled = game, threading.Event()
        self.review: Review | None = None
        self.status = "Weighing each decision."

    def run(self) -> None:
        with suppress(Cancelled):
            self.review = review(self.game, self._advance, self.cancelled)

    def _advance(self, share: float) -> None:
        self.status = f"Weighing each decision: {share:.0%}"


class ReviewScreen(ReportScreen):
    TAB = "play"
    ABOUT = (
        "The expert has learned what a bay will still cost, on average over all orders of the containers to come; "
        "the true order is not used. A move's cost is how much more it expects after that than after its own. "
        "Accuracy is the share of arrivals that you took as well as it does. A good find is a move that the simple "
        "rule (Kang's) would have missed. In the two bays, ▸ marks what differs and ! a blocker."
    )
    BINDINGS = [
        Binding("up", "step(-1)", show=False),
        Binding("down", "step(1)", "next", key_display="↑↓", tooltip="Another mistake or good find."),
        Binding("enter", "branch", "retry", tooltip="Play on from before this move."),
    ]

    def __init__(self, reviewer: Reviewer, play: Callable[[Game], None]) -> None:
        super().__init__()
        self.reviewer, self._play = reviewer, play
        self._highlights: list[Judgement] = []
        self._place = 0
        self._comparison = ComparisonView()

    def compose_body(self) -> ComposeResult:
        yield from super().compose_body()
        yield self._comparison

    def on_mount(self) -> None:
        self.top_bar.show(f"Review: {printable(self.reviewer.game.setup.title)}")
        self._poll()

    def _poll(self) -> None:
        if finished := self.reviewer.review:
            self._highlights = highlights(finished)
            self.show_pages(review_pages(finished))
        else:
            self.show_pages([Page("", self.reviewer.status)])
            self.set_timer(0.1, self._poll)

    @property
    def _on_highlights(self) -> bool:
        return bool(self._highlights) and not self.page_number

    @property
    def judgement(self) -> Judgement | None:
        if self._on_highlights:
            return self._highlights[self._place]
        return self.item if isinstance(self.item, Judgement) else None

    def offered(self) -> dict[str, bool]:
        several = self._on_highlights and len(self._highlights) > 1
        return super().offered() | {"branch": bool(self.judgement), "step": several}

    def show_item(self) -> None:
        judgement = self.judgement
        self._comparison.display, self._text.display = bool(judgement), bool(self.page.text)
        if judgement:
            place = f"{self._place + 1} of {len(self._highlights)}" if self._on_highlights else ""
            self._comparison.show(judgement, comment_on(judgement, self.reviewer.game.setup.price), place)

    def action_step(self, step: int) -> None:
        self._place = (self._place + step) % len(self._highlights)
        self.show_item()

    def action_branch(self) -> None:
        if judgement := self.judgement:
            self._play(self.reviewer.game.branch(judgement.decision.actions_before))
