"""The block's scrubber: a track with the calls and rehandles, under a chart of the block's fill by vessel."""

from bisect import bisect_right
from collections import Counter
from functools import lru_cache

from tui.block.vessels import colours, vessel_colour, vessel_ink
from tui.canvas import Canvas
from tui.look import Look
from tui.watch.playback import Scrubber
from yardcore.block.ground import slots_for
from yardcore.block.story import Story, call_letter


class BlockScrubber(Scrubber):
    SPEED_WIDTH = 10
    timeline: Story

    def draw_track(self, canvas: Canvas, look: Look, head: int) -> None:
        story = self.timeline
        cells, y = len(self.track), canvas.height - 1
        for cell, x in enumerate(self.track):
            span = cell * len(story) // cells, (cell + 1) * len(story) // cells
            if start := _first_within(story.calls, *span):
                call = story.run.steps[start - 1].yard.loading or 0
                canvas.put(x, y, call_letter(call), look.ink(bold=True) + vessel_ink(look, call))
            elif _first_within(story.rehandles, *span):
                canvas.put(x, y, "x", look.ink("bad"))
            else:
                canvas.put(x, y, "─", look.ink("dim" if cell < head else "faint"))
        if y:
            self._draw_fill(canvas, look, story, head)

    def _draw_fill(self, canvas: Canvas, look: Look, story: Story, head: int) -> None:
        rows = canvas.height - 1
        columns, peak = _fill_by_vessel(story, len(self.track), 2 * rows)
        canvas.put(1, 0, f"peak {peak:.0%}".rjust(self.track.start - 2), look.ink("dim"))
        for cell, calls in enumerate(columns):
            shades = [vessel_colour(look, call, 1 if cell <= head else -1.4 if look.dark else -0.4) for call in calls]
            for row in range(0, len(shades), 2):
                lower, *upper = shades[row : row + 2]
                glyph = "▄" if not upper or (upper != [lower] and not look.mono) else "█"
                style = colours(look, lower, upper[0] if upper else None)
                canvas.put(self.track[cell], rows - 1 - row // 2, "░" if look.mono and cell > head else glyph, style)


def _first_within(marks: tuple[int, ...], after: int, until: int) -> int | None:
    place = bisect_right(marks, after)
    return marks[place] if place < len(marks) and marks[place] <= until else None


@lru_cache(maxsize=4)
def _fill_by_vessel(story: Story, columns: int, levels: int) -> tuple[list[list[int]], float]:
    """For each column, the call at each level, with the next to leave lowest. Also the fill at the chart's top."""
    samples = []
    for column in range(columns):
        held = Counter[int]()
        for bay in story.run.yard_after(round(column * len(story) / (columns - 1))).bays.values():
            held.update([box.lot.call for stack in bay.stacks for box in stack] * slots_for(bay.length))
        samples.append(sorted(held.elements()))
    most = max(round(story.peak_fill * story.run.ground.capacity), *map(len, samples), 1)
    places = [int((level + 0.5) * most / levels) for level in range(levels)]
    calls = [[held[place] for place in places if place < len(held)] for held in samples]
    return calls, most / story.run.ground.capacity
