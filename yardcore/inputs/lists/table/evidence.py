"""The clues for and against a column in each role. Its score is the sum of the points of the clues that hold.

In every test, `c` is the column and `t` its table. Strings such as "gross vgm" list keys of `vocabulary.MEANINGS`.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from yardcore.inputs.lists.sizes import length_of
from yardcore.inputs.lists.table.cells import has_check_digit, is_locode, is_ship_name
from yardcore.inputs.lists.table.directions import NOT_DIRECTIONS, direction_of, holds_codes, holds_moves
from yardcore.inputs.lists.table.profile import WEIGHTS, ListColumn
from yardcore.inputs.lists.table.relations import ListTable

_NOT_WEIGHTS = "foreign alien index id serial temperature dangerous out-of-gauge"
_OTHER_SUBJECTS = "number paperwork party vessel voyage length type port order reefer"
_NOT_VESSELS = f"{WEIGHTS} party foreign port origin type moment call sailing dangerous length"

Test = Callable[[ListColumn, ListTable], object]


class Clue(NamedTuple):
    points: int
    text: str  # shown to the user as the reason
    holds: Test


def _heading(meanings: str, unless: str = "") -> Test:
    return lambda c, _: c.says(meanings) and not c.says(unless)


def _most(test: Callable[[str], object], share: float = 0.8) -> Test:
    return lambda c, _: c.share(test) >= share


def _varies_widely(c: ListColumn, _: ListTable) -> bool:
    return c.is_plausible and c.weights[-1] > 1.3 * c.weights[0] and c.distinct > min(len(c.filled) / 3, 12)


def _is_place_in_queue(c: ListColumn, _: ListTable) -> bool:
    is_headed = c.says("arrival") and c.says_only("arrival order moment gate")
    return (is_headed and c.holds_numbers and not c.holds_times) or _has_numbers_for_times(c, _)


def _has_numbers_for_times(c: ListColumn, t: ListTable) -> bool:
    """Such as the minutes of a simulation, in a table without dates."""
    is_headed = c.heading.lower() in ("eta", "ata", "time", "timestamp", "datetime", "date", "truck arrival")
    return is_headed and c.holds_numbers and c.is_full and not t.time_columns


def _has_plain_sizes(c: ListColumn, _: ListTable) -> bool:
    return len(c.filled) >= 4 and c.share(lambda text: text in ("20", "40", "45")) > 0.95


def _has_size_codes(c: ListColumn, _: ListTable) -> bool:
    return c.share(lambda text: not re.fullmatch(r"[\d.,]+", text) and length_of(text) in (20, 40, 45)) >= 0.7


def _may_be_time(c: ListColumn, t: ListTable) -> bool:
    has_figures = c.share(re.compile(r"\d\d\W\d\d").search) > 0.5
    is_headed = c.says("arrival") and not c.says(f"{WEIGHTS} number")
    return c.holds_times or (is_headed and has_figures) or _is_place_in_queue(c, t)


def _is_weighing_detail(c: ListColumn, _: ListTable) -> bool:
    """Such as `VGM date` or `Weight no`."""
    return c.says("number moment") and c.says(WEIGHTS) and not c.says("kg") and not c.is_plausible


def _has_several_ports(c: ListColumn, _: ListTable) -> bool:
    holds_ports = c.share(is_locode) >= 0.8 or c.says("port")
    return c.distinct > 1 and holds_ports and not c.says("discharge destination final")


def _has_voyage_numbers(c: ListColumn, t: ListTable) -> bool:
    fits_pattern = c.share(re.compile(r"\d{2,4}[NSEW]").fullmatch) > 0.9
    return "vessel" in t.chosen and c.says_only("other") and c.repeats and fits_pattern


def _is_discharging_vessel(c: ListColumn, t: ListTable) -> bool:
    """Where it is the only vessel, as in a discharge list, it still groups the containers."""
    others = (other for other in t.columns if other is not c and other.holds_names)
    return c.says("discharge") and any(other.says("vessel") and not other.says("discharge") for other in others)


def _has_few_times_of_day(c: ListColumn, _: ListTable) -> bool:
    has_clocks = c.share(re.compile(r"(?<!00):\d\d|[1-9]0:00").search) > 0.5
    return c.repeats and has_clocks and not c.says("gate") and c.distinct * 4 <= len(c.filled)


def _is_time_of_call(c: ListColumn, t: ListTable) -> bool:
    """A plain `ETA` with one time for each call, in a list too short for `repeats_with_vessel`."""
    vessel = t.chosen.get("voyage") or t.chosen.get("vessel")
    if not (vessel and c.holds_times and c.says("call") and c.says_only("call moment planned outbound")):
        return False
    is_shared = c.distinct < len(c.filled)
    return c.is_determined_by(vessel) and (is_shared or "position" in t.chosen)


# A column that fails its role's test here is not considered.
CANDIDATES: dict[str, Test] = {
    "id": lambda c, _: c.filled and not (c.holds_times or c.holds_units),
    "weight": lambda c, _: c.holds_numbers or (c.says(WEIGHTS) and c.share(re.compile(r"[+-]?\d+$").match) > 0),
    "index": lambda c, _: c.holds_numbers and c.is_full,
    "direction": lambda c, _: c.holds_names,
    "length": lambda c, _: c.holds_sizes,
    "port": lambda c, _: c.holds_names,
    "vessel": lambda c, _: c.filled and not (c.holds_times or c.holds_ids),
    "voyage": lambda c, _: c.filled and not c.holds_ids and not c.says("moment call sailing"),
    "time": _may_be_time,
    "vessel_time": lambda c, _: c.holds_times,
    "departure": lambda c, _: c.holds_times,
}

EVIDENCE: dict[str, list[Clue]] = {
    "id": [
        Clue(7, "it holds container numbers", lambda c, _: c.holds_ids),
        Clue(3, "their check digits are right", _most(has_check_digit, 0.6)),
        Clue(6, "the heading names a container", lambda c, _: c.says("box") and c.says_only("box id number")),
        Clue(4, "the heading says id", lambda c, _: c.says("id") and c.says_only("id number")),
        Clue(-2, "it counts up", lambda c, _: c.counts_up and c.says("box") and not c.says("id number")),
        Clue(-4, "its values repeat", lambda c, _: c.repeats and not c.holds_ids),
        Clue(-4, "it holds sizes", _has_size_codes),
        Clue(-5, "the heading names something else", _heading("paperwork foreign party", unless="box")),
    ],
    "weight": [
        Clue(7, "the heading says verified gross mass", _heading("vgm")),
        Clue(7, "the heading says gross", _heading("gross", unless="vgm")),
        Clue(4, "the heading names a weight", _heading("weight kg", unless="gross vgm")),
        Clue(2, "its values fit containers", lambda c, _: c.is_plausible),
        Clue(1, "they are no mere counts", lambda c, _: c.is_plausible and not c.is_small_and_whole),
        Clue(1, "they vary widely", _varies_widely),
        Clue(3, "they have a unit", _most(re.compile(r"\d ?[^\W\d]+\.?$").search)),
        Clue(4, "it is another column plus a tare", lambda c, t: t.is_gross(c)),
        Clue(-4, "another column is this plus a tare", lambda c, t: t.is_net(c)),
        Clue(-6, "its values are those of tares", lambda c, t: t.is_tare(c)),
        Clue(-5, "some are less than the tare", lambda c, t: t.falls_below_tare(c)),
        Clue(-9, "its values are those of ratings", lambda c, _: c.is_rating_like),
        Clue(-9, "it is a flag", lambda c, _: c.says("vgm") and set(c.texts) <= {"0", "1", "2"}),
        Clue(-9, "it counts up", lambda c, _: c.counts_up and not c.says(WEIGHTS)),
        Clue(-20, "the heading says tare", _heading("tare", unless="vgm gross")),
        Clue(-20, "the heading says net", _heading("net", unless="vgm")),
        Clue(-20, "the heading names a limit", _heading("rating")),
        Clue(-9, "the heading names something else", _heading(_NOT_WEIGHTS)),
        Clue(-7, "the heading names a reference", _heading("number", unless="weight gross kg")),
        Clue(-9, "the heading names no weight", _heading(_OTHER_SUBJECTS, unless=WEIGHTS)),
        Clue(-7, "it is a number or a time", _is_weighing_detail),
    ],
    "index": [
        Clue(4, "the heading names a group", lambda c, _: c.says("index") and c.says_only("index weight box")),
        Clue(3, "of weights", lambda c, _: c.says("index") and c.says("weight")),
        Clue(-3, "it counts up", lambda c, t: c.counts_up and len(t.columns) > 1),
    ],
    "direction": [
        Clue(4, "it holds moves in and out", lambda c, _: holds_moves(c)),
        Clue(6, "its codes stand for in and out", lambda c, _: holds_codes(c)),
        Clue(2, "of both kinds", lambda c, _: {"in", "out"} <= set(map(direction_of, c.texts))),
        Clue(2, "the heading names a direction", _heading("direction")),
        Clue(-6, "the heading names something else", _heading(NOT_DIRECTIONS)),
    ],
    "length": [
        Clue(4, "it holds sizes or ISO codes", _has_size_codes),
        Clue(4, "it holds only 20, 40 and 45", _has_plain_sizes),
        Clue(4, "the heading names a size", _heading("length type")),
        Clue(-6, "the heading names something else", _heading(f"{WEIGHTS} foreign alien temperature out-of-gauge")),
    ],
    "port": [
        Clue(7, "the heading says discharge", _heading("discharge")),
        Clue(4, "the heading names a destination", _heading("destination final", unless="discharge")),
        Clue(2, "the heading names a port", _heading("port", unless="discharge destination final")),
        Clue(2, "it holds UN/LOCODEs", _most(is_locode)),
        Clue(2, "they differ", _has_several_ports),
        Clue(-3, "it is the final destination", _heading("final")),
        Clue(-9, "the heading says loading", _heading("origin inbound")),
        Clue(-5, "the heading names something else", _heading("party vessel foreign paperwork moment type")),
    ],
    "vessel": [
        Clue(6, "the heading names a vessel", _heading("vessel")),
        Clue(2, "an outbound one", lambda c, _: c.says("vessel") and c.says("outbound departure")),
        Clue(3, "it holds names of ships", _most(is_ship_name, 0.3)),
        Clue(3, "each has a time of its own", lambda c, t: c.holds_names and t.has_own_time(c)),
        Clue(1, "a few names repeat", lambda c, _: c.repeats and c.share(re.compile(r"[^\W\d]{2} \w").search) >= 0.5),
        Clue(-2, "it holds numbers", lambda c, _: c.holds_numbers),
        Clue(-7, "it brought the container", _heading("inbound arrival")),
        Clue(-7, "it discharged the container", _is_discharging_vessel),
        Clue(9, "it is the one that loads", lambda c, _: c.heading.lower() in ("loading vessel", "loading ship")),
        Clue(-7, "the heading names a voyage", _heading("voyage", unless="vessel")),
        Clue(-9, "the heading names something else", _heading(_NOT_VESSELS)),
    ],
    "voyage": [
        Clue(4, "the heading names a voyage", _heading("voyage")),
        Clue(2, "an outbound one", lambda c, _: c.says("voyage") and c.says("outbound departure")),
        Clue(4, "it holds voyage numbers", _has_voyage_numbers),
        Clue(-4, "it brought the container", _heading("inbound arrival")),
    ],
    "time": [
        Clue(2, "it holds times", lambda c, _: c.holds_times),
        Clue(2, "they differ from row to row", lambda c, _: c.holds_times and not c.repeats),
        Clue(2, "they come before the other times", lambda c, t: t.comes_first(c)),
        Clue(5, "the heading names an arrival", _heading("arrival")),
        Clue(4, "its numbers give an order", _has_numbers_for_times),
        Clue(2, "the heading names the gate", _heading("gate", unless="departure")),
        Clue(2, "the heading names a time", lambda c, _: c.says("moment") and c.says_only("moment direction")),
        Clue(-3, "a few times of day repeat", _has_few_times_of_day),
        Clue(-6, "they repeat with the vessel", lambda c, t: t.repeats_with_vessel(c)),
        Clue(-6, "it is when the vessel comes", lambda c, t: _is_time_of_call(c, t) and not t.repeats_with_vessel(c)),
        Clue(-2, "many are missing", lambda c, _: not c.is_full and not c.says("arrival")),
        Clue(-3, "it is only planned", lambda c, _: c.says("planned") and c.says("arrival gate")),
        Clue(-9, "the heading names a vessel's time", _heading("vessel voyage sailing discharge destination")),
        Clue(-9, "the heading names a departure", _heading("departure origin", unless="arrival")),
        Clue(-7, "the heading names another time", _heading("paperwork vgm weight alien")),
    ],
    "vessel_time": [
        Clue(4, "the heading names a vessel's time", _heading("vessel voyage call sailing")),
        Clue(4, "they repeat with the vessel", lambda c, t: t.repeats_with_vessel(c)),
        Clue(2, "it is when the vessel comes", _heading("call arrival", unless="sailing")),
        Clue(-9, "the heading names another time", _heading("paperwork vgm gate discharge destination inbound")),
    ],
    "departure": [
        Clue(4, "the heading names a departure", _heading("departure", unless="arrival")),
        Clue(2, "it is not only planned", _heading("departure", unless="planned")),
        Clue(-9, "the heading names a vessel's time", _heading("vessel voyage call sailing")),
        Clue(-9, "the heading names another time", _heading("paperwork vgm origin inbound")),
    ],
}
