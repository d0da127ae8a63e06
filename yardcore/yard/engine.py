"""Lets a strategy answer every decision of a working yard."""

from collections.abc import Callable

from yardcore.model.settings import Settings
from yardcore.yard.registry import strategy_class
from yardcore.yard.run import YardRun
from yardcore.yard.site import Site
from yardcore.yard.situation import Stay
from yardcore.yard.strategy import YardStrategy
from yardcore.yard.terminal import WorkingYard
from yardcore.yard.traffic import Traffic

PAPER = Settings(policy="park").limits


def run_yard(
    traffic: Traffic,
    strategy: str | YardStrategy,
    site: Site,
    seed: int = 0,
    *,
    lmf: int = PAPER.lmf,
    lml: int = PAPER.lml,
    on_progress: Callable[[float], object] | None = None,
) -> YardRun:
    """`on_progress` is told the share of the containers that have come. To stop a run, raise in it."""
    terminal = WorkingYard(traffic, site, seed)
    limits = (lmf, lml) if strategy == "park" else ()
    drive(terminal, strategy_class(strategy)(*limits) if isinstance(strategy, str) else strategy, on_progress)
    return terminal.so_far(strategy if isinstance(strategy, str) else type(strategy).__name__)


def drive(terminal: WorkingYard, strategy: YardStrategy, on_progress: Callable[[float], object] | None = None) -> None:
    while decision := terminal.next_decision():
        if isinstance(decision, Stay):
            if on_progress:
                on_progress(terminal.share_done)
            terminal.assign(*strategy.choose_bay(terminal.situation, decision))
        else:
            terminal.answer(strategy.next_moves(terminal.situation, decision))
    terminal.check_finished()
