"""One decision of a player, and the verdict on it."""

from dataclasses import dataclass
from enum import StrEnum

from yardcore.model.moves import Move
from yardcore.model.position import Position

LEAST_MISTAKE = 0.3  # moves; a smaller loss may be an error of the expert's own
_SLIP, _BLUNDER = 1 / 3, 4  # the losses at which these begin, as multiples of the least mistake


class Verdict(StrEnum):
    FIND = "good find"  # as good as the expert's choice, and clearly better than Kang's rule
    BEST = "best"
    SLIP = "slip"
    MISTAKE = "mistake"
    BLUNDER = "blunder"


@dataclass(frozen=True)
class Decision:
    """The player's moves for one arrival."""

    arrival: int  # from 1
    actions_before: int  # how many actions the player had made
    before: Position
    moves: tuple[Move, ...]

    @property
    def index(self) -> int:
        return self.before.waiting[0]


@dataclass(frozen=True)
class Judgement:
    """A decision as the expert rates it. The expert knows the containers to come, but not their order."""

    decision: Decision
    expected: float  # the final score, after the player's choice
    better: tuple[Move, ...]  # the expert's choice, or the player's if that is as good
    loss: float  # in moves, of the player's choice against `better`
    simple: tuple[Move, ...]  # the choice of Kang's rule
    gain: float  # in moves, of the player's choice against `simple`
    least_mistake: float = LEAST_MISTAKE

    @property
    def is_mistake(self) -> bool:
        return self.loss > self.least_mistake

    @property
    def verdict(self) -> Verdict:
        if self.is_mistake:
            return Verdict.BLUNDER if self.loss > _BLUNDER * self.least_mistake else Verdict.MISTAKE
        if self.loss > _SLIP * self.least_mistake:
            return Verdict.SLIP
        return Verdict.FIND if self.gain > self.least_mistake else Verdict.BEST
