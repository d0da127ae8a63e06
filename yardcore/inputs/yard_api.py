"""A yard's site and surprises from keyword arguments, which mean what the flags of the same names do."""

from collections.abc import Sequence
from dataclasses import replace

from yardcore.base.spelling import keywords_for_outside_callers
from yardcore.block.ground import Ground
from yardcore.block.moves import Crane
from yardcore.inputs.site_request import site_with
from yardcore.yard import surprises
from yardcore.yard.limits import DEFAULT_LATE_HOURS
from yardcore.yard.site import Site
from yardcore.yard.traffic import Traffic, check_traffic


@keywords_for_outside_callers
def make_site(
    blocks: str | Ground | Sequence[str | Ground],
    *,
    crane: Crane | None = None,
    reefer_slots: str | None = None,
    dangerous_slots: str | None = None,
    tractors: int | None = None,
    deep_sea_pace: float | None = None,
    other_pace: float | None = None,
    tower: int | None = None,
    patience_minutes: float | None = None,
) -> Site:
    """Blocks of those sizes, named A, B, C and so on. Slots are set apart by a text such as "A:1-4,B:39-40"."""
    plain = Site.of(blocks, crane)
    settings = {
        "reefer_slots": reefer_slots,
        "dangerous_slots": dangerous_slots,
        "tractors": tractors,
        "deep_sea_pace": deep_sea_pace,
        "other_pace": other_pace,
        "tower": tower,
        "patience_minutes": patience_minutes,
    }
    typed = {name: str(value) for name, value in settings.items() if value is not None}
    return replace(site_with(typed, plain.blocks), crane=plain.crane)


def with_surprises(
    traffic: Traffic,
    seed: int = 0,
    *,
    late: float = 0,
    late_hours: float = DEFAULT_LATE_HOURS,
    rolled: float = 0,
    misdeclared: float = 0,
) -> Traffic:
    """The same traffic with seeded surprises, each for a share from 0 to 1 of those that could have it."""
    check_traffic(traffic)
    return surprises.with_surprises(traffic, seed, late, late_hours, rolled, misdeclared)
