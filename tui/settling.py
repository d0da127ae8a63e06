"""Tells whether Textual has finished handling messages and laying out the screen.

Textual has no public way to tell, so this reads private attributes; pyproject.toml limits its version for that.
"""

from inspect import iscoroutine
from typing import Any

from textual.app import App
from textual.message_pump import MessagePump

_WAITING_FOR_A_MESSAGE = MessagePump._get_message.__code__


def has_settled(app: App[Any]) -> bool:
    """No message waits or is being handled, and the screen is laid out. A mere repaint may still be due."""
    if app._batch_count or app._resize_event or has_messages(app):
        return False
    # Even without animation, a scroll takes effect only at the next frame.
    if any(app.animator.is_being_animated(node, axis) for node in app._registry for axis in ("scroll_x", "scroll_y")):
        return False
    screen = app.screen
    if screen._layout_required or screen._scroll_required or screen._recompose_required or screen._callbacks:
        screen._on_timer_update()  # lay out now, and do not wait for the next frame
        return False
    return True


def has_messages(app: App[Any]) -> bool:
    return not (_is_idle(app) and _is_idle(app.screen) and all(map(_is_idle, app._registry)))


def _is_idle(pump: MessagePump) -> bool:
    """Whether an app, screen or widget has no message queued and is not inside a handler."""
    if not pump.is_running:
        return pump._task is None or pump._task.done()  # otherwise it is starting or closing
    awaited: object = pump.task.get_coro()
    while iscoroutine(awaited):
        if awaited.cr_code is _WAITING_FOR_A_MESSAGE:
            return pump.message_queue_size == 0
        awaited = awaited.cr_await
    return False
