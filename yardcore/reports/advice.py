"""Advice on where arriving containers should go: as pages, as a report and as JSON."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from yardcore.base.spelling import option
from yardcore.base.version import __version__
from yardcore.base.words import plural, printable, shortened
from yardcore.inputs.fields import given
from yardcore.inputs.inventory.arrivals import PlaceRequest
from yardcore.inputs.lists.omissions import as_records
from yardcore.reports.figure import Plot, Series
from yardcore.reports.report import Report
from yardcore.reports.table import Column, Page, Table
from yardcore.runs.stats import Estimate
from yardcore.yard.advice import AdvisedPlace, PlaceAdvice
from yardcore.yard.site import STANDARD

FORMAT = 1
MOST_BARS = 8


class AdviceReport:
    def __init__(self, request: PlaceRequest, advice: Sequence[PlaceAdvice]) -> None:
        self.request, self.advice = request, advice
        self.placed = [(one, one.best) for one in advice if one.best]
        self.refused = [one for one in advice if not one.best]

    def verdict(self) -> list[str]:
        if len(self.advice) == 1:
            one, name = self.advice[0], printable(self.advice[0].booking.name)
            return [f"{name} goes to {printable(one.best.position)}." if one.best else f"{name} has no place."]
        count, in_the_way = len(self.placed), sum(best.in_the_way for _, best in self.placed)
        share = f"{count:,} of {len(self.advice):,}" if self.refused else "Both" if count == 2 else f"All {count:,}"
        lines = [f"{share} containers {'has' if count == 1 else 'have'} a place."]
        if self.placed:
            lines.append(f"{in_the_way or 'None'} of them will be in the way of a call.")
        return lines

    def refusals(self) -> list[str]:
        return [f"No place for {printable(one.booking.name)}. {_refusal(one)}" for one in self.refused]

    def sentences(self, one: PlaceAdvice) -> list[str]:
        """The reason and the second choice, for one that has a place."""
        assert one.best
        second = "There is no second choice."
        if one.otherwise:
            second = f"Otherwise {one.otherwise.position}. {one.otherwise.why}"
        return [printable(f"{described(one)}. {one.best.why}"), printable(second)]

    def assumptions(self) -> list[str]:
        inventory, lines = self.request.inventory, []
        if len(self.placed) > 1:
            lines.append("Each place supposes that the containers before it went where they were advised to.")
        if not given(self.request.typed, "block"):
            lines.append(
                "The blocks are taken to be no larger than the inventory shows, so no ground beyond that is offered. "
                f"{option('block', '48x6x5')} gives their true size."
            )
        if inventory.doubtful_bays:
            lines.append(f"Nothing is added to the {plural(len(inventory.doubtful_bays), 'bay')} with errors.")
        return lines

    def report(self) -> Report:
        request, inventory = self.request, self.request.inventory
        columns = [
            Column("Container", lambda one: shortened(one.booking.name), numeric=False, names_row=True),
            Column("What", described, numeric=False),
            Column("Goes to", lambda one: one.best.position, numeric=False),
            Column("Why", lambda one: one.best.why, numeric=False),
            Column("Otherwise", lambda one: one.otherwise.position if one.otherwise else "none", numeric=False),
        ]
        table = Table(columns, [one for one, _ in self.placed])
        places = Page("Places", "In the order in which the containers come.", table)
        pages = [places, self._by_ship()] if self.placed else []
        cranes = "Where the cranes stand now is not known, so their way to a bay does not count."
        notes = (*inventory.understood, *request.understood, *inventory.warnings, *request.warnings)
        left_out = [*self.refusals(), *(problem.text for problem in inventory.problems), *map(str, inventory.left_out)]
        assumptions = [*self.assumptions(), cranes, *notes]
        return Report("Where the arrivals go", self.verdict(), pages, assumptions, left_out, inventory.title)

    def _by_ship(self) -> Page:
        """A chart of the arrivals for each vessel, and of how many of them will be in the way."""
        placed = Counter(one.booking.vessel for one, _ in self.placed)
        in_the_way = Counter(one.booking.vessel for one, best in self.placed if best.in_the_way)
        shown = [vessel for vessel, _ in placed.most_common(MOST_BARS)]
        series = [
            Series(name, [(x, Estimate(counts[vessel], None)) for x, vessel in enumerate(shown)])
            for name, counts in (("placed", placed), ("of those, in the way of a call", in_the_way))
        ]
        names = [shortened(vessel) if vessel else "Trucks" for vessel in shown]
        text = f"The {len(shown)} of {len(placed):,} with the most arrivals." if len(placed) > len(shown) else ""
        return Page("Arrivals by ship", text, figure=Plot("Arrivals", "Leaves by", "Containers", series, names))

    def as_dict(self) -> dict[str, Any]:
        inventory = self.request.inventory
        return {
            "format": FORMAT,
            "version": __version__,
            "advice": list(map(_record, self.advice)),
            "problems": [problem._asdict() for problem in inventory.problems],
            "left_out": as_records(inventory.left_out),
        }


def described(one: PlaceAdvice) -> str:
    booking = one.booking
    parts = [f"{booking.length} ft" if booking.cargo == STANDARD else f"{booking.length} ft {booking.cargo}"]
    if booking.weight:
        parts.append(f"{booking.weight / 1000:.1f} t")
    if not booking.vessel:
        return ", ".join([*parts, "for a truck"])
    port = f" to {shortened(booking.port)}" if booking.port else ""
    return ", ".join([*parts, f"for {shortened(booking.vessel, 40)}{port}"])


def _refusal(one: PlaceAdvice) -> str:
    if one.refusal.startswith("No slots"):
        return f"{one.refusal} {option(f'{one.booking.cargo}_slots', 'A:1-4')} sets some apart."
    return one.refusal


def _record(one: PlaceAdvice) -> dict[str, Any]:
    nowhere = {"block": None, "to": None, "tier": None, "position": None, "why": _refusal(one)}
    place = _place_record(one.best) if one.best else nowhere
    otherwise = _place_record(one.otherwise) if one.otherwise else None
    return {"container": one.booking.name, **place, "otherwise": otherwise}


def _place_record(place: AdvisedPlace) -> dict[str, Any]:
    block, to, tier, position, why, _ = place
    return {"block": block.name, "to": list(to), "tier": tier, "position": position, "why": why}
