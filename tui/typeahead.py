"""The queue of keys typed ahead. Each acts as if the user had waited for the app to finish with the one before.

Keys, pastes and clicks wait in one queue. The next goes out when the app has settled from the one before: messages
handled, focus moved, screens opened or closed, `call_after_refresh` run, and work from `in_background` finished.
Ctrl+C never waits. Once work has lasted a second, Esc drops the waiting keys, and a quit key acts if it is alone.

What a screen must do:

- Compute with `in_background`. Keys wait for it, and for what its `then` starts.
- Pass `holds_keys=False` if the result changes no key's meaning (a comment), or if keys should interrupt the work
  (a solver, a review). Timers and `run_worker` never hold keys.
- Change its state when the key comes, and let timers only show it. If a timer or a worker does decide what a key
  means, override `ready_for`, and there finish at once or return False until it has.
- Never leave a result by a key that can end the game. Enter may be held down, so on a result it does nothing.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from itertools import count
from time import monotonic
from typing import Any, Protocol, runtime_checkable

from textual import events
from textual.app import App
from textual.screen import Screen
from textual.worker import Worker

from tui.notices import Notice
from tui.settling import has_messages, has_settled

LONG_WAIT_SECONDS = 1.0
STUCK_SECONDS = 5.0  # after this, a key no longer waits for a handler that has not returned
POLL_SECONDS = 0.004
POLLS_WITHOUT_SLEEP = 300  # handling messages needs only turns of the event loop
CATCH_UP_SECONDS = 0.25  # the longest that a held key goes without a frame
ARROWS = ("left", "right", "up", "down")
STILL_WORKING = "Still working. Your keys will follow; Esc drops them."


@runtime_checkable
class DelaysKeys(Protocol):
    def ready_for(self, event: events.Event) -> bool: ...


class Typeahead:
    def __init__(self, app: App[Any], deliver: Callable[[events.Event], Awaitable[None]]) -> None:
        self._app, self._deliver = app, deliver
        self._queue: deque[events.Event] = deque()
        self._work: dict[Worker[Any], float] = {}  # the workers that keys wait for, with their start times
        self._draining = self._giving_up = False
        self._notice = Notice(app)

    @property
    def has_keys(self) -> bool:
        return bool(self._queue)

    @property
    def is_held(self) -> bool:
        """Whether background work is making keys wait."""
        self._work = {work: began for work, began in self._work.items() if not (work.is_finished or work.is_cancelled)}
        return bool(self._work)

    def wait_for(self, work: Worker[Any]) -> None:
        self._work[work] = monotonic()

    def take(self, event: events.Event) -> bool:
        """Queues the event if it is user input that must wait its turn. Returns whether it was queued."""
        if not isinstance(event, events.InputEvent | events.Paste) or event.is_forwarded:
            return False
        key = _key_of(event)
        if key == "ctrl+c":
            return False
        if isinstance(event, events.MouseMove):
            if not self._queue:
                return False
            if len(self._queue) > 1 and isinstance(self._queue[-1], events.MouseMove):
                self._queue.pop()
        if key == "escape" and self._is_long_wait(event.time):
            self._queue.clear()
            self._work.clear()
            self._giving_up = True
        self._queue.append(event)
        if not self._draining:
            self._draining = True
            self._app.run_worker(self._drain, group="typeahead")  # type: ignore[arg-type]
        return True

    def _is_long_wait(self, now: float) -> bool:
        return bool(self._notice.shown) or (self.is_held and now - min(self._work.values()) > LONG_WAIT_SECONDS)

    async def _drain(self) -> None:
        while self._queue and self._app.return_code is None:
            await self._wait_for_turn()
            key, screen = _key_of(self._queue[0]), self._app.screen
            await self._send_next()
            if key in ARROWS and self._is_next(key):
                await self._catch_up(key, screen)
        self._draining = False

    def _is_next(self, key: str) -> bool:
        return bool(self._queue) and _key_of(self._queue[0]) == key

    async def _catch_up(self, key: str, screen: Screen[Any]) -> None:
        """A held arrow can repeat faster than frames are drawn, so its backlog shares one frame."""
        end = monotonic() + CATCH_UP_SECONDS
        with self._app.batch_update():
            while self._is_next(key) and self._app.screen is screen and not self.is_held and monotonic() < end:
                if has_messages(self._app):
                    await asyncio.sleep(0)
                elif self._screen_is_ready():
                    await self._send_next()
                else:
                    break
        screen.check_idle()  # draws that frame, even if the last key changes nothing

    async def _send_next(self) -> None:
        delivered = asyncio.Event()
        self._app.call_later(self._deliver_next, delivered)  # among the app's messages, as if it came just now
        await delivered.wait()

    async def _deliver_next(self, delivered: asyncio.Event) -> None:
        event, self._giving_up = self._queue.popleft(), False
        if self._app.return_code is None:
            await self._deliver(event)
        delivered.set()

    async def _wait_for_turn(self) -> None:
        began = last_held = monotonic()
        for poll in count():
            if not self.is_held and not has_settled(self._app) and monotonic() - last_held < STUCK_SECONDS:
                await asyncio.sleep(POLL_SECONDS if poll > POLLS_WITHOUT_SLEEP else 0)
            elif (self.is_held or not self._screen_is_ready()) and not self._only_a_quit_waits():
                if not self._notice.shown and monotonic() - began > LONG_WAIT_SECONDS:
                    self._app.clear_notifications()
                    self._notice.show(STILL_WORKING, seconds=3600)
                await asyncio.sleep(POLL_SECONDS)
                last_held = monotonic()
            else:
                break
        self._notice.withdraw()

    def _only_a_quit_waits(self) -> bool:
        """Among other keys, or during brief work, a `q` may be text for an input box that has yet to open."""
        keys = [_key_of(event) for event in self._queue if not isinstance(event, events.MouseMove)]
        if len(keys) != 1 or not self._is_long_wait(monotonic()):
            return False
        active = self._app.active_bindings.get(keys[0])
        return active is not None and active.binding.action in ("quit", "app.quit")

    def _screen_is_ready(self) -> bool:
        screen = self._app.screen
        return self._giving_up or not isinstance(screen, DelaysKeys) or screen.ready_for(self._queue[0])


def _key_of(event: events.Event) -> str:
    return event.key if isinstance(event, events.Key) else ""
