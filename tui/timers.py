"""The timers behind playing and animation."""

import time
from collections.abc import Callable

from textual.timer import Timer
from textual.widget import Widget

from tui.host import yard_app


class SingleTimer:
    """Holds at most one timer of a widget: setting another stops the one before."""

    def __init__(self, owner: Widget) -> None:
        self._owner = owner
        self._timer: Timer | None = None

    @property
    def is_set(self) -> bool:
        """True until `stop` is called, even if the timer has fired."""
        return self._timer is not None

    def after(self, seconds: float, callback: Callable[[], None]) -> None:
        self.stop()
        self._timer = self._owner.set_timer(seconds, callback)

    def every(self, seconds: float, callback: Callable[[], None]) -> None:
        self.stop()
        self._timer = self._owner.set_interval(seconds, callback)

    def stop(self) -> None:
        if self._timer:
            self._timer.stop()
            self._timer = None


class Animation:
    """Takes `progress` from 0 to 1 in real time, and calls `on_frame` for each frame. At rest, `progress` is 1."""

    def __init__(self, owner: Widget, on_frame: Callable[[], None], frame_seconds: float) -> None:
        self._owner, self._on_frame, self._frame_seconds = owner, on_frame, frame_seconds
        self._timer = SingleTimer(owner)
        self.progress = 1.0

    @property
    def running(self) -> bool:
        return self.progress < 1

    def start(self, seconds: float) -> None:
        """Stays at rest if the user has turned animation off."""
        began = time.monotonic()

        def next_frame() -> None:
            self.progress = (time.monotonic() - began) / seconds
            if not self.running:
                self.stop()
            self._on_frame()

        self.stop()
        if yard_app(self._owner).animated:
            self.progress = 0.0
            self._timer.every(self._frame_seconds, next_frame)

    def stop(self) -> None:
        self.progress = 1.0
        self._timer.stop()
