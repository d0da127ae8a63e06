"""Finds the columns that give a place in the yard, and reads their cells as they are written."""

import re
from collections.abc import Callable, Sequence
from statistics import median_low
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
_PLAIN_HEADING = _YARD.union(*_PARTS.values(), words_in("name id no nr number code"))
_AREA = words_in("area zone")  # a block in some yards, and in others only what a part of one is used for
_PIECE = re.compile(r"[^\W_]+")
_WITHOUT_BLOCK = re.compile(r"(?i)\d{1,3}[\W_]*(\d\d?|[A-Z])[\W_]*\d\d?")
_SHIP_TIER = re.compile(r"\d?[02468]")  # even: from 02 in the hold, and from about 80 on deck
_MARKED = re.compile(r"(?i)Y-\w+-\w.*\d.*|[A-Z]{1,2}\d{0,2}([-. /])\d{1,3}\1(\d{1,2}|[A-Z])\1\d")
_LIKELY = re.compile(r"(?i)(?=.*\d)((?=.*\d.*\d|.*\d[A-Z]{2})\w{4,14}|\w{1,12}([-., /:|]{1,3}\w{1,12}){1,7})")
_STOWAGE_CELL = re.compile(r"\d{2,3}[-. /]?\d\d[-. /]?\d[02468]")
_TIME = re.compile(r"^\d{4}-\d\d-|(?:^| )\d\d?:\d\d")
_ON_A_CARRIER = re.compile(r"(?i)[VTR]-(?=[^-]*[A-Z])\w{3,}(-.*)?")  # as Navis writes a vessel, a truck or a train


def find_positions(chooser: RoleChooser) -> list[ListColumn]:
    """One column, or several in the order of block, bay, row and tier. Naming one of those four takes them all."""
    named = [column for column, (role, _) in chooser.roles.items() if role == "position"]
    if len(named) > 1 or ("position" in chooser.asked and not named):
        return named
    parts = _parts([*named, *chooser.unassigned])
    if named and named[0] not in parts:
        return named
    whole = [column for column in chooser.unassigned if _holds_positions(column)]
    whole.sort(key=lambda column: column.says("origin inbound planned") and "slot" not in column.heading.lower())
    if whole and not parts:
        parts = _with_missing_parts(whole[0], [column for column in chooser.unassigned if column is not whole[0]])
    for column in parts or whole[:1]:
        chooser.assign("position", column, "it is part of a place in the yard" if parts else "it holds yard positions")
    return parts or whole[:1]


def _has_word(column: ListColumn, words: frozenset[str]) -> bool:
    return not words.isdisjoint(heading_words(column.heading))


def _headed_parts(columns: Sequence[ListColumn]) -> dict[str, ListColumn]:
    short = [c for c in columns if c.share(lambda text: len(text) <= 8) > 0.8 and not _has_word(c, _ON_A_SHIP)]
    short.sort(key=lambda column: (not _has_word(column, _YARD), column.says("origin planned"), column.counts_up))
    found: dict[str, ListColumn] = {}
    for part, words in _PARTS.items():
        if column := next((c for c in short if _has_word(c, words) and c not in found.values()), None):
            found[part] = column
    if "block" not in found and (block := next(filter(_holds_long_block_names, columns), None)):
        found = {"block": block, **found}
    if "bay" not in found and "row" in found:  # some yards call a bay a row, and a row a column or a stack
        across = (c for c in short if _has_word(c, _ACROSS) and c not in found.values())
        if column := next(across, None):
            pair = sorted([found["row"], column], key=lambda own: own.places[0])
            found |= {"bay": pair[0], "row": pair[1]}
            found = {part: found[part] for part in _PARTS if part in found}
    return found


def _is_plainly_headed(column: ListColumn) -> bool:
    """As `Yard tier` is, and `Service level` is not."""
    return _PLAIN_HEADING.issuperset(heading_words(column.heading))


def _holds_long_block_names(column: ListColumn) -> bool:
    is_headed = _has_word(column, _PARTS["block"]) and _is_plainly_headed(column)
    return is_headed and column.is_full and column.holds_names


def _with_missing_parts(whole: ListColumn, others: Sequence[ListColumn]) -> list[ListColumn]:
    """A column of positions among those that give its block, row or tier. Empty if it lacks none of these."""
    found = _headed_parts(list(filter(_is_plainly_headed, others)))
    pieces = median_low(len(_PIECE.findall(text)) for text in whole.texts)
    after = []
    tier = found.get("tier")
    if tier and pieces <= 3 and tier.share(_SHIP_TIER.fullmatch) <= 0.9 and not _is_repeated(tier, whole, str.endswith):
        row = found.get("row")
        has_row = row and pieces <= 2 and not row.counts_up and not _is_repeated(row, whole, str.endswith)
        after = [row, tier] if row and has_row else [tier]
    block = found.get("block")
    if block and _lacks_block(whole, block, pieces + len(after)):
        return [block, whole, *after]
    return [whole, *after] if after else []


def _lacks_block(whole: ListColumn, block: ListColumn, pieces: int) -> bool:
    if pieces > 3 or whole.share(_WITHOUT_BLOCK.fullmatch) < 0.5:
        return False
    if _has_word(block, _AREA) and block.share(lambda text: len(text) > 3) > 0.5 and block.is_determined_by(whole):
        return False  # the positions are told apart without it
    return pieces == 3 or not _is_repeated(block, whole, str.startswith)


def _is_repeated(part: ListColumn, whole: ListColumn, has: Callable[[str, str], bool]) -> bool:
    """Whether the positions begin or end with that part already."""
    pairs = [(a, b) for a, b in zip(whole.cells, part.cells, strict=True) if not (is_blank(a) or is_blank(b))]
    repeats = sum(has(text_of(a).upper().lstrip("0"), text_of(b).upper().lstrip("0")) for a, b in pairs)
    return repeats >= 0.9 * len(pairs)


def _holds_heights_in_tiers(column: ListColumn) -> bool:
    """A container's own height is never 1."""
    is_counted = column.share(re.compile(r"0?\d").fullmatch) > 0.9 and not {"1", "01"}.isdisjoint(column.texts)
    return heading_words(column.heading) == ["height"] and is_counted


def _parts(columns: Sequence[ListColumn]) -> list[ListColumn]:
    found = _headed_parts(columns)
    if "bay" in found and "row" in found and (height := next(filter(_holds_heights_in_tiers, columns), None)):
        found.setdefault("tier", height)
    if "tier" not in found or len(found) < 3:
        return []
    is_ship = found["tier"].share(_SHIP_TIER.fullmatch) > 0.9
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
