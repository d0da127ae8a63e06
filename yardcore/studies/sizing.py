"""Sizes a block: runs each strategy in blocks of several lengths, on the same flows."""

from collections.abc import Iterator, Sequence
from typing import Any

from yardcore.base.words import plural
from yardcore.block.ground import Ground
from yardcore.block.moves import Crane
from yardcore.model.plugins import short_name
from yardcore.reports.figure import Plot, Series
from yardcore.reports.page import Page
from yardcore.reports.table import Column, Table
from yardcore.runs.block_row import BlockRow, BlockSettings
from yardcore.runs.runner import Runner
from yardcore.studies.base import Study
from yardcore.studies.smallest import OVERFLOW, SHIP, Smallest

_MEASURES = {  # the heading, how soon a narrow table drops it, and the meaning
    OVERFLOW: ("Overflow %", 0, "The share of the containers that found no place."),
    SHIP: ("Ship s", 0, "The crane's seconds while the ship waits, for each container that found a place."),
    "gate_seconds": ("Gate s", 2, "The crane's other seconds, for each container that found a place."),
    "rehandles": ("Rehandles", 1, "In a whole flow."),
    "peak_fill_percent": ("Peak fill %", 3, "The block at its fullest."),
}


class Sizing(Study):
    def __init__(
        self,
        grounds: Sequence[Ground],  # shortest first, all with bays of one shape
        strategies: Sequence[str],
        crane: Crane,
        tolerance: float,  # the percentage of the containers that may overflow
        flows: int,
        seed: int,
        weeks: int | None,  # of made-up flows; with None, they are drawn from `traffic`
        traffic: str = "",  # the user's own flow, from `resampling.pack`
    ) -> None:
        self.strategies, self.tolerance, self.flows, self.seed = strategies, tolerance, flows, seed
        self.points = [BlockSettings(name, ground, crane, weeks, traffic) for ground in grounds for name in strategies]
        flows_in_words = self._flows_in_words(weeks, traffic)
        self.caption = f"Means with 95% intervals for bays of {grounds[0].shape}, over {flows_in_words}."

    def _flows_in_words(self, weeks: int | None, traffic: str) -> str:
        from yardcore.block.resampling import unpack

        if weeks:
            return f"{plural(self.flows, 'made-up flow')} of {plural(weeks, 'week')} from seed {self.seed}"
        own = unpack(traffic)
        return (
            f"{plural(self.flows, 'flow')} drawn by seed {self.seed}, with replacement, from your "
            f"{plural(len(own.arrivals), 'container')} for {plural(len(own.calls), 'call')}"
        )

    def run(self, runner: Runner) -> Iterator[BlockRow]:
        return runner.block_rows(self.points, self.flows, self.seed)

    def answers(self, rows: Sequence[BlockRow]) -> list[Smallest]:
        return [Smallest(own, self.tolerance) for own in self._by_strategy(rows).values()]

    def _by_strategy(self, rows: Sequence[BlockRow]) -> dict[str, list[BlockRow]]:
        return {name: [row for row in rows if row.settings.strategy == name] for name in self.strategies}

    def _baseline(self, row: BlockRow, rows: Sequence[BlockRow]) -> BlockRow | None:
        """The first strategy's row for the same block, unless that is the row itself."""
        first = next(other for other in rows if other.settings.ground == row.settings.ground)
        return None if first is row else first

    def table(self, rows: Sequence[BlockRow]) -> Table:
        def mean(measure: str) -> Column:
            heading, spare, _ = _MEASURES[measure]
            digits = 2 if measure == OVERFLOW else 1
            width = 12 if measure in (OVERFLOW, "rehandles") else 10
            return Column(heading, lambda row: row[measure].text(digits=digits), spare=spare, least_width=width)

        def difference(measure: str, heading: str, spare: int) -> Column:
            def cell(row: BlockRow) -> str:
                baseline = self._baseline(row, rows)
                return row.minus(baseline, measure).text("+", 2 if measure == OVERFLOW else 1) if baseline else ""

            return Column(f"{heading} vs {names[0]}", cell, spare=spare)

        names = list(map(short_name, self.strategies))
        columns = [
            Column("Slots", lambda row: row.settings.ground.slots, names_row=True),
            Column("Strategy", lambda row: short_name(row.settings.strategy), False, 0, max(map(len, names)), True),
            *map(mean, _MEASURES),
        ]
        if len(names) > 1:
            columns += [difference(SHIP, "Ship", 1), difference(OVERFLOW, "Overflow", 4)]
        return Table(columns, rows)

    def pages(self, rows: Sequence[BlockRow], measure: str = "total") -> list[Page]:
        question = f"The smallest block tried whose mean overflow is at most {self.tolerance:g}%:"
        answer = "\n".join([question, *map(str, self.answers(rows))])
        plots = [
            Page(heading.removesuffix(" %"), meaning, figure=self._plot(rows, name))
            for name, (heading, _, meaning) in _MEASURES.items()
            if name != OVERFLOW
        ]
        return [
            Page("Answer", answer, figure=self._plot(rows, OVERFLOW)),
            Page("Table", self.caption, self.table(rows)),
            *plots,
        ]

    def _plot(self, rows: Sequence[BlockRow], measure: str) -> Plot:
        heading = _MEASURES[measure][0]
        series = [
            Series(short_name(name), [(row.settings.ground.slots, row[measure]) for row in own])
            for name, own in self._by_strategy(rows).items()
        ]
        return Plot(f"{heading} by block size", "Slots", heading, series)

    def records(self, rows: Sequence[BlockRow]) -> list[dict[str, Any]]:
        records = [row.as_dict() for row in rows]
        for row, record in zip(rows, records, strict=True):
            if baseline := self._baseline(row, rows):
                for name in _MEASURES:
                    record[f"{name}_diff"], record[f"{name}_diff_ci95"] = row.minus(baseline, name)
        return records

    def document(self, rows: Sequence[BlockRow], measure: str = "total") -> dict[str, Any]:
        answers = [answer.as_dict() for answer in self.answers(rows)]
        return {"tolerance_percent": self.tolerance, "answers": answers, "rows": self.records(rows)}
