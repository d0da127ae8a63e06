"""The commands that open the app."""

import gc
from typing import Any

from tui.cli.options import Scheduler, with_fields
from yardcore.fields import SCENARIO_FIELDS, Typed, read_scenario
from yardcore.scenario import fresh_seed


def open_app(tab: str, typed: Typed, **options: Any) -> None:
    scenario = read_scenario(typed, fresh_seed())
    from tui.terminal import require_terminal

    require_terminal()
    gc.disable()  # collecting during the imports delays the first frame and finds nothing
    from tui.app import YardApp

    gc.freeze()
    gc.enable()
    YardApp(scenario, tab, **options).run()


@with_fields(*SCENARIO_FIELDS, seed="a fresh one")
def watch(typed: Typed) -> None:
    """Open the app and watch one bay, move by move.

    Example: yardcraft watch --bay 8x6 --lmf 7 --seed 7
    """
    open_app("watch", typed)


def lab(scheduler: Scheduler = None) -> None:
    """Open the app at the Lab, for batch experiments.

    Example: yardcraft lab
    """
    open_app("lab", {}, scheduler=scheduler)
