"""What Watch plays: a timeline, and results to set beside it at the end."""

from dataclasses import dataclass

from yardcore import Counts, Scenario, Timeline, simulate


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
