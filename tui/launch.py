"""Opening the app."""

import gc
import os
from typing import Any

from tui.terminal import require_terminal, run_and_exit
from yardcore.game.game import Setup
from yardcore.inputs.fields import Typed
from yardcore.inputs.source import read_source
from yardcore.kernel.status import listening
from yardcore.model.scenario import fresh_seed


def open_app(tab: str, typed: Typed, price: int | None = None, **options: Any) -> None:
    """With a `price`, the bay that `typed` describes is played as well as watched."""
    scenario, manifest = read_source(typed, fresh_seed())
    if price is not None:
        options["setup"] = Setup(scenario, price)
    require_terminal()
    os.environ.setdefault("TEXTUAL_FPS", "240")  # a key waits for the next frame; no frame is drawn without a change
    from tui.app import YardApp
    from tui.compile_notice import CompileNotice
    from tui.warmup import warm_up_soon

    gc.freeze()
    gc.set_threshold(20_000)  # short pauses from here on
    notes = manifest.notes(scenario.number) if manifest else ()
    app = YardApp(scenario, tab, notes=notes, after_first_frame=warm_up_soon, **options)
    with listening(CompileNotice(app)):
        run_and_exit(app)
