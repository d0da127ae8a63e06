"""The base class of screens that can show the code of a match, a puzzle or a shift."""

from functools import cached_property

from tui.notices import Notice
from tui.widgets.screen import TabScreen


class SharingScreen(TabScreen):
    @cached_property
    def _code_notice(self) -> Notice:
        return Notice(self.app)

    def share(self, what: str, code: str, more: str = "") -> None:
        """Shows the command that opens the code, and copies it if the terminal allows."""
        command = f"yardcraft play --code {code}"
        self.app.copy_to_clipboard(command)
        self.app.clear_notifications()
        self._code_notice.show(f"{command}\n{more}".strip(), seconds=20, title=f"Send a friend this {what}")

    def withdraw_code(self) -> None:
        self._code_notice.withdraw()

    def on_screen_suspend(self) -> None:
        self.withdraw_code()
