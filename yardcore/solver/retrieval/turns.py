"""How one thread shares its budget between ever wider beams and the proof."""

from yardcore.solver.outcome import SearchBudget
from yardcore.solver.retrieval.beam import Beam
from yardcore.solver.retrieval.progress import BestSoFar
from yardcore.solver.retrieval.proof import RetrievalProof

_GROWTH = 5  # how much wider a beam is than the last
_PASS_GROWTH = 4.0  # about how much longer a pass of the proof takes than the last
_IN_REACH, _OUT_OF_REACH = 20.0, 0.1  # what the proof gets for each unit that the beams have had


def take_turns(beam: Beam, widest: int, proof: RetrievalProof | None, progress: BestSoFar, clock: SearchBudget) -> None:
    width, on_beams, on_proof, last_beam = 0, 0.0, 0.0, 0.0
    while not progress.is_over():
        share = 0.0 if proof is None else _proof_share(on_proof, progress.gap, clock.left)
        wider, began = min(_next_width(width, last_beam, clock.left / (1 + share)), widest), clock.used
        if wider > width and on_proof >= share * on_beams:
            beam.run(wider)
            width, last_beam = wider, clock.used - began
            on_beams += last_beam
        elif proof:
            proof.advance(clock.allowance(10**9))
            on_proof += clock.used - began
        else:
            return


def _proof_share(spent: float, gap: int, left: float) -> float:
    return _IN_REACH if spent * (_PASS_GROWTH ** min(gap - 1, 50) - 1) < left else _OUT_OF_REACH


def _next_width(width: int, cost: float, left: float) -> int:
    """A beam that is cut short gives little, so the last one is sized to what is left."""
    if not cost:
        return width * _GROWTH or 1
    affordable = left / cost
    return int(width * (_GROWTH if affordable > _GROWTH**2 else affordable))
