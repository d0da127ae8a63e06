"""What Watch plays: a timeline, and results to set beside it at the end."""

from dataclasses import dataclass

from yardcore import Counts, Scenario, Timeline, simulate
from yardcore.game.game import Game
from yardcore.words import printable


@dataclass(frozen=True)
class Reel:
    timeline: Timeline
    title: str
    results: dict[str, Counts]  # the timeline's own first
    scenario: Scenario | None = None  # where there is one, its settings can be changed
    introduction: str = ""

    @classmethod
    def of(cls, scenario: Scenario) -> "Reel":
        timeline, settings = simulate(scenario), scenario.settings
        rival, name = ("park", "the paper's park") if settings.policy == "kang" else ("kang", "Kang alone")
        other = simulate(scenario.with_settings(policy=rival, lmf=None, lml=None, efs=False))
        return cls(timeline, str(scenario), {settings.policy_label(): timeline.counts, name: other.counts}, scenario)

    @classmethod
    def of_game(cls, game: Game) -> "Reel":
        timeline, setup = game.board.timeline(), game.setup
        title, rival = printable(setup.title), game.rival.positions[-1 if game.over else game.rival_count]
        words = f"A replay of {title}, against {setup.opponent}."
        return cls(
            timeline, f"Replay: {title}", {"the player": timeline.counts, setup.opponent: rival.counts}, None, words
        )
