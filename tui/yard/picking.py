"""The base of the screens that show a whole yard, where a block is picked as well as a bay."""

from textual.binding import Binding

from tui.block.zooming import ZoomingScreen
from tui.yard.view import SiteView
from yardcore.block.yard import Yard
from yardcore.yard.story import YardStory

BLOCK_KEYS = (
    Binding("b", "next_block(1)", "block", tooltip="Pick the next block, on any page; B the one before."),
    Binding("B", "next_block(-1)", show=False),
)


class SiteScreen(ZoomingScreen):
    block = 0  # the one whose page is shown, and in which the cursor is

    @property
    def timeline(self) -> YardStory:
        raise NotImplementedError

    @property
    def shown_block(self) -> Yard:
        return self.timeline.blocks[self.block].yard(self.count)

    def action_next_block(self, step: int) -> None:
        self.action_pick((self.block + step) % len(self.timeline.blocks))

    def action_pick(self, block: int) -> None:
        self.block = block
        self.cursor = self.shown_block.crane[0]
        self._show()

    def on_site_view_picked(self, event: SiteView.Picked) -> None:
        self.block, self.cursor = event.block, event.slot
        self.set_zoom(event.clicks > 1 and self.ready)
