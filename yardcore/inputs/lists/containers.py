"""The records that every reader of lists returns, whatever the file's format."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple


class Carrier(NamedTuple):
    """A call of a ship, barge or train, as far as one row tells of it."""

    name: str | None = None
    time: datetime | None = None  # as it was planned
    actual: datetime | None = None  # when it really came
    kind: str | None = None  # deep-sea, feeder, barge or train
    service: str | None = None


class YardFacts(NamedTuple):
    """What only a working yard uses of a visit."""

    inbound: Carrier | None = None  # None for a truck
    outbound: Carrier = Carrier()  # the `Container` has its name, and the one time that a block uses
    discharge_order: float | None = None
    booked_weight: float | None = None  # in kg, where the list has one beside the verified mass
    early_pickup: datetime | None = None  # a time out before the arrival, which is therefore no `departure`


class Container(NamedTuple):
    """One visit of a container. What the list does not say is None. Either all times have a zone, or none has."""

    name: str  # its number; or without one, #1 for the first in the file, and so on
    weight: float  # in the list's unit, or its index
    row: int  # the table's row, or the EDIFACT segment
    arrival: datetime | None = None
    length: int | None = None  # in feet
    vessel: str | None = None  # one call: two voyages of a ship have two names
    port: str | None = None  # of discharge
    cargo: str | None = None  # standard, reefer, dangerous or out-of-gauge
    vessel_time: datetime | None = None
    port_order: int | None = None  # the port's place in the vessel's route
    category: str | None = None  # export, import, transhipment, remain on board or storage
    state: str | None = None  # expected, in the yard, departed or cancelled
    hold: str | None = None  # what it is held for, in the list's words
    leaves_by: str | None = None  # truck, train or barge; None for a ship. A named train is its `vessel` too.
    departure: datetime | None = None  # when it left, or when its truck comes for it
    position: tuple[str, ...] | None = None  # the cells that give its place in the yard, as they are written
    yard: YardFacts = YardFacts()


class ColumnRole(NamedTuple):
    """What one column of a table was taken for."""

    number: int  # from 1
    heading: str
    role: str | None  # one of COLUMN_ROLES, or None if the column is not used
    reason: str
    sample: tuple[str, ...]  # its first cells, as they stand in the file


class Departure(NamedTuple):
    """A container's move out of the yard. It may cancel an arrival in another file."""

    name: str
    when: datetime | None
    came_in: bool  # the same log also has its earlier move in


@dataclass(frozen=True)
class ContainerList:
    containers: list[Container]  # those to be loaded, in the order of their arrival
    unit: str | None  # None where the file gives indices
    understood: list[str]
    warnings: list[str]
    columns: list[ColumnRole] = field(default_factory=list)
    departures: list[Departure] = field(default_factory=list)
    visits: list[Container] = field(default_factory=list)  # all that the list has, in the order of their arrival
    yard_columns: dict[str, str] = field(default_factory=dict)  # the headings that only a yard reads, by what they give
    as_read: "ContainerList | None" = None  # before those to be loaded were set apart, and that was remarked on
    skipped: list[Container] = field(default_factory=list)  # unreadable rows that have a position, with little else
