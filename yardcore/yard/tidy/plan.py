"""Shares the crane time among the calls and the blocks, and gives the plan."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from yardcore.base.errors import YardError, quoted
from yardcore.block.flow import Box
from yardcore.block.history import History, Step
from yardcore.yard.check import after_moves, in_the_way
from yardcore.yard.site import Site
from yardcore.yard.situation import YardSituation
from yardcore.yard.standing import situation_at_start
from yardcore.yard.tidy.keeper import Housekeeper
from yardcore.yard.tidy.route import BayRouter
from yardcore.yard.traffic import SHIPS, Traffic

# The moves that may be tried before the searches narrow. Work is counted, not timed, so that a plan repeats exactly.
WORK_FOR_A_BLOCK = 700_000
WORK_FOR_A_YARD = 8_000_000


@dataclass(frozen=True)
class TidyPlan:
    moves: list[tuple[int, Step]]  # each with its block's number, in the order in which they begin
    histories: list[History]  # by block
    calls: tuple[int, ...]  # those concerned, by their places in the traffic's calls
    in_the_way_by_call: list[tuple[int, ...]]  # of each of those calls: at the start, and then after each move
    traffic: Traffic  # with the containers where the plan leaves them

    @property
    def in_the_way(self) -> list[int]:
        """At the start, and then after each move. A container counts once for each call that it hinders."""
        return [sum(counts) for counts in self.in_the_way_by_call]

    @property
    def in_the_way_before(self) -> int:
        return sum(self.in_the_way_by_call[0])

    @property
    def in_the_way_after(self) -> int:
        return sum(self.in_the_way_by_call[-1])

    @property
    def seconds(self) -> float:
        """Of all cranes together."""
        return sum(step.seconds for _, step in self.moves)


def plan_tidying(
    traffic: Traffic,
    site: Site,
    budget_seconds: float,
    *,
    ship: str | None = None,
    each_crane: bool = False,
    closed_bays: Collection[tuple[str, int]] = frozenset(),
) -> TidyPlan:
    """For that vessel, or else for the coming ships in turn. No move harms an earlier call than the one it is for.

    The budget is that of all cranes together, or of each. A closed bay is given by its block's name and first slot.
    """
    if not budget_seconds >= 0:
        raise YardError("The crane time for tidying must be 0 or more.")
    known = situation_at_start(traffic, site)
    calls = _calls_concerned(known, ship)
    at_start = _count(
        [stack for block in known.blocks for bay in block.yard.bays.values() for stack in bay.stacks], calls
    )
    work = min(WORK_FOR_A_BLOCK, WORK_FOR_A_YARD // len(known.blocks))
    keepers = [
        Housekeeper(known, block, {slot for name, slot in closed_bays if name == block.plan.name}, work)
        for block in known.blocks
    ]
    for team in [[keeper] for keeper in keepers] if each_crane else [keepers]:
        router = BayRouter(site.crane, work * len(team))
        for call in calls:
            _work_for(call, team, router, budget_seconds)
    moves = [(block.number, step) for block in known.blocks for step in block.history.steps]
    moves.sort(key=lambda move: move[1].time)
    histories = [block.history for block in known.blocks]
    return TidyPlan(moves, histories, calls, _counts(at_start, moves, calls), after_moves(traffic, site, moves))


def _calls_concerned(known: YardSituation, ship: str | None) -> tuple[int, ...]:
    """Barges and trains are worked for when they are named, or when no ship has a container in the yard."""
    if ship is None:
        waited_for = [state for state in known.calls if state.here]
        ships = [state for state in waited_for if state.call.kind in SHIPS]
        return tuple(state.number for state in ships or waited_for)
    named = tuple(state.number for state in known.calls if state.call.vessel == ship)
    if not named:
        raise YardError(f"No call is named {quoted(ship)}.")
    return named


def _work_for(call: int, team: list[Housekeeper], router: BayRouter, budget: float) -> None:
    """Until the time is spent or nothing more can be gained. A team shares its budget."""
    by_block = {keeper.block.number: keeper for keeper in team}
    for stubborn in (False, True):
        for keeper in team:
            keeper.turn_to(call, stubborn=stubborn)
        while True:
            left = budget - sum(keeper.seconds for keeper in team)
            choices = [choice for keeper in team for choice in keeper.choices(left)]
            cranes = {number: keeper.block.yard.crane for number, keeper in by_block.items()}
            if not (choice := router.choose(choices, cranes, left)):
                break
            by_block[choice.block].take(choice)


def _count(stacks: Sequence[Sequence[Box]], calls: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(sum(len(in_the_way(stack, call)) for stack in stacks) for call in calls)


def _counts(at_start: tuple[int, ...], moves: list[tuple[int, Step]], calls: tuple[int, ...]) -> list[tuple[int, ...]]:
    counts = [at_start]
    for _, step in moves:
        before = _count([step.history.yard_after(step.number - 1).stack(place) for place in step.move.spots], calls)
        after = _count([step.yard.stack(place) for place in step.move.spots], calls)
        counts.append(tuple(count - old + new for count, old, new in zip(counts[-1], before, after, strict=True)))
    return counts
