"""One message, and what it says of each container."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.edifact.segments import GROSS, PARTS, Segment, kilograms, moment, weight_rank
from yardcore.inputs.lists.joining import more_special

KINDS = ("COPRAR", "CODECO", "COARRI", "BAPLIE", "VERMAS")
GATE_IN, GATE_OUT = "34", "36"
_NEWER_GATE_CODES = {"109": GATE_IN, "111": GATE_OUT}
DISCHARGES = ("43", "44", "98", "118", "119", "145")  # orders and reports, by their document code in BGM
_KIND_OF_DOCUMENT = {
    **dict.fromkeys((GATE_IN, GATE_OUT), "CODECO"),
    **dict.fromkeys(("43", "45", "118", "121", "145", "146"), "COPRAR"),
    **dict.fromkeys(("44", "46", "98", "119", "122", "270"), "COARRI"),
    "749": "VERMAS",
}
_OFF_STANDARD = ("5", "6", "7", "8", "9", "13")  # front, back, right, left, general and height
_MAIN_CARRIAGE = "20"
_POD, _OLDER_POD = "11", "12"  # the port of discharge
_MOVE_TIMES = ("7", "203", "178")  # effective, executed and arrived
_AT_THE_GATE = "ACT"  # SMDG's own code, which follows the truck or the train
_VESSEL_TIMES = ("178", "132", "133", "136")  # arrival before departure, each actual or estimated


@dataclass(slots=True)
class Details:
    """What a message says of one container or, in the message's head, of all its containers."""

    segment: int = 0
    equipment: str | None = None  # CN is a container
    name: str = ""
    size_type: str = ""
    empty: bool = False
    weight: float = 0
    weight_rank: int = 0
    net: float = 0
    tare: float = 0
    moved: datetime | None = None
    port: str = ""
    cargo: str | None = None
    ship_id: str = ""
    ship_name: str = ""
    voyage: str = ""
    vessel_times: dict[str, datetime] = field(default_factory=dict)
    fault: str = ""


