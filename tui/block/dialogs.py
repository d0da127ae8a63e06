"""The dialogs that set up another block: its settings, or a container list to run through it."""

from collections.abc import Callable

from tui.host import yard_app
from tui.widgets.form import FormDialog
from tui.widgets.listing.dialog import ListDialog
from tui.widgets.opening import existing, list_picker, offering_yard
from tui.widgets.screen import TabScreen
from yardcore.base.words import plural
from yardcore.inputs.block_request import BlockRequest
from yardcore.inputs.fields import BLOCK_FIELDS, BLOCK_LIST_FIELDS, Typed, given
from yardcore.inputs.manifest import Manifest

Then = Callable[[BlockRequest], object]


class FlowListDialog(ListDialog):
    def summary(self, manifest: Manifest) -> str:
        return f"{plural(len(manifest.source.containers), 'container')}. A block needs their arrival times and vessels."


def ask_settings(screen: TabScreen, request: BlockRequest, then: Then) -> None:
    listed = given(request.typed, "manifest")
    names = [name for name in BLOCK_FIELDS if name not in (("weeks",) if listed else ("calls", "nci"))]
    _ask(screen, "Block settings", names, request.typed, then, request.notes)


def ask_list(screen: TabScreen, request: BlockRequest, then: Then) -> None:
    def list_read(manifest: Manifest) -> None:
        kept = {name: given(request.typed, name) for name in BLOCK_FIELDS if name not in ("weeks", "calls")}
        kept |= {name: given(manifest.typed, name) for name in ("nci", *BLOCK_LIST_FIELDS)}
        _ask(screen, "Run the list through a block", ["block", "strategy", "calls"], kept, then)

    opened = offering_yard(screen, list_read)
    picker = list_picker("Open a list with times and vessels, or a ConFlowGen folder", existing)
    screen.ask(picker, lambda files: screen.ask(FlowListDialog(str(files), ("nci",)), opened))


def _ask(screen: TabScreen, title: str, names: list[str], typed: Typed, then: Then, told: tuple[str, ...] = ()) -> None:
    def answered(request: BlockRequest) -> None:
        then(request)
        yard_app(screen).tell(request.notes if request.notes != told else ())

    screen.ask(FormDialog(title, names, typed, BlockRequest.read, lists=["strategy"]), answered)
