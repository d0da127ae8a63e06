"""Matches a folder of plans to a set of bays by name, and finds the task that plans say they are for."""

import os
import re
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from yardcore.base.disk import named, read_bytes
from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.base.words import first_few, listing, plural
from yardcore.inputs.fields import FIELDS
from yardcore.inputs.solving.bay_set import BayInSet, BaySet, files_in, name_key
from yardcore.inputs.solving.cases import SolverResult
from yardcore.inputs.solving.plan_file import MAX_MEGABYTES

_TASK = re.compile(rb'"task"\s*:\s*"([a-z-]+)"')


def task_in(plan: bytes) -> str | None:
    """The task that a JSON plan names. It decides how the plan and the bay are read, so it is looked for first."""
    found = _TASK.search(plan.replace(b"\0", b""))
    return found[1].decode() if found and found[1].decode() in FIELDS["any_task"].choices else None


def task_of_plans(path: Path) -> str | None:
    """The task named by a plan's file, or by those in a folder."""
    tasks: set[str | None] = set()
    for file in files_in(path) if os.path.isdir(path) else [path]:
        if os.path.isfile(file):
            with suppress(YardError):  # said later, when the plan is read
                tasks.add(task_in(read_bytes(file, MAX_MEGABYTES)))
    if len(named_tasks := sorted(filter(None, tasks))) > 1:
        raise YardError(f"The plans in {named(path)} are for {listing(named_tasks)}. Choose with {option('task')}.")
    return named_tasks[0] if named_tasks else None


class PlanFolder:
    def __init__(self, folder: Path, bays: BaySet, count_from: int | None) -> None:
        self._count_from = count_from
        self._files: dict[BayInSet, list[Path]] = defaultdict(list)
        by_name, layouts = bays.by_name(), {os.path.realpath(entry.path) for entry in bays.entries}
        strays = []
        for path in files_in(folder):
            if os.path.isfile(path) and not path.name.startswith(".") and os.path.realpath(path) not in layouts:
                if entry := by_name.get(name_key(path.name)) or by_name.get(name_key(path.stem)):
                    self._files[entry].append(path)
                else:
                    strays.append(named(path))
        noun = bays.terms.noun
        if not self._files:
            raise YardError(f"No plan in {named(folder)} is named after a {noun}, such as {next(iter(by_name))}.json.")
        self.notes = (
            [f"No {noun} has the name of {plural(len(strays), 'file')}: {first_few(strays)}."] if strays else []
        )

    def check(self, entry: BayInSet) -> SolverResult:
        if not (files := self._files.get(entry)):
            return SolverResult("missing", "No plan has its name.")
        if len(files) > 1:
            return SolverResult("unreadable", f"It has several plans: {listing(map(named, files))}.")
        try:
            return entry.case.check(files[0], self._count_from)
        except YardError as error:
            return SolverResult("unreadable", str(error))
