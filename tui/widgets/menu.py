"""Menus: a screen of entries under headings, and a dialog with a few choices."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.strip import Strip
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from tui.canvas import look_of
from tui.widgets.screen import Dialog, TabScreen

TITLE_WIDTH = 30


@dataclass(frozen=True)
class MenuItem:
    title: str
    summary: str
    run: Callable[[], object]
    about: str = ""
    subject: object = None  # the object behind the entry, for keys that act on the highlighted entry


class Menu(OptionList):
    DEFAULT_CSS = "Menu { text-wrap: nowrap; text-overflow: ellipsis; }"
    BINDINGS = [Binding("enter", "select", "open")]

    def render_line(self, y: int) -> Strip:
        # An OptionList ignores `reverse` in its styles, which is all that shows without colour.
        line = super().render_line(y)
        if not look_of(self).mono:
            return line
        chosen = any(segment.style and segment.style.meta.get("option") == self.highlighted for segment in line)
        return line.apply_style(Style(reverse=True)) if chosen else line


class ChoiceDialog(Dialog[int]):
    """Its result is the place of the choice, from 0."""

    DEFAULT_CSS = "ChoiceDialog Menu { margin-top: 1; }"

    def __init__(self, title: str, question: str, choices: Sequence[str]) -> None:
        super().__init__()
        self._title, self._question, self._choices = title, question, choices

    def compose(self) -> ComposeResult:
        menu = Menu(*(Content(f" {choice}") for choice in self._choices))
        menu.styles.height = len(self._choices)
        with Vertical(classes="dialog") as box:
            box.border_title, box.border_subtitle = Content(self._title), "↑↓ choose  enter  esc"
            yield from (Static(self._question, markup=False), menu)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option_index)


class MenuScreen(TabScreen):
    """Subclasses list their headings and entries in `sections`."""

    def __init__(self) -> None:
        super().__init__()
        self.menu, self._about = Menu(), Static(id="about", classes="note", markup=False)
        self._entries: list[MenuItem | None] = []

    def sections(self) -> Iterable[tuple[str, list[MenuItem]]]:
        raise NotImplementedError

    def compose_body(self) -> ComposeResult:
        yield self.menu
        yield self._about

    @property
    def entry(self) -> MenuItem | None:
        return None if self.menu.highlighted is None else self._entries[self.menu.highlighted]

    def on_screen_resume(self, _: events.ScreenResume) -> None:
        self.call_after_refresh(self.fill)

    def fill(self) -> None:
        before, self._entries = self.entry, []
        options: list[Option] = []
        for heading, entries in self.sections():
            if entries:
                self._entries += [None, *entries]
                text = f"\n{heading}" if options else heading
                options.append(Option(Content.styled(text, "underline"), disabled=True))
                options += [Option(Content(f" {entry.title:<{TITLE_WIDTH}} {entry.summary}")) for entry in entries]
        self.menu.set_options(options)
        titles = [entry and entry.title for entry in self._entries]
        self.menu.highlighted = titles.index(before.title) if before and before.title in titles else 1

    def on_option_list_option_highlighted(self) -> None:
        if entry := self.entry:
            self._about.update(entry.about)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if entry := self._entries[event.option_index]:
            entry.run()
