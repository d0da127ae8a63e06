"""Adds seeded surprises to traffic. Each kind has its own stream, and a larger share includes a smaller one's."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from statistics import median_low

from yardcore.base.words import plural
from yardcore.block.flow import Booking
from yardcore.block.traffic import Chance
from yardcore.model.scenario import check_seed
from yardcore.yard.limits import DEFAULT_LATE_HOURS, LATE_HOURS, check_decimal
from yardcore.yard.traffic import SHIPS, Traffic, TrueWeight


def with_surprises(
    traffic: Traffic,
    seed: int,
    late: float = 0,
    late_hours: float = DEFAULT_LATE_HOURS,
    rolled: float = 0,
    misdeclared: float = 0,
) -> Traffic:
    """Each share is of those that could have that surprise, and for which the traffic does not tell the truth."""
    seed = check_seed(seed)
    for name, share in (("Late", late), ("Rolled", rolled), ("Misdeclared", misdeclared)):
        check_decimal(name, share, 0, 1)
    check_decimal("Late hours", late_hours, *LATE_HOURS)
    if late:
        traffic = _with_late_ships(traffic, Chance(seed, "late"), late, timedelta(hours=late_hours))
    if rolled:
        chosen = _chosen(Chance(seed, "rolled"), _may_roll(traffic), rolled)
        surprises = replace(traffic.surprises, rolled=traffic.surprises.rolled.union(chosen))
        traffic = replace(traffic, surprises=surprises)
    if misdeclared:
        traffic = _with_wrong_weights(traffic, seed, misdeclared)
    return traffic


def describe_added(
    plain: Traffic, late: float = 0, late_hours: float = DEFAULT_LATE_HOURS, rolled: float = 0, misdeclared: float = 0
) -> tuple[list[str], list[str]]:
    """What `with_surprises` adds to that traffic, and a warning for each share that adds nothing."""
    kinds = (
        (late, _may_be_late, "ship", f"{late_hours:g} h late", "a ship whose true time is not given"),
        (rolled, _may_roll, "booking", "rolled to the next call", "a booking whose ship's service has a later call"),
        (misdeclared, _may_be_wrong, "weight", "one group off", "ships' weights in two groups, with no true one given"),
    )
    added, warnings = [], []
    for share, candidates, noun, what, needed in kinds:
        if not share:
            continue
        possible = len(candidates(plain))
        if count := _count(possible, share):
            added.append(f"{count:,} of {plural(possible, noun)} {what}")
        elif possible:
            warnings.append(f"No {noun} is {what}: {100 * share:.3g}% of {possible:,} rounds to none.")
        else:
            warnings.append(f"No {noun} is {what}: that needs {needed}.")
    return [f"Surprises added: {'; '.join(added)}."] if added else [], warnings


def _count(possible: int, share: float) -> int:
    return int(possible * share + 0.5)


def _chosen(chance: Chance, numbers: Sequence[int], share: float) -> list[int]:
    return chance.shuffled(numbers)[: _count(len(numbers), share)]


def _booked_on(traffic: Traffic, vessels: Iterable[str]) -> list[int]:
    wanted = set(vessels)
    return [number for number, booking in enumerate(traffic.bookings) if booking.vessel in wanted]


def _may_be_late(traffic: Traffic) -> list[int]:
    """By their places among the calls."""
    told = traffic.surprises.true_times
    return [number for number, call in enumerate(traffic.calls) if call.kind in SHIPS and call.vessel not in told]


def _may_roll(traffic: Traffic) -> list[int]:
    last = {call.service: call for call in traffic.calls}
    followed = (call for call in traffic.calls if call.kind in SHIPS and call.service and call != last[call.service])
    booked = _booked_on(traffic, (call.vessel for call in followed))
    return [number for number in booked if number not in traffic.surprises.rolled]


def _on_ships(traffic: Traffic) -> list[int]:
    return _booked_on(traffic, (call.vessel for call in traffic.calls if call.kind in SHIPS))


def _may_be_wrong(traffic: Traffic) -> list[int]:
    booked = _on_ships(traffic)
    if len({traffic.bookings[number].group for number in booked}) < 2:
        return []
    return [number for number in booked if number not in traffic.surprises.true_weights]


def _with_late_ships(traffic: Traffic, chance: Chance, share: float, delay: timedelta) -> Traffic:
    calls = (traffic.calls[number] for number in _chosen(chance, _may_be_late(traffic), share))
    times = {call.vessel: call.time + delay for call in calls}

    def delayed(booking: Booking) -> Booking:
        if booking.pickup and booking.came_by in times and not booking.position:
            return booking._replace(pickup=booking.pickup + delay)
        return booking

    surprises = replace(traffic.surprises, true_times={**traffic.surprises.true_times, **times})
    return replace(traffic, bookings=tuple(map(delayed, traffic.bookings)), surprises=surprises)


def _with_wrong_weights(traffic: Traffic, seed: int, share: float) -> Traffic:
    """The true weight is the middle one of the next lighter or heavier group."""
    weights: dict[int, list[float]] = {}
    for booking in (traffic.bookings[number] for number in _on_ships(traffic)):
        of_group = weights.setdefault(booking.group, [])
        if booking.weight is not None:
            of_group.append(booking.weight)
    usual = [TrueWeight(group, median_low(weights[group]) if weights[group] else None) for group in sorted(weights)]
    neighbours = {own.group: usual[max(n - 1, 0) : n] + usual[n + 1 : n + 2] for n, own in enumerate(usual)}
    chance = Chance(seed, "misdeclared")
    chosen = _chosen(chance, _may_be_wrong(traffic), share)
    wrong = {number: chance.one_of(neighbours[traffic.bookings[number].group]) for number in chosen}
    surprises = replace(traffic.surprises, true_weights={**traffic.surprises.true_weights, **wrong})
    return replace(traffic, surprises=surprises)
