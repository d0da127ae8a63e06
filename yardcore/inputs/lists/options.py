"""What a user can say about how a list is to be read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

COLUMN_ROLES: tuple[str, ...] = ("weight", "index", "id", "time", "length", "vessel", "port", "cargo")
COLUMN_ROLES += ("vessel_time", "direction", "category", "state", "hold", "position", "departure")


@dataclass(frozen=True)
class ListOptions:
    """Whatever is None or empty is recognised from the file."""

    columns: Mapping[str, str] = field(default_factory=dict)  # for a role: a heading, a column's number, or "none"
    unit: str | None = None  # kg, t or lb
    decimal: str | None = None  # point or comma
    dates: str | None = None  # dmy, mdy, ymd or same-day
    encoding: str = ""
    sheet: str | None = None
    skip_bad: bool = False  # leave out the rows that cannot be read, with a warning
    all_rows: bool = False  # take every container as one to be loaded, whatever its status
    is_inventory: bool = False  # the list shows a yard as it stands, so it needs less of each row
