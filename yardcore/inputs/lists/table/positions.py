"""Finds the columns that give a place in the yard, and reads their cells as they are written."""

import re
from collections.abc import Sequence
from typing import Any

from yardcore.inputs.lists.table.cells import is_blank, text_of
from yardcore.inputs.lists.table.choice import RoleChooser
from yardcore.inputs.lists.table.headings import heading_words, words_in
from yardcore.inputs.lists.table.profile import ListColumn

_PARTS = {
    "block": words_in("block blk bloc blok bloque bloco blocco area zone блок 블록 블럭 ブロック 箱区 区"),
    "bay": words_in("bay slot baie bahía baia travée секция 베이 ベイ 贝 贝位 貝"),
    "row": words_in("row stack lane reihe rij rangée fila ряд 열 로우 列 排"),
    "tier": words_in("tier level lage ebene laag niveau nivel altura tiro piano kat ярус 단 段 层 層"),
}
_WHOLE = words_in("""position pos posn location loc slot yardpos yardposition yardloc yardlocation yardslot yard
    stellplatz platz standort positie locatie emplacement posición ubicación posição localização posizione pozycja
    konum позиция место 위치 장치위치 位置 蔵置場所 场位 箱位 堆位""")
_ACROSS = _PARTS["row"] | words_in("column col")
_ON_A_SHIP = words_in("stow stowage cell vessel vsl ship board stauplatz")
_YARD = words_in("yard yd cy")
_MARKED = re.compile(r"(?i)Y-\w+-\w.*\d.*|[A-Z]{1,2}\d{0,2}([-. /])\d{1,3}\1(\d{1,2}|[A-Z])\1\d")
_LIKELY = re.compile(r"(?i)(?=.*\d)((?=.*\d.*\d|.*\d[A-Z]{2})\w{4,14}|\w{1,12}([-. /:|]{1,3}\w{1,12}){1,7})")
_STOWAGE_CELL = re.compile(r"\d{2,3}[-. /]?\d\d[-. /]?\d[02468]")
_TIME = re.compile(r"^\d{4}-\d\d-|(?:^| )\d\d?:\d\d")
_ON_A_CARRIER = re.compile(r"(?i)[VTR]-(?=[^-]*[A-Z])\w{3,}(-.*)?")  # as Navis writes a vessel, a truck or a train


def find_positions(chooser: RoleChooser) -> list[ListColumn]:
    """One column, or those of block, bay, row and tier in this order. Naming one of these takes them all."""
    named = [column for column, (role, _) in chooser.roles.items() if role == "position"]
    if len(named) > 1 or ("position" in chooser.asked and not named):
        return named
    parts = _parts([*named, *chooser.unassigned])
    if named and named[0] not in parts:
        return named
    whole = [column for column in chooser.unassigned if _holds_positions(column)]
    whole.sort(key=lambda column: column.says("origin inbound planned") and "slot" not in column.heading.lower())
    for column in parts or whole[:1]:
        chooser.assign("position", column, "it is part of a place in the yard" if parts else "it holds yard positions")
    return parts or whole[:1]


def _has_word(column: ListColumn, words: frozenset[str]) -> bool:
    return not words.isdisjoint(heading_words(column.heading))


def _parts(columns: Sequence[ListColumn]) -> list[ListColumn]:
    short = [c for c in columns if c.share(lambda text: len(text) <= 8) > 0.8 and not _has_word(c, _ON_A_SHIP)]
    short.sort(key=lambda column: (not _has_word(column, _YARD), column.says("origin planned"), column.counts_up))
    found: dict[str, ListColumn] = {}
    for part, words in _PARTS.items():
        if column := next((c for c in short if _has_word(c, words) and c not in found.values()), None):
            found[part] = column
    if "bay" not in found and "row" in found:  # some yards call a bay a row, and a row a column or a stack
        across = (c for c in short if _has_word(c, _ACROSS) and c not in found.values())
        if column := next(across, None):
            pair = sorted([found["row"], column], key=lambda own: own.places[0])
            found |= {"bay": pair[0], "row": pair[1]}
            found = {part: found[part] for part in _PARTS if part in found}
    if "tier" not in found or len(found) < 3:
        return []
    # A ship's tiers are even: from 02 in the hold, and from about 80 on deck.
    is_ship = found["tier"].share(re.compile(r"\d?[02468]").fullmatch) > 0.9
    if is_ship and "block" not in found and not _has_word(found["tier"], _YARD):
        return []
    return list(found.values())


def _holds_positions(column: ListColumn) -> bool:
    if column.holds_ids or _has_word(column, _ON_A_SHIP):
        return False
    if column.share(_MARKED.fullmatch) >= 0.5:
        return True
    if not _has_word(column, _WHOLE) or column.says("moment arrival departure port"):
        return False
    is_in_yard = _has_word(column, _YARD) or column.share(_STOWAGE_CELL.fullmatch) < 0.9

    def fits(text: str) -> bool:
        if _STOWAGE_CELL.fullmatch(text) or (text.isdecimal() and len(text) >= 5):
            return is_in_yard
        return bool(_LIKELY.fullmatch(text)) and not _TIME.search(text)

    ashore = [text for text in column.texts if not _ON_A_CARRIER.fullmatch(text)]
    return bool(ashore) and sum(map(fits, ashore)) * 2 >= len(ashore)


def read_positions(columns: Sequence[ListColumn], rows: Sequence[Sequence[Any]]) -> list[tuple[str, ...] | None]:
    """None for a row with no position, or with one on a ship, a truck or a train."""
    if not columns:
        return [None] * len(rows)
    written = list(zip(*(column.read(rows) for column in columns), strict=True))
    known = {cells: tuple(map(text_of, cells)) for cells in set(written) if not all(map(is_blank, cells))}
    known = {cells: texts for cells, texts in known.items() if not _ON_A_CARRIER.fullmatch(texts[0])}
    return [known.get(cells) for cells in written]
