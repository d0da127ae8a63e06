"""Checks that a table is about containers at all: a payroll also has a gross, and a list of parcels has weights."""

from collections.abc import Sequence

from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import is_locode
from yardcore.inputs.lists.table.choice import NoListError, RoleChooser, column_option, listed
from yardcore.inputs.lists.table.profile import WEIGHTS, ListColumn


def is_about_containers(chooser: RoleChooser) -> bool:
    return any(
        column.holds_ids
        or column.says("vgm tare")
        # An invoice also has a column headed Unit, but its values repeat.
        or (column.says("box") and column.says_only("box id number") and not column.repeats)
        or (column.says("box") and column.says("weight index") and column.says_only("box weight index kg"))
        or (column.holds_sizes and column.holds_names)
        for column in chooser.table.columns
    )


def check_is_list(chooser: RoleChooser, role: str, measured: Sequence[ListColumn]) -> None:
    """Raises NoListError if it is not, and warns if only the weights suggest so. Bare weights or indices pass."""
    column = measured[0]
    others = [other for other in chooser.table.columns if other.filled and other not in measured]
    if is_about_containers(chooser) or (not others and (column.says(f"{WEIGHTS} index") or len(chooser.single) == 1)):
        return
    is_off_topic = not any(map(_holds_terminal_data, others)) and any(_is_off_topic(other, chooser) for other in others)
    if role == "index":
        is_list = column.says("weight") or column.heading.lower() == "index" or not is_off_topic
    else:
        is_list = column.says(WEIGHTS) and (not is_off_topic or _could_be_containers(column))
    if not is_list or any(other.says("alien") for other in others):
        raise NoListError(
            f"It seems to be no container list: nothing in {listed(chooser.single)} speaks of containers. "
            f"If it is one, name its column with {column_option('weight')} or {column_option('index')}."
        )
    if is_off_topic and role == "weight":
        chooser.warnings.append(f"Only the weights in {column.name} suggest that these are containers.")


def _holds_terminal_data(column: ListColumn) -> bool:
    has_sizes = column.says("length") and column.share(length_of) > 0.5
    return has_sizes or column.says("vessel voyage discharge gate") or column.share(is_locode) >= 0.8


def _is_off_topic(column: ListColumn, chooser: RoleChooser) -> bool:
    """Whether a column suggests a table about something other than containers."""
    if column.says("net"):  # in a container list, gross minus net is a tare
        return not column.says("weight kg") and not chooser.table.is_net(column)
    if column.holds_times or column.counts_up:
        return not column.holds_times and column.says("paperwork")
    return column.says("other name foreign paperwork party") or not column.heading


def _could_be_containers(column: ListColumn) -> bool:
    """Whether the heading names a weight and the values fit. A heading of just Gross may be money."""
    in_grams = "g" in column.heading.lower().replace("(", " ").replace(")", " ").split()
    return column.is_plausible and not in_grams and column.says("weight kg")
