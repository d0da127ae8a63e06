"""The fewest rehandles that empty a bay. Ever wider beams find plans, while IDA* raises the bound.

Restricted, only a container above the next to leave may move, and among equal indices the search chooses which is
next. Unrestricted, any top container may move.
"""

from concurrent.futures import ThreadPoolExecutor

from yardcore.model.position import Position
from yardcore.solver.outcome import SearchBudget, SearchResult
from yardcore.solver.retrieval.beam import Beam
from yardcore.solver.retrieval.bounds import rehandles_needed
from yardcore.solver.retrieval.finish import STUCK, finish
from yardcore.solver.retrieval.progress import BestSoFar
from yardcore.solver.retrieval.proof import RetrievalProof, deepen
from yardcore.solver.retrieval.state import packed, plain_states, restore
from yardcore.solver.retrieval.turns import take_turns

_SMALL_BAY, _QUICK_MOVES = 40, 3000
_PLAIN_SECONDS = 0.1  # about what the quick proof takes without the compiler
_FADINGS = (30, 20)  # one for each thread, so that their beams differ
_MOST_CELLS = 10_000_000  # a beam's width times the containers, which bounds its memory


def search(position: Position, clock: SearchBudget, *, unrestricted: bool = False) -> SearchResult:
    """The position's indices must be ranks."""
    [bay], trail = plain_states(position, unrestricted, 1), [0] * STUCK
    restore(bay, packed(position))
    bound = rehandles_needed(bay, STUCK, [[0] * bay.stacks for _ in range(3)])
    moves, _ = finish(bay, 0, trail)
    progress = BestSoFar(trail[:moves], bound, clock)
    # No move changes whether a container can be dug out in its turn, so where the rule is stuck, all plans are.
    if bay.blockers:
        return progress.outcome(impossible=True)
    if position.in_bay <= _SMALL_BAY and not progress.is_over():
        _prove_quickly(position, unrestricted, progress, clock)
    if not progress.is_over():
        _search_at_length(position, unrestricted, progress, clock)
    return progress.outcome()


def _prove_quickly(position: Position, unrestricted: bool, progress: BestSoFar, clock: SearchBudget) -> None:
    """Most small bays need no beam, no thread and no compiler."""
    plain = not deepen.worth_calling(_PLAIN_SECONDS)
    proof, left = RetrievalProof(position, unrestricted, 12, progress, clock, plain=plain), _QUICK_MOVES
    with clock.compiling():
        proof.advance(0)
    while left and not progress.is_over():
        left -= proof.advance(clock.allowance(left))


def _search_at_length(position: Position, unrestricted: bool, progress: BestSoFar, clock: SearchBudget) -> None:
    first, second = (Beam(position, unrestricted, fading, progress, clock) for fading in _FADINGS)
    proof, widest = (
        RetrievalProof(position, unrestricted, 22, progress, clock, plain=False),
        _MOST_CELLS // position.in_bay,
    )
    with clock.compiling():
        proof.advance(0)
        first.compile()
    clock.announce()
    if clock.repeatable:
        take_turns(first, widest, proof, progress, clock)
        return
    with ThreadPoolExecutor(1) as thread:
        try:
            other = thread.submit(take_turns, second, widest, proof, progress, clock)
            take_turns(first, widest, None, progress, clock)
            other.result()
        finally:
            progress.abandoned = True
