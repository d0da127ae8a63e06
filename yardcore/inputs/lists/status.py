"""What a row means: where its container is going, where it is now, and so whether it is to be loaded."""

from collections import Counter
from dataclasses import replace

from yardcore.inputs.lists.containers import Container, ContainerList
from yardcore.inputs.lists.options import ListOptions


def why_not_loaded(container: Container) -> str | None:
    """None for a container that a ship is to load. A list that says nothing of this is a list of exports."""
    if container.state in ("departed", "cancelled"):
        return container.state
    if container.category in ("import", "remain on board", "storage"):
        return container.category
    return f"leaves by {container.leaves_by}" if container.leaves_by else None


def with_loadable_apart(source: ContainerList, options: ListOptions) -> ContainerList:
    """A reader gives every visit as `containers`. This keeps them as `visits`, and leaves those to be loaded."""
    if options.all_rows:
        return replace(source, visits=source.containers)
    loadable = [container for container in source.containers if not why_not_loaded(container)]
    left_out = Counter(filter(None, map(why_not_loaded, source.containers)))
    warnings = [f"Left out {count:,}: {why}." for why, count in left_out.items()]
    return replace(
        source, containers=loadable or source.containers, visits=source.containers, warnings=warnings + source.warnings
    )
