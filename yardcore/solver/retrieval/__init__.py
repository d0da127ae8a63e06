"""The fewest rehandles that empty a bay. Ever wider beams find plans, while IDA* raises the bound.

Restricted, only a container above the next to leave may move, and among equal indices the search chooses which is
next. Unrestricted, any top container may move.
"""

from concurrent.futures import ThreadPoolExecutor

from yardcore.model.position import Position
from yardcore.solver.outcome import BestSoFar, SearchBudget, SearchResult
from yardcore.solver.retrieval.beam import Beam
from yardcore.solver.retrieval.bounds import rehandles_needed
from yardcore.solver.retrieval.finish import STUCK, finish
from yardcore.solver.retrieval.proof import RetrievalProof, deepen
from yardcore.solver.retrieval.state import packed, plain_states, restore

_SMALL_BAY, _QUICK_MOVES = 40, 3000
_PLAIN_SECONDS = 0.1  # about what the quick proof takes without the compiler
_DISCOUNTS = (30, 20)  # one for each thread, so that their beams differ
_MOST_CELLS = 10_000_000  # a beam's width times the containers, which bounds its memory
_GROWTH = 5  # how much wider a beam is than the last
_PASS_GROWTH = 4.0  # about how much longer a pass of the proof takes than the last
_IN_REACH, _OUT_OF_REACH = 20.0, 0.1  # what the proof gets for each unit that the beams have had


def search(position: Position, budget: SearchBudget, *, unrestricted: bool = False) -> SearchResult:
    """The position's indices must be ranks."""
    [bay], trail = plain_states(position, unrestricted, 1), [0] * STUCK
    restore(bay, packed(position))
    bound = rehandles_needed(bay, STUCK, [[0] * bay.stacks for _ in range(3)])
    moves, _ = finish(bay, 0, trail)
    progress = BestSoFar(trail[:moves], bound, budget)
    # No move changes whether a container can be dug out in its turn, so where the rule is stuck, all plans are.
    if bay.blockers:
        return progress.outcome(impossible=True)
    if position.in_bay <= _SMALL_BAY and not progress.is_over():
        _prove_quickly(position, unrestricted, progress)
    if not progress.is_over():
        _search_at_length(position, unrestricted, progress)
    return progress.outcome()


def _prove_quickly(position: Position, unrestricted: bool, progress: BestSoFar) -> None:
    """Most small bays need no beam, no thread and no compiler."""
    plain = not deepen.worth_calling(_PLAIN_SECONDS)
    proof, left = RetrievalProof(position, unrestricted, 12, progress, plain=plain), _QUICK_MOVES
    with progress.budget.compiling():
        proof.advance(0)
    while left and not progress.is_over():
        left -= proof.advance(progress.budget.allowance(left))


def _search_at_length(position: Position, unrestricted: bool, progress: BestSoFar) -> None:
    first, second = (Beam(position, unrestricted, discount, progress) for discount in _DISCOUNTS)
    proof = RetrievalProof(position, unrestricted, 22, progress, plain=False)
    widest = _MOST_CELLS // position.in_bay
    with progress.budget.compiling():
        proof.advance(0)
        first.compile()
    progress.budget.announce()
    if progress.budget.repeatable:
        _take_turns(first, widest, proof, progress)
        return
    with ThreadPoolExecutor(1) as thread:
        try:
            other = thread.submit(_take_turns, second, widest, proof, progress)
            _take_turns(first, widest, None, progress)
            other.result()
        finally:
            progress.abandoned = True


def _take_turns(beam: Beam, widest: int, proof: RetrievalProof | None, progress: BestSoFar) -> None:
    """Share one thread's budget between ever wider beams and the proof."""
    budget = progress.budget
    width, on_beams, on_proof, last_beam = 0, 0.0, 0.0, 0.0
    while not progress.is_over():
        share = 0.0 if proof is None else _proof_share(on_proof, progress.gap, budget.left)
        wider, began = min(_next_width(width, last_beam, budget.left / (1 + share)), widest), budget.used
        if wider > width and on_proof >= share * on_beams:
            beam.run(wider)
            width, last_beam = wider, budget.used - began
            on_beams += last_beam
        elif proof:
            proof.advance(budget.allowance(10**9))
            on_proof += budget.used - began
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
