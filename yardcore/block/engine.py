"""Lets a strategy answer every decision of a block, and says where it went wrong if it does."""

from collections.abc import Callable
from numbers import Integral
from typing import Any

from yardcore.base.errors import check_type, quoted, wrong_type
from yardcore.base.spelling import keywords_for_outside_callers
from yardcore.block.failure import StrategyError as StrategyError
from yardcore.block.failure import blaming, moment
from yardcore.block.flow import Flow
from yardcore.block.ground import DEFAULT_BLOCK, Ground, parse_ground
from yardcore.block.moves import Crane
from yardcore.block.one_block import OneBlock
from yardcore.block.registry import OWN_STRATEGIES, strategy_class
from yardcore.block.run import BlockRun
from yardcore.block.stacking import load_from_nearest_bay
from yardcore.block.strategy import Strategy, well_formed


@keywords_for_outside_callers
def run_block(
    flow: Flow,
    strategy: str | Strategy = "planner",
    block: str | Ground = DEFAULT_BLOCK,
    crane: Crane | None = None,
    seed: int = 0,
    *,
    on_event: Callable[[], object] | None = None,
) -> BlockRun:
    """Runs a flow through a block, by a strategy's name or by an instance of your own.

    Of the built-in strategies, only `random` uses the seed. To stop a run, raise in `on_event`.
    """
    check_type("The flow", flow, Flow, "a Flow, from read_flow or made_up_flow")
    check_type("The block", block, str | Ground, f"a text such as {DEFAULT_BLOCK!r}")
    check_type("The crane", crane, Crane | None, "a Crane")
    check_type("The seed", seed, Integral, "a whole number")
    if on_event is not None and not callable(on_event):
        raise wrong_type("on_event", on_event, "a function")
    terminal = OneBlock(flow, block if isinstance(block, Ground) else parse_ground(block), crane or Crane(), seed)
    if not isinstance(strategy, str):
        if isinstance(strategy, type) or not hasattr(strategy, "take"):
            raise wrong_type("The strategy", strategy, "a name, or an instance of a class with a method `take`")
        _drive(terminal, strategy, on_event, trusted=False)
        return terminal.so_far(type(strategy).__name__)

    name = OWN_STRATEGIES.check_name(strategy)
    kind = strategy_class(name)
    with blaming(name, lambda: _where(terminal), terminal.so_far):
        _drive(terminal, kind(), on_event, trusted=not OWN_STRATEGIES.find(name))
    return terminal.so_far(name)


def _drive(terminal: OneBlock, strategy: Any, on_event: Callable[[], object] | None, *, trusted: bool) -> None:
    while decision := terminal.next_decision():
        follows_an_event = decision.method == "tidy" and not decision.turned_away
        if on_event and not follows_an_event:
            on_event()
        if hasattr(strategy, decision.method):
            moves = getattr(strategy, decision.method)(terminal.situation)
            terminal.make(moves if trusted else well_formed(moves))
        elif decision.method == "load":
            load_by_the_usual_rule(terminal)
        terminal.answer()


def load_by_the_usual_rule(terminal: OneBlock) -> None:
    while moves := load_from_nearest_bay(terminal.yard):
        terminal.make(moves)


def _where(terminal: OneBlock) -> str:
    yard, when = terminal.yard, moment(terminal.time, len(terminal.history.steps))
    box = f", with {quoted(yard.at_gate.name)} at the gate" if yard.at_gate else ""
    return f"in block {yard.ground} {when}{box}"
