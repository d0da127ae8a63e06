"""Traffic, a site and the strategies to try on it, from typed fields. A study reads each part by itself."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.inputs.block_request import (
    TypedList,
    notes_of,
    read_grouping,
    refuse_list_fields,
    refuse_stray,
)
from yardcore.inputs.fields import FIELDS, Typed, given, read
from yardcore.inputs.lists.omissions import Omission
from yardcore.inputs.site_request import read_grounds as read_grounds
from yardcore.inputs.site_request import read_site as read_site
from yardcore.yard.engine import PAPER, run_yard
from yardcore.yard.limits import DEFAULT_YARD_WEEKS, MAX_YARD_CONTAINERS
from yardcore.yard.made_up import made_up_traffic
from yardcore.yard.registry import DEFAULT_STRATEGIES
from yardcore.yard.run import YardRun
from yardcore.yard.site import Site
from yardcore.yard.surprises import describe_added, with_surprises
from yardcore.yard.traffic import Traffic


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
