"""The fewest moves that sort a bay. Ever wider beams find plans, while IDA* raises the bound."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from yardcore.model.position import Position
from yardcore.solver.outcome import SearchBudget, SearchResult
from yardcore.solver.remarshalling.beam import BestPlans, beam_search, expand
from yardcore.solver.remarshalling.deepening import RemarshallingProof
from yardcore.solver.remarshalling.greedy import WIDE
from yardcore.solver.remarshalling.rebuilding import Rebuilder
from yardcore.solver.remarshalling.state import MAX_PLAN

_SMALL = 40  # the size up to which a short proof is tried before all else
_SHORT_PROOF, _PLAIN_SECONDS = 15_000, 0.25  # its most nodes, and its usual time in plain Python
_HOPELESS_GAP, _HOPELESS_SHARE = 4, 0.1  # at this gap to the best plan, a wide bay's proof gets this share of time
# These two are divided by the square of the size.
_PROOF_AT_ONCE = 20_000_000  # nodes between checks of the budget
_WIDEST = 100_000_000  # which bounds a beam's memory
_GROWTH = 4  # how much wider a beam is than the last of its kind
_MOST_STACKS = 12  # for the beam that tries every move and finishes none, which is too slow on more


def search(position: Position, budget: SearchBudget) -> SearchResult:
    """The position's indices must be ranks."""
    if position.is_sorted:
        return SearchResult([], 0)
    if _size(position) <= _SMALL and not expand.worth_calling(_PLAIN_SECONDS):
        proof = RemarshallingProof(position, plain=True)
        nodes = _short_proof(proof, budget)
        if proof.plan:  # the very plan that the compiled search would give
            budget.restart()
            budget.spend(nodes)
            return SearchResult(proof.plan, proof.bound)
    return _Search(position, budget).run()


def _size(position: Position) -> int:
    return position.in_bay + len(position.stacks)


def _short_proof(proof: RemarshallingProof, budget: SearchBudget) -> int:
    """Run the proof for a few nodes, and return how many it took."""
    nodes, most = 0, budget.allowance(_SHORT_PROOF)
    while nodes < most and not proof.is_over:
        nodes += proof.advance(most - nodes)
    return nodes


def _has_buried_blocker(position: Position) -> bool:
    """A stack cannot be dug deeper than the free slots elsewhere allow, so a full bay's lowest tiers never change."""
    free = position.shape.stacks * position.shape.tiers + position.spare - position.in_bay
    return any(tier <= position.shape.tiers - free for _, tier in position.blockers())


class _Search:
    """The proof and the beams, and what they share. Making one compiles the kernels that this bay needs."""

    def __init__(self, position: Position, budget: SearchBudget) -> None:
        self._position, self._budget = position, budget
        self._proof, self._best = RemarshallingProof(position), BestPlans()
        self._impossible = self._proof.bound >= MAX_PLAN or _has_buried_blocker(position)
        next(beam_search(position, 1, self._best, finishing=True))  # a greedy plan, whatever the limit
        self._rebuilder = Rebuilder(position) if self._best.plan is None else None
        self._abandoned, self._kept_back = False, 0.0

    def run(self) -> SearchResult:
        budget, proof, best = self._budget, self._proof, self._best
        budget.restart()
        if _size(self._position) <= _SMALL and not self._impossible:
            budget.spend(_short_proof(proof, budget))
        if proof.plan:
            return SearchResult(proof.plan, proof.bound)
        if self._rebuilder:
            return self._run_with_rule(self._rebuilder)
        self._improve()
        return SearchResult(best.plan or [], proof.bound)

    def _run_with_rule(self, rebuilder: Rebuilder) -> SearchResult:
        """The rule gives the first plan. If no full one turns up, it also goes on from the beams' best partial one."""
        best, began = self._best, self._budget.used
        by_rule = rebuilder.finish([], self._budget)
        if not by_rule.rehandles_left:
            best.offer(by_rule.steps)
        self._kept_back = self._budget.used - began
        self._improve()
        bound = self._proof.bound if self._proof.bound < MAX_PLAN else len(self._position.blockers())
        if best.plan is not None:
            return SearchResult(best.plan, bound)
        if best.partial:
            by_rule = min(by_rule, rebuilder.finish(best.partial, self._budget))
        return SearchResult(by_rule.steps, bound, not by_rule.rehandles_left, self._impossible)

    def _is_over(self) -> bool:
        if self._best.plan is None:
            return self._abandoned or self._budget.is_up() or self._budget.left <= self._kept_back
        return self._abandoned or self._budget.is_up() or self._proof.bound >= self._best.length

    def _improve(self) -> None:
        widest = 16 if self._impossible else _WIDEST // _size(self._position) ** 2
        beams = widen(self._position, self._best, self._budget, widest)
        if self._budget.repeatable:
            self._take_turns(beams, self._prove())
            return
        with ThreadPoolExecutor(1) as thread:
            proof = thread.submit(self._take_turns, self._prove_or_widen(widest))
            try:
                self._take_turns(beams)
                proof.result()
            finally:
                self._abandoned = True

    def _take_turns(self, *searches: Iterator[int]) -> None:
        """The search that has looked at the fewest bays goes on."""
        spent = dict.fromkeys(searches, 0)
        while spent and not self._is_over():
            turn = min(spent, key=spent.__getitem__)
            nodes = next(turn, None)
            if nodes is None:
                del spent[turn]
            else:
                spent[turn] += nodes
                self._budget.spend(nodes)

    def _prove_or_widen(self, widest: int) -> Iterator[int]:
        """The second thread's work: the proof, and rival beams while that is out of reach."""
        budget, wide = self._budget, self._position.shape.stacks > WIDE
        rivals, beaming = widen(self._position, self._best, budget, widest, rival=True), 0.0
        for nodes in self._prove():
            yield nodes
            while wide and self._best.length - self._proof.bound >= _HOPELESS_GAP:
                began = budget.used
                if beaming >= (1 - _HOPELESS_SHARE) * began or (more := next(rivals, None)) is None:
                    break
                beaming += budget.used - began
                yield more

    def _prove(self) -> Iterator[int]:
        at_once = min(_PROOF_AT_ONCE // _size(self._position) ** 2, 20_000)
        while not self._impossible and not self._proof.is_over:
            nodes = self._proof.advance(at_once)
            if self._proof.plan:
                self._best.offer(self._proof.plan)
            yield nodes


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
