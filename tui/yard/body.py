"""The widgets of the yard's screen: their sizes in the window, and what each shows at a given moment."""

from dataclasses import replace

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from tui.block.view import BayZoom
from tui.look import KIND_ROLES
from tui.scene.painter import Scene
from tui.yard.layout import page_height, paginate
from tui.yard.panels import YardBoard, YardComparison, YardFigures, YardScrubber, YardWhyPanel
from tui.yard.quay import QUAY_ROWS, QuayView
from tui.yard.view import SiteView, YardSelection
from yardcore.block.closeup import bay_at, describe_bay
from yardcore.inputs.yard_request import YardRequest
from yardcore.simulation.explanation import Explanation
from yardcore.yard.story import bay_title

NARROW_BOARD, BOARD, WIDE_BOARD = 18, 26, 34
CHART_ROWS, FEWEST_BLOCK_ROWS = 3, 18


class YardBody(Vertical):
    DEFAULT_CSS = """
    YardBody SiteView, YardBody BayZoom { height: 1fr; }
    YardBody YardFigures { height: 1; }
    """

    def __init__(self, request: YardRequest) -> None:
        super().__init__()
        self.request, self.zoomed = request, False
        self.view, self.zoom, self.quay, self.board = SiteView(), BayZoom(), QuayView(), YardBoard()
        self.comparison, self.panel = YardComparison(), YardWhyPanel()
        self.figures, self.scrubber = YardFigures(), YardScrubber()
        self.zoom.display = self.comparison.display = self.quay.display = False

    def compose(self) -> ComposeResult:
        yield Horizontal(Vertical(self.quay, self.view, self.zoom, self.comparison), self.board)
        yield from (self.panel, self.figures, self.scrubber)

    def on_resize(self) -> None:
        self.arrange_parts()

    def arrange_parts(self) -> None:
        """Spare rows go to the quay, then to the comparison of strategies, then to the chart of the queues."""
        (width, height), plans, strategies = self.size, self.request.site.blocks, len(self.request.strategies)
        panel = 4 if height > 22 or (self.zoomed and height > 20) else 3
        rows = height - panel - 2
        quay = rows >= QUAY_ROWS + FEWEST_BLOCK_ROWS
        if quay:
            rows -= QUAY_ROWS

        def merit(board: int, rows: int) -> tuple[int, float]:
            pages = paginate(plans, width - board, rows)
            return (-len(pages), len(pages[0][0].layout.slots) + pages[0][0].layout.pitch) if pages else (-1000, 0)

        boards = (WIDE_BOARD, BOARD) if width >= 100 else (BOARD, NARROW_BOARD) if width >= 70 else (NARROW_BOARD,)
        board = max(boards, key=lambda board: merit(board, rows))
        pages = paginate(plans, width - board, rows)
        spare = rows - page_height(pages[0]) if len(pages) == 1 else 0
        comparison = strategies + 1 if spare > strategies > 1 and width - board >= 60 else 0
        chart = min(spare - comparison, CHART_ROWS)
        if comparison and spare > comparison + chart:
            comparison += 1
        if chart == 1 and panel < 4:
            panel += 1

        self.board.styles.width, self.board.with_quay = board, not quay
        self.board.display = not self.zoomed or width >= 110
        self.view.display, self.zoom.display = not self.zoomed, self.zoomed
        self.quay.display, self.quay.styles.height = quay and not self.zoomed, QUAY_ROWS
        self.comparison.display, self.comparison.styles.height = bool(comparison) and not self.zoomed, comparison
        self.panel.styles.height = panel
        self.scrubber.styles.height = 1 + (chart if chart >= 2 else 0)

    def show(self, sight: YardSelection, words: Explanation | None, seconds: float = 0) -> None:
        """`words`, if given, replace the move's explanation."""
        story, count = sight.story, sight.count
        if self.zoomed and sight.slot:
            why, role = self._show_bay(sight, sight.slot, seconds)
        else:
            self.view.show(sight)
            self.quay.show(sight)
            if sight.slot:
                why, role = replace(self._describe(sight, sight.slot), afterwards="Enter zooms in."), "text"
            elif count:
                why, role = story.explain(count), KIND_ROLES[story.moves[count - 1][1].move.kind]
            else:
                why, role = Explanation("The start", "No move has been made yet."), "text"
        self.panel.zoomed = self.zoomed
        self.panel.show(words or why, "accent" if words else role)
        self.figures.show(story.figures(count, sight.time))

    def _show_bay(self, sight: YardSelection, slot: int, seconds: float) -> tuple[Explanation, str]:
        block = sight.story.blocks[sight.block]
        _, position, why, move, before = block.closeup(sight.count, slot)
        if move and sight.story.moves[sight.count - 1][0] == sight.block:
            self.zoom.show(Scene(position, move, before, why), seconds)
            return sight.story.explain(sight.count, move.index), KIND_ROLES[move.kind]
        self.zoom.show(Scene(position, why=Explanation("", "", why.figures)))
        return self._describe(sight, slot), "text"

    def _describe(self, sight: YardSelection, slot: int) -> Explanation:
        yard, plan = sight.story.blocks[sight.block].yard(sight.count), sight.story.run.site.blocks[sight.block]
        bay = bay_at(yard, slot)
        sentences = [f"Set apart for {zone.cargo} cargo." for zone in plan.zones if zone.first <= bay <= zone.last]
        return Explanation(bay_title(plan, yard, bay), " ".join([*sentences, describe_bay(yard, bay)]))
