"""The parts of the block's screen, how they share the window, and what each shows at one moment."""

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from tui.block.board import CallBoard
from tui.block.panels import BlockWhy, Deck, RunningTotals
from tui.block.plan import BlockLayout
from tui.block.player import Player
from tui.block.timeline import BlockScrubber
from tui.block.view import BlockView
from tui.block.zoom import BayZoom
from tui.look import KIND_ROLES
from tui.scene.painter import Scene
from yardcore.block.closeup import Closeup, bay_at, describe_bay, explain_step
from yardcore.block.ground import Ground
from yardcore.simulation.explanation import Explanation

DECK_ROWS, MOST_CHART_ROWS = 7, 8
NARROW_BOARD, BOARD, WIDE_BOARD = 12, 22, 30


class Stage(Vertical):
    DEFAULT_CSS = """
    Stage BlockView, Stage BayZoom { height: 1fr; }
    Stage Deck { height: 7; }
    Stage RunningTotals { height: 1; }
    """

    def __init__(self, ground: Ground) -> None:
        super().__init__()
        self.ground, self.zoomed = ground, False
        self.view, self.zoom, self.deck, self.board = BlockView(), BayZoom(), Deck(), CallBoard()
        self.panel, self.totals, self.scrubber = BlockWhy(), RunningTotals(), BlockScrubber()
        self.zoom.display = self.deck.display = False

    def compose(self) -> ComposeResult:
        yield Horizontal(Vertical(self.view, self.zoom, self.deck), self.board)
        yield from (self.panel, self.totals, self.scrubber)

    def on_resize(self, event: events.Resize) -> None:
        self.arrange_parts()

    def arrange_parts(self) -> None:
        """The block comes first. The rows that it leaves go to the reason, the deck and the chart, in that order."""
        width, height = self.size
        rows = height - 6

        def plan_beside(board: int) -> BlockLayout | None:
            return BlockLayout.fit(width - board, rows, self.ground)

        def size_beside(board: int) -> tuple[int, int]:
            plan = plan_beside(board)
            return (len(plan.slots), min(plan.pitch, 4)) if plan else (0, 0)

        boards = (WIDE_BOARD, BOARD) if width >= 72 else (BOARD, NARROW_BOARD, NARROW_BOARD - 2)
        board = max(boards, key=size_beside)
        plan = plan_beside(board)
        spare = rows - (plan.height if plan else rows)
        deck = spare >= DECK_ROWS and width - board >= 56
        chart = min(spare - DECK_ROWS * deck, MOST_CHART_ROWS)
        self.board.styles.width = board
        self.board.display = not self.zoomed or width >= 110
        self.view.display, self.zoom.display, self.deck.display = not self.zoomed, self.zoomed, deck and not self.zoomed
        self.panel.styles.height = 4 + (self.zoomed and width < 110 and height > 20)
        self.scrubber.styles.height = 1 + (chart if chart >= 3 and height > 24 else 0)

    def show(self, player: Player, cursor: int | None, words: Explanation | None, seconds: float = 0) -> int:
        """`words` take the place of the move's reason. Returns the bay in focus."""
        story, count = player.story, player.count
        yard, step = story.run.yard_after(count), story.step(count)
        bay, role = bay_at(yard, cursor or yard.crane[0]), KIND_ROLES[step.move.kind] if step else "accent"
        if self.zoomed:
            bay, position, why, move, before = Closeup.of(story, count, cursor or bay)
            self.zoom.show(Scene(position, move, before, why), seconds)
            role = role if move else "text"
        else:
            self.view.show(yard, step and step.move, cursor, seconds)
            why = explain_step(step) if step else Explanation("", "")
            if cursor and bay != yard.crane[0]:
                why, role = Explanation(f"Bay {bay}", describe_bay(yard, bay), afterwards="Enter zooms in."), "text"
        self.panel.zoomed = self.zoomed
        self.panel.show(words or why, "accent" if words else role)
        time = (story.moment(count) if story.failure and count == len(story) else player.moment).time
        self.board.show(story, count, time)
        self.totals.show(story.totals(count, time), yard.fill)
        return bay
