"""`empty_block`, the search for the plan with the least crane time.

A rule makes the first plan. A tiny block is then solved exactly, and any other by annealing. An unrestricted plan
starts from the restricted one, so it is never the worse of the two.
"""

import threading

from yardcore.base.errors import YardError
from yardcore.block.emptying.exact import optimal_moves
from yardcore.block.emptying.problem import EmptyingPlan, FilledBlock, timed_moves
from yardcore.block.emptying.rule import plan_by_rule
from yardcore.solver import check_request
from yardcore.solver.outcome import SearchBudget

_TINY_CONTAINERS, _TINY_STACKS = 16, 16  # up to which the exact search is tried
_EARLY_SHARE = 0.15  # of the time, for early moves


def empty_block(
    block: FilledBlock,
    seconds: float = 5,
    stop: threading.Event | None = None,
    searching: threading.Event | None = None,
    *,
    unrestricted: bool = False,
    nodes: int | None = None,
) -> EmptyingPlan:
    """The best plan found in `seconds`, or until `stop` is set. Raises YardError if the block is too full to empty.

    `searching` is set once there is a plan and nothing is left to compile.
    With `nodes`, that much work is the limit in place of `seconds`, and the result repeats exactly. An unrestricted
    search does the work of the restricted one, and then up to as much again.
    """
    check_request("retrieve", seconds, 0, unrestricted, nodes)
    budget = SearchBudget(float(seconds), stop, searching, nodes)
    _check(block)
    plan = _EmptyingSearch(block, budget, unrestricted).run()
    budget.announce()
    return plan


def _check(block: FilledBlock) -> None:
    stacks = block.stacks.values()
    if sorted(number for stack in stacks for number in stack) != list(range(1, block.containers + 1)):
        raise YardError(f"The containers must have the numbers from 1 to {block.containers}, each once.")
    if any(len(stack) > block.tiers for stack in stacks):
        raise YardError(f"A stack is higher than the limit of {block.tiers}.")


class _EmptyingSearch:
    def __init__(self, block: FilledBlock, budget: SearchBudget, unrestricted: bool) -> None:
        self.block, self.budget, self.unrestricted = block, budget, unrestricted
        self.moves = plan_by_rule(block)
        self.is_tiny = block.containers <= _TINY_CONTAINERS and len(block.stacks) <= _TINY_STACKS

    def run(self) -> EmptyingPlan:
        budget = self.budget
        # Where nothing is in the way, there is only one restricted plan.
        proven = len(self.moves) == self.block.containers or self._prove(budget.left / 2, unrestricted=False)
        if self.unrestricted and proven:
            self._renew_nodes()
            if not self.moves or self._prove(budget.left * _EARLY_SHARE, unrestricted=True):
                return self._plan(optimal=True)
        if (self.unrestricted or not proven) and not budget.is_up():
            self._run_kernels(anneal=not proven)
        return self._plan(optimal=proven and not self.unrestricted)

    def _prove(self, kept_back: float, *, unrestricted: bool) -> bool:
        if not self.is_tiny:
            return False
        seconds = sum(move.seconds for move in self._plan().moves)
        moves = optimal_moves(self.block, self.moves, seconds, self.budget, kept_back, unrestricted=unrestricted)
        self.moves = moves or self.moves
        return moves is not None

    def _run_kernels(self, *, anneal: bool) -> None:
        budget = self.budget
        with budget.compiling():  # numpy is slow to import, and a tiny block does without
            from yardcore.block.emptying import cooling, early, routes, stays

        site, plan = stays.site_of(self.block), stays.stays_of(self.block, self.moves)
        if self.unrestricted:
            with budget.compiling():
                early.compile_early_moves(site, plan)
        if anneal:
            kept_back = _EARLY_SHARE * budget.left if self.unrestricted and not budget.repeatable else 0
            plan = cooling.cooled(site, plan, budget, routes.Tuning(), kept_back)
        budget.announce()
        if self.unrestricted:
            self._renew_nodes()
            early.add_early_moves(site, plan, budget)
        self.moves = stays.moves_of(self.block, plan)

    def _renew_nodes(self) -> None:
        self.budget.nodes = 0

    def _plan(self, *, optimal: bool = False) -> EmptyingPlan:
        moves = tuple(timed_moves(self.block, self.moves, unrestricted=self.unrestricted))
        return EmptyingPlan(self.block, moves, self.unrestricted, optimal)
