"""Which offer to take next. Each likely one is judged by a quick guess at all the work that would follow it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from yardcore.block.moves import Crane, Spot
from yardcore.yard.tidy.search import Offer

BAYS = 30  # the most that a guess takes in
FIRST_CHOICES = 16
EARLY = 2.0  # what a gain at once is worth beyond one at the very end of the time
DISTANCE = 2.0  # how much a guess shuns a long way, which it must mostly travel back too


class Choice(NamedTuple):
    block: int
    bay: int
    offer: Offer


class _Visit(NamedTuple):
    """What a bay still offers, as pairs of gain and seconds."""

    block: int
    bay: int
    gains: list[tuple[int, float]]

    def after(self, gain: int, seconds: float, least: float) -> "_Visit":
        """A guess: a greater gain takes as much longer as it would have, and at least `least` for each container."""
        rest = [(more - gain, max(time - seconds, least * (more - gain))) for more, time in self.gains if more > gain]
        return _Visit(self.block, self.bay, rest)


class BayRouter:
    def __init__(self, crane: Crane, work: int) -> None:
        """`work` is the number of bays that may be weighed before it judges fewer first choices."""
        self._crane, self._work_allowed, self._work = crane, work, 0

    def choose(self, choices: Sequence[Choice], cranes: Mapping[int, Spot], seconds_left: float) -> Choice | None:
        """Among those that can be finished in that time. `cranes` has each block's crane."""
        timed = [
            (self._crane.travel(cranes[choice.block], choice.offer.moves[0][0]) + choice.offer.seconds, choice)
            for choice in choices
        ]
        timed = [(seconds, choice) for seconds, choice in timed if seconds <= seconds_left]
        timed.sort(key=lambda pair: pair[0] / pair[1].offer.gain)
        likely = timed[: round(FIRST_CHOICES * min(1, self._work_allowed / max(self._work, 1)) ** 4)]
        if len(likely) < 2:
            return timed[0][1] if timed else None
        visits: dict[tuple[int, int], _Visit] = {}
        for _, (block, bay, offer) in timed:
            if (block, bay) in visits or len(visits) < BAYS:
                visits.setdefault((block, bay), _Visit(block, bay, [])).gains.append((offer.gain, offer.seconds))
        all_work = sum(max(visit.gains)[1] + 2 * self._crane.gantry for visit in visits.values())
        horizon = max(1, min(seconds_left, all_work))

        def worth(pair: tuple[float, Choice]) -> float:
            seconds, (block, bay, offer) = pair
            rest = visits | {(block, bay): visits[block, bay].after(offer.gain, offer.seconds, self._crane.pick)}
            at = {number: spot[0] for number, spot in cranes.items()} | {block: offer.moves[-1][1][0]}
            first = _worth(offer.gain, seconds - offer.seconds / 2, horizon)
            return first + self._guess(list(rest.values()), at, seconds, seconds_left, horizon)

        return max(likely, key=worth)[1]

    def _guess(self, visits: list[_Visit], at: dict[int, int], spent: float, budget: float, horizon: float) -> float:
        """The worth of going on with whatever gains most for each second."""
        crane, worth = self._crane, 0.0
        while True:
            best, least_cost = None, float("inf")
            self._work += len(visits)
            for number, (block, bay, gains) in enumerate(visits):
                distance = crane.slot * abs(bay - at[block])
                way = 2 * crane.row + (crane.gantry + distance if bay != at[block] else 0)
                shunned, time_left = way + (DISTANCE - 1) * distance, budget - spent - way
                for gain, seconds in gains:
                    if shunned + seconds < least_cost * gain and seconds <= time_left:
                        best, least_cost = (number, gain, seconds, way), (shunned + seconds) / gain
            if not best:
                return worth
            number, gain, seconds, way = best
            spent += way + seconds
            worth += _worth(gain, spent - seconds / 2, horizon)
            visit = visits[number] = visits[number].after(gain, seconds, crane.pick)
            at[visit.block] = visit.bay
            if not visit.gains:
                del visits[number]


def _worth(gain: int, when: float, horizon: float) -> float:
    return gain * (1 + EARLY * max(0, 1 - when / horizon))