class Message:
    """Built segment by segment, through HANDLERS. A segment's meaning depends on the group that it stands in."""

    def __init__(self, path: Path, start: int, kind: str, sender: str, sent: datetime | None, unit: str | None) -> None:
        self.path, self.start, self.kind, self.sender, self.sent = path, start, kind, sender, sent
        self.document = self.function = self.number = self.refers_to = self.reference = ""
        self.head = Details()
        self.units: list[Details] = []
        self.declared_units: int | None = None
        self._unit = unit
        self._current = self.head
        self._group = ""  # within the head or a unit: vessel, inland, goods or dangerous
        self._goods: list[tuple[Details, list[str]]] = []  # each goods item, and the containers that it is in

    def cite(self, segment: int) -> str:
        return f"segment {segment:,} of {named(self.path)}"

    def time_of_vessel(self, details: Details) -> datetime | None:
        # A bay plan's estimated arrival is at the next port.
        order = ("178", "133", "136") if self.kind == "BAPLIE" else _VESSEL_TIMES
        return next((details.vessel_times[code] for code in order if code in details.vessel_times), None)

    def finish(self) -> None:
        """Give containers the cargo of their goods. Goods that name no container are in all."""
        cargoes: dict[str, str | None] = {}
        for goods, names in self._goods:
            for name in names or [""]:
                cargoes[name] = more_special(cargoes.get(name), goods.cargo)
        for unit in self.units if cargoes else ():
            unit.cargo = more_special(unit.cargo, more_special(cargoes.get(unit.name), cargoes.get("")))

    def _begin(self, segment: Segment) -> None:
        self.document, self.number, self.function = segment.value(1), segment.value(2), segment.value(3)
        self.document = _NEWER_GATE_CODES.get(self.document, self.document)
        self.kind = self.kind or _KIND_OF_DOCUMENT.get(self.document, "")

    def _open_unit(self, segment: Segment) -> None:
        self._current, self._group = Details(segment.number), ""
        self.units.append(self._current)

    def _equipment(self, segment: Segment) -> None:
        if self._current is self.head or self._current.equipment is not None or self._group == "goods":
            self._open_unit(segment)
        unit, self._group = self._current, ""
        unit.segment, unit.equipment, unit.name = segment.number, segment.value(1), segment.value(2)
        unit.size_type, unit.empty = segment.value(3), segment.value(6) == "4"

    def _place(self, segment: Segment) -> None:
        qualifier = segment.value(1)
        if qualifier == "147":
            if not self.kind and not self.units:
                self.kind = "BAPLIE"
            if self.kind == "BAPLIE":  # there the cell comes first, and the weight may come before the container
                self._open_unit(segment)
        elif self._group != "inland" and (qualifier == _POD or (qualifier == _OLDER_POD and not self._current.port)):
            self._current.port = (segment.value(2) or segment.value(2, 4)).upper()

    def _transport(self, segment: Segment) -> None:
        by_sea = segment.value(1) == _MAIN_CARRIAGE and segment.value(3) not in ("2", "3")  # not rail or road
        self._group = "vessel" if by_sea else "inland"
        if by_sea:
            details = self._current
            details.voyage, details.ship_id, details.ship_name = segment.value(2), segment.value(8), segment.value(8, 4)
            if self.kind == "BAPLIE" and not (details.ship_id or details.ship_name):  # version 1.5 has it earlier
                details.ship_id, details.ship_name = segment.value(4), segment.value(4, 4)

    def _reference(self, segment: Segment) -> None:
        qualifier = segment.value(1)
        if qualifier == "ACW":
            self.refers_to = segment.value(1, 2)
        elif qualifier == "VON" and self._group == "vessel":
            self._current.voyage = self._current.voyage or segment.value(1, 2)

    def _time(self, segment: Segment) -> None:
        qualifier, text, details = segment.value(1), segment.value(1, 2), self._current
        when = moment(text, segment.value(1, 3))
        is_move = qualifier in _MOVE_TIMES or (qualifier == _AT_THE_GATE and self._group != "vessel")
        if qualifier == "137":
            self.sent = when if when and details is self.head and not self._group else self.sent
        elif qualifier in _VESSEL_TIMES and self._group == "vessel":
            if when:
                details.vessel_times[qualifier] = when
        elif is_move and text and self.reports_moves and not details.moved:
            details.moved = when
            if not when:
                details.fault = f"the time {quoted(text)} is not a date"

    @property
    def reports_moves(self) -> bool:
        """Whether its times are of moves into the yard, or through its gate."""
        return self.kind in ("CODECO", "") or (self.kind == "COARRI" and self.document in DISCHARGES)

    def _measurement(self, segment: Segment) -> None:
        unit, rank = self._current, weight_rank(segment)
        of_goods = self._group == "goods" or (self._group == "dangerous" and rank == GROSS)
        if unit is self.head or of_goods:
            return
        if not rank and not unit.weight and not self._group and (part := PARTS.get(segment.value(2))):
            with suppress(YardError):  # it counts only if no gross weight follows, and then that is missed
                setattr(unit, part, kilograms(segment, self._unit))
        if rank <= unit.weight_rank:
            return
        try:
            if weight := kilograms(segment, self._unit):
                unit.weight, unit.weight_rank = weight, rank
        except YardError as error:
            unit.fault = str(error)

    def _goods_item(self, segment: Segment) -> None:
        if self.kind != "BAPLIE":  # where it only counts packages
            self._group = "goods"
            self._goods.append((Details(), []))

    def _goods_placement(self, segment: Segment) -> None:
        if self._goods:
            self._goods[-1][1].append(segment.value(1))

    def _mark(self, cargo: str) -> None:
        details = self._goods[-1][0] if self._group == "goods" else self._current
        details.cargo = more_special(details.cargo, cargo)

    def _dangerous(self, segment: Segment) -> None:
        if segment.value(2) or segment.value(3):
            self._mark("dangerous")
        self._group = "goods" if self._group == "goods" else "dangerous"

    def _temperature(self, segment: Segment) -> None:
        if segment.value(2):
            self._mark("reefer")

    def _dimensions(self, segment: Segment) -> None:
        if segment.value(1) in _OFF_STANDARD and any(segment.value(2, n).strip("0.,") for n in (2, 3, 4)):
            self._mark("out-of-gauge")

    def _count(self, segment: Segment) -> None:
        text = segment.value(1, 2)
        if segment.value(1) == "16" and text.isdecimal() and len(text) < 10:
            self.declared_units = int(text)


HANDLERS = {
    "BGM": Message._begin,
    "EQD": Message._equipment,
    "LOC": Message._place,
    "TDT": Message._transport,
    "RFF": Message._reference,
    "DTM": Message._time,
    "MEA": Message._measurement,
    "GID": Message._goods_item,
    "SGP": Message._goods_placement,
    "DGS": Message._dangerous,
    "TMP": Message._temperature,
    "DIM": Message._dimensions,
    "CNT": Message._count,
}
