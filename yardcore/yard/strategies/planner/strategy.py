"""`planner`, which chooses the block, the bay, the stack and each crane's next job."""

from collections.abc import Sequence

from yardcore.block.moves import BlockMove
from yardcore.model.moves import Kind
from yardcore.yard.situation import BlockState, Job, Stay, YardSituation
from yardcore.yard.strategies.planner.places import rank_places
from yardcore.yard.strategies.planner.stacking import StackPricer
from yardcore.yard.strategies.planner.survey import Surveyor
from yardcore.yard.strategies.planner.tidying import Tidier
from yardcore.yard.strategies.planner.weights import YardFactors, tuned_factors
from yardcore.yard.strategies.segregate import nearest_other_bays
from yardcore.yard.strategy import BayChoice

TRACTOR_AGEING = 0.1  # for each second that one has waited, so that none is passed over for ever


class YardPlanner:
    """A crane is given one move at a time, so that it can turn to whoever has come meanwhile."""

    def __init__(self, factors: YardFactors | None = None) -> None:
        self._factors = factors or tuned_factors()
        self._surveyor: Surveyor | None = None

    def choose_bay(self, known: YardSituation, stay: Stay) -> BayChoice:
        best = rank_places(known, stay, 1, self._factors, self._surveyor_of(known))[0]
        return BayChoice(best.block, best.bay, best.bay_reason)

    def next_moves(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        if jobs := known.jobs(block):
            return [self._move_for(known, block, self.next_job(known, block, jobs))]
        move = Tidier(self._surveyor_of(known), self._factors).move(block)
        return [move] if move else []

    def next_job(self, known: YardSituation, block: BlockState, jobs: Sequence[Job]) -> Job:
        """The one that takes least time, less what it is worth to whoever waits."""
        if len(jobs) == 1:
            return jobs[0]
        crane, here = known.site.crane, block.yard.crane[0]

        def cost(job: Job) -> tuple[float, int, int]:
            digging = 0 if job.kind is Kind.PLACE else crane.pick * len(block.on_top_of(job.stay))
            seconds = crane.between(here, job.stay.bay) + digging
            return seconds - self._urgency(known, block, job), job.stay.bay, job.stay.stack

        return min(jobs, key=cost)

    def _urgency(self, known: YardSituation, block: BlockState, job: Job) -> float:
        factors, waited = self._factors, (known.time - job.since).total_seconds()
        if job.call is None:
            return factors.truck_urgency + factors.truck_ageing * waited
        state = known.calls[job.call]
        urgency = factors.deep_sea_urgency if state.call.kind == "deep-sea" else factors.other_urgency
        # The quay stands still when no load is under way, or when every tractor waits in the yard.
        if job.kind is Kind.LOAD:
            return urgency * (1 - state.under_way / known.site.tractors)
        waiting = sum(other.call == job.call for other in block.queue) if state.to_discharge else 0
        return urgency * waiting / known.site.tractors + TRACTOR_AGEING * waited

    def _move_for(self, known: YardSituation, block: BlockState, job: Job) -> BlockMove:
        stay, surveyor = job.stay, self._surveyor_of(known)
        if job.kind is Kind.PLACE:
            survey, pricer = surveyor.bay(block, stay.bay), StackPricer(surveyor, self._factors, stay.box.lot)
            _, stack = pricer.best(survey.piles, survey.usable)
            return BlockMove(Kind.PLACE, stay.box, None, (stay.bay, stack), pricer.reason(survey.piles[stack - 1]))
        source, vessel = (stay.bay, stay.stack), stay.box.lot.vessel
        top = block.yard.stack(source)[-1]
        if top.name == stay.box.name:
            reason = "Its truck waits." if job.call is None else f"{vessel} takes it next."
            return BlockMove(job.kind, stay.box, source, None, reason)
        piles, pricer = surveyor.bay(block, stay.bay).piles, StackPricer(surveyor, self._factors, top.lot)
        usable = known.usable_stacks(block, stay.bay, source)
        waiting = f"{vessel or 'A truck'} waits for {stay.box.name}, under it."
        if not usable:
            return self._move_out(known, block, known.stays[top.name], waiting)
        # Were it set on another container that is waited for, two jobs could pass it to and fro.
        wanted = {other.stay.stack for other in known.jobs(block) if other.stay.bay == stay.bay}
        _, stack = pricer.best(piles, [stack for stack in usable if stack not in wanted] or usable)
        reason = f"{waiting} {pricer.reason(piles[stack - 1])}"
        return BlockMove(Kind.REHANDLE, top, source, (stay.bay, stack), reason)

    def _move_out(self, known: YardSituation, block: BlockState, stay: Stay, waiting: str) -> BlockMove:
        lot, bay, surveyor = stay.box.lot, nearest_other_bays(block, stay)[0], self._surveyor_of(known)
        survey = surveyor.bay(block, bay)
        _, stack = StackPricer(surveyor, self._factors, lot).best(survey.piles, survey.usable)
        reason = f"{waiting} Its own bay is too full to take it."
        return BlockMove(Kind.REMARSHAL, stay.box, (stay.bay, stay.stack), (bay, stack), reason)

    def _surveyor_of(self, known: YardSituation) -> Surveyor:
        if self._surveyor is None or self._surveyor.known is not known:
            self._surveyor = Surveyor(known)
        return self._surveyor
