"""The opponent's half of the screen, which plays its moves one after another."""

from textual.timer import Timer

from tui.play.panels import Side
from tui.play.yard import CompactYard
from tui.scene.painter import Scene
from yardcore import Timeline

MOVE_SECONDS = 0.5


def scene_at(timeline: Timeline, count: int) -> Scene:
    if not count or count == len(timeline):
        return Scene(timeline.positions[count])
    return Scene(timeline.positions[count], timeline.moves[count - 1], timeline.positions[count - 1])


class RivalSide(Side):
    def __init__(self, timeline: Timeline) -> None:
        super().__init__(CompactYard(), classes="second")
        self._timeline, self._shown, self._goal = timeline, 0, 0
        self._timer: Timer | None = None

    def play(self, start: int, end: int) -> None:
        """Jump to `start` and animate on to `end`. The player never has to wait for it."""
        self._shown, self._goal = start, end
        if self._timer:
            self._timer.stop()
        self._advance()

    def _advance(self) -> None:
        moving = self._shown < self._goal
        self._shown += moving
        self.yard.show(scene_at(self._timeline, self._shown), 0.8 * MOVE_SECONDS * moving)
        if self._shown < self._goal:
            self._timer = self.set_timer(MOVE_SECONDS, self._advance)
