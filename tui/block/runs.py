"""The runs of one block request, one for each strategy, and their results."""

from tui.block.playhead import Playhead
from yardcore.base.words import plural
from yardcore.block.engine import StrategyError
from yardcore.block.run import BlockRun, Totals
from yardcore.block.story import Story
from yardcore.inputs.block_request import BlockRequest
from yardcore.simulation.explanation import Explanation


class StrategyRuns:
    def __init__(self, request: BlockRequest) -> None:
        self.request, self.names = request, request.strategies
        self.stories: dict[str, Story] = {}
        self.blank = Story(BlockRun("", request.flow, request.ground, request.crane, (), ()))  # until a run is ready

    def compute(self, name: str) -> Story:
        """Slow, so call it on a thread. A strategy that fails gives its moves so far, and the reason."""
        try:
            return Story(self.request.run(name))
        except StrategyError as error:
            return Story(error.so_far, str(error))

    def totals_at(self, playhead: Playhead) -> dict[str, Totals | str]:
        return {name: self._totals_at(name, playhead) for name in self.names}

    def _totals_at(self, name: str, playhead: Playhead) -> Totals | str:
        if (story := self.stories.get(name)) is None:
            return "running…"
        count = playhead.count if story is playhead.story else story.count_at(playhead.moment)
        return "got no further" if story.failure and count == len(story) else story.totals(count, playhead.moment.time)

    def end_explanation(self, name: str) -> Explanation:
        if failure := self.stories[name].failure:
            return Explanation("The strategy got no further", failure, afterwards="Press ← for its moves.")
        names = sorted((other for other, story in self.stories.items() if not story.failure), key=name.__ne__)
        results = " ".join(f"{other}: {_result(self.stories[other].totals_in_all)}." for other in names)
        aside = len(self.request.flow.set_aside)
        return Explanation("Result", results, afterwards=f"{plural(aside, 'container')} set aside." if aside else "")


def _result(totals: Totals) -> str:
    overflow = f", {totals.overflow:,} overflowed" if totals.overflow else ""
    return f"{totals.ship_seconds_each:.1f} ship seconds a box, {plural(totals.rehandles, 'rehandle')}{overflow}"
