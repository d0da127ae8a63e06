"""The crane time and the ship of a plan for tidying, as people type them."""

import re
from collections.abc import Sequence

from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import first_few, listing, shortened
from yardcore.inputs.block.names import ListedCall, match_vessels
from yardcore.inputs.inventory.arrival_calls import vessels_with_words
from yardcore.yard.traffic import Traffic

MOST_BUDGET_HOURS = 1000
# A comma before three digits could be a separator of thousands.
_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,9}|,[0-9]{1,2})?|\.[0-9]{1,9}"
_HOURS, _MINUTES = r"(?:h|hrs?|hours?)", r"(?:m|mins?|minutes?)"
_BUDGETS = (
    rf"(?P<hours>{_NUMBER}) *{_HOURS}",
    rf"(?P<minutes>{_NUMBER}) *{_MINUTES}",
    rf"(?P<seconds>{_NUMBER}) *(?:s|secs?|seconds?)",
    rf"(?P<hours>[0-9]{{1,9}}) *{_HOURS} *(?P<minutes>[0-5][0-9]|[0-9](?= *m)) *{_MINUTES}?",
    r"(?P<hours>[0-9]{1,9}):(?P<minutes>[0-5][0-9])",
)
_SECONDS = {"hours": 3600, "minutes": 60, "seconds": 1}


def read_budget(text: str) -> float:
    """In seconds."""
    typed, flag = text.strip().lower(), option("budget")
    if re.fullmatch(_NUMBER, typed):
        raise YardError(f"{flag} needs a unit: {typed}h for hours, or {typed}m for minutes.")
    if not (match := next(filter(None, (re.fullmatch(form, typed) for form in _BUDGETS)), None)):
        raise YardError(f"{flag} must be a time such as 2h, 90m, 1h30 or 1.5h, not {quoted(text)}.")
    seconds = sum(float(number.replace(",", ".")) * _SECONDS[unit] for unit, number in match.groupdict().items())
    if seconds > 3600 * MOST_BUDGET_HOURS:
        raise YardError(f"{flag} can be at most {MOST_BUDGET_HOURS:,} hours, not {quoted(text)}.")
    return round(seconds, 3)


def read_ship(text: str, traffic: Traffic) -> str:
    """The name of the one call that is meant, which must have containers in the yard."""
    standing = {booking.vessel for booking in traffic.bookings if booking.position}
    entries = [ListedCall(call.vessel, "", call.time, ()) for call in traffic.calls]
    found = [entry.ship for entry in match_vessels([text.strip()], entries)[text.strip()]]
    if text in found:
        found = [text]
    elif not found:
        found = vessels_with_words(text, (call.vessel for call in traffic.calls))
    waited_for = [vessel for vessel in found if vessel in standing]
    if len(waited_for) == 1:
        return waited_for[0]
    if waited_for:
        raise YardError(f"{quoted(text)} could be {listing(map(quoted, waited_for), 'or')}. Give its name in full.")
    cause = f"{quoted(found[0])} has no container in a stack" if found else f"No ship is named {quoted(text)}"
    raise YardError(f"{cause}. {_ships_text([call.vessel for call in traffic.calls if call.vessel in standing])}")


def _ships_text(vessels: Sequence[str]) -> str:
    if not vessels:
        return "No container in the yard is booked on a ship."
    return f"The yard has containers for {first_few([shortened(vessel, 40) for vessel in vessels])}."
