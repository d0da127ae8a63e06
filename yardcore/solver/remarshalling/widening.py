"""Which beam to run next, and how wide."""

from collections.abc import Iterator
from dataclasses import dataclass

from yardcore.model.position import Position
from yardcore.solver.outcome import SearchBudget
from yardcore.solver.remarshalling.beam import BestPlans, beam_search
from yardcore.solver.remarshalling.ranking import WIDE

_GROWTH = 4  # how much wider a beam is than the last of its kind
_MOST_STACKS = 12  # for the beam that tries every move and finishes none, which is too slow on more


@dataclass
class _Beam:
    """One of the two kinds of beam search, which take turns."""

    finishing: bool
    width: int
    share: float  # of the budget, against the other kind's
    spent: float = 0.0

    def grow(self, taken: float, left: float) -> None:
        """A beam that is cut short gives little, so the last is sized to the budget that is left."""
        self.spent += taken
        affordable = 0.8 * left / max(taken, 1e-6)
        self.width = int(self.width * (_GROWTH if affordable > 2 * _GROWTH else max(affordable, 0.3))) + 1


def widen(
    position: Position, best: BestPlans, budget: SearchBudget, widest: int, *, rival: bool = False
) -> Iterator[int]:
    """Run whichever kind of beam has had less than its share, each wider than before. Yields as the beams do."""
    beams, stacks = [_Beam(finishing=True, width=1, share=1)], position.shape.stacks
    if stacks <= _MOST_STACKS and not rival:
        beams.append(_Beam(finishing=False, width=16, share=2 if stacks > WIDE else 16))
    while beams:
        beam, began = min(beams, key=lambda beam: beam.spent / beam.share), budget.used
        yield from beam_search(position, beam.width, best, finishing=beam.finishing, rival=rival)
        if beam.width >= widest:
            beams.remove(beam)
        beam.grow(budget.used - began, budget.left)
        beam.width = min(beam.width, widest)
