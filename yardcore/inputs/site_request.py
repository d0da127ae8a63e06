"""A yard's blocks, crane and quay, from typed fields."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.block.ground import Ground, parse_ground
from yardcore.inputs.block_request import read_crane
from yardcore.inputs.fields import FIELDS, ZONE_FIELDS, Typed, given, read
from yardcore.yard.limits import DEFAULT_BLOCKS, DEFAULT_YARD_BLOCK
from yardcore.yard.site import BlockPlan, Site, Zone

_SLOTS = re.compile(r"(?:(?P<block>[^:]+?)\s*:\s*)?(?P<first>[0-9]{1,9})(?:\s*(?:-|\.\.)\s*(?P<last>[0-9]{1,9}))?")


def read_site(typed: Typed) -> Site:
    return site_with(typed, Site.of(read_grounds(typed)).blocks)


def site_with(typed: Typed, plain: Sequence[BlockPlan]) -> Site:
    """Those blocks, with the slots that the fields set apart, and the crane and the quay that they give."""
    zones = [zone for name in ZONE_FIELDS for zone in _read_zones(typed, name, [plan.name for plan in plain])]
    blocks = tuple(replace(plan, zones=tuple(zone for block, zone in zones if block == plan.name)) for plan in plain)
    names = ("tractors", "deep_sea_pace", "other_pace", "tower")
    settings = {name: read(typed, name) for name in names if given(typed, name)}
    if given(typed, "patience_minutes"):
        settings["patience"] = 60 * read(typed, "patience_minutes")
    return Site(blocks, read_crane(typed), **settings)


def read_grounds(typed: Typed) -> list[Ground]:
    """One for each block. Equal sizes in a list are each a block."""
    if not (text := given(typed, "block")):
        return [parse_ground(DEFAULT_YARD_BLOCK)] * int(read(typed, "blocks", DEFAULT_BLOCKS))
    grounds = [parse_ground(part) for part in _parts(text)]
    count: int = FIELDS["blocks"].read(given(typed, "blocks") or str(len(grounds)))
    if len(grounds) == 1:
        return grounds * count
    if count != len(grounds):
        raise YardError(
            f"{option('block')} gives {len(grounds)} sizes, but {option('blocks', count)} asks for "
            f"{plural(count, 'block')}. Give one size for all, or one for each."
        )
    return grounds


def _parts(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;]", text) if part.strip()] or [text]


def _read_zones(typed: Typed, name: str, blocks: Sequence[str]) -> Iterator[tuple[str, Zone]]:
    """With the name of its block."""
    if (text := given(typed, name)).lower() in ("", "none"):
        return
    label, named_before = FIELDS[name].label, ""
    for part in _parts(text):
        if not (slots := _SLOTS.fullmatch(part)):
            raise YardError(f"{label} must be such as A:1-4,B:39-40, or 1-4 for every block, not {quoted(part)}.")
        block = slots["block"] or ""
        block = block if block in blocks else {own.upper(): own for own in blocks}.get(block.upper(), block.upper())
        if block and block not in blocks:
            raise YardError(f"{label}: there is no block {quoted(block)}. The yard has {first_few(blocks)}.")
        if named_before and not block:
            raise YardError(
                f"{label}: {quoted(part)} could be in block {named_before} or in every block. "
                "Name its block, or for every block put it first."
            )
        named_before = block
        zone = Zone(name.removesuffix("_slots"), int(slots["first"]), int(slots["last"] or slots["first"]))
        for each in [block] if block else blocks:
            yield each, zone
