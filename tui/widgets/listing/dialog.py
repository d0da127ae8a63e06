"""The dialog for opening a list. It reads the list again, in the background, after every change."""

import asyncio
import re
from collections.abc import Sequence
from functools import partial

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Grid, Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Input, Label, Static

from tui.timers import SingleTimer
from tui.widgets.form import ChoiceInput, editor_for
from tui.widgets.listing.findings import WARNINGS_ON_TOP, Findings, RoleHeadings, RoleRow
from tui.widgets.screen import Dialog
from yardcore.base.words import plural, printable, shortened
from yardcore.inputs.attempt import ReadAttempt, role_fields
from yardcore.inputs.fields import FIELDS, MANIFEST_FIELDS, read
from yardcore.inputs.lists.reading import manifest_paths
from yardcore.inputs.manifest import Manifest
from yardcore.reports.inspection import Inspection

PAUSE_SECONDS = 0.25  # after a key, in case another follows
MOST_COLUMNS = 200
FIELD_WIDTH = 25
_LIST_FIELDS = [name for name in MANIFEST_FIELDS[1:] if not name.endswith("_column")]
_EDITING_KEYS = ("left", "right", "home", "end", "backspace", "delete", "ctrl+u")
_PLACEHOLDERS = {"nci": "finest", "cuts": "equal", "group_by": "all", "sheet": "auto", "encoding": "auto"}


