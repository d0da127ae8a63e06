"""Random keys, sent slowly and as one burst, must leave the app in the same state. Tests run a few of these."""

import asyncio
import os
import random
import tempfile
import traceback
from collections.abc import Sequence
from contextlib import chdir
from functools import partialmethod
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from textual.widget import Widget

from benchmarks.common import Verdicts, argument_parser
from benchmarks.pilot import QuickPilot
from tui.app import YardApp
from yardcore import Scenario, Settings
from yardcore.game.game import Setup

SCENARIO = Scenario.random(Settings(bay="4x3"), 7)
ARROWS = ("left", "right", "up", "down")
IN_A_GAME = (*"11223344mur", *ARROWS, "enter", "enter")


class Tour(NamedTuple):
    """A part of the app to test: the keys that open it, and the keys to press there."""

    tab: str
    opening: Sequence[str]
    keys: Sequence[str]  # the random keys are chosen from these
    setup: Setup | None = None

    def draw(self, seed: int, count: int) -> list[str]:
        return [*self.opening, *random.Random(seed).choices(self.keys, k=count)]


TOURS = {
    "watch": Tour("watch", (), (*"nNre[]?+", *ARROWS, "end", "home", "escape")),
    "form": Tour("watch", "s", (*"s23", "tab", "tab", "down", "shift+tab", "backspace", "enter", "enter")),
    "match": Tour("play", (), (*IN_A_GAME, *"1234n"), Setup(SCENARIO)),
    "menu": Tour("play", (), (*"123wp", "down", "down", "enter", "enter", "escape")),
}


def named_folder(parent: str) -> Path:
    """The file picker shows its folder's name, which must be the same in both runs."""
    folder = Path(parent, "lists")
    folder.mkdir()
    return folder


async def outcome(tour: Tour, keys: Sequence[str], *, burst: bool) -> list[str]:
    """The screens that are open, the focus, and all that is shown. Timers stand still, so that only keys act."""
    with (
        tempfile.TemporaryDirectory() as folder,
        chdir(named_folder(folder)),
        patch.dict(os.environ, YARDCRAFT_DATA=folder),
        patch.object(Widget, "set_timer", partialmethod(Widget.set_timer, pause=True)),
    ):
        random.seed(0)  # for fresh seeds
        app = YardApp(SCENARIO, tour.tab, setup=tour.setup)
        app.animated = False
        async with app.run_test():
            pilot = QuickPilot(app)
            for some in [keys] if burst else [(), *([key] for key in keys)]:
                pilot.send(*some)
                await pilot.settle_with(lambda: all(w.is_finished or w.group == "_loader" for w in app.workers))
            return [*(type(screen).__name__ for screen in app.screen_stack), str(app.focused), *pilot.lines]


def wide_tours() -> dict[str, Tour]:
    """The tests' tours, longer ones with more keys, and one for each entry of Play's menu."""
    keys = (*IN_A_GAME, *"1234hfvinsoa?", "space", "tab", "enter", "escape")
    return {
        **TOURS,
        "files": Tour("watch", ("o", *"example", "enter"), (*"234o", *ARROWS, "tab", "backspace", "enter")),
        "whole match": Tour("play", (), keys, Setup(SCENARIO)),
        **{f"entry {n + 1}": Tour("play", (*["down"] * n, "enter"), keys) for n in range(8)},
        **{f"entry -{n + 1}": Tour("play", ("end", *["up"] * n, "enter"), keys) for n in range(3)},
    }


def main() -> None:
    parser = argument_parser(__doc__, takes="about 3 minutes")
    parser.add_argument("--seeds", type=int, default=3, help="sequences for each tour")
    parser.add_argument("--keys", type=int, default=50, help="keys in each sequence")
    parser.add_argument("tours", nargs="*", default=list(wide_tours()), help="which to run; by default, all")
    options, failed = parser.parse_args(), 0
    for name in options.tours:
        tour = wide_tours()[name]
        for seed in range(100, 100 + options.seeds):
            keys = tour.draw(random.Random(f"{name} {seed}").getrandbits(32), options.keys)
            try:
                slow, fast = (asyncio.run(outcome(tour, keys, burst=burst)) for burst in (False, True))
            except Exception:
                slow, fast = [], traceback.format_exc().splitlines()
            print(f"{name}, seed {seed}: {'the same' if slow == fast else 'DIFFERENT'}", flush=True)
            if slow != fast:
                failed += 1
                print(" ".join(keys), "Slowly:", *slow, "As a burst:", *fast, sep="\n", flush=True)
    verdicts = Verdicts()
    verdicts.at_most(f"Of {len(options.tours) * options.seeds} sequences, those that differ or crash", failed, 0)
    verdicts.finish()


if __name__ == "__main__":
    main()
