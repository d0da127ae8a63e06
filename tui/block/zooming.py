"""The base of the screens that show bays from above, where one can be picked and zoomed into."""

from textual.binding import Binding

from tui.watch.playback import PlaybackScreen, Scrubber
from yardcore.block.closeup import bay_at
from yardcore.block.yard import Yard

ZOOM_KEY = Binding("enter", "zoom", "zoom", tooltip="Zoom into the bay, or out.")
BAY_KEYS = (
    Binding("up", "cursor(-1)", show=False),
    Binding("down", "cursor(1)", "bay", key_display="↑↓", tooltip="Pick a bay. So does a click."),
)


class ZoomingScreen(PlaybackScreen):
    STEP_SECONDS = 0.35

    def __init__(self, scrubber: Scrubber) -> None:
        super().__init__(scrubber)
        self.cursor: int | None = None  # a slot; without one the crane is followed
        self.zoomed = False

    @property
    def shown_block(self) -> Yard:
        """The block in which the cursor moves, as it stands at this moment."""
        raise NotImplementedError

    def _show(self) -> None:
        raise NotImplementedError

    def zoom_changed(self) -> None:
        """Arrange the widgets for the new value of `zoomed`."""
        raise NotImplementedError

    def set_zoom(self, zoomed: bool) -> None:
        self.zoomed = zoomed
        self.zoom_changed()
        self._show()

    def pause_at(self, count: int, crane_seconds: float = 0) -> None:
        if self.ready:
            super().pause_at(count, crane_seconds)

    def playing_toggled(self) -> None:
        if self.playing and not self.zoomed:
            self.cursor = None
        self._show()

    def action_cursor(self, step: int) -> None:
        yard = self.shown_block
        bays = sorted({bay_at(yard, slot) for slot in range(1, yard.ground.slots + 1)})
        self.cursor = bays[(bays.index(bay_at(yard, self.cursor or yard.crane[0])) + step) % len(bays)]
        self._show()

    def action_zoom(self) -> None:
        if self.ready:
            self.cursor = self.cursor or self.shown_block.crane[0]
            self.set_zoom(not self.zoomed)

    def action_back(self) -> None:
        if self.zoomed:
            self.set_zoom(False)
        elif self.cursor:
            self.cursor = None
            self._show()
        else:
            self.dismiss()

    def on_mouse_scroll_down(self) -> None:
        self.action_step(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_step(-1)
