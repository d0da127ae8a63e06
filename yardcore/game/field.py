"""How the policies score on one bay, to compare with the player's score."""

from dataclasses import dataclass, replace
from math import ceil

from yardcore.game.game import Setup
from yardcore.model.policy import Policy
from yardcore.simulation.stepper import policy_for

DIG_LIMITS = (1, 2, 3, 4, 10)
RANDOM_GAMES = 5
LARGE = 150  # containers; a larger bay gets one game of each policy, so that the result does not keep you waiting


@dataclass(frozen=True)
class ScoreBar:
    """One bar of a histogram of scores."""

    lowest: int
    games: int
    own: bool  # the player's score falls here


@dataclass(frozen=True)
class PolicyScores:
    scores: dict[str, list[int]]  # of each policy's games, by its name in plain words

    @classmethod
    def of(cls, setup: Setup) -> "PolicyScores":
        """Plays the bay with each policy. It does not need numba."""
        large = len(setup.start.waiting) > LARGE
        limits = [(3, 0)] if large else [(lmf, lml) for lmf in DIG_LIMITS for lml in (0, 1)]
        random_play = setup.scenario.with_settings(policy="random")
        policies: dict[str, list[Policy]] = {
            "expert": [setup.adviser("expert")],
            "planner": [setup.adviser("planner")],
            "paper's algorithm": [setup.adviser("park", lmf=lmf, lml=lml) for lmf, lml in limits],
            "Kang's rule": [setup.adviser("kang")],
            "random": [policy_for(replace(random_play, seed=seed)) for seed in range(1 if large else RANDOM_GAMES)],
        }
        return cls({name: [setup.score(setup.played_by(p).counts) for p in group] for name, group in policies.items()})

    @property
    def games(self) -> list[int]:
        return [score for scores in self.scores.values() for score in scores]

    def standing(self, own: int) -> str:
        beaten, tied = sum(score > own for score in self.games), self.games.count(own)
        ties = f", and tie {tied}" if tied else ""
        return f"You beat {beaten} of {len(self.games)} games by policies{ties}."

    def ranking(self, own: int) -> list[tuple[str, str]]:
        """Each name with its score or its range of scores, best first."""
        rows = sorted(({"you": [own]} | self.scores).items(), key=lambda row: min(row[1]))
        return [(name, "-".join(map(str, sorted({min(scores), max(scores)})))) for name, scores in rows]

    def bars(self, own: int, count: int) -> list[ScoreBar]:
        """A histogram. Its last bar also holds all higher scores, so that random play does not stretch the scale."""
        lowest = min(own, *self.games)
        highest = max(own, *(max(scores) for name, scores in self.scores.items() if name != "random"))
        step = ceil((highest - lowest + 1) / (count - 1))
        places = [min((score - lowest) // step, count - 1) for score in self.games]
        return [ScoreBar(lowest + n * step, places.count(n), n == (own - lowest) // step) for n in range(count)]
