"""The dialogs that set up another yard: its settings, or a container list to run through it."""

from collections.abc import Callable

from tui.host import yard_app
from tui.widgets.form import FormDialog
from tui.widgets.listing.dialog import ListDialog
from tui.widgets.opening import existing, list_picker, offering_yard
from tui.widgets.screen import TabScreen
from yardcore.base.words import plural
from yardcore.inputs.fields import BLOCK_LIST_FIELDS, YARD_FIELDS, Typed, given
from yardcore.inputs.manifest import Manifest
from yardcore.inputs.yard_request import YardRequest

Then = Callable[[YardRequest], object]
_MADE_UP_ONLY, _LIST_ONLY = ("weeks", "volume"), ("calls", "nci")


class TrafficListDialog(ListDialog):
    def summary(self, manifest: Manifest) -> str:
        return f"{plural(len(manifest.source.containers), 'container')}. A yard needs their arrival times and vessels."


def ask_settings(screen: TabScreen, request: YardRequest, then: Then) -> None:
    unused: tuple[str, ...] = _MADE_UP_ONLY if given(request.typed, "manifest") else _LIST_ONLY
    if given(request.typed, "start"):
        unused = (*_MADE_UP_ONLY, "blocks")  # the inventory has its own blocks
    _ask(screen, "Yard settings", [name for name in YARD_FIELDS if name not in unused], request, request.typed, then)


def ask_list(screen: TabScreen, request: YardRequest, then: Then) -> None:
    def list_read(manifest: Manifest) -> None:
        kept = {name: given(request.typed, name) for name in YARD_FIELDS if name not in (*_MADE_UP_ONLY, "calls")}
        kept |= {name: given(manifest.typed, name) for name in ("nci", *BLOCK_LIST_FIELDS)}
        _ask(screen, "Run the list through a yard", ["block", "blocks", "yard_strategy", "calls"], request, kept, then)

    opened = offering_yard(screen, list_read)
    picker = list_picker("Open a list with times and vessels, or a ConFlowGen folder", existing)
    screen.ask(picker, lambda files: screen.ask(TrafficListDialog(str(files), ("nci",)), opened))


def _ask(screen: TabScreen, title: str, names: list[str], before: YardRequest, typed: Typed, then: Then) -> None:
    def answered(request: YardRequest) -> None:
        then(request)
        yard_app(screen).tell(request.notes if request.notes != before.notes else ())

    typed = {**typed, "yard_strategy": ",".join(before.strategies)}
    size = {"block": str(before.site.blocks[0].ground)} if not given(typed, "block") else {}
    defaults = {**size, "nci": "as the cuts give"}
    screen.ask(FormDialog(title, names, typed, YardRequest.read, lists=["yard_strategy"], defaults=defaults), answered)
