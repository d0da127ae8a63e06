"""The current move and moment in a block's run, and how playing advances them."""

from bisect import bisect_right

from tui.watch.playback import Speed, SpeedControl
from yardcore.block.story import Moment, Story

SPEEDS = (
    Speed("1 move/s", 1),
    Speed("3 moves/s", 3),
    *(Speed(f"{hours} h/s", hours, by_clock=True) for hours in (1, 3, 8, 24)),
)
FRAME_SECONDS, STILL_FRAME_SECONDS = 1 / 8, 1.0


class Playhead:
    def __init__(self, story: Story) -> None:
        self.story, self.zoomed = story, False
        self._speeds = SpeedControl(SPEEDS, 3)
        self._zoomed_speeds = SpeedControl(SPEEDS[:2], 0)  # a single bay is watched move by move
        self.go_to(0)

    @property
    def speed(self) -> SpeedControl:
        return self._zoomed_speeds if self.zoomed else self._speeds

    def go_to(self, count: int) -> None:
        self.count = min(max(count, 0), len(self.story))
        self.moment: Moment = self.story.moment(self.count)
        self._seconds = self.story.pace[self.count]
        self._count_by_story: dict[Story, int] = {}

    def switch_to(self, story: Story) -> None:
        """Change to another run at the same moment. Changing back returns to the very same move."""
        self._count_by_story[self.story] = self.count
        self.story, self.count = story, self._count_by_story.get(story, story.count_at(self.moment))
        self._seconds = story.pace[self.count]

    def play_for(self, seconds: float) -> None:
        speed = self.speed.current
        if not speed.by_clock:
            self.go_to(self.count + max(round(seconds * speed.rate), 1))
            return
        reached = self._seconds + seconds * speed.rate * 3600
        self.go_to(bisect_right(self.story.pace, reached) - 1)
        self._seconds = reached

    def frame_seconds(self, animated: bool) -> float:
        if not animated:
            return STILL_FRAME_SECONDS
        return FRAME_SECONDS if self.speed.current.by_clock else 1 / self.speed.current.rate
