"""One message, and what it says of each container."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.edifact import codes
from yardcore.inputs.lists.edifact.segments import GROSS, PARTS, VERIFIED, Segment, kilograms, moment, weight_rank
from yardcore.inputs.lists.joining import more_special

# The code lists have nothing for these two, so senders write them as free text. A ship has holds too.
_HOLD = re.compile(r"\b(?:ON|CUSTOMS?|LINE|CARRIER|TERMINAL|SECURITY|VGM) HOLD\b|^HOLD(?:$| FOR| BY)|\bDO NOT LOAD\b")
_LIFTED = re.compile(r"\b(?:NO|NOT ON|RELEASED?|LIFTED|REMOVED|CLEARED)\b")
_NOT_OPERATING = re.compile(r"^NOR$|\bNO[NT][ -]?(?:OPERAT|RUNNING|ACTIVE)\w* REEFER|^NON[ -]?OPERAT|\bDRY REEFER")
_STOWAGE_CELL = re.compile(r"[0-9]{5,7}|[^0-9]*")
_NO_TEMPERATURE = re.compile(r"9{3}(?:[.,]\d*)?")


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
    unverified: float = 0  # the first gross weight that is no verified mass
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
    status: str = ""  # element 8249
    count: int = 1
    booking: str = ""
    hold: str = ""
    needs_plug: bool | None = None
    loading_port: str = ""
    position: str = ""  # in the yard
    mode: str | None = None  # of this leg, if it is not by sea
    onward: "Details | None" = None  # the leg after the vessel's


class Message:
    """Built segment by segment, through HANDLERS. A segment's meaning depends on the group that it stands in."""

    def __init__(self, path: Path, start: int, kind: str, sender: str, sent: datetime | None, unit: str | None) -> None:
        self.path, self.start, self.kind, self.sender, self.sent = path, start, kind, sender, sent
        self.document = self.function = self.number = self.refers_to = self.reference = self.departure_port = ""
        self.head = Details()
        self.units: list[Details] = []
        self.declared_units: int | None = None
        self._unit = unit
        self._current = self.head
        self._group = ""  # within the head or a unit: vessel, onward, inland, goods or dangerous
        self._goods: list[tuple[Details, list[str]]] = []  # each goods item, and the containers that it is in

    def cite(self, segment: int) -> str:
        return f"segment {segment:,} of {named(self.path)}"

    @property
    def discharges(self) -> bool:
        return self.document in codes.DISCHARGES and self.kind not in ("COPARN", "VERMAS")

    @property
    def corrects(self) -> bool:
        return self.function in (*codes.CHANGES, *codes.REPLACES)

    @property
    def booking(self) -> str:
        return self.head.booking or (self.units[0].booking if self.units else "")

    @property
    def _leg(self) -> Details:
        return self._current.onward if self._group == "onward" and self._current.onward else self._current

    def time_of_vessel(self, details: Details) -> datetime | None:
        order = (code for code in codes.VESSEL_TIMES if self.kind != "BAPLIE" or code not in codes.NEXT_PORT_TIMES)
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
        self.document = codes.NEWER_GATE_CODES.get(self.document, self.document)
        self.kind = self.kind or codes.KIND_OF_DOCUMENT.get(self.document, "")

    def _open_unit(self, segment: Segment) -> None:
        self._current, self._group = Details(segment.number), ""
        self.units.append(self._current)

    def _equipment(self, segment: Segment) -> None:
        if self._current is self.head or self._current.equipment is not None or self._group == "goods":
            self._open_unit(segment)
        unit, self._group = self._current, ""
        unit.segment, unit.equipment, unit.name = segment.number, segment.value(1), segment.value(2)
        unit.size_type, unit.empty = segment.value(3), segment.value(6) == codes.EMPTY
        unit.status = segment.value(5)

    def _place(self, segment: Segment) -> None:
        qualifier, place = segment.value(1), (segment.value(2) or segment.value(2, 4)).upper()
        if qualifier == codes.CELL:
            if not self.kind and not self.units:
                self.kind = "BAPLIE"
            if self.kind == "BAPLIE":  # there the cell comes first, and the weight may come before the container
                self._open_unit(segment)
            elif not _STOWAGE_CELL.fullmatch(place):  # gate messages use the same code for a place in the yard
                self._current.position = place
        elif qualifier == codes.DEPARTURE_PORT:
            self.departure_port = place
        elif qualifier in codes.LOADING_PORTS:
            self._leg.loading_port = place
        elif self._group != "inland" and (
            qualifier == codes.POD or (qualifier == codes.OLDER_POD and not self._leg.port)
        ):
            self._leg.port = place

    def _transport(self, segment: Segment) -> None:
        stage, mode = segment.value(1), codes.INLAND_MODES.get(segment.value(3)[:1])
        if stage == codes.ON_CARRIAGE or (self.document == codes.GATE_OUT and mode):
            self._group, self._current.onward = "onward", Details()
        else:
            self._group = "vessel" if stage == codes.MAIN_CARRIAGE and mode in (None, "barge") else "inland"
        leg = self._leg
        if self._group == "onward" or stage == codes.MAIN_CARRIAGE:
            leg.mode = mode
        if self._group != "inland" and mode != "truck":
            leg.voyage, leg.ship_id, leg.ship_name = segment.value(2), segment.value(8), segment.value(8, 4)
            if self.kind == "BAPLIE" and not (leg.ship_id or leg.ship_name):  # version 1.5 has it earlier
                leg.ship_id, leg.ship_name = segment.value(4), segment.value(4, 4)

    def _reference(self, segment: Segment) -> None:
        qualifier = segment.value(1)
        if qualifier == "ACW":
            self.refers_to = segment.value(1, 2)
        elif qualifier == "BN":
            self._current.booking = segment.value(1, 2).upper()
        elif qualifier == "VON" and self._group in ("vessel", "onward"):
            self._leg.voyage = self._leg.voyage or segment.value(1, 2)

    def _time(self, segment: Segment) -> None:
        qualifier, text, details = segment.value(1), segment.value(1, 2), self._current
        when = moment(text, segment.value(1, 3))
        is_move = qualifier in codes.MOVE_TIMES or (qualifier == codes.AT_THE_GATE and self._group != "vessel")
        if qualifier == codes.SENT:
            self.sent = when if when and details is self.head and not self._group else self.sent
        elif qualifier in codes.VESSEL_TIMES and self._group in ("vessel", "onward"):
            if when:
                self._leg.vessel_times[qualifier] = when
        elif is_move and text and (self.reports_moves or self.kind == "COARRI") and not details.moved:
            details.moved = when
            if not when and self.reports_moves:
                details.fault = f"the time {quoted(text)} is not a date"

    @property
    def reports_moves(self) -> bool:
        """Whether its times are of moves into the yard, or through its gate."""
        return self.kind in ("CODECO", "") or (self.kind == "COARRI" and self.discharges)

    def _measurement(self, segment: Segment) -> None:
        unit, rank = self._current, weight_rank(segment)
        of_goods = self._group == "goods" or (self._group == "dangerous" and rank == GROSS)
        if unit is self.head or of_goods:
            return
        if not rank and not unit.weight and not self._group and (part := PARTS.get(segment.value(2))):
            with suppress(YardError):  # it counts only if no gross weight follows, and then that is missed
                setattr(unit, part, kilograms(segment, self._unit))
        if 0 < rank < VERIFIED and not unit.unverified:
            with suppress(YardError):  # it is reported below, if it counts
                unit.unverified = kilograms(segment, self._unit)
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
        if _NO_TEMPERATURE.fullmatch(segment.value(2)):
            self._current.needs_plug = False
        elif segment.value(2):
            self._mark("reefer")

    def _remark(self, segment: Segment) -> None:
        """FTX has a code and a text in its elements 3 and 4, and HAN has both in its first."""
        places = ((3, 1), (4, 1)) if segment.elements[0] == "FTX" else ((1, 1), (1, 4))
        for text in (segment.value(*place) for place in places):
            if _HOLD.search(text.upper()) and not _LIFTED.search(text.upper()):
                self._current.hold = text
            if _NOT_OPERATING.search(text.upper()):
                self._current.needs_plug = False

    def _quantity(self, segment: Segment) -> None:
        text, unit = segment.value(1), self._current
        if text.isdecimal() and len(text) < 100:
            unit.count = int(text)
        elif text and not unit.name:
            unit.fault = f"the number of containers {quoted(text)} is not a whole number"

    def _dimensions(self, segment: Segment) -> None:
        if segment.value(1) in codes.OFF_STANDARD and any(segment.value(2, n).strip("0.,") for n in (2, 3, 4)):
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
    "FTX": Message._remark,
    "HAN": Message._remark,
    "EQN": Message._quantity,
    "CNT": Message._count,
}
