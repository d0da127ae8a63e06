"""Whether a table is about containers at all. A payroll has a gross too, and a list of parcels has weights."""

from collections.abc import Sequence

from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import is_locode
from yardcore.inputs.lists.table.choice import NoListError, RoleChooser, listed
from yardcore.inputs.lists.table.evidence import WEIGHTS
from yardcore.inputs.lists.table.profile import ListColumn


def is_about_containers(choice: RoleChooser) -> bool:
    return any(
        column.holds_ids
        or column.says("vgm tare")
        # An invoice has a Unit too, but there it repeats.
        or (column.says("box") and column.says_only("box id number") and not column.repeats)
        or (column.says("box") and column.says("weight index") and column.says_only("box weight index kg"))
        or (column.holds_sizes and column.holds_names)
        for column in choice.table.columns
    )


def check_is_list(choice: RoleChooser, role: str, measured: Sequence[ListColumn]) -> None:
    """Refuses, or warns where only the weights speak for it. A bare list of weights or indices passes."""
    column = measured[0]
    others = [other for other in choice.table.columns if other.filled and other not in measured]
    if is_about_containers(choice) or (not others and (column.says(f"{WEIGHTS} index") or len(choice.single) == 1)):
        return
    is_strange = not any(map(_is_of_a_terminal, others)) and any(_is_strange(other, choice) for other in others)
    if role == "index":
        is_list = column.says("weight") or column.heading.lower() == "index" or not is_strange
    else:
        is_list = column.says(WEIGHTS) and (not is_strange or _could_be_containers(column))
    if not is_list or any(other.says("alien") for other in others):
        raise NoListError(
            f"It seems to be no container list: nothing in {listed(choice.single)} speaks of containers. "
            f"If it is one, name its column with --weight-column or --index-column."
        )
    if is_strange and role == "weight":
        choice.warnings.append(f"Only the weights in {column.name} suggest that these are containers.")


def _is_of_a_terminal(column: ListColumn) -> bool:
    has_sizes = column.says("length") and column.share(length_of) > 0.5
    return has_sizes or column.says("vessel voyage discharge gate") or column.share(is_locode) >= 0.8


def _is_strange(column: ListColumn, choice: RoleChooser) -> bool:
    if column.says("net"):  # in a container list, a tare lies between it and the gross
        return not column.says("weight kg") and not choice.table.is_net(column)
    if column.holds_times or column.counts_up:
        return not column.holds_times and column.says("paperwork")
    return column.says("other name foreign paperwork party") or not column.heading


def _could_be_containers(column: ListColumn) -> bool:
    """A bare Gross may be money."""
    in_grams = "g" in column.heading.lower().replace("(", " ").replace(")", " ").split()
    return column.is_plausible and not in_grams and column.says("weight kg")
