"""The solver's results on many bays, by group, as a paper would print them."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from yardcore.base.words import natural_order, plural, printable
from yardcore.inputs.solving.bay_set import BaySet
from yardcore.reports.markdown import markdown_table
from yardcore.reports.table import Column, Table
from yardcore.solver import Plan


@dataclass(frozen=True)
class Group:
    name: str
    plans: Sequence[Plan]
    given: int  # the number of bays, which exceeds that of the plans if the run was stopped

    @property
    def complete_plans(self) -> list[Plan]:
        return [plan for plan in self.plans if plan.complete]

    @property
    def all_complete(self) -> bool:
        return len(self.complete_plans) == len(self.plans)

    @property
    def shape(self) -> str:
        first, *others = {str(plan.timeline.start.shape) for plan in self.plans}
        return "mixed" if others else first

    @property
    def proven(self) -> int:
        return sum(plan.optimal for plan in self.plans)

    @property
    def seconds(self) -> list[float]:
        return [plan.seconds for plan in self.plans]

    def mean(self, attribute: str) -> float | None:
        """The mean of an attribute over the complete plans. A partial plan would lower it, since it stops early."""
        return fmean(getattr(plan, attribute) for plan in self.complete_plans) if self.complete_plans else None

    def mean_text(self, attribute: str) -> str:
        text = "-" if (mean := self.mean(attribute)) is None else f"{mean:.2f}"
        return text if self.all_complete else f"{text}*"

    def as_dict(self) -> dict[str, Any]:
        moves, bound = self.mean("count"), self.mean("lower_bound")
        return {
            "group": self.name,
            "shape": self.shape,
            "bays": len(self.plans),
            "mean_moves": moves if self.all_complete else None,
            "mean_bound": bound if self.all_complete else None,
            "proven": self.proven,
            "share_proven": self.proven / len(self.plans),
            "mean_seconds": round(fmean(self.seconds), 4),
            "max_seconds": round(max(self.seconds), 4),
            "complete": len(self.complete_plans),
            "impossible": sum(plan.impossible for plan in self.plans),
            "mean_moves_of_complete": moves,
            "mean_bound_of_complete": bound,
            "not_run": self.given - len(self.plans),
        }


@dataclass(frozen=True)
class Solved:
    bays: BaySet
    plans: Sequence[Plan]  # in the order of the bays; fewer if the run was stopped

    @property
    def not_run(self) -> int:
        return len(self.bays.entries) - len(self.plans)

    def groups(self) -> list[Group]:
        given = Counter(entry.group for entry in self.bays.entries)
        plans = defaultdict(list)
        for entry, plan in zip(self.bays.entries, self.plans, strict=False):
            plans[entry.group].append(plan)
        return [Group(name, plans[name], given[name]) for name in sorted(plans, key=natural_order)]

    def results(self) -> list[dict[str, Any]]:
        return [
            {"file": str(entry.path), "number": entry.number, "name": entry.request.layout.name, "group": entry.group}
            | entry.request.document(plan)
            for entry, plan in zip(self.bays.entries, self.plans, strict=False)
        ]

    def as_dict(self) -> dict[str, Any]:
        document = {"results": self.results(), "groups": [group.as_dict() for group in self.groups()]}
        return document | {"not_run": self.not_run, "notes": [*self.bays.notes, *self.cautions()]}

    def title(self) -> str:
        terms, spare = self.bays.terms, self.bays.entries[0].request.layout.position.spare
        spare_slots = f" with {plural(spare, 'spare slot')}" if spare else ""
        return f"{terms.rules.capitalize()}{spare_slots}, for up to {terms.limit} a bay: the means by group."

    def table(self) -> Table:
        groups = self.groups()
        columns = [
            Column("Group", lambda group: printable(group.name), numeric=False),
            Column("Shape", lambda group: group.shape, spare=1),
            Column("Bays", _bays_text),
        ]
        if not all(group.all_complete for group in groups):
            columns.append(Column("Full plans", lambda group: len(group.complete_plans)))
        columns += [
            Column("Moves", lambda group: group.mean_text("count")),
            Column("Bound", lambda group: group.mean_text("lower_bound")),
            Column("Proven", lambda group: f"{100 * group.proven // len(group.plans)}%"),
            Column("Seconds", lambda group: f"{fmean(group.seconds):.3f}"),
            Column("Slowest", lambda group: f"{max(group.seconds):.3f}", spare=2),
        ]
        if len(groups) > 1:
            groups.append(Group("All", self.plans, len(self.bays.entries)))
        return Table(columns, groups)

    def cautions(self) -> list[str]:
        cautions = []
        if partial := [plan for plan in self.plans if not plan.complete]:
            impossible = sum(plan.impossible for plan in partial)
            cautions.append(
                f"A mean marked * leaves out the bays with no full plan: {len(partial):,} in all, "
                f"of which {impossible:,} can have none."
            )
        if self.not_run:
            cautions.append(f"Stopped after {len(self.plans):,} of {plural(len(self.bays.entries), 'bay')}.")
        return cautions

    def markdown(self) -> str:
        table = self.table()
        lines = ([re.sub(r"[\\|<\[`*]", r"\\\g<0>", cell) for cell in cells] for cells in table.lines())
        body = markdown_table(table.headings, [column.numeric for column in table.columns], lines)
        return "\n\n".join([self.title(), body, *self.cautions()]) + "\n"


def _bays_text(group: Group) -> str:
    count = len(group.plans)
    return f"{count:,} of {group.given:,}" if count < group.given else f"{count:,}"
