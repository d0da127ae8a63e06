"""`yardcraft solve FILE --task empty-block`, for one block."""

import threading
from pathlib import Path

import typer

from tui.cli.output import progress_line, say_json, say_sections
from tui.cli.solving import until_interrupted
from tui.launch import open_app
from yardcore.base.words import plural, printable
from yardcore.block.emptying.problem import EmptyingPlan
from yardcore.inputs.fields import Typed, read
from yardcore.inputs.solve_request import Terms
from yardcore.inputs.solving.block_check import verdict
from yardcore.inputs.solving.block_task import BOUND_ASSUMES, BlockTask, check_block_plan, read_block_task
from yardcore.inputs.solving.cases import SearchClock
from yardcore.reports.emptying import emptying_table

_MOVES_SHOWN = 8


def empty_one(path: Path, typed: Typed, *, check: str | None, count_from: int | None, watch: bool, json: bool) -> None:
    terms = Terms.read(typed)
    task = read_block_task(path, read(typed, "tiers"), terms.crane)
    if check:
        _check(task, check, terms.unrestricted, count_from, watch=watch, json=json)
        return
    plan, seconds = _search(task, terms)
    if watch:
        _watch(task, plan)
    elif json:
        say_json(task.document(plan, seconds))
    else:
        _show(task, plan)


def _search(task: BlockTask, terms: Terms) -> tuple[EmptyingPlan, float]:
    from yardcore.block.emptying.search import empty_block

    def search(stop: threading.Event, searching: threading.Event) -> tuple[EmptyingPlan, float]:
        clock = SearchClock(searching)
        plan = empty_block(task.block, terms.seconds, stop, clock, unrestricted=terms.unrestricted, nodes=terms.nodes)
        return plan, clock.seconds

    with progress_line(f"Searching for up to {terms.limit}. Ctrl+C gives the best plan so far."):
        return until_interrupted(search)


def _watch(task: BlockTask, plan: EmptyingPlan) -> None:
    renumbered = ", numbered by turn to leave" if task.renumbering else ""
    open_app("watch", {}, emptying=(printable(task.name) + renumbered, plan))


def _show(task: BlockTask, plan: EmptyingPlan) -> None:
    rule = "Any top may move." if plan.unrestricted else "Only containers above the next to leave may move."
    moves = [emptying_table(plan, _MOVES_SHOWN, task.number)] if plan.moves else []
    rest = len(plan.moves) - _MOVES_SHOWN
    more = [f"... and {plural(rest, 'more move')}, which --json lists and --watch plays."] if rest > 0 else []
    say_sections(verdict(plan), f"{printable(task.name)}: {task}. {rule}", BOUND_ASSUMES, *moves, *more)


def _check(
    task: BlockTask, source: str, unrestricted: bool, count_from: int | None, *, watch: bool, json: bool
) -> None:
    check = check_block_plan(task, source, unrestricted, count_from)
    if watch and check.plan.moves:
        _watch(task, check.plan)
    if json:
        say_json(check.as_dict())
    else:
        bound = [BOUND_ASSUMES] if check.complete else []
        answer = " ".join([check.verdict(), *check.notes()])
        say_sections(answer, f"{printable(task.name)}: {task}. {check.reading()}", *bound)
    if not check.complete:
        raise typer.Exit(1)
