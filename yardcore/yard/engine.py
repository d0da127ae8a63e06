"""Lets a strategy answer every decision of a working yard, and says where it went wrong if it does."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from numbers import Integral
from typing import Any

from yardcore.base.errors import check_number, check_type, wrong_type
from yardcore.base.spelling import keywords_for_outside_callers
from yardcore.block.failure import blaming, moment
from yardcore.block.ground import Ground
from yardcore.model.registry import MAX_MOVE_LIMIT
from yardcore.model.settings import Settings
from yardcore.yard.limits import DEFAULT_BLOCKS, DEFAULT_YARD_BLOCK
from yardcore.yard.registry import OWN_YARD_STRATEGIES, strategy_class
from yardcore.yard.run import YardRun
from yardcore.yard.site import Site
from yardcore.yard.situation import Stay
from yardcore.yard.strategies.own.strategy import UsersRules
from yardcore.yard.strategy import YardStrategy
from yardcore.yard.terminal import WorkingYard
from yardcore.yard.traffic import Traffic, check_traffic

PAPER = Settings(policy="park").limits
DEFAULT_SITE = (DEFAULT_YARD_BLOCK,) * DEFAULT_BLOCKS


@keywords_for_outside_callers
def run_yard(
    traffic: Traffic,
    strategy: str | object = "planner",
    site: Site | str | Ground | Sequence[str | Ground] = DEFAULT_SITE,
    seed: int = 0,
    *,
    lmf: int = PAPER.lmf,
    lml: int = PAPER.lml,
    on_progress: Callable[[float], object] | None = None,
) -> YardRun:
    """Runs traffic through a yard, by a strategy's name or by an instance of your own.

    `site` is a Site, or the size of each block. Of the built-in strategies, only `random` uses the seed, and only
    `park` uses LMF and LML. `on_progress` is told the share of the containers that have come.
    To stop a run, raise in it.
    """
    check_traffic(traffic)
    check_type("The seed", seed, Integral, "a whole number")
    limits = check_number("LMF", lmf, 0, MAX_MOVE_LIMIT), check_number("LML", lml, 0, MAX_MOVE_LIMIT)
    if on_progress is not None and not callable(on_progress):
        raise wrong_type("on_progress", on_progress, "a function")
    kind = None
    if isinstance(strategy, str):
        name = OWN_YARD_STRATEGIES.check_name(strategy)
        kind = strategy_class(name)
    elif not isinstance(strategy, type) and (_knows_the_yard(strategy) or OWN_YARD_STRATEGIES.suits(strategy)):
        name = type(strategy).__name__
    else:
        methods = " or ".join(OWN_YARD_STRATEGIES.methods)
        raise wrong_type("The strategy", strategy, f"a name, or an instance of a class with a method {methods}")
    terminal = WorkingYard(traffic, site if isinstance(site, Site) else Site.of(site), int(seed))
    rules: Any = None

    def so_far(name: str) -> YardRun:
        overflow = len(terminal.so_far(name).overflow)
        return terminal.so_far(name, rules.notes(terminal.situation, overflow) if isinstance(rules, UsersRules) else ())

    def where() -> str:
        return moment(terminal.time, len(terminal.so_far(name).moves))

    def shares_done() -> Iterator[float]:
        """A generator, so that the strategy is not blamed for what `on_progress` raises."""
        nonlocal rules
        with blaming(name, where, so_far) if kind else nullcontext():  # an instance's errors keep their traceback
            given = kind(*(limits if name == "park" else ())) if kind else strategy
            rules = given if _knows_the_yard(given) else UsersRules(given, len(terminal.situation.blocks))
            yield from _decide_all(terminal, rules)

    for share in shares_done():
        if on_progress:
            on_progress(share)
    return so_far(name)


def _decide_all(terminal: WorkingYard, strategy: YardStrategy) -> Iterator[float]:
    """Yields the share that is done as each container appears."""
    while decision := terminal.next_decision():
        if isinstance(decision, Stay):
            yield terminal.share_done
            terminal.assign(*strategy.choose_bay(terminal.situation, decision))
        else:
            terminal.answer(strategy.next_moves(terminal.situation, decision))
    terminal.check_finished()


def _knows_the_yard(strategy: object) -> bool:
    """Whether it is a YardStrategy, as the built-in ones are."""
    return hasattr(strategy, "choose_bay") and hasattr(strategy, "next_moves") and not hasattr(strategy, "take")
