"""A dialog that finds a file, by typing its name or in a tree."""

import os
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from typing import TypeVar

from rich.style import Style
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import DirectoryTree, Input, Static
from textual.widgets.directory_tree import DirEntry
from textual.widgets.tree import TreeNode

from tui.widgets.screen import Dialog
from yardcore import YardError
from yardcore.base.disk import typed_path
from yardcore.base.words import printable

T = TypeVar("T")


class Files(DirectoryTree):
    ICON_NODE, ICON_NODE_EXPANDED, ICON_FILE = "▸ ", "▾ ", "  "

    def __init__(self, endings: Collection[str] | None) -> None:
        super().__init__(Path.cwd(), id="files")
        self._endings = endings

    @property
    def is_reading(self) -> bool:
        return bool(self._load_queue._unfinished_tasks)  # type: ignore[attr-defined]

    def filter_paths(self, paths: Iterable[Path]) -> Iterable[Path]:
        shown = (path for path in paths if not path.name.startswith("."))
        if self._endings is None:
            return shown
        return [path for path in shown if path.suffix.lower() in self._endings or os.path.isdir(path)]

    def render_label(self, node: TreeNode[DirEntry], base_style: Style, style: Style) -> Text:
        label = super().render_label(node, base_style, style)
        label.plain = printable(label.plain)
        return label


class FilePicker(Dialog[T]):
    """Dismisses with what `accept` makes of the file, or shows why that failed.

    Without `endings` it shows every file. With `join`, which makes one name of several, it takes several.
    """

    AUTO_FOCUS = "Input"
    BINDINGS = [Binding("down", "browse"), Binding("backspace", "parent"), Binding("plus", "add")]

    def __init__(
        self,
        title: str,
        endings: Collection[str] | None,
        accept: Callable[[Path], T],
        *,
        takes_folder: Callable[[Path], bool] = lambda _: False,
        join: Callable[[list[Path]], str] | None = None,
    ) -> None:
        super().__init__()
        self._takes_folder, self._join = takes_folder, join
        self._added: list[Path] = []
        self._title, self._accept = title, accept
        self._files = Files(endings)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog wide") as box:
            box.border_title = self._title
            several = "+ several  " if self._join else ""
            box.border_subtitle = f"enter open  {several}backspace parent  esc cancel"
            typed = Input(placeholder="Type a path, or press ↓ to browse", compact=True, id="path")
            typed.cursor_blink = False
            yield typed
            yield self._files
            yield Static(id="hint", markup=False)

    def ready_for(self, event: events.Event) -> bool:
        return not (self._files.has_focus and self._files.is_reading)

    def action_browse(self) -> None:
        self._files.focus()

    def action_parent(self) -> None:
        self._files.path = Path(self._files.path).parent

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._take(typed_path(event.value))

    def on_directory_tree_file_selected(self, event: DirectoryTree.FileSelected) -> None:
        self._take(Path(self._join(list(dict.fromkeys([*self._added, event.path])))) if self._join else event.path)

    def on_directory_tree_directory_selected(self, event: DirectoryTree.DirectorySelected) -> None:
        if event.node is not self._files.root and self._takes_folder(event.path):
            self._take(event.path)

    def action_add(self) -> None:
        """Add the file or folder under the cursor to those that open together, or take it out again."""
        node = self._files.cursor_node
        if self._join and node and node.data:
            path = node.data.path
            self._added = [p for p in self._added if p != path] if path in self._added else [*self._added, path]
            self.query_one(Input).value = self._join(self._added)
            self.show_message("#hint", f"Together: {', '.join(p.name for p in self._added)}" if self._added else "")

    def _take(self, path: Path) -> None:
        if os.path.isdir(path) and not (path in self._added or self._takes_folder(path)):
            self._files.path = path.resolve()
            self._files.focus()
            return
        try:
            result = self._accept(path)
        except YardError as error:
            self.show_message("#hint", str(error), error=True)
        else:
            self.dismiss(result)
