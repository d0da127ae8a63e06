"""Reports a plan for tidying: what is left in the way as the work goes on, what the ships are spared, and the moves."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from yardcore.base.spelling import option
from yardcore.base.words import hours_and_minutes, listing, plural, printable, shortened, time_span
from yardcore.block.history import Step
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.reports.figure import Plot, Series
from yardcore.reports.inventory import (
    assumptions,
    left_out_lines,
    loading_cost,
    move_positions,
    no_room_verdict,
    no_ships_verdict,
    problems_page,
    problems_verdict,
    ship_column,
)
from yardcore.reports.money import NO_COSTS, Costs
from yardcore.reports.report import Report
from yardcore.reports.table import Column, Page, Table
from yardcore.runs.stats import Estimate
from yardcore.yard.check import ShipCheck, check_ships
from yardcore.yard.tidy import TidyPlan

HALF_HOUR = 1800
MOST_POINTS = 40  # of the chart
MOST_SHIPS_NAMED = 3  # in the verdict


class TidyStage(NamedTuple):
    """How things stand if the work stops there."""

    seconds: float  # of crane time in all, or on the clock where each crane has the budget
    moves: int
    in_the_way: int


class ShipChange(NamedTuple):
    before: ShipCheck
    after: ShipCheck


@dataclass(frozen=True)
class TidyReport:
    inventory: Inventory
    plan: TidyPlan
    budget: float  # seconds
    each_crane: bool = False
    costs: Costs = NO_COSTS
    why: bool = False  # with each move's reason

    @cached_property
    def ships(self) -> list[ShipChange]:
        """All that have containers in the yard, since work for one may help or harm the others."""
        before, after = (check_ships(own, self.inventory.site) for own in (self.inventory.traffic, self.plan.traffic))
        return [ShipChange(*pair) for pair in zip(before, after, strict=True) if pair[0].containers]

    @cached_property
    def stages(self) -> list[TidyStage]:
        """The start, each half hour, and the end."""
        return self._stages(HALF_HOUR)

    @property
    def net_saving(self) -> float:
        """In money: what all ships are spared, less the cost of the work."""
        before, after = (loading_cost([change[side] for change in self.ships], self.costs) for side in (0, 1))
        return before - after - self.costs.of(crane_seconds=self.plan.seconds)

    def seconds_into_the_work(self, step: Step) -> float:
        """On the clock, when that move begins."""
        return (step.time - self.plan.moves[0][1].time).total_seconds()

    def report(self, most_lines: int | None = None) -> Report:
        """With `most_lines`, only that many lines of each table are listed, and the assumptions are brief."""
        pages = [self._progress(most_lines), self._ships(most_lines)] if self.plan.moves else []
        return Report(
            "Tidying",
            [
                *self._verdict(),
                *no_room_verdict([change.before for change in self.ships]),
                *problems_verdict(self.inventory),
            ],
            [page for page in (*pages, problems_page(self.inventory, most_lines)) if page.text],
            assumptions(self.inventory, self.costs, self._work_assumptions(), brief=bool(most_lines)),
            [*self._closed_bays(), *left_out_lines(self.inventory)],
            subject=self.inventory.title,
            key_figures=self._key_figures() if self.plan.moves else [],
            appendix=[self._work_order(most_lines)] if self.plan.moves else [],
        )

    def result(self) -> str:
        """The answer in brief, to close a text whose verdict has scrolled away."""
        return " ".join([self._verdict()[0], *self._harm()])

    def _stages(self, interval: float) -> list[TidyStage]:
        steps, counts = [step for _, step in self.plan.moves], self.plan.in_the_way
        if self.each_crane:
            ends = [self.seconds_into_the_work(step) + step.seconds for step in steps]
        else:
            ends = list(accumulate(step.seconds for step in steps))
        # Cranes that work side by side end their moves in another order than they began them.
        order = sorted(range(len(steps)), key=ends.__getitem__)
        left = list(accumulate((counts[n + 1] - counts[n] for n in order), initial=counts[0]))
        ends = sorted(round(end, 3) for end in ends)
        last = ends[-1] if ends else 0
        times = [*(n * interval for n in range(ceil(last / interval))), last]
        return [TidyStage(time, done := bisect_right(ends, time), left[done]) for time in times]

    @property
    def _concerned(self) -> list[ShipChange]:
        return [change for change in self.ships if change.before.number in self.plan.calls]

    def _verdict(self) -> list[str]:
        plan, concerned = self.plan, self._concerned
        if not concerned:
            return no_ships_verdict()
        whom = printable(concerned[0].before.call.vessel) if len(concerned) == 1 else f"the {len(concerned):,} ships"
        if not plan.in_the_way_before:
            return [f"Nothing is in the way of {whom}, so there is nothing to move."]
        if not plan.moves:
            return [f"No move was found that helps {whom} within {self._budget_text}: {self._left_text}."]
        work = f"{plural(len(plan.moves), 'move')} in {time_span(plan.seconds)} of crane time"
        left = f"{plan.in_the_way_after:,}" if plan.in_the_way_after else "nothing"
        counts = f"{left} in the way of {whom}, instead of {plan.in_the_way_before:,}"
        lines = [f"{work} {'leaves' if len(plan.moves) == 1 else 'leave'} {counts}.", _loading_text(concerned)]
        if len(concerned) > 1:
            before, after = concerned[0]
            lines[-1] += (
                f" The first, {printable(before.call.vessel)}, has {len(after.in_the_way):,} in the way instead of "
                f"{len(before.in_the_way):,}."
            )
        others = [change for change in self.ships if change.before.number not in plan.calls]
        if (more := sum(after.rehandles - before.rehandles for before, after in others)) > 0:
            lines[-1] += f" The other calls get {plural(more, 'rehandle')} more."
        lines += self._harm()
        if self.costs:
            cost = self.costs.text(self.costs.of(crane_seconds=plan.seconds))
            opening = "In all it" if self.costs.crane_hour is None else f"The work costs {cost}. With that paid, it"
            outcome = "saves" if self.net_saving >= 0 else "loses"
            lines.append(f"{opening} {outcome} {self.costs.text(abs(self.net_saving))}.")
        return lines

    def _harm(self) -> list[str]:
        """Names the calls that have more in their way after the work, the worst first."""
        counts = [(old.call.vessel, len(old.in_the_way), len(new.in_the_way)) for old, new in self.ships]
        worse = sorted((count for count in counts if count[2] > count[1]), key=lambda count: count[1] - count[2])
        if not worse:
            return []
        names = [f"{shortened(vessel, 40)} ({_from_to(old, new)})" for vessel, old, new in worse[:MOST_SHIPS_NAMED]]
        if rest := worse[MOST_SHIPS_NAMED:]:
            names.append(plural(len(rest), "other call"))
        return [f"The work puts more in the way of {listing(names)}."]

    @property
    def _left_text(self) -> str:
        count = self.plan.in_the_way_after
        return f"{count:,} {'stays' if count == 1 else 'stay'} in the way"

    @property
    def _budget_text(self) -> str:
        time = time_span(self.budget).removesuffix(" 00 s").removesuffix(" 00 min")
        return f"{time} for each crane" if self.each_crane else f"{time} of crane time"

    def _key_figures(self) -> list[tuple[str, str]]:
        before, after = (sum(change[side].rehandles for change in self._concerned) for side in (0, 1))
        figures = [
            ("In the way", _from_to(self.plan.in_the_way_before, self.plan.in_the_way_after)),
            ("Rehandles in loading", _from_to(before, after)),
            ("Crane time for the work", time_span(self.plan.seconds)),
        ]
        return [*figures, ("Net saving", self.costs.text(self.net_saving))] if self.costs else figures

    def _progress(self, most: int | None) -> Page:
        stages, clock = self.stages, "Time" if self.each_crane else "Crane time"
        text = "The best work comes first, so it can stop early. Times are in hours:minutes."
        if most and len(stages) > most:
            stages = [*stages[: most - 1], stages[-1]]
            text += f" {option('out')} writes every half hour."
        columns = [
            Column(clock, lambda stage: hours_and_minutes(stage.seconds), names_row=True),
            Column("Moves made", lambda stage: f"{stage.moves:,}"),
            Column("Still in the way", lambda stage: f"{stage.in_the_way:,}"),
        ]
        fine = self._stages(max(stages[-1].seconds / MOST_POINTS, 1))
        points = [(stage.seconds / 60, Estimate(stage.in_the_way, None)) for stage in fine]
        plot = Plot("Still in the way", f"{clock}, minutes", "Containers", [Series("in the way", points)])
        return Page("As the work goes on", text, Table(columns, stages), plot)

    def _ships(self, most: int | None) -> Page:
        def column(heading: str, value: Callable[[ShipCheck], str]) -> Column:
            return Column(heading, lambda change: f"{value(change.before)} to {value(change.after)}")

        columns = [
            ship_column(lambda change: change.before),
            column("In the way", lambda ship: f"{len(ship.in_the_way):,}"),
            column("Rehandles", lambda ship: f"{ship.rehandles:,}"),
            column("Crane time", lambda ship: hours_and_minutes(ship.seconds)),
            column("Delay", lambda ship: hours_and_minutes(ship.delay_seconds)),
        ]
        text = "Loading each ship, without the work and with it. A delay is its wait for the yard."
        shown = self.ships
        if most and len(shown) > most:
            shown = sorted(shown, key=lambda change: change.before.number not in self.plan.calls)[:most]
            text += f" These are {most} of {len(self.ships):,} calls; {option('out')} writes them all."
        return Page("What it spares the ships", text, Table(columns, shown))

    def _work_order(self, most: int | None) -> Page:
        plans = self.inventory.site.blocks
        moves = sorted(self.plan.moves[:most], key=lambda move: move[0])  # each driver's moves together
        lines = [(plans[block], step, *move_positions(plans[block], step)) for block, step in moves]
        columns = [
            Column("Crane", lambda line: shortened(line[0].name), numeric=False, names_row=True),
            Column("Move", lambda line: line[1].number, names_row=True),
            Column("At", lambda line: hours_and_minutes(self.seconds_into_the_work(line[1]))),
            Column("Container", lambda line: shortened(line[1].move.box.name), numeric=False),
            Column("From", lambda line: printable(line[2]), numeric=False),
            Column("To", lambda line: printable(line[3]), numeric=False),
        ]
        if self.why:
            columns.append(Column("Why", lambda line: printable(line[1].move.reason), numeric=False))
        text = "Each crane makes its moves in this order."
        if len(moves) < len(self.plan.moves):
            text = f"The first {len(moves)} of {len(self.plan.moves):,} moves. {option('out', 'order.csv')} writes all."
        return Page("Work order", text, Table(columns, lines))

    def _work_assumptions(self) -> str:
        text = f"The budget is {self._budget_text}. Each crane starts at its block's first slot and serves nobody else."
        if len(self.plan.calls) > 1:
            text += " A container counts once for each ship whose way it is in."
        return text

    def _closed_bays(self) -> list[str]:
        if not (count := len(self.inventory.doubtful_bays)):
            return []
        return [f"No move takes from or adds to the {plural(count, 'bay')} where the inventory has a problem."]


def _from_to(before: int, after: int) -> str:
    return f"{before:,} to {after:,}"


def _loading_text(changes: Sequence[ShipChange]) -> str:
    before, after = (sum(change[side].rehandles for change in changes) for side in (0, 1))
    old, new = (time_span(sum(change[side].seconds for change in changes)) for side in (0, 1))
    rehandles = f"{plural(after, 'rehandle')} instead of {before:,}"
    return f"Loading then takes {rehandles}, and {new} of crane time instead of {old}."
