"""A yard as it stands, from typed fields."""

from dataclasses import replace

from yardcore.base.errors import YardError
from yardcore.inputs.block_request import TypedList
from yardcore.inputs.fields import Typed, given
from yardcore.inputs.inventory.inventory import Inventory
from yardcore.inputs.inventory.reading import read_inventory
from yardcore.inputs.lists.containers import ContainerList
from yardcore.inputs.site_request import site_with


def read_inventory_request(typed: Typed, further: ContainerList | None = None) -> Inventory:
    """The file is in the field `manifest`. `further` is a list of more traffic."""
    if not given(typed, "manifest"):
        raise YardError("Give an inventory: a container list with each container's position in the yard.")
    listed = TypedList.read(typed, is_inventory=True)
    inventory = read_inventory(
        listed.source,
        listed.title,
        block=given(typed, "block"),
        position=given(typed, "position"),
        now=given(typed, "now"),
        grouping=listed.grouping,
        call_table=listed.call_table,
        options=listed.options,
        further=further,
    )
    return replace(inventory, site=site_with(typed, inventory.site.blocks))
