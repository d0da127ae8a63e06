"""The size of each block of an inventory: as the user gives it, or else as far as its containers reach."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, natural_order, plural, printable
from yardcore.block.ground import MAX_SLOTS, Ground, parse_ground, slots_for
from yardcore.inputs.inventory.locating import Spot
from yardcore.inputs.inventory.stacking import with_row
from yardcore.inputs.lists.joining import Notes
from yardcore.model.shape import Shape
from yardcore.rules.bay import MAX_STACKS, MAX_TIERS

_SMALLEST = 2  # of a block's slots, stacks and tiers


def block_sizes(spots: Sequence[Spot], text: str, notes: Notes) -> dict[str, Ground]:
    """By the blocks' names, in their order. `text` has one size for all, one for each, or some as in A:48x6x5."""
    by_block = defaultdict(list)
    for spot in spots:
        by_block[spot.block].append(spot)
    names = sorted(by_block, key=lambda name: (natural_order(name), name))
    given = _given(text, names)
    for name, ground in given.items():
        _check_inside(by_block.get(name, ()), ground.slots, ground.shape.stacks, ground.shape.tiers, f"is {ground}")
    seen = {name: _reach(by_block[name]) for name in names if name not in given}
    if given:
        notes.understood.append(f"The sizes are as given: {_listed(given)}.")
    if seen:
        notes.understood.append(
            f"The sizes (slots x rows x tiers) are taken from the file: {_listed(seen)}. It can only show the ground "
            f"and the height that are used; {option('block')} gives the true sizes."
        )
    grounds = given | seen
    return {name: grounds[name] for name in sorted(grounds, key=lambda name: (natural_order(name), name))}


def _listed(grounds: dict[str, Ground]) -> str:
    return ", ".join(f"{printable(name)} {ground}" for name, ground in grounds.items())


def block_named(name: str, names: Collection[str]) -> str | None:
    """The block that a user means, in whatever letter case."""
    return name if name in names else next((own for own in names if own.casefold() == name.casefold()), None)


def _given(text: str, names: Sequence[str]) -> dict[str, Ground]:
    unnamed, named = [], {}
    for part in filter(str.strip, re.split(r"[,;]", text)):
        name, colon, size = part.replace("=", ":").rpartition(":")
        if not (colon and name.strip()):
            unnamed.append(parse_ground(size))
        elif (block := block_named(name.strip(), names) or name.strip()) in named:
            raise YardError(f"{option('block')} gives two sizes for block {quoted(block)}.")
        else:
            named[block] = parse_ground(size)
    if text.strip() and not (named or unnamed):
        parse_ground(text)
    if len(unnamed) <= 1:
        return {name: ground for ground in unnamed for name in names} | named
    if named or len(unnamed) != len(names):
        raise YardError(
            f"{option('block')} gives {len(unnamed) + len(named)} sizes, but the file has "
            f"{plural(len(names), 'block')}: {first_few([*map(quoted, names)])}. Give one size for all, one for each "
            f"in that order, or name them, as in {printable(names[0])}:{unnamed[0]}."
        )
    return dict(zip(names, unnamed, strict=True))


def _last_slot(spot: Spot) -> int:
    return spot.bay + slots_for(spot.length) - 1


def _reach(spots: Sequence[Spot]) -> Ground:
    _check_inside(spots, MAX_SLOTS, MAX_STACKS, MAX_TIERS, f"can be at most {MAX_SLOTS}x{MAX_STACKS}x{MAX_TIERS}")
    stacks, tiers = max(spot.stack for spot in spots), max(spot.tier for spot in spots)
    return Ground(max(_SMALLEST, *map(_last_slot, spots)), Shape(max(_SMALLEST, stacks), max(_SMALLEST, tiers)))


def _check_inside(spots: Sequence[Spot], slots: int, stacks: int, tiers: int, size: str) -> None:
    if outside := [spot for spot in spots if _last_slot(spot) > slots or spot.stack > stacks or spot.tier > tiers]:
        reach = f"{max(map(_last_slot, spots))}x{max(s.stack for s in spots)}x{max(s.tier for s in spots)}"
        raise YardError(
            f"Block {quoted(spots[0].block)} {size} (slots x rows x tiers), but its containers reach to {reach}. "
            f"Outside it: {first_few([with_row(spot.box) for spot in outside])}. "
            f"Check those rows, {option('block')} and {option('position')}."
        )
