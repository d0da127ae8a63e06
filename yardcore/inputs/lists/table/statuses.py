"""Finds and reads the columns that give a container's category, state, hold and onward transport."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from yardcore.base.errors import quoted
from yardcore.base.words import capitalised, first_few
from yardcore.inputs.lists.table import codes
from yardcore.inputs.lists.table.cells import cargo_named, is_blank, plain_number, says_yes, text_of
from yardcore.inputs.lists.table.choice import RoleChooser, column_option
from yardcore.inputs.lists.table.codes import CATEGORY_LETTERS, FULL_OR_EMPTY, NO_NEWS, QUAY_WORK, STATES
from yardcore.inputs.lists.table.directions import direction_of, gate_direction_of
from yardcore.inputs.lists.table.headings import folded, heading_words, words_in
from yardcore.inputs.lists.table.profile import ListColumn

MOST_KNOWN = 0.6  # the share of a column's cells that must be known codes
_CATEGORY_HEADINGS = words_in("""category cat catg categ kategorie categorie categoría trade flow regime régimen
    ie ix eit iet impexp категория 수출입 进出口 輸出入 traffic tráfico trafic traffico verkehrsart shipment
    rejim kategori режим 수출입구분 輸出入区分 进出口类型 進出口 進出口別""")
_PAIRED_HEADINGS = re.compile(r"\b(i [ex]|e i|imp\w* exp\w*|exp\w* imp\w*)\b")
_STATE_HEADINGS = words_in("""state status sts stat tstate vstate zustand statut état estado situação situación
    stato durum статус состояние 상태 状态 状態 狀態 ステータス 在场状态""")
_TRANSIT_HEADINGS = words_in("t v tstate vstate transit visit yard")
_RELEASE_HEADINGS = words_in("released cleared freigegeben vrijgegeven liberado")
_MODE_HEADINGS = words_in("mode modality mot transport type by via verkehrsträger modalité modo")
_OTHER_SUBJECTS = "weight vgm reefer temperature dangerous party port origin destination"
_SHIPS_HOLD = re.compile(r"(?i)(h|hold|no\.?|#)? ?\d{1,2} ?[a-z]?|(on |under |below )?deck")
_STOPS_ONLY = {"road": "truck", "rail": "train"}  # Stop-Road does not keep a container from its ship


class Status(NamedTuple):
    category: str | None = None
    state: str | None = None
    hold: str | None = None
    leaves_by: str | None = None


class StatusMarker(NamedTuple):
    """A column that tells part of the status, with the function that reads its cells: None for an unknown value."""

    column: ListColumn
    role: str
    status_of: Callable[[str], Status | None]
    reason: str


def find_statuses(chooser: RoleChooser, rows: Sequence[Sequence[Any]]) -> list[StatusMarker]:
    """A role that is not named may have several columns, as T-State beside V-State."""
    chosen = chooser.table.chosen
    found = [_named(role, chosen[role]) for role in ("category", "state", "hold") if role in chosen]
    for column in chooser.unassigned:
        if not column.filled or column.holds_ids or (column.holds_times and not column.holds_numbers):
            continue
        marker = _hold(column) or _category(column) or _mode(column) or _state(column)
        if not marker and "category" not in chooser.asked:
            marker = _quay_work(column, chooser, rows)
        if marker and marker.role not in chooser.asked:
            chooser.assign(marker.role, column, marker.reason)
            found.append(marker)
    return found


def possible_status(column: ListColumn) -> str | None:
    """The role that an unused column may have, by its heading or by a value that would keep a container ashore."""
    seen = _seen(column)
    if not column.holds_names or len(seen) > 12 or seen <= FULL_OR_EMPTY - {"loaded"} or column.says(_OTHER_SUBJECTS):
        return None
    if column.says("outbound departure sailing") and any(map(codes.mode_named, seen)):
        return None if _is_first_plan(column) else "category"
    is_cargo = column.share(cargo_named) > 0.5
    has_imports = "import" in map(codes.category_named, seen) or seen >= {"i", "e"} or seen >= {"inbound", "outbound"}
    if has_imports or (_names_category(column) and len(seen) > 1 and not is_cargo):
        return "category"
    if _is_full_or_empty(column) or column.says("vessel direction"):
        return None
    has_left = any(STATES.get(text) in ("departed", "cancelled") for text in seen)
    return "state" if has_left or (_names_state(column) and len(seen) > 1 and not is_cargo) else None


def _seen(column: ListColumn) -> set[str]:
    return set(map(folded, set(column.texts)))


def _has_word(column: ListColumn, words: frozenset[str]) -> bool:
    return not words.isdisjoint(heading_words(column.heading))


def _names_category(column: ListColumn) -> bool:
    return _has_word(column, _CATEGORY_HEADINGS) or bool(_PAIRED_HEADINGS.search(folded(column.heading)))


def _names_state(column: ListColumn) -> bool:
    """Not the state of something else, as in `Vessel status` or `Customs status`."""
    rest = set(heading_words(column.heading)) - _STATE_HEADINGS - _TRANSIT_HEADINGS
    is_of_other = column.says("vessel voyage paperwork") and rest and "booking" not in rest
    return _has_word(column, _STATE_HEADINGS) and not (is_of_other or column.says(_OTHER_SUBJECTS))


def _is_first_plan(column: ListColumn) -> bool:
    """Such a column stands beside the one that says what holds now."""
    return "initial" in heading_words(column.heading)


def _is_full_or_empty(column: ListColumn) -> bool:
    return _seen(column) <= FULL_OR_EMPTY and _seen(column) != {"loaded"}


def _named(role: str, column: ListColumn) -> StatusMarker:
    readers: dict[str, Callable[[str], Status | None]] = {
        "category": _read_mode if column.share(codes.mode_named) > 0 else _read_any_category,
        "state": _read_state,
        "hold": partial(_read_hold, column.heading or "hold"),
    }
    return StatusMarker(column, role, readers[role], "")


def _category(column: ListColumn) -> StatusMarker | None:
    if column.says("party port origin destination"):
        return None
    seen, is_headed = _seen(column), _names_category(column)
    is_state = _names_state(column) and not seen.isdisjoint(STATES)
    if column.share(codes.category_named) >= MOST_KNOWN and not is_state:
        is_place = set(map(codes.category_named, seen)) <= {"storage", None}  # such as a location, Depot
        if is_headed or not is_place:
            return StatusMarker(column, "category", _read_category, "it holds import, export and the like")
    has_letters = column.share(_read_category) >= MOST_KNOWN and not seen & (FULL_OR_EMPTY - {"e"})
    is_pair = seen >= {"i", "e"} and column.says("direction type index")
    if has_letters and (is_pair or seen >= {"im", "ex"} or (is_headed and seen & {"i", "im", "e", "ex", "outbound"})):
        return StatusMarker(column, "category", _read_category, "its codes stand for import and export")
    return None


def _quay_work(column: ListColumn, chooser: RoleChooser, rows: Sequence[Sequence[Any]]) -> StatusMarker | None:
    """Only Load and Discharge, once for each container, is a list of work to do. With repeats it is a log."""
    if not _seen(column) <= QUAY_WORK.keys():
        return None
    ids = chooser.table.chosen.get("id")
    if ids and len({plain_number(text_of(name)) for name in ids.read(rows)}) < len(rows):
        return None
    if column.distinct > 1:
        chooser.warnings.append(
            f"{capitalised(column.name)} is taken as work to do, so a discharge is an import. "
            f"If it is a log of moves made, set {column_option('direction', column.number)}."
        )
    return StatusMarker(column, "category", _read_any_category, "it says what to load and what to discharge")


def _mode(column: ListColumn) -> StatusMarker | None:
    is_onward = column.says("outbound departure") and not column.says("inbound arrival")
    if _is_first_plan(column):
        return None
    # Trucks among ships' names are read with the vessel.
    is_of_modes = _has_word(column, _MODE_HEADINGS) or not column.says("vessel")
    if is_onward and is_of_modes and column.share(_read_mode) >= MOST_KNOWN:
        return StatusMarker(column, "category", _read_mode, "it says by what each container leaves")
    return None


def _state(column: ListColumn) -> StatusMarker | None:
    seen, is_headed = _seen(column), _names_state(column)
    is_sure = is_headed and _has_word(column, _TRANSIT_HEADINGS)
    is_log = all(map(direction_of, seen)) and ("in" in map(gate_direction_of, seen) or seen <= {"out", "gate out"})
    if not is_sure and (is_log or seen <= FULL_OR_EMPTY or column.says("direction")):
        return None
    kinds = {STATES.get(text) for text in seen}
    is_plain = {"in the yard", "departed"} <= kinds and not column.says("vessel voyage")
    if (is_headed or is_plain) and column.share(_read_state) >= MOST_KNOWN:
        # Beside Empty, Loaded means full.
        read = _read_state if is_sure or not seen & (FULL_OR_EMPTY - {"loaded"}) else _read_state_or_load
        return StatusMarker(column, "state", read, "it says where each container is")
    return None


def _hold(column: ListColumn) -> StatusMarker | None:
    if _has_word(column, _RELEASE_HEADINGS):
        is_flag = all(_is_yes(text) or not says_yes(text) for text in column.texts)
        read = partial(_read_release, column.heading)
        return StatusMarker(column, "hold", read, "a no in it is a hold") if is_flag else None
    if _has_word(column, codes.HOLD_WORDS) and not column.says("moment weight kg port"):
        is_flag = set(column.texts) <= {"0", "1"} and not column.says("number")
        is_on_ship = column.share(_SHIPS_HOLD.fullmatch) >= 0.5 or "deck" in folded(column.heading)
        if is_flag or not is_on_ship:
            return StatusMarker(column, "hold", partial(_read_hold, column.heading), "the heading names a hold")
    is_of_holds = column.share(lambda text: codes.names_hold(text) or codes.is_release(text)) >= MOST_KNOWN
    if is_of_holds and column.says("paperwork") and column.share(codes.names_hold) > 0:
        return StatusMarker(column, "hold", partial(_read_hold, column.heading), "it says what is held or released")
    return None


def _read_category(text: str) -> Status | None:
    category = codes.category_named(text) or CATEGORY_LETTERS.get(text.lower())
    return Status(category=category) if category else None


def _read_any_category(text: str) -> Status | None:
    work = QUAY_WORK.get(folded(text))
    return Status(category=work) if work else _read_category(text)


def _read_mode(text: str) -> Status | None:
    mode = codes.mode_named(text)
    return None if mode is None else Status(leaves_by=mode or None)


def _read_state(text: str) -> Status | None:
    if (state := STATES.get(folded(text))) is not None:
        return Status(state=None if state == NO_NEWS else state)
    if codes.is_release(text):
        return Status()
    if codes.names_hold(text):
        return Status(hold=text if says_yes(text) else None)
    category = codes.category_named(text)
    return Status(category=category) if category else None


def _read_state_or_load(text: str) -> Status | None:
    return Status() if folded(text) in FULL_OR_EMPTY else _read_state(text)


def _read_hold(heading: str, text: str) -> Status:
    """A mere yes is named by its heading."""
    if not (says_yes(text) or codes.names_a_lack(text)) or codes.is_release(text):
        return Status()
    return Status(hold=heading if _is_yes(text) else text)


def _read_release(heading: str, text: str) -> Status:
    return Status() if is_blank(text) or says_yes(text) else Status(hold=f"{heading}: {text}")


def _is_yes(text: str) -> bool:
    return folded(text) in codes.YES_WORDS or text in ("1", "*", "✓", "✔")


def read_statuses(
    markers: Sequence[StatusMarker], rows: Sequence[Sequence[Any]], numbers: Sequence[int]
) -> tuple[list[Status], list[str]]:
    """Each row's status, and a warning for each column with values that are not known. `numbers` are the rows'."""
    if not markers:
        return [Status()] * len(rows), []
    marked = list(zip(*(marker.column.read(rows) for marker in markers), strict=True))
    first_rows = dict(zip(reversed(marked), reversed(numbers), strict=True))
    statuses, unknown = {}, defaultdict[StatusMarker, dict[str, int]](dict)
    for cells in dict.fromkeys(marked):
        parts = []
        for marker, cell in zip(markers, cells, strict=True):
            if status := marker.status_of(text_of(cell)):
                parts.append((marker, status))
            elif not is_blank(cell):
                unknown[marker].setdefault(text_of(cell), first_rows[cells])
        statuses[cells] = _combined(parts)
    warnings = [
        f"{capitalised(marker.column.name)} has values that are not known, and that keep no container out: "
        f"{first_few([f'{quoted(text)} (first in row {row:,})' for text, row in found.items()])}."
        for marker, found in unknown.items()
    ]
    return [statuses[cells] for cells in marked], warnings


def _combined(parts: Sequence[tuple[StatusMarker, Status]]) -> Status:
    """Of several states, the one that is furthest on counts."""
    states = {status.state for _, status in parts}
    state = next((state for state in ("cancelled", "departed", "in the yard", "expected") if state in states), None)
    category = next((status.category for _, status in parts if status.category), None)
    leaves_by = next((status.leaves_by for _, status in parts if status.leaves_by), None)
    by_land = leaves_by or ("truck" if category == "import" else None)
    holds = [status.hold for marker, status in parts if status.hold and _stops(marker.column, by_land)]
    return Status(category, state, ", ".join(dict.fromkeys(holds)) or None, leaves_by)


def _stops(column: ListColumn, leaves_by: str | None) -> bool:
    modes = [_STOPS_ONLY[word] for word in heading_words(column.heading) if word in _STOPS_ONLY]
    return not modes or leaves_by in modes
