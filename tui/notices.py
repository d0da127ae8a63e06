"""Notifications that can be taken down before their timeout."""

from textual.app import App
from textual.notifications import Notification, Notify

from yardcore.kernel.status import COMPILING


class Notice:
    """Unlike the app's `notify`, showing one leaves other notifications up. Any thread may use it."""

    def __init__(self, app: App[None]) -> None:
        self._app = app
        self.shown: list[Notification] = []

    def show(self, message: str, seconds: float, title: str = "") -> None:
        notification = Notification(message, title, timeout=seconds, markup=False)
        self.shown.append(notification)
        self._app.post_message(Notify(notification))

    def withdraw(self) -> None:
        withdrawn, self.shown = self.shown, []
        for notification in withdrawn:
            notification.timeout = 0
            # Textual removes expired notifications when a new one comes. This one is never drawn.
            self._app.post_message(Notify(Notification("", timeout=0)))


class CompileNotice(Notice):
    """A listener for `yardcore.kernel.status`."""

    def __call__(self, begun: bool) -> None:
        if begun:
            self.show(COMPILING, seconds=600)
        else:
            self.withdraw()
