"""The figures of one or more solvers on many bays or blocks, by group."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from yardcore.base.words import natural_order
from yardcore.inputs.solving.bay_set import BayInSet, BaySet
from yardcore.inputs.solving.cases import SolverResult
from yardcore.inputs.solving.known import KnownColumn, KnownResults

_SAME = 0.05  # crane seconds are published to a tenth


def _mean(values: Iterable[float | None]) -> float | None:
    """None if there are no values, or if one is unknown."""
    listed = list(values)
    known = [value for value in listed if value is not None]
    return fmean(known) if known and len(known) == len(listed) else None


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 4)


def gap(cost: float | None, reference: float | None) -> float | None:
    """The share by which a cost is above the reference."""
    if cost is None or reference is None:
        return None
    if not reference:
        return None if cost else 0.0
    return round(cost / reference - 1, 9) + 0.0  # adding zero turns -0.0 into 0.0


@dataclass(frozen=True)
class PairedCosts:
    """A solver's costs beside other costs, on just the bays that have both."""

    pairs: dict[BayInSet, tuple[float, float]]

    @property
    def means(self) -> tuple[float | None, float | None]:
        return _mean(own for own, _ in self.pairs.values()), _mean(other for _, other in self.pairs.values())

    @property
    def gap(self) -> float | None:
        return gap(*self.means)

    @property
    def better(self) -> list[BayInSet]:
        return [entry for entry, (own, other) in self.pairs.items() if own < other - _SAME]

    @property
    def counts(self) -> dict[str, int]:
        better, worse = len(self.better), sum(own > other + _SAME for own, other in self.pairs.values())
        return {"better": better, "equal": len(self.pairs) - better - worse, "worse": worse}

    def as_dict(self) -> dict[str, Any]:
        own, other = self.means
        return {"bays": len(self.pairs), "mean": own, "mean_other": other, "gap": self.gap, **self.counts}


@dataclass(frozen=True)
class Group:
    """One solver's results on the bays of one group."""

    name: str
    solver: str
    results: Mapping[BayInSet, SolverResult]
    bounds: Mapping[BayInSet, float | None]
    given: int  # the number of bays, which exceeds that of the results if the run was stopped

    @property
    def costs(self) -> dict[BayInSet, float]:
        """Of the complete plans. A partial plan would lower a mean, since it stops early."""
        return {entry: result.cost for entry, result in self.results.items() if result.cost is not None}

    @property
    def all_complete(self) -> bool:
        return len(self.costs) == len(self.results)

    @property
    def shape(self) -> str:
        first, *others = {entry.case.shape for entry in self.results}
        return "mixed" if others else first

    @property
    def proven(self) -> int:
        return sum(
            self.results[entry].optimal or (cost == self.bounds[entry] and not entry.case.terms.of_blocks)
            for entry, cost in self.costs.items()
        )

    @property
    def seconds(self) -> list[float]:
        return [result.seconds for result in self.results.values() if result.seconds is not None]

    @property
    def mean_cost(self) -> float | None:
        return _mean(self.costs.values())

    @property
    def mean_bound(self) -> float | None:
        return _mean(self.bounds[entry] for entry in self.costs)

    @property
    def mean_gap(self) -> float | None:
        return _mean(gap(cost, self.bounds[entry]) for entry, cost in self.costs.items())

    def beside(self, others: Mapping[BayInSet, float]) -> PairedCosts:
        return PairedCosts({entry: (cost, others[entry]) for entry, cost in self.costs.items() if entry in others})

    def as_dict(self, of_blocks: bool) -> dict[str, Any]:
        means = {"mean_crane_seconds" if of_blocks else "mean_moves": self.mean_cost, "mean_bound": self.mean_bound}
        if of_blocks:
            means["mean_gap"] = self.mean_gap
        return {
            "group": self.name,
            "shape": self.shape,
            "blocks" if of_blocks else "bays": len(self.results),
            **{name: mean if self.all_complete else None for name, mean in means.items()},
            "proven": self.proven,
            "share_proven": self.proven / len(self.results),
            "mean_seconds": _rounded(_mean(self.seconds)),
            "max_seconds": _rounded(max(self.seconds, default=None)),
            "complete": len(self.costs),
            "impossible": sum(result.impossible for result in self.results.values()),
            **{f"{name}_of_complete": mean for name, mean in means.items()},
            "not_run": self.given - len(self.results),
            "solver": self.solver,
        }


@dataclass(frozen=True)
class Solved:
    bays: BaySet
    done: Mapping[BayInSet, Mapping[str, SolverResult]]  # by solver; without the last bays if the run was stopped
    known: KnownResults = field(default_factory=KnownResults)

    @property
    def solvers(self) -> list[str]:
        return list(next(iter(self.done.values())))

    @property
    def not_run(self) -> int:
        return len(self.bays.entries) - len(self.done)

    def groups(self) -> list[Group]:
        members = defaultdict(list)
        for entry in self.bays.entries:
            members[entry.group].append(entry)
        return [group for name in sorted(members, key=natural_order) for group in self.gathered(name, members[name])]

    def totals(self) -> list[Group]:
        return self.gathered("All", self.bays.entries)

    def gathered(self, name: str, entries: Sequence[BayInSet]) -> list[Group]:
        """These bays as a group for each solver; none if no bay of them was run."""
        if not (done := {entry: self.done[entry] for entry in entries if entry in self.done}):
            return []
        bounds = {entry: self._bound(entry) for entry in done}
        return [
            Group(name, solver, {entry: results[solver] for entry, results in done.items()}, bounds, len(entries))
            for solver in self.solvers
        ]

    def _bound(self, entry: BayInSet) -> float | None:
        return next((result.bound for result in self.done[entry].values() if result.bound is not None), None)

    def group_records(self) -> list[dict[str, Any]]:
        first = self.totals()[0].costs
        records = []
        for group in self.groups():
            references = {column.heading: column.values for column in self.known.columns}
            if group.solver != self.solvers[0]:
                references = {"first_solver": first, **references}
            record = group.as_dict(self.bays.terms.of_blocks)
            for name, costs in references.items():
                record |= {f"vs_{name}_{key}": value for key, value in group.beside(costs).as_dict().items()}
            records.append(record)
        return records

    def results(self) -> list[dict[str, Any]]:
        return [
            {"file": str(entry.path), "number": entry.number, "name": entry.case.name, "group": entry.group}
            | entry.case.record(result)
            | {"solver": solver, "status": result.status, "cause": result.cause}
            | {key: value for column in self.known.columns for key, value in _known(column, entry, result).items()}
            for entry, results in self.done.items()
            for solver, result in results.items()
        ]

    def comparisons(self) -> list[dict[str, Any]]:
        """Over all the bays: each solver against the first, and against each column of known results."""
        first, *others = totals = self.totals()
        pairs = [(own, first.solver, first.costs) for own in others]
        pairs += [(own, column.heading, column.values) for column in self.known.columns for own in totals]
        return [{"solver": own.solver, "other": name, **own.beside(costs).as_dict()} for own, name, costs in pairs]


def _known(column: KnownColumn, entry: BayInSet, result: SolverResult) -> dict[str, float | None]:
    value = column.values.get(entry)
    return {f"known_{column.heading}": value, f"vs_{column.heading}_gap": gap(result.cost, value)}