class ListDialog(Dialog[Manifest]):
    """Offers the fields in `names`, and then the fields for reading a list."""

    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("up", "app.focus_previous", priority=True),
        Binding("down", "app.focus_next", priority=True),
        Binding("tab", "other_part", priority=True),
        Binding("pageup", "page(-1)", priority=True),
        Binding("pagedown", "page(1)", priority=True),
        Binding("enter", "submit"),
    ]

    def __init__(self, files: str, names: Sequence[str]) -> None:
        super().__init__()
        self._files = files
        self._editors = {name: editor_for(name, "", _PLACEHOLDERS.get(name)) for name in (*names, *_LIST_FIELDS)}
        self._chosen: dict[int, str | None] = {}  # roles, by column
        self._recognised: dict[int, str | None] = {}
        self._attempt: ReadAttempt | None = None
        self._timer = SingleTimer(self)
        self._reading = False

    def compose(self) -> ComposeResult:
        names = ", ".join(path.name for path in manifest_paths(self._files))
        with Vertical(classes="dialog") as box:
            box.border_title = Content(shortened(names, 50))
            box.border_subtitle = "enter open  ←→ change  tab fields  pgdn more  esc"
            yield Static("Reading…", id="status", markup=False)
            with VerticalScroll(id="report", can_focus=False):
                yield Static(id="warnings", markup=False)
                yield RoleHeadings()
                yield Vertical(id="columns")
                yield Findings()
            with Grid(id="settings"):
                for name, editor in self._editors.items():
                    yield Horizontal(Label(FIELDS[name].plain or FIELDS[name].label), editor, classes="field")
            yield Static(id="hint", markup=False)

    def on_mount(self) -> None:
        self.query_one(RoleHeadings).display = self.query_one("#warnings").display = False
        self._read()

    def on_resize(self, event: events.Resize) -> None:
        settings = self.query_one("#settings")
        settings.styles.grid_size_columns = min(max((event.size.width - 4) // FIELD_WIDTH, 1), 4)
        settings.set_class(event.size.height < 30, "folded")

    @property
    def _typed(self) -> dict[str, str]:
        typed = {name: editor.value for name, editor in self._editors.items()}
        return {"manifest": self._files, **typed, **role_fields(self._chosen, self._recognised)}

    def on_role_row_changed(self, event: RoleRow.Changed) -> None:
        self._chosen.pop(event.column.number, None)  # so that it becomes the latest
        self._chosen[event.column.number] = event.column.role
        self._changed()

    @on(Input.Changed)
    @on(ChoiceInput.Changed)
    def _changed(self) -> None:
        self._timer.after(PAUSE_SECONDS, self._read)

    def ready_for(self, event: events.Event) -> bool:
        """Changing a value never waits. Any other key needs the reading of what was changed so far."""
        key = event.key if isinstance(event, events.Key) else ""
        editing = key in _EDITING_KEYS or isinstance(event, events.Paste) or getattr(event, "is_printable", False)
        if key == "escape" or (editing and self._attempt):
            return True
        self._read()
        return not self._reading

    def _read(self) -> None:
        """One reading at a time. Changes made meanwhile are taken up when it ends."""
        typed, before = self._typed, self._attempt
        if self._reading or (before and before.typed == typed):
            return
        self._reading = True
        if not before or not before.reads_as(typed):
            self.show_message("#status", "Reading…")
        self.run_worker(partial(self._read_in_thread, typed, before))  # type: ignore[arg-type]

    async def _read_in_thread(self, typed: dict[str, str], before: ReadAttempt | None) -> None:
        attempt = self._attempt = await asyncio.to_thread(ReadAttempt.of, typed, before)
        if attempt.source:
            self._recognised |= {c.number: c.role for c in attempt.columns if c.number not in self._chosen}
        if typed == self._typed:
            await self._show(attempt)
        self._reading = False
        self._read()

    async def _show(self, attempt: ReadAttempt) -> None:
        manifest = attempt.manifest
        warnings = manifest.first_warnings[:WARNINGS_ON_TOP] if manifest else []
        self.show_message("#status", self.summary(manifest) if manifest else attempt.problem, error=not manifest)
        self.query_one("#warnings", Static).update("\n".join(printable(f"Warning: {w}") for w in warnings))
        self.query_one("#warnings").display = bool(warnings)
        self.query_one(Findings).show(Inspection(manifest) if manifest else None)
        await self._show_columns(attempt)
        if not self.focused:
            flags = (flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", attempt.problem))
            asked = [self._editors[name] for name in flags if name in self._editors]
            self.set_focus([*asked, *self.query(RoleRow), *self._editors.values()][0], scroll_visible=bool(asked))
        self.on_descendant_focus()

    def summary(self, manifest: Manifest) -> str:
        number, containers = read(manifest.typed, "number", 1), plural(len(manifest.source.containers), "container")
        warnings = plural(len(manifest.warnings), "warning") if manifest.warnings else "no warnings"
        lot = manifest.filling(number).lot
        group = f": {lot}" if lot.traits else ""
        return f"{containers}, {warnings}. This is bay {number:,} of {manifest.bays:,}{group}."

    async def _show_columns(self, attempt: ReadAttempt) -> None:
        columns, rows = attempt.columns[:MOST_COLUMNS], list(self.query(RoleRow))
        if not attempt.source:  # the reader gave no roles, so they stand as they were
            roles = self._recognised | self._chosen
            columns = [column._replace(role=roles.get(column.number)) for column in columns]
        self.query_one(RoleHeadings).display = self.query_one("#columns").display = bool(columns)
        if [row.column.number for row in rows] == [column.number for column in columns]:
            for row, column in zip(rows, columns, strict=True):
                row.show(column)
        else:
            await self.query_one("#columns").remove_children()
            await self.query_one("#columns").mount_all(map(RoleRow, columns))

    def on_descendant_focus(self) -> None:
        focused, hint = self.focused, ""
        for row in self.query(".field"):
            row.set_class(bool(focused and row is focused.parent), "current")
        if isinstance(focused, RoleRow):
            column = focused.column
            hint = f"{shortened(column.heading)}: {column.reason or 'say what it holds, with ← and →.'}"
        elif focused and focused.id:
            hint = FIELDS[focused.id].help
        self.query_one("#hint", Static).update(printable(hint))

    def action_other_part(self) -> None:
        rows = [] if isinstance(self.focused, RoleRow) else list(self.query(RoleRow))
        self.set_focus([*rows, *self._editors.values()][0])

    def action_page(self, pages: int) -> None:
        report = self.query_one("#report")
        report.scroll_relative(y=pages * (report.size.height - 1), animate=False)

    @on(Input.Submitted)
    def action_submit(self) -> None:
        if (attempt := self._attempt) and attempt.manifest and attempt.typed == self._typed:
            self.dismiss(attempt.manifest)
