"""The base of the screens that compute a run for each of several strategies, and play one of them at a time."""

from collections.abc import Sequence
from functools import partial
from typing import Generic, Protocol, TypeVar

from textual.binding import Binding

from tui.block.zooming import ZoomingScreen
from tui.watch.playback import Scrubber

StoryT = TypeVar("StoryT")

STEP_KEYS = [
    Binding("left", "step(-1)", show=False),
    Binding("right", "step(1)", "move", key_display="←→", tooltip="One move back or on; zoomed in, of that bay."),
]
CALL_KEYS = [
    Binding("c", "turn(1)", "call", tooltip="The next call; C the one before."),
    Binding("C,pageup", "turn(-1)", show=False),
    Binding("pagedown", "turn(1)", show=False),
]
REHANDLE_KEYS = [
    Binding("x", "rehandle(1)", "rehandle", tooltip="The next rehandle; X the one before."),
    Binding("X", "rehandle(-1)", show=False),
]
OPEN_AND_BACK_KEYS = [
    Binding("o", "open_file", show=False, tooltip="Open a list with times and vessels, or a ConFlowGen folder."),
    Binding("escape", "back", show=False, tooltip="Zoom out; let go of the bay; back to a single bay."),
]


class RunsByStrategy(Protocol[StoryT]):
    stories: dict[str, StoryT]  # those that have been computed

    @property
    def names(self) -> Sequence[str]: ...

    def compute(self, name: str) -> StoryT: ...


class ComparingScreen(ZoomingScreen, Generic[StoryT]):
    runs: RunsByStrategy[StoryT]

    def __init__(self, scrubber: Scrubber) -> None:
        super().__init__(scrubber)
        self.strategy = ""

    def run_finished(self, name: str, story: StoryT) -> None:
        raise NotImplementedError

    def action_choose(self, number: int) -> None:
        """Show that strategy's run, at the same moment."""
        raise NotImplementedError

    def keep_or_choose_strategy(self) -> None:
        if self.strategy not in self.runs.names:
            self.strategy = "planner" if "planner" in self.runs.names else self.runs.names[0]

    def compute_next(self) -> None:
        """Start the next missing run, the selected strategy's first. They are computed one at a time."""
        runs = self.runs
        if missing := [name for name in (self.strategy, *runs.names) if name not in runs.stories]:
            name, selected = missing[0], missing[0] == self.strategy
            self.in_background(partial(runs.compute, name), partial(self._store_run, name), "runs", holds_keys=selected)

    def _store_run(self, name: str, story: StoryT) -> None:
        self.runs.stories[name] = story
        self.compute_next()
        self.run_finished(name, story)

    def action_flip(self) -> None:
        names = self.runs.names
        if len(names) == 1:
            self.notify("There is only one strategy. Press s to name more.")
        else:
            self.action_choose((names.index(self.strategy) + 1) % len(names))
