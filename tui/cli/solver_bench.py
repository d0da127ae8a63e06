"""`yardcraft solve` on many bays or blocks: runs each solver or checks each plan, and shows and exports the table."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import typer

from tui.cli.output import outlasting_stdout, progress_line, say, say_json, say_paragraph, say_sections, warn_all
from tui.cli.solving import INTERRUPTED, until_interrupted
from yardcore import YardError
from yardcore.base.words import plural
from yardcore.inputs.fields import Typed
from yardcore.inputs.solving.bay_set import BayInSet, BaySet
from yardcore.inputs.solving.cases import SolverResult, too_late
from yardcore.inputs.solving.known import KnownResults, read_known
from yardcore.inputs.solving.own_solver import OwnSolver
from yardcore.inputs.solving.plan_folder import PlanFolder
from yardcore.reports.solved import Solved
from yardcore.reports.solved_report import SolvedReport
from yardcore.runs.progress import Progress
from yardcore.solver import BUILT_IN, OWN_SOLVERS
from yardcore.studies.saved.solved import SolvedExport, check_outputs
from yardcore.studies.saved.stamp import solve_stamp

PLANS = "plans"  # what the table calls a folder of plans
_MOST_NOTES = 8
Results = dict[BayInSet, dict[str, SolverResult]]


@dataclass(frozen=True)
class SolverBench:
    files: Sequence[Path]
    typed: Typed
    bays: BaySet
    solvers: Sequence[str]
    plans: Path | None
    count_from: int | None
    best: Path | None
    best_column: str | None

    def run(self, out: Sequence[Path], per_bay: Path | None, *, force: bool, json: bool) -> None:
        if self._has_own and self.bays.terms.nodes is not None:
            raise YardError("The nodes of your own solver cannot be counted. Give --time-limit in place of --nodes.")
        known = read_known(self.best, self.bays, self.best_column) if self.best else KnownResults()
        folder = PlanFolder(self.plans, self.bays, self.count_from) if self.plans else None
        check_outputs(out, per_bay, force=force)
        notes = self.bays.notes
        notes += folder.notes if folder else []
        warn_all(notes[:_MOST_NOTES])
        if (more := len(notes) - _MOST_NOTES) > 0:
            warn_all([f"And {plural(more, 'more note')}, which --json includes."])
        if not (done := self._results(folder)):
            raise typer.Exit(INTERRUPTED)
        report = SolvedReport(Solved(self.bays, done, known))
        export = SolvedExport(report, self._stamp())
        with outlasting_stdout():
            if json:
                warn_all([*report.cautions(), *report.faults()])
            else:
                _show(report)
            try:
                for path in out:
                    export.write(path)
                if per_bay:
                    export.write_per_bay(per_bay)
            finally:
                if json:
                    say_json(export.document())
        if report.solved.not_run:
            raise typer.Exit(INTERRUPTED)
        if folder and any(results[PLANS].cost is None for results in done.values()):
            raise typer.Exit(1)

    @property
    def _has_own(self) -> bool:
        return any(name != BUILT_IN for name in self.solvers)

    def _results(self, folder: PlanFolder | None) -> Results:
        """One solver runs at a time. The bay that Ctrl+C cuts short is dropped for all of them."""
        done: Results = {}
        terms, count, times = self.bays.terms, len(self.bays.entries), []
        bays = plural(count, terms.noun)
        opening = f"Solving {bays}, for up to {terms.limit} each." if self.solvers else f"Checking {bays}."
        with progress_line(opening) as report, suppress(typer.Exit, KeyboardInterrupt), ExitStack() as stack:
            ways: dict[str, Callable[[BayInSet], SolverResult]] = {
                name: self._built_in if name == BUILT_IN else stack.enter_context(closing(OwnSolver(name))).solve
                for name in self.solvers
            }
            if folder:
                ways[PLANS] = folder.check
            for entry in self.bays.entries:
                done[entry] = {name: way(entry) for name, way in ways.items()}
                times.append(sum(result.seconds or 0 for result in done[entry].values()))
                if report:
                    left = (count - len(done)) * fmean(times[-20:])
                    report(Progress(len(done), count, len(done) / count, left, terms.noun + "s"))
        return done

    def _built_in(self, entry: BayInSet) -> SolverResult:
        """Beside a user's solver, ours is held to the limit as strictly."""
        result = until_interrupted(entry.case.solve, keep_best=False)
        return (self._has_own and too_late(result.seconds or 0, self.bays.terms.seconds)) or result

    def _stamp(self) -> str:
        terms = self.bays.terms
        typed = {"task": terms.task, **self.typed}
        if self.solvers and terms.nodes is None:
            typed["time_limit"] = f"{terms.seconds:g}"
        others = {
            "check": self.plans,
            "count_from": self.count_from,
            "best": self.best,
            "best_column": self.best_column,
        }
        typed |= {name: str(value) for name, value in others.items() if value is not None}
        return solve_stamp(self.files, typed, OWN_SOLVERS.fingerprint(self.solvers))


def _show(report: SolvedReport) -> None:
    say_sections(report.title(), report.table())
    for lines in (report.findings(), report.cautions(), list(report.faults())):
        if lines:
            say()
        for line in lines:
            say_paragraph(line)
