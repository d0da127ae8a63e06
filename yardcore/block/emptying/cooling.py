"""Runs the annealing on threads, in short rounds that grow cooler as the budget is spent.

In a large block the threads work on one plan, each in bays of its own, which are dealt out anew for every round.
In a small one each has a plan to itself.
"""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat

import numpy as np

from yardcore.base.machine import available_cores
from yardcore.block.emptying.annealing import anneal, new_taken
from yardcore.block.emptying.routes import Tuning, new_router
from yardcore.block.emptying.stays import FixedFacts, Stays
from yardcore.rules.chance import stream
from yardcore.solver.outcome import SearchBudget

_ROUND_SECONDS, _ROUND_STEPS = 0.008, 500  # a round lasts so long, or under a node limit so many steps
_REPEATABLE_THREADS = 2  # so that a node limit gives the same plan on every machine
_BAYS_PER_THREAD = 2


class _Worker:
    def __init__(self, site: FixedFacts, stays: Stays, tuning: Tuning, number: int) -> None:
        self.site, self.stays = site, stays
        self.router, self.taken = new_router(site, tuning, stream(0, number, 0)), new_taken(stays)
        self.deal(list(range(len(site.between))))

    def deal(self, bays: list[int]) -> None:
        site, stays, owned = self.site, self.stays, self.router.owned
        owned[:] = False
        owned[bays] = True
        self._blockers = np.flatnonzero((stays.last_stop > 0) & owned[site.bay[stays.route[:, 0]]])
        # It reads where other threads' containers leave from, so it has a copy that they do not change.
        self._view = stays._replace(place=stays.place.copy())

    def run(self, steps: int, heat: float, until: float) -> int:
        """Takes that many steps, again and again until that time. Returns how many."""
        done = 0
        while len(self._blockers) and (done == 0 or time.monotonic() < until):
            anneal(self.site, self._view, self.router, self.taken, self._blockers, steps, heat * self.router.unit)
            done += steps
        return done


def cooled(site: FixedFacts, stays: Stays, budget: SearchBudget, tuning: Tuning, kept_back: float = 0) -> Stays:
    """The best plan found while more than `kept_back` of the budget is left."""
    threads = _REPEATABLE_THREADS if budget.repeatable else available_cores()
    team_size = max(1, min(threads, len(site.between) // _BAYS_PER_THREAD))
    plans = [stays.copy() for _ in range(threads // team_size)]
    workers = [_Worker(site, plans[number // team_size], tuning, number) for number in range(len(plans) * team_size)]
    with budget.compiling():
        first = workers[0]
        anneal(site, stays, first.router, first.taken, np.zeros(1, np.int64), 0, 0.0)
    budget.announce()
    best, least, whole, dealer = stays, _seconds(site, stays), budget.left - kept_back, random.Random(0)
    with ThreadPoolExecutor(len(workers)) as pool:
        while not budget.is_up() and budget.left > kept_back:
            left = max(0, budget.left - kept_back)
            heat = tuning.cold + (tuning.hot - tuning.cold) * left / whole
            if left < 0.03 * whole:
                heat = 0.0
            bays = sorted(range(len(site.between)), key=lambda _: dealer.random())
            for number, worker in enumerate(workers):
                worker.deal(bays[number % team_size :: team_size])
            if budget.repeatable:
                steps, until = min(_ROUND_STEPS, int(left) // len(workers) + 1), 0.0
            else:
                steps, until = _ROUND_STEPS // 5, time.monotonic() + min(_ROUND_SECONDS, left)
            budget.spend(sum(pool.map(_Worker.run, workers, repeat(steps), repeat(heat), repeat(until))))
            for plan in plans:
                plan.place[:] = plan.route[np.arange(len(plan.place)), plan.last_stop]
                seconds = _seconds(site, plan)
                if seconds < least - 1e-6:
                    best, least = plan.copy(), seconds
    return best


def _seconds(site: FixedFacts, stays: Stays) -> float:
    """The part of a restricted plan's time that differs from plan to plan."""
    containers, stops = np.nonzero(np.arange(stays.last_stop.max()) < stays.last_stop[:, None])
    source, target, place = stays.route[containers, stops], stays.route[containers, stops + 1], stays.place[1:]
    rows = np.abs(site.row[source] - site.row[target]).sum() + site.row[place].sum()
    gantry = 2 * site.between[np.abs(site.bay[source] - site.bay[target])].sum()
    gantry += site.between[np.abs(np.diff(site.bay[place]))].sum()
    return float(site.pick * len(stops) + 2 * site.row_seconds * rows + gantry)
