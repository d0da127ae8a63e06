"""Drives the app without a terminal, through the path that a terminal's keys take. Tests use it too."""

import asyncio
from collections.abc import Callable
from time import monotonic

from textual import events
from textual.keys import _character_to_key, key_to_character
from textual.pilot import Pilot

from tui.host import yard_app
from tui.settling import has_settled

PATIENCE_SECONDS = 120


class QuickPilot(Pilot[None]):
    """Waits until the app has settled, where Textual's own pilot sleeps and guesses."""

    def send(self, *keys: str | events.Event) -> None:
        """Post keys in one burst, without waiting. An event, such as a paste, is posted unchanged."""
        for key in keys:
            event = _key_event(key) if isinstance(key, str) else key
            self.app.post_message(event.set_sender(self.app))

    async def press(self, *keys: str | events.Event) -> None:
        self.send(*keys)
        await self.pause()

    async def pause(self, delay: float | None = None) -> None:
        await asyncio.sleep(delay or 0)
        await self.settle_with(lambda: True)

    async def settle(self) -> None:
        """Wait until the app has settled, and background work that holds keys back is done."""
        await self.settle_with(lambda: not yard_app(self.app).typeahead.is_held)

    async def settle_with(self, condition: Callable[[], bool]) -> None:
        app, deadline = yard_app(self.app), monotonic() + PATIENCE_SECONDS
        while app.is_running and not (app._exit or app._exception):
            if not app.typeahead.has_keys and condition() and has_settled(app):
                app.screen._on_timer_update()
                return
            if monotonic() > deadline:
                raise TimeoutError("\n".join(["The app never settled:", *self.lines]))
            await asyncio.sleep(0.001)

    @property
    def lines(self) -> list[str]:
        return [strip.text for strip in self.app.screen._compositor.render_strips()]


def _key_event(key: str) -> events.Key:
    if len(key) == 1:
        return events.Key(_character_to_key(key), key)
    return events.Key(key, key_to_character(key))
