"""Traffic, a site and the strategies to try on it, from typed fields. A study reads each part by itself."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.block.ground import slots_for
from yardcore.inputs.block_request import (
    TypedList,
    notes_of,
    read_grouping,
    refuse_list_fields,
    refuse_stray,
)
from yardcore.inputs.fields import FIELDS, Typed, given, read
from yardcore.inputs.lists.cases import with_cases
from yardcore.inputs.lists.omissions import Omission
from yardcore.inputs.site_request import read_site
from yardcore.yard.engine import PAPER, run_yard
from yardcore.yard.limits import DEFAULT_YARD_WEEKS, MAX_YARD_CONTAINERS
from yardcore.yard.made_up import made_up_traffic
from yardcore.yard.registry import DEFAULT_STRATEGIES
from yardcore.yard.run import YardRun
from yardcore.yard.site import Site
from yardcore.yard.surprises import describe_added, with_surprises
from yardcore.yard.traffic import Surprises, Traffic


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
        strategies, seed = read_strategies(typed), read(typed, "seed", 0)
        lmf, lml, surprises = read(typed, "lmf", PAPER.lmf), read(typed, "lml", PAPER.lml), read_surprises(typed)
        site, reading = _from_inventory(typed) if given(typed, "start") else (read_site(typed), read_traffic(typed))
        plain, title, understood, warnings, left_out = reading
        added, not_added = describe_added(plain, **surprises)
        traffic = with_surprises(plain, seed, **surprises)
        warnings = (
            *warnings,
            *not_added,
            *_without_ground(traffic, site),
            *_without_effect(typed, traffic, strategies),
        )
        return cls(traffic, site, strategies, seed, lmf, lml, title, typed, (*understood, *added), warnings, left_out)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was understood, then the warnings."""
        return notes_of(self.understood, self.warnings)

    def run(self, strategy: str, on_progress: Callable[[float], object] | None = None) -> YardRun:
        limits = {"lmf": self.lmf, "lml": self.lml}
        return run_yard(self.traffic, strategy, self.site, self.seed, **limits, on_progress=on_progress)


def _without_ground(traffic: Traffic, site: Site) -> Iterator[str]:
    """Warns of containers that would overflow even in an empty yard, because of the slots that are set apart."""
    kinds = Counter((b.cargo, b.length) for b in traffic.bookings if site.takes(b.cargo) and not b.position)
    for (cargo, length), count in sorted(kinds.items()):
        if length and not site.has_ground_for(cargo, length):
            hint = " Such a bay takes an odd slot and the next." if slots_for(length) == 2 else ""
            yield (
                f"With these slots set apart, no bay can be opened for {cargo} cargo of {length} ft "
                f"({plural(count, 'container')}).{hint}"
            )


def _without_effect(typed: Typed, traffic: Traffic, strategies: tuple[str, ...]) -> Iterator[str]:
    """Warns of settings that differ from their defaults and change nothing."""
    for name, usual in (("lmf", PAPER.lmf), ("lml", PAPER.lml)):
        if "park" not in strategies and read(typed, name, usual) != usual:
            yield f"{option(name)} changes nothing here, since only the strategy park uses it."
    if traffic.surprises.notice != Surprises().notice and not traffic.surprises.true_times:
        yield f"{option('notice_hours')} changes nothing here, since no ship is late."


def read_strategies(typed: Typed) -> tuple[str, ...]:
    """From the field `yard_strategy`, which may also go by its flag's name."""
    text = given(typed, "yard_strategy") or given(typed, "strategy") or DEFAULT_STRATEGIES
    return tuple(FIELDS["yard_strategy"].read_list(text))


def read_surprises(typed: Typed) -> dict[str, float]:
    """The keyword arguments of `with_surprises`."""
    if not given(typed, "late"):
        refuse_stray(typed, ("late_hours",), f"needs the share of the ships that are late, as in {option('late', 0.3)}")
    return {name: read(typed, name) for name in ("late", "late_hours", "rolled", "misdeclared") if given(typed, name)}


def read_traffic(typed: Typed) -> TrafficReading:
    """A list's or made-up traffic, with no surprises but the list's own."""
    refuse_stray(typed, ("start",), "is for a single run of the yard")
    refuse_stray(typed, ("position", "now"), f"is for an inventory: add {option('start', 'FILE')}")
    return _with_notice(typed, _listed(typed) if given(typed, "manifest") else _made_up(typed))


def _from_inventory(typed: Typed) -> tuple[Site, TrafficReading]:
    """The fields that name columns or a sheet are for the further list, if there is one."""
    from yardcore.inputs.inventory_request import read_inventory_request

    refuse_stray(typed, ("weeks", "volume"), "is for made-up traffic, not for an inventory")
    own, further = {**typed, "manifest": given(typed, "start")}, None
    if given(typed, "manifest"):
        further = TypedList.read({**typed, "position_column": ""})
        for_list = [name for name in own if name.endswith("_column") and name != "position_column"]
        own |= dict.fromkeys((*for_list, "sheet"), "")
    inventory = read_inventory_request(own, further.source if further else None)
    if (count := len(inventory.site.blocks)) != read(typed, "blocks", count):
        raise YardError(
            f"The inventory has {plural(count, 'block')}, so leave {option('blocks')} out. "
            f"To add an empty block, name it, as in {option('block', 'NEW:40x6x5')}."
        )
    title = f"{inventory.title} and {further.title}" if further else inventory.title
    _check_size(inventory.traffic, title)
    texts = [problem.text.removesuffix(".") for problem in inventory.problems]
    problems = [with_cases(f"The inventory has {plural(len(texts), 'problem')}", texts, ". ")] if texts else []
    reading = TrafficReading(
        inventory.traffic, title, inventory.understood, (*problems, *inventory.warnings), inventory.left_out
    )
    return inventory.site, _with_notice(typed, reading)


def _check_size(traffic: Traffic, title: str) -> None:
    if traffic.containers > MAX_YARD_CONTAINERS:
        raise YardError(
            f"{quoted(title)} has {traffic.containers:,} containers, and a yard takes at most {MAX_YARD_CONTAINERS:,}."
        )


def _with_notice(typed: Typed, reading: TrafficReading) -> TrafficReading:
    if (notice_hours := read(typed, "notice_hours")) is None:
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

    refuse_stray(typed, ("weeks", "volume"), "is for made-up traffic, not for a list")
    listed = TypedList.read(typed)
    traffic, understood, warnings, left_out = listed_traffic(
        listed.source, listed.grouping, listed.call_table, listed.options
    )
    _check_size(traffic, listed.title)
    return TrafficReading(traffic, listed.title, tuple(understood), tuple(warnings), tuple(left_out))
