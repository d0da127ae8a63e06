"""The base classes of screens and dialogs, with the bar at the top and the row of keys at the foot."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.screen import ModalScreen, Screen
from textual.widgets import Footer, Static
from textual.worker import Worker

from tui.canvas import Canvas, CanvasView
from tui.host import MIN_HEIGHT, MIN_WIDTH, yard_app
from tui.look import Look
from tui.notices import Notice
from yardcore import YardError
from yardcore.base.words import printable

T = TypeVar("T")
R = TypeVar("R")
TABS = ("watch", "play", "lab")
KEYS_ALWAYS_SHOWN = ("escape", "question_mark")


class YardScreen(Screen[T]):
    def on_resize(self, event: events.Resize) -> None:
        notices = self.query("#too-small")
        if not yard_app(self).too_small:
            notices.remove()
        elif not notices:
            self.mount(Static(f"Too small. Yardcraft needs {MIN_WIDTH}x{MIN_HEIGHT}.", id="too-small"))

    def dismiss(self, result: T | None = None) -> AwaitComplete:
        # Textual closes whichever screen is on top, and after a late call that can be another, or a tab itself.
        stack = self.app.screen_stack
        return super().dismiss(result) if len(stack) > 1 and stack[-1] is self else AwaitComplete()

    def ready_for(self, event: events.Event) -> bool:
        """Whether this key, paste or click may act now. It is asked again until it may."""
        return True

    def ask(self, dialog: "Dialog[R]", then: Callable[[R], object]) -> None:
        """Opens a dialog, and calls `then` with its answer unless it is cancelled."""
        self.app.push_screen(dialog, lambda answer: None if answer is None else then(answer))  # type: ignore[arg-type]

    def in_background(
        self,
        compute: Callable[[], R],
        then: Callable[[R], object],
        group: str | None = None,
        *,
        holds_keys: bool = True,
    ) -> None:
        """Runs `compute` on a thread and calls `then` with its result, unless the screen closed or `group` ran anew.

        Keys wait for the result; `tui.typeahead` says when they should not.
        """

        async def run() -> None:
            try:
                result = await asyncio.to_thread(compute)
            except YardError as error:
                yard_app(self).tell([str(error)], title="That did not work")
            else:
                then(result)

        work: Worker[None] = self.run_worker(run, group=group or "default", exclusive=bool(group))
        if holds_keys:
            yard_app(self).typeahead.wait_for(work)


class Dialog(YardScreen[T | None], ModalScreen[T | None]):
    BINDINGS = [Binding("escape", "dismiss", "close")]

    def show_message(self, selector: str, text: str, *, error: bool = False) -> None:
        message = self.query_one(selector, Static)
        message.update(printable(text))
        message.set_class(error, "error")


class TopBar(CanvasView):
    def __init__(self, tab: str) -> None:
        super().__init__()
        self._tab, self._status = tab, ""

    def show(self, status: str) -> None:
        self._status = status
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        title = "Yardcraft " if canvas.width > len(self._status) + 31 else ""
        x = canvas.put(1, 0, title, look.ink("accent", bold=True))
        for tab in TABS:
            style = look.chip("accent") if tab == self._tab else look.ink("dim")
            canvas.put(x, 0, f" {tab.title()} ", style, f"app.switch_mode('{tab}')")
            canvas.put(x + 1, 0, tab[0].upper(), style + look.key)
            x += len(tab) + 2
        room = canvas.width - x - 2
        status = self._status if len(self._status) <= room else f"…{self._status[1 - room :]}"
        canvas.put(canvas.width - len(status) - 1, 0, status, look.ink())


class KeyRow(Footer):
    """The footer. It hides keys, from the right, until the rest fit. Help lists them all."""

    def __init__(self) -> None:
        super().__init__(compact=True, show_command_palette=False)

    def compose(self) -> ComposeResult:
        yield from super().compose()
        self.call_later(self.on_resize)

    def on_resize(self) -> None:
        room = self.app.size.width
        keys: Iterable[Any] = self.query("FooterKey")
        for key in sorted(keys, key=lambda key: key.key not in KEYS_ALWAYS_SHOWN):
            room -= len(f" {key.key_display} {key.description}")
            key.display = room >= 0


class TabScreen(YardScreen[None]):
    """A whole-window screen under one of the tabs. Its bindings' tooltips are its help."""

    TAB: ClassVar[str]
    ABOUT: ClassVar[str]
    USES_BAY_TERMS: ClassVar[bool] = True  # whether its help includes the glossary

    def compose(self) -> ComposeResult:
        self.top_bar = TopBar(self.TAB)
        yield self.top_bar
        yield from self.compose_body()
        yield KeyRow()

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError


class NotesDialog(Dialog[None]):
    """Shows notes and warnings, such as how a user's file was read."""

    BINDINGS = [Binding("enter,space", "dismiss"), Binding("q", "app.quit")]

    def __init__(self, notes: Sequence[str], title: str) -> None:
        super().__init__()
        self._notes, self._title = notes, title

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog wide") as page:
            page.border_title, page.border_subtitle = self._title, "enter goes on"
            for note in self._notes:
                yield Static(printable(note), markup=False, classes="warning" if note.startswith("Warning") else "")

    def on_click(self) -> None:
        self.dismiss()


class SharingScreen(TabScreen):
    """A screen that can show the code of a match, a puzzle or a shift."""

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
