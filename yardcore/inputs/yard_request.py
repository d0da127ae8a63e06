"""Traffic, a site and the strategies to try on it, from typed fields. A study reads each part by itself."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.block.ground import Ground, parse_ground
from yardcore.inputs.block_request import (
    TypedList,
    notes_of,
    read_crane,
    read_grouping,
    refuse_list_fields,
    refuse_stray,
)
from yardcore.inputs.fields import FIELDS, ZONE_FIELDS, Typed, given, read
from yardcore.inputs.lists.omissions import Omission
from yardcore.yard.engine import PAPER, run_yard
from yardcore.yard.limits import DEFAULT_BLOCKS, DEFAULT_YARD_BLOCK, DEFAULT_YARD_WEEKS, MAX_YARD_CONTAINERS
from yardcore.yard.made_up import made_up_traffic
from yardcore.yard.registry import DEFAULT_STRATEGIES
from yardcore.yard.run import YardRun
from yardcore.yard.site import BlockPlan, Site, Zone, block_name
from yardcore.yard.surprises import describe_added, with_surprises
from yardcore.yard.traffic import Traffic

_SLOTS = re.compile(r"(?:(?P<block>[^:]+?)\s*:\s*)?(?P<first>[0-9]{1,9})(?:\s*(?:-|\.\.)\s*(?P<last>[0-9]{1,9}))?")


class TrafficReading(NamedTuple):
    traffic: Traffic
    title: str
    understood: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    left_out: tuple[Omission, ...] = ()  # the list's visits that are not in the traffic


@dataclass(frozen=True)
class YardRequest:
    traffic: Traffic
    site: Site
    strategies: tuple[str, ...]
    seed: int
    lmf: int
    lml: int
    title: str  # of the traffic
    typed: Typed = field(default_factory=dict)  # what it was read from, for the app's settings
    understood: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    left_out: tuple[Omission, ...] = ()

    @classmethod
    def read(cls, typed: Typed) -> "YardRequest":
        """Without a manifest, the traffic is made up from the seed. No user's strategy is imported here."""
        site, strategies, seed = read_site(typed), read_strategies(typed), read(typed, "seed", 0)
        lmf, lml, surprises = read(typed, "lmf", PAPER.lmf), read(typed, "lml", PAPER.lml), read_surprises(typed)
        plain, title, understood, warnings, left_out = read_traffic(typed)
        added, not_added = describe_added(plain, **surprises)
        traffic, remarks = with_surprises(plain, seed, **surprises), ((*understood, *added), (*warnings, *not_added))
        return cls(traffic, site, strategies, seed, lmf, lml, title, typed, *remarks, left_out)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was understood, then the warnings."""
        return notes_of(self.understood, self.warnings)

    def run(self, strategy: str, on_progress: Callable[[float], object] | None = None) -> YardRun:
        limits = {"lmf": self.lmf, "lml": self.lml}
        return run_yard(self.traffic, strategy, self.site, self.seed, **limits, on_progress=on_progress)


def read_strategies(typed: Typed) -> tuple[str, ...]:
    """From the field `yard_strategy`, which may also go by its flag's name."""
    text = given(typed, "yard_strategy") or given(typed, "strategy") or DEFAULT_STRATEGIES
    return tuple(FIELDS["yard_strategy"].read_list(text))


def read_site(typed: Typed) -> Site:
    grounds = {block_name(number): ground for number, ground in enumerate(read_grounds(typed))}
    zones = [zone for name in ZONE_FIELDS for zone in _read_zones(typed, name, grounds)]
    blocks = tuple(
        BlockPlan(name, ground, tuple(zone for block, zone in zones if block == name))
        for name, ground in grounds.items()
    )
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


def _read_zones(typed: Typed, name: str, grounds: Mapping[str, Ground]) -> Iterator[tuple[str, Zone]]:
    """With the name of its block."""
    if (text := given(typed, name)).lower() in ("", "none"):
        return
    label, named_before = FIELDS[name].label, ""
    for part in _parts(text):
        if not (slots := _SLOTS.fullmatch(part)):
            raise YardError(f"{label} must be such as A:1-4,B:39-40, or 1-4 for every block, not {quoted(part)}.")
        block = (slots["block"] or "").upper()
        if block and block not in grounds:
            raise YardError(f"{label}: there is no block {quoted(block)}. The yard has {first_few(list(grounds))}.")
        if named_before and not block:
            raise YardError(
                f"{label}: {quoted(part)} could be in block {named_before} or in every block. "
                "Name its block, or for every block put it first."
            )
        named_before = block
        zone = Zone(name.removesuffix("_slots"), int(slots["first"]), int(slots["last"] or slots["first"]))
        for each in [block] if block else grounds:
            yield each, zone


def read_surprises(typed: Typed) -> dict[str, float]:
    """The keyword arguments of `with_surprises`."""
    if not given(typed, "late"):
        refuse_stray(typed, ("late_hours",), f"needs the share of the ships that are late, as in {option('late', 0.3)}")
    return {name: read(typed, name) for name in ("late", "late_hours", "rolled", "misdeclared") if given(typed, name)}


def read_traffic(typed: Typed) -> TrafficReading:
    """A list's or made-up traffic, with no surprises but the list's own."""
    notice_hours = read(typed, "notice_hours")
    reading = _listed(typed) if given(typed, "manifest") else _made_up(typed)
    if notice_hours is None:
        return reading
    surprises = replace(reading.traffic.surprises, notice=timedelta(hours=notice_hours))
    return reading._replace(traffic=replace(reading.traffic, surprises=surprises))


def _made_up(typed: Typed) -> TrafficReading:
    refuse_list_fields(typed)
    seed, weeks, volume = read(typed, "seed", 0), read(typed, "weeks", DEFAULT_YARD_WEEKS), read(typed, "volume", 1)
    grouping, traffic = read_grouping(typed), made_up_traffic(seed, weeks, volume)
    if grouping.is_given:
        group_of = grouping.of([booking.weight or 0 for booking in traffic.bookings], "kg").group_of
        regrouped = (booking._replace(group=group_of[booking.weight or 0]) for booking in traffic.bookings)
        traffic = replace(traffic, bookings=tuple(regrouped))
    title = f"Made-up traffic {seed}, {plural(weeks, 'week')}"
    return TrafficReading(traffic, title if volume == 1 else f"{title} at {100 * volume:.4g}%")


def _listed(typed: Typed) -> TrafficReading:
    from yardcore.inputs.yard.listed import listed_traffic  # made-up traffic does not wait for the readers

    for name in ("weeks", "volume"):
        if given(typed, name):
            raise YardError(f"{option(name)} is for made-up traffic, not for a list.")
    listed = TypedList.read(typed)
    traffic, understood, warnings, left_out = listed_traffic(
        listed.source, listed.grouping, listed.call_table, listed.options
    )
    if traffic.containers > MAX_YARD_CONTAINERS:
        raise YardError(
            f"{quoted(listed.title)} has {traffic.containers:,} containers, "
            f"and a yard takes at most {MAX_YARD_CONTAINERS:,}."
        )
    return TrafficReading(traffic, listed.title, tuple(understood), tuple(warnings), tuple(left_out))
